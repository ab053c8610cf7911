package dev.plusminus.processor.units.value;

import dev.plusminus.unit.UnitOfMeasure;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What the checker knows about a number.
 *
 * @param unit the product of the declared units that went into it
 * @param scalings the ways to interpret its literals, of which one has to fit
 * @param constant its value, if that is known
 * @param undeclared what else went into it, with the exponents
 * @param reading a temperature in °C or °F that was multiplied in as it stood
 * @param alternatives the other units that it may be in
 * @param literals the sizes of the literals that are factors of it, with the exponents
 */
public record Amount(
    UnitOfMeasure unit,
    List<Scaling> scalings,
    @Nullable Double constant,
    Map<Undeclared, Double> undeclared,
    Set<Trait> traits,
    @Nullable Reading reading,
    List<Alternative> alternatives,
    Map<Double, Double> literals)
    implements UnitValue {

  public enum Trait {
    /** Made of literals and counts alone, so it takes the unit that it meets. */
    BARE,
    /** Something with a declared unit went into it. */
    DECLARED,
    /** A sum or multiple of readings whose total weight is not known, as on the way to a mean. */
    WEIGHTED,
    /** Certainly a difference of temperatures. */
    DIFFERENCE,
    /** A multiple of a common logarithm, which may stand for decibels. */
    LOG10,
    /** A multiple of a natural logarithm. */
    LN,
    /** Ten to some power, which may undo the logarithm of a number in any unit. */
    ANTILOG,
    /** Its literals may have converted it on one path only, so no unit is inferred from it. */
    DOUBTFUL,
    /** An element of an array that was scaled in place. */
    MAPPED,
    /** It had more scalings than are kept. */
    PRUNED,
    /** It was multiplied by 2π before a sum in which that may or may not have been a conversion. */
    TURNED,
    /** A ratio of two states of a gas, such as {@code p2 / p1}, or a power of one. */
    GAS_RATIO,
    /** One reading times such a ratio, which is a gas law in °C unless more is added to it. */
    GAS_LAW,
    /** A product of quantities of different dimensions, as in a law, and unlike a calibration. */
    COMPOUND,
    /** Its zero may have moved: a bare number was added to it, or one pressure to another. */
    SHIFTED,
    /** A reading in it counts from an origin of the formula's own, as in {@code 243.12 + t}. */
    OWN_ORIGIN,
    /** A constant such as R or σ went into it, whose temperature counts from absolute zero. */
    ABSOLUTE,
    /** A function of a pure number, or a sum with a measured constant, as fits are made of. */
    CURVE,
    /** Nothing has been added to it since it was last multiplied. */
    PRODUCT,
    /** It is 1 over something, and so counts from a true zero. */
    RECIPROCAL,
    /** A ratio of two voltages or two currents. */
    AMPLITUDE_RATIO,
    /** A ratio of two powers. */
    POWER_RATIO
  }

  /**
   * A reading in a product.
   *
   * @param exponent its power, or NaN where readings both multiply and divide
   * @param summed whether a sum or mean of readings went in
   * @param coefficient the constant that a single reading was multiplied by, or NaN
   */
  public record Reading(
      UnitOfMeasure scale, double exponent, boolean summed, double coefficient, String text) {
    public Reading withExponent(double newExponent) {
      return new Reading(scale, newExponent, summed, Double.NaN, text);
    }

    public Reading withCoefficient(double newCoefficient) {
      return new Reading(scale, exponent, summed, newCoefficient, text);
    }

    public Reading inSum() {
      return new Reading(scale, exponent, true, Double.NaN, text);
    }
  }

  private static final Set<Trait> INHERITED =
      EnumSet.of(
          Trait.DECLARED,
          Trait.DOUBTFUL,
          Trait.PRUNED,
          Trait.TURNED,
          Trait.COMPOUND,
          Trait.SHIFTED,
          Trait.OWN_ORIGIN,
          Trait.ABSOLUTE,
          Trait.CURVE);

  public static final Amount PURE =
      new Amount(
          UnitOfMeasure.ONE,
          List.of(Scaling.NONE),
          null,
          Map.of(),
          Set.of(),
          null,
          List.of(),
          Map.of());

  public static final Amount COUNT = PURE.with(Trait.BARE);

  public static Amount literal(double value) {
    Scaling conversion = new Scaling(Math.abs(value), 0, 0, 1, false);
    Scaling folded = conversion.withFactor(LiteralMeaning.conversionIn(Math.abs(value)));
    double size = Math.abs(value);
    Scaling pure = Scaling.NONE.withLeftover(LiteralKind.isRoundFactor(size) ? size : 1);
    return COUNT
        .withConstant(value)
        .withScalings(List.of(pure, conversion, folded))
        .withLiterals(
            size == 1 || size == 0 || !Double.isFinite(size) ? Map.of() : Map.of(size, 1.0));
  }

  public static Amount undeclared(String name, Undeclared.Kind kind) {
    return PURE.named(name, kind);
  }

  public static Amount declared(UnitOfMeasure unit) {
    boolean reading = unit.hasOffset() || (unit.isTemperature() && !unit.isDifference());
    Scaling scaling = new Scaling(1, reading ? 1 : 0, Offsets.biasOf(unit), 0, false);
    Amount amount = PURE.withUnit(unit).withScalings(List.of(scaling)).with(Trait.DECLARED);
    return unit.isDifference() ? amount.with(Trait.DIFFERENCE) : amount;
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  public boolean isBare() {
    return is(Trait.BARE);
  }

  public boolean isZero() {
    return isBare() && constant != null && constant == 0;
  }

  /** Whether it measures something that has scales with offsets. */
  public boolean isAffine() {
    return unit.isTemperature() || unit.isLevel();
  }

  /** Whether anything is known about its unit. */
  public boolean isInformed() {
    return is(Trait.DECLARED) || !unit.isOne();
  }

  /** Whether something undeclared in it may have a unit. */
  public boolean hasUnknownPart() {
    return undeclared.keySet().stream().anyMatch(Undeclared::excuses);
  }

  public Amount named(String name, Undeclared.Kind kind) {
    return named(new Undeclared(name, kind));
  }

  /** The same number under a name, which stands for its literals from now on. */
  public Amount named(Undeclared name) {
    Amount named = withUndeclared(Map.of(name, 1.0));
    return Double.isNaN(name.value()) ? named : named.withLiterals(Map.of()).withoutLeftover();
  }

  public Amount withoutLeftover() {
    return mapScalings(scaling -> scaling.withLeftover(1));
  }

  public Amount withLiterals(Map<Double, Double> factors) {
    return new Amount(unit, scalings, constant, undeclared, traits, reading, alternatives, factors);
  }

  /** The names and the literals that are factors of it, any of which might carry a unit. */
  public Map<Undeclared, Double> unknowns() {
    Map<Undeclared, Double> all = new LinkedHashMap<>(undeclared);
    literals.forEach((size, exponent) -> all.put(Undeclared.literal(size), exponent));
    return all;
  }

  /** The same number, but for a name or literal whose unit has been found. */
  public Amount without(Undeclared solved) {
    Map<Undeclared, Double> names = new LinkedHashMap<>(undeclared);
    Map<Double, Double> factors = new LinkedHashMap<>(literals);
    if (names.remove(solved) == null) {
      factors.remove(solved.value());
    }
    return withUndeclared(names).withLiterals(factors);
  }

  public Amount withUnit(UnitOfMeasure newUnit) {
    return new Amount(
        newUnit, scalings, constant, undeclared, traits, reading, alternatives, literals);
  }

  public Amount withScalings(List<Scaling> newScalings) {
    List<Scaling> tidy = Scaling.tidy(newScalings);
    Amount amount =
        new Amount(unit, tidy, constant, undeclared, traits, reading, alternatives, literals);
    return tidy.size() == Scaling.LIMIT ? amount.with(Trait.PRUNED) : amount;
  }

  public Amount mapScalings(UnaryOperator<Scaling> change) {
    return withScalings(scalings.stream().map(change).toList());
  }

  public Amount withConstant(@Nullable Double value) {
    return new Amount(unit, scalings, value, undeclared, traits, reading, alternatives, literals);
  }

  public Amount withUndeclared(Map<Undeclared, Double> names) {
    return new Amount(unit, scalings, constant, names, traits, reading, alternatives, literals);
  }

  public Amount withReading(@Nullable Reading newReading) {
    return new Amount(
        unit, scalings, constant, undeclared, traits, newReading, alternatives, literals);
  }

  public Amount withAlternatives(List<Alternative> others) {
    return new Amount(unit, scalings, constant, undeclared, traits, reading, others, literals);
  }

  public Amount with(Trait trait) {
    return with(trait, true);
  }

  public Amount with(Trait trait, boolean present) {
    if (is(trait) == present) {
      return this;
    }
    Set<Trait> changed = EnumSet.of(trait);
    changed.addAll(traits);
    if (!present) {
      changed.remove(trait);
    }
    return new Amount(
        unit, scalings, constant, undeclared, changed, reading, alternatives, literals);
  }

  /** Adds those traits of an operand that pass on to anything made from it. */
  public Amount inheriting(Amount operand) {
    Amount result = this;
    for (Trait trait : INHERITED) {
      result = operand.is(trait) ? result.with(trait) : result;
    }
    return result;
  }

  public Amount negate() {
    Amount negated =
        withConstant(constant == null ? null : -constant)
            .withReading(reading == null ? null : reading.withCoefficient(-reading.coefficient()));
    return isAffine() ? negated.mapScalings(Scaling::negate) : negated;
  }
}
