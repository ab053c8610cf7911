package dev.plusminus.processor.random;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The ready-made fields, records and methods that a program declares if it uses them. */
final class Members {
  /** Stands for the name of the program's class until that is known. */
  static final String OWNER = "ThisProgram";

  /** An uncertain field, in the order of declaration. */
  record Field(String name, boolean constant, double value, double uncertainty) {}

  static final List<Field> UNCERTAIN =
      List.of(
          new Field("gain", false, 1.125, 0.02),
          new Field("K", true, 1.75, 0.01),
          new Field("zero", false, -0.375, 0.03),
          new Field("G", true, 0.625, 0.04));

  /** The superclass of every program, which holds its inherited members. */
  static final String BASE =
      """
      package random;
      class Base {
        protected double bias = 0.875;
        private final double hidden = Double.parseDouble("0.25");
        double getBias() { return bias + hidden; }
      }
      """;

  private static final Map<String, Code> ALL = new LinkedHashMap<>();

  private Members() {}

  static Code use(String name) {
    return Code.same(name).using(name);
  }

  static Optional<Code> declare(String name) {
    return Optional.ofNullable(ALL.get(name));
  }

  private static void add(String name, String plain, String twin, String... uses) {
    ALL.put(name, Code.of(plain, twin).using(uses));
  }

  static {
    for (Field field : UNCERTAIN) {
      add(
          field.name(),
          field.constant()
              ? "@Uncertain(u = %s) private static final double %s = %s;"
                  .formatted(field.uncertainty(), field.name(), field.value())
              : "@Uncertain private double %s = %s;".formatted(field.name(), field.value()),
          "static Dual %s;".formatted(field.name()));
    }
    add(
        "SCALE",
        "private static final double SCALE = 3 / 2 * 0.75;",
        "static Dual SCALE = exact(0.75);");
    add("offset", "private double offset = 0.4;", "static Dual offset = exact(0.4);");
    add("bias", "", "static Dual bias = exact(0.875);");
    add("getBias", "", "static Dual getBias() { return exact(1.125); }");
    add(
        "getGain",
        "double getGain() { return gain; }",
        "static Dual getGain() { return gain; }",
        "gain");
    add(
        "COEFFICIENTS",
        "static final double[] COEFFICIENTS = {0.5, -1.25, 0.125};",
        "static Dual[] COEFFICIENTS = {exact(0.5), exact(-1.25), exact(0.125)};");
    add(
        "TABLE",
        """
        private static final double[] TABLE = new double[3];
        static { for (int i = 0; i < 3; i++) { TABLE[i] = 0.25 + i; } }""",
        "static Dual[] TABLE = {exact(0.25), exact(1.25), exact(2.25)};");
    String weights = "private static final List<Double> WEIGHTS = List.of(0.2, 1.4, -0.6);";
    add("WEIGHTS", weights, weights);
    String tick =
        """
        private static int ticks;
        private static int tick() { Trace.note("tick " + ticks); return ticks++ % 3; }""";
    add("tick", tick, tick);
  }

  static {
    add(
        "Pair",
        """
        record Pair(double a, double b) {
          double norm() { return Math.sqrt(a * a + b * b + 1); }
          Pair times(Pair o) { return new Pair(a * o.a - b * o.b, a * o.b() + this.b * o.a()); }
        }""",
        """
        record Pair(Dual a, Dual b) {
          Dual norm() {
            return call("Math.sqrt", op(op(op(a, '*', a), '+', op(b, '*', b)), '+', exact(1)));
          }
          Pair times(Pair o) {
            return new Pair(
                op(op(a, '*', o.a), '-', op(b, '*', o.b)), op(op(a, '*', o.b), '+', op(b, '*', o.a)));
          }
        }""");
    add(
        "State",
        "record State(Pair pair, float weight, double[] history) {}",
        "record State(Pair pair, Dual weight, Dual[] history) {}",
        "Pair");
    add(
        "Scaled",
        """
        private record Scaled(double a, double b) {
          Scaled { Trace.note("scaling"); a /= 1 + b * b; }
          Pair pair() { return new Pair(a, b()); }
        }""",
        """
        record Scaled(Dual a, Dual b) {
          Scaled { Trace.note("scaling"); a = op(a, '/', op(exact(1), '+', op(b, '*', b))); }
          Pair pair() { return new Pair(a, b); }
        }""",
        "Pair");
    add(
        "mix",
        """
        private static double mix(double v) { return 2 * v; }
        private static double mix(float v) { return 3.0 * v; }
        private static double mix(Double v) { return 5 * v; }
        private static double mix(int v) { return 0.5 * v; }
        private static double mix(double... all) {
          double sum = 0;
          for (double v : all) { sum = 0.5 * sum + v; }
          return sum;
        }""",
        """
        static Dual mixDouble(Dual v) { return op(exact(2), '*', v); }
        static Dual mixFloat(Dual v) { return op(exact(3), '*', v); }
        static Dual mixBox(Dual v) { return op(exact(5), '*', v); }
        static Dual mixInt(int v) { return exact(0.5 * v); }
        static Dual mix(Dual... all) {
          Dual sum = exact(0);
          for (Dual v : all) { sum = op(op(exact(0.5), '*', sum), '+', v); }
          return sum;
        }""");
    add(
        "horner",
        """
        static double horner(double[] c, double x) {
          double y = 0;
          for (int i = c.length - 1; i >= 0; i--) { y = y * x + c[i]; }
          return y;
        }""",
        """
        static Dual horner(Dual[] c, Dual x) {
          Dual y = exact(0);
          for (int i = c.length - 1; i >= 0; i--) { y = op(op(y, '*', x), '+', c[i]); }
          return y;
        }""");
    add(
        "root",
        """
        private static double root(double a) {
          double x = 1, step;
          int rounds = 0;
          do { step = (x - a / x) / 2; x -= step; } while (Math.abs(step) > 1e-7 && ++rounds < 12);
          return x;
        }""",
        """
        static Dual root(Dual a) {
          Dual x = exact(1), step;
          int rounds = 0;
          do { step = op(op(x, '-', op(a, '/', x)), '/', exact(2)); x = op(x, '-', step); }
          while (Math.abs(step.value()) > 1e-7 && ++rounds < 12);
          return x;
        }""");
    add(
        "even",
        """
        private static double even(double x, int n) { return n == 0 ? x : x * odd(x + 1, n - 1); }
        private static double odd(double x, int n) { return n == 0 ? 1 : even(x / 2, n - 1) - x; }""",
        """
        static Dual even(Dual x, int n) {
          return n == 0 ? x : op(x, '*', odd(op(x, '+', exact(1)), n - 1));
        }
        static Dual odd(Dual x, int n) {
          return n == 0 ? exact(1) : op(even(op(x, '/', exact(2)), n - 1), '-', x);
        }""");
    add(
        "checked",
        """
        private static double checked(double v) {
          if (v > 4) { throw new IllegalStateException(String.format("%s is too much", v)); }
          return v;
        }""",
        """
        static Dual checked(Dual v) {
          if (v.value() > 4) { throw new IllegalStateException(v.value() + " is too much"); }
          return v;
        }""");
  }
}
