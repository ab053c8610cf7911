package dev.plusminus.processor.random;

import dev.plusminus.processor.random.Dice.Cut;
import java.util.ArrayList;
import java.util.List;

/** One expression being made: its dice, its scope, and how much deeper it may go. */
final class Site {
  final Dice dice;
  final Scope scope;
  final Helpers helpers;
  final int depth;
  private final Kind kind;
  private final List<Code> alike = new ArrayList<>();

  Site(Dice dice, Scope scope, Helpers helpers, int depth) {
    this(dice, scope, helpers, depth, Kind.VOID);
  }

  private Site(Dice dice, Scope scope, Helpers helpers, int depth, Kind kind) {
    this.dice = dice;
    this.scope = scope;
    this.helpers = helpers;
    this.depth = depth;
    this.kind = kind;
  }

  /** The same place with other variables in sight. */
  Site in(Scope other) {
    return new Site(dice, other, helpers, depth);
  }

  /** A subexpression of exactly this type, in parentheses if it needs them as an operand. */
  Code operand(Kind wanted) {
    Code code = new Site(dice.child(), scope, helpers, depth - 1, wanted).make();
    if (wanted == kind) {
      alike.add(code);
    }
    return code;
  }

  /** A subexpression that stands alone, as an argument or an initializer does. */
  Code whole(Kind wanted) {
    return operand(wanted).bare();
  }

  Code real() {
    return operand(Kind.DOUBLE);
  }

  /** An operand of any numeric type, which Java widens to double. */
  Code number() {
    return promoted(
        dice.percent(80)
            ? Kind.DOUBLE
            : dice.oneOf(Kind.FLOAT, Kind.BOX, Kind.INT, Kind.READING, Kind.LONG_READING));
  }

  /** An operand that is a dual number in the twin, even if it is an int. */
  Code promoted(Kind wanted) {
    Code code = operand(wanted);
    return wanted == Kind.INT ? Code.of("#0", "exact(#0)", code) : code;
  }

  private Code make() {
    Cut cut = dice.cut();
    Dice leafDice = dice.child();
    if (cut == Cut.DROP || depth <= 0 || dice.percent(kind.isScalar() ? 20 : 50)) {
      return Leaves.of(kind, leafDice, scope);
    }
    Code code =
        switch (kind) {
          case DOUBLE, FLOAT, BOX, FLOAT_BOX -> new Reals(this).of(kind);
          case READING, LONG_READING, INT, BOOLEAN -> new Discretes(this).of(kind);
          default -> new Aggregates(this).of(kind);
        };
    if (cut == Cut.NONE || alike.isEmpty()) {
      return code;
    }
    return alike.get(cut == Cut.FIRST ? 0 : alike.size() - 1);
  }

  /** A conditional expression with both branches of one kind. */
  Code conditional(Kind branches) {
    return Code.same("(#0 ? #1 : #2)", operand(Kind.BOOLEAN), operand(branches), operand(branches));
  }

  /** An assignment to a variable, as an expression, or just its value if there is no variable. */
  Code assignment(Kind wanted) {
    Code value = operand(wanted);
    return scope.target(dice, wanted).map(v -> Code.same("(#0 = #1)", v, value)).orElse(value);
  }

  /** An index that is always within an array of this length. */
  Code index(int length) {
    return dice.percent(55)
        ? Code.same("#0", dice.below(length))
        : Code.same("Math.floorMod(#0, #1)", whole(Kind.INT), length);
  }
}
