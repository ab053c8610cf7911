package dev.plusminus.companion;

import static dev.plusminus.companion.Bridges.CORE;

import dev.plusminus.Measured;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.review.Review;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.measure.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * What the quick way needs of a signature. These are records because the JIT takes the fields of a
 * constant record for constants.
 *
 * @param first the first of the entries again, since the elements of an array are no constants
 * @param units those of the entries again, which spares a long loop a load for each
 * @param starts where each input's number is: at its own index
 * @param caution that of the result's unit
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and shared with every result.
record ScalarPorts(
    Decisions decisions,
    Entry[] entries,
    @Nullable Entry first,
    @Nullable Entry second,
    String[] names,
    @Nullable UnitOfMeasure[] units,
    int[] starts,
    UsualUnits usualUnits,
    @Nullable UnitOfMeasure unit,
    @Nullable String caution)
    implements Scalars {

  /** Where one argument comes in. */
  record Entry(String method, String name, Port port, @Nullable UnitOfMeasure unit) {
    boolean takesAsItIs(@Nullable Measured<?> argument) {
      return isIn(unit, argument);
    }

    Port.Arrival arrival(Measured<?> argument) {
      return port.from(argument, method);
    }

    double slope(Measured<?> argument, double perDeclaredUnit) {
      return takesAsItIs(argument)
          ? perDeclaredUnit
          : perDeclaredUnit * arrival(argument).conversion().factor();
    }

    Deviation deviation(Measured<?> argument) {
      Deviation own = CORE.deviation(argument);
      return takesAsItIs(argument) ? own : arrival(argument).cautioned(own);
    }
  }

  static ScalarPorts of(Decisions decisions, List<Input> inputs, List<Port> outputs) {
    List<Entry> entries = new ArrayList<>();
    for (Input input : inputs) {
      Port port = input.isRecord() ? Port.array(input.name(), null) : input.ports().get(0);
      entries.add(new Entry(decisions.method(), input.name(), port, port.unit()));
    }
    UnitOfMeasure unit = outputs.isEmpty() ? null : outputs.get(0).unit();
    return new ScalarPorts(
        decisions,
        entries.toArray(Entry[]::new),
        entries.isEmpty() ? null : entries.get(0),
        entries.size() < 2 ? null : entries.get(1),
        inputs.stream().map(Input::name).toArray(String[]::new),
        entries.stream().map(Entry::unit).toArray(UnitOfMeasure[]::new),
        IntStream.rangeClosed(0, inputs.size()).toArray(),
        new UsualUnits(inputs.size()),
        unit,
        unit == null ? null : unit.doubt());
  }

  @SuppressWarnings("ReferenceEquality") // A short cut only: parsed units are shared.
  private static boolean isIn(@Nullable UnitOfMeasure declared, @Nullable Measured<?> argument) {
    return argument != null && (declared == null || CORE.unit(argument) == declared);
  }

  private Entry entry(int input) {
    Entry known = input == 0 ? first : input == 1 ? second : null;
    return known != null ? known : entries[input];
  }

  @Override
  public double value(int input, Measured<?> argument) {
    Entry entry = entry(input);
    return entry.takesAsItIs(argument)
        ? argument.value()
        : entry.arrival(argument).conversion().apply(argument.value());
  }

  @Override
  public double uncertainty(int input, Measured<?> argument) {
    return Math.abs(entry(input).slope(argument, argument.uncertainty()));
  }

  @Override
  public int usual(int input, Measured<?> argument) {
    // A null is left to the form, which names it.
    UnitOfMeasure given = argument == null ? null : CORE.unit(argument);
    return given == null ? -1 : usualUnits.combinationsWith(input, given);
  }

  @Override
  public <Q extends Quantity<Q>> Measured<Q> result(double value, Measured<?> a, double da) {
    Entry entry = entry(0);
    Deviation own = CORE.deviation(a);
    if (entry.takesAsItIs(a)) {
      return measured(value, own.times(da, entry.name));
    }
    Port.Arrival arrival = entry.arrival(a);
    return measured(
        value, arrival.cautioned(own).times(da * arrival.conversion().factor(), entry.name));
  }

  @Override
  public <Q extends Quantity<Q>> Measured<Q> result(
      double value, Measured<?> a, double da, Measured<?> b, double db) {
    Entry first = entry(0);
    Entry second = entry(1);
    return measured(
        value,
        Deviation.combine(
            first.deviation(a),
            first.slope(a, da),
            second.deviation(b),
            second.slope(b, db),
            names));
  }

  @Override
  public <Q extends Quantity<Q>> Measured<Q> result(
      double value, double[] partials, Measured<?>... arguments) {
    Signature.requireCount(decisions.method(), entries.length, arguments.length, "arguments");
    Deviation[] parts = new Deviation[arguments.length];
    for (int i = 0; i < arguments.length; i++) {
      Deviation part = CORE.deviation(arguments[i]);
      if (!isIn(units[i], arguments[i])) {
        Port.Arrival arrival = entries[i].arrival(arguments[i]);
        partials[i] *= arrival.conversion().factor();
        part = arrival.cautioned(part);
      }
      parts[i] = part;
    }
    return measured(value, Deviation.combine(parts, partials, names));
  }

  @Override
  public boolean isDoubtful(Measured<?> result) {
    Deviation deviation = CORE.deviation(result);
    return !deviation.exceeds(Review.negligible(result.value()))
        && deviation != Deviation.none()
        && Double.isFinite(result.value());
  }

  @Override
  public boolean isLevel(
      Measured<?> result, ScalarEvaluation evaluation, double[] watch, double... x) {
    return result.uncertainty() == 0
        && valueAside(0, evaluation, watch, x) == result.value()
        && valueAside(1, evaluation, watch, x) == result.value();
  }

  private double valueAside(int side, ScalarEvaluation evaluation, double[] watch, double[] x) {
    double[] moved = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      moved[i] = x[i] + Review.glance(side, i) * watch[watch.length - x.length + i];
    }
    try {
      return evaluation.apply(moved, starts);
    } catch (RuntimeException | AssertionError outsideTheDomain) {
      return Double.NaN;
    }
  }

  @Override
  public <Q extends Quantity<Q>> Measured<Q> unreviewed(Measured<Q> result, double... watch) {
    return measured(
        result.value(),
        CORE.deviation(result).withCautions(decisions.unreviewed(result, watch, true)));
  }

  @SuppressWarnings("unchecked") // The processor chose Q from the result's unit.
  <Q extends Quantity<Q>> Measured<Q> measured(double value, Deviation deviation) {
    return (Measured<Q>)
        CORE.result(value, unit, caution == null ? deviation : deviation.withCaution(caution));
  }
}
