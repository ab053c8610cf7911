package dev.plusminus;

import dev.plusminus.internal.Checks;
import dev.plusminus.internal.Correlations;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Distribution;
import dev.plusminus.internal.Estimate;
import dev.plusminus.internal.Group;
import dev.plusminus.internal.Source;
import dev.plusminus.internal.UnitArguments;
import dev.plusminus.unit.UnitOfMeasure;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import javax.measure.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * Several measured values in order, each with its own unit and perhaps a name. Arrays and records
 * of numbers go into a companion, and come out of it, in this form. Immutable and thread-safe.
 *
 * <p>The elements carry their correlations themselves, so they can be taken out and used alone.
 */
public final class MeasuredVector implements Iterable<Measured<?>>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  private final transient List<Measured<?>> elements;

  @SuppressWarnings({"UnusedVariable", "FieldCanBeStatic"}) // Kryo reads it.
  private final KryoGuard guard = KryoGuard.INSTANCE;

  private MeasuredVector(List<? extends Measured<?>> elements) {
    this.elements = List.copyOf(elements);
  }

  /** Returns a vector of the given values, which keep whatever correlations they have. */
  public static MeasuredVector of(Measured<?>... elements) {
    return new MeasuredVector(List.of(elements));
  }

  /** Returns a vector of the given values, which keep whatever correlations they have. */
  public static MeasuredVector of(List<? extends Measured<?>> elements) {
    return new MeasuredVector(elements);
  }

  /** Returns new independent inputs, all in one unit, which is blank for none. */
  public static MeasuredVector of(double[] values, double[] uncertainties, String unit) {
    Checks.allFinite(values, "values");
    Checks.uncertainties(uncertainties, values.length);
    return generate(values.length, i -> Measured.of(values[i], uncertainties[i], unit));
  }

  /**
   * Returns new inputs like the given ones, but correlated. Use the vector's elements from then on:
   * the given values are unchanged, and stay independent of each other and of the elements.
   *
   * @param correlation symmetric and positive semidefinite, with ones on its diagonal
   * @param inputs independent inputs or exact values, not results
   * @throws IllegalArgumentException naming the entry or the input that is at fault
   */
  public static MeasuredVector withCorrelation(double[][] correlation, Measured<?>... inputs) {
    double[][] factor = Correlations.factorOfCorrelation(correlation, inputs.length);
    List<Measured<?>> originals = new ArrayList<>();
    Set<UUID> identities = new LinkedHashSet<>();
    for (int i = 0; i < inputs.length; i++) {
      Measured<?> original = asInput(inputs[i]);
      if (!original.isInput()
          || original.source().group() != null
          || !identities.add(original.source().identity())) {
        throw new IllegalArgumentException(
            ("inputs[" + i + "], " + original + ", is a result, a repeat or already correlated,")
                + " and would lose its correlations. To declare them afresh, make a new input"
                + " from its value and uncertainty with Measured.of");
      }
      originals.add(original);
    }
    Group group = Group.declared(factor, List.copyOf(identities));
    return generate(
        inputs.length,
        i -> originals.get(i).withSource(group.standIn(i, originals.get(i).source())));
  }

  /** An exact value needs a source of its own to hold its place in the matrix. */
  private static Measured<?> asInput(Measured<?> given) {
    if (!given.deviation().terms().isEmpty()) {
      return given;
    }
    Measured<?> input =
        Measured.input(
            Source.independent(
                    given.value(),
                    0,
                    given.declaredUnit(),
                    Distribution.NORMAL,
                    Double.POSITIVE_INFINITY)
                .named(given.name().orElse(null)));
    return input.withDeviation(input.deviation().withCautions(given.cautions()));
  }

  /**
   * Returns new inputs with the given covariance.
   *
   * @param covariance symmetric and positive semidefinite; each entry in its two values' units
   * @param units one for each value, one for all, or none
   * @throws IllegalArgumentException naming the entry that is at fault
   */
  public static MeasuredVector withCovariance(
      double[] values, double[][] covariance, String... units) {
    Checks.allFinite(values, "values");
    @Nullable UnitOfMeasure[] parsed = UnitArguments.parseEach(units, values.length);
    double[] uncertainties = Correlations.uncertainties(covariance, values.length);
    Group group =
        Group.declared(Correlations.factorOfCovariance(covariance, uncertainties), List.of());
    return generate(
        values.length,
        i ->
            Measured.input(
                group.member(i, values[i], uncertainties[i], parsed[i], Double.POSITIVE_INFINITY)));
  }

  static MeasuredVector generate(int size, IntFunction<Measured<?>> element) {
    Measured<?>[] elements = new Measured<?>[size];
    Arrays.setAll(elements, element);
    return of(elements);
  }

  static MeasuredVector from(List<Estimate> estimates) {
    return generate(estimates.size(), i -> Measured.from(estimates.get(i)));
  }

  List<Estimate> estimates() {
    return elements.stream().map(Measured::estimate).toList();
  }

  /** Returns the same values under the given names, one for each. */
  public MeasuredVector named(String... names) {
    if (names.length != size()) {
      throw new IllegalArgumentException(
          "There are " + names.length + " names for " + size() + " values");
    }
    return generate(size(), i -> get(i).named(names[i]));
  }

  /**
   * Returns the same correlated inputs, declared to have been estimated together from one set of
   * data with the given degrees of freedom, as the coefficients of a fit are.
   *
   * @throws IllegalStateException unless all are inputs whose correlation was declared together
   */
  public MeasuredVector withDegreesOfFreedom(double count) {
    Checks.degreesOfFreedom(count);
    Group group = size() > 0 && get(0).isInput() ? get(0).source().group() : null;
    if (group == null
        || !elements.stream().allMatch(m -> m.isInput() && group.equals(m.source().group()))) {
      throw new IllegalStateException(
          "Only inputs that were made together, as by withCovariance or withCorrelation, can share"
              + " degrees of freedom; set those of independent inputs one by one");
    }
    Group ensemble = group.asEnsemble();
    return generate(
        size(), i -> get(i).withSource(get(i).source().withDegreesOfFreedom(count, ensemble)));
  }

  /** Returns the number of elements. */
  public int size() {
    return elements.size();
  }

  /** Returns the element at an index from 0, typed by its target and checked when it is used. */
  public <Q extends Quantity<Q>> Measured<Q> get(int index) {
    return elements.get(index).retyped();
  }

  /**
   * Returns the element of a name, such as {@code "resistance"}, {@code "inner.x"} or {@code
   * "spectrum[3]"}.
   *
   * @throws IllegalArgumentException if no element has the name, or several have
   */
  public <Q extends Quantity<Q>> Measured<Q> get(String name) {
    List<Measured<?>> found =
        elements.stream().filter(m -> name.equals(m.name().orElse(null))).toList();
    if (found.size() != 1) {
      List<String> known = names().stream().filter(each -> !each.isEmpty()).toList();
      throw new IllegalArgumentException(
          (found.isEmpty() ? "No element is named " : "Several elements are named ")
              + name
              + "; the names are "
              + Checks.listed(known));
    }
    return found.get(0).retyped();
  }

  /** Returns each element's name, or an empty string where it has none. */
  public List<String> names() {
    return elements.stream().map(m -> m.name().orElse("")).toList();
  }

  /** Returns each element's estimate, in its own unit. */
  public double[] values() {
    return elements.stream().mapToDouble(Measured::value).toArray();
  }

  /** Returns each element's standard uncertainty, in its own unit. */
  public double[] uncertainties() {
    return elements.stream().mapToDouble(Measured::uncertainty).toArray();
  }

  /** Returns the {@linkplain Measured#cautions cautions} of all the elements, each once. */
  public List<String> cautions() {
    return Deviation.cautionsOf(elements.stream().map(Measured::deviation).toList());
  }

  /** Returns a new covariance matrix; each entry is in the product of its two elements' units. */
  public double[][] covariance() {
    double[][] matrix = new double[size()][size()];
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = get(i).covariance(get(j));
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  /** Returns a new correlation matrix, with ones on its diagonal. */
  public double[][] correlation() {
    double[][] matrix = new double[size()][size()];
    for (int i = 0; i < size(); i++) {
      matrix[i][i] = 1;
      for (int j = 0; j < i; j++) {
        matrix[i][j] = get(i).correlation(get(j));
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  /** Returns the elements as an unmodifiable list. */
  public List<Measured<?>> toList() {
    return elements;
  }

  @Override
  public Iterator<Measured<?>> iterator() {
    return elements.iterator();
  }

  /**
   * Returns whether the other has {@linkplain Measured#equals equal} elements in the same order.
   */
  @Override
  public boolean equals(Object other) {
    return other instanceof MeasuredVector that && elements.equals(that.elements);
  }

  @Override
  public int hashCode() {
    return elements.hashCode();
  }

  /** Returns the elements in brackets, each after its name if it has one. */
  @Override
  public String toString() {
    return elements.stream()
        .map(m -> m.name().map(name -> name + " = ").orElse("") + m)
        .collect(Collectors.joining(", ", "[", "]"));
  }

  /** Puts the stable serial form in this object's place. */
  @Serial
  private Object writeReplace() {
    return new SerialForm(this);
  }

  /** Refuses a stream that holds this class itself, which this class never writes. */
  @Serial
  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("A MeasuredVector is read through its serial form");
  }
}
