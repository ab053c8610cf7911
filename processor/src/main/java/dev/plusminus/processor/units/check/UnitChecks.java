package dev.plusminus.processor.units.check;

import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.units.arithmetic.Addition;
import dev.plusminus.processor.units.arithmetic.Addition.Operation;
import dev.plusminus.processor.units.arithmetic.Multiplication;
import dev.plusminus.processor.units.check.Assumptions.Recognition;
import dev.plusminus.processor.units.check.Finding.Certainty;
import dev.plusminus.processor.units.solve.Assumption;
import dev.plusminus.processor.units.solve.Gap;
import dev.plusminus.processor.units.solve.Recognized;
import dev.plusminus.processor.units.value.Alternative;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.ArrayValue;
import dev.plusminus.processor.units.value.Offsets;
import dev.plusminus.processor.units.value.RequiredUnit;
import dev.plusminus.processor.units.value.RequiredUnit.Role;
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.processor.units.value.SourceAmount;
import dev.plusminus.processor.units.value.Undeclared;
import dev.plusminus.processor.units.value.Undeclared.Kind;
import dev.plusminus.processor.units.value.UnitValue;
import dev.plusminus.processor.units.value.UnitValue.Cause;
import dev.plusminus.processor.units.value.UnitValue.Components;
import dev.plusminus.processor.units.value.UnitValue.Conflict;
import dev.plusminus.processor.units.value.UnitValue.Plain;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies the rules that can fail, and collects what is found in one run through a body. */
public final class UnitChecks {
  private final List<Finding> findings = new ArrayList<>();

  private final Latitude latitude;
  private final Assumptions assumptions;
  final Requirements requirements;

  public UnitChecks(Latitude latitude) {
    this.latitude = latitude;
    this.assumptions = new Assumptions(latitude);
    this.requirements = new Requirements(this, assumptions);
  }

  public Latitude latitude() {
    return latitude;
  }

  public List<Assumption> assumptions() {
    return assumptions.made();
  }

  public void assume(Assumption assumption) {
    assumptions.add(assumption);
  }

  /** Notes that a variable with no declared unit is given a number. */
  public void equate(Amount variable, Amount value, Position position) {
    assumptions.equate(variable, value, position, true);
  }

