package dev.plusminus;

import dev.plusminus.internal.Bridge;
import dev.plusminus.internal.Checks;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Distribution;
import dev.plusminus.internal.ElementaryFunction;
import dev.plusminus.internal.Estimate;
import dev.plusminus.internal.Freedom;
import dev.plusminus.internal.Group;
import dev.plusminus.internal.Operation;
import dev.plusminus.internal.Source;
import dev.plusminus.internal.Term;
import dev.plusminus.internal.UnitArguments;
import dev.plusminus.unit.Conversion;
import dev.plusminus.unit.UnitOfMeasure;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.measure.Quantity;
import javax.measure.Unit;
import javax.measure.quantity.Angle;
import javax.measure.quantity.Dimensionless;
import org.jspecify.annotations.Nullable;
import tech.units.indriya.quantity.Quantities;

/**
 * A value with its unit and standard uncertainty. Immutable and thread-safe.
 *
 * <p>An <em>input</em>, made by {@link #of(double, double, String) of}, {@link TypeA} or {@link
 * TypeB}, is a new elementary source of uncertainty. Every result holds its sensitivity to each
 * source, so {@code x − x} is exactly 0 ± 0, and two results that share an input know their
 * covariance.
 *
 * <p>A unit that cannot be read, or that does not fit an operation, gives an {@link
 * IllegalArgumentException}; so does a value that is not finite, or an uncertainty that is negative
 * or not finite.
 *
 * @param <Q> the JSR 385 quantity, or {@code ?} where there is none
 */
