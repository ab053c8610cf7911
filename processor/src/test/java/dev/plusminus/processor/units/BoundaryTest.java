package dev.plusminus.processor.units;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.plusminus.Column;
import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.Model;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The units of what is passed to a companion: at compile time, and where none is declared. */
class BoundaryTest {
  private static final String TWICE =
      """
      class Amplifier {
        @Propagate @In("V") static double twice(@Uncertain @In("V") double v) { return 2 * v; }
      }
      """;

  private static final Handle PLAIN =
      Javac.clean(
              """
              class Plain {
                @Propagate static double sum(@Uncertain double a, @Uncertain double b) { return a + b; }
                @Propagate static double less(@Uncertain double a, @Uncertain double b) { return a - b; }
                @Propagate static double norm(@Uncertain double a, @Uncertain double b) { return Math.sqrt(a * a + b * b); }
                @Propagate static double ratio(@Uncertain double a, @Uncertain double b) { return a / b; }
                @Propagate static double mixed(@Uncertain double m, @Uncertain double cm) { return m + cm / 100; }
                @Propagate static double lapse(@Uncertain double t, @Uncertain double h) { return t - 2 * h; }
                @Propagate static double shifted(@Uncertain double t, @Uncertain double k) { return t + 273.15 - k; }
                @Propagate static double sine(@Uncertain double r, @Uncertain double a) { return r * Math.sin(a); }
                @Propagate static double inDegrees(@Uncertain double r, @Uncertain double a) { return r * Math.sin(Math.toRadians(a)); }
                @Propagate static double either(@Uncertain double r, @Uncertain double a) { return r * (r > 0 ? Math.sin(Math.toRadians(a)) : Math.sin(a)); }
                @Propagate static double decay(@Uncertain double t, @Uncertain double tau) { return Math.exp(-t / tau); }
                @Propagate static double wave(@Uncertain double f, @Uncertain double t) { return Math.sin(2 * Math.PI * f * t); }
                @Propagate static double part(@Uncertain @In("m") double x, @Uncertain double share) { return x * share; }
                @Propagate static double percent(@Uncertain @In("m") double x, @Uncertain double p) { return x * p / 100; }
                @Propagate static double longer(@Uncertain @In("m") double x, @Uncertain double by) { return x + by; }
                @Propagate static double warmer(@Uncertain @In("°C") double t, @Uncertain double by) { return t + by; }
                static class Arm { double length, offset, angle; double reach() { return length + offset; } }
                record Track(double[] steps) {}
                @Propagate static double height(@Uncertain Arm arm) { return arm.reach() * Math.sin(arm.angle); }
                @Propagate static double polar(@Uncertain double[] p) { return (p[0] + p[1]) * Math.sin(p[2]); }
                @Propagate static double moved(@Uncertain double[] p) { return p[0] + p[1] * p[2]; }
                @Propagate static double walked(@Uncertain Track t) { double s = 0; for (double x : t.steps()) s += x; return s; }
                record Pair(double a, double b) {}
                record Nested(@In("s") double t, Pair pair) { double sum() { return pair.a() + pair.b(); } }
                @Propagate static double both(@Uncertain Pair p) { return p.a() + p.b(); }
                @Propagate static double deep(@Uncertain double k, @Uncertain Nested n) { return k * n.sum() / n.t(); }
                @Propagate static double total(@Uncertain double[] xs) { double s = 0; for (double x : xs) s += x; return s; }
              }
              """)
          .type("UncertainPlain");

  @Test
  void everyNaturalWayToPassAnArgumentCompiles() {
    Javac.clean(
        TWICE,
        """
        class Caller {
          void run(Measured<?> any) {
            UncertainAmplifier.twice(Measured.of(1, 0.1, "mV"));
            UncertainAmplifier.twice(Measured.of(1, 0.1, "V").named("kg").withDegreesOfFreedom(4));
            UncertainAmplifier.twice(TypeA.mean(new double[] {1, 2}, "V").add(TypeB.resolution(0, 0.1, "V")));
            UncertainAmplifier.twice(Measured.of(1, 0.1, "A").multiply(Measured.of(2, 0.1, "Ω")));
            var inferred = Measured.of(1, 0.1, "V");
            UncertainAmplifier.twice(UncertainAmplifier.twice(inferred));
            Measured<?> changed = Measured.of(1, 0.1, "kg");
            changed = any;
            UncertainAmplifier.twice(changed);
          }
        }
        """);
  }

