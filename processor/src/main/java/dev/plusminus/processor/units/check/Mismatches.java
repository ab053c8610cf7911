package dev.plusminus.processor.units.check;

import dev.plusminus.processor.diagnostic.UnitProblem;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.units.arithmetic.Decibels;
import dev.plusminus.processor.units.value.Alternative;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Reading;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.LiteralMeaning;
import dev.plusminus.processor.units.value.Offsets;
import dev.plusminus.processor.units.value.RightFactors;
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.processor.units.value.SourceAmount;
import dev.plusminus.processor.units.value.Undeclared;
import dev.plusminus.processor.units.value.UnitValue;
import dev.plusminus.processor.units.value.UnitWords;
import dev.plusminus.unit.Conversion;
import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Explains why a number does not fit, and offers the cure. */
public final class Mismatches {
  private static final Rational MINUS_ONE = Rational.of(-1);
  private static final UnitOfMeasure DEGREE = UnitOfMeasure.parse("deg");

  private Mismatches() {}

  /**
   * The finding for a number that does not fit another.
   *
   * @param demand who asks for the other's unit, as in "flux declares W/m²"
   */
  public static Finding explain(SourceAmount actual, Amount expected, String demand) {
    Map<Undeclared, Double> names = undeclared(actual.amount(), expected);
    return notChecked(actual, expected)
        .map(warning -> withScaleCure(warning, actual.amount(), expected))
        .orElseGet(() -> error(actual, expected, demand))
        .dependingOn(names.keySet());
  }

  /** Where only the scale is off, a missing conversion is as likely as a missing declaration. */
  private static Finding withScaleCure(Finding warning, Amount amount, Amount expected) {
    UnitOfMeasure from = amount.unit();
    UnitOfMeasure to = expected.unit();
    if (warning.depends().isEmpty()
        || amount.isAffine()
        || !from.hasDimensionOf(to)
        || Scaling.isSameFactor(RightFactors.between(from, to).usual(), 1)) {
      return warning;
    }
    String cure =
        ", or else convert from "
            + UnitWords.unit(from)
            + ": "
            + Cures.scale(amount, to, RightFactors.between(from, to).usual());
    return Finding.of(warning.problem(), warning.position(), warning.arguments().get(0) + cure);
  }

  public static Map<Undeclared, Double> undeclared(Amount actual, Amount expected) {
    return Undeclared.product(actual.undeclared(), expected.undeclared(), -1);
  }

  /** The warning, where something that the checker does not know may be the reason. */
  static Optional<Finding> notChecked(SourceAmount actual, Amount expected) {
    Amount amount = actual.amount();
    Map<Undeclared, Double> names = new LinkedHashMap<>(undeclared(amount, expected));
    names.keySet().removeIf(name -> !name.excuses());
    if (names.isEmpty()) {
      boolean pruned = amount.is(Trait.PRUNED) || expected.is(Trait.PRUNED);
      String text =
          actual.quoted()
              + " has too many literals to try them all as a conversion factor;"
              + " declare the unit of a step with @In";
      return pruned && amount.unit().hasDimensionOf(expected.unit())
          ? Optional.of(Finding.of(UnitProblem.NOT_CHECKED, actual.position(), text))
          : Optional.empty();
    }
    UnitOfMeasure missing = expected.unit().timesSizeOf(amount.unit(), MINUS_ONE);
    missing = amount.unit().isOne() ? expected.unit() : missing;
    Finding finding =
        Finding.of(UnitProblem.NOT_CHECKED, actual.position(), wanted(names, missing));
    return Optional.of(finding.dependingOn(names.keySet()));
  }

