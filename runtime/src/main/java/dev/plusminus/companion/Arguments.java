package dev.plusminus.companion;

import static dev.plusminus.companion.Bridges.CORE;

import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Norms;
import dev.plusminus.unit.Conversion;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import javax.measure.Quantity;
import org.jspecify.annotations.Nullable;

/** The uncertain arguments of one call, flattened and converted to the declared units. */
public final class Arguments {
  /** Past this many inputs, a result forgets those that it does not depend on. */
  private static final int MANY = 64;

  private static final double[] NO_FACTORS = {};

  private final Signature signature;
  private final int[] starts;
  private final double[] values;

  /** What each number was multiplied by. It is empty, or ends early, where that is 1. */
  private double[] factors = NO_FACTORS;

  private final Deviation[] deviations;
  private final String[] names;
  private final boolean isShifted;

  /** The units that the numbers came in, if the body needs something of them. */
  private @Nullable UnitOfMeasure @Nullable [] units;

  private final boolean hasNeeds;

  Arguments(Signature signature, List<Input> inputs, Object[] arguments) {
    signature.requireCount(inputs.size(), arguments.length, "arguments");
    this.signature = signature;
    this.isShifted = false;
    int ports = 0;
    int size = 0;
    for (int i = 0; i < arguments.length; i++) {
      ports += inputs.get(i).ports().size();
      size += arguments[i] instanceof MeasuredVector vector ? vector.size() : 1;
    }
    starts = new int[ports + 1];
    values = new double[size];

    deviations = new Deviation[size];
    String[] known = inputs.size() == signature.inputs().size() ? signature.namesOf(size) : null;
    names = known != null ? known : new String[size];
    // The fields alone are no call.
    hasNeeds = !signature.needs().isEmpty() && inputs.size() == signature.inputs().size();
    int port = 0;
    for (int i = 0; i < arguments.length; i++) {
      Input input = inputs.get(i);
      if (input.isScalar() && arguments[i] instanceof Measured<?> measured) {
        put(starts[port], input.ports().get(0), input.name(), measured);
        if (known == null) {
          names[starts[port]] = input.name();
        }
        starts[port + 1] = starts[port] + 1;
        port++;
      } else {
        List<List<Measured<?>>> shares = input.split(signature.method(), arguments[i]);
        for (int p = 0; p < shares.size(); p++, port++) {
          starts[port + 1] =
              putAll(starts[port], input.ports().get(p), shares.get(p), known == null);
        }
      }
    }
    if (units != null && !signature.isUsual(units)) {
      meetNeeds(units);
    }
  }

  private void meetNeeds(@Nullable UnitOfMeasure[] came) {
    Given given = new Given(signature, starts, came, names, values);
    for (int i = 0; i < values.length; i++) {
      Conversion conversion = given.conversions[i];
      String caution = given.cautions[i];
      if (conversion != null) {
        values[i] = conversion.apply(values[i]);
        setFactor(i, conversion.factor());
      }
      if (caution != null) {
        deviations[i] = deviations[i].withCaution(caution);
      }
    }
    if (given.usual) {
      signature.noteUsual(came);
    }
  }

  /** The same arguments at other values, in the declared units. */
  Arguments(Arguments at, double[] values) {
    this.signature = at.signature;
    this.isShifted = true;
    this.starts = at.starts;
    this.values = values;
    this.factors = at.factors;
    this.deviations = at.deviations;
    this.names = at.names;
    this.hasNeeds = false;
  }

  /** The same arguments, and then what earlier calls have left. */
  Arguments(Arguments given, Deviation[] state) {
    int size = given.size() + state.length;
    this.signature = given.signature;
    this.isShifted = given.isShifted;
    this.starts = given.starts;
    this.values = Arrays.copyOf(given.values, size);
    this.factors = given.factors;
    this.deviations = Arrays.copyOf(given.deviations, size);
    this.names = Arrays.copyOf(Arrays.copyOf(given.names, given.size()), size);
    this.hasNeeds = false;

    System.arraycopy(state, 0, deviations, given.size(), state.length);
  }

  /** Keeps the sources and cautions of one number out of the results, which have no slope on it. */
  void leaveOut(int index) {
    deviations[index] = Deviation.none();
  }

  /** Returns where the next port starts. */
  private int putAll(int start, Port port, List<Measured<?>> elements, boolean needsNames) {
    String[] elementNames = port.elementNames(elements.size());
    if (needsNames) {
      System.arraycopy(elementNames, 0, names, start, elements.size());
    }
    for (int i = 0; i < elements.size(); i++) {
      put(start + i, port, elementNames[i], elements.get(i));
    }
    return start + elements.size();
  }

