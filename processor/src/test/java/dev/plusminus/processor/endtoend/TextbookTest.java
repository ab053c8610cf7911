package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.processor.endtoend.Digits.assertDigits;

import dev.plusminus.Column;
import dev.plusminus.Measured;
import dev.plusminus.MeasuredFormat;
import dev.plusminus.MeasuredVector;
import dev.plusminus.Model;
import dev.plusminus.TypeA;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The textbook rules, with figures from GTC, and edges whose answers follow from arithmetic. */
class TextbookTest {
  private static final Handle RULES =
      Javac.clean(
              """
              class Rules {
                @In("W/(m²·K⁴)") private static final double SIGMA = 5.670374419e-8;

                @Propagate @In("W/m²")
                static double flux(@Uncertain @In("K") double T) { return SIGMA * Math.pow(T, 4); }
                @Propagate static double sum(@Uncertain double a, @Uncertain double b) { return a + b; }
                @Propagate static double less(@Uncertain double a, @Uncertain double b) { return a - b; }
                @Propagate static double times(@Uncertain double a, @Uncertain double b) { return a * b; }
                @Propagate static double over(@Uncertain double a, @Uncertain double b) { return a / b; }
                @Propagate static double twice(@Uncertain double a) { return a + a; }
                @Propagate static double doubled(@Uncertain double a) { return 2 * a; }
                @Propagate static double square(@Uncertain double a) { return a * a; }
                @Propagate @SuppressWarnings("plusminus")
                static double nothing(@Uncertain double a) { return a - a; }
                @Propagate static double ln(@Uncertain double a) { return Math.log(a); }
                @Propagate static double root(@Uncertain double a) { return Math.sqrt(a); }
                @Propagate static double sine(@Uncertain double c) { return Math.sin(3 * c); }
                @Propagate static double power(@Uncertain double b, @Uncertain double c) {
                  return 2 * Math.pow(b, 1.5) * Math.exp(c);
                }
                @Propagate static double z(@Uncertain double a, @Uncertain double b, @Uncertain double c) {
                  return 1.5 * a * a + Math.sqrt(b * b + 2.5 * Math.exp(c));
                }
                @Propagate static double line(@Uncertain double p, @Uncertain double q) { return p * 10 + q; }
                @Propagate static double mean(@Uncertain double[] readings) {
                  double sum = 0;
                  for (double reading : readings) { sum += reading; }
                  return sum / readings.length;
                }
                @Propagate @In("°F")
                static double fahrenheit(@Uncertain @In("°C") double t) { return t * 1.8 + 32; }
                @Propagate
                static double rise(@Uncertain @In("°C") double to, @Uncertain @In("°C") double from) {
                  return to - from;
                }
                @Propagate @In("Hz") static double hertz(@Uncertain @In("Hz") double f) { return f; }
                @Propagate @In("rad/s") static double angular(@Uncertain @In("rad/s") double w) { return w; }
              }
              """)
          .type("UncertainRules");

  private static Measured<?> rule(String name, Object... arguments) {
    return RULES.call(name, arguments);
  }

  private static Measured<?> input(int letter) {
    return switch (letter) {
      case 'a' -> Measured.of(2.0, 0.1);
      case 'b' -> Measured.of(3.0, 0.2);
      default -> Measured.of(0.5, 0.05);
    };
  }

  private static MeasuredVector correlated(double r, Measured<?> a, Measured<?> b) {
    return MeasuredVector.withCorrelation(new double[][] {{1, r}, {r, 1}}, a, b);
  }

  /** The uncertainty from the everyday, the plain and the batch form. */
  private static List<Double> inEveryForm(String name, String unit, List<Measured<?>> inputs) {
    List<Object> pairs = new ArrayList<>();
    List<Object> columns = new ArrayList<>();
    for (Measured<?> x : inputs) {
      pairs.addAll(List.of(x.value(), x.uncertainty()));
      columns.add(Column.of(new double[] {x.value()}, new double[] {x.uncertainty()}, unit));
    }
    double[] batch = new double[1];
    columns.addAll(List.of(new double[1], batch));
    RULES.call(name + "Batch", columns.toArray());
    return List.of(
        rule(name, inputs.toArray()).uncertainty(),
        RULES.number(name + "Uncertainty", pairs.toArray()),
        batch[0]);
  }