  private static String wanted(Map<Undeclared, Double> names, UnitOfMeasure missing) {
    Undeclared first = names.keySet().iterator().next();
    double exponent = names.getOrDefault(first, 0.0);
    Optional<Rational> root = exponent == 0 ? Optional.empty() : Rational.near(1 / exponent);
    boolean foreign = names.keySet().stream().allMatch(n -> n.kind() == Undeclared.Kind.FOREIGN);
    String cure = foreign ? "; hold it in a local that has @In" : "; declare its unit with @In";
    if (names.size() == 1 && root.isPresent() && !missing.isOne()) {
      UnitOfMeasure unit =
          exponent == 1 ? missing : UnitOfMeasure.ONE.timesSizeOf(missing, root.get());
      return first.name()
          + " would have to be "
          + (unit.isDifference() ? "a difference in " : "in ")
          + UnitWords.unit(unit.simplest())
          + cure;
    }
    List<String> all = names.keySet().stream().map(Undeclared::name).distinct().limit(5).toList();
    return all.size() == 1
        ? "the unit of " + first.name() + " is not known" + cure
        : "the units of " + String.join(", ", all) + " are not known; declare them with @In";
  }

  private static Finding error(SourceAmount actual, Amount expected, String demand) {
    Amount amount =
        Alternative.spanning(Decibels.meeting(actual.amount(), expected.unit()), expected.unit());
    UnitOfMeasure from = UnitWords.unitOf(amount);
    UnitOfMeasure to = UnitWords.unitOf(expected);
    Position at = actual.position();
    String text = actual.quoted();
    String unit = UnitWords.unit(from);
    if (!from.hasDimensionOf(to)) {
      return Finding.of(UnitProblem.DIMENSION, at, text, unit, demand, Cures.dimension(amount, to));
    }
    Reading reading = amount.reading();
    if (reading != null && reading.exponent() != 1 && amount.isAffine()) {
      return readingInProduct(actual, reading, demand);
    }
    boolean shifted =
        Stream.of(amount, expected)
            .anyMatch(a -> a.scalings().stream().noneMatch(s -> s.isUnbiased() && !s.weak()));
    if (amount.isAffine() && shifted) {
      return offset(actual.with(amount), from, to, demand);
    }
    double factor = RightFactors.between(from, to).usual();
    boolean angular = from.angleExponent() != 0 || to.angleExponent() != 0;
    if (angular && Scaling.isSameFactor(factor, DEGREE.scale())) {
      return Finding.of(UnitProblem.ANGLE, at, text, unit, demand, "toRadians");
    }
    if (angular && Scaling.isSameFactor(1 / factor, DEGREE.scale())) {
      return Finding.of(UnitProblem.ANGLE, at, text, unit, demand, "toDegrees");
    }
    return Finding.of(UnitProblem.SCALE, at, text, unit, demand, Cures.scale(amount, to, factor));
  }

  private static Finding offset(
      SourceAmount actual, UnitOfMeasure from, UnitOfMeasure to, String demand) {
    Position at = actual.position();
    String text = actual.quoted();
    String unit = UnitWords.unit(from);
    String cure;
    if (from.isTemperature() && from.isDifference() && to.hasOffset()) {
      cure = "add it to a reading, or declare @In(value = \"" + to + "\", difference = true)";
      return Finding.of(
          UnitProblem.TEMPERATURE_DIFFERENCE, at, text, "difference", unit, demand, cure);
    }
    if (from.isTemperature() && from.hasOffset() && to.isDifference()) {
      cure = "subtract a reference temperature, or declare this too with difference = true";
      return Finding.of(
          UnitProblem.TEMPERATURE_DIFFERENCE, at, text, "reading", unit, demand, cure);
    }
    if (from.isLevel() && !from.isConvertibleTo(to)) {
      cure =
          from.hasOffset() == to.hasOffset()
              ? "levels convert only where they are relative to the same kind of reference"
              : "a level less a level is a ratio in dB, and a level plus or less such a ratio is a level";
    } else if (from.asReading().equals(to.asReading())) {
      cure =
          "its zero has moved, because readings were summed or scaled, or an offset was applied twice";
    } else {
      cure =
          "to get "
              + UnitWords.unit(to)
              + " from "
              + unit
              + ", "
              + UnitWords.steps(from, to)
              + (isAttempted(actual.amount(), from) ? ", which its literals do not do" : "");
    }
    return Finding.of(UnitProblem.OFFSET, at, text, unit, demand, cure);
  }

