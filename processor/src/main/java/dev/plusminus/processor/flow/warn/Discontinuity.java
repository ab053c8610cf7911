package dev.plusminus.processor.flow.warn;

import dev.plusminus.processor.interpret.Interpreter;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tries whether the two sides of a decision meet. It runs the code at a made-up point, moves one
 * number until the decision changes, and compares all that the code leaves on either side.
 */
final class Discontinuity {
  /** Handbook fits meet only roughly. */
  private static final double GAP = 0.03;

  private static final double ROUNDING = 1e-9;
  private static final int MOST_STEPS = 100_000;

  /** From −1e7 to 1e7, with one in each decade from 1e-4 on, and none of them round. */
  private static final double[] STOPS =
      IntStream.rangeClosed(-4, 7)
          .mapToDouble(k -> 1.013 * Math.pow(10, k))
          .flatMap(stop -> DoubleStream.of(-stop, stop))
          .sorted()
          .toArray();

  /** Whether both sides of a switch have been run. */
  boolean isFound;

  /** Whether a real number differs between them. */
  boolean jumps;

  /** The integers that do. */
  final Set<Var> counts = new LinkedHashSet<>();

  private record Run(double at, long path, Map<Object, Double> left) {}

  private final Interpreter interpreter;
  private long lastStep;

  Discontinuity(Interpreter interpreter) {
    this.interpreter = interpreter;
  }

  void search(MadeUpPoint point) {
    lastStep = interpreter.steps() + MOST_STEPS;
    point.run(MOST_STEPS);
    List<String> names = new ArrayList<>(point.numbers.keySet());
    // To move a node of a table is the last resort.
    names.sort(Comparator.comparing(name -> name.endsWith("]")));
    boolean wasFound = isFound;
    isFound = false;
    for (int i = 0; i < names.size() && !isFound && hasTime(); i++) {
      double usual = point.numbers.getOrDefault(names.get(i), 0.0);
      along(point, names.get(i));
      point.numbers.put(names.get(i), usual);
    }
    isFound |= wasFound;
  }

  private void along(MadeUpPoint point, String name) {
    Run from = run(point, name, STOPS[0]);
    for (int i = 1; i < STOPS.length && !jumps && hasTime(); i++) {
      Run to = run(point, name, STOPS[i]);
      if (from.path != to.path && (from.path != 0 || to.path != 0)) {
        // Where the code fails at one end, the switch is looked for from the other.
        Run known = from.path != 0 ? from : to;
        Run other = from.path != 0 ? to : from;
        Run near = known;
        for (int round = 0; round < 50; round++) {
          Run middle = run(point, name, (near.at + other.at) / 2);
          near = middle.path == known.path ? middle : near;
          other = middle.path == known.path ? other : middle;
        }
        if (other.path != 0 && hasTime()) {
          point.numbers.put(name, near.at);
          compare(near, other, known, point.numbers);
        }
      }
      from = to;
    }
  }

  private void compare(Run one, Run other, Run far, Map<String, Double> before) {
    Set<Object> places = new HashSet<>(one.left.keySet());
    places.addAll(other.left.keySet());
    if (Stream.of(one, other)
        .flatMap(side -> side.left.values().stream())
        .anyMatch(each -> !Double.isFinite(each))) {
      return;
    }
    isFound = true;
    for (Object place : places) {
      Double old = place instanceof String name ? before.get(name) : null;
      Double a = one.left.getOrDefault(place, old);
      Double b = other.left.getOrDefault(place, old);
      if (place instanceof Var count) {
        if (!Objects.equals(a, b)) {
          counts.add(count);
        }
      } else if (a == null || b == null) {
        jumps = true;
      } else {
        // A step counts by itself, however large the number that it is added to.
        double base = old != null ? old : one.at;
        double size = Math.max(Math.abs(a), Math.abs(b));
        double step = Math.max(Math.abs(a - base), Math.abs(b - base));
        double scale = Math.max(size, Math.abs(far.left.getOrDefault(place, 0.0)));
        jumps |= Math.abs(a - b) > Math.max(GAP * Math.min(size, step), ROUNDING * scale);
      }
    }
  }

  private boolean hasTime() {
    return interpreter.steps() < lastStep;
  }

  private Run run(MadeUpPoint point, String name, double at) {
    point.numbers.put(name, at);
    Map<Object, Double> left = point.run(lastStep - interpreter.steps());
    return new Run(at, point.path, left);
  }
}
