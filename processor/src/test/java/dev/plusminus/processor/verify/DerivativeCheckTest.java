package dev.plusminus.processor.verify;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Javac;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Hand-written derivatives, right and wrong, through the real processor. */
class DerivativeCheckTest {
  /** Abramowitz and Stegun 7.1.26, which is good to 1.5e-7. */
  private static final String ERF =
      """
      double t = 1 / (1 + 0.3275911 * abs(x));
      double sum = t * (0.254829592 + t * (-0.284496736 + t * (1.421413741
          + t * (-1.453152027 + t * 1.061405429))));
      return copySign(1 - sum * exp(-x * x), x);""";

  /** Their 7.1.25, which is good only to 2.5e-5. */
  private static final String ROUGH_ERFC =
      """
      if (x < 0) return 2 - f(-x);
      double t = 1 / (1 + 0.47047 * x);
      return t * (0.3480242 + t * (-0.0958798 + t * 0.7478556)) * exp(-x * x);""";

  private static final String CUBE_ROOT =
      """
      double y = 1;
      for (int i = 0; i < 12; i++) y -= (y * y * y - x) / (3 * y * y);
      return y;""";

  private static final String NARROW =
      """
      double celsius = x - 273.15;
      if (celsius < 700.2 || celsius > 700.9) throw new IllegalArgumentException("%s".formatted(x));
      return x * x;""";

  /** The body of a function of x, the right derivative, and wrong ones. */
  private static final List<List<String>> CASES =
      List.of(
          List.of("return 5.67e-8 * pow(x, 4);", "2.268e-7 * x * x * x", "2.269e-7 * x * x * x"),
          List.of("return log(x);", "1 / x", "1 / (x + 1e-3)"),
          List.of("return x * abs(x);", "2 * abs(x)", "2 * x"),
          List.of("return tanh(x);", "1 - tanh(x) * tanh(x)", "1 - tanh(x)"),
          List.of(
              "return 1 / (1 + exp(-x));", "exp(x) / pow(1 + exp(x), 2)", "exp(x) / (1 + exp(x))"),
          List.of("return (1 - cos(x)) / x;", "(x * sin(x) - 1 + cos(x)) / (x * x)", "sin(x) / x"),
          List.of("float y = (float) x; return y * y * y - y;", "3 * x * x - 1", "3 * x * x"),
          List.of("return sin(x);", "cos(x)", "1.0005 * cos(x)", "-cos(x)"),
          List.of(
              "return pow(x, -12) - pow(x, -6);",
              "6 * pow(x, -7) - 12 * pow(x, -13)",
              "7 * pow(x, -7) - 12 * pow(x, -13)"),
          List.of(
              "return 1 + x * (3.9e-3 + x * -5.8e-7);",
              "3.9e-3 - 11.6e-7 * x",
              "3.9e-3 - 5.8e-7 * x"),
          List.of("return x < 1234.5 ? x : 2 * x;", "x < 1234.5 ? 1 : 2", "x < 1235.5 ? 1 : 2"),
          List.of("return abs(x - 77) < 0.01 ? 3 * x : x;", "abs(x - 77) < 0.01 ? 3 : 1", "1"),
          List.of(
              "return abs(x) < 1e-8 ? 1 + x / 2 : expm1(x) / x;",
              "abs(x) < 1e-8 ? 0.5 : (x * exp(x) - expm1(x)) / (x * x)",
              "abs(x) < 1e-8 ? 0 : (x * exp(x) - expm1(x)) / (x * x)"),
          List.of("return sqrt(1 - pow(x - 500, 2));", "(500 - x) / f(x)", "(x - 500) / f(x)"),
          List.of(
              "return 1 / (pow(x, 5) * expm1(1.4388e-2 / (300 * x)));",
              "f(x) / x * (4.796e-5 / x / -expm1(-4.796e-5 / x) - 5)",
              "f(x) / x * (4.796e-5 / x - 5)"),
          List.of(
              "double[] c = {1, 0.04, 2e-5, 3e-9}; double y = 0; for (int i = 3; i >= 0; i--) y = y * x + c[i]; return y;",
              "0.04 + 4e-5 * x + 9e-9 * x * x",
              "0.04 + 4e-5 * x + 3e-9 * x * x"),
          List.of(
              "double term = x, sum = 0; for (int n = 1; n < 25; n += 2) { sum += term; term *= -x * x / ((n + 1) * (n + 2)); } return sum;",
              "cos(x)",
              "cos(x) + 0.01"),
          List.of("return 1000 * x / (x + 4700);", "4.7e6 / pow(x + 4700, 2)", "1000 / (x + 4700)"),
          List.of(
              "return asin(x) + x - floor(x);", "1 + 1 / sqrt(1 - x * x)", "1 / sqrt(1 - x * x)"),
          List.of("return 5e7 + sin(x) * 1e-3;", "cos(x) * 1e-3", "sin(x) * 1e-3"),
          List.of("return max(0, min(x, 250));", "x > 0 && x < 250 ? 1 : 0", "x > 0 ? 1 : 0"),
          List.of(
              "if (abs(x) > 6) return signum(x); double term = x, sum = x; for (int n = 1; abs(term) > 1e-17 * abs(sum); n++) { term *= -x * x / n; sum += term / (2 * n + 1); } return 2 / sqrt(PI) * sum;",
              "2 / sqrt(PI) * exp(-x * x)",
              "1 / sqrt(PI) * exp(-x * x)"),
          List.of(
              "if (x <= 0) return Double.NaN; double y = x; while (abs(y * y - x) > 1e-9 * x) y = (y + x / y) / 2; return y;",
              "0.5 / sqrt(x)",
              "1 / sqrt(x)"),
          List.of(
              "return 6.112 * exp(17.62 * x / (243.12 + x));",
              "f(x) * 17.62 * 243.12 / pow(243.12 + x, 2)",
              "f(x) * 17.62 / (243.12 + x)"),
          List.of("return log(1 + exp(x));", "1 / (1 + exp(-x))", "1 / (1 + exp(x))"),
          List.of(NARROW, "2 * x", "x"),
          List.of(
              ERF,
              "2 / sqrt(PI) * exp(-x * x)",
              "1.13 * exp(-x * x)",
              "2 / sqrt(PI) * exp(-x * x / 2)"),
          List.of(ROUGH_ERFC, "-2 / sqrt(PI) * exp(-x * x)", "-1.12 * exp(-x * x)"),
          List.of(CUBE_ROOT, "1 / (3 * cbrt(x * x))", "1 / (2 * cbrt(x * x))"));

