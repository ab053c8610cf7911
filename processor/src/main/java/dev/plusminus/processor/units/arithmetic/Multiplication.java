package dev.plusminus.processor.units.arithmetic;

import dev.plusminus.processor.units.value.Alternative;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Reading;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.LiteralMeaning;
import dev.plusminus.processor.units.value.Offsets;
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.processor.units.value.SourceAmount;
import dev.plusminus.processor.units.value.Undeclared;
import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Multiplies, divides and raises amounts. No product is a fault in itself. */
public final class Multiplication {
  private static final Rational MINUS_ONE = Rational.of(-1);

  /** A factor this close to 1 may be the gain of a thermometer, whose result is still a reading. */
  private static final double GAIN_RANGE = 0.25;

  private Multiplication() {}

  public static Amount multiply(SourceAmount left, SourceAmount right) {
    return product(left, right, Rational.ONE);
  }

  public static Amount divide(SourceAmount left, SourceAmount right) {
    return product(left, right, MINUS_ONE);
  }

  private static Amount product(SourceAmount left, SourceAmount right, Rational power) {
    Amount a = LiteralMeaning.asKelvin(left.amount(), right.amount());
    Amount b = LiteralMeaning.asKelvin(right.amount(), left.amount());
    boolean divides = power.equals(MINUS_ONE);
    if (a.isZero() || (b.isZero() && !divides)) {
      return Amount.literal(0);
    }
    Amount result;
    if (a.isAffine() && a.reading() == null && isPlainFactor(b)) {
      result = scale(a, b, power);
    } else if (!divides && b.isAffine() && b.reading() == null && isPlainFactor(a)) {
      result = scale(b, a, power);
    } else {
      result = general(asFactor(left.with(a), true), asFactor(right.with(b), !divides), power);
    }
    result = GasLaws.ofProduct(a, b, divides, result);
    result = divides ? Decibels.ofQuotient(a, b, result) : result;
    // A count may be what a step such as x / 1000 is taken times.
    result = isCount(a) || isCount(b) ? result.withoutLeftover() : result;
    Double x = a.constant();
    Double y = b.constant();
    for (Trait logarithm : List.of(Trait.LOG10, Trait.LN)) {
      result =
          result.with(logarithm, a.is(logarithm) ? !b.is(logarithm) : b.is(logarithm) && !divides);
    }
    return result
        .withConstant(x == null || y == null ? null : Double.valueOf(divides ? x / y : x * y))
        .withUndeclared(Undeclared.product(a.undeclared(), b.undeclared(), power.doubleValue()))
        .withAlternatives(Alternative.ofProduct(a, b, power))
        .withLiterals(literals(a, b, power))
        .with(Trait.BARE, a.isBare() && b.isBare())
        .with(Trait.PRODUCT)
        .with(Trait.RECIPROCAL, divides && a.isBare() && x != null && x == 1 && !b.isBare())
        .with(
            Trait.COMPOUND,
            !a.unit().isDimensionless()
                && !b.unit().isDimensionless()
                && !a.unit().hasDimensionOf(b.unit()))
        .inheriting(a)
        .inheriting(b);
  }

  public static Amount power(SourceAmount base, Rational exponent) {
    Amount a = base.amount();
    if (exponent.equals(Rational.ONE) || a.isZero()) {
      return a;
    }
    Double x = a.constant();
    return general(Amount.PURE, asFactor(base, false), exponent)
        .withConstant(x == null ? null : Math.pow(x, exponent.doubleValue()))
        .withUndeclared(Undeclared.product(Map.of(), a.undeclared(), exponent.doubleValue()))
        .withAlternatives(Alternative.ofProduct(Amount.PURE, a, exponent))
        .withLiterals(literals(Amount.PURE, a, exponent))
        .with(Trait.BARE, a.isBare())
        .with(Trait.GAS_RATIO, a.is(Trait.GAS_RATIO))
        .inheriting(a);
  }

  private static boolean isCount(Amount amount) {
    return amount.isBare() && amount.constant() == null;
  }

  private static Map<Double, Double> literals(Amount a, Amount b, Rational power) {
    Map<Double, Double> product = new LinkedHashMap<>(a.literals());
    b.literals()
        .forEach(
            (size, exponent) -> product.merge(size, exponent * power.doubleValue(), Double::sum));
    product.entrySet().removeIf(entry -> entry.getValue() == 0 && !entry.getKey().isNaN());
    return product;
  }

  private static boolean isPlainFactor(Amount amount) {
    return amount.unit().isDimensionless() && amount.reading() == null;
  }

  /** A temperature or level times a pure number, which leaves a reading or a difference. */
  private static Amount scale(Amount amount, Amount by, Rational power) {
    Double constant = by.isBare() ? by.constant() : null;
    List<Scaling> result = new ArrayList<>();
    for (Scaling literal : by.scalings()) {
      double conversion = Math.pow(literal.factor(), power.doubleValue());
      for (Scaling s : amount.scalings()) {
        Scaling converted =
            new Scaling(
                s.factor() * conversion,
                s.weight(),
                s.bias() * conversion,
                s.literals() + literal.literals(),
                s.weak(),
                s.leftover() * Math.pow(literal.leftover(), power.doubleValue()));
        if (constant == null) {
          result.add(converted.normalized());
          continue;
        }
        double rest = Math.pow(constant, power.doubleValue()) / conversion;
        double weight = amount.is(Trait.WEIGHTED) ? Math.signum(rest) : rest;
        result.add(
            new Scaling(
                converted.factor(),
                s.weight() * weight,
                converted.bias() * weight,
                converted.literals(),
                s.weak(),
                converted.leftover()));
        if (rest != 1 && Math.abs(rest - 1) <= GAIN_RANGE && !s.isUnbiased()) {
          result.add(converted.reinterpreted(converted.weight(), converted.bias()));
        }
      }
    }
    boolean weighted = constant == null && result.stream().anyMatch(s -> !s.isWeightless());
    Amount scaled =
        amount
            .withUnit(
                by.unit().isOne() ? amount.unit() : amount.unit().timesSizeOf(by.unit(), power))
            .withScalings(result)
            .with(Trait.MAPPED, false)
            .with(Trait.WEIGHTED, weighted || amount.is(Trait.WEIGHTED));
    return isDegreesPerCount(amount.unit()) && !by.isBare()
        ? asTemperature(
            scaled.withUnit(scaled.unit().asReading()).with(Trait.DIFFERENCE, false), null)
        : scaled;
  }

