package examples;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;
import dev.plusminus.processor.endtoend.At;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Idioms of sensor drivers and of code that came from Fortran or C. */
class Drivers {
  private static final short[] TRIM = {27504, 26435, -1000};
  private static final java.util.NavigableMap<Double, Double> CURVE =
      new java.util.TreeMap<>(Map.of(0.0, 1.0, 1.0, 4.0, 3.0, 5.0));
  private static final List<double[]> BANDS =
      List.of(new double[] {0, 1, 2}, new double[] {1, 3, -1});
  private static final Layer[] LAYERS = {new Layer(0, 288.15, -0.0065), new Layer(11, 216.65, 0)};
  private static final double[] EMPTY = {};

  private record Layer(double base, double temperature, double lapse) {}

  enum Unit {
    CELSIUS,
    KELVIN
  }

  private static final class Calibration {
    private final double[] c = {0.5, 2, 0.25};
    int order = 2;

    double get(int i) {
      return c[i];
    }
  }

  private final Calibration calibration = new Calibration();
  private final byte[] registers = {0x12, (byte) 0xF4};
  private volatile int oversampling = 2;
  private boolean started;
  private Double trim;

  private int word(int at) {
    return (registers[at] & 0xFF) << 8 | registers[at + 1] & 0xFF;
  }

  private void start() throws IOException {
    if (registers.length == 0) {
      throw new IOException("no device");
    }
    started = true;
  }

  @Propagate
  @At(
      value = 519888,
      slopes = 26435 / 16384.0 + 2 * -1000 * (519888 / 131072.0 - 27504 / 8192.0) / 131072)
  static double fineTemperature(@Uncertain int raw) {
    double offset = raw / 131072.0 - TRIM[0] / 8192.0;
    return (raw / 16384.0 - (TRIM[0] & 0xFFFF) / 1024.0) * TRIM[1] + offset * offset * TRIM[2];
  }

  @Propagate
  @At({0.7, 1.3})
  synchronized double startsItself(@Uncertain double x, @Uncertain double y) throws IOException {
    if (!started) {
      start();
    }
    return x * word(0) / (1 << oversampling) + (trim == null ? 0 : trim) + y;
  }

  @Propagate
  @At({0.7, 1.3})
  double calibrationObject(@Uncertain double x, @Uncertain double y) {
    double sum = 0;
    for (int i = calibration.order; i >= 0; --i) {
      sum = sum * x + calibration.get(i) * y + calibration.c[0];
    }
    return sum;
  }

  @Propagate
  @At(1.3)
  static double sortedMapOfKnots(@Uncertain double x) {
    Map.Entry<Double, Double> low = CURVE.floorEntry(x), high = CURVE.ceilingEntry(x);
    return low.getValue()
        + (x - low.getKey()) * (high.getValue() - low.getValue()) / (high.getKey() - low.getKey());
  }

  private static double[] band(double x) {
    for (double[] band : BANDS) {
      if (x < band[0] + 1) {
        return band;
      }
    }
    return EMPTY;
  }

  @Propagate
  @At(1.3)
  static double bandChosenByHelper(@Uncertain double x) {
    double[] band = band(x);
    return band.length == 0 ? Double.NaN : band[1] + band[2] * x * x;
  }

  @Propagate
  @At(1.3)
  static double layerChosenByLoop(@Uncertain double x) {
    Layer layer = null;
    for (Layer candidate : LAYERS) {
      if (x >= candidate.base) {
        layer = candidate;
      }
    }
    return layer.temperature + 1000 * layer.lapse * (x - layer.base);
  }

  @Propagate
  @At(1.3)
  static double indexChosenByStream(@Uncertain double x) {
    int i =
        IntStream.range(0, LAYERS.length).filter(k -> LAYERS[k].base() > x).findFirst().orElse(1)
            - 1;
    return LAYERS[i].lapse() * x;
  }

  @Propagate
  @At({0.7, 1.3, 0.4})
  static double validatedByStream(@Uncertain double[] xs) {
    if (Arrays.stream(xs).anyMatch(Double::isNaN)) {
      throw new IllegalArgumentException(Arrays.toString(xs));
    }
    return xs[0] * xs[1] + xs[2];
  }

  private static void sincos(double angle, double[] sin, double[] cos) {
    sin[0] = Math.sin(angle);
    cos[0] = Math.cos(angle);
  }

  @Propagate
  @At({0.7, 1.3})
  static double outParameters(@Uncertain double x, @Uncertain double y) {
    double[] s = new double[1], c = new double[1];
    sincos(x * y, s, c);
    return s[0] / c[0];
  }

