package dev.plusminus.processor.units;

import dev.plusminus.processor.diagnostic.UnitProblem;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.units.Amount.Reading;
import dev.plusminus.processor.units.Amount.Trait;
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
final class Mismatches {
  private static final Rational MINUS_ONE = Rational.of(-1);
  private static final UnitOfMeasure DEGREE = UnitOfMeasure.parse("deg");

  private Mismatches() {}

  /**
   * The finding for a number that does not fit another.
   *
   * @param demand who asks for the other's unit, as in "flux declares W/m²"
   */
  static Finding explain(Operand actual, Amount expected, String demand) {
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
        || Scaling.isSameFactor(Fit.between(from, to).usual(), 1)) {
      return warning;
    }
    String cure =
        ", or else convert from "
            + Words.unit(from)
            + ": "
            + Cures.scale(amount, to, Fit.between(from, to).usual());
    return Finding.of(warning.problem(), warning.position(), warning.arguments().get(0) + cure);
  }

  static Map<Undeclared, Double> undeclared(Amount actual, Amount expected) {
    return Undeclared.product(actual.undeclared(), expected.undeclared(), -1);
  }

  /** The warning, where something that the checker does not know may be the reason. */
  static Optional<Finding> notChecked(Operand actual, Amount expected) {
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
          + Words.unit(unit.simplest())
          + cure;
    }
    List<String> all = names.keySet().stream().map(Undeclared::name).distinct().limit(5).toList();
    return all.size() == 1
        ? "the unit of " + first.name() + " is not known" + cure
        : "the units of " + String.join(", ", all) + " are not known; declare them with @In";
  }

  private static Finding error(Operand actual, Amount expected, String demand) {
    Amount amount =
        Alternative.spanning(Decibels.meeting(actual.amount(), expected.unit()), expected.unit());
    UnitOfMeasure from = Words.unitOf(amount);
    UnitOfMeasure to = Words.unitOf(expected);
    Position at = actual.position();
    String text = actual.quoted();
    String unit = Words.unit(from);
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
    double factor = Fit.between(from, to).usual();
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
      Operand actual, UnitOfMeasure from, UnitOfMeasure to, String demand) {
    Position at = actual.position();
    String text = actual.quoted();
    String unit = Words.unit(from);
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
              + Words.unit(to)
              + " from "
              + unit
              + ", "
              + Words.steps(from, to)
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

  static Finding gasLaw(Operand actual) {
    UnitOfMeasure scale = Words.unitOf(actual.amount());
    UnitOfMeasure degree = scale.hasOffset() ? scale : Offsets.CELSIUS;
    return Finding.of(
        UnitProblem.GAS_LAW,
        actual.position(),
        actual.quoted(),
        degree.toString(),
        Words.steps(degree, Offsets.KELVIN));
  }

  /** The finding for a number that was in the right unit before its literals converted it. */
  static Optional<Finding> needlessConversion(Operand actual, String demand) {
    OptionalDouble found = Literals.needlessConversion(actual.amount());
    if (found.isEmpty()) {
      return Optional.empty();
    }
    double factor = found.getAsDouble();
    String literal =
        factor < 1
            ? "divided by " + Words.number(1 / factor)
            : "multiplied by " + Words.number(factor);
    boolean angle = Literals.isAngular(factor);
    return Optional.of(
        Finding.of(
            angle ? UnitProblem.ANGLE_TWICE : UnitProblem.NEEDLESS_CONVERSION,
            actual.position(),
            actual.quoted(),
            angle ? "multiplied by " + (factor < 1 ? "π/180" : "180/π") : literal,
            Words.unit(actual.amount()),
            demand));
  }

  static Finding readingInProduct(Operand actual, Reading reading, String demand) {
    return Finding.of(
        UnitProblem.TEMPERATURE_IN_PRODUCT,
        actual.position(),
        actual.quoted(),
        reading.text(),
        reading.scale().toString(),
        demand,
        "to get K, " + Words.steps(reading.scale(), Offsets.KELVIN));
  }

  static Finding twoPi(Operand actual, UnitOfMeasure to, String demand) {
    UnitOfMeasure from = actual.amount().unit();
    String verb = from.cycleExponent() > to.cycleExponent() ? "multiply" : "divide";
    return Finding.of(
        UnitProblem.TWO_PI, actual.position(), actual.quoted(), Words.unit(from), demand, verb);
  }

  static Finding conflict(Value.Conflict conflict) {
    Amount first = conflict.first();
    Amount second = conflict.second();
    Position at = conflict.position();
    Finding finding = explain(new Operand(second, at), first, "");
    if (finding.problem() == UnitProblem.NOT_CHECKED) {
      return finding;
    }
    String name = conflict.name();
    if (conflict.cause() == Value.Cause.LOOP) {
      return Finding.of(UnitProblem.LOOP_UNITS, at, name, Words.unit(first), Words.unit(second))
          .dependingOn(finding.depends());
    }
    String cure = "";
    UnitOfMeasure from = Words.unitOf(second);
    UnitOfMeasure to = Words.unitOf(first);
    if (from.isConvertibleTo(to) && !from.conversionTo(to).isIdentity()) {
      Conversion conversion = from.conversionTo(to);
      cure =
          "; to get "
              + Words.unit(to)
              + ", "
              + Words.steps(conversion.factor(), conversion.offset());
    }
    return Finding.of(
            UnitProblem.BRANCH_UNITS, at, name, Words.unit(first), Words.unit(second), cure)
        .dependingOn(finding.depends());
  }
}
