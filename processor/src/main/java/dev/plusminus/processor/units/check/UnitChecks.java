package dev.plusminus.processor.units.check;

import dev.plusminus.processor.diagnostic.UnitProblem;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.units.arithmetic.Addition;
import dev.plusminus.processor.units.arithmetic.Addition.Operation;
import dev.plusminus.processor.units.arithmetic.Decibels;
import dev.plusminus.processor.units.arithmetic.Multiplication;
import dev.plusminus.processor.units.value.Alternative;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Reading;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.ArrayValue;
import dev.plusminus.processor.units.value.LiteralMeaning;
import dev.plusminus.processor.units.value.Offsets;
import dev.plusminus.processor.units.value.RequiredUnit;
import dev.plusminus.processor.units.value.RequiredUnit.Role;
import dev.plusminus.processor.units.value.ResultUnits;
import dev.plusminus.processor.units.value.RightFactors;
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.processor.units.value.SourceAmount;
import dev.plusminus.processor.units.value.Undeclared;
import dev.plusminus.processor.units.value.Undeclared.Kind;
import dev.plusminus.processor.units.value.UnitValue;
import dev.plusminus.processor.units.value.UnitValue.Cause;
import dev.plusminus.processor.units.value.UnitValue.Components;
import dev.plusminus.processor.units.value.UnitValue.Conflict;
import dev.plusminus.processor.units.value.UnitValue.Plain;
import dev.plusminus.processor.units.value.UnitWords;
import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies the rules that can fail, and collects what is found in one run through a body. */
public final class UnitChecks {
  private final List<Finding> findings = new ArrayList<>();

  public List<Finding> findings() {
    return findings;
  }

  public void add(Finding finding) {
    findings.add(finding);
  }

  /** Forgets what a round of a loop has found, where a later round will know better. */
  public void dropProvisional(int from) {
    findings.subList(from, findings.size()).removeIf(Finding::isProvisional);
  }

  /** The number in a value, or null where there is nothing left to check. */
  public @Nullable SourceAmount number(UnitValue value, Position position) {
    if (value instanceof Amount amount) {
      return new SourceAmount(amount, position);
    }
    if (value instanceof Conflict conflict) {
      if (conflict.cause() == Cause.MIXED) {
        String text =
            "the elements of this array are in different units; read them by constant indices, or use a record";
        add(Finding.of(UnitProblem.NOT_CHECKED, position, text));
        return null;
      }
      if (conflict.cause() == Cause.OVERWRITTEN) {
        String name = "the elements of " + conflict.name();
        return new SourceAmount(
            Amount.undeclared(name, Kind.VARYING).with(Trait.DECLARED), position);
      }
      add(Mismatches.conflict(conflict));
      return goOnWith(conflict.first(), conflict.second()) instanceof Amount amount
          ? new SourceAmount(amount, position)
          : null;
    }
    return value == Plain.NOTHING || value == Plain.REPORTED
        ? null
        : new SourceAmount(Amount.undeclared(SourceAmount.quote(position), Kind.FOREIGN), position);
  }

  /** Adds, subtracts or matches two numbers. */
  public UnitValue combine(
      SourceAmount left, SourceAmount right, Operation operation, Position whole) {
    Amount a = left.amount();
    Amount b = right.amount();
    Amount result = Addition.combine(a, b, operation);
    if (result == null) {
      result = combineAlternatives(a, b, operation);
    }
    if (result == null) {
      result = Addition.combine(a, b, operation, true);
      if (result != null && !a.is(Trait.TURNED) && !b.is(Trait.TURNED)) {
        boolean cyclesOnRight = b.unit().cycleExponent() != 0;
        SourceAmount blamed = cyclesOnRight ? right : left;
        SourceAmount other = cyclesOnRight ? left : right;
        add(Mismatches.twoPi(blamed, other.amount().unit(), other.described()));
      }
    }
    if (result == null) {
      // What is undeclared gets the blame; added to a reading, it has to be a difference.
      boolean blameLeft =
          a.hasUnknownPart() == b.hasUnknownPart()
              ? b.unit().hasOffset() && !a.unit().hasOffset() && operation == Operation.ADD
              : a.hasUnknownPart();
      SourceAmount known = blameLeft ? right : left;
      SourceAmount blamed = blameLeft ? left : right;
      Amount expected = known.amount();
      if (operation == Operation.ADD
          && expected.unit().hasOffset()
          && blamed.amount().hasUnknownPart()) {
        expected = expected.withUnit(expected.unit().asDifference());
      }
      if (operation != Operation.ALIKE
          && isStep(blamed.amount(), operation)
          && expected.isAffine()) {
        expected =
            Amount.declared(UnitWords.unitOf(expected).asDifference())
                .withUndeclared(expected.undeclared());
      }
      add(Mismatches.explain(blamed, expected, known.described()).at(whole));
      return goOnWith(a, b);
    }
    if (operation == Operation.ALIKE
        && (a.reading() == null) != (b.reading() == null)
        && !a.isBare()
        && !b.isBare()) {
      SourceAmount product = a.reading() != null ? left : right;
      SourceAmount other = a.reading() != null ? right : left;
      if (!acceptsReading(product, other.amount().unit(), other.described(), false)) {
        return Plain.REPORTED;
      }
    }
    return result;
  }