  private void put(int index, Port port, String name, Measured<?> element) {
    UnitOfMeasure unit = CORE.unit(element);
    if (port.takesAsItIs(unit)) {
      values[index] = element.value();

      deviations[index] = CORE.deviation(element);
    } else {
      Port.Arrival arrival = port.from(unit, signature.method(), name);
      values[index] = arrival.conversion().apply(element.value());
      setFactor(index, arrival.conversion().factor());
      deviations[index] = arrival.cautioned(CORE.deviation(element));
    }

    if (port.rounds(values[index])) {
      deviations[index] =
          deviations[index].withCaution(
              name
                  + " was rounded to the whole number that fixed-point code needs, so the value is that of another argument.");
    }
    if (unit != null && port.unit() == null && hasNeeds) {
      units = units == null ? new UnitOfMeasure[values.length] : units;
      units[index] = unit;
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
    return resultOf(value, copy(partials));
  }

  /** Takes the array over. */
  <Q extends Quantity<Q>> Measured<Q> resultOf(double value, double[] partials) {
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
    return resultsOf(results, Arrays.stream(jacobian).map(this::copy).toArray(double[][]::new));
  }

  /** Takes the rows over. */
  MeasuredVector resultsOf(Results results, double[][] jacobian) {
    signature.requireCount(results.size(), jacobian.length, "rows of slopes");
    Measured<?>[] elements = new Measured<?>[results.size()];
    List<String> cautions =
        size() > MANY ? Deviation.cautionsOf(Arrays.asList(deviations)) : List.of();
    for (int i = 0; i < results.size(); i++) {
      double[] slopes = slopes(jacobian[i]);
      Deviation deviation =
          slopes.length > MANY
              ? sparse(slopes, cautions)
              : Deviation.combine(deviations, slopes, names);
      elements[i] = CORE.measured(results.get(i), results.unit(i), deviation, results.name(i));
    }
    return MeasuredVector.of(elements);
  }

  /**
   * Hands the cautions of a field, as it is now, to the results: a model may be older than a
   * change.
   *
   * @param field a Measured or a MeasuredVector
   */
  public void doubt(Object field) {
    List<String> cautions =
        field instanceof MeasuredVector vector
            ? vector.cautions()
            : ((Measured<?>) field).cautions();
    if (size() > 0) {
      deviations[size() - 1] = deviations[size() - 1].withCautions(cautions);
    }
  }

  /**
   * Starts a call whose slopes may need a second look.
   *
   * @return what makes its results
   */
  public Watch watch() {
    return new Watch(this, signature);
  }

  /** The deviation of a result, of whose slopes some were found by differences. */
  Deviation combine(double[] partials, BitSet byDifferences) {
    Deviation[] parts = deviations.clone();
    byDifferences.stream().forEach(i -> parts[i] = parts[i].byDifferences());
    return Deviation.combine(parts, slopes(partials), names);
  }

  /** Whether the numbers are not those that the deviations belong to. */
  boolean isShifted() {
    return isShifted;
  }

  double uncertainty(int index) {
    return Math.abs(factor(index)) * deviations[index].uncertainty();
  }

  private double[] copy(double[] partials) {
    if (partials.length < values.length) {
      signature.requireCount(values.length, partials.length, "slopes");
    }
    return Arrays.copyOf(partials, values.length);
  }

  /** The slopes per unit that each number came in. They may be the very array that is given. */
  private double[] slopes(double[] partials) {
    if (factors.length == 0 && partials.length == values.length) {
      return partials;
    }
    double[] slopes = copy(partials);
    for (int i = 0; i < factors.length; i++) {
      slopes[i] = Norms.times(slopes[i], factors[i]);
    }
    return slopes;
  }

  private Deviation sparse(double[] slopes, List<String> cautions) {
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
    return Deviation.combine(keptParts, keptSlopes, keptNames).withCautions(cautions);
  }

  /** Every number, in its declared unit. */
  double[] values() {
    return values.clone();
  }

  /** What one number was multiplied by to be in its declared unit. */
  double factor(int index) {
    return index < factors.length ? factors[index] : 1;
  }

  private void setFactor(int index, double factor) {
    if (factors.length == 0) {
      factors = new double[values.length];
      Arrays.fill(factors, 1);
    }
    factors[index] = factor;
  }

  /** Where each port's numbers begin; the last entry is their count. */
  int[] starts() {
    return starts.clone();
  }

  /** How one number, in its declared unit, depends on the sources. */
  Deviation deviation(int index) {
    return deviations[index].times(factor(index), names[index]);
  }
}
