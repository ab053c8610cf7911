package dev.plusminus.processor.units.arithmetic;

import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.units.value.Alternative;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Reading;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.LiteralKind;
import dev.plusminus.processor.units.value.Offsets;
import dev.plusminus.processor.units.value.ResultUnits;
import dev.plusminus.processor.units.value.RightFactors;
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.processor.units.value.SourceAmount;
import dev.plusminus.processor.units.value.Undeclared;
import dev.plusminus.unit.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds, subtracts and matches amounts, which needs them to be in one unit. */
public final class Addition {
  public enum Operation {
    ADD,
    SUBTRACT,
    /** The two are compared, or either may be the result. */
    ALIKE
  }

  /** No offset between two scales is smaller. */
  private static final double OFFSET_SIZE = 10;

  private Addition() {}

  /** The result, or null if the units do not fit. */
  public static @Nullable Amount combine(Amount left, Amount right, Operation operation) {
    return combine(left, right, operation, false);
  }

  /**
   * The result, or null if the units do not fit.
   *
   * @param forgiveTwoPi whether to take cycles for radians
   */
  public static @Nullable Amount combine(
      Amount left, Amount right, Operation operation, boolean forgiveTwoPi) {
    if (left.isBare() && right.isBare()) {
      return bothBare(left, right, operation);
    }
    if (left.isBare() || right.isBare()) {
      Amount result = oneBare(left, right, operation);
      Double origin = right.isBare() && operation == Operation.SUBTRACT ? right.constant() : null;
      return origin == null ? result : Alternative.fromOrigin(result, origin);
    }
    Amount a = Decibels.meeting(left, right.unit());
    Amount b = Decibels.meeting(right, left.unit());
    if (!a.unit().hasDimensionOf(b.unit())) {
      return null;
    }
    Amount result = pair(a, b, operation, forgiveTwoPi);
    if (result == null || operation == Operation.ALIKE || !a.unit().isTemperature()) {
      return result;
    }
    // A declared constant of 273.15 K may serve as the conversion.
    Amount shifted =
        isOffset(b)
            ? oneBare(a, bare(b), operation)
            : isOffset(a) ? oneBare(bare(a), b, operation) : null;
    if (shifted == null || shifted.unit().scale() != result.unit().scale()) {
      return result;
    }
    return result.withScalings(
        Stream.concat(result.scalings().stream(), shifted.scalings().stream()).toList());
  }

  /** Whether a temperature is on a scale with an offset, as declared or as converted. */
  private static boolean isReading(Amount amount) {
    return amount.unit().hasOffset()
        || amount.scalings().stream().noneMatch(s -> s.isUnbiased() && !s.weak());
  }

  private static boolean isOffset(Amount amount) {
    Double constant = amount.constant();
    return constant != null && Offsets.isWellKnown(constant);
  }

  private static Amount bare(Amount constant) {
    return Amount.COUNT.withConstant(constant.constant());
  }

  private static Amount bothBare(Amount left, Amount right, Operation operation) {
    Double a = left.constant();
    Double b = right.constant();
    Amount result;
    if (operation == Operation.ALIKE) {
      boolean same = left.scalings().equals(right.scalings());
      boolean plain =
          same || (ResultUnits.hasPlainLiterals(left) && ResultUnits.hasPlainLiterals(right));
      result =
          same
              ? left.withConstant(Objects.equals(a, b) ? a : null)
              : Amount.COUNT.with(Trait.DOUBTFUL, !plain);
    } else if (a != null && b != null) {
      result =
          operation == Operation.ADD
              ? Amount.literal(a + b)
              : Amount.literal(a - b).with(Trait.DIFFERENCE);
    } else {
      result = Amount.COUNT;
    }
    if (result.constant() == null) {
      // A choice among coefficients is a coefficient.
      boolean measured =
          LiteralKind.of(left) == LiteralKind.COEFFICIENT
              || LiteralKind.of(right) == LiteralKind.COEFFICIENT;
      result = measured ? result.withLiterals(Map.of(Double.NaN, 1.0)) : result;
    }
    return result
        .inheriting(left)
        .inheriting(right)
        .withUndeclared((left.undeclared().isEmpty() ? right : left).undeclared());
  }

