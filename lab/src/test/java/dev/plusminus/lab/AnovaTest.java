package dev.plusminus.lab;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.lab.Expect.close;
import static dev.plusminus.lab.Expect.digits;
import static dev.plusminus.lab.Expect.numbers;
import static dev.plusminus.lab.Expect.refused;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class AnovaTest {
  /** GUM H.5. Its F of 2.25 is 5·57²/85², from the rounded figures. */
  @Test
  void zenerStandard() {
    Anova days =
        Anova.ofMeans(
            numbers(
                "10.000172 10.000116 10.000013 10.000144 10.000106"
                    + " 10.000031 10.000060 10.000125 10.000163 10.000041"),
            Arrays.stream(numbers("60 77 111 101 67 93 80 73 88 86")).map(s -> s / 1e6).toArray(),
            5,
            "V");

    digits(days.mean(), "10.000097", "0.000018");
    digits(days.pooledMean(), "10.000097", "0.000013");
    digits(days.standardDeviationOfMeans(), "57e-6");
    digits(days.withinStandardDeviation(), "85e-6");
    digits(days.betweenStandardDeviation(), "43e-6");
    assertThat(days.f()).isWithin(0.015).of(2.25);
    assertThat(days.mean().degreesOfFreedom()).isEqualTo(9);
    assertThat(days.pooledMean().degreesOfFreedom()).isEqualTo(49);
    assertThat(days.withinDegreesOfFreedom()).isEqualTo(40);
    // F lies between the critical values for 5 % and 2.5 %, 2.12 and 2.45.
    assertThat(days.pValue()).isWithin(0.0125).of(0.0375);
    assertThat(days.pooledMean().cautions().toString()).contains("groups differ");
    assertThat(days.toString()).contains("50 readings in 10 groups");
  }

  /** SiRstv of the NIST Statistical Reference Datasets. */
  @Test
  void resistivityOfSilicon() {
    Anova instruments =
        Anova.of(
            new double[][] {
              numbers("196.3052 196.1240 196.1890 196.2569 196.3403"),
              numbers("196.3042 196.3825 196.1669 196.3257 196.0422"),
              numbers("196.1303 196.2005 196.2889 196.0343 196.1811"),
              numbers("196.2795 196.1748 196.1494 196.1485 195.9885"),
              numbers("196.2119 196.1051 196.1850 196.0052 196.2090")
            },
            "Ω·cm");

    digits(instruments.f(), "1.18046237440");
    digits(instruments.withinStandardDeviation(), "0.104076068335");
    assertThat(instruments.pooledMean().cautions()).isEmpty();
  }

  /**
   * About the mean of 4, the squares are 2·9 + 3·1 + 9 = 30 between the groups and 2 + 8 within. So
   * F is 15 over 10/3, a typical group has (6 − 14/6)/2 readings, and p = (1 + 2F/3)^−1.5.
   */
  @Test
  void groupsOfDifferentSizesFarFromZero() {
    double far = 1e15;
    Anova anova =
        Anova.of(new double[][] {{far, far + 2}, {far + 3, far + 5, far + 7}, {far + 7}}, "");

    close(anova.f(), 4.5, 1e-14);
    close(anova.pValue(), 0.125, 1e-12);
    close(anova.betweenStandardDeviation(), Math.sqrt((15 - 10 / 3.0) / (11 / 6.0)), 1e-14);
    close(anova.mean().uncertainty(), Math.sqrt(28) / 3, 1e-14);
    close(anova.pooledMean().uncertainty(), Math.sqrt(40 / 30.0), 1e-14);
  }

  @Test
  void groupsThatAreAlikeHaveNoEffect() {
    Anova anova = Readings.parse("day,U [V]\nMon,1\nTue,1\nMon,3\nTue,3.5").anova("U", "day");

    assertThat(anova.betweenStandardDeviation()).isEqualTo(0);
    close(anova.mean().to("mV").value(), 2125, 1e-14);
  }

  @Test
  void badInputNamesItsCause() {
    refused(() -> Anova.of(new double[][] {{1, 2}}, ""), "at least 2 groups");
    refused(() -> Anova.of(new double[][] {{1}, {2}}, ""), "more readings than groups");
    refused(() -> Anova.of(new double[][] {{1, 2}, {}}, ""), "no readings in groups[1]");
    refused(() -> Anova.of(new double[][] {{1, 2}, {Double.NaN}}, ""), "groups[1][0]");
    refused(() -> Anova.ofMeans(numbers("1 2"), numbers("1 -1"), 3, ""), "deviations[1]");
    refused(() -> Anova.ofMeans(numbers("1 2"), numbers("1"), 3, ""), "2 means");
  }
}