  void suspect(Supplier<Optional<Finding>> suspicion) {
    if (latitude.infers()) {
      suspicion.get().ifPresent(this::add);
    }
  }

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
      if (conflict.cause() == Cause.MIXED && !latitude.infers()) {
        return null;
      }
      if (conflict.cause() == Cause.MIXED || conflict.cause() == Cause.OVERWRITTEN) {
        String name = "the elements of " + conflict.name();
        return new SourceAmount(
            Amount.undeclared(name, Kind.VARYING).with(Trait.DECLARED), position);
      }
      return settle(conflict) instanceof Amount amount ? new SourceAmount(amount, position) : null;
    }
    return value == Plain.NOTHING || value == Plain.REPORTED
        ? null
        : new SourceAmount(Amount.undeclared(SourceAmount.quote(position), Kind.FOREIGN), position);
  }

  /** The one unit of a number that got different ones on two paths. */
  public UnitValue settle(Conflict conflict) {
    SourceAmount first = new SourceAmount(conflict.first(), conflict.position());
    SourceAmount second = first.with(conflict.second());
    Optional<Recognition> known = assumptions.recognize(first, second);
    Amount a = known.map(way -> way.left().amount()).orElse(first.amount());
    Amount b = known.map(way -> way.right().amount()).orElse(second.amount());
    Amount both = known.isPresent() ? Addition.combine(a, b, Operation.ALIKE) : null;
    both = both != null ? both : assumptions.sum(a, b, Operation.ALIKE, conflict.position());
    if (both != null) {
      return both;
    }
    add(
        Mismatches.conflict(
                new Conflict(a, b, conflict.cause(), conflict.name(), conflict.position()))
            .doubtedIf(known.isPresent() || assumptions.isInDoubt(a, b)));
    return goOnWith(a, b);
  }

  /** Multiplies or divides two numbers. */
  public Amount multiply(SourceAmount left, SourceAmount right, boolean divides) {
    SourceAmount factor = asFactor(left, right.amount());
    SourceAmount b = inLaw(asFactor(right, left.amount()), factor);
    SourceAmount a = inLaw(factor, b);
    Double first = a.amount().isBare() && !divides ? a.amount().constant() : null;
    Double second = b.amount().isBare() ? b.amount().constant() : null;
    if (second != null && second > 0) {
      suspect(() -> StrayConstants.ofConversion(a, divides ? 1 / second : second));
    } else if (first != null && first > 0) {
      suspect(() -> StrayConstants.ofConversion(b, first));
    }
    if (divides && second != null) {
      suspect(() -> StrayConstants.ofFullCircle(a, b));
    }
    if (!divides) {
      return Multiplication.multiply(a, b);
    }
    Amount quotient = Multiplication.divide(a, b);
    if (latitude.infers()
        && b.amount().isBare()
        && b.amount().is(Trait.DIFFERENCE)
        && quotient.alternatives().stream().anyMatch(Alternative::isSpan)) {
      // The span in (v - 3.0) / (4.2 - 3.0) is no coefficient.
      return quotient.withLiterals(a.amount().literals());
    }
    boolean reference =
        latitude.infers()
            && second != null
            && new Gap(a.amount(), Amount.PURE).isReference(Math.abs(second));
    return reference ? Alternative.ofReference(quotient, a.amount().unit()) : quotient;
  }

  /** Beside a constant such as R, {@code (f - 32) / 1.8} is a reading and no difference. */
  private static SourceAmount inLaw(SourceAmount factor, SourceAmount other) {
    List<Scaling> firm = factor.amount().scalings().stream().filter(s -> !s.weak()).toList();
    return other.amount().is(Trait.ABSOLUTE) && !firm.isEmpty()
        ? factor.with(factor.amount().withScalings(firm))
        : factor;
  }

  /** A number that is about to be multiplied by another, or raised to a power. */
  SourceAmount asFactor(SourceAmount factor, Amount other) {
    if (!latitude.infers()) {
      return factor;
    }
    suspect(() -> GaugePressures.ofFactor(factor, other));
    suspect(() -> StrayConstants.ofSlope(factor, other));
    Optional<Finding> rounded = RoundedFactors.ofFactor(factor);
    if (rounded.isPresent()) {
      // A fit may have been made with the rounded offset.
      rounded.filter(remark -> !latitude.empirical()).ifPresent(this::add);
      return factor.with(RoundedFactors.mended(factor.amount()));
    }
    if (factor.amount().isBare()
        && Objects.equals(factor.amount().constant(), RoundedFactors.ICE_POINT)
        && other.unit().isTemperature()
        && !latitude.empirical()) {
      add(RoundedFactors.ofIcePoint(factor));
      return factor.with(Amount.literal(Offsets.CELSIUS.offset()));
    }
    // Taken for a pure number, k * t would be a small part of a reading.
    Amount known =
        factor.amount().isBare() && other.unit().isTemperature()
            ? Recognized.certainlyIn(factor).amount()
            : Amount.PURE;
    return known.is(Trait.ABSOLUTE) ? factor.with(known.withConstant(null)) : factor;
  }

  /** Checks again with well-known values in their units. What is then found rests on a guess. */
  <T> T taking(Recognition known, Supplier<T> check) {
    int before = findings.size();
    T result = check.get();

    findings
        .subList(before, findings.size())
        .replaceAll(finding -> finding.adding(known.remark()).as(Certainty.DOUBT));
    return result;
  }

  /** Adds, subtracts or matches two numbers. */
  public UnitValue combine(
      SourceAmount left, SourceAmount right, Operation operation, Position whole) {
    if (operation == Operation.SUBTRACT
        && right.amount().isBare()
        && assumptions
            .beside(right.amount().negate(), left.amount(), Operation.ADD)
            .unit()
            .isLevel()) {
      return combine(left, right.with(right.amount().negate()), Operation.ADD, whole);
    }
    Amount a = assumptions.beside(left.amount(), right.amount(), operation);
    Amount b =
        operation == Operation.ADD
            ? assumptions.beside(right.amount(), a, operation)
            : right.amount();
    if (assumptions.isCorrection(a, b, operation)) {
      boolean pure =
          requirements.require(
              right, new RequiredUnit(UnitOfMeasure.ONE, Role.FUNCTION, "it is added to 1"));
      return pure ? Assumptions.FITTED.with(Trait.DECLARED) : Plain.REPORTED;
    }
    Amount result = Addition.combine(a, b, operation);
    if (result != null) {
      suspect(() -> Suspicions.ofSum(left, right, operation));
      assumptions.equate(a, b, whole, true);
      result = latitude.infers() ? GaugePressures.ofSum(a, b, operation, result) : result;
    } else {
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
      return combineUnlike(left, right, operation, whole);
    }
    if (operation == Operation.ALIKE
        && (a.reading() == null) != (b.reading() == null)
        && !a.isBare()
        && !b.isBare()) {
      SourceAmount product = a.reading() != null ? left : right;
      SourceAmount other = a.reading() != null ? right : left;
      if (!requirements.acceptsReading(product, other.amount().unit(), other.described(), false)) {
        return Plain.REPORTED;
      }
    }
    return result;
  }

  /** Two terms that do not fit with all that is undeclared in them taken for pure numbers. */
  private UnitValue combineUnlike(
      SourceAmount left, SourceAmount right, Operation operation, Position whole) {
    Amount a = left.amount();
    Amount b = right.amount();
    Optional<Recognition> known = assumptions.recognize(left, right);
    if (known.isPresent()) {
      return taking(
          known.get(),
          () ->
              combine(
                  left.with(known.get().left().amount()),
                  right.with(known.get().right().amount()),
                  operation,
                  whole));
    }
    boolean onLeft = b.literals().isEmpty() && !a.literals().isEmpty();
    SourceAmount exact = onLeft ? right : left;
    Optional<Finding> rounded =
        latitude.infers()
            ? RoundedFactors.of(onLeft ? left : right, exact.amount(), exact.described())
            : Optional.empty();
    if (rounded.isPresent()) {
      add(rounded.get());
      return Objects.requireNonNull(
          Addition.combine(onLeft ? Amount.COUNT : a, onLeft ? b : Amount.COUNT, operation));
    }
    Amount assumed = assumptions.sum(a, b, operation, whole);
    if (assumed != null) {
      boolean absolute =
          requirements.acceptsAssumed(left, Requirements.NEEDS_KELVIN, false)
              && requirements.acceptsAssumed(right, Requirements.NEEDS_KELVIN, false);
      return absolute ? assumed : Plain.REPORTED;
    }
    Recognition certain = assumptions.certain(left, right);
    Finding finding =
        Mismatches.ofTerms(
            left.with(certain.left().amount()),
            right.with(certain.right().amount()),
            operation,
            latitude.infers());
    add(finding.at(whole).adding(certain.remark()).doubtedIf(assumptions.isInDoubt(a, b)));
    return goOnWith(a, b);
  }

  private static @Nullable Amount combineAlternatives(Amount a, Amount b, Operation operation) {
    return Stream.concat(
            Alternative.of(a).stream().map(other -> Addition.combine(other, b, operation)),
            Alternative.of(b).stream().map(other -> Addition.combine(a, other, operation)))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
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
    return operand != null ? requirements.require(operand, target) : value == Plain.NOTHING;
  }

  /** Checks a result that declares no unit, for the faults that need none to be seen. */
  public void inspect(UnitValue value, Position position) {
    if (value instanceof Components components) {
      components.byName().values().forEach(component -> inspect(component, position));
    } else if (value instanceof ArrayValue elements) {
      elements.contents().forEach(element -> inspect(element, position));
    } else if (value instanceof Conflict conflict && conflict.cause() != Cause.MIXED) {
      number(value, position);
    } else if (value instanceof Amount amount) {
      requirements.inspect(new SourceAmount(amount, position));
    }
  }
}