  /** A bare number takes the unit that it meets. */
  private static Amount oneBare(Amount left, Amount right, Operation operation) {
    Amount bare = left.isBare() ? left : right;
    Amount other = solveStart(bare, left.isBare() ? right : left).withConstant(null);
    boolean subtracts = operation == Operation.SUBTRACT;
    other = subtracts && left.isBare() ? other.negate() : other;
    if (operation == Operation.ALIKE || startsSum(bare, other, subtracts)) {
      return other;
    }
    other =
        other
            .with(Trait.GAS_RATIO, false)
            .with(Trait.PRODUCT, false)
            .with(Trait.RECIPROCAL, false)
            .with(Trait.SHIFTED, other.is(Trait.SHIFTED) || !bare.isZero())
            .with(
                Trait.CURVE,
                other.is(Trait.CURVE)
                    || other.unit().isOne()
                    || (!other.isAffine() && LiteralKind.of(bare) == LiteralKind.COEFFICIENT));
    Double origin = bare.constant();
    if (Objects.equals(origin, 1.0)
        && other.unit().isOne()
        && LiteralKind.of(other) == LiteralKind.COEFFICIENT) {
      // What is added to 1 is a pure number, whatever its coefficients.
      other = other.withLiterals(Map.of());
    }
    if (other.unit().isTemperature()
        && isReading(other)
        && (origin == null || (origin != 0 && !Offsets.isWellKnown(origin)))) {
      other = other.with(Trait.OWN_ORIGIN);
    } else if (!other.isInformed() && origin != null && Math.abs(origin) >= OFFSET_SIZE) {
      // What is undeclared may be a reading that this converts.
      other = other.with(Trait.OWN_ORIGIN);
    }
    boolean added = !subtracts || left.isBare();
    Double shift = (added ? bare : bare.negate()).constant();
    Reading reading = other.reading();
    if (reading != null) {
      return shiftProduct(other, reading, shift);
    }
    return other.isAffine() ? Offsets.shift(other, shift, added) : other;
  }

  /** {@code 1 + t / 273.15} is {@code (t + 273.15) / 273.15}, which counts from absolute zero. */
  private static Amount shiftProduct(Amount product, Reading reading, @Nullable Double shift) {
    return shift != null
            && Scaling.isSameFactor(shift / reading.coefficient(), reading.scale().offset())
        ? product.withUnit(Offsets.withoutDegrees(product.unit())).withReading(null)
        : product.withReading(reading.withCoefficient(Double.NaN));
  }

  /** Zero starts a sum of readings or of differences, but before anything else it may be 0 °C. */
  private static boolean startsSum(Amount bare, Amount other, boolean subtracts) {
    return bare.isZero()
        && (other.is(Trait.DIFFERENCE)
            || other.unit().isLevel()
            || (!subtracts && hasWeight(other)));
  }

  /** In {@code x + a / x}, where x starts as a literal, x can only be in the root of a's unit. */
  private static Amount solveStart(Amount bare, Amount other) {
    if (bare.undeclared().size() != 1
        || !bare.undeclared().keySet().equals(other.undeclared().keySet())) {
      return other;
    }
    Undeclared name = bare.undeclared().keySet().iterator().next();
    double own = bare.undeclared().getOrDefault(name, 0.0);
    double others = other.undeclared().getOrDefault(name, 0.0);
    if (!name.isStart() || own == others) {
      return other;
    }
    SourceAmount known = new SourceAmount(other.withUndeclared(Map.of()), Position.NONE);
    return Rational.near(own / (own - others))
        .map(power -> Multiplication.power(known, power))
        .orElse(other);
  }

  private static @Nullable Amount pair(
      Amount a, Amount b, Operation operation, boolean forgiveTwoPi) {
    RightFactors exact = RightFactors.between(b.unit(), a.unit());
    RightFactors fit = forgiveTwoPi ? exact.lenient() : exact;
    boolean weighted = a.is(Trait.WEIGHTED) || b.is(Trait.WEIGHTED);
    List<Scaling> inLeftUnit = new ArrayList<>();
    List<Scaling> inRightUnit = new ArrayList<>();
    for (Scaling x : a.scalings()) {
      for (Scaling y : b.scalings()) {
        if (fit.match(y.factor() / x.factor()) != 0) {
          for (Scaling sum : sum(x, y, operation, weighted)) {
            Scaling both =
                sum.withLeftover(
                    Scaling.isSameFactor(x.leftover(), y.leftover()) ? x.leftover() : 1);
            inLeftUnit.add(both);
            inRightUnit.add(both.withFactor(y.factor()));
          }
        }
      }
    }
    if (inLeftUnit.isEmpty()) {
      return null;
    }
    boolean takeRight = rank(b, inRightUnit) > rank(a, inLeftUnit);
    Amount result = takeRight ? b.withScalings(inRightUnit) : a.withScalings(inLeftUnit);
    for (Trait trait : List.of(Trait.LOG10, Trait.LN)) {
      result = result.with(trait, a.is(trait) && b.is(trait));
    }
    if (operation == Operation.SUBTRACT && offsetsCancel(a.reading(), b.reading())) {
      result = result.withReading(null);
    }
    Reading reading = result.reading();
    if (reading != null) {
      boolean mixed = isAbsolutePower(takeRight ? a : b, reading);
      result = result.withReading(reading.withExponent(mixed ? Double.NaN : reading.exponent()));
    }
    if (operation != Operation.ALIKE || !isSingle(a) || !isSingle(b)) {
      result = GasLaws.summed(result);
    }
    boolean difference =
        (a.is(Trait.DIFFERENCE) && b.is(Trait.DIFFERENCE))
            || (operation == Operation.SUBTRACT && hasWeight(a) && hasWeight(b));
    // The other term may be the ambient pressure, or else a drop or a head.
    boolean pressures = operation != Operation.ALIKE && a.unit().measures("Pressure");
    boolean same = operation == Operation.ALIKE && Objects.equals(a.constant(), b.constant());
    return result
        .withConstant(same ? a.constant() : null)
        .withAlternatives(Alternative.common(a, b))
        // A term with no coefficient pins the unit of the whole sum.
        .withLiterals((isFreer(a, b) ? b : a).literals())
        .inheriting(a)
        .inheriting(b)
        .with(Trait.PRUNED, a.is(Trait.PRUNED) && b.is(Trait.PRUNED))
        .with(
            Trait.TURNED,
            RightFactors.mayBeTurned(takeRight ? b : a)
                && exact.withoutTwoPi() == 0
                && !hasTwoPi(result))
        .with(
            Trait.OWN_ORIGIN,
            a.is(Trait.OWN_ORIGIN)
                || b.is(Trait.OWN_ORIGIN)
                || (operation == Operation.ADD && (isOwnOrigin(a, b) || isOwnOrigin(b, a))))
        .with(
            Trait.SHIFTED,
            a.is(Trait.SHIFTED)
                || b.is(Trait.SHIFTED)
                || (pressures
                    && !(operation == Operation.ADD && a.unit().isGauge() && b.unit().isGauge())))
        .with(
            Trait.DOUBTFUL,
            a.is(Trait.DOUBTFUL)
                || b.is(Trait.DOUBTFUL)
                || (pressures && (a.unit().isGauge() || b.unit().isGauge())))
        .with(Trait.PRODUCT, false)
        .with(Trait.RECIPROCAL, false)
        .with(Trait.DIFFERENCE, difference)
        .with(Trait.WEIGHTED, weighted && hasWeight(result));
  }

