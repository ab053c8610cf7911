package dev.plusminus.companion;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.Expect.close;
import static dev.plusminus.Expect.correlated;
import static dev.plusminus.Expect.fails;
import static dev.plusminus.Expect.refused;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.plusminus.Column;
import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tech.units.indriya.unit.Units;

class BatchTest {
  private static final int ROWS = 2500;
  private static final Signature AREA =
      Signature.of("area").input(Port.scalar("w", "m")).input(Port.scalar("h", "m")).build();

  private final double[] widths = IntStream.range(0, ROWS).mapToDouble(i -> i + 1).toArray();
  private final double[] values = new double[ROWS];
  private final double[] uncertainties = new double[ROWS];

  private static double[] filled(int rows, double number) {
    double[] array = new double[rows];
    Arrays.fill(array, number);
    return array;
  }

  /** Two passes, as generated code may make: the second reads what the first could overwrite. */
  private static void rows(
      double[][] x, double[][] u, double[] c, double[] v, double[] uv, int from, int to) {
    for (int i = from; i < to; i++) {
      double first = x[0][i] * c[0] + c[1];
      if (first < 0) {
        throw new ArithmeticException("negative at " + first);
      }
      v[i] = first * (x[1][i] * c[2] + c[3]);
    }
    for (int i = from; i < to; i++) {
      uv[i] =
          Math.hypot(
              (x[1][i] * c[2] + c[3]) * u[0][i] * c[0], (x[0][i] * c[0] + c[1]) * u[1][i] * c[2]);
    }
  }

  private static double gradient(double[] x, double[] partials) {
    partials[0] = x[1];
    partials[1] = x[0];
    return x[0] * x[1];
  }

  private static void area(Column w, Column h, double[] values, double[] uncertainties) {
    AREA.batch(BatchTest::rows, BatchTest::gradient, values, uncertainties, w, h);
  }

  private void assertHeightOfThree(double[] results, double heightUncertainty) {
    for (int i = 0; i < ROWS; i++) {
      close(results[i], 3.0 * (i + 1));
      close(uncertainties[i], Math.hypot(0.3, heightUncertainty * (i + 1)));
    }
  }

  @Test
  void takesPlainConvertedExactAndRepeatedColumns() {
    Column w = Column.of(widths, filled(ROWS, 0.1), "m");
    area(w, Column.of(filled(ROWS, 3), filled(ROWS, 0.2), Units.METRE), values, uncertainties);
    assertHeightOfThree(values, 0.2);
    area(w, Column.of(filled(ROWS, 300), filled(ROWS, 40), "cm"), values, uncertainties);
    assertHeightOfThree(values, 0.4);
    area(w, Column.exact(filled(ROWS, 3000), "mm"), values, uncertainties);
    assertHeightOfThree(values, 0);
    area(w, Column.repeat(Measured.of(300, 50, "cm")), values, uncertainties);
    assertHeightOfThree(values, 0.5);
  }

  @Test
  void mayWriteOverItsInputs() {
    Arrays.fill(uncertainties, 0.1);
    Column h = Column.of(filled(ROWS, 3), filled(ROWS, 0.2), "m");
    area(Column.of(widths, uncertainties, "m"), h, widths, uncertainties);
    assertHeightOfThree(widths, 0.2);
  }

  @Test
  void repeatedValuesKeepTheirCorrelation() {
    MeasuredVector wh = correlated(0.5, Measured.of(200, 10, "cm"), Measured.of(3, 0.2, "m"));
    area(Column.repeat(wh.get(0)), Column.repeat(wh.get(1)), values, uncertainties);
    close(values[ROWS - 1], 6);
    close(uncertainties[ROWS - 1], 0.608276253);
  }

  @Test
  void aColumnPassedTwiceIsOneInput() {
    for (double u : new double[] {0.1, 1e-200, 1e200}) {
      Column side = Column.of(widths, filled(ROWS, u), "m");
      area(side, side.parallel(), values, uncertainties);
      close(uncertainties[9], 20 * u);
    }
  }

  @Test
  void checksEverythingBeforeItWrites() {
    Column w = Column.exact(widths, "m");
    refused(
        () -> area(w, Column.exact(new double[3], "m"), values, uncertainties),
        "area: h has 3 rows",
        "2500");
    refused(() -> area(w, Column.exact(widths, "s"), values, uncertainties), "area: h", "is in s");
    refused(() -> area(w, Column.exact(widths), values, uncertainties), "no unit");
    refused(() -> area(w, w, values, new double[1]), "uncertainties has 1");
    refused(() -> area(w, w, values, values), "different arrays");
    assertThat(values).isEqualTo(new double[ROWS]);
    refused(() -> Column.of(widths, new double[2], "m"), "2 uncertainties", "2500");
    refused(() -> Column.of(new double[2], new double[] {0, Double.NaN}), "uncertainties[1]");
  }

  @Test
  void aParallelBatchGivesEveryRowOrTheFirstFailure() {
    int rows = 200_001;
    double[] w = IntStream.range(0, rows).asDoubleStream().toArray();
    double[] out = new double[rows];
    Column column = Column.exact(w, "m").parallel();
    Column h = Column.repeat(Measured.of(2, 0.5, "m"));
    area(column, h, out, new double[rows]);
    assertThat(Arrays.equals(out, Arrays.stream(w).map(each -> 2 * each).toArray())).isTrue();

    w[50_000] = -1;
    w[rows - 1] = -2;
    fails(ArithmeticException.class, () -> area(column, h, out, new double[rows]), "at -1.0");
  }

  @Test
  void anEmptyBatchRunsNothing() {
    Column empty = Column.exact(new double[0], "mm");
    AtomicInteger calls = new AtomicInteger();
    Rows counting = (x, u, c, v, uv, from, to) -> calls.incrementAndGet();
    AREA.batch(counting, BatchTest::gradient, new double[0], new double[0], empty, empty);
    assertThat(calls.get()).isEqualTo(0);
  }

  @Test
  void aParallelBatchEndsEveryTaskBeforeItThrowsAnError() {
    int count = 1 << 18;
    Column ones = Column.of(filled(count, 1), filled(count, 0), "m").parallel();
    Column twos = Column.of(filled(count, 2), filled(count, 0), "m");
    double[] results = new double[count];
    Rows failingFirst =
        (x, u, c, v, uv, from, to) -> {
          if (from == 0) {
            throw new AssertionError("the first rows");
          }
          rows(x, u, c, v, uv, from, to);
        };
    assertThrows(
        AssertionError.class,
        () ->
            AREA.batch(failingFirst, BatchTest::gradient, results, new double[count], ones, twos));
    assertThat(Arrays.stream(results, count / 4, count).sum()).isEqualTo(1.5 * count);
  }
}
