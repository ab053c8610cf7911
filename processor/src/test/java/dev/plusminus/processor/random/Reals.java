package dev.plusminus.processor.random;

import static dev.plusminus.processor.random.Kind.ARRAY;
import static dev.plusminus.processor.random.Kind.BOOLEAN;
import static dev.plusminus.processor.random.Kind.BOX;
import static dev.plusminus.processor.random.Kind.DOUBLE;
import static dev.plusminus.processor.random.Kind.FLOAT;
import static dev.plusminus.processor.random.Kind.FLOATS;
import static dev.plusminus.processor.random.Kind.FLOAT_BOX;
import static dev.plusminus.processor.random.Kind.INT;
import static dev.plusminus.processor.random.Kind.LONG_READING;
import static dev.plusminus.processor.random.Kind.PAIR;
import static dev.plusminus.processor.random.Kind.READING;
import static dev.plusminus.processor.random.Kind.STATE;
import static dev.plusminus.processor.random.Kind.TABLE;

import dev.plusminus.processor.random.Scope.Variable;

/** Expressions of the floating-point types. Most operands are kept within a function's domain. */
record Reals(Site site) {
  private Dice dice() {
    return site.dice;
  }

  Code of(Kind kind) {
    return switch (kind) {
      case DOUBLE -> real();
      case FLOAT -> single();
      default ->
          dice()
              .either(
                  () -> site.conditional(kind),
                  () ->
                      Code.of(
                          "((#0) #1)",
                          "#1",
                          kind.type(),
                          site.operand(kind == BOX ? DOUBLE : FLOAT)));
    };
  }

  private Code real() {
    int choice = dice().below(100);
    if (choice < 36) {
      return arithmetic();
    } else if (choice < 52) {
      return function();
    } else if (choice < 62) {
      return site.helpers.call(site, DOUBLE).orElseGet(this::arithmetic);
    } else if (choice < 74) {
      return part();
    } else if (choice < 82) {
      return Code.same("(#0)", update(DOUBLE));
    }
    return dice()
        .either(
            () -> site.conditional(DOUBLE),
            () -> Code.same("(#0 ? #1 : #2)", site.operand(BOOLEAN), site.number(), site.real()),
            () -> Code.of("(-#0)", "negate(#0)", site.real()),
            () -> Code.of("((double) #0)", "#0", site.number()),
            () -> Code.of("#0.doubleValue()", "#0", site.operand(dice().oneOf(BOX, FLOAT_BOX))),
            this::switchExpression,
            this::libraryHelper,
            this::libraryHelper,
            this::passive);
  }

  private static Code binary(Code left, String operator, Code right) {
    return Code.of("(#0 #1 #2)", "op(#0, '#1', #2)", left, operator, right);
  }

  private Code arithmetic() {
    String operator = dice().oneOf("+", "+", "-", "-", "*", "*", "*", "/", "/");
    if (operator.equals("/")) {
      return binary(site.number(), dice().percent(12) ? "%" : "/", positive());
    }
    return dice().percent(50)
        ? binary(site.real(), operator, site.number())
        : binary(site.number(), operator, site.real());
  }

  /** Seldom anything, so that infinities and NaN also turn up where they must do no harm. */
  private Code positive() {
    Code any = site.real();
    return switch (dice().below(12)) {
      case 0 -> any;
      case 1, 2, 3, 4 -> binary(call("Math.abs", any), "+", Leaves.literal("0.5"));
      case 5, 6, 7 -> binary(Leaves.literal("2"), "+", call("Math.sin", any));
      default -> call("Math.hypot", any, Leaves.literal("1"));
    };
  }

  private Code small() {
    return binary(Leaves.literal("0.9"), "*", call("Math.cos", site.real()));
  }

  private static Code call(String function, Code argument) {
    return Code.of("#0(#1)", "call(\"#0\", #1)", function, argument.bare());
  }

  private static Code call(String function, Code first, Code second) {
    return Code.of("#0(#1, #2)", "call(\"#0\", #1, #2)", function, first.bare(), second.bare());
  }