  @ParameterizedTest
  @CsvSource({
    "sum, ab, 5.00000000000, 0.2236067977",
    "times, ab, 6.00000000000, 0.5000000000",
    "over, ab, 0.666666666667, 0.05555555556",
    "twice, a, 4.00000000000, 0.2000000000",
    "square, a, 4.00000000000, 0.4000000000",
    "nothing, a, 0e-300, 0e-300",
    "ln, a, 0.69314718056, 0.05000000000",
    "sine, c, 0.997494986604, 0.01061058025",
    "power, bc, 17.1340140502, 1.915641007",
    "z, abc, 9.62240295615, 0.6230926603"
  })
  void independentInputs(String name, String letters, String value, String u) {
    List<Measured<?>> inputs = letters.chars().<Measured<?>>mapToObj(TextbookTest::input).toList();
    assertDigits(rule(name, inputs.toArray()).value(), value);
    inEveryForm(name, "", inputs).forEach(found -> assertDigits(found, u));
  }

  @ParameterizedTest
  @CsvSource({
    "sum, 0.2645751311",
    "less, 0.1732050808",
    "times, 0.608276253",
    "over, 0.04006168084"
  })
  void correlatedInputs(String name, String u) {
    MeasuredVector ab = correlated(0.5, input('a'), input('b'));
    assertDigits(rule(name, ab.get(0), ab.get(1)).uncertainty(), u);
    double[] batch = new double[2];
    RULES.call(
        name + "Batch", Column.repeat(ab.get(0)), Column.repeat(ab.get(1)), new double[2], batch);
    assertDigits(batch[1], u);
  }

  @Test
  void oneInputGivenTwiceIsOneSource() {
    Measured<?> a = input('a');
    assertDigits(rule("sum", a, a), "4.0000000000", "0.2000000000");
    assertDigits(rule("times", a, a), "4.0000000000", "0.4000000000");
    assertDigits(rule("less", a, a), "0e-300", "0e-300");
    assertDigits(rule("twice", a).covariance(a), "0.0200000000");
  }

  @Test
  void flux() {
    Measured<?> kelvin = Measured.of(284.6, 0.2, "K");
    assertDigits(rule("flux", kelvin), "372.007177829", "1.045698321");
    assertDigits(rule("flux", Measured.of(11.45, 0.2, "°C")), "372.007177829", "1.045698321");
    assertThat(rule("flux", kelvin).toString()).isEqualTo("372.0 ± 1.0 W/m²");
    inEveryForm("flux", "K", List.of(kelvin)).forEach(u -> assertDigits(u, "1.045698321"));
    assertDigits(RULES.<Model>call("fluxModel").oneStepUncertainties(kelvin)[0], "1.04680112");
  }

  @Test
  void extrapolatedLine() {
    Measured<?> p = Measured.of(2.30526, 0.00312);
    Measured<?> q = Measured.of(5.21632, 0.0357);
    Measured<?> y = rule("line", correlated(0.7326, p, q).toList().toArray());
    assertDigits(y, "28.2689200", "0.06228907102");
    assertThat(MeasuredFormat.DEFAULT.withDigits(1).format(y)).isEqualTo("28.27 ± 0.06");
    assertDigits(rule("line", p, q), "28.2689200", "0.04741234017");
  }

  @Test
  void partialsOfZ() {
    double[] partials = RULES.gradient("z", 3, 2.0, 3.0, 0.5).partials();
    assertDigits(partials[0], "6.000000000000");
    assertDigits(partials[1], "0.828179536157");
    assertDigits(partials[2], "0.568932173842");
  }