  private static double[][] multiply(double[][] a, double[][] b) {
    double[][] c = new double[a.length][b[0].length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b[0].length; j++) {
        for (int k = 0; k < b.length; k++) {
          c[i][j] += a[i][k] * b[k][j];
        }
      }
    }
    return c;
  }

  private static final double[][] MOUNT = {{0, 1}, {-1, 0.5}};

  @Propagate
  @At({0.7, 1.3})
  static double[] matricesExactAndUncertain(@Uncertain double x, @Uncertain double y) {
    double[][] turn = {{Math.cos(x), -Math.sin(x)}, {Math.sin(x), y}};
    return multiply(multiply(MOUNT, MOUNT), multiply(turn, MOUNT))[1];
  }

  @Propagate
  @At({0.7, 1.3})
  static double threeDimensions(@Uncertain double x, @Uncertain double y) {
    double[][][] cube = new double[2][2][2];
    cube[1][0][1] = x;
    cube[0] = cube[1];
    return cube[0][0][1] * y;
  }

  @Propagate
  @At({0.7, 1})
  static double printsAndTimes(@Uncertain double x, Unit unit) {
    long start = System.nanoTime();
    double t = unit == Unit.KELVIN ? x + 273.15 : x;
    if (System.nanoTime() - start < 0) {
      System.err.printf("t = %.2f%n", t);
      System.out.println(t);
    }
    return t * t;
  }

  @Propagate
  @At(value = 0.7, slopes = 1.4)
  static double roundedForDisplayOnly(@Uncertain double x) {
    String shown = String.valueOf(Math.round(x * 100) / 100.0);
    return shown.isEmpty() ? 0 : x * x;
  }

  @Propagate
  @At({0.7, 1.3})
  @SuppressWarnings("plusminus:bisection")
  static double bisection(@Uncertain double x, @Uncertain double y) {
    double low = 0, high = x + y;
    for (int i = 0; i < 3; i++) {
      double middle = (low + high) / 2;
      if (middle * middle > x) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return low;
  }

  @Propagate
  @At({0.7, 1.3})
  static double integerPartAndFraction(@Uncertain double x, @Uncertain double y) {
    double scaled = x * y * 10;
    long whole = (long) scaled;
    int sign = (int) Math.signum(y);
    return sign * (scaled - whole) + Math.copySign(x, -y) + (Double.compare(x, y) < 0 ? x : y);
  }

  @Propagate
  @At({0.7, 1.3})
  static double textBlockAndEscapes(@Uncertain double x, @Uncertain double y) {
    String note =
        """
        "quoted" \\ $L $T */ é \t%s
        """
            .formatted('\'');
    return note.length() * x * y;
  }

  @Propagate
  @At({0.7, 1.3})
  static double fullyQualifiedNames(@Uncertain double x, @Uncertain double y) {
    java.util.function.IntToDoubleFunction weight = i -> 1.0 / (i + 1);
    return java.lang.Math.sin(x) * examples.Drivers.TRIM[0] * weight.applyAsDouble(2) * y;
  }

  @Propagate
  @At({0.7, 1.3})
  static double optionalSetting(@Uncertain double x, @Uncertain double y) {
    return Optional.<Double>empty().orElse(2.5) * x
        + Objects.requireNonNullElse(CURVE.get(9.0), 1.0) * y;
  }

  @Propagate
  @At({0.7, 1.3})
  static double mutableCounterInLambda(@Uncertain double x, @Uncertain double y) {
    int[] count = {0};
    BANDS.forEach(band -> count[0] += band.length);
    double[] weights = IntStream.range(0, count[0]).mapToDouble(i -> i + 0.5).toArray();
    return weights[2] * x * y;
  }

  @Propagate
  @At({0.7, 1.3})
  static double exactArrayFromLibraryThenScaled(@Uncertain double x, @Uncertain double y) {
    double[] weights = DoubleStream.of(1, 2, 3).toArray();
    for (int i = 0; i < weights.length; i++) {
      weights[i] *= x;
    }
    return weights[2] * y;
  }

  private static double[] grid(int n) {
    double[] points = new double[n];
    Arrays.setAll(points, i -> i * 0.5);
    return points;
  }

  @Propagate
  @At({0.7, 1.3})
  static double exactArrayFromHelperThenScaled(@Uncertain double x, @Uncertain double y) {
    double[] points = grid(3);
    for (int i = 0; i < points.length; i++) {
      points[i] *= x;
    }
    return points[2] * y;
  }

  private static double volts(int counts) {
    return counts * 3.3 / 4096;
  }

  @Propagate
  @At(
      value = {300, 100},
      slopes = {3.3 / 4096, 0})
  @SuppressWarnings("plusminus")
  static double readingPassedToHelper(@Uncertain int raw, @Uncertain int unused) {
    return volts(Math.max(0, Math.min(4095, raw))) + volts(7);
  }

  @Propagate
  @At({0.7, 1.3, 0.4})
  static double setAllForgetsTheSlopes(@Uncertain double[] in) {
    double[] xs = in.clone();
    double before = xs[1] * in[0] * in[2];
    Arrays.setAll(xs, i -> i + 0.5);
    xs[0] *= before;
    return xs[0] * xs[1] + xs[2];
  }
}
