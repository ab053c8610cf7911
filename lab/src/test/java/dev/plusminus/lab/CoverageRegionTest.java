package dev.plusminus.lab;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.lab.Expect.close;
import static dev.plusminus.lab.Expect.digits;
import static dev.plusminus.lab.Expect.numbers;
import static dev.plusminus.lab.Expect.refused;

import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.MonteCarlo;
import dev.plusminus.TypeA;
import dev.plusminus.TypeB;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoverageRegionTest {
  /** JCGM 102, 9.2. The published factors are themselves from a million trials. */
  @ParameterizedTest
  @CsvSource({"false, 1, 2.45, 2.21", "true, 1, 2.38, 2.15", "true, 3, 2.28, 1.87"})
  void additiveModel(boolean rectangular, double u, double ellipse, double rectangle) {
    Measured<?> shared =
        rectangular ? TypeB.rectangular(0, u * Math.sqrt(3), "") : Measured.of(0, u);
    Object[] inputs = {Measured.of(0, 1), Measured.of(0, 1), shared};

    CoverageRegion trials =
        CoverageRegion.of(MonteCarlo.of(UncertainCurves.sumsModel()).trials(1_000_000).run(inputs));
    CoverageRegion linear = CoverageRegion.of(UncertainCurves.sumsModel().firstOrder(inputs), 0.95);

    assertThat(trials.ellipsoidFactor()).isWithin(0.0075).of(ellipse);
    assertThat(trials.rectangleFactor()).isWithin(0.0075).of(rectangle);
    digits(linear.ellipsoidFactor(), "2.45");
    digits(linear.rectangleFactor(), "2.24");
  }

  /** The variance is 19 along (1, 1)/√2 and 1 along (1, −1)/√2, and k² = −2·ln 0.05. */
  @Test
  void theEllipseFollowsTheCorrelation() {
    CoverageRegion region =
        CoverageRegion.of(
            MeasuredVector.withCovariance(numbers("5 7"), new double[][] {{10, 9}, {9, 10}}), 0.95);
    double k = Math.sqrt(-2 * Math.log(0.05));

    for (double share : new double[] {0.999, 1.001}) {
      double along = share * k * Math.sqrt(19 / 2.0);
      double across = share * k * Math.sqrt(1 / 2.0);
      assertThat(region.ellipsoidContains(5 + along, 7 + along)).isEqualTo(share < 1);
      assertThat(region.ellipsoidContains(5 + across, 7 - across)).isEqualTo(share < 1);
      assertThat(region.rectangleContains(5, 7 - share * 2.2414 * Math.sqrt(10)))
          .isEqualTo(share < 1);
    }
    close(region.rectangle().get(1).high(), 7 + 2.241403 * Math.sqrt(10), 1e-6);
    assertThat(region.toString()).isEqualTo("95 % region: ellipsoid k = 2.45, rectangle k = 2.24");
  }

  /** Hotelling's T² for 2 means of 5 readings is 8/3 of F(2, 3), whose 95 % point is 9.5521. */
  @Test
  void fewReadingsWidenTheEllipse() {
    MeasuredVector means = TypeA.means(new double[][] {numbers("1 2 4 3 9"), numbers("2 1 5 5 3")});

    close(CoverageRegion.of(means, 0.95).ellipsoidFactor(), Math.sqrt(8 / 3.0 * 9.5521), 1e-5);
  }

  @Test
  void aResultThatTheOthersDetermineAddsNoDimension() {
    Measured<?> a = Measured.of(1, 1);
    Measured<?> b = Measured.of(2, 1);

    CoverageRegion region = CoverageRegion.of(MeasuredVector.of(a, b, a.add(b)), 0.95);

    digits(region.ellipsoidFactor(), "2.4477");
    assertThat(region.ellipsoidContains(2, 3, 5)).isTrue();
    assertThat(region.ellipsoidContains(2, 3, 5.01)).isFalse();
  }

  @Test
  void badInputNamesItsCause() {
    MeasuredVector one = MeasuredVector.of(Measured.of(1, 1));
    refused(() -> CoverageRegion.of(one, 95), "between 0 and 1");
    refused(() -> CoverageRegion.of(one, 0.95).ellipsoidContains(1, 2), "has 1 results");
    refused(() -> CoverageRegion.of(MeasuredVector.of(), 0.95), "1 to 64");
    refused(
        () -> CoverageRegion.of(MeasuredVector.of(one.get(0), Measured.exact(2)), 0.95),
        "Result 1");
    MeasuredVector few = MeasuredVector.of(TypeA.mean(numbers("1 2")), TypeA.mean(numbers("1 3")));
    refused(() -> CoverageRegion.of(few, 0.95), "more readings");
  }
}
