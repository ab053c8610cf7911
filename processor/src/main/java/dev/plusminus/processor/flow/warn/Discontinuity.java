package dev.plusminus.processor.flow.warn;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.interpret.CannotInterpret;
import dev.plusminus.processor.interpret.Interpreter;
import dev.plusminus.processor.interpret.Thrown;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tries whether the pieces of a formula meet. It runs the code at a made-up point, moves each
 * uncertain number until the path changes, and compares the two sides of that switch.
 */
final class Discontinuity {
  /** Handbook fits meet only roughly. */
  private static final double GAP = 0.03;

  private static final double ROUNDING = 1e-9;
  private static final int MOST_STEPS = 100_000;

  /** From −1e7 to 1e7, with two in each decade from 1e-4 on, and none of them round. */
  private static final double[] STOPS =
      IntStream.rangeClosed(-8, 14)
          .mapToDouble(k -> 1.013 * Math.pow(10, k / 2.0))
          .flatMap(stop -> DoubleStream.of(-stop, stop))
          .sorted()
          .toArray();

  /** The last that applies to any switch counts. */
  enum Verdict {
    UNKNOWN,
    MEETS,
    NEARLY_MEETS,
    JUMPS
  }

  private record Run(double at, long path, double value) {}

  private final Interpreter interpreter;
  private final Stmt.Block piece;
  private final Expr outcome;
  private final @Nullable Object self;
  private final MadeUpPoint point;
  private final long lastStep;

  private Discontinuity(ActiveTests tests, Stmt.Block piece, Expr outcome) {
    this.interpreter = tests.interpreter;
    this.piece = piece;
    this.outcome = outcome;
    this.self =
        tests.activation.method().map(Members::owner).map(interpreter::anyInstance).orElse(null);
    this.point = new MadeUpPoint(tests, piece);
    this.lastStep = interpreter.steps() + MOST_STEPS;
  }

  static Verdict of(Expr number, ActiveTests tests) {
    return new Discontinuity(tests, Stmt.Block.EMPTY, number).judge();
  }

  /** The verdict on what a branch leaves in a variable, given the values that it assigns. */
  static Verdict of(Stmt.If branch, Var variable, List<Expr> values, ActiveTests tests) {
    if (!values.stream().allMatch(value -> Usage.of(value).mentions(variable) > 0)) {
      return new Discontinuity(tests, Build.block(branch), variable.read()).judge();
    }
    // An increment counts by itself, however large the number that it is added to.
    Var before = new Var("before", variable.type());
    return new Discontinuity(
            tests,
            Build.block(new Stmt.Declare(before, variable.read()), branch),
            Build.binary(Operator.SUBTRACT, variable.read(), before.read()))
        .judge();
  }

  private Verdict judge() {
    Verdict verdict = Verdict.UNKNOWN;
    run();
    // Each path may bring further numbers.
    for (int i = 0; point.path != 0 && i < point.uncertain.size(); i++) {
      String name = point.uncertain.get(i);
      double usual = point.numbers.getOrDefault(name, 0.0);
      verdict = worse(verdict, along(name));
      point.numbers.put(name, usual);
      run();
    }
    return verdict;
  }

  private Verdict along(String name) {
    Verdict verdict = Verdict.UNKNOWN;
    Run from = run(name, STOPS[0]);
    for (int i = 1; i < STOPS.length && verdict != Verdict.JUMPS && hasTime(); i++) {
      Run to = run(name, STOPS[i]);
      double scale = Math.max(Math.abs(from.value), Math.abs(to.value));
      while (from.path != to.path && hasTime()) {
        Run low = from;
        Run high = to;
        for (int round = 0; round < 50; round++) {
          Run middle = run(name, (low.at + high.at) / 2);
          low = middle.path == from.path ? middle : low;
          high = middle.path == from.path ? high : middle;
        }
        verdict = hasTime() ? worse(verdict, compare(name, low, high, scale)) : verdict;
        from = high;
      }
      from = to;
    }
    return verdict;
  }

  private Verdict compare(String name, Run low, Run high, double scale) {
    double gap = Math.abs(low.value - high.value);
    if (!Double.isFinite(gap)) {
      return Verdict.UNKNOWN;
    }
    if (gap <= ROUNDING * (Double.isFinite(scale) ? scale : 1)
        || (follows(name, low, -1) && follows(name, high, 1))) {
      return Verdict.MEETS;
    }
    return gap <= GAP * Math.max(Math.abs(low.value), Math.abs(high.value))
        ? Verdict.NEARLY_MEETS
        : Verdict.JUMPS;
  }

  /** Whether the outcome is the number itself plus a constant, as where an angle is wrapped. */
  private boolean follows(String name, Run side, int direction) {
    double step = direction * 1e-4 * (1 + Math.abs(side.at));
    return Math.abs((run(name, side.at + step).value - side.value) / step - 1) < 1e-6;
  }

  private static Verdict worse(Verdict one, Verdict other) {
    return one.compareTo(other) >= 0 ? one : other;
  }

  private boolean hasTime() {
    return interpreter.steps() < lastStep;
  }

  private Run run(String name, double at) {
    point.numbers.put(name, at);
    double value = run();
    return new Run(at, point.path, value);
  }

  private double run() {
    point.path = 0;
    try {
      Object value = interpreter.run(piece, outcome, self, lastStep - interpreter.steps(), point);
      return value instanceof Number number ? number.doubleValue() : Double.NaN;
    } catch (CannotInterpret | Thrown noValue) {
      return Double.NaN;
    }
  }
}
