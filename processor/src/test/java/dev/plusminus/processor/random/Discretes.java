package dev.plusminus.processor.random;

import static dev.plusminus.processor.random.Kind.BOOLEAN;
import static dev.plusminus.processor.random.Kind.INT;
import static dev.plusminus.processor.random.Kind.READING;

/** Conditions, counters and readings. Whole numbers stay small, so that none overflows. */
record Discretes(Site site) {
  Code of(Kind kind) {
    return switch (kind) {
      case BOOLEAN -> condition();
      case INT -> counter();
      default -> reading(kind);
    };
  }

  private Code condition() {
    Dice dice = site.dice;
    if (dice.percent(50)) {
      return Code.of(
          "(#0 #1 #2)",
          "(#0.value() #1 #2.value())",
          site.real(),
          dice.oneOf("<", ">", "<=", ">=", "<", ">", "!=", "=="),
          site.number());
    }
    return dice.either(
        () ->
            Code.same(
                "(#0 #1 #2)", site.operand(INT), dice.oneOf("<", "==", ">="), site.operand(INT)),
        () ->
            Code.same(
                "(#0 #1 #2)", site.operand(BOOLEAN), dice.oneOf("&&", "||"), site.operand(BOOLEAN)),
        () ->
            Code.same(
                "(#0 #1 #2)",
                site.operand(BOOLEAN),
                dice.oneOf("&&", "||", "&", "^"),
                site.operand(BOOLEAN)),
        () -> Code.same("(!#0)", site.operand(BOOLEAN)),
        () -> Code.of("Double.isFinite(#0)", "Double.isFinite(#0.value())", site.real()),
        () -> site.helpers.call(site, BOOLEAN).orElseGet(() -> site.assignment(BOOLEAN)));
  }

  private Code counter() {
    Dice dice = site.dice;
    Code tick = Code.same("#0()", Members.use("tick"));
    return dice.either(
        () ->
            Code.same(
                "((#0 #1 #2) % 7)",
                site.operand(INT), dice.oneOf("+", "-", "*", "^"), site.operand(INT)),
        () -> Code.same("(#0 #1)", site.operand(INT), dice.oneOf("/ 2", ">> 1", "& 3", "% 2")),
        () -> Code.of("((int) #0 % 5)", "((int) #0.value() % 5)", site.real()),
        () ->
            Code.of(
                "((int) (Math.round(#0) % 4))",
                "((int) (Math.round(#0.value()) % 4))", site.real()),
        () -> Code.same("#0.length", site.operand(Kind.TABLE)),
        () -> site.conditional(INT),
        () -> tick,
        () ->
            site.scope
                .target(dice, INT)
                .map(v -> Code.same(dice.oneOf("(#0++)", "(--#0)", "(#0 += 2)"), v))
                .orElse(tick));
  }

  private Code reading(Kind kind) {
    Dice dice = site.dice;
    Code left = site.operand(kind);
    return dice.either(
        () -> whole(left, dice.oneOf("+", "-"), site.promoted(dice.oneOf(INT, READING))),
        () -> whole(left, "*", Leaves.literal(dice.oneOf("2", "3"))),
        () -> whole(left, "-", site.operand(kind)));
  }

  private static Code whole(Code left, String operator, Code right) {
    return Code.of("(#0 #1 #2)", "op(#0, '#1', #2)", left, operator, right);
  }
}
