package dev.plusminus.processor.optimize;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Case;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * Seeded functions of (double x, double y, int n, double[] a). They repeat expressions, reassign
 * variables, jump, throw and catch, and write their order of effects into the array.
 */
final class RandomFunctions {
  static final Position USER = Trees.USER;

  private static final double[] NUMBERS = {0, -0.0, 1, -1, 2, 0.5, 3, Double.POSITIVE_INFINITY};
  private static final Operator[] ARITHMETIC = {
    Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY, Operator.MULTIPLY, Operator.DIVIDE
  };
  private static final List<Type> CAUGHT = List.of(new Type.Named("java.lang.RuntimeException"));

  private final Random random;
  private final Var array = new Var("a", Basic.DOUBLE.arrayOf(1));
  private final List<Var> scope = new ArrayList<>();
  private final Set<Var> fixed = new HashSet<>();
  private final List<Stmt> jumps = new ArrayList<>();
  private final List<Expr> earlier = new ArrayList<>();
  private int names;

  private RandomFunctions(long seed) {
    random = new Random(seed);
  }

  static Function of(long seed) {
    RandomFunctions maker = new RandomFunctions(seed);
    maker.scope.addAll(List.of(Trees.user("x"), Trees.user("y"), new Var("n", Basic.INT)));
    List<Var> parameters = new ArrayList<>(maker.scope);
    parameters.add(maker.array);
    List<Stmt> body = new ArrayList<>();
    for (int i = 2 + maker.random.nextInt(10); i > 0; i--) {
      maker.statement(3, body);
    }
    body.add(new Stmt.Return(maker.real(2)));
    return Trees.function(parameters, body);
  }

  /** The function "note", whose every call leaves a trace in the array. */
  static Function note() {
    Var a = new Var("a", Basic.DOUBLE.arrayOf(1));
    Var v = new Var("v", Basic.DOUBLE);
    Expr cell = Build.index(a.read(), Build.integer(0));
    Expr mixed = Build.math("sin", Build.binary(Operator.ADD, cell, Build.math("atan", v.read())));
    Expr tame = Build.choose(Build.binary(Operator.EQUAL, v.read(), v.read()), mixed, cell);
    return new Function(
        "note",
        Member.method("test.Random", "note", List.of(), "double", true),
        List.of(a, v),
        Basic.DOUBLE,
        Build.block(Build.assign(cell, tame), new Stmt.Return(cell)));
  }

  private Stmt.Block block(int depth) {
    int size = scope.size();
    List<Stmt> body = new ArrayList<>();
    for (int i = random.nextInt(4); i > 0; i--) {
      statement(depth - 1, body);
    }
    if (random.nextInt(4) == 0) {
      body.add(jumps.isEmpty() || random.nextInt(6) == 0 ? new Stmt.Return(real(1)) : pick(jumps));
    }
    scope.subList(size, scope.size()).clear();
    return new Stmt.Block(body);
  }

  private Stmt.Block inside(int depth, Stmt... exits) {
    jumps.addAll(List.of(exits));
    Stmt.Block body = block(depth);
    jumps.removeAll(List.of(exits));
    return body;
  }

  private void statement(int depth, List<Stmt> out) {
    Label label = new Label("l" + names++);
    Stmt leave = new Stmt.Break(label);
    switch (random.nextInt(depth == 0 ? 10 : 18)) {
      case 0, 1, 2, 3 -> declare(out);
      case 4, 5 -> out.add(Build.assign(target(Basic.DOUBLE), real(2)));
      case 6 -> out.add(new Stmt.Evaluate(update()));
      case 7 -> out.add(Build.assign(target(Basic.INT), whole(2)));
      case 8 -> out.add(Build.assign(element(), real(2)));
      case 9 -> out.add(new Stmt.Evaluate(real(2)));
      case 10, 11 -> out.add(new Stmt.If(condition(2), block(depth), block(depth)));
      case 12 -> out.add(new Stmt.Labelled(label, inside(depth, leave, leave)));
      case 13, 14 -> out.add(loop(depth, label));
      case 15 -> {
        List<Case> cases = new ArrayList<>();
        Expr selector = whole(1);
        for (int i = 0; i < 3; i++) {
          boolean isDefault = i == 1 && random.nextBoolean();
          cases.add(new Case(List.of(Build.integer(i)), isDefault, inside(depth, leave)));
        }
        out.add(new Stmt.Switch(label, selector, cases));
      }
      case 16 -> {
        Stmt.Block body = block(depth);
        Stmt.Catch handler = new Stmt.Catch(CAUGHT, new Var("e", CAUGHT.get(0)), block(depth));
        List<Stmt.Catch> catches = random.nextInt(4) == 0 ? List.of() : List.of(handler);
        out.add(new Stmt.Try(List.of(), body, catches, block(depth), USER));
      }
      default -> out.add(block(depth));
    }
  }

