package dev.plusminus.processor.random;

import java.util.Optional;

/** Expressions that have no subexpression of their own choosing: variables, literals and fields. */
final class Leaves {
  private Leaves() {}

  static Code of(Kind kind, Dice dice, Scope scope) {
    Optional<Code> variable = scope.read(dice, kind);
    if (dice.percent(kind.isScalar() ? 72 : 90) && variable.isPresent()) {
      return variable.get();
    }
    return switch (kind) {
      case DOUBLE -> real(dice, scope);
      case FLOAT ->
          dice.percent(50)
              ? literal(dice.oneOf("0.1f", "1.5f", "2f", "(-0.7f)"))
              : Code.of("((float) #0)", "narrow(#0)", of(Kind.DOUBLE, dice, scope));
      case BOX -> Code.of("Double.valueOf(#0)", "#0", of(Kind.DOUBLE, dice, scope));
      case FLOAT_BOX -> Code.of("Float.valueOf(#0)", "#0", of(Kind.FLOAT, dice, scope));
      case READING -> literal(dice.oneOf("3", "5"));
      case LONG_READING -> literal(dice.oneOf("3L", "5L"));
      case INT -> Code.same(dice.oneOf("0", "1", "2", "3", "7", "(-1)"));
      case BOOLEAN -> Code.of("(#0 > 0.4)", "(#0.value() > 0.4)", of(Kind.DOUBLE, dice, scope));
      case ARRAY -> three("new double[]", Kind.DOUBLE, dice, scope);
      case FLOATS -> three("new float[]", Kind.FLOAT, dice, scope);
      case TABLE ->
          dice.either(
              () -> Members.use("TABLE"),
              () -> Members.use("COEFFICIENTS"),
              () -> of(Kind.ARRAY, dice, scope),
              () -> of(Kind.ARRAY, dice, scope));
      case MATRIX ->
          Code.of(
              "(new double[][] {#0, #1})",
              "(new Dual[][] {#0, #1})",
              of(Kind.ARRAY, dice, scope),
              of(Kind.ARRAY, dice, scope));
      case PAIR ->
          Code.same(
              "new #0(#1, #2)",
              kind.type(),
              of(Kind.DOUBLE, dice, scope),
              of(Kind.DOUBLE, dice, scope));
      case STATE ->
          Code.same(
              "new #0(#1, #2, #3)",
              kind.type(),
              of(Kind.PAIR, dice, scope),
              of(Kind.FLOAT, dice, scope),
              of(Kind.ARRAY, dice, scope));
      case PAIRS ->
          Code.same(
              "(new #0 {#1, #2})",
              kind.type(),
              of(Kind.PAIR, dice, scope),
              of(Kind.PAIR, dice, scope));
      case SUM, VOID -> throw new IllegalArgumentException("no expression is of kind " + kind);
    };
  }

  static Code literal(String text) {
    return Code.of(text, "exact(" + text + ")");
  }

  private static Code real(Dice dice, Scope scope) {
    Optional<Code> element =
        scope.read(dice, Kind.ARRAY).map(a -> Code.same("#0[#1]", a, dice.child().below(3)));
    Optional<Code> component =
        scope.read(dice, Kind.PAIR).map(p -> Code.same("#0.#1()", p, dice.child().oneOf("a", "b")));
    Code literal =
        literal(
            dice.oneOf(
                "0.5",
                "2.0",
                "1.0",
                "0.0",
                "0.3",
                "1.25",
                "(-1.5)",
                "1e-3",
                "3.",
                "Math.PI",
                "(-1.0)",
                "(1.0 / 3)"));
    return switch (dice.below(10)) {
      case 0, 1, 2 -> element.orElse(literal);
      case 3 -> component.orElse(literal);
      case 4 -> field(dice.oneOf("K", "G", "SCALE"), Members.OWNER, scope);
      case 5, 6 ->
          scope.frame().isStatic()
              ? literal
              : dice.either(
                  () -> field(dice.oneOf("gain", "zero", "offset", "bias"), "this", scope),
                  () -> Code.same("#0()", Members.use(dice.oneOf("getGain", "getBias"))));
      default -> literal;
    };
  }

  private static Code field(String name, String owner, Scope scope) {
    return Code.of(scope.has(name) ? owner + ".#0" : "#0", "#0", Members.use(name));
  }

  private static Code three(String creation, Kind element, Dice dice, Scope scope) {
    return Code.of(
        "(" + creation + " {#0, #1, #2})",
        "(new Dual[] {#0, #1, #2})",
        of(element, dice, scope),
        of(element, dice, scope),
        of(element, dice, scope));
  }
}