  @TestFactory
  Stream<DynamicTest> acceptsTheRightDerivativeAndRefusesEachWrongOne() {
    return CASES.stream()
        .map(
            row ->
                DynamicTest.dynamicTest(
                    row.get(1),
                    () -> {
                      pair(row.get(0), row.get(1)).assertClean();
                      for (String wrong : row.subList(2, row.size())) {
                        pair(row.get(0), wrong).assertError("wrong-derivative", "at x = ");
                      }
                    }));
  }

  @Test
  void catchesTheHandoutsSlipWithAPointAndBothValues() {
    String members =
        """
        static double z(double a, double b, double c) { return 1.5 * a * a + sqrt(b * b + 2.5 * exp(c)); }
        @DerivativeOf(method = "z", wrt = "b")
        static double dzdb(double a, double b, double c) { return b / sqrt(b * b + %s); } // <--
        """;
    compile(members.formatted("2.5 * exp(c)")).assertClean();
    String text = compile(members.formatted("exp(c)")).assertError("dzdb", "respect to b").text();
    Matcher numbers =
        Pattern.compile("b = (\\S+), c = (\\S+) it gives (\\S+), but the slope is (\\S+)\\. ")
            .matcher(text);
    assertWithMessage(text).that(numbers.find()).isTrue();
    double b = Double.parseDouble(numbers.group(1));
    double exp = Math.exp(Double.parseDouble(numbers.group(2)));
    assertThat(Double.parseDouble(numbers.group(3))).isWithin(1e-11).of(b / Math.sqrt(b * b + exp));
    assertThat(Double.parseDouble(numbers.group(4)))
        .isWithin(1e-11)
        .of(b / Math.sqrt(b * b + 2.5 * exp));
  }

  @Test
  void readsTablesRecordsEnumsArraysAndConstructedFields() {
    String members =
        """
        enum Range { LOW(1), HIGH(10); final double gain; Range(double gain) { this.gain = gain; } }
        record Trim(double offset, int turns) {}
        private static final double[] TABLE = new double[4];
        static { java.util.Arrays.fill(TABLE, 0.5); TABLE[3] = 2; }
        private final double half = sqrt(0.25);
        private final double twice;
        Subject(double scale) { twice = 2 * scale; }
        double f(double x, Range range, Trim trim, double[] weights, String label) {
          double sum = 0;
          for (int i = TABLE.length - 1; i >= 0; i--) sum = sum * x + TABLE[i];
          for (double w : weights.clone()) sum += w * x * trim.turns();
          return (sum + trim.offset()) * range.gain * twice * half;
        }
        @DerivativeOf(method = "f", wrt = "x")
        double df(double x, Range range, Trim trim, double[] weights, String label) { // <--
          double sum = 0.5 + x + 6 * x * x;
          for (double w : weights) sum += w * trim.turns();
          return sum * twice / 2 * switch (range) { case LOW -> 1; case HIGH -> %s; };
        }
        """;
    compile(members.formatted("10")).assertClean();
    compile(members.formatted("9")).assertError("range = HIGH", "trim.turns = ", "this.scale = ");
  }

