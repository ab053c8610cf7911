package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.Expect.close;
import static dev.plusminus.Expect.correlated;
import static dev.plusminus.Expect.measured;
import static dev.plusminus.Expect.refused;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tech.units.indriya.unit.Units;

class InputsTest {
  @Test
  void theMeanHasTheStandardErrorOfTheMean() {
    Measured<?> mean = TypeA.mean(new double[] {1, 2, 3, 4, 5}, "V");
    measured(mean.to("mV"), 3000, 1000 * Math.sqrt(2.5 / 5));
    assertThat(mean.degreesOfFreedom()).isEqualTo(4.0);
    measured(TypeA.mean(new double[] {0.1, 0.1, 0.1}), 0.1, 0);
  }

  @Test
  void theMeanSurvivesOffsetsAndExtremes() {
    Measured<?> mean = TypeA.mean(new double[] {1e15 + 1, 1e15 + 2, 1e15 + 4}, Units.HERTZ);
    measured(mean, 1e15 + 7.0 / 3, Math.sqrt(7) / 3);
    measured(TypeA.mean(new double[] {1e-200, 3e-200}), 2e-200, 1e-200);
    measured(TypeA.mean(new double[] {1e200, 3e200}), 2e200, 1e200);
  }

  @Test
  void seriesMayBeConstantOrFewerThanTheQuantities() {
    MeasuredVector means = TypeA.means(new double[][] {{5, 5}, {1, 3}, {8, 2}, {1e15, 1e15 + 2}});
    measured(means.get(0), 5, 0);
    measured(means.get(2), 5, 3);
    close(means.correlation()[1][2], -1);
    close(means.correlation()[1][3], 1);
    measured(means.get(0).add(means.get(1)).add(means.get(2)), 12, 2);
  }

  @Test
  void refusesReadingsThatGiveNoScatter() {
    refused(() -> TypeA.mean(new double[] {1}, "V"), "at least 2");
    refused(() -> TypeA.mean(new double[] {1, Double.NaN}, "V"), "readings[1]", "NaN");
    refused(() -> TypeA.means(new double[][] {{1, 2}, {1, 2, 3}}), "series[1] has 3");
    refused(() -> TypeA.means(new double[0][]), "no series");
  }

  @Test
  void weighsIndependentValuesByTheirVariance() {
    Measured<?> first = Measured.of(10, 1, "mm");
    Measured<?> mean = TypeA.weightedMean(first, Measured.of(1.5, 0.2, "cm"));
    measured(mean, 11, Math.sqrt(0.8));
    close(mean.sensitivity(first), 0.8);
    measured(TypeA.weightedMean(first), 10, 1);
  }

  @Test
  void theMeanOfEqualUncertaintiesFallsWithTheRootOfTheirCount() {
    for (double u : new double[] {0.5, 1e-200, 1e200}) {
      double[] values = IntStream.range(0, 10_000).asDoubleStream().toArray();
      double[] uncertainties = Arrays.stream(values).map(v -> u).toArray();
      measured(TypeA.weightedMean(MeasuredVector.of(values, uncertainties, "g")), 4999.5, u / 100);
    }
  }

  @Test
  void weighsCorrelatedValues() {
    // w₁ = (u₂² − c)/(u₁² + u₂² − 2c) and u² = (u₁²u₂² − c²)/(u₁² + u₂² − 2c), with c = 1.5.
    MeasuredVector pair = correlated(0.75, Measured.of(10, 1), Measured.of(14, 2));
    measured(TypeA.weightedMean(pair), 1.25 * 10 - 0.25 * 14, Math.sqrt(1.75 / 2));

    Measured<?> shared = Measured.of(0, 3);
    Measured<?> mean =
        TypeA.weightedMean(Measured.of(10, 1).add(shared), Measured.of(15, 2).add(shared));
    measured(mean, 11, Math.sqrt(0.8 + 9));
  }

  @Test
  void refusesAWeightedMeanThatHasNoWeights() {
    Measured<?> x = Measured.of(1, 0.1, "m");
    refused(() -> TypeA.weightedMean(x, Measured.exact(1, "m")), "values[1]");
    refused(() -> TypeA.weightedMean(x, x), "fully correlated");
    refused(() -> TypeA.weightedMean(x, Measured.of(1, 0.1, "s")), "s to m");
    refused(TypeA::weightedMean, "no values");
  }

  @Test
  void typeBDividesByTheShapesFactor() {
    measured(TypeB.rectangular(1, 3, "m"), 1, Math.sqrt(3));
    measured(TypeB.triangular(1, 6, Units.METRE), 1, Math.sqrt(6));
    measured(TypeB.arcsine(1, 2, ""), 1, Math.sqrt(2));
    measured(TypeB.resolution(1.23, 0.01, "V"), 1.23, 0.002886751346);
    measured(TypeB.certificate(1000.000325, 240e-6, 3, "g"), 1000.000325, 80e-6);
    measured(TypeB.confidence(10, 1.959963984540054, 0.95, "Ω"), 10, 1);
    measured(TypeB.relative(-50, 0.02, "V"), -50, 1);
  }

  @Test
  void aCertificatesDegreesOfFreedomGiveItsIntervalBack() {
    Measured<?> x = TypeB.confidence(10, 1, 0.5, 1, "Ω");
    measured(x, 10, 1);
    close(x.expandedUncertainty(0.5), 1);
  }

  @Test
  void typeBRefusesBadWidths() {
    refused(() -> TypeB.rectangular(1, -1, "m"), "half-width", "-1.0");
    refused(() -> TypeB.certificate(1, 1, 0.95, "m"), "TypeB.confidence");
    refused(() -> TypeB.confidence(1, 1, 95, "m"), "0.95");
    refused(() -> TypeB.relative(1, Double.NaN, "m"), "relative");
    refused(() -> TypeB.resolution(1, -1, "m"), "step");
  }

  @Test
  void theWeightedMeanOfKelvinAndADifferenceIsADifference() {
    Measured<?> kelvin = Measured.of(5, 1, "K");
    Measured<?> rise = Measured.of(9, 1.8, "Δ°F");
    measured(TypeA.weightedMean(kelvin, rise).to("°C"), 5, Math.sqrt(0.5));
    refused(() -> TypeA.weightedMean(kelvin, rise, Measured.of(5, 1, "°C")), "not a difference");
  }
}
