package dev.plusminus;

import dev.plusminus.internal.Checks;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Estimate;
import dev.plusminus.internal.Group;
import dev.plusminus.internal.Identities;
import dev.plusminus.internal.LeastSquares;
import dev.plusminus.internal.Norms;
import dev.plusminus.internal.Polynomial;
import dev.plusminus.internal.UncertainPoints;
import dev.plusminus.internal.UnitArguments;
import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitOfMeasure;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import javax.measure.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * A line or polynomial y = c₀ + c₁·x + … fitted by least squares, whose coefficients are correlated
 * {@link Measured} values. Immutable and thread-safe.
 *
 * <p>An ordinary fit finds the uncertainty of y from the residuals, and its coefficients share the
 * residuals' degrees of freedom. A weighted fit takes the uncertainties of y as known. Both take x
 * as exact, unless the points are {@linkplain #polynomial(int, MeasuredVector, MeasuredVector)
 * measured values}.
 *
 * <p>A blank unit is none. Data that cannot determine the coefficients, or a degree above 15, gives
 * an {@link IllegalArgumentException}.
 */
public final class Fit implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  private static final int MAX_DEGREE = 15;

  /** How far the coefficients' uncertainties may cancel within the data: six digits of sixteen. */
  private static final double MAX_CANCELLATION = 1e6;

  /** The normal variate that chance exceeds once in 10,000 times. */
  private static final double UNLIKELY = 3.72;

  private final Polynomial curve;
  private final double residual;
  private final double lowestX;
  private final double highestX;
  private final int spareCount;
  private final transient @Nullable UnitOfMeasure unitOfX;
  private final transient @Nullable UnitOfMeasure unitOfY;

  /** Null for a weighted fit, whose uncertainties are not estimated. */
  private final @Nullable UUID ensemble;

  /** Those of the coefficients of the powers of (x − origin). */
  private final transient Deviation[] deviations;

  private final double origin;
  private final transient MeasuredVector coefficients;

  @SuppressWarnings({"UnusedVariable", "FieldCanBeStatic"}) // Kryo reads it.
  private final KryoGuard guard = KryoGuard.INSTANCE;

  /** In a stream only: values that carry the transient fields, and so share their sources. */
  private final @Nullable MeasuredVector stored;

  /**
   * A copy of the plain fields of a fit, with the others taken from what {@link #carriers} gave.
   */
  private Fit(Fit plain, MeasuredVector carriers, boolean forStream) {
    curve = plain.curve;
    residual = plain.residual;
    lowestX = plain.lowestX;
    highestX = plain.highestX;
    spareCount = plain.spareCount;
    ensemble = plain.ensemble;
    origin = plain.origin;
    stored = forStream ? carriers : null;
    unitOfX = carriers.get(0).declaredUnit();
    unitOfY = carriers.get(1).declaredUnit();
    deviations = new Deviation[carriers.size() / 2 - 1];
    Arrays.setAll(deviations, k -> carriers.get(2 + k).deviation());
    coefficients =
        MeasuredVector.of(carriers.toList().subList(2 + deviations.length, carriers.size()));
  }

  /** Takes a fit to the numbers, and then one to the measured points if there are such. */
  private Fit(
      LeastSquares solution,
      @Nullable UncertainPoints points,
      boolean weighted,
      double[] x,
      @Nullable UnitOfMeasure unitOfX,
      @Nullable UnitOfMeasure unitOfY) {
    this.stored = null;
    this.unitOfX = unitOfX;
    this.unitOfY = unitOfY;
    curve = points != null && weighted ? points.polynomial() : solution.polynomial();
    residual =
        points != null && weighted
            ? Math.sqrt(Math.max(0, points.chiSquared()))
            : solution.residual();
    lowestX = Arrays.stream(x).min().orElseThrow();
    highestX = Arrays.stream(x).max().orElseThrow();
    int size = curve.about(0).length;
    spareCount = x.length - size;
    ensemble = weighted ? null : Identities.create();
    origin = isFarFromZero(solution) ? curve.centre() : 0;
    MeasuredVector sources = points != null && weighted ? null : makeSources(solution);
    deviations = points == null ? new Deviation[size] : points.deviations(origin);
    for (int k = 0; k < size; k++) {
      if (sources == null) {
        deviations[k] = deviations[k].withCautions(cautionOnScatter());
      } else {
        Deviation own = sources.get(k).deviation();
        deviations[k] = points == null ? own : Deviation.combine(own, 1, deviations[k], 1);
      }
    }
    coefficients =
        sources != null && points == null && origin == 0
            ? sources
            : MeasuredVector.generate(size, this::aboutZero);
  }

  private static Fit ofNumbers(
      int degree, double[] x, double[] y, double @Nullable [] u, String xUnit, String yUnit) {
    check(degree, x, y, u);
    return new Fit(
        new LeastSquares(degree, x, y, u),
        null,
        u != null,
        x,
        UnitArguments.parse(xUnit),
        UnitArguments.parse(yUnit));
  }

  /**
   * Fits a line to {@linkplain #polynomial(int, MeasuredVector, MeasuredVector) measured points}.
   */
  public static Fit line(MeasuredVector x, MeasuredVector y) {
    return polynomial(1, x, y);
  }

  /**
   * Fits a polynomial to points that may be uncertain in both variables, and correlated, by the
   * least χ². The coefficients are results of the points' own sources, and so stay correlated with
   * all that shares them. Each variable takes the unit of its first element. The results have a
   * caution if the points scatter far more than their uncertainties allow.
   *
   * <p>If no point has an uncertainty of its own, because all are exact or only share a few sources
   * such as an offset, this is an ordinary fit, to whose uncertainty those sources add.
   *
   * @throws IllegalArgumentException if only some points have an uncertainty of their own, more
   *     than 1000 are correlated with each other, or the fit does not converge
   */
  public static Fit polynomial(int degree, MeasuredVector x, MeasuredVector y) {
    double[] equal = new double[y.size()];
    Arrays.fill(equal, 1);
    check(degree, x.values(), y.values(), equal);
    Checks.uncertainties(x.uncertainties(), x.size());
    Checks.uncertainties(y.uncertainties(), y.size());
    List<Estimate> xs = Estimate.inOneUnit(x.estimates());
    List<Estimate> ys = Estimate.inOneUnit(y.estimates());
    double[] atX = MeasuredVector.from(xs).values();
    double[] atY = MeasuredVector.from(ys).values();
    LeastSquares solution = new LeastSquares(degree, atX, atY, null);
    double[] u = MeasuredVector.from(ys).uncertainties();
    LeastSquares start =
        Arrays.stream(u).allMatch(each -> each > 0)
            ? new LeastSquares(degree, atX, atY, u)
            : solution;
    UncertainPoints points = new UncertainPoints(xs, ys, start.polynomial());
    check(degree, atX, atY, points.isWeighted() ? equal : null);
    return new Fit(
        points.isWeighted() ? start : solution,
        points,
        points.isWeighted(),
        atX,
        xs.get(0).unit(),
        ys.get(0).unit());
  }

  /** The cube root of the reduced χ² is nearly normal (Wilson and Hilferty). */
  private List<String> cautionOnScatter() {
    double variance = 2.0 / (9 * spareCount);
    double excess = Math.cbrt(residual * residual / spareCount) - (1 - variance);
    return spareCount > 0 && excess > UNLIKELY * Math.sqrt(variance)
        ? List.of(
            "The points scatter about the fitted curve far more than their uncertainties allow,"
                + " so those are too small or the curve is the wrong one.")
        : List.of();
  }

  /** Fits a line by ordinary least squares, to at least three points. */
  public static Fit line(double[] x, double[] y, String xUnit, String yUnit) {
    return polynomial(1, x, y, xUnit, yUnit);
  }

  /** Fits a line to values of y that have known, independent standard uncertainties. */
  public static Fit weightedLine(
      double[] x, double[] y, double[] uncertainties, String xUnit, String yUnit) {
    return weightedPolynomial(1, x, y, uncertainties, xUnit, yUnit);
  }

  /** Fits a polynomial by ordinary least squares, to at least {@code degree + 2} points. */
  public static Fit polynomial(int degree, double[] x, double[] y, String xUnit, String yUnit) {
    return ofNumbers(degree, x, y, null, xUnit, yUnit);
  }

  /** Fits a polynomial to values of y that have known, independent standard uncertainties. */
  public static Fit weightedPolynomial(
      int degree, double[] x, double[] y, double[] uncertainties, String xUnit, String yUnit) {
    return ofNumbers(degree, x, y, Checks.uncertainties(uncertainties, y.length), xUnit, yUnit);
  }

  private static void check(int degree, double[] x, double[] y, double @Nullable [] u) {
    if (degree < 1 || degree > MAX_DEGREE) {
      throw new IllegalArgumentException(
          "The degree must be from 1 to " + MAX_DEGREE + ", but is " + degree);
    }
    if (x.length != y.length) {
      throw new IllegalArgumentException("x has " + x.length + " values, but y has " + y.length);
    }
    Checks.allFinite(x, "x");
    Checks.allFinite(y, "y");
    for (int i = 0; u != null && i < u.length; i++) {
      if (u[i] == 0) {
        Checks.positive(u[i], "uncertainties[" + i + "]");
      }
    }
    int needed = degree + (u == null ? 2 : 1);
    long distinct = Arrays.stream(x).map(v -> v + 0.0).distinct().limit(degree + 1L).count();
    if (x.length < needed || distinct <= degree) {
      throw new IllegalArgumentException(
          ("This fit takes at least " + needed + " points at " + (degree + 1) + " distinct")
              + (" values of x, but has " + x.length + " at " + distinct));
    }
  }

  /** Whether c₀, c₁ … would be too closely correlated to give the curve's uncertainty. */
  private static boolean isFarFromZero(LeastSquares solution) {
    double[][] factor = solution.factor(0);
    double separately = 0;
    for (int k = factor.length - 1; k >= 0; k--) {
      separately =
          separately * Math.abs(solution.polynomial().centre()) + Norms.euclidean(factor[k]);
    }
    double together = Norms.euclidean(solution.factor(solution.polynomial().centre())[0]);
    return !(separately <= MAX_CANCELLATION * together);
  }

  private MeasuredVector makeSources(LeastSquares solution) {
    double[] values = curve.about(origin);
    double[][] factor = solution.factor(origin);
    double[] uncertainties = new double[values.length];
    for (int k = 0; k < values.length; k++) {
      double length = Norms.normalise(factor[k]);
      if (!(length > 0 && Double.isFinite(length) && Double.isFinite(values[k]))) {
        throw new IllegalArgumentException(
            name(k, values.length) + " is beyond the range of a double; give x in another unit");
      }
      uncertainties[k] = length * (ensemble == null ? 1 : residualStandardDeviation());
    }
    Group group =
        ensemble == null ? Group.declared(factor, List.of()) : Group.estimated(factor, ensemble);
    double count = ensemble == null ? Double.POSITIVE_INFINITY : spareCount;
    String about = origin == 0 ? "" : " about x = " + origin;
    return MeasuredVector.generate(
        values.length,
        k -> {
          Measured<?> source =
              Measured.input(group.member(k, values[k], uncertainties[k], unitOf(k), count))
                  .named(name(k, values.length) + about);
          // A slope's unit is made from the typed ones, and has no doubt of its own.
          Deviation doubted = UnitArguments.doubted(source.deviation(), unitOfX);
          return source.withDeviation(UnitArguments.doubted(doubted, unitOfY));
        });
  }

  private Measured<?> aboutZero(int power) {
    int size = deviations.length;
    double[] slopes = new double[size];
    for (int k = 0; k < size; k++) {
      double[] onlyK = new double[size];
      onlyK[k] = 1;
      slopes[k] = Polynomial.shift(onlyK, -origin)[power];
    }
    return Measured.make(
        curve.about(0)[power],
        unitOf(power),
        origin == 0 ? deviations[power] : combine(slopes),
        Naming.of(name(power, size), false));
  }

  private static String name(int power, int size) {
    return size > 2 ? "c" + power : power == 0 ? "intercept" : "slope";
  }

  private @Nullable UnitOfMeasure unitOf(int power) {
    if (power == 0 || (unitOfX == null && unitOfY == null)) {
      return unitOfY;
    }
    return UnitArguments.orOne(unitOfY)
        .asDifference()
        .timesSizeOf(UnitArguments.orOne(unitOfX), Rational.of(-power));
  }

  private Deviation combine(double[] slopes) {
    return Deviation.combine(deviations, slopes, new String[slopes.length]);
  }

  /**
   * Returns c₀, c₁ and so on, named {@code intercept} and {@code slope} for a line and {@code c0},
   * {@code c1} … otherwise. Those of measured points are results of the points. Others are inputs,
   * unless the data lie so far from x = 0 that they would cancel by more than six digits: then they
   * are results of the coefficients about the data's centre, and those are what budgets list.
   */
  public MeasuredVector coefficients() {
    return coefficients;
  }

  /** Returns c₀, the value at x = 0. */
  public <Q extends Quantity<Q>> Measured<Q> intercept() {
    return coefficients.get(0);
  }

  /** Returns c₁, the slope at x = 0. */
  public <Q extends Quantity<Q>> Measured<Q> slope() {
    return coefficients.get(1);
  }

  /**
   * Returns the curve at an exact x, in the unit of x. Its uncertainty is the curve's, without the
   * scatter of a further reading.
   */
  public <Q extends Quantity<Q>> Measured<Q> at(double x) {
    return at(Measured.make(Checks.finite(x, "x"), unitOfX, Deviation.none(), Naming.RESULT));
  }

  /** Returns the curve at an uncertain x, which is converted to the unit of x. */
  public <Q extends Quantity<Q>> Measured<Q> at(Measured<?> x) {
    Measured<?> converted = convert(x, unitOfX, "x");
    double[] powers = new double[deviations.length];
    Arrays.setAll(powers, k -> Math.pow(converted.value() - origin, k));
    double[] local = curve.about(converted.value());
    Deviation deviation =
        Deviation.combine(combine(powers), 1, converted.deviation().times(local[1], "x"), 1);
    return Measured.make(local[0], unitOfY, deviation, Naming.RESULT);
  }

  /**
   * Returns the x at which the curve has the given y, whose own uncertainty is counted. For a
   * polynomial this is the one x within the fitted points; or, if there is none, the one beyond
   * them that the curve reaches without turning.
   *
   * @throws IllegalStateException if there is no such x, or more than one
   */
  public <Q extends Quantity<Q>> Measured<Q> inverse(Measured<?> y) {
    Measured<?> converted = convert(y, unitOfY, "y");
    List<Double> steps = curve.solve(converted.value(), lowestX, highestX);
    if (steps.size() != 1) {
      throw new IllegalStateException(
          steps.isEmpty()
              ? "The curve has no inverse at y = "
                  + y
                  + ": it is level, or turns before it gets there"
              : ("The curve has y = " + y + " at several x: ")
                  + steps.stream().map(step -> curve.centre() + step).toList()
                  + "; fit only the points on one side of its turn");
    }
    double step = steps.get(0);
    double[] powers = new double[deviations.length];
    Arrays.setAll(powers, k -> Math.pow((curve.centre() - origin) + step, k));
    double slope = Polynomial.shift(curve.about(curve.centre()), step)[1];
    Deviation deviation =
        Deviation.combine(
            combine(powers), -1 / slope, converted.deviation().times(1 / slope, "y"), 1);
    return Measured.make(curve.centre() + step, unitOfX, deviation, Naming.RESULT);
  }

  /**
   * Returns the x of a sample from one or more new readings of its y, in the unit of y. They are
   * taken to scatter as the fitted points do, so the result has the fit's degrees of freedom.
   *
   * @throws IllegalStateException if this is not an ordinary fit, or as {@link #inverse(Measured)}
   *     does
   */
  public <Q extends Quantity<Q>> Measured<Q> inverse(double... readings) {
    if (ensemble == null) {
      throw new IllegalStateException(
          "A weighted fit does not know the scatter of a new reading; pass y as a Measured");
    }
    double mean =
        Arrays.stream(Checks.allFinite(readings, "readings"))
            .average()
            .orElseThrow(() -> new IllegalArgumentException("There are no readings"));
    double u = residualStandardDeviation() / Math.sqrt(readings.length);
    Group alone = Group.estimated(new double[][] {{1}}, ensemble);
    return inverse(Measured.input(alone.member(0, mean, u, unitOfY, spareCount)));
  }

  private static Measured<?> convert(Measured<?> given, @Nullable UnitOfMeasure unit, String name) {
    if (unit != null && !unit.isOne() && given.declaredUnit() == null) {
      throw new IllegalArgumentException(name + " has no unit, but was fitted in " + unit);
    }
    return unit == null ? given : given.in(unit);
  }

  /** Returns the number of points less the number of coefficients. */
  public int degreesOfFreedom() {
    return spareCount;
  }

  /**
   * Returns s, the root of the sum of the squared residuals over the {@link #degreesOfFreedom}. For
   * an ordinary fit it is in the unit of y. For a weighted fit each residual is divided by its
   * uncertainty, so that s² is the reduced χ², near 1 if the data agree with the model; it is NaN
   * if there is no point to spare.
   */
  public double residualStandardDeviation() {
    return spareCount == 0 ? Double.NaN : residual / Math.sqrt(spareCount);
  }

  /** Returns the coefficients as text. */
  @Override
  public String toString() {
    return coefficients.toString();
  }

  private MeasuredVector carriers() {
    List<Measured<?>> all = new ArrayList<>();
    all.add(Measured.make(0, unitOfX, Deviation.none(), Naming.RESULT));
    all.add(Measured.make(0, unitOfY, Deviation.none(), Naming.RESULT));
    for (Deviation deviation : deviations) {
      all.add(Measured.make(0, null, deviation, Naming.RESULT));
    }
    all.addAll(coefficients.toList());
    return MeasuredVector.of(all);
  }

  @Serial
  private Object writeReplace() {
    return new Fit(this, carriers(), true);
  }

  @Serial
  private Object readResolve() {
    return new Fit(this, Objects.requireNonNull(stored), false);
  }
}
