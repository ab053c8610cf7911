package dev.plusminus.companion;

import static dev.plusminus.companion.Bridges.CORE;

import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Distribution;
import dev.plusminus.internal.Group;
import dev.plusminus.internal.Norms;
import dev.plusminus.internal.Source;
import dev.plusminus.internal.Term;
import dev.plusminus.unit.Conversion;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The running sums of a method's results over some rows. Their size does not grow with the rows.
 */
final class RowSums {
  private final Signature signature;

  /** One row's results, for their names and units; empty until there is one. */
  private List<Measured<?>> layout = List.of();

  private double[] values = {};

  /** What rounding has taken from each value so far. */
  private double[] lost = {};

  /** How each sum depends on what the rows share, with the cautions of all rows. */
  private Deviation[] shared = {};

  /** An upper triangle R, where RᵀR is the covariance that the rows' own noise gives the sums. */
  private double[][] noise = {};

  private boolean started;

  RowSums(Signature signature) {
    this.signature = signature;
  }

  /** Adds rows of a method that has one result. */
  void addBlock(double value, double ownUncertainty) {
    expect(1);
    addValue(0, value);
    noise[0][0] = Math.hypot(noise[0][0], ownUncertainty);
  }

  void addShared(int result, Deviation deviation) {
    shared[result] = Deviation.combine(shared[result], 1, deviation, 1);
  }

  /** Adds one row. Each of its sources is either one of the common ones, or its own alone. */
  void addRow(List<Measured<?>> results, Set<Source> common) {
    expect(results.size());
    layout = results;
    Map<Source, double[]> own = new LinkedHashMap<>();
    for (int r = 0; r < values.length; r++) {
      Deviation deviation = CORE.deviation(results.get(r));
      List<Term> kept = new ArrayList<>();
      for (Term term : deviation.terms()) {
        if (common.contains(term.source())) {
          kept.add(term);
        } else {
          own.computeIfAbsent(term.source(), source -> new double[values.length])[r] =
              term.component();
        }
      }
      addValue(r, results.get(r).value());
      addShared(r, Deviation.of(kept).withCautions(deviation.cautions()));
    }
    own.values().forEach(components -> Norms.rotateInto(noise, components));
  }

  private void expect(int results) {
    if (!started) {
      started = true;
      values = new double[results];
      lost = new double[results];
      noise = new double[results][results];
      shared = new Deviation[results];
      Arrays.fill(shared, Deviation.none());
    } else if (results != values.length) {
      throw refusal(
          "there are " + values.length + " results in one row and " + results + " in another");
    }
  }

  /** Neumaier's compensated sum. */
  private void addValue(int r, double term) {
    double before = values[r];
    double after = before + term;
    values[r] = after;
    if (Double.isFinite(after)) {
      lost[r] += Math.abs(before) >= Math.abs(term) ? before - after + term : term - after + before;
    }
  }

  RowSums plus(RowSums other) {
    expect(other.values.length);
    for (int r = 0; r < values.length; r++) {
      addValue(r, other.values[r] + other.lost[r]);
      addShared(r, other.shared[r]);
      Norms.rotateInto(noise, other.noise[r]);
    }
    return this;
  }

  MeasuredVector results(int rows) {
    List<Port> outputs = signature.outputs();
    boolean hasArray = outputs.stream().anyMatch(Port::isArray);
    if (!started && hasArray) {
      throw refusal("with no rows, the length of its result is not known");
    }
    expect(hasArray ? layout.size() : outputs.size());
    double[][] factor = new double[values.length][values.length];
    double[] own = correlate(factor);
    Group group = values.length > 1 ? Group.declared(factor, List.of()) : null;
    Measured<?>[] sums = new Measured<?>[values.length];
    for (int r = 0; r < sums.length; r++) {
      String name = hasArray ? layout.get(r).name().orElseThrow() : outputs.get(r).name();
      UnitOfMeasure unit = hasArray ? CORE.unit(layout.get(r)) : outputs.get(r).unit();
      if (own[r] != 0) {
        // A source is finite, so a slope has to carry what is not.
        boolean finite = Double.isFinite(own[r]);
        Source source =
            source(group, r, finite ? own[r] : 1, unit == null ? null : unit.asDifference());
        addShared(r, new Term(source.named("rows of " + name), finite ? 1 : own[r], null));
      }
      sums[r] = inAddableUnit(r, rows, unit, name);
    }
    return MeasuredVector.of(sums);
  }

  /** Fills in the factor of the noise's correlation matrix, and gives its uncertainties. */
  private double[] correlate(double[][] factor) {
    double[] u = new double[factor.length];
    for (int r = 0; r < u.length; r++) {
      for (int d = 0; d <= r; d++) {
        factor[r][d] = noise[d][r];
      }
      u[r] = Norms.normalise(factor[r]);
      if (!(u[r] > 0 && Double.isFinite(u[r]))) {
        Arrays.fill(factor[r], 0);
        factor[r][r] = 1;
      }
    }
    return u;
  }

  private static Source source(
      @Nullable Group group, int r, double u, @Nullable UnitOfMeasure unit) {
    return group == null
        ? Source.independent(0, u, unit, Distribution.NORMAL, Double.POSITIVE_INFINITY)
        : group.member(r, 0, u, unit, Double.POSITIVE_INFINITY);
  }

  /** Readings in °C or °F cannot be added, but the same temperatures in kelvin can. */
  private Measured<?> inAddableUnit(int r, int rows, @Nullable UnitOfMeasure unit, String name) {
    double sum = values[r] + lost[r];
    if (unit == null || !unit.hasOffset()) {
      return CORE.measured(sum, unit, shared[r], name);
    }
    if (!unit.isTemperature()) {
      throw refusal("readings in " + unit + " cannot be added; return the result in a linear unit");
    }
    UnitOfMeasure kelvin = UnitOfMeasure.parse("K");
    Conversion conversion = unit.conversionTo(kelvin);
    return CORE.measured(
        sum * conversion.factor() + rows * conversion.offset(),
        kelvin,
        shared[r].times(conversion.factor(), null),
        name);
  }

  private IllegalArgumentException refusal(String fault) {
    return new IllegalArgumentException(signature.method() + ": " + fault);
  }
}