  /** Whether literals have been applied to a reading without taking it to another scale. */
  private static boolean isAttempted(Amount amount, UnitOfMeasure from) {
    return !amount.is(Trait.WEIGHTED)
        && from.equals(amount.unit())
        && amount.scalings().stream().anyMatch(s -> s.literals() > 0);
  }

  static Finding gasLaw(SourceAmount actual) {
    UnitOfMeasure scale = UnitWords.unitOf(actual.amount());
    UnitOfMeasure degree = scale.hasOffset() ? scale : Offsets.CELSIUS;
    return Finding.of(
        UnitProblem.GAS_LAW,
        actual.position(),
        actual.quoted(),
        degree.toString(),
        UnitWords.steps(degree, Offsets.KELVIN));
  }

  /** The finding for a number that was in the right unit before its literals converted it. */
  static Optional<Finding> needlessConversion(SourceAmount actual, String demand) {
    OptionalDouble found = LiteralMeaning.needlessConversion(actual.amount());
    if (found.isEmpty()) {
      return Optional.empty();
    }
    double factor = found.getAsDouble();
    String literal =
        factor < 1
            ? "divided by " + UnitWords.number(1 / factor)
            : "multiplied by " + UnitWords.number(factor);
    boolean angle = LiteralMeaning.isAngular(factor);
    return Optional.of(
        Finding.of(
            angle ? UnitProblem.ANGLE_TWICE : UnitProblem.NEEDLESS_CONVERSION,
            actual.position(),
            actual.quoted(),
            angle ? "multiplied by " + (factor < 1 ? "π/180" : "180/π") : literal,
            UnitWords.unit(actual.amount()),
            demand));
  }

  static Finding readingInProduct(SourceAmount actual, Reading reading, String demand) {
    return Finding.of(
        UnitProblem.TEMPERATURE_IN_PRODUCT,
        actual.position(),
        actual.quoted(),
        reading.text(),
        reading.scale().toString(),
        demand,
        "to get K, " + UnitWords.steps(reading.scale(), Offsets.KELVIN));
  }

  static Finding twoPi(SourceAmount actual, UnitOfMeasure to, String demand) {
    UnitOfMeasure from = actual.amount().unit();
    String verb = from.cycleExponent() > to.cycleExponent() ? "multiply" : "divide";
    return Finding.of(
        UnitProblem.TWO_PI, actual.position(), actual.quoted(), UnitWords.unit(from), demand, verb);
  }

  public static Finding conflict(UnitValue.Conflict conflict) {
    Amount first = conflict.first();
    Amount second = conflict.second();
    Position at = conflict.position();
    Finding finding = explain(new SourceAmount(second, at), first, "");
    if (finding.problem() == UnitProblem.NOT_CHECKED) {
      return finding;
    }
    String name = conflict.name();
    if (conflict.cause() == UnitValue.Cause.LOOP) {
      return Finding.of(
              UnitProblem.LOOP_UNITS, at, name, UnitWords.unit(first), UnitWords.unit(second))
          .dependingOn(finding.depends());
    }
    String cure = "";
    UnitOfMeasure from = UnitWords.unitOf(second);
    UnitOfMeasure to = UnitWords.unitOf(first);
    if (from.isConvertibleTo(to) && !from.conversionTo(to).isIdentity()) {
      Conversion conversion = from.conversionTo(to);
      cure =
          "; to get "
              + UnitWords.unit(to)
              + ", "
              + UnitWords.steps(conversion.factor(), conversion.offset());
    }
    return Finding.of(
            UnitProblem.BRANCH_UNITS, at, name, UnitWords.unit(first), UnitWords.unit(second), cure)
        .dependingOn(finding.depends());
  }
}
