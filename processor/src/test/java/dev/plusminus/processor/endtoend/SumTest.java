package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.plusminus.Column;
import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.Model;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Javac;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code Model.sum}, against calculus and against adding the rows as measured values. */
class SumTest {
  private static final Compiled LAB =
      Javac.clean(
          """
          class Lab {
            @Uncertain(u = 0.5) static final double K = 4;
            @Uncertain double[] c = {1, 2, 3};
            record Point(double x, double y) {}

            @Propagate double curve(@Uncertain double x, int n) { return n * (c[0] + x * (c[1] + x * c[2])); }
            @Propagate static double scaled(@Uncertain double x) { return K * x; }
            @Propagate @In("g") static double mass(@Uncertain @In("g/mV") double gain, @Uncertain @In("mV") double v) { return gain * v; }
            @Propagate static double product(@Uncertain double a, @Uncertain double b) { return a * b; }
            @Propagate static double root(@Uncertain double a, @Uncertain double b) { return Math.sqrt(a) + b; }
            @Propagate static double first(@Uncertain double a, @Uncertain double b) { return a > 0 ? a : b; }
            @Propagate static double dot(@Uncertain Point p) { return p.x() * p.y(); }
            @Propagate static Point turn(@Uncertain Point p, @Uncertain double k) { return new Point(k * p.x() + p.y(), p.x() * p.y()); }
            @Propagate static double[] powers(@Uncertain double x) { return x < 9 ? new double[] {x, 1, x * x} : new double[] {x}; }
            @Propagate static double glow(@Uncertain double t) { return 5.670374419e-8 * Math.pow(t, 4); }
            @Propagate static double added(@Uncertain double a, @Uncertain double b) { return a + b; }
            @Propagate @In("m") static double mixed(@Uncertain @In("m") double a, @Uncertain @In("cm") double b) { return a + b / 100; }
            @Propagate static double head(@Uncertain double[] v) { return v[0]; }
            @Propagate @In("°F") static double warm(@Uncertain @In("°F") double t) { return t; }
            @Propagate @In("dBm") static double level(@Uncertain @In("dBm") double p) { return p; }
          }
          """);

  private static Model model(String method) {
    return LAB.type("UncertainLab").call(method + "Model");
  }

  private static double[] all(int rows, double value) {
    double[] numbers = new double[rows];
    Arrays.fill(numbers, value);
    return numbers;
  }

  private static Column column(int rows, double value, double u) {
    return Column.of(all(rows, value), all(rows, u));
  }