  private static @Nullable Amount combineAlternatives(Amount a, Amount b, Operation operation) {
    return Stream.concat(
            Alternative.of(a).stream().map(other -> Addition.combine(other, b, operation)),
            Alternative.of(b).stream().map(other -> Addition.combine(a, other, operation)))
        .filter(Objects::nonNull)
        .findFirst()
        .or(() -> LiteralMeaning.expandedPower(a, b))
        .or(() -> LiteralMeaning.expandedPower(b, a))
        .orElse(null);
  }

  /** Whether a term is a step along a scale, so that only the size of its unit can be wrong. */
  private static boolean isStep(Amount term, Operation operation) {
    return term.scalings().stream()
        .anyMatch(s -> s.isUnbiased() && (s.isWeightless() || operation == Operation.ADD));
  }

  /** After a mismatch that something undeclared may explain, the other side is still good. */
  private static UnitValue goOnWith(Amount a, Amount b) {
    Set<Undeclared> names = Mismatches.undeclared(a, b).keySet();
    boolean mayBeShifted =
        (a.isAffine() || b.isAffine()) && !names.stream().allMatch(Undeclared::isStart);
    if (names.isEmpty() || mayBeShifted || a.undeclared().isEmpty() == b.undeclared().isEmpty()) {
      return Plain.REPORTED;
    }
    return a.undeclared().isEmpty() ? a : b;
  }

  /** Checks that a number, or each number in an array, is in the target's unit. */
  public boolean require(UnitValue value, Position position, RequiredUnit target) {
    if (value instanceof ArrayValue elements) {
      return elements.contents().stream().allMatch(element -> require(element, position, target));
    }
    if (value instanceof Conflict conflict && conflict.cause() == Cause.MIXED) {
      return require(conflict.first(), position, target)
          && require(conflict.second(), position, target);
    }
    if (value instanceof Conflict conflict && conflict.cause() == Cause.OVERWRITTEN) {
      return require(conflict.second(), position, target);
    }
    SourceAmount operand = number(value, position);
    return operand != null ? require(operand, target) : value == Plain.NOTHING;
  }

