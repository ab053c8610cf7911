package dev.plusminus.processor.random;

import dev.plusminus.processor.testing.Handle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/** What the twin says that a call must give, and how closely. */
record Expectation(Point point, Outcome outcome, List<Dual> results, Dual.Run run) {
  private static final double LAST_DIGITS = 1e-15;

  /**
   * The expectations for the leading points. A small power may be multiplied out, which changes its
   * last digits; the list ends before the first point at which that could matter.
   */
  static List<Expectation> of(Subject subject) {
    List<Expectation> all = run(subject, () -> 0);
    int steady = all.size();
    if (all.stream().anyMatch(expectation -> expectation.run.metSmallPower)) {
      SplittableRandom random = new SplittableRandom(1);
      DoubleSupplier either = () -> random.nextInt(-1, 2) * LAST_DIGITS;
      for (DoubleSupplier disturbance :
          List.<DoubleSupplier>of(() -> LAST_DIGITS, () -> -LAST_DIGITS, either, either)) {
        List<Expectation> disturbed = run(subject, disturbance);
        for (int i = 0; i < steady; i++) {
          if (all.get(i).mismatch(disturbed.get(i).outcome, 0.01).isPresent()) {
            steady = i;
          }
        }
      }
    }
    return all.subList(0, steady);
  }

  private static List<Expectation> run(Subject subject, DoubleSupplier disturbance) {
    List<Point> points = Point.of(subject.program());
    Handle twin = subject.twin(points.get(0));
    List<Expectation> all = new ArrayList<>();
    for (Point point : points) {
      Dual.Run run = new Dual.Run(disturbance);
      Dual.Run.CURRENT.set(run);
      List<Dual> results = new ArrayList<>();
      Outcome outcome =
          Outcome.observe(
              () -> {
                Object[] arguments = point.build(Subject.parameterTypes(twin, "f"));
                Shapes.flatten(twin.call("f", arguments)).forEach(results::add);
                return Outcome.of(Shapes.values(results.toArray()))
                    .withSlopes(results.stream().map(Dual::slopes).toArray(double[][]::new))
                    .withArraysAfter(subject.arraysIn(arguments));
              });
      all.add(new Expectation(point, outcome, results, run));
    }
    return all;
  }

  /** Whether there is a slope here that is neither zero nor exempt from comparison. */
  boolean hasSlope() {
    return results.stream()
        .anyMatch(y -> isSmooth(y) && Arrays.stream(y.slopes()).anyMatch(s -> s != 0));
  }

  private static boolean isSmooth(Dual result) {
    return Double.isFinite(result.value())
        && Arrays.stream(result.slopes()).allMatch(Double::isFinite)
        && Arrays.stream(result.bulks()).allMatch(bulk -> bulk < 1e60);
  }

  /** How an outcome departs from this, if it does. The first word names the aspect. */
  Optional<String> mismatch(Outcome actual) {
    return mismatch(actual, 1);
  }

  private Optional<String> mismatch(Outcome actual, double leeway) {
    return differ("exception", text(outcome.thrown()), text(actual.thrown()))
        .or(() -> differ("log", text(outcome.log()), text(actual.log())))
        .or(() -> differ("value", outcome.values(), actual.values(), leeway))
        .or(() -> differ("arguments", outcome.arraysAfter(), actual.arraysAfter(), leeway))
        .or(() -> slopeMismatch(actual, (run.metFloat ? 2e-5 : 1e-9) * leeway));
  }

  private String text(Object message) {
    String text = message.toString();
    return run.metSmallPower ? text.replaceAll("-?\\d+\\.\\d+(E-?\\d+)?", "#") : text;
  }

  private Optional<String> slopeMismatch(Outcome actual, double tolerance) {
    for (int k = 0; k < results.size(); k++) {
      Dual y = results.get(k);
      if (!isSmooth(y)) {
        continue;
      }
      double u = 0;
      double bulk = 0;
      for (int i = 0; i < point.uncertainties().length; i++) {
        u = Math.hypot(u, y.slope(i) * point.uncertainties()[i]);
        bulk += y.bulk(i) * point.uncertainties()[i];
        if (k < actual.slopes().length
            && i < actual.slopes()[k].length
            && !near(y.slope(i), actual.slopes()[k][i], tolerance * y.bulk(i))) {
          return differ(
              "slope of result " + k + " by input " + i, y.slope(i), actual.slopes()[k][i]);
        }
      }
      if (k < actual.uncertainties().length
          && !near(u, actual.uncertainties()[k], tolerance * bulk)) {
        return differ("uncertainty of result " + k, u, actual.uncertainties()[k]);
      }
    }
    return Optional.empty();
  }

  private Optional<String> differ(String aspect, double[] wanted, double[] actual, double leeway) {
    boolean same = actual.length == 0 || Arrays.equals(wanted, actual);
    if (!same && run.metSmallPower && wanted.length == actual.length) {
      same = true;
      for (int i = 0; i < wanted.length; i++) {
        same &= near(wanted[i], actual[i], 1e-10 * leeway * Math.abs(wanted[i]));
      }
    }
    return same
        ? Optional.empty()
        : differ(aspect, Arrays.toString(wanted), Arrays.toString(actual));
  }

  private Optional<String> differ(String aspect, Object wanted, Object actual) {
    return wanted.equals(actual)
        ? Optional.empty()
        : Optional.of("%s at %s: expected %s but got %s".formatted(aspect, point, wanted, actual));
  }

  private static boolean near(double wanted, double actual, double tolerance) {
    return Double.compare(wanted, actual) == 0 || Math.abs(wanted - actual) <= tolerance + 1e-100;
  }
}