  private static void assertIs(Measured<?> actual, double value, double u) {
    assertThat(actual.value()).isWithin(1e-12 * Math.abs(value)).of(value);
    assertThat(actual.uncertainty()).isWithin(1e-12 * u).of(u);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 1024, 10_000, 160_000})
  void whatRowsShareAddsLinearlyAndTheirNoiseInQuadrature(int rows) {
    Measured<?> gain = Measured.of(2000, 10, "mg/mV");
    Column volts = Column.of(all(rows, 0.05), all(rows, 0.003), "V");
    for (Column readings : new Column[] {volts, volts.parallel()}) {
      Measured<?> sum = model("mass").sum(Column.repeat(gain), readings).get("mass");

      assertIs(sum, 100.0 * rows, Math.hypot(0.5 * rows, 6 * Math.sqrt(rows)));
      assertThat(sum.sensitivity(gain)).isWithin(1e-12 * rows).of(0.05 * rows);
      assertThat(sum.toString()).endsWith(" g");
      assertThat(sum.budget().toString()).contains("rows of mass");
      assertThat(SerializationTest.bytes(sum).length).isLessThan(1000);
    }
  }

  @Test
  void partialSumsAddToTheWhole() {
    Measured<?> a = model("scaled").sum(column(9, 2, 1)).get(0);
    Measured<?> b = model("scaled").sum(column(16, 1.875, 1)).get(0);

    // 48 · 0.5 from the constant, and 4 · √25 from the rows.
    assertIs(a.add(b), 192, Math.hypot(24, 20));
    assertIs(a.add(model("scaled").sum(column(0, 1, 1)).get(0)), 72, 15);
  }

  @Test
  void correlatedFieldsAndExactArgumentsCount() {
    MeasuredVector c =
        MeasuredVector.withCorrelation(
            new double[][] {{1, -0.5, 0}, {-0.5, 1, 0}, {0, 0, 1}},
            Measured.of(1, 2),
            Measured.of(2, 1),
            Measured.of(3, 0));
    Model curve =
        LAB.type("UncertainLab").create(LAB.type("Lab").create(), c).call("curveModel", 10);

    // The slopes are 40 and 80 for c, and 140 for each of four rows.
    assertIs(curve.sum(column(4, 2, 0.1)).get(0), 680, Math.sqrt(6400 + 6400 - 6400 + 4 * 196));
  }

  @Test
  void oneColumnInTwoPlacesIsOneInput() {
    Column x = column(4, 3, 1);

    assertIs(model("product").sum(x, x).get(0), 36, 12);
    Column millimetres = Column.of(all(4, 3000), all(4, 1000), "mm");
    assertIs(model("mixed").sum(millimetres, millimetres).get(0), 24, 4);
    assertIs(model("dot").sum(x, x).get(0), 36, 12);
    assertIs(model("product").sum(x, column(4, 3, 1)).get(0), 36, Math.sqrt(72));
  }

  @Test
  void aSlopeOfOneRowDoesNotLingerInTheNext() {
    Column a = Column.of(new double[] {1, -1}, new double[] {3, 100});

    assertIs(
        model("first").sum(a, Column.of(new double[] {9, 5}, new double[] {100, 4})).get(0), 6, 5);
  }

  @Test
  void severalResultsHaveTheCovarianceOfAddingRowByRow() {
    Random random = new Random(1);
    double[] x = random.doubles(50).toArray();
    double[] y = random.doubles(50).toArray();
    double[] u = random.doubles(50).toArray();
    Measured<?> k = Measured.of(3, 0.1);
    Model turn = model("turn");
    Measured<?>[] expected = {Measured.exact(0), Measured.exact(0)};
    for (int i = 0; i < x.length; i++) {
      MeasuredVector row =
          turn.firstOrder(MeasuredVector.of(Measured.of(x[i], u[i]), Measured.of(y[i], u[i])), k);
      Arrays.setAll(expected, r -> expected[r].add(row.get(r)));
    }

    MeasuredVector sums = turn.sum(Column.of(x, u), Column.of(y, u), Column.repeat(k));

    assertThat(sums.names()).containsExactly("x", "y").inOrder();
    assertIs(sums.get(0), expected[0].value(), expected[0].uncertainty());
    assertIs(sums.get(1), expected[1].value(), expected[1].uncertainty());
    assertThat(sums.get(0).correlation(sums.get(1)))
        .isWithin(1e-12)
        .of(expected[0].correlation(expected[1]));
    assertThat(sums.get(0).correlation(k)).isWithin(1e-12).of(expected[0].correlation(k));
  }

  @Test
  void severalResultsAreSharedAmongCoresAndCanBeStored() {
    MeasuredVector sums =
        SerializationTest.copy(model("powers").sum(column(90_000, 2, 1).parallel()), LAB);

    assertIs(sums.get(0), 180_000, 300);
    assertIs(sums.get(1), 90_000, 0);
    assertIs(sums.get(2), 360_000, 1200);
    assertThat(sums.get(0).correlation(sums.get(2))).isWithin(1e-12).of(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e200})
  void noSquareLeavesTheRangeOfADouble(double size) {
    assertIs(
        model("product").sum(column(2500, 1, size), column(2500, 1, 0)).get(0), 2500, 50 * size);
  }

  @Test
  void anInfiniteSlopeCountsOnlyWhereTheInputIsUncertain() {
    Column b = column(4, 1, 1);

    assertIs(model("root").sum(column(4, 0, 0), b).get(0), 4, 2);
    assertIs(model("root").sum(Column.repeat(Measured.exact(0)), b).get(0), 4, 2);
    assertThat(model("root").sum(column(4, 0, 1), b).get(0).uncertainty()).isPositiveInfinity();
    assertThat(model("root").sum(column(4, -1, 1), b).get(0).value()).isNaN();
  }

  @Test
  void temperaturesAreSummedInKelvin() {
    Measured<?> mean = model("warm").sum(Column.of(all(4, 20), all(4, 1), "°C")).get(0).divide(4);

    assertIs(mean, 293.15, 0.5);
    assertThat(mean.toString()).endsWith(" K");
  }

  @Test
  void parametersWithNoUnitAreTreatedAsInACall() {
    Column metres = Column.of(all(4, 1), all(4, 0.03), "m");
    Column centimetres = Column.of(all(4, 50), all(4, 4), "cm");
    Measured<?> one =
        model("added").firstOrder(Measured.of(1, 0.03, "m"), Measured.of(50, 4, "cm")).get(0);
    Measured<?> warm = model("glow").firstOrder(Measured.of(20, 1, "°C")).get(0);

    Measured<?> sum = model("added").sum(metres, centimetres).get(0);
    Measured<?> glow = model("glow").sum(Column.of(all(4, 20), all(4, 1), "°C")).get(0);

    assertIs(sum, 4 * one.value(), 2 * one.uncertainty());
    assertThat(sum.cautions()).isEqualTo(one.cautions());
    assertIs(glow, 4 * warm.value(), 2 * warm.uncertainty());
    assertThat(glow.cautions()).isEqualTo(warm.cautions());
  }

  @Test
  void theCautionsOfSharedValuesStay() {
    Measured<?> doubtful = Measured.of(0.1, 1).abs();

    assertThat(doubtful.cautions()).isNotEmpty();
    assertThat(model("product").sum(Column.repeat(doubtful), column(2, 1, 1)).cautions())
        .isEqualTo(doubtful.cautions());
  }

  @Test
  void badColumnsAreRefused() {
    Column three = column(3, 1, 1);
    Column one = Column.repeat(Measured.of(1, 1));

    refused(() -> model("product").sum(three), "product takes 2 columns, but got 1");
    refused(() -> model("product").sum(three, column(2, 1, 1)), "b has 2 rows, not 3");
    refused(() -> model("product").sum(three, null), "b is null");
    refused(() -> model("product").sum(one, one), "a column that is not repeated");
    refused(() -> model("head").sum(three), "v is an array");
    refused(() -> model("warm").sum(Column.exact(all(3, 1), "kg")), "kg");
    refused(() -> model("level").sum(Column.exact(all(3, 1), "dBm")), "dBm cannot be added");
    refused(
        () -> model("powers").sum(Column.exact(new double[] {1, 10})),
        "3 results in one row and 1");
    refused(() -> model("powers").sum(column(0, 1, 1)), "with no rows");
  }

  private static void refused(Executable call, String words) {
    assertThat(assertThrows(IllegalArgumentException.class, call)).hasMessageThat().contains(words);
  }

  @Test
  void aDoubtfulUnitOfAColumnIsACaution() {
    Column readings = Column.exact(all(2, 1), "mb");
    Column gains = column(2, 3, 0.1);
    assertThat(model("product").sum(gains, readings).cautions().get(0)).contains("millibarn");
    assertThat(model("first").sum(readings, gains).cautions().get(0)).contains("millibarn");
  }
}