  private void declare(List<Stmt> out) {
    Type type = random.nextInt(5) == 0 ? Basic.INT : Basic.DOUBLE;
    Position position = random.nextInt(3) == 0 ? USER : Position.NONE;
    Var variable = new Var("v" + names++, type, position, null, null);
    Expr value = type == Basic.INT ? whole(2) : real(random.nextInt(3));
    if (random.nextInt(5) == 0) {
      out.add(new Stmt.Declare(variable, null));
      out.add(Build.assign(variable.read(), value));
    } else {
      out.add(new Stmt.Declare(variable, value));
    }
    if (random.nextBoolean()) {
      fixed.add(variable);
    }
    scope.add(variable);
  }

  private Stmt loop(int depth, Label label) {
    int kind = random.nextInt(3);
    Var counter = new Var("i" + names++, kind == 0 ? Basic.DOUBLE : Basic.INT);
    Expr limit = Build.binary(Operator.AND, whole(1), Build.integer(3));
    scope.add(counter);
    fixed.add(counter);
    Stmt.Block body = inside(depth, new Stmt.Break(label), new Stmt.Continue(label));
    Expr more = condition(1);
    Expr step = update();
    scope.remove(counter);
    if (kind == 0) {
      return new Stmt.ForEach(label, counter, array.read(), body);
    }
    if (kind == 1) {
      return Build.count(label, counter, Build.integer(0), limit, body);
    }
    Expr next = new Expr.Update(Operator.ADD, counter.read(), Build.integer(1), true, USER);
    Expr test = Build.binary(Operator.AND_THEN, Build.binary(Operator.LESS, next, limit), more);
    boolean first = random.nextBoolean();
    return Build.block(
        new Stmt.Declare(counter, Build.integer(0)),
        new Stmt.Loop(
            label, List.of(), test, first ? List.of(step) : List.of(), body, first, USER));
  }

  private Expr real(int depth) {
    if (!earlier.isEmpty() && random.nextInt(4) == 0) {
      Expr again = earlier.get(earlier.size() - 1 - random.nextInt(Math.min(6, earlier.size())));
      if (Usage.of(again).mentioned().stream().allMatch(v -> v == array || scope.contains(v))) {
        return again;
      }
    }
    if (depth == 0) {
      return random.nextInt(4) == 0
          ? Build.number(NUMBERS[random.nextInt(NUMBERS.length)])
          : read(Basic.DOUBLE);
    }
    Expr made =
        switch (random.nextInt(20)) {
          case 0, 1, 2 -> Build.math(pick(List.of("sin", "exp", "abs", "sqrt")), real(depth - 1));
          case 3 -> new Expr.Unary(Operator.NEGATE, real(depth - 1), Basic.DOUBLE, USER);
          case 4 -> Build.choose(condition(depth - 1), real(depth - 1), real(depth - 1));
          case 5 -> Build.convert(whole(depth - 1), Basic.DOUBLE);
          case 6, 7 -> element();
          case 8, 9 ->
              new Expr.Invoke(null, "note", List.of(array.read(), real(depth - 1)), Basic.DOUBLE);
          case 10 ->
              random.nextBoolean()
                  ? update()
                  : new Expr.Assign(target(Basic.DOUBLE), real(0), USER);
          default -> Build.binary(pick(List.of(ARITHMETIC)), real(depth - 1), real(depth - 1));
        };
    earlier.add(made);
    return made;
  }

  private Expr whole(int depth) {
    if (depth == 0 || random.nextBoolean()) {
      return random.nextBoolean() ? Build.integer(random.nextInt(4)) : read(Basic.INT);
    }
    Operator operator = random.nextInt(4) == 0 ? Operator.REMAINDER : pick(List.of(ARITHMETIC));
    return random.nextInt(6) == 0
        ? Build.convert(real(depth - 1), Basic.INT)
        : Build.binary(operator, whole(depth - 1), whole(depth - 1));
  }

  private Expr condition(int depth) {
    int kind = random.nextInt(depth == 0 ? 3 : 5);
    if (kind >= 3) {
      Operator operator = kind == 3 ? Operator.AND_THEN : Operator.OR_ELSE;
      return Build.binary(operator, condition(depth - 1), Build.not(condition(depth - 1)));
    }
    return kind == 0
        ? Build.binary(Operator.EQUAL, whole(depth), whole(0))
        : Build.binary(Operator.LESS, real(depth), real(0));
  }

  private Expr update() {
    Expr target = random.nextInt(4) == 0 ? element() : target(Basic.DOUBLE);
    return new Expr.Update(pick(List.of(ARITHMETIC)), target, real(1), false, USER);
  }

  private Expr element() {
    return Build.index(
        array.read(), random.nextInt(5) == 0 ? whole(0) : Build.integer(random.nextInt(3)));
  }

  private Expr read(Type type) {
    List<Var> candidates = scope.stream().filter(v -> v.type() == type).toList();
    return candidates
        .get(Math.max(random.nextInt(candidates.size()), random.nextInt(candidates.size())))
        .read();
  }

  private Expr target(Type type) {
    return pick(scope.stream().filter(v -> v.type() == type && !fixed.contains(v)).toList()).read();
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}
