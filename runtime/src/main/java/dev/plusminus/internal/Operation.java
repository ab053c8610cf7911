package dev.plusminus.internal;

import dev.plusminus.unit.Alignment;
import dev.plusminus.unit.Cycles;
import dev.plusminus.unit.Gauges;
import dev.plusminus.unit.UnitOfMeasure;
import org.jspecify.annotations.Nullable;

/** The four operations of arithmetic on measured values. */
public enum Operation {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE;

  private static final int REMEMBERED = 61;

  /** Recent unit algebra, which costs far more than the arithmetic. A race only repeats it. */
  @SuppressWarnings("ImmutableEnumChecker")
  private final @Nullable Known[] recent = new Known[REMEMBERED];

  private record Known(UnitOfMeasure left, UnitOfMeasure right, Alignment units) {}

  /** Reads its operands through the bridge, since an Estimate of each would double the garbage. */
  public <M> M apply(M left, M right, Bridge<M, ?, ?> values) {
    UnitOfMeasure leftUnit = values.unit(left);
    UnitOfMeasure rightUnit = values.unit(right);
    Alignment units = units(operand(left, right, values), operand(right, left, values));
    double a = units.left().apply(values.value(left));
    double b = units.right().apply(values.value(right));
    double da = units.left().factor();
    double db = units.right().factor();
    double value;
    if (this == MULTIPLY) {
      value = a * b;
      da *= b;
      db *= a;
    } else if (this == DIVIDE) {
      value = a / b;
      da /= b;
      db *= -value / b;
    } else {
      if ((leftUnit == null) != (rightUnit == null)) {
        requireComparable(values.estimate(left), values.estimate(right));
      }
      value = this == ADD ? a + b : a - b;
      db = this == ADD ? db : -db;
    }
    Deviation first = values.deviation(left);
    Deviation second = values.deviation(right);
    Deviation deviation = Deviation.combine(first, da, second, db);
    if (this == MULTIPLY
        && a == 0
        && b == 0
        && first.uncertainty() > 0
        && second.uncertainty() > 0) {
      deviation =
          deviation.withCaution(ElementaryFunction.vanishingSlope("a product of two zeros"));
    }
    if (leftUnit != null && rightUnit != null && leftUnit.isGauge() != rightUnit.isGauge()) {
      deviation = besideGauge(deviation, values.estimate(left), values.estimate(right));
    }
    boolean bare = leftUnit == null && rightUnit == null;
    return values.measured(value, bare ? null : units.unit(), deviation, null);
  }

  private Deviation besideGauge(Deviation deviation, Estimate left, Estimate right) {
    boolean onLeft = left.unitOrOne().isGauge();
    Estimate plain = onLeft ? right : left;
    String caution =
        this == ADD || (this == SUBTRACT && onLeft)
            ? Gauges.cautionOnSum(
                (onLeft ? left : right).unitOrOne(), plain.unitOrOne(), plain.value(), this == ADD)
            : null;
    return caution == null ? deviation : deviation.withCaution(caution);
  }

  /** The unit of one operand. If the other is an exact 2π, it has turned cycles into radians. */
  private <M> UnitOfMeasure operand(M one, M other, Bridge<M, ?, ?> values) {
    UnitOfMeasure unit = UnitArguments.orOne(values.unit(one));
    if (this != MULTIPLY || !UnitArguments.orOne(values.unit(other)).isOne()) {
      return unit;
    }
    return Cycles.areSpentBy(unit, values.value(other))
            && values.deviation(other).uncertainty() == 0
        ? Cycles.spent(unit)
        : unit;
  }

  /** Is a bare 1 beside 30° a degree or a radian? Only its author knows. */
  static void requireComparable(Estimate left, Estimate right) {
    Estimate number = left.unit() == null ? left : right;
    UnitOfMeasure unit = (left.unit() == null ? right : left).unitOrOne();
    if (number.unit() == null && unit.scale() != 1 && unit.isDimensionless() && !isRatio(unit)) {
      throw new IllegalArgumentException(
          number + " has no unit, and cannot be summed with an angle in " + unit + "; give it one");
    }
  }

  @SuppressWarnings("ReferenceEquality") // Equal units may be spelt differently.
  private Alignment units(UnitOfMeasure left, UnitOfMeasure right) {
    int slot = Math.floorMod(left.hashCode() * 31 + right.hashCode(), REMEMBERED);
    Known known = recent[slot];
    if (known != null && known.left == left && known.right == right) {
      return known.units;
    }
    Alignment units =
        this == ADD
            ? left.plus(right)
            : this == SUBTRACT ? left.minus(right) : product(left, right);
    recent[slot] = new Known(left, right, units);
    return units;
  }

  /** Keeps scales out of the unit where they would hide in it, as in m/cm or %·V. */
  private Alignment product(UnitOfMeasure left, UnitOfMeasure right) {
    UnitOfMeasure a = left;
    UnitOfMeasure b = right;
    if (Cycles.isCount(left) && !isRatio(right) && right.cycleExponent() == 0) {
      a = UnitOfMeasure.ONE;
    } else if (Cycles.isCount(right) && !isRatio(left) && left.cycleExponent() == 0) {
      b = UnitOfMeasure.ONE;
    } else if (this == MULTIPLY && isFractionOf(right, left)) {
      b = UnitOfMeasure.ONE;
    } else if (this == MULTIPLY && isFractionOf(left, right)) {
      a = UnitOfMeasure.ONE;
    } else if (differInScaleAlone(left, right)) {
      b = right.expressedIn(left);
    }
    UnitOfMeasure unit = this == MULTIPLY ? a.multiply(b) : a.divide(b);
    // Scaling by a pure number keeps the unit as it was written.
    boolean scaled = b.isOne() || (a.isOne() && this == MULTIPLY);
    if (!scaled) {
      boolean spent = this == MULTIPLY && (Cycles.spends(left) || Cycles.spends(right));
      unit = spent && unit.cycleExponent() > 0 ? Cycles.spent(unit) : Cycles.simplest(unit);
    }
    return new Alignment(unit, left.conversionTo(a), right.conversionTo(b));
  }

  /** Whether this is a unit such as % or ppm, which the other does not cancel as V/% does. */
  private static boolean isFractionOf(UnitOfMeasure fraction, UnitOfMeasure other) {
    return isRatio(fraction)
        && fraction.scale() < 1
        && !other.isOne()
        && fraction.multiply(other).exponentOf(fraction).doubleValue() > 0;
  }

  private static boolean differInScaleAlone(UnitOfMeasure left, UnitOfMeasure right) {
    return left.hasDimensionOf(right)
        && left.scale() != right.scale()
        && left.angleExponent() == right.angleExponent()
        && left.cycleExponent() == right.cycleExponent()
        && !(left.isOne() || right.isOne() || left.hasOffset() || right.hasOffset())
        && right.isConvertibleTo(left.asDifference());
  }

  static boolean isRatio(UnitOfMeasure unit) {
    return unit.isDimensionless() && unit.angleExponent() == 0 && unit.cycleExponent() == 0;
  }
}
