package dev.plusminus.internal.review;

import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Direction;
import dev.plusminus.internal.Evaluator;
import dev.plusminus.internal.Norms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Evaluates a method within the uncertainty of its arguments, and corrects or doubts its slopes.
 */
public final class Review {
  /** How often the method is called at most. */
  public static final int MAX_EVALUATIONS = 20_000;

  /** Up to this many inputs are tried one by one. More are tried in groups, which are halved. */
  private static final int FEW = 16;

  private static final int MAX_SOURCES = 64;

  /** Why a result is in doubt. The last that applies counts. */
  public enum Doubt {
    NONE,
    FLAT,
    UNFINISHED,
    ROUGH,
    KINKED
  }

  private final Evaluator method;
  private final double[] x;
  private final double[] u;
  private final double[] y;
  private final double[][] slopes;
  private final Doubt[] doubts;

  /** The slope of the steeper side, by result and input, where there is a kink. */
  private final double[][] steeper;

  /** How independent errors move the inputs, if the inputs are not independent themselves. */
  private final List<double[]> sources = new ArrayList<>();

  private final SplittableRandom weights = new SplittableRandom(1);
  private int evaluations;

  /** The slopes, a row for each result, are corrected in place. */
  public Review(
      Evaluator method, double[] x, List<Deviation> inputs, double[] y, double[][] slopes) {
    this.method = method;
    this.x = x;
    this.u =
        inputs.stream()
            .mapToDouble(Deviation::uncertainty)
            .map(each -> Double.isFinite(each) ? each : 0)
            .toArray();
    this.y = y;
    this.slopes = slopes;
    this.steeper = new double[y.length][];
    this.doubts = new Doubt[y.length];
    Arrays.fill(doubts, Doubt.NONE);
    List<double[]> shifts = inputs.size() > 1 ? Direction.shifts(inputs, MAX_SOURCES) : List.of();
    if (shifts.size() <= MAX_SOURCES
        && shifts.stream()
            .anyMatch(shift -> Arrays.stream(shift).filter(each -> each != 0).count() > 1)) {
      sources.addAll(shifts);
    }
  }

  public Doubt doubt(int result) {
    return doubts[result];
  }

  private void doubt(int result, Doubt doubt) {
    doubts[result] = doubt.compareTo(doubts[result]) > 0 ? doubt : doubts[result];
  }

  /** Looks for wrong slopes, kinks and jumps. */
  public void examine() {
    // Correlated inputs may never come near a switch that each would reach alone.
    if (!sources.isEmpty() && sources.stream().allMatch(this::isPlain) && isPlain(mixture())) {
      return;
    }
    examine(0, u.length);
    for (int result = 0; result < y.length; result++) {
      takeSteeperSide(result);
    }
    if (Arrays.stream(u).filter(each -> each > 0).count() > 1) {
      // A sum may reach a switch that none of its terms reaches.
      double[] together = Arrays.stream(u).map(each -> each / Math.sqrt(u.length)).toArray();
      double[] steepest = new double[u.length];
      Arrays.setAll(steepest, i -> Norms.times(slopes[0][i], u[i]) * u[i] / uncertainty(0));
      List.of(together, steepest, mixture()).forEach(this::judgeShape);
    }
  }

  private void examine(int from, int to) {
    if (to - from <= FEW) {
      for (int input = from; input < to; input++) {
        examineOne(input);
      }
    } else if (!Stream.generate(() -> random(from, to)).limit(2).allMatch(this::isPlain)) {
      examine(from, (from + to) >>> 1);
      examine((from + to) >>> 1, to);
    }
  }

  private void examineOne(int input) {
    double[] line = new double[u.length];
    line[input] = u[input];
    if (u[input] == 0 || isPlain(line)) {
      return;
    }
    Profile[] profiles = profiles(line);
    for (int result = 0; result < y.length; result++) {
      double given = slopes[result][input] * u[input];
      Profile.Verdict verdict = profiles[result].judge(given, uncertainty(result));
      note(result, verdict.shape());
      double slope =
          Double.compare(verdict.slope(), given) == 0
              ? slopes[result][input]
              : verdict.slope() / u[input];
      if (verdict.shape() != Profile.Shape.KINKED) {
        slopes[result][input] = slope;
        continue;
      }
      if (steeper[result] == null) {
        steeper[result] = new double[u.length];
      }
      steeper[result][input] = slope;
    }
  }

  /** Inputs that meet at a kink, as in max(a, b), change sides together or not at all. */
  private void takeSteeperSide(int result) {
    double[] other = steeper[result];
    double here = 0;
    double there = 0;
    for (int i = 0; other != null && i < u.length; i++) {
      here = Math.max(here, other[i] == 0 ? 0 : Math.abs(slopes[result][i] * u[i]));
      there = Math.max(there, Math.abs(other[i] * u[i]));
    }
    boolean changes = !(Math.abs(there - here) <= 0.02 * there);
    for (int i = 0; other != null && changes && i < u.length; i++) {
      slopes[result][i] = other[i] == 0 ? slopes[result][i] : other[i];
    }
  }

