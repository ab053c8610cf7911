package dev.plusminus.processor.optimize;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is known of a value. Two expressions with the same instance give the same value. */
final class ValueNumber {
  /** Its boxed primitive, where that is known at compile time. */
  final @Nullable Object known;

  /** A short constant expression that can stand for it anywhere. */
  final @Nullable Expr spelling;

  /** Whether it is a double that is neither below zero nor minus zero. */
  final boolean unsigned;

  /** Some variables that hold it or once did, oldest first. */
  final List<Var> holders = new ArrayList<>(1);

  ValueNumber(@Nullable Object known, @Nullable Expr spelling, boolean unsigned) {
    this.known = known;
    this.spelling = spelling;
    this.unsigned = unsigned || (known instanceof Double number && number.compareTo(0.0) >= 0);
  }

  static ValueNumber unknown() {
    return new ValueNumber(null, null, false);
  }

  /** An object that equals that of another value only if the two are the same. */
  Object identity() {
    return known == null ? this : known;
  }
}