  @Test
  void theHandoutsSlipIsCaught() {
    String source =
        """
        class Handout {
          @Propagate static double z(@Uncertain double a, @Uncertain double b, @Uncertain double c) {
            return 1.5 * a * a + Math.sqrt(b * b + 2.5 * Math.exp(c));
          }
          @DerivativeOf(method = "z", wrt = "b") static double dz(double a, double b, double c) { return b / Math.sqrt(b * b + %s Math.exp(c)); } // <--
        }
        """;
    Javac.clean(source.formatted("2.5 *"));
    Javac.STRICT.compile(source.formatted("")).assertError("dz");
  }

  @Test
  void worstCaseSum() {
    assertDigits(rule("sum", input('a'), input('b')).worstCaseUncertainty(), "0.3000000000");
  }

  @Test
  void meanOfIndependentReadings() {
    List<Measured<?>> nine =
        IntStream.range(0, 9).<Measured<?>>mapToObj(i -> Measured.of(i, 0.6)).toList();
    assertDigits(rule("mean", MeasuredVector.of(nine)), "4.0000000000", "0.2000000000");
  }

  @Test
  void rootOfZero() {
    assertThat(inEveryForm("root", "", List.of(Measured.of(0.0, 0.0))))
        .containsExactly(0.0, 0.0, 0.0);
    for (double u : inEveryForm("root", "", List.of(Measured.of(0.0, 0.1)))) {
      assertThat(u).isPositiveInfinity();
    }
    assertThat(rule("root", Measured.of(0.0, 0.1)).toString()).isEqualTo("0 ± ∞");
  }

  @ParameterizedTest
  @CsvSource({"3e-200, 4e-200, 5.000000000e-200", "3e200, 4e200, 5.000000000e200"})
  void extremeUncertaintiesAdd(double first, double second, String u) {
    inEveryForm("sum", "", List.of(Measured.of(1.0, first), Measured.of(2.0, second)))
        .forEach(found -> assertDigits(found, u));
  }

  @Test
  void tinyCorrelatedInputsBesideALargeOne() {
    MeasuredVector three =
        MeasuredVector.withCorrelation(
            new double[][] {{1, 0.9992, 0}, {0.9992, 1, 0}, {0, 0, 1}},
            Measured.of(1e-27, 2.1e-35),
            Measured.of(2e-27, 2.1e-35),
            Measured.of(1e12, 3.4e4));
    assertDigits(rule("less", three.get(0), three.get(1)).uncertainty(), "8.400000e-37");
  }

  @Test
  void perfectCorrelation() {
    assertDigits(
        rule("less", correlated(1, input('a'), input('b')).toList().toArray()).uncertainty(),
        "0.100000000");
    assertDigits(
        rule("less", correlated(-1, input('a'), input('b')).toList().toArray()).uncertainty(),
        "0.300000000");
  }

  @Test
  void degreesOfFreedomOfOneSourceAreKept() {
    Measured<?> x = TypeA.mean(new double[] {1, 2, 3, 4, 5, 6});
    for (Measured<?> y : List.of(rule("twice", x), rule("doubled", x), rule("sum", x, x))) {
      assertDigits(y.degreesOfFreedom(), "5.000000000");
    }
  }

  @Test
  void temperaturesAndTheirDifferences() {
    assertDigits(rule("fahrenheit", Measured.of(20, 1, "°C")), "68.00000000", "1.800000000");
    assertDigits(rule("fahrenheit", Measured.of(68, 1.8, "°F")), "68.00000000", "1.800000000");
    Measured<?> rise = rule("rise", Measured.of(10, 0.1, "°C"), Measured.exact(5, "°C"));
    assertDigits(rise.to("°F"), "9.000000000", "0.1800000000");
    assertDigits(rise.to("K"), "5.000000000", "0.1000000000");
  }

  @Test
  void revolutionsPerMinute() {
    assertDigits(rule("hertz", Measured.of(60, 6, "rpm")), "1.000000000", "0.1000000000");
    assertDigits(rule("angular", Measured.of(60, 6, "rpm")), "6.283185307", "0.6283185307");
  }
}
