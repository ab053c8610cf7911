package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.Expect.close;
import static dev.plusminus.Expect.correlated;
import static dev.plusminus.Expect.fails;
import static dev.plusminus.Expect.measured;
import static dev.plusminus.Expect.refused;

import java.util.Arrays;
import java.util.Random;
import javax.measure.quantity.Length;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MeasuredVectorTest {
  private final Measured<?> a = Measured.of(2, 0.1).named("a");
  private final Measured<?> b = Measured.of(3, 0.2).named("b");

  @Test
  void followsTheTextbookRulesWithCorrelation() {
    MeasuredVector ab = correlated(0.5, a, b);
    measured(ab.get("a").add(ab.get("b")), 5, 0.2645751311);
    measured(ab.get(0).subtract(ab.get(1)), -1, 0.1732050808);
    measured(ab.get(0).multiply(ab.get(1)), 6, 0.608276253);
    measured(ab.get(0).divide(ab.get(1)), 0.666666666667, 0.04006168084);
    close(ab.covariance()[1][0], 0.01);
    close(ab.covariance()[1][1], 0.04);
    close(ab.correlation()[0][1], 0.5);
  }

  @Test
  void extrapolatesALineWithAndWithoutItsCorrelation() {
    Measured<?> p = Measured.of(2.30526, 0.00312);
    Measured<?> q = Measured.of(5.21632, 0.0357);
    MeasuredVector pq = correlated(0.7326, p, q);
    Measured<?> y = pq.get(0).multiply(10).add(pq.get(1));
    measured(y, 28.26892, 0.06228907102);
    measured(p.multiply(10).add(q), 28.26892, 0.04741234017);
    close(y.sensitivity(pq.get(0)), 10);
    close(y.sensitivity(p), 10);
  }

  @Test
  void keepsTinyUncertaintiesBesideAHugeOne() {
    double v = 2.1e-35 * 2.1e-35;
    double[][] covariance = {{v, 0.9992 * v, 0}, {0.9992 * v, v, 0}, {0, 0, 3.4e4 * 3.4e4}};
    MeasuredVector x = MeasuredVector.withCovariance(new double[] {1, 1, 1}, covariance, "J");
    measured(x.get(0).subtract(x.get(1)), 0, 8.4e-37);
    measured(x.get(2), 1, 3.4e4);
  }

  @Test
  void keepsCorrelatedValuesAtTheEndsOfTheRange() {
    for (double u : new double[] {1e-200, 1e200}) {
      MeasuredVector x = correlated(0.5, Measured.of(1, u), Measured.of(1, u));
      measured(x.get(0).add(x.get(1)), 2, Math.sqrt(3) * u);
      close(x.correlation()[0][1], 0.5);
    }
  }

  @Test
  void acceptsFullCorrelation() {
    MeasuredVector same = correlated(1, a, b);
    measured(same.get(0).add(same.get(1)), 5, 0.3);
    measured(same.get(0).multiply(2).subtract(same.get(1)), 1, 0);
    MeasuredVector opposite = correlated(-1, a, b);
    measured(opposite.get(0).multiply(2).add(opposite.get(1)), 7, 0);
    assertThat(opposite.correlation()[0][1]).isEqualTo(-1.0);
  }

  @Test
  void acceptsExactValuesAndConvertedInputs() {
    Measured<?> fahrenheit = TypeB.rectangular(20, 1, "°C").to("°F");
    MeasuredVector x = correlated(0.3, fahrenheit, Measured.exact(4, "m"));
    measured(x.get(0), 68, 1.8 / Math.sqrt(3));
    measured(x.get(1).to("cm"), 400, 0);
    assertThat(x.get(0).budget().entries().get(0).distribution()).isEqualTo("rectangular");
    double[][] oneExact = {{0, 0}, {0, 4}};
    assertThat(MeasuredVector.withCovariance(new double[2], oneExact).uncertainties())
        .isEqualTo(new double[] {0, 2});
  }

  @Test
  void refusesABadCorrelationNamingTheEntry() {
    refused(() -> correlated(2, a, b), "correlation[0][1] is 2.0");
    refused(() -> correlated(Double.NaN, a, b), "correlation[0][1] is NaN");
    refused(
        () -> MeasuredVector.withCorrelation(new double[][] {{1, 0.5}, {0.4, 1}}, a, b),
        "symmetric",
        "correlation[0][1] is 0.5",
        "correlation[1][0] is 0.4");
    refused(
        () -> MeasuredVector.withCorrelation(new double[][] {{1, 0}, {0, 0.9}}, a, b),
        "correlation[1][1] is 0.9");
    refused(() -> MeasuredVector.withCorrelation(new double[][] {{1}}, a, b), "1 rows", "2 values");
    refused(
        () -> MeasuredVector.withCorrelation(new double[][] {{1, 0}, {0}}, a, b), "correlation[1]");
    double[][] indefinite = {{1, 0.9, 0.9}, {0.9, 1, -0.9}, {0.9, -0.9, 1}};
    refused(
        () -> MeasuredVector.withCorrelation(indefinite, a, b, Measured.of(1, 1)),
        "positive semidefinite",
        "correlation[1][2] is -0.9");
    double[][] singular = {{1, 1, 1}, {1, 1, 0.5}, {1, 0.5, 1}};
    refused(
        () -> MeasuredVector.withCorrelation(singular, a, b, Measured.of(1, 1)),
        "correlation[1][2] is 0.5");
  }

  @Test
  void refusesABadCovarianceNamingTheEntry() {
    double[] values = {1, 2};
    refused(
        () -> MeasuredVector.withCovariance(values, new double[][] {{1, 0}, {0, -1}}),
        "covariance[1][1]",
        "-1.0");
    refused(
        () -> MeasuredVector.withCovariance(values, new double[][] {{1, 4}, {4, 4}}),
        "covariance[0][1] is 4.0",
        "correlation of 2.0");
    refused(
        () -> MeasuredVector.withCovariance(values, new double[][] {{0, 1}, {1, 4}}),
        "covariance[0][1]");
    refused(
        () -> MeasuredVector.withCovariance(values, new double[][] {{1, 0}, {0, 1}}, "m", "s", "g"),
        "3 units");
    refused(() -> MeasuredVector.of(values, new double[] {1, -1}, "m"), "uncertainties[1]");
  }

  @Test
  void refusesToDropCorrelationsThatAlreadyExist() {
    refused(() -> correlated(0.5, a, a.add(b)), "inputs[1]");
    refused(() -> correlated(0.5, a, a.named("again")), "inputs[1]");
    refused(() -> correlated(0.5, correlated(0.1, a, b).get(0), b), "inputs[0]");
  }

  @Test
  void findsElementsByName() {
    MeasuredVector vector = MeasuredVector.of(a, a.add(b), b);
    assertThat(vector.names()).containsExactly("a", "", "b").inOrder();
    measured(vector.named("x", "y", "z").get("y").subtract(a), 3, 0.2);
    refused(() -> vector.get("c"), "No element is named c", "[a, b]");
    refused(() -> MeasuredVector.of(a, a).get("a"), "Several");
    refused(() -> vector.named("x"), "1 names for 3");
  }

  @Test
  void degreesOfFreedomOfCorrelatedInputsNeedAnEnsemble() {
    MeasuredVector ab = correlated(0.5, a.withDegreesOfFreedom(4), b.withDegreesOfFreedom(4));
    Measured<?> sum = ab.get(0).add(ab.get(1));
    fails(IllegalStateException.class, sum::degreesOfFreedom, "not defined", "a has finite", "b");
    fails(IllegalStateException.class, () -> sum.expandedUncertainty(0.95), "not defined");
    assertThat(sum.budget().degreesOfFreedom()).isEmpty();
    assertThat(sum.budget().whyNoDegreesOfFreedom().orElseThrow()).contains("Welch");
    assertThat(ab.get(0).degreesOfFreedom()).isEqualTo(4.0);

    MeasuredVector together = ab.withDegreesOfFreedom(7);
    assertThat(together.get(0).add(together.get(1)).degreesOfFreedom()).isEqualTo(7.0);
    measured(together.get(0).subtract(ab.get(0)), 0, 0);
    fails(IllegalStateException.class, () -> together.get(0).withDegreesOfFreedom(3), "shares");
    fails(
        IllegalStateException.class,
        () -> MeasuredVector.of(a, b).withDegreesOfFreedom(3),
        "one by one");
  }

  @Test
  void aDeclaredZeroCorrelationIsIndependence() {
    MeasuredVector ab = correlated(0, a.withDegreesOfFreedom(4), b.withDegreesOfFreedom(9));
    close(ab.get(0).add(ab.get(1)).degreesOfFreedom(), 0.0025 / (0.0001 / 4 + 0.0016 / 9));
  }

  /** B·Bᵀ is a covariance matrix, singular where B has fewer columns than rows. */
  @Property(tries = 200, seed = "11")
  void anyCovarianceComesBackAsDeclared(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(12);
    double[][] covariance = new double[size][size];
    double[] scales = random.doubles(size, -60, 60).map(e -> Math.pow(10, e)).toArray();
    for (int column = random.nextInt(12); column >= 0; column--) {
      double[] loads = Arrays.stream(scales).map(s -> s * random.nextGaussian()).toArray();
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          covariance[i][j] += loads[i] * loads[j];
        }
      }
    }
    double[][] back = MeasuredVector.withCovariance(new double[size], covariance).covariance();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        double tolerance = 1e-12 * Math.sqrt(covariance[i][i] * covariance[j][j]);
        assertThat(back[i][j]).isWithin(tolerance).of(covariance[i][j]);
      }
    }
  }

  @Test
  void anElementIsTypedByItsTarget() {
    MeasuredVector vector = MeasuredVector.of(Measured.of(300, 20, "cm").named("width"));
    Measured<Length> byIndex = vector.get(0);
    Measured<Length> byName = vector.get("width");
    measured(byIndex.add(byName).to("m"), 6, 0.4);
  }
}