  private Code function() {
    Dice dice = dice();
    String in = dice.oneOf("Math.", "Math.", "Math.", "", "StrictMath.", "FastMath.");
    return dice.either(
        () -> call(in + dice.oneOf("sin", "cos", "atan", "tanh", "abs", "toRadians"), site.real()),
        () -> call(in + dice.oneOf("sin", "cos", "atan", "tanh"), site.number()),
        () -> call(in + dice.oneOf("sqrt", "sqrt", "cbrt", "log", "log10", "log1p"), positive()),
        () -> call(in + dice.oneOf("exp", "expm1", "sinh", "cosh", "tan", "asin", "acos"), small()),
        () -> call(in + dice.oneOf("max", "min"), site.real(), site.number()),
        () -> call(in + dice.oneOf("atan2", "hypot", "copySign"), site.real(), positive()),
        () ->
            call(
                in + "pow",
                site.real(),
                Leaves.literal(dice.oneOf("2", "3", "2.0", "4", "1", "0"))),
        () ->
            call(
                in + "pow",
                positive(),
                Leaves.literal(dice.oneOf("0.5", "1.5", "-1", "-2.5", "0.37"))),
        () ->
            dice.either(
                () -> call(in + "pow", positive(), small()),
                () -> call(in + dice.oneOf("floor", "ceil", "rint", "signum"), site.real()),
                () -> call(in + "IEEEremainder", site.real(), positive()),
                () ->
                    Code.of(
                        "Math.fma(#0, #1, #2)",
                        "fma(#0, #1, #2)",
                        site.real(),
                        site.real(),
                        site.number())));
  }

  private Code part() {
    return dice()
        .either(
            () -> Code.same("#0[#1]", site.operand(ARRAY), site.index(Kind.LENGTH)),
            () -> Code.same("#0[#1]", site.operand(TABLE), site.index(Kind.LENGTH)),
            () -> Code.same("#0.#1()", site.operand(PAIR), dice().oneOf("a", "b", "norm")));
  }

  /** An assignment or increment of a double, with no parentheses, so that it can be a statement. */
  Code update() {
    return update(BOX);
  }

  private Code update(Kind sometimes) {
    Dice dice = dice();
    Code variable =
        site.scope.target(dice, dice.percent(90) ? DOUBLE : sometimes).orElse(Code.EMPTY);
    boolean element = dice.percent(35) || variable.equals(Code.EMPTY);
    Code array = site.operand(ARRAY);
    Code index = site.index(Kind.LENGTH);
    Code target = element ? Code.same("#0[#1]", array, index) : variable;
    Code old = element ? Code.same("cell(#0, #1)", array, index) : variable;
    String operator = dice.oneOf("", "", "", "+", "+", "+", "-", "*", "/", "++", "--");
    if (operator.isEmpty()) {
      return Code.same("#0 = #1", target, site.whole(DOUBLE));
    }
    String updated = element ? "#3.update('#1', #2)" : "#0 = op(#0, '#1', #2)";
    if (operator.length() == 1) {
      Code value = operator.equals("/") ? positive() : site.number();
      return Code.of("#0 #1= #2", updated, target, operator, value.bare(), old);
    }
    Object[] parts = {target, operator.charAt(0), Leaves.literal("1"), old};
    if (dice.percent(50)) {
      return Code.of("#1#1#0", updated, parts);
    }
    return Code.of("#0#1#1", element ? "#3.postfix('#1')" : "first(#0, " + updated + ")", parts);
  }

  /** The like for a float, which a compound assignment narrows without a cast. */
  Code updateSingle() {
    String operator = dice().oneOf("+", "-", "*");
    Code value = site.operand(dice().oneOf(FLOAT, DOUBLE)).bare();
    Code element =
        Code.of(
            "#0[#1] #2= #3",
            "cell(#0, #1).updateFloat('#2', #3)",
            site.operand(FLOATS),
            site.index(Kind.LENGTH),
            operator,
            value);
    return site.scope
        .target(dice(), FLOAT)
        .filter(unused -> dice().percent(70))
        .map(v -> Code.of("#0 #1= #2", "#0 = narrow(op(#0, '#1', #2))", v, operator, value))
        .orElse(element);
  }