  public boolean require(SourceAmount operand, RequiredUnit target) {
    Amount amount = Decibels.meeting(operand.amount(), target.unit());
    // To declare the unit of a number about which nothing is known is how units come in.
    if (amount.isBare() || (!amount.isInformed() && target.role() != Role.RESULT)) {
      return true;
    }
    boolean boundary = target.role() == Role.BOUNDARY;
    if (amount.is(Trait.GAS_LAW) && target.unit().isTemperature()) {
      add(Mismatches.gasLaw(operand).atBoundary(boundary));
      return false;
    }
    if (amount.unit().hasDimensionOf(target.unit())) {
      RightFactors fit = RightFactors.between(amount.unit(), target.unit());
      if (fits(amount, fit, target.unit())) {
        return acceptsLiterals(operand, fit, target)
            && acceptsReading(operand, target.unit(), target.demand(), boundary);
      }
      if (fits(amount, fit.lenient(), target.unit())) {
        // The π of sin(PI * f * t) is meant.
        if (!amount.is(Trait.TURNED) && !(target.role() == Role.FUNCTION && hasPi(amount))) {
          add(Mismatches.twoPi(operand, target.unit(), target.demand()).atBoundary(boundary));
        }
        return true;
      }
    }
    for (Amount other : Alternative.of(amount)) {
      if (other.unit().hasDimensionOf(target.unit())
          && fits(other, RightFactors.between(other.unit(), target.unit()), target.unit())) {
        return true;
      }
    }
    Finding finding = Mismatches.explain(operand, Amount.declared(target.unit()), target.demand());
    if (finding.problem() == UnitProblem.DIMENSION
        && !amount.unit().isLevel()
        && target.role() == Role.FUNCTION
        && target.unit().isOne()) {
      finding =
          Finding.of(
                  UnitProblem.PURE_NUMBER,
                  operand.position(),
                  operand.quoted(),
                  UnitWords.unit(amount),
                  target.demand())
              .dependingOn(finding.depends());
    }
    add(finding.atBoundary(boundary));
    return false;
  }

  private static boolean fits(Amount amount, RightFactors fit, UnitOfMeasure unit) {
    double bias = Offsets.biasOf(unit);
    for (Scaling scaling : amount.scalings()) {
      double right = fit.match(scaling.factor());
      if (right != 0
          && Scaling.isSameBias(scaling.bias() * right / scaling.factor(), bias)
          && (!scaling.weak() || unit.isDifference())) {
        return true;
      }
    }
    return false;
  }

  /** A number that is in the right unit as it stands should hold no conversion. */
  private boolean acceptsLiterals(SourceAmount operand, RightFactors fit, RequiredUnit target) {
    boolean unconverted =
        operand.amount().scalings().stream()
            .map(s -> fit.match(s.factor()))
            .allMatch(right -> right == 0 || Scaling.isSameFactor(right, 1));
    Optional<Finding> needless =
        unconverted ? Mismatches.needlessConversion(operand, target.demand()) : Optional.empty();
    needless.ifPresent(finding -> add(finding.atBoundary(target.role() == Role.BOUNDARY)));
    return needless.filter(Finding::isError).isEmpty();
  }

  private static boolean hasPi(Amount amount) {
    return amount.scalings().stream()
        .anyMatch(s -> ResultUnits.isWhole(s.factor() / Math.PI) && s.factor() > 1);
  }

  /** A reading in a product is fine only where the unit that is asked for has its degree. */
  private boolean acceptsReading(
      SourceAmount operand, UnitOfMeasure unit, String demand, boolean boundary) {
    Amount amount = operand.amount();
    Reading reading = amount.reading();
    if (reading == null
        || Multiplication.isStatedPer(amount.unit().timesSizeOf(unit, Rational.of(-1)), reading)) {
      return true;
    }
    // The dimension fits, so no unit on an undeclared factor could excuse a power of a reading.
    Finding finding =
        Mismatches.notChecked(operand, Amount.declared(unit))
            .filter(warning -> Double.isNaN(reading.exponent()))
            .orElseGet(() -> Mismatches.readingInProduct(operand, reading, demand));
    add(finding.atBoundary(boundary));
    return false;
  }

  /** Checks a result that declares no unit, for the faults that need none to be seen. */
  public void inspect(UnitValue value, Position position) {
    if (value instanceof Components components) {
      components.byName().values().forEach(component -> inspect(component, position));
    } else if (value instanceof ArrayValue elements) {
      elements.contents().forEach(element -> inspect(element, position));
    } else if (value instanceof Conflict conflict && conflict.cause() != Cause.MIXED) {
      number(value, position);
    } else if (value instanceof Amount amount && amount.is(Trait.GAS_LAW)) {
      add(Mismatches.gasLaw(new SourceAmount(amount, position)));
    } else if (value instanceof Amount amount
        && amount.reading() != null
        && !amount.hasUnknownPart()) {
      Reading reading = amount.reading();
      double kelvins = amount.unit().exponentOf(Offsets.KELVIN).doubleValue();
      if (!(kelvins * reading.exponent() >= 0)) {
        add(
            Mismatches.readingInProduct(
                new SourceAmount(amount, position), reading, "the formula needs K"));
      }
    }
  }
}
