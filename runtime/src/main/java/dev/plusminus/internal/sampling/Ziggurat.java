package dev.plusminus.internal.sampling;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Draws normal variates by the ziggurat method of Marsaglia and Tsang (2000), a column at a time.
 * The JDK's {@code nextGaussian} has fewer layers and is a call for each number, which took most of
 * a small model's trial.
 *
 * <p>The bell is covered by layers of equal area. A point in a random layer is nearly always under
 * the layer above, and so under the curve. The lowest ten of 64 bits choose the layer, and the
 * others the point. An instance is for one thread.
 */
final class Ziggurat {
  /** The longest column. */
  static final int MOST = 256;

  private static final int LAYERS = 1024;

  /** Where the tail begins: with this, and the area that follows from it, the layers end at 1. */
  private static final double TAIL = 4.038849846109505;

  private static final double AREA = 0.0012263246463530852;

  /** Half the width of each layer, from the bottom, where the tail counts as a rectangle. */
  private static final double[] WIDTH = new double[LAYERS + 1];

  /** The height of the lower edge of each layer. */
  private static final double[] HEIGHT = new double[LAYERS + 1];

  private static final double[] WIDTH_PER_BIT = new double[LAYERS];
  private static final long[] STRIDES = new long[MOST];

  static {
    WIDTH[0] = AREA / bell(TAIL);
    for (int layer = 1; layer < LAYERS; layer++) {
      HEIGHT[layer] = HEIGHT[layer - 1] + AREA / WIDTH[layer - 1];
      WIDTH[layer] = StrictMath.sqrt(-2 * StrictMath.log(HEIGHT[layer]));
    }
    HEIGHT[LAYERS] = 1;
    Arrays.setAll(WIDTH_PER_BIT, layer -> WIDTH[layer] * 0x1p-63);
    Arrays.setAll(STRIDES, i -> i * 0x9e3779b97f4a7c15L);
  }

  private final long[] bits = new long[MOST];

  void fill(SplittableRandom random, double[] z, int count) {
    mix(random.nextLong(), bits, count);
    int i = placeUntilEdge(bits, z, 0, count);
    while (i < count) {
      if (settleEdge(random, layer(bits[i]), z, i)) {
        i++;
      } else {
        bits[i] = random.nextLong();
      }
      i = placeUntilEdge(bits, z, i, count);
    }
  }

  /** SplitMix64, as in SplittableRandom, but with no state between numbers: it is vectorised. */
  private static void mix(long seed, long[] bits, int count) {
    for (int i = 0; i < count; i++) {
      long z = seed + STRIDES[i];
      z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
      z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
      bits[i] = z ^ (z >>> 31);
    }
  }

  /** Returns the first point that juts out. With no call, the loop keeps all in registers. */
  private static int placeUntilEdge(long[] bits, double[] z, int from, int count) {
    for (int i = from; i < count; i++) {
      int layer = layer(bits[i]);
      double x = (double) bits[i] * WIDTH_PER_BIT[layer];
      z[i] = x;
      if (Math.abs(x) >= WIDTH[layer + 1]) {
        return i;
      }
    }
    return count;
  }

  private static int layer(long bits) {
    return (int) bits & (LAYERS - 1);
  }

  /** Whether a point that juts out beyond the layer above is kept. */
  private static boolean settleEdge(SplittableRandom random, int layer, double[] z, int i) {
    if (layer > 0) {
      return HEIGHT[layer] + random.nextDouble() * (HEIGHT[layer + 1] - HEIGHT[layer]) < bell(z[i]);
    }
    double beyond;
    do {
      beyond = random.nextExponential() / TAIL;
    } while (2 * random.nextExponential() < beyond * beyond);
    z[i] = Math.copySign(TAIL + beyond, z[i]);
    return true;
  }

  private static double bell(double x) {
    return StrictMath.exp(-x * x / 2);
  }
}
