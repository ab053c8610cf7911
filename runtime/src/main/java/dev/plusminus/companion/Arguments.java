package dev.plusminus.companion;

import static dev.plusminus.companion.Bridges.CORE;

import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Norms;
import dev.plusminus.unit.Conversion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.measure.Quantity;

/** The uncertain arguments of one call, flattened and converted to the declared units. */
public final class Arguments {
  /** Past this many inputs, a result forgets those that it does not depend on. */
  private static final int MANY = 64;

  private final Signature signature;
  private final int[] starts;
  private final double[] values;
  private final double[] factors;
  private final Deviation[] deviations;
  private final String[] names;
  private final List<Port> ports = new ArrayList<>();

  Arguments(Signature signature, List<Input> inputs, Object[] arguments) {
    signature.requireCount(inputs.size(), arguments.length, "arguments");
    this.signature = signature;
    List<List<Measured<?>>> shares = new ArrayList<>();
    for (int i = 0; i < arguments.length; i++) {
      shares.addAll(inputs.get(i).split(signature.method(), arguments[i]));
      ports.addAll(inputs.get(i).ports());
    }
    starts = new int[ports.size() + 1];
    for (int p = 0; p < ports.size(); p++) {
      starts[p + 1] = starts[p] + shares.get(p).size();
    }
    int size = starts[ports.size()];
    values = new double[size];
    factors = new double[size];
    deviations = new Deviation[size];
    names = new String[size];
    for (int p = 0; p < ports.size(); p++) {
      Port port = ports.get(p);
      List<Measured<?>> share = shares.get(p);
      System.arraycopy(port.elementNames(share.size()), 0, names, starts[p], share.size());
      for (int i = starts[p]; i < starts[p + 1]; i++) {
        Measured<?> element = share.get(i - starts[p]);
        Conversion conversion = port.from(CORE.unit(element), signature.method(), names[i]);
        values[i] = conversion.apply(element.value());
        factors[i] = conversion.factor();
        deviations[i] = CORE.deviation(element);
      }
    }
  }

  /**
   * Returns a scalar port's number.
   *
   * @param port counts the flattened ports from 0
   * @return the number in the declared unit
   */
  public double scalar(int port) {
    return values[starts[port]];
  }

  /**
   * Returns an array port's numbers.
   *
   * @param port counts the flattened ports from 0
   * @return a fresh array, in the declared unit
   */
  public double[] array(int port) {
    return Arrays.copyOfRange(values, starts[port], starts[port + 1]);
  }

  /**
   * Counts the numbers of all ports.
   *
   * @return the length of a gradient
   */
  public int size() {
    return values.length;
  }

  /**
   * Makes the call's one result.
   *
   * @param <Q> the result's quantity
   * @param value the method's value
   * @param partials its slope for each number, per declared unit
   * @return the result, which depends on the arguments' sources
   */
  public <Q extends Quantity<Q>> Measured<Q> result(double value, double[] partials) {
    return signature.measured(value, Deviation.combine(deviations, slopes(partials), names));
  }

  /**
   * Makes the call's several results.
   *
   * @param results the method's values
   * @param jacobian for each result, its slope for each number
   * @return the results, named after the output ports
   */
  public MeasuredVector results(Results results, double[][] jacobian) {
    signature.requireCount(results.size(), jacobian.length, "rows of slopes");
    List<Measured<?>> elements = new ArrayList<>(results.size());
    for (int i = 0; i < results.size(); i++) {
      double[] slopes = slopes(jacobian[i]);
      Deviation deviation =
          slopes.length > MANY ? sparse(slopes) : Deviation.combine(deviations, slopes, names);
      elements.add(CORE.measured(results.get(i), results.unit(i), deviation, results.name(i)));
    }
    return CORE.vector(elements);
  }

  private double[] slopes(double[] partials) {
    if (partials.length < values.length) {
      signature.requireCount(values.length, partials.length, "slopes");
    }
    double[] slopes = new double[values.length];
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] = Norms.times(partials[i], factors[i]);
    }
    return slopes;
  }

  private Deviation sparse(double[] slopes) {
    int count = (int) Arrays.stream(slopes).filter(slope -> slope != 0).count();
    Deviation[] keptParts = new Deviation[count];
    double[] keptSlopes = new double[count];
    String[] keptNames = new String[count];
    for (int i = 0, kept = 0; i < slopes.length; i++) {
      if (slopes[i] != 0) {
        keptParts[kept] = deviations[i];
        keptSlopes[kept] = slopes[i];
        keptNames[kept++] = names[i];
      }
    }
    return Deviation.combine(keptParts, keptSlopes, keptNames);
  }

  /** Every number, in its declared unit. */
  double[] values() {
    return values.clone();
  }

  /** Where each port's numbers begin; the last entry is their count. */
  int[] starts() {
    return starts.clone();
  }

  List<String> names() {
    return List.of(names);
  }

  /** How one number, in its declared unit, depends on the sources. */
  Deviation deviation(int index) {
    return deviations[index].times(factors[index], names[index]);
  }

  /** One number in its declared unit, under its parameter's name. */
  Measured<?> measured(int index) {
    int port = 0;
    while (starts[port + 1] <= index) {
      port++;
    }
    return CORE.measured(values[index], ports.get(port).unit(), deviation(index), names[index]);
  }
}
