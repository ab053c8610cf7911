package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.plusminus.Column;
import dev.plusminus.Measured;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** However a batch is cut into loops, each row has its own value and uncertainty. */
class BatchLoopsTest {
  /** Two whole blocks and a part of one. */
  private static final int ROWS = 4_200;

  private static final Compiled COMPILED =
      Javac.clean(
          """
          class Lab {
            @Propagate @In("m") static double ratio(@Uncertain @In("m") double a,
                @Uncertain @In("m") double b, @Uncertain @In("m") double c, @Uncertain @In("m²") double d) {
              return a * b * c / d;
            }
            @Propagate static double shifted(@Uncertain double x, @Uncertain double y) {
              return Math.log(x) + y;
            }
          }
          """);

  private static final Handle LAB = COMPILED.type("UncertainLab");

  private final SplittableRandom random = new SplittableRandom(3);
  private final double[] values = new double[ROWS];
  private final double[] uncertainties = new double[ROWS];

  private double[] numbers(double lowest, double highest) {
    return random.doubles(ROWS, lowest, highest).toArray();
  }

  @Test
  void aProductOfFourTakesSeveralLoopsAndNoFurtherColumn() {
    String source = COMPILED.generated("UncertainLab");
    int start = source.indexOf("void ratioRows");
    String rows = source.substring(start, source.indexOf("\n  }", start));
    assertThat(rows.split("for \\(", -1).length).isGreaterThan(2);
    assertThat(rows).doesNotContain("spare");
  }

  @Test
  void rowsAtTheEndsOfTheRangeAreRightAmongOthers() {
    double[] a = numbers(1, 2);
    double[] scales = {1e-200, 1e200, 1e-158, 1e-140, 0};
    for (int k = 0; k < 20; k++) {
      a[k * 219] *= scales[k % scales.length];
    }
    double[] b = numbers(100, 200);
    double[] c = numbers(1, 2);
    double[] uA = Arrays.stream(a).map(x -> 0.03 * x).toArray();
    double[] uB = Arrays.stream(b).map(x -> 0.04 * x).toArray();
    for (String unit : List.of("m", "cm")) {
      for (boolean repeats : new boolean[] {false, true}) {
        double[] d = new double[ROWS];
        Arrays.fill(d, 2);
        double[] uD = Arrays.stream(d).map(x -> 0.24).toArray();
        LAB.call(
            "ratioBatch",
            Column.of(a, uA, "m"),
            Column.of(b, uB, unit),
            repeats ? Column.exact(c, "m") : Column.of(c, new double[ROWS], "m"),
            repeats ? Column.repeat(Measured.of(2e4, 0.24e4, "cm²")) : Column.of(d, uD, "m²"),
            values,
            uncertainties);
        for (int i = 0; i < ROWS; i++) {
          double expected = a[i] * b[i] * c[i] / 2 / (unit.equals("m") ? 1 : 100);
          assertThat(values[i]).isWithin(1e-14 * expected).of(expected);
          // 3 %, 4 % and 12 % make 13 %.
          assertWithMessage("row %s", i)
              .that(uncertainties[i])
              .isWithin(1e-14 * expected)
              .of(0.13 * expected);
        }
      }
    }
  }

  @Test
  void aRowOutsideTheDomainHasNoUncertaintyEvenInPlace() {
    double[] x = numbers(1, 2);
    x[700] = -1;
    System.arraycopy(x, 0, values, 0, ROWS);
    Arrays.fill(uncertainties, 0.5);
    LAB.call(
        "shiftedBatch",
        Column.of(values, uncertainties),
        Column.exact(new double[ROWS]),
        values,
        uncertainties);
    assertThat(uncertainties[700]).isNaN();
    assertThat(values[701]).isEqualTo(Math.log(x[701]));
    assertThat(uncertainties[701]).isWithin(1e-15).of(0.5 / x[701]);
  }

  /** The gradient form, which the random programs check, knows nothing of loops and columns. */
  @Test
  void randomFormulasAgreeWithTheirGradients() {
    int formulas = 24;
    StringBuilder source = new StringBuilder("class Wide {\n");
    for (int f = 0; f < formulas; f++) {
      int inputs = 2 + f % 8;
      List<String> names =
          new ArrayList<>(IntStream.range(0, inputs).mapToObj(k -> "x" + k).toList());
      source.append("@Propagate static double f" + f + "(double k, ");
      source.append(
          names.stream()
              .map(name -> "@Uncertain double " + name)
              .collect(Collectors.joining(", ")));
      names.add("k");
      source.append(") {\n double shared = " + formula(names, 2, f) + ";\n");
      names.addAll(List.of("shared", "shared"));
      source.append(" return x0 * " + formula(names, 2 + f % 3, f) + ";\n}\n");
    }
    Handle wide = Javac.LENIENT.compile(source + "}").type("UncertainWide");
    for (int f = 0; f < formulas; f++) {
      compareWithGradient(wide, "f" + f, 2 + f % 8);
    }
  }

  private String formula(List<String> names, int depth, int kind) {
    if (depth == 0) {
      return names.get(random.nextInt(names.size()));
    }
    List<String> shapes =
        List.of(
            "(%s + %s)",
            "(%s * %s)",
            "(%s / %s)",
            "(%s * %s)",
            "Math.sqrt(%s + %s)",
            "Math.exp(-%s / %s)",
            "Math.max(%s, 1.1 * %s)");
    return shapes
        .get(random.nextInt(kind % 2 == 0 ? 5 : 7))
        .formatted(formula(names, depth - 1, kind), formula(names, depth - 1, kind));
  }

  private void compareWithGradient(Handle wide, String name, int inputs) {
    double[][] x = IntStream.range(0, inputs).mapToObj(k -> numbers(1, 2)).toArray(double[][]::new);
    double[][] u =
        IntStream.range(0, inputs).mapToObj(k -> numbers(0.1, 0.2)).toArray(double[][]::new);
    List<Object> arguments = new ArrayList<>(List.of(1.5));
    IntStream.range(0, inputs).forEach(k -> arguments.add(Column.of(x[k], u[k])));
    arguments.addAll(List.of(values, uncertainties));
    wide.call(name + "Batch", arguments.toArray());
    for (int i = 0; i < ROWS; i += 233) {
      List<Object> row = new ArrayList<>(List.of(1.5));
      for (double[] column : x) {
        row.add(column[i]);
      }
      Handle.Gradient gradient = wide.gradient(name, inputs, row.toArray());
      double expected = 0;
      for (int k = 0; k < inputs; k++) {
        expected = Math.hypot(expected, gradient.partials()[k] * u[k][i]);
      }
      assertWithMessage(name).that(values[i]).isEqualTo(gradient.value());
      assertWithMessage(name).that(uncertainties[i]).isWithin(1e-13 * expected).of(expected);
    }
  }
}