  private static boolean isOwnOrigin(Amount constant, Amount reading) {
    Double value = constant.constant();
    return value != null
        && !Offsets.isWellKnown(value)
        && reading.unit().isTemperature()
        && reading.unit().hasOffset();
  }

  private static boolean isFreer(Amount term, Amount other) {
    return !other.hasUnknownPart()
        && (term.hasUnknownPart() || LiteralKind.of(term).compareTo(LiteralKind.of(other)) > 0);
  }

  private static boolean isSingle(Amount amount) {
    Reading reading = amount.reading();
    return reading != null
        ? !reading.summed()
        : amount.is(Trait.GAS_LAW) || amount.is(Trait.GAS_RATIO);
  }

  /** Whether a power of a reading meets the same power of K, so that no root can undo it. */
  private static boolean isAbsolutePower(Amount other, Reading reading) {
    return other.reading() == null
        && reading.exponent() != 1
        && other.unit().exponentOf(Offsets.KELVIN).doubleValue() == reading.exponent();
  }

  private static boolean hasTwoPi(Amount amount) {
    return RightFactors.mayBeTurned(amount.with(Trait.TURNED, false));
  }

  private static List<Scaling> sum(Scaling x, Scaling y, Operation operation, boolean weighted) {
    int literals = x.literals() + y.literals();
    boolean weak = x.weak() || y.weak();
    if (operation == Operation.ALIKE) {
      return Scaling.isSameBias(x.bias(), y.bias())
          ? List.of(
              new Scaling(
                  x.factor(), x.weight(), x.bias(), Math.max(x.literals(), y.literals()), weak))
          : List.of();
    }
    Scaling term = operation == Operation.ADD ? y : y.negate();
    Scaling sum =
        new Scaling(
            x.factor(),
            x.weight() + term.weight(),
            x.bias() + term.bias(),
            Math.max(x.literals(), y.literals()),
            weak);
    if (!weighted
        || x.isWeightless()
        || y.isWeightless()
        || !Scaling.isSameBias(x.bias() / x.weight(), y.bias() / y.weight())) {
      return List.of(sum);
    }
    // With unknown weights, readings on one scale sum to a reading, or may cancel.
    Scaling reading = new Scaling(x.factor(), 1, x.bias() / x.weight(), literals, weak);
    return x.weight() * term.weight() > 0
        ? List.of(sum.normalized())
        : List.of(new Scaling(x.factor(), 0, 0, literals, weak), reading);
  }

  /** How well an operand describes the result. */
  private static int rank(Amount operand, List<Scaling> fitting) {
    return (operand.undeclared().isEmpty() ? 8 : 0)
        + (operand.reading() != null ? 4 : 0)
        + (fitting.stream().anyMatch(s -> s.factor() == 1) ? 2 : 0)
        + (operand.unit().hasOffset() ? 1 : 0);
  }

  private static boolean hasWeight(Amount amount) {
    return amount.scalings().stream().anyMatch(s -> !s.isWeightless());
  }

  /** They do in {@code c * t2 - c * t1}, and in a sum of squares less the square of a sum. */
  private static boolean offsetsCancel(@Nullable Reading a, @Nullable Reading b) {
    return a != null
        && b != null
        && a.exponent() == b.exponent()
        && (a.exponent() == 1 || (a.exponent() == 2 && (a.summed() || b.summed())));
  }
}