  private void judgeShape(double[] line) {
    if (Arrays.stream(line).allMatch(Double::isFinite)
        && Arrays.asList(doubts).contains(Doubt.NONE)
        && !isPlain(line)) {
      Profile[] profiles = profiles(line);
      for (int result = 0; result < y.length; result++) {
        note(result, profiles[result].judge(along(result, line), uncertainty(result)).shape());
      }
    }
  }

  private void note(int result, Profile.Shape shape) {
    if (shape != Profile.Shape.SMOOTH) {
      doubt(result, shape == Profile.Shape.KINKED ? Doubt.KINKED : Doubt.ROUGH);
    }
  }

  /**
   * Looks for results that change within the uncertainty, though their slopes say that they do not.
   */
  public void examineFlatness() {
    double[] line = mixture();
    double[][] changes = {};
    for (int result = 0; result < y.length; result++) {
      double negligible = negligible(y[result]);
      if (uncertainty(result) <= negligible && Arrays.stream(line).anyMatch(each -> each != 0)) {
        changes =
            changes.length > 0 ? changes : new double[][] {change(line, 1), change(line, -0.7)};
        for (double[] change : changes) {
          doubt(result, Math.abs(change[result]) > 1e3 * negligible ? Doubt.FLAT : Doubt.NONE);
        }
      }
    }
  }

  /**
   * That of a result if its inputs were independent, which is what its terms are measured against.
   */
  private double uncertainty(int result) {
    double[] terms = new double[u.length];
    Arrays.setAll(terms, i -> Norms.times(slopes[result][i], u[i]));
    return Norms.euclidean(terms);
  }

  /** A move of some inputs by about their uncertainties, the same for every call. */
  private double[] random(int from, int to) {
    double[] line = new double[u.length];
    Arrays.setAll(line, i -> i < from || i >= to ? 0 : weight() * u[i]);
    return line;
  }

  /** Likewise, but one that the correlations allow, and that is one standard deviation long. */
  private double[] mixture() {
    double[] line = sources.isEmpty() ? random(0, u.length) : new double[u.length];
    for (double[] source : sources) {
      double weight = weight();
      Arrays.setAll(line, i -> line[i] + weight * source[i]);
    }
    double length = Math.sqrt(sources.isEmpty() ? u.length : sources.size());
    return Arrays.stream(line).map(each -> each / length).toArray();
  }

  private double weight() {
    return weights.nextDouble(0.6, 1) * (weights.nextBoolean() ? 1 : -1);
  }

  private double along(int result, double[] line) {
    double sum = 0;
    for (int i = 0; i < line.length; i++) {
      sum += Norms.times(slopes[result][i], line[i]);
    }
    return sum;
  }

  private boolean isPlain(double[] line) {
    if (evaluations > MAX_EVALUATIONS) {
      Arrays.fill(doubts, Doubt.UNFINISHED);
      return true;
    }
    double[][] changes = {change(line, -2), change(line, -1), change(line, 1), change(line, 2)};
    for (int result = 0; result < y.length; result++) {
      double[] four = {
        changes[0][result], changes[1][result], changes[2][result], changes[3][result]
      };
      if (Double.isFinite(y[result]) && !Profile.isParabola(four, y[result], along(result, line))) {
        return false;
      }
    }
    return true;
  }

  private Profile[] profiles(double[] line) {
    double[][] changes = new double[y.length][Profile.POINTS];
    for (int point = 0; point < Profile.POINTS; point++) {
      double[] change = change(line, (point - Profile.MIDDLE) / (double) Profile.DENSITY);
      for (int result = 0; result < y.length; result++) {
        changes[result][point] = change[result];
      }
    }
    Profile[] profiles = new Profile[y.length];
    Arrays.setAll(profiles, result -> new Profile(changes[result], y[result]));
    return profiles;
  }

  /** How the results change over so many steps. It is NaN where the method throws. */
  private double[] change(double[] line, double steps) {
    double[] moved = new double[x.length];
    double[] there = new double[y.length];
    Arrays.setAll(moved, i -> x[i] + steps * line[i]);
    evaluations++;
    try {
      method.evaluate(moved, there);
    } catch (Exception | AssertionError | StackOverflowError outsideTheDomain) {
      Arrays.fill(there, Double.NaN);
    }
    Arrays.setAll(there, result -> there[result] - y[result]);
    return there;
  }

  /**
   * A move of one input, in standard uncertainties, that no symmetry of a formula is likely to
   * undo.
   */
  public static double glance(int side, int input) {
    double share = (input + 1) * 0.6180339887498949;
    return (side == 0 ? 1 : -0.7) * (0.6 + 0.4 * (share - (int) share));
  }

  /** The uncertainty that is lost in the rounding of a value. */
  public static double negligible(double value) {
    return 1e-15 * Math.abs(value);
  }
}
