package dev.plusminus.internal.sampling;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ZigguratTest {
  private static final int COLUMNS = 40_000;
  private static final double DRAWS = COLUMNS * (double) Ziggurat.MOST;

  /** Limits, and the share of a normal distribution above each, from tables. */
  private static final double[][] ABOVE = {
    {0, 0.5}, {0.1, 0.4601722}, {0.5, 0.3085375}, {1, 0.1586553}, {2, 0.02275013},
    {3, 1.349898e-3}, {3.5, 2.326291e-4}, {4, 3.167124e-5}, {4.2, 1.334575e-5}, {4.5, 3.397673e-6}
  };

  @Test
  void drawsAreNormalIntoBothTailsAndUnrelatedToTheirNeighbours() {
    Ziggurat normals = new Ziggurat();
    SplittableRandom random = new SplittableRandom(7);
    double[] z = new double[Ziggurat.MOST];
    long[][] counts = new long[2][ABOVE.length];
    double squares = 0;
    double products = 0;
    for (int column = 0; column < COLUMNS; column++) {
      normals.fill(random, z, z.length);
      for (int i = 0; i < z.length; i++) {
        squares += z[i] * z[i];
        products += z[i] * z[(i + 1) % z.length];
        for (int k = 0; k < ABOVE.length && Math.abs(z[i]) > ABOVE[k][0]; k++) {
          counts[z[i] < 0 ? 0 : 1][k]++;
        }
      }
    }
    for (long[] side : counts) {
      for (int k = 0; k < ABOVE.length; k++) {
        double expected = DRAWS * ABOVE[k][1];
        assertWithMessage("beyond %s", ABOVE[k][0])
            .that((double) side[k])
            .isWithin(4 * Math.sqrt(expected))
            .of(expected);
      }
    }
    assertThat(squares / DRAWS).isWithin(4 * Math.sqrt(2 / DRAWS)).of(1);
    assertThat(products / DRAWS).isWithin(4 / Math.sqrt(DRAWS)).of(0);
  }

  @Test
  void aShortColumnLeavesTheRestAlone() {
    double[] z = new double[5];
    new Ziggurat().fill(new SplittableRandom(1), z, 3);
    assertThat(Arrays.stream(z).mapToObj(x -> x != 0).toList())
        .containsExactly(true, true, true, false, false)
        .inOrder();
  }
}
