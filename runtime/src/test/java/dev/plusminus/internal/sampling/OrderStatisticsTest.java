package dev.plusminus.internal.sampling;

import static com.google.common.truth.Truth.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class OrderStatisticsTest {
  @Test
  void agreesWithSortingThroughTiesAndExtremes() {
    double[] awkward = {0.0, -0.0, 1, Double.MIN_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE};
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 2000; round++) {
      double[] values = new double[random.nextInt(1, 60)];
      double tied = random.nextDouble();
      Arrays.setAll(
          values,
          i ->
              random.nextDouble() < tied
                  ? awkward[random.nextInt(awkward.length)]
                  : random.nextGaussian());
      double[] sorted = values.clone();
      Arrays.sort(sorted);
      int rank = random.nextInt(values.length);

      assertThat(OrderStatistics.select(values, rank)).isWithin(0).of(sorted[rank]);

      Arrays.sort(values);
      assertThat(values).isEqualTo(sorted);
    }
  }
}