  private Code single() {
    Dice dice = dice();
    return dice.either(
        () ->
            Code.of(
                "((float) #0)", "narrow(#0)", site.promoted(dice.oneOf(DOUBLE, DOUBLE, READING))),
        () -> narrowed(binary(site.operand(FLOAT), dice.oneOf("+", "-", "*"), site.operand(FLOAT))),
        () ->
            narrowed(
                binary(
                    site.promoted(dice.oneOf(INT, READING, LONG_READING, FLOAT_BOX)),
                    dice.oneOf("+", "-", "*"),
                    site.operand(FLOAT))),
        () -> narrowed(binary(site.operand(FLOAT), "/", Leaves.literal(dice.oneOf("3", "0.7f")))),
        () -> call("Math." + dice.oneOf("max", "min"), site.operand(FLOAT), site.operand(FLOAT)),
        () -> call("Math.abs", site.operand(FLOAT)),
        () -> Code.same("#0[#1]", site.operand(FLOATS), site.index(Kind.LENGTH)),
        () -> Code.same("#0.weight()", site.operand(STATE)),
        () -> Code.same("(#0)", updateSingle()),
        () -> site.helpers.call(site, FLOAT).orElseGet(() -> site.conditional(FLOAT)));
  }

  private static Code narrowed(Code code) {
    return Code.of("#0", "narrow(#0)", code);
  }

  private Code switchExpression() {
    Site inside = site.in(site.scope.sealed());
    Code block =
        new Statements(inside.dice.child(), site.helpers, 0)
            .block(
                inside.scope,
                1,
                end -> Code.of("yield +#0;", "yield negate(negate(#0));", site.in(end).real()));
    return Code.same(
        "(switch (#0) { case 0, 3 -> #1; case 1 -> {\n#2\n} default -> #3; })",
        site.whole(INT),
        site.whole(DOUBLE),
        block,
        site.whole(DOUBLE));
  }

  private Code libraryHelper() {
    Code mix = Members.use("mix");
    return dice()
        .either(
            () -> Code.of("#0(#1)", "mixDouble(#1)", mix, site.whole(DOUBLE)),
            () -> Code.of("#0(#1)", "mixFloat(#1)", mix, site.whole(FLOAT)),
            () -> Code.of("#0(#1)", "mixBox(#1)", mix, site.whole(BOX)),
            () -> Code.of("#0(#1)", "mixInt(#1)", mix, site.whole(INT)),
            () -> Code.same("#0(#1)", mix, site.whole(TABLE)),
            () -> Code.same("#0(#1, #2, #3)", mix, site.number(), site.real(), site.number()),
            () -> Code.same("#0(#1, #2)", Members.use("horner"), site.whole(TABLE), site.real()),
            () -> Code.same("#0(#1)", Members.use("root"), positive()),
            () -> Code.same("#0(#1, #2)", Members.use("even"), site.real(), dice().below(4)),
            () -> Code.same("#0(#1)", Members.use("checked"), site.real()));
  }

  /** Java that is never differentiated, and only has to be carried over. */
  private Code passive() {
    Variable parameter = site.scope.fresh(dice(), Kind.VOID, false);
    Code count = Code.same("Math.floorMod(#0, 3)", Leaves.of(INT, dice(), site.scope));
    Code table = Members.use("WEIGHTS");
    Code stream =
        dice()
            .either(
                () ->
                    Code.same(
                        "IntStream.rangeClosed(0, #0).mapToDouble(#1 -> #1 * 0.25).sum()",
                        count,
                        parameter.code()),
                () ->
                    Code.same(
                        "#0.stream().mapToDouble(Double::doubleValue).max().orElse(1)", table),
                () -> Code.same("#0.get(#1).doubleValue()", table, count),
                () ->
                    Code.same(
                        "(LocalDate.of(2024, 2, 27).plusDays(#0).getDayOfYear() / 60.0)", count),
                () -> Code.same("Double.parseDouble(\"0.\" + #0)", count));
    return Code.of("#0", "exact(#0)", stream);
  }
}