  @Test
  void acceptsTheImplicitDerivativeOfAnIterationToConvergence() {
    String members =
        """
        static double anomaly(double m, double e) {
          double a = m;
          for (int i = 0; i < 30; i++) {
            double step = (a - e * sin(a) - m) / (1 - e * cos(a));
            a -= step;
            if (abs(step) < 1e-12) break;
          }
          return a;
        }
        @DerivativeOf(method = "anomaly", wrt = "m")
        static double slope(double m, double e) { return 1 / (1 - e * cos(%s)); } // <--
        """;
    compile(members.formatted("anomaly(m, e)")).assertClean();
    compile(members.formatted("m")).assertError("wrong-derivative");
  }

  @Test
  void acceptsTheExactSlopeOfAFitThatIsShiftedAndScaled() {
    String members =
        """
        static double erf(double x) { %s }
        static double normal(double x, double mean, double sigma) {
          return 0.5 * (1 + erf((x - mean) / (sigma * sqrt(2))));
        }
        @DerivativeOf(method = "normal", wrt = "x")
        static double density(double x, double mean, double sigma) { // <--
          return exp(-0.5 * pow((x - mean) / sigma, 2)) / (%s * sqrt(2 * PI));
        }
        """;
    compile(members.formatted(ERF, "sigma")).assertClean();
    compile(members.formatted(ERF, "sqrt(sigma)")).assertError("wrong-derivative");
  }

  @Test
  void followsHelpersAndOverridesInAnotherClass() {
    String members =
        """
        interface Law { double at(double x); }
        record Square(double k) implements Law { public double at(double x) { return k * x * x; } }
        static class Laws {
          static double power(double x, int n) { return n <= 0 ? 1 : x * power(x, n - 1); }
          static double f(double x, int n) { return power(x, n) + new Square(3).at(x); }
        }
        @DerivativeOf(method = "f", wrt = "x", in = Laws.class)
        static double df(double x, int n) { // <--
          Law law = new Square(6);
          return max(n, 0) * pow(x, %s) + law.at(x) / x;
        }
        """;
    compile(members.formatted("n - 1")).assertClean();
    compile(members.formatted("n")).assertError("wrong-derivative", ", n = ");
  }

  @Test
  void doesNotBlameTheDerivativeOfABisection() {
    String root =
        """
        if (x < 0 || x > 100) return Double.NaN;
        double low = 0, high = 10;
        for (int i = 0; i < 50; i++) {
          double middle = (low + high) / 2;
          if (middle * middle < x) low = middle; else high = middle;
        }
        return low;""";
    pair(root, "0.5 / sqrt(x)").assertWarning("moves in steps");
  }

  @Test
  void ignoresPointsWhereTwoImpossibleSignsCancel() {
    String members =
        """
        static double period(double length, double g) { return 2 * PI * sqrt(length / g); }
        @DerivativeOf(method = "period", wrt = "length")
        static double slope(double length, double g) { return PI / sqrt(%s); } // <--
        """;
    compile(members.formatted("length * g")).assertClean();
    compile(members.formatted("length / g")).assertError("wrong-derivative");
  }

  @Test
  void checksAFloatMethodThatAlsoPropagates() {
    String members =
        """
        @Uncertain(u = 0.1) static final double BETA = 3950;
        private static final float ZERO = 273.15f;
        @Propagate float celsius(@Uncertain float ohms, int counts) {
          return (float) (1 / (1 / 298.15 + log(ohms / 1e4f) / BETA)) - ZERO + counts;
        }
        @DerivativeOf(method = "celsius", wrt = "ohms")
        float slope(float ohms, int counts) { // <--
          float kelvin = celsius(ohms, 0) + %s;
          return (float) (-kelvin * kelvin / (BETA * ohms));
        }
        @DerivativeOf(method = "celsius", wrt = "counts")
        static double perCount(float ohms, int counts) { return 1; }
        """;
    compile(members.formatted("ZERO")).assertClean();
    compile(members.formatted("273")).assertError("wrong-derivative", "ohms = ");
  }

