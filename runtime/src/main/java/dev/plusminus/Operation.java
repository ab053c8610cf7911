package dev.plusminus;

import static dev.plusminus.unit.Conversion.IDENTITY;

import dev.plusminus.internal.Deviation;
import dev.plusminus.unit.Sum;
import dev.plusminus.unit.UnitOfMeasure;
import javax.measure.Quantity;
import org.jspecify.annotations.Nullable;

/** The four operations of arithmetic on measured values. */
enum Operation {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE;

  private static final int REMEMBERED = 61;

  /** Recent unit algebra, which costs far more than the arithmetic. A race only repeats it. */
  @SuppressWarnings("ImmutableEnumChecker")
  private final @Nullable Known[] recent = new Known[REMEMBERED];

  private record Known(UnitOfMeasure left, UnitOfMeasure right, Sum units) {}

  <Q extends Quantity<Q>> Measured<Q> apply(Measured<?> left, Measured<?> right) {
    Sum units = units(left.unitOfMeasure(), right.unitOfMeasure());
    boolean bare = left.declaredUnit() == null && right.declaredUnit() == null;
    double a = units.left().apply(left.value());
    double b = units.right().apply(right.value());
    double value =
        switch (this) {
          case ADD -> a + b;
          case SUBTRACT -> a - b;
          case MULTIPLY -> a * b;
          case DIVIDE -> a / b;
        };
    double da =
        switch (this) {
          case ADD, SUBTRACT -> units.left().factor();
          case MULTIPLY -> b;
          case DIVIDE -> 1 / b;
        };
    double db =
        switch (this) {
          case ADD -> units.right().factor();
          case SUBTRACT -> -units.right().factor();
          case MULTIPLY -> a;
          case DIVIDE -> -value / b;
        };
    Deviation deviation = Deviation.combine(left.deviation(), da, right.deviation(), db);
    return new Measured<>(value, bare ? null : units.unit(), deviation, null, false);
  }

  @SuppressWarnings("ReferenceEquality") // Equal units may be spelt differently.
  private Sum units(UnitOfMeasure left, UnitOfMeasure right) {
    int slot = Math.floorMod(left.hashCode() * 31 + right.hashCode(), REMEMBERED);
    Known known = recent[slot];
    if (known != null && known.left == left && known.right == right) {
      return known.units;
    }
    Sum units =
        switch (this) {
          case ADD -> left.plus(right);
          case SUBTRACT -> left.minus(right);
          case MULTIPLY -> product(left.multiply(right), left, right);
          case DIVIDE -> product(left.divide(right), left, right);
        };
    recent[slot] = new Known(left, right, units);
    return units;
  }

  /** Scaling by a pure number keeps the unit as it was written. */
  private Sum product(UnitOfMeasure unit, UnitOfMeasure left, UnitOfMeasure right) {
    boolean scaled = right.isOne() || (left.isOne() && this == MULTIPLY);
    return new Sum(scaled ? unit : unit.simplest(), IDENTITY, IDENTITY);
  }
}