public final class Measured<Q extends Quantity<Q>> implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  private static final CoreBridge BRIDGE = new CoreBridge();

  static {
    Bridge.install(BRIDGE);
  }

  private final double value;
  private final transient @Nullable UnitOfMeasure unit;

  private final transient Deviation deviation;
  private final Naming naming;

  private Measured(double value, @Nullable UnitOfMeasure unit, Deviation deviation, Naming naming) {
    this.value = value;
    this.unit = unit;
    this.deviation = deviation;
    this.naming = naming;
  }

  /** For a deviation that has its unit's caution already, if there is one. */
  static Measured<?> result(double value, @Nullable UnitOfMeasure unit, Deviation deviation) {
    return new Measured<>(value, unit, deviation, Naming.RESULT);
  }

  static <Q extends Quantity<Q>> Measured<Q> make(
      double value, @Nullable UnitOfMeasure unit, Deviation deviation, Naming naming) {
    // Not in the constructor: a branch there keeps the JIT from removing short-lived results.
    Deviation doubted = UnitArguments.doubted(deviation, unit);
    return new Measured<>(value, unit, doubted, naming);
  }

  /** Returns a new input, typed by its JSR 385 unit. */
  public static <Q extends Quantity<Q>> Measured<Q> of(
      double value, double uncertainty, Unit<Q> unit) {
    return normal(value, uncertainty, UnitOfMeasure.fromJsr385(unit));
  }

  /**
   * Returns a new input, typed by its target and checked when it is used.
   *
   * @param unit as people type it: {@code "K"}, {@code "W/m²"}, or {@code "Δ°C"} for a difference
   *     of temperatures; blank for no unit
   */
  public static <Q extends Quantity<Q>> Measured<Q> of(
      double value, double uncertainty, String unit) {
    return normal(value, uncertainty, UnitArguments.parse(unit));
  }

  /** Returns a new input with no unit. A parameter declared in metres or in degrees refuses it. */
  public static <Q extends Quantity<Q>> Measured<Q> of(double value, double uncertainty) {
    return normal(value, uncertainty, null);
  }

  /**
   * Returns a new input from JSR 385 quantities. The uncertainty converts as a difference, and a
   * value whose scale is {@code RELATIVE} is a difference too.
   */
  public static <Q extends Quantity<Q>> Measured<Q> of(Quantity<Q> value, Quantity<Q> uncertainty) {
    UnitOfMeasure unit = UnitOfMeasure.fromJsr385(value.getUnit());
    Conversion conversion =
        UnitOfMeasure.fromJsr385(uncertainty.getUnit())
            .asDifference()
            .conversionTo(unit.asDifference());
    return normal(
        value.getValue().doubleValue(),
        uncertainty.getValue().doubleValue() * conversion.factor(),
        value.getScale() == Quantity.Scale.RELATIVE ? unit.asDifference() : unit);
  }

  /**
   * Reads a new input from text such as {@code 284.6(2) K}, {@code 28,27 +/- 0,06} or {@code 10 V ±
   * 2 %}: whatever {@link MeasuredFormat} prints, and what people type.
   *
   * @throws IllegalArgumentException saying why, if the text is ambiguous, has no uncertainty, or
   *     is longer than 1000 characters
   */
  public static <Q extends Quantity<Q>> Measured<Q> parse(String text) {
    return MeasuredFormat.DEFAULT.parse(text);
  }

  /** Returns a value with no uncertainty, which depends on no source. */
  public static <Q extends Quantity<Q>> Measured<Q> exact(double value, String unit) {
    return constant(value, UnitArguments.parse(unit));
  }

  /** Returns a value with no uncertainty, typed by its JSR 385 unit. */
  public static <Q extends Quantity<Q>> Measured<Q> exact(double value, Unit<Q> unit) {
    return constant(value, UnitOfMeasure.fromJsr385(unit));
  }

  /** Returns a value with no uncertainty and no unit. */
  public static <Q extends Quantity<Q>> Measured<Q> exact(double value) {
    return constant(value, null);
  }

  private static <Q extends Quantity<Q>> Measured<Q> constant(
      double value, @Nullable UnitOfMeasure unit) {
    return make(Checks.finite(value, "The value"), unit, Deviation.none(), Naming.RESULT);
  }

  private static <Q extends Quantity<Q>> Measured<Q> normal(
      double value, double uncertainty, @Nullable UnitOfMeasure unit) {
    return input(
        Source.independent(
            value, uncertainty, unit, Distribution.NORMAL, Double.POSITIVE_INFINITY));
  }

  static <Q extends Quantity<Q>> Measured<Q> from(Estimate it) {
    return make(it.value(), it.unit(), it.deviation(), Naming.of(it.name(), it.isInput()));
  }

  static <Q extends Quantity<Q>> Measured<Q> input(Source source) {
    return make(
        source.value(), source.unit(), new Term(source, 1, null), Naming.of(source.name(), true));
  }

  /** Returns the estimate, in this value's unit. */
  public double value() {
    return value;
  }

  /** Returns the standard uncertainty, in this value's unit. */
  public double uncertainty() {
    return deviation.uncertainty();
  }

  /** Returns the JSR 385 unit: one if there is none, and without its offset for a difference. */
  @SuppressWarnings("unchecked") // Like JSR 385 itself, this trusts the type argument.
  public Unit<Q> unit() {
    return (Unit<Q>) unitOfMeasure().toJsr385();
  }

  /**
   * Returns the reasons to doubt this value or its uncertainty, each a sentence; nearly always
   * none. A result has the cautions of all that it was computed from, each once. After 16, one last
   * entry says that there were more.
   */
  public List<String> cautions() {
    return deviation.cautions();
  }

  /** Returns the name that was given by {@link #named} or by a record's component. */
  public Optional<String> name() {
    return Optional.ofNullable(naming.name);
  }

  /**
   * Returns the same value under a name, fully correlated with this one. The name of an input shows
   * in the budgets of results made from it; naming a result leaves its sources' names alone.
   */
  public Measured<Q> named(String name) {
    if (name.isBlank()) {
      throw new IllegalArgumentException("The name is blank");
    }
    return make(
        value,
        unit,
        isInput() ? standingFor(source().named(name)) : deviation,
        Naming.of(name, isInput()));
  }

  /**
   * Returns the same input, its uncertainty having the given degrees of freedom. It stays fully
   * correlated with this one; where both enter a result, the smaller count holds.
   *
   * @throws IllegalStateException if this is a result, or was estimated together with other inputs
   */
  public Measured<Q> withDegreesOfFreedom(double count) {
    if (!isInput()) {
      throw new IllegalStateException(
          "Only an input takes degrees of freedom; those of "
              + this
              + " follow from what it is computed from");
    }
    Group group = source().group();
    if (group != null && group.isEnsemble() && count != source().degreesOfFreedom()) {
      throw new IllegalStateException(
          this
              + " shares its degrees of freedom with the inputs that it was estimated with; set"
              + " them for all with MeasuredVector.withDegreesOfFreedom");
    }
    return withSource(source().withDegreesOfFreedom(count, group));
  }

  /** Converts to another unit. The uncertainty converts as a difference; a difference stays one. */
  public Measured<Q> to(String unit) {
    return in(unitOfMeasure().expressedIn(UnitOfMeasure.parse(unit)));
  }

  /** Converts to a JSR 385 unit, and takes its type. */
  public <R extends Quantity<R>> Measured<R> to(Unit<R> unit) {
    return in(unitOfMeasure().expressedIn(UnitOfMeasure.fromJsr385(unit)));
  }

  /** Converts to exactly this unit, so that a difference is refused as a reading in °C. */
  <R extends Quantity<R>> Measured<R> in(UnitOfMeasure target) {
    Conversion conversion = unitOfMeasure().conversionTo(target);
    Deviation converted = UnitArguments.converted(deviation, conversion, unitOfMeasure(), target);
    return make(conversion.apply(value), target, converted, naming);
  }

  /**
   * Returns this with its type checked against its dimension.
   *
   * @throws ClassCastException if the dimension is not that of a standard quantity {@code type}
   */
  public <R extends Quantity<R>> Measured<R> asType(Class<R> type) {
    boolean standard = type.getPackageName().equals("javax.measure.quantity");
    if (standard && !unitOfMeasure().measures(type.getSimpleName())) {
      throw new ClassCastException(this + " is not a value of " + type.getSimpleName());
    }
    return retyped();
  }

  @SuppressWarnings("unchecked") // The unit is what gets checked, wherever the value is used.
  <R extends Quantity<R>> Measured<R> retyped() {
    return (Measured<R>) this;
  }

  /** Returns the estimate as a JSR 385 quantity, whose scale is relative for a difference. */
  public Quantity<Q> toQuantity() {
    boolean difference = unitOfMeasure().isDifference();
    return Quantities.getQuantity(
        value, unit(), difference ? Quantity.Scale.RELATIVE : Quantity.Scale.ABSOLUTE);
  }

  /** Returns the sum, in this value's unit. Two readings in °C or °F have no sum. */
  public Measured<Q> add(Measured<?> other) {
    return Operation.ADD.apply(this, other, BRIDGE).retyped();
  }

  /** Returns the difference. That of two temperatures converts without an offset from then on. */
  public Measured<Q> subtract(Measured<?> other) {
    return Operation.SUBTRACT.apply(this, other, BRIDGE).retyped();
  }

  /** Returns the product, in a simple unit: m·cm gives m², V·mA gives mW, and V·% gives V. */
  public Measured<?> multiply(Measured<?> other) {
    return Operation.MULTIPLY.apply(this, other, BRIDGE);
  }

  /** Returns this times an exact pure number. */
  public Measured<Q> multiply(double factor) {
    return Operation.MULTIPLY.apply(this, exact(factor), BRIDGE).retyped();
  }

  /** Returns the quotient, in a simple unit: m/cm gives a pure number, and V/mA gives kΩ. */
  public Measured<?> divide(Measured<?> other) {
    return Operation.DIVIDE.apply(this, other, BRIDGE);
  }

  /** Returns this divided by an exact pure number. */
  public Measured<Q> divide(double divisor) {
    return Operation.DIVIDE.apply(this, exact(divisor), BRIDGE).retyped();
  }

  /** Returns the value with its sign changed. A reading in °C or °F is refused. */
  public Measured<Q> negate() {
    return multiply(-1);
  }

  /** Returns the absolute value, with a caution if zero is within reach of the uncertainty. */
  public Measured<Q> abs() {
    return from(ElementaryFunction.abs(estimate()));
  }

  /** Returns the square root, in the root of the unit: m² gives m, and 4 % gives 0.2. */
  public Measured<?> sqrt() {
    return from(ElementaryFunction.power(estimate(), exact(0.5).estimate(), "sqrt"));
  }

  /** Returns the cube root, in the root of the unit. */
  public Measured<?> cbrt() {
    return from(ElementaryFunction.power(estimate(), exact(1.0 / 3).estimate(), "cbrt"));
  }

  /** Returns a power. Unless this is a pure number, the exponent must be a simple fraction. */
  public Measured<?> pow(double exponent) {
    return pow(exact(exponent));
  }

  /**
   * Returns a power whose exponent is a pure number. If that is uncertain, this must be one too.
   */
  public Measured<?> pow(Measured<?> exponent) {
    return from(ElementaryFunction.power(estimate(), exponent.estimate(), "pow"));
  }

  /** Returns √(this² + other²), in this value's unit. */
  public Measured<Q> hypot(Measured<?> other) {
    return from(ElementaryFunction.polar(estimate(), other.estimate(), true));
  }

  /** Returns the angle of the point (x, this) in radians, as {@code Math.atan2(this, x)} does. */
  public Measured<Angle> atan2(Measured<?> x) {
    return from(ElementaryFunction.polar(x.estimate(), estimate(), false));
  }

  /** Returns e to the power of this pure number. */
  public Measured<Dimensionless> exp() {
    return from(ElementaryFunction.EXP.apply(estimate()));
  }

  /** Returns the natural logarithm of this pure number. */
  public Measured<Dimensionless> log() {
    return from(ElementaryFunction.LOG.apply(estimate()));
  }

  /** Returns the decimal logarithm of this pure number. */
  public Measured<Dimensionless> log10() {
    return from(ElementaryFunction.LOG10.apply(estimate()));
  }

  /** Returns the sine of this angle, in any unit; a pure number counts as radians. */
  public Measured<Dimensionless> sin() {
    return from(ElementaryFunction.SIN.apply(estimate()));
  }

  /** Returns the cosine of this angle. */
  public Measured<Dimensionless> cos() {
    return from(ElementaryFunction.COS.apply(estimate()));
  }

  /** Returns the tangent of this angle. */
  public Measured<Dimensionless> tan() {
    return from(ElementaryFunction.TAN.apply(estimate()));
  }

  /** Returns the arc sine of this pure number, in radians. */
  public Measured<Angle> asin() {
    return from(ElementaryFunction.ASIN.apply(estimate()));
  }

  /** Returns the arc cosine of this pure number, in radians. */
  public Measured<Angle> acos() {
    return from(ElementaryFunction.ACOS.apply(estimate()));
  }

  /** Returns the arc tangent of this pure number, in radians. */
  public Measured<Angle> atan() {
    return from(ElementaryFunction.ATAN.apply(estimate()));
  }

  /** Returns the hyperbolic sine of this pure number. */
  public Measured<Dimensionless> sinh() {
    return from(ElementaryFunction.SINH.apply(estimate()));
  }

  /** Returns the hyperbolic cosine of this pure number. */
  public Measured<Dimensionless> cosh() {
    return from(ElementaryFunction.COSH.apply(estimate()));
  }

  /** Returns the hyperbolic tangent of this pure number. */
  public Measured<Dimensionless> tanh() {
    return from(ElementaryFunction.TANH.apply(estimate()));
  }

  /** Returns the covariance, in the product of the two values' units. */
  public double covariance(Measured<?> other) {
    return deviation.covariance(other.deviation);
  }

  /** Returns the correlation coefficient, which is 0 if either value has no uncertainty. */
  public double correlation(Measured<?> other) {
    return deviation.correlation(other.deviation);
  }

  /**
   * Returns the partial derivative with respect to an input, in this value's unit per the input's.
   * It is 0 for an input that this does not depend on.
   *
   * @throws IllegalArgumentException if {@code input} is exact, or is itself a result
   */
  public double sensitivity(Measured<?> input) {
    if (!input.isInput()) {
      throw new IllegalArgumentException(
          "Sensitivities are kept only to inputs, such as those from Measured.of, but "
              + input
              + (input.deviation.terms().isEmpty() ? " is exact" : " is computed from others"));
    }
    return deviation.sensitivity(input.source()) / input.term().sensitivity();
  }

  /**
   * Returns the effective degrees of freedom by the Welch–Satterthwaite formula, which may be
   * infinite. Inputs that were estimated together count as one term.
   *
   * @throws IllegalStateException if they are not defined: the uncertainty is not finite, or an
   *     input with a finite count is correlated with one that it was not estimated with
   */
  public double degreesOfFreedom() {
    return Freedom.of(deviation).orElseThrow();
  }

  /**
   * Returns the coverage factor k from the t-distribution, the degrees of freedom not being
   * rounded.
   *
   * @param probability the coverage probability, such as 0.95
   * @throws IllegalStateException if the {@link #degreesOfFreedom} are not defined
   */
  public double coverageFactor(double probability) {
    return Freedom.coverageFactor(probability, degreesOfFreedom());
  }

  /** Returns U = k·u, where k is the {@link #coverageFactor}; or u itself if it is not finite. */
  public double expandedUncertainty(double probability) {
    Checks.probability(probability);
    double u = uncertainty();
    return Double.isFinite(u) ? coverageFactor(probability) * u : u;
  }

  /**
   * Returns y ± U with k and p, as a certificate states it.
   *
   * @throws IllegalStateException if k is to come from {@link #degreesOfFreedom} that are not
   *     defined
   */
  public Statement statement(Coverage coverage) {
    return new Statement(this, coverage, null);
  }

  /** Returns the linear sum Σ|cᵢ|·uᵢ, which no correlation among the sources can exceed. */
  public double worstCaseUncertainty() {
    return deviation.terms().stream().mapToDouble(Term::uncertainty).sum();
  }

  /**
   * Returns {@code this − other} over the standard uncertainty of that difference, their
   * correlation counted. Half of it is the Eₙ number for k = 2. Equal values give 0.
   */
  public double normalisedDifference(Measured<?> other) {
    Measured<Q> difference = subtract(other);
    return difference.value == 0 ? 0 : difference.value / difference.uncertainty();
  }

  /** Returns what each source contributes to the uncertainty. */
  public Budget budget() {
    return new Budget(this, List.of());
  }

  /**
   * Returns whether the other has the same number, unit and sensitivities to the same sources.
   * Names, cautions and the sign of a zero do not count.
   */
  @Override
  public boolean equals(Object other) {
    return other instanceof Measured<?> that
        && Double.compare(value + 0.0, that.value + 0.0) == 0
        && Objects.equals(unit, that.unit)
        && deviation.isSameAs(that.deviation);
  }

  @Override
  public int hashCode() {
    return Objects.hash(value + 0.0, unit);
  }

  /**
   * Returns the uncertainty at two significant digits, the value rounded to match, and any {@link
   * #cautions}.
   */
  @Override
  public String toString() {
    return MeasuredFormat.DEFAULT.format(this) + cautionsInBrackets();
  }

  String cautionsInBrackets() {
    return cautions().isEmpty() ? "" : " [caution: " + String.join(" ", cautions()) + "]";
  }

  /** Puts the stable serial form in this object's place. */
  @Serial
  private Object writeReplace() {
    return new SerialForm(this);
  }

  /** Refuses a stream that holds this class itself, which this class never writes. */
  @Serial
  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("A Measured is read through its serial form");
  }

  Estimate estimate() {
    return new Estimate(value, unit, deviation, naming.name, naming.isInput);
  }

  Deviation deviation() {
    return deviation;
  }

  /** Null for a number with no unit. */
  @Nullable UnitOfMeasure declaredUnit() {
    return unit;
  }

  UnitOfMeasure unitOfMeasure() {
    return UnitArguments.orOne(unit);
  }

  boolean isInput() {
    return naming.isInput;
  }

  /** The source that an input is. */
  Source source() {
    return term().source();
  }

  /** This input with another source in the place of its own, which is in the same unit. */
  Measured<Q> withSource(Source source) {
    return make(value, unit, standingFor(source), Naming.of(naming.name, true));
  }

  /** The same value in every other way, so that an input stays one. */
  Measured<Q> withDeviation(Deviation changed) {
    return make(value, unit, changed, naming);
  }

  private Term term() {
    return deviation instanceof Term term ? term : deviation.terms().get(0);
  }

  private Deviation standingFor(Source source) {
    return new Term(source, term().sensitivity(), null).withCautions(cautions());
  }
}