  /** Such a coefficient has the dimension of a temperature, but is not one. */
  private static boolean isDegreesPerCount(UnitOfMeasure unit) {
    return unit.isTemperature()
        && unit.parts().stream()
            .anyMatch(part -> part.isDimensionless() && unit.exponentOf(part).doubleValue() < 0);
  }

  /** Takes a temperature as counted from zero where it can be, and otherwise notes the reading. */
  private static Amount asFactor(SourceAmount operand, boolean linear) {
    Amount amount = operand.amount();
    if (!amount.unit().isTemperature() || amount.reading() != null) {
      return amount;
    }
    List<Scaling> unbiased =
        amount.scalings().stream().filter(s -> s.isUnbiased() && (linear || !s.weak())).toList();
    if (!unbiased.isEmpty()) {
      return amount.withUnit(Offsets.withoutDegrees(amount.unit())).withScalings(unbiased);
    }
    UnitOfMeasure scale =
        amount.scalings().stream()
            .flatMap(s -> Offsets.scaleOf(amount.unit(), s.normalized()).stream())
            .findFirst()
            .orElse(amount.unit().scale() < 1 ? Offsets.FAHRENHEIT : Offsets.CELSIUS);
    double ratio = scale.scale() / amount.unit().scale();
    boolean single =
        !amount.is(Trait.WEIGHTED)
            && amount.scalings().stream()
                .anyMatch(
                    s ->
                        s.factor() == 1
                            && s.weight() == 1
                            && Offsets.scaleOf(amount.unit(), s).isPresent());
    return amount
        .withUnit(scale)
        .mapScalings(s -> s.withFactor(s.factor() * ratio))
        .withReading(
            new Reading(
                scale, 1, amount.is(Trait.WEIGHTED), single ? 1 : Double.NaN, operand.quoted()));
  }

  private static Amount general(Amount a, Amount b, Rational power) {
    UnitOfMeasure unit = a.unit().timesSizeOf(b.unit(), power).asReading();
    List<Scaling> scalings = new ArrayList<>();
    // Where not all can be kept, those with the latest literal come first.
    for (int i = b.scalings().size() - 1; i >= 0; i--) {
      Scaling right = b.scalings().get(i);
      double factor = Math.pow(right.factor(), power.doubleValue());
      for (Scaling left : a.scalings()) {
        scalings.add(
            new Scaling(
                left.factor() * factor,
                0,
                0,
                left.literals() + right.literals(),
                false,
                left.leftover() * Math.pow(right.leftover(), power.doubleValue())));
      }
    }
    Amount product = Amount.PURE.withUnit(unit).withScalings(scalings);
    Reading reading = combine(a, b, power.doubleValue());
    if (reading != null && isStatedPer(unit, reading)) {
      reading = null;
    }
    return unit.isTemperature() ? asTemperature(product, reading) : product.withReading(reading);
  }

  private static @Nullable Reading combine(Amount a, Amount b, double power) {
    Reading left = a.reading();
    Reading right = b.reading();
    if (right == null) {
      return left == null
          ? null
          : left.withCoefficient(left.coefficient() * Math.pow(valueOf(b), power));
    }
    double exponent = right.exponent() * power;
    if (left == null) {
      return power == 1
          ? right.withCoefficient(right.coefficient() * valueOf(a))
          : right.withExponent(exponent);
    }
    double total = left.exponent() * exponent > 0 ? left.exponent() + exponent : Double.NaN;
    return (right.summed() ? left.inSum() : left).withExponent(total);
  }

  private static double valueOf(Amount amount) {
    Double constant = amount.constant();
    return constant == null ? Double.NaN : constant;
  }

  /** Whether coefficients that are stated per degree have used up the reading's own degrees. */
  public static boolean isStatedPer(UnitOfMeasure unit, Reading reading) {
    return unit.exponentOf(reading.scale()).doubleValue() * reading.exponent() <= 0;
  }

  /**
   * A product that comes out in °C is a weighted reading if one went in, as in a mixing rule. If
   * the °C is a coefficient's, as in volts over volts per °C, it may be a reading or a difference.
   */
  private static Amount asTemperature(Amount product, @Nullable Reading reading) {
    if (reading != null && reading.exponent() != 1) {
      return product.withReading(reading);
    }
    for (UnitOfMeasure degree : Offsets.DEGREES) {
      if (product.unit().exponentOf(degree).equals(Rational.ONE)) {
        double bias = Offsets.biasOf(degree) * degree.scale() / product.unit().scale();
        List<Scaling> scalings = new ArrayList<>(reading == null ? product.scalings() : List.of());
        product.scalings().forEach(s -> scalings.add(s.reinterpreted(1, bias * s.factor())));
        return product.withScalings(scalings).with(Trait.WEIGHTED);
      }
    }
    return product.withReading(reading);
  }
}
