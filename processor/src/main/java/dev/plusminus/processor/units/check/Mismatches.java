package dev.plusminus.processor.units.check;

import dev.plusminus.processor.diagnostic.UnitProblem;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.units.arithmetic.Addition.Operation;
import dev.plusminus.processor.units.arithmetic.Decibels;
import dev.plusminus.processor.units.check.Finding.Certainty;
import dev.plusminus.processor.units.solve.Gap;
import dev.plusminus.processor.units.value.Alternative;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Reading;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.LiteralKind;
import dev.plusminus.processor.units.value.LiteralMeaning;
import dev.plusminus.processor.units.value.RequiredUnit;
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

  /** The finding for two terms that do not fit each other. */
  static Finding ofTerms(
      SourceAmount left, SourceAmount right, Operation operation, boolean infers) {
    Amount a = infers ? withoutKnown(left.amount(), right.amount()) : left.amount();
    Amount b = infers ? withoutKnown(right.amount(), left.amount()) : right.amount();
    // What is undeclared gets the blame; added to a reading, it has to be a difference.
    boolean blameLeft =
        a.hasUnknownPart() == b.hasUnknownPart()
            ? b.unit().hasOffset() && !a.unit().hasOffset() && operation == Operation.ADD
            : a.hasUnknownPart();
    SourceAmount known = blameLeft ? right.with(b) : left.with(a);
    SourceAmount blamed = blameLeft ? left.with(a) : right.with(b);
    Amount expected = known.amount();
    if (operation == Operation.ADD
        && expected.unit().hasOffset()
        && blamed.amount().hasUnknownPart()) {
      expected = expected.withUnit(expected.unit().asDifference());
    }
    if (operation != Operation.ALIKE && isStep(blamed.amount(), operation) && expected.isAffine()) {
      expected =
          Amount.declared(UnitWords.unitOf(expected).asDifference())
              .withUndeclared(expected.undeclared());
    }
    return explain(blamed, expected, known.described());
  }

  /** Whether a term is a step along a scale, so that only the size of its unit can be wrong. */
  private static boolean isStep(Amount term, Operation operation) {
    return term.scalings().stream()
        .anyMatch(s -> s.isUnbiased() && (s.isWeightless() || operation == Operation.ADD));
  }

  /** The finding for a number that does not fit a declared unit. */
  static Finding ofRequired(SourceAmount number, RequiredUnit target, boolean infers) {
    Amount expected = Amount.declared(target.unit());
    Amount amount = infers ? withoutKnown(number.amount(), expected) : number.amount();
    Finding finding = explain(number.with(amount), expected, target.demand());
    return finding.problem() == UnitProblem.DIMENSION
            && !amount.unit().isLevel()
            && target.role().isArgument()
            && target.unit().isOne()
        ? Finding.of(
                UnitProblem.PURE_NUMBER,
                number.position(),
                number.quoted(),
                UnitWords.unit(amount),
                target.demand())
            .dependingOn(finding.depends())
        : finding;
  }

  /** Leaves out the names that no declaration could help: well-known values, and what is fitted. */
  private static Amount withoutKnown(Amount amount, Amount other) {
    Gap gap = new Gap(amount, other);
    Map<Undeclared, Double> names = new LinkedHashMap<>(amount.undeclared());
    names
        .keySet()
        .removeIf(
            name ->
                name.kind() == Undeclared.Kind.FITTED
                    || gap.isSpokenFor(name.value())
                    || LiteralMeaning.isAngular(name.value())
                    || (!gap.isOfKind() && LiteralKind.isPrefixOrClock(name.value())));
    return amount.withUndeclared(names);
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
    // After a wrong offset, a reading in °F is no difference in °R.
    boolean misplaced =
        amount.is(Trait.OWN_ORIGIN)
            && amount.unit().hasOffset()
            && amount.unit().scale() != expected.unit().scale()
            && expected.unit().hasOffset();
    UnitOfMeasure from = misplaced ? amount.unit() : UnitWords.unitOf(amount);
    UnitOfMeasure to = UnitWords.unitOf(expected);
    Position at = actual.position();
    String text = actual.quoted();
    String unit = UnitWords.unit(from);
    if (!from.hasDimensionOf(to)) {
      return Finding.of(UnitProblem.DIMENSION, at, text, unit, demand, Cures.dimension(amount, to));
    }
    Reading reading = amount.reading();
    if (reading != null && reading.exponent() != 1 && amount.isAffine()) {
      return OffsetMismatches.readingInProduct(actual, reading, demand);
    }
    boolean shifted =
        Stream.of(amount, expected)
            .anyMatch(a -> a.scalings().stream().noneMatch(s -> s.isUnbiased() && !s.weak()));
    if (amount.isAffine() && shifted) {
      return OffsetMismatches.offset(actual.with(amount), from, expected, demand);
    }
    double factor = RightFactors.between(from, to).usual();
    String instead =
        amount.scalings().stream().anyMatch(s -> LiteralMeaning.isAngular(s.factor()))
            ? " in place of its factor with π"
            : "";
    boolean angular = from.angleExponent() != 0 || to.angleExponent() != 0;
    if (angular && Scaling.isSameFactor(factor, DEGREE.scale())) {
      return Finding.of(UnitProblem.ANGLE, at, text, unit, demand, "toRadians" + instead);
    }
    if (angular && Scaling.isSameFactor(1 / factor, DEGREE.scale())) {
      return Finding.of(UnitProblem.ANGLE, at, text, unit, demand, "toDegrees" + instead);
    }
    if (actual.amount().is(Trait.LN) && amount.unit().isLevel()) {
      return Finding.of(
          UnitProblem.SCALE,
          at,
          text,
          "natural logarithms",
          demand,
          "use log10, times 10 for a ratio of powers and 20 for one of amplitudes");
    }
    return Finding.of(UnitProblem.SCALE, at, text, unit, demand, Cures.scale(amount, to, factor));
  }

  /** The finding for a number that was in the right unit before its literals converted it. */
  static Optional<Finding> needlessConversion(SourceAmount actual, String demand) {
    OptionalDouble found = LiteralMeaning.needlessConversion(actual.amount());
    if (found.isEmpty()) {
      return Optional.empty();
    }
    double factor = found.getAsDouble();
    boolean angle = LiteralMeaning.isAngular(factor);
    String unit = UnitWords.unit(actual.amount());
    return Optional.of(
        angle
            ? Finding.of(
                UnitProblem.ANGLE_TWICE,
                actual.position(),
                actual.quoted(),
                "multiplied by " + (factor < 1 ? "π/180" : "180/π"),
                unit,
                demand)
            : Finding.of(
                UnitProblem.NEEDLESS_CONVERSION,
                actual.position(),
                actual.quoted(),
                UnitWords.applied(factor),
                unit,
                "remove the factor"));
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
    if (from.isTemperature()
        && to.isTemperature()
        && Scaling.isSameFactor(from.scale(), to.scale())
        && Stream.of(first, second)
            .allMatch(side -> side.unit().hasOffset() && !side.is(Trait.SHIFTED))) {
      cure =
          "; if one of its terms is a difference, "
              + OffsetMismatches.declareDifference(first.unit());
      return Finding.of(
              UnitProblem.BRANCH_UNITS,
              at,
              name,
              UnitWords.declared(to),
              UnitWords.declared(from),
              cure)
          .as(Certainty.DOUBT);
    }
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