  @Test
  void aWrongDimensionIsAnErrorWhereATypeOrALiteralShowsIt() {
    Compiled compiled =
        Javac.LENIENT.compile(
            """
            class Caller {
              void run(Measured<javax.measure.quantity.Mass> mass, double[] x) {
                UncertainAmplifier.twice(mass);
                UncertainAmplifier.twice(Measured.of(1, 0.1, "kg").named("load"));
                var length = TypeB.rectangular(1, 0.1, "m");
                UncertainAmplifier.twice(length);
                UncertainAmplifier.twiceBatch(Column.exact(x, "s"), x, x.clone());
              }
            }
            """,
            TWICE);
    compiled.assertMessage(3, "a unit of Mass", "v declares V", "[plusminus:dimension]");
    compiled.assertMessage(4, "is in kg");
    compiled.assertMessage(6, "'length' is in m");
    compiled.assertMessage(7, "is in s");
    assertThat(compiled.messages().stream().filter(Compiled.Message::isError).count()).isEqualTo(4);
  }

  @ParameterizedTest(name = "{0}({1} {2}, {3} {4})")
  @CsvSource({
    // Converted.
    "sum, 1, m, 50, cm, 1.5",
    "norm, 3, m, 400, cm, 5",
    "less, 100, °C, 32, °F, 100",
    "sum, 20, °C, 9, Δ°F, 25",
    "sine, 1, m, 30, deg, 0.5",
    "inDegrees, 1, m, 0.5235987755982988, rad, 0.5",
    "decay, 1, s, 1000, ms, 0.36787944117144233",
    "part, 10, m, 50, %, 5",
    "longer, 1, m, 50, cm, 1.5",
    // Right as they are.
    "sum, 1, m, 2, m, 3",
    "sum, 20, °C, 5, K, 25",
    "warmer, 20, °C, 5, K, 25",
    "warmer, 20, °C, 5, °C, 25",
    "sum, 10, dBm, 3, dB, 13",
    "sum, 3, dB, 10, dBm, 13",
    "sum, 30, psig, 14, psi, 44",
    "shifted, 20, °C, 290.15, K, 3",
    "ratio, 6, km, 2, h, 3",
    "mixed, 1, m, 50, cm, 1.5",
    "inDegrees, 1, m, 30, deg, 0.5",
    "either, 1, m, 30, deg, 0.5",
    "percent, 10, m, 50, %, 5",
    "part, 10, m, 5, N, 50",
    "wave, 50, Hz, 0.005, s, 1"
  })
  void givesTheRightNumberWithNoCaution(
      String method, double a, String unitOfA, double b, String unitOfB, double right) {
    // The second call may take the way that remembers units.
    for (int call = 0; call < 2; call++) {
      Measured<?> result =
          PLAIN.call(method, Measured.of(a, 0.01, unitOfA), Measured.of(b, 0.01, unitOfB));
      assertThat(result.value()).isWithin(1e-9).of(right);
      assertThat(result.cautions().toString()).doesNotContain("@In");
    }
  }

  @ParameterizedTest(name = "{0}({1} {2}, {3} {4})")
  @CsvSource({
    "wave, 50, Hz, 5, ms, makes",
    "less, 20, °C, 290, K, b is in K",
    "lapse, 15, °C, 2, km, h is in km",
    "sine, 1, m, 2, kg, needs it in rad"
  })
  void cautionsWhereItCannotConvert(
      String method, double a, String unitOfA, double b, String unitOfB, String words) {
    for (int call = 0; call < 2; call++) {
      Measured<?> result =
          PLAIN.call(method, Measured.of(a, 0.01, unitOfA), Measured.of(b, 0.01, unitOfB));
      assertThat(result.cautions().toString()).contains(words);
    }
  }

  @Test
  void refusesToAddUnlikeDimensions() {
    Exception refusal =
        assertThrows(
            IllegalArgumentException.class,
            () -> PLAIN.call("sum", Measured.of(1, 0.1, "m"), Measured.of(1, 0.1, "kg")));
    assertThat(refusal)
        .hasMessageThat()
        .contains("sum: b is in kg, but the body needs it in m, like a");
  }

  @Test
  void aNumberWithNoUnitIsTakenAsItIs() {
    assertThat(PLAIN.<Measured<?>>call("sum", Measured.of(1, 0.1, "m"), Measured.of(50, 1)).value())
        .isEqualTo(51);
  }

