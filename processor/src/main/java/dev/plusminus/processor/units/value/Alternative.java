package dev.plusminus.processor.units.value;

import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Another unit that a number may be in. It is tried only where the usual one does not fit.
 *
 * @param per what the usual unit is divided by
 * @param factor the conversion that has then been made
 */
public record Alternative(Kind kind, UnitOfMeasure per, double factor) {
  public enum Kind {
    /** A declared constant is the size of a unit, as where joules over the charge e are in eV. */
    CONSTANT,
    /** A literal has been subtracted, so a span may follow. */
    ORIGIN,
    /** The divisor is a span in the unit of the origin, as in {@code (i - 4) / 16}. */
    SPAN
  }

  /** The most that one number keeps. The latest stay. */
  private static final int LIMIT = 8;

  public static Amount ofConstant(Amount declared, double value) {
    UnitOfMeasure unit = declared.unit();
    return value > 0 && LiteralMeaning.isDistinctive(value) && !declared.isAffine()
        ? declared.withAlternatives(List.of(new Alternative(Kind.CONSTANT, unit, value)))
        : declared;
  }

  /** Notes that a literal divisor may be in the given unit. */
  public static Amount ofReference(Amount quotient, UnitOfMeasure unit) {
    return quotient.withAlternatives(
        Stream.concat(
                quotient.alternatives().stream(), Stream.of(new Alternative(Kind.SPAN, unit, 1)))
            .distinct()
            .toList());
  }

  /** Notes that a number counts from a literal origin. */
  public static Amount fromOrigin(Amount difference, double origin) {
    UnitOfMeasure unit = difference.unit();
    boolean converted = unit.isTemperature() && Offsets.isWellKnown(origin);
    if (unit.isDimensionless()
        || unit.isLevel()
        || converted
        || difference.alternatives().stream().anyMatch(Alternative::isSpan)) {
      return difference;
    }
    return difference.withAlternatives(
        List.of(new Alternative(Kind.ORIGIN, Offsets.withoutDegrees(unit), 1)));
  }

  /** Those of the product of the left and a power of the right. */
  public static List<Alternative> ofProduct(Amount left, Amount right, Rational power) {
    List<Alternative> all = new ArrayList<>();
    for (Alternative own : left.alternatives()) {
      boolean spans =
          own.kind == Kind.ORIGIN && power.doubleValue() < 0 && mayBeSpan(right, own.per);
      all.add(spans ? new Alternative(Kind.SPAN, own.per, 1) : own);
    }
    for (Alternative own : right.alternatives()) {
      if (own.kind != Kind.ORIGIN || power.equals(Rational.ONE)) {
        all.add(
            new Alternative(
                own.kind,
                UnitOfMeasure.ONE.timesSizeOf(own.per, power),
                Math.pow(own.factor, power.doubleValue())));
      }
    }
    return all.stream().skip(Math.max(0, all.size() - LIMIT)).distinct().toList();
  }

  private static boolean mayBeSpan(Amount divisor, UnitOfMeasure unit) {
    Double span = divisor.constant();
    return divisor.isBare()
        && divisor.undeclared().isEmpty()
        && span != null
        && span != 2
        && !LiteralMeaning.isPrefix(span)
        && (span == 10 || !LiteralMeaning.converts(span, unit));
  }

  /** Those that hold for both terms of a sum. */
  public static List<Alternative> common(Amount a, Amount b) {
    return a.alternatives().stream().filter(b.alternatives()::contains).toList();
  }

  /** The number in each of its other units. */
  public static List<Amount> of(Amount amount) {
    return amount.alternatives().stream()
        .filter(alternative -> alternative.kind != Kind.ORIGIN && amount.reading() == null)
        .map(alternative -> alternative.applyTo(amount))
        .toList();
  }

  /** The number as a fraction of a span, if that gives it the other's dimension. */
  public static Amount spanning(Amount amount, UnitOfMeasure other) {
    return amount.alternatives().stream()
        .filter(Alternative::isSpan)
        .map(span -> span.applyTo(amount))
        .filter(fraction -> fraction.unit().hasDimensionOf(other))
        .findFirst()
        .orElse(amount);
  }

  public boolean isSpan() {
    return kind == Kind.SPAN;
  }

  private Amount applyTo(Amount amount) {
    return amount
        .withUnit(Offsets.withoutDegrees(amount.unit()).timesSizeOf(per, Rational.of(-1)))
        .mapScalings(s -> new Scaling(s.factor() * factor, 0, 0, s.literals(), false))
        .withAlternatives(List.of())
        .with(Trait.WEIGHTED, false)
        .with(Trait.DIFFERENCE, false);
  }
}
