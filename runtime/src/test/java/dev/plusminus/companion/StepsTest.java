package dev.plusminus.companion;

import static com.google.common.truth.Truth.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class StepsTest {
  @Test
  void aRootIsRightOrNotANumber() {
    assertThat(Steps.root(0)).isNaN();
    assertThat(Steps.root(Double.MIN_NORMAL)).isNaN();
    assertThat(Steps.root(Double.POSITIVE_INFINITY)).isPositiveInfinity();
    assertThat(Steps.root(Double.MAX_VALUE)).isEqualTo(Math.sqrt(Double.MAX_VALUE));
    // Each double about the limit, from below it.
    double variance = 1.10180320792531e-280;
    while (Double.isNaN(Steps.root(variance))) {
      variance = Math.nextUp(variance);
    }
    assertThat(variance).isWithin(1e-294).of(1.101803207925311e-280);
    for (int i = 0; i < 100; i++, variance = Math.nextUp(variance)) {
      assertThat(Steps.root(variance)).isEqualTo(Math.sqrt(variance));
    }
  }

  @Test
  void theScanFindsANumberInAnyRowAndChangesNone() {
    double[] numbers = new SplittableRandom(1).doubles(Blocks.ROWS + 10).toArray();
    double[] before = numbers.clone();
    double[] spare = new double[Blocks.ROWS];
    for (int to : new int[] {5 + Blocks.ROWS, 12}) {
      for (int row = 0; row < numbers.length; row++) {
        numbers[row] = row % 2 == 0 ? Double.NaN : Double.POSITIVE_INFINITY;
        assertThat(Blocks.areFinite(numbers, 5, to, spare)).isEqualTo(row < 5 || row >= to);
        numbers[row] = before[row];
      }
    }
    assertThat(numbers).isEqualTo(before);
  }
}
