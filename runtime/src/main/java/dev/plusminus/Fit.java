package dev.plusminus;

import dev.plusminus.internal.Checks;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Group;
import dev.plusminus.internal.Identities;
import dev.plusminus.internal.LeastSquares;
import dev.plusminus.internal.Norms;
import dev.plusminus.internal.Polynomial;
import dev.plusminus.internal.UnitArguments;
import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import javax.measure.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * A line or polynomial y = c₀ + c₁·x + … fitted by least squares, whose coefficients are correlated
 * {@link Measured} values. The values of x are taken as exact. Immutable and thread-safe.
 *
 * <p>An ordinary fit finds the uncertainty of y from the residuals, and its coefficients share the
 * residuals' degrees of freedom. A weighted fit takes the uncertainties of y as known.
 *
 * <p>A blank unit is none. Data that cannot determine the coefficients, or a degree above 15, gives
 * an {@link IllegalArgumentException}.
 */
public final class Fit {
  private static final int MAX_DEGREE = 15;

  /** How far the coefficients' uncertainties may cancel within the data: six digits of sixteen. */
  private static final double MAX_CANCELLATION = 1e6;

  private final LeastSquares solution;
  private final int spareCount;
  private final @Nullable UnitOfMeasure unitOfX;
  private final @Nullable UnitOfMeasure unitOfY;

  /** Null for a weighted fit, whose uncertainties are not estimated. */
  private final @Nullable UUID ensemble;

  /** The sources: the coefficients of the powers of (x − origin). */
  private final MeasuredVector sources;

  private final double origin;
  private final MeasuredVector coefficients;

  private Fit(
      int degree, double[] x, double[] y, double @Nullable [] u, String xUnit, String yUnit) {
    check(degree, x, y, u);
    unitOfX = UnitArguments.parse(xUnit);
    unitOfY = UnitArguments.parse(yUnit);
    solution = new LeastSquares(degree, x, y, u);
    spareCount = x.length - degree - 1;
    ensemble = u == null ? Identities.create() : null;
    origin = isFarFromZero(solution) ? solution.polynomial().centre() : 0;
    sources = makeSources();
    coefficients = origin == 0 ? sources : MeasuredVector.generate(degree + 1, this::aboutZero);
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
    return new Fit(degree, x, y, null, xUnit, yUnit);
  }

  /** Fits a polynomial to values of y that have known, independent standard uncertainties. */
  public static Fit weightedPolynomial(
      int degree, double[] x, double[] y, double[] uncertainties, String xUnit, String yUnit) {
    return new Fit(degree, x, y, Checks.uncertainties(uncertainties, y.length), xUnit, yUnit);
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

  private MeasuredVector makeSources() {
    double[] values = solution.polynomial().about(origin);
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
        k ->
            Measured.input(group.member(k, values[k], uncertainties[k], unitOf(k), count))
                .named(name(k, values.length) + about));
  }

  private Measured<?> aboutZero(int power) {
    int size = sources.size();
    double[] slopes = new double[size];
    for (int k = 0; k < size; k++) {
      double[] onlyK = new double[size];
      onlyK[k] = 1;
      slopes[k] = Polynomial.shift(onlyK, -origin)[power];
    }
    return new Measured<>(
        solution.polynomial().about(0)[power],
        unitOf(power),
        combine(slopes),
        name(power, size),
        false);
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
    Deviation[] parts = new Deviation[slopes.length];
    Arrays.setAll(parts, k -> sources.get(k).deviation());
    return Deviation.combine(parts, slopes, new String[parts.length]);
  }

  /**
   * Returns c₀, c₁ and so on, named {@code intercept} and {@code slope} for a line and {@code c0},
   * {@code c1} … otherwise. They are inputs, unless the data lie so far from x = 0 that they would
   * cancel by more than six digits: then they are results of the coefficients about the data's
   * centre, and those are what budgets list.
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
    return at(new Measured<>(Checks.finite(x, "x"), unitOfX, Deviation.none(), null, false));
  }

  /** Returns the curve at an uncertain x, which is converted to the unit of x. */
  public <Q extends Quantity<Q>> Measured<Q> at(Measured<?> x) {
    Measured<?> converted = convert(x, unitOfX, "x");
    double[] powers = new double[sources.size()];
    Arrays.setAll(powers, k -> Math.pow(converted.value() - origin, k));
    double[] local = solution.polynomial().about(converted.value());
    Deviation deviation =
        Deviation.combine(combine(powers), 1, converted.deviation().times(local[1], "x"), 1);
    return new Measured<>(local[0], unitOfY, deviation, null, false);
  }

  /**
   * Returns the x at which a line has the given y, whose own uncertainty is counted.
   *
   * @throws IllegalStateException if this is not a line, or is level
   */
  public <Q extends Quantity<Q>> Measured<Q> inverse(Measured<?> y) {
    double[] central = solution.polynomial().about(solution.polynomial().centre());
    if (central.length != 2 || central[1] == 0) {
      throw new IllegalStateException("Only a line that is not level has an inverse");
    }
    Measured<?> converted = convert(y, unitOfY, "y");
    double step = (converted.value() - central[0]) / central[1];
    Deviation line = combine(new double[] {1, (solution.polynomial().centre() - origin) + step});
    Deviation deviation =
        Deviation.combine(
            line, -1 / central[1], converted.deviation().times(1 / central[1], "y"), 1);
    return new Measured<>(solution.polynomial().centre() + step, unitOfX, deviation, null, false);
  }

  /**
   * Returns the x of a sample from one or more new readings of its y, in the unit of y. They are
   * taken to scatter as the fitted points do, so the result has the fit's degrees of freedom.
   *
   * @throws IllegalStateException if this is not an ordinary fit of a line, or is level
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
    return spareCount == 0 ? Double.NaN : solution.residual() / Math.sqrt(spareCount);
  }

  /** Returns the coefficients as text. */
  @Override
  public String toString() {
    return coefficients.toString();
  }
}
