package examples;

import dev.plusminus.annotation.*;
import dev.plusminus.processor.endtoend.At;

/** Whole-number arithmetic on readings: Java's own value, and the slope of the real scaling. */
class FixedPoint {
  @At(value = 401, slopes = 0.75)
  @At(value = -401, slopes = 0.75)
  @Propagate
  static float shifted(@Uncertain int counts) { return (counts * 768) >> 10; }

  @At(value = {1001, 7}, slopes = {100.0 / 7, -100100.0 / 49})
  @Propagate
  static int ratio(@Uncertain int counts, @Uncertain short reference) { return counts * 100 / reference; }

  @At(value = 1.3, slopes = 204.8)
  @Propagate
  static short code(@Uncertain double volts) { return (short) Math.round(volts * 204.8); }

  @At(value = 123457, slopes = 3125 * 1024.0 / 1000003)
  @Propagate
  static long wide(@Uncertain long counts) {
    long p = (counts << 31) * 3125 + 1;
    p /= 1000003;
    p >>= 21;
    return p;
  }

  @At(value = 4000, slopes = 1)
  @Propagate
  static int signExtended(@Uncertain int raw) { return raw << 20 >> 20; }

  private static final int[] TABLE = {0, 100, 400, 900};

  @At(value = 150, slopes = 500.0 / 64)
  @Propagate
  static int interpolated(@Uncertain int raw) {
    int node = raw >> 6, rest = raw - (node << 6);
    return TABLE[node] + ((TABLE[node + 1] - TABLE[node]) * rest >> 6);
  }

  @At(value = 7.25, slopes = 100)
  @Propagate
  static int fraction(@Uncertain double turns) { return (int) ((turns - (int) turns) * 100); }

  static class Barometer {
    private final int[] stages = new int[2];
    private int fine;
    private short trim = 3;

    @At(value = 5000, slopes = (3.0 / 8 + 2) * 5 / 256)
    @Propagate
    int temperature(@Uncertain int raw) {
      stages[0] = (raw >> 3) * trim;
      stages[1] = raw << 1;
      fine = stages[0] + stages[1];
      return (fine * 5 + 128) >> 8;
    }
  }
}