  @Test
  void saysWhyThereIsNoVerdict() {
    pair("return x * System.nanoTime();", "1")
        .assertWarning("could not be checked", "System.nanoTime", "Subject.java:");
    pair("return sqrt(-1 - x * x);", "1").assertWarning("too few points");
    pair("double y = x; for (long i = 0; i >= 0; i++) y += x; return y;", "1")
        .assertWarning("3000000 steps");
    pair("return x * new double[1 << 30].length;", "1").assertWarning("4000000 elements");
    pair("return x * f(x);", "1").assertWarning("could not be checked");
    compile(
            """
            double gain = 2;
            double f(double x) { return gain * x; }
            @DerivativeOf(method = "f", wrt = "x") double df(double x) { return 2; } // <--
            """)
        .assertWarning("the field gain");
  }

  @Test
  void neverRunsTheUsersCode() {
    pair("System.setProperty(\"plusminus.ran\", \"yes\"); return x;", "1")
        .assertWarning("System.setProperty");
    assertThat(System.getProperty("plusminus.ran")).isNull();
  }

  @Test
  void takesTheWordOfADerivativeWhoseFunctionHasNoSource() {
    compile(
            """
            static native double f(double x);
            @DerivativeOf(method = "f", wrt = "x") static double df(double x) { return 7; }
            """)
        .assertClean();
  }

  @Test
  void refusesMalformedAnnotations() {
    String f = "static double flux(double temp, int n) { return temp * n; }\n";
    String df =
        "@DerivativeOf(method = \"%s\", wrt = \"%s\") static %s d(double temp%s) { return 1; } // <--\n";
    compile(f + df.formatted("fulx", "temp", "double", ", int n"))
        .assertError("did you mean flux?");
    compile(f + df.formatted("flux", "tmp", "double", ", int n")).assertError("did you mean temp?");
    compile(f + df.formatted("flux", "temp", "double", "")).assertError("takes (double, int)");
    compile(f + df.formatted("flux", "temp", "Object", ", int n")).assertError("java.lang.Object");
    compile(
            f
                + "@DerivativeOf(method = \"flux\", wrt = \"temp\")"
                + " static double first(double temp, int n) { return n; }\n"
                + df.formatted("flux", "temp", "double", ", int n"))
        .assertError("Subject.first is already");
  }

  @Test
  void comparesUnits() {
    String members =
        """
        @In("W/(m²·K⁴)") static final double SIGMA = 5.670374419e-8;
        @In("W/m²") static double flux(@In("K") double T) { return SIGMA * pow(T, 4); }
        @DerivativeOf(method = "flux", wrt = "T")
        %s static double d(%s double T) { return 4 * SIGMA * pow(T, %s); } // <--
        """;
    compile(members.formatted("@In(\"W/(m²·K)\")", "@In(\"K\")", 3)).assertClean();
    compile(members.formatted("", "", 3)).assertClean();
    compile(members.formatted("", "", 4)).assertError("W/(m²·K)");
    compile(members.formatted("@In(\"W/m²\")", "", 3)).assertError("derivative-unit", "W/(m²·K)");
    compile(members.formatted("", "@In(\"mK\")", 3)).assertError("derivative-parameter-unit");
  }

  @Test
  void takesASlopePerCelsiusDegreeAsOnePerKelvin() {
    String members =
        """
        @In("Ω") static final double R0 = 100;
        @In("1/°C") static final double A = 3.9083e-3;
        @In("1/°C²") static final double B = -5.775e-7;
        @In("Ω") static double r(@In("°C") double t) { return R0 * (1 + A * t + B * t * t); }
        @DerivativeOf(method = "r", wrt = "t")
        %s static double d(@In("°C") double t) { return R0 * (A + 2 * B * t); }
        """;
    for (String unit : List.of("", "@In(\"Ω/K\")", "@In(\"Ω/°C\")")) {
      compile(members.formatted(unit)).assertClean();
    }
  }

  private static Compiled pair(String body, String slope) {
    return compile(
        """
        static double f(double x) { %s }
        @DerivativeOf(method = "f", wrt = "x") static double df(double x) { return %s; } // <--
        """
            .formatted(body, slope));
  }

  private static Compiled compile(String members) {
    return Javac.LENIENT.compile(
        "import static java.lang.Math.*;\nclass Subject {\n" + members + "}");
  }
}