  @Test
  void convertsUncertaintiesInEveryForm() {
    Measured<?> a = Measured.of(1, 0.03, "m");
    Measured<?> b = Measured.of(50, 4, "cm");
    assertThat(PLAIN.<Measured<?>>call("sum", a, b).uncertainty()).isWithin(1e-12).of(0.05);
    assertThat(PLAIN.<Model>call("sumModel").firstOrder(a, b).get(0).uncertainty())
        .isWithin(1e-12)
        .of(0.05);
    double[] values = new double[1];
    double[] uncertainties = new double[1];
    PLAIN.call(
        "sumBatch",
        Column.repeat(a),
        Column.of(new double[] {50}, new double[] {4}, "cm"),
        values,
        uncertainties);
    assertThat(values[0]).isWithin(1e-12).of(1.5);
    assertThat(uncertainties[0]).isWithin(1e-12).of(0.05);
  }

  @Test
  void aBatchRefusesAProductOfTheWrongScale() {
    double[] x = {1};
    assertThrows(
        IllegalArgumentException.class,
        () ->
            PLAIN.call(
                "waveBatch",
                Column.exact(x, "Hz"),
                Column.exact(x, "ms"),
                new double[1],
                new double[1]));
  }

  @Test
  void cautionsWhereTheElementsOfASumDiffer() {
    Measured<?> metre = Measured.of(1, 0.1, "m");
    assertThat(PLAIN.<Measured<?>>call("total", MeasuredVector.of(metre, metre)).cautions())
        .isEmpty();
    assertThat(
            PLAIN
                .<Measured<?>>call("total", MeasuredVector.of(metre, Measured.of(50, 1, "cm")))
                .cautions()
                .toString())
        .contains("xs[1] is in cm");
  }

  @Test
  void convertsTheComponentsOfARecord() {
    Measured<?> a = Measured.of(1, 0.03, "m");
    Measured<?> b = Measured.of(50, 4, "cm");
    Measured<?> sum = PLAIN.call("both", MeasuredVector.of(a, b));
    assertThat(sum.value()).isWithin(1e-12).of(1.5);
    assertThat(sum.uncertainty()).isWithin(1e-12).of(0.05);
    Measured<?> deep =
        PLAIN.call("deep", Measured.exact(4), MeasuredVector.of(Measured.exact(2, "s"), a, b));
    assertThat(deep.value()).isWithin(1e-12).of(3);
    assertThrows(
        IllegalArgumentException.class,
        () -> PLAIN.call("both", MeasuredVector.of(a, Measured.exact(1, "kg"))));
  }

  @Test
  void convertsTheFieldsOfAnObjectAndTheElementsThatAreReadByNumber() {
    MeasuredVector mixed =
        MeasuredVector.of(
            Measured.of(1, 0.03, "m"), Measured.of(50, 4, "cm"), Measured.exact(30, "°"));
    for (String method : List.of("height", "polar")) {
      Measured<?> result = PLAIN.call(method, mixed);
      assertThat(result.value()).isWithin(1e-12).of(0.75);
      assertThat(result.uncertainty()).isWithin(1e-12).of(0.025);
      assertThat(result.cautions()).isEmpty();
    }
  }

  @Test
  void cautionsElementsThatCannotBeConverted() {
    Measured<?> start = Measured.of(1, 0.1, "m");
    Measured<?> speed = Measured.of(2, 0.1, "m/s");
    Measured<?> right =
        PLAIN.call("moved", MeasuredVector.of(start, speed, Measured.exact(3, "s")));
    assertThat(right.cautions()).isEmpty();
    Measured<?> wrong =
        PLAIN.call("moved", MeasuredVector.of(start, speed, Measured.exact(3, "ms")));
    assertThat(wrong.cautions()).hasSize(1);
    Measured<?> sum = PLAIN.call("walked", MeasuredVector.of(start, Measured.of(50, 4, "cm")));
    assertThat(sum.cautions().get(0)).contains("t.steps[1] is in cm");
  }

  @Test
  void cautionsAFieldInAnotherUnit() {
    Handle run =
        Javac.clean(
                """
            class Rule {
              @Uncertain double offset;
              @Propagate double length(@Uncertain double x) { return x + offset; }
            }
            class Run {
              static UncertainRule rule(String unit) { return new UncertainRule(new Rule(), Measured.of(0, 1, unit)); }
              static Object cautions(String unit) { return rule(unit).length(Measured.of(1, 0.1, "m")).cautions(); }
              static void batch(String unit) { rule(unit).lengthBatch(Column.exact(new double[1], "m"), new double[1], new double[1]); }
            }
            """)
            .type("Run");
    assertThat(run.<List<String>>call("cautions", "m")).isEmpty();
    assertThat(run.<List<String>>call("cautions", "cm").get(0))
        .contains("offset is in cm, but the body needs it in m");
    assertThat(run.<List<String>>call("cautions", "kg")).hasSize(1);
    run.call("batch", "m");
    assertThrows(IllegalArgumentException.class, () -> run.call("batch", "cm"));
  }
}
