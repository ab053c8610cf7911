package dev.plusminus.processor.verify;

import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Finds points of a domain that nobody has stated: seeded ones of many sizes and both signs, those
 * near the code's constants, and those on either side of each comparison that a run makes.
 */
final class DomainSearch {
  private static final int ROUNDS = 240;

  /** Goes on this long where few points have been in the domain. */
  private static final int MOST_ROUNDS = 3000;

  private static final int ENOUGH = 60;
  private static final int MOST_COMPARISONS = 64;
  private static final int MOST_AXES = 16;
  private static final int SECANT_STEPS = 12;
  private static final double[] OFFSETS = {0.13, 7e-3, 3e-5, 1e-7};

  private final Evaluations trials;
  private final List<Domain.Axis> axes;
  private final Random random = new Random(1);
  private final List<Double> constants;
  private final List<Sample> samples = new ArrayList<>();

  /** For each comparison, the first point at which it was made. */
  private final Map<Integer, double[]> witnesses = new LinkedHashMap<>();

  private int crossed;

  private DomainSearch(Evaluations trials) {
    this.trials = trials;
    this.axes = trials.axes();
    Set<Double> found = new TreeSet<>();
    Stream.concat(Stream.of(trials.function, trials.derivative), trials.derived())
        .forEach(function -> function.body().forEach(node -> addConstant(node, found)));
    constants = List.copyOf(found);
  }

  static List<Sample> samples(Evaluations trials) {
    DomainSearch search = new DomainSearch(trials);
    for (int round = 0; search.goesOn(round); round++) {
      search.visit(search.point(round));
      search.crossComparisons();
    }
    return search.samples;
  }

  private boolean goesOn(int round) {
    boolean hopeless = samples.isEmpty() && trials.unsupported().isPresent();
    return !trials.searchIsOver()
        && (round < ROUNDS || (round < MOST_ROUNDS && samples.size() < ENOUGH && !hopeless));
  }

  private static void addConstant(Node node, Set<Double> found) {
    if ((node instanceof Expr.Literal || node instanceof Expr.Field)
        && ConstantExpressions.valueOf((Expr) node) instanceof Number number
        && Double.isFinite(number.doubleValue())) {
      found.add(number.doubleValue());
    }
  }

  private double[] point(int round) {
    // Plain points come first, so that a message quotes one.
    int style = round < 24 ? 0 : round % 6;
    boolean fromKnown = style >= 4 && !samples.isEmpty();
    double[] point =
        fromKnown
            ? samples.get(random.nextInt(samples.size())).point().clone()
            : new double[axes.size()];
    int changed = style == 4 ? trials.axis() : random.nextInt(point.length);
    for (int i = 0; i < point.length; i++) {
      if (!fromKnown || i == changed) {
        point[i] = coordinate(axes.get(i), fromKnown ? random.nextInt(5) : style, point[i]);
      }
    }
    return point;
  }

  private double coordinate(Domain.Axis axis, int style, double old) {
    double sign = random.nextBoolean() ? 1 : -1;
    if (axis == Domain.Axis.CHOICE) {
      return random.nextInt(random.nextBoolean() ? 4 : 60);
    }
    if (axis == Domain.Axis.WHOLE) {
      return style == 0 ? 2 + random.nextInt(5) : random.nextInt(style == 3 ? 2000 : 14) - 3;
    }
    double size = power(-1, 1);
    double value =
        switch (style) {
          case 0 -> size;
          case 1 -> sign * size;
          case 2 ->
              (random.nextInt(3) == 0 ? sign : 1)
                  * (random.nextInt(3) == 0 ? power(-9, 9) : power(-3, 4));
          default -> {
            double near =
                old != 0 || constants.isEmpty()
                    ? old
                    : constants.get(random.nextInt(constants.size()));
            double offset = sign * power(-4, 0) * (near == 0 ? 1 : near);
            yield (random.nextInt(4) == 0 ? -near : near) + offset;
          }
        };
    // A round number could lie on a kink, where either slope is right.
    double brief = Domain.rounded(value, style <= 2 ? 4 : 7);
    return brief == Domain.rounded(value, 3) ? Domain.rounded(brief * 1.0037, 5) : brief;
  }

  private double power(int lowest, int highest) {
    return StrictMath.pow(10, lowest + (highest - lowest) * random.nextDouble());
  }

  private void visit(double[] point) {
    Trace trace = trials.newTrace();
    Sample sample = trials.sample(point, trace);
    if (sample != null) {
      samples.add(sample);
    }
    trace.comparisons().forEach(comparison -> witnesses.putIfAbsent(comparison, point));
  }

  /** A point past one comparison may come to another, as where inputs are checked in turn. */
  private void crossComparisons() {
    while (crossed < Math.min(witnesses.size(), MOST_COMPARISONS) && !trials.searchIsOver()) {
      Map.Entry<Integer, double[]> witness = List.copyOf(witnesses.entrySet()).get(crossed++);
      for (int axis = 0; axis < Math.min(axes.size(), MOST_AXES); axis++) {
        double edge =
            axes.get(axis) == Domain.Axis.REAL
                ? edge(witness.getKey(), witness.getValue(), axis)
                : Double.NaN;
        for (int i = 0; Double.isFinite(edge) && i < 2 * OFFSETS.length; i++) {
          double[] point = witness.getValue().clone();
          double offset = (i % 2 == 0 ? 1 : -1) * OFFSETS[i / 2];
          point[axis] = Domain.rounded(edge + offset * (Math.abs(edge) < 1e-14 ? 1 : edge), 10);
          visit(point);
        }
      }
    }
  }

  /** Where along an axis a comparison turns, by the secant method, or else NaN. */
  private double edge(int comparison, double[] start, int axis) {
    double previous = start[axis];
    double before = margin(comparison, start, axis, previous);
    double first = Math.abs(before);
    double current = previous * (1 + 1e-6);
    for (int step = 0; step < SECANT_STEPS; step++) {
      double margin = margin(comparison, start, axis, current);
      if (margin == before) {
        return Math.abs(margin) < 1e-9 * first ? current : Double.NaN;
      }
      if (margin == 0 || Double.isNaN(margin)) {
        // The estimate may lie on an earlier comparison's edge, and is then still worth a look.
        return step == 0 ? Double.NaN : current;
      }
      double next = current - margin * (current - previous) / (margin - before);
      previous = current;
      before = margin;
      current = next;
    }
    return current;
  }

  private double margin(int comparison, double[] start, int axis, double coordinate) {
    double[] point = start.clone();
    point[axis] = coordinate;
    Trace trace = trials.newTrace();
    trials.sample(point, trace);
    return trace.margin(comparison);
  }
}
