package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.plusminus.Column;
import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.Model;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Objects as inputs, results and out-parameters, and objects of classes that were not compiled. */
class ObjectFormsTest {
  private static final Compiled COMPILED =
      Javac.clean(
          """
          class A {
            static class Flat { @In("m") final double east, north; Flat(@In("m") double east, @In("m") double north) { this.east = east; this.north = north; } }
            static final class Arrow extends Flat { @In("m") private final double up; Arrow(@In("m") double e, @In("m") double n, @In("m") double up) { super(e, n); this.up = up; } }
            static class Star { String name; int planets; double mass; double[] radii; Star(int planets) { this.planets = planets; radii = new double[2]; } }
            static class Segment { Flat from, to; }
            static class Out { double area, rim; int calls; }

            @Propagate static double length(@Uncertain Flat a) { return Math.hypot(a.east, a.north); }
            @Propagate static double height(@Uncertain Arrow a) { return a.up + 2 * a.east; }
            @Propagate static double run(@Uncertain Segment s) { return s.to.east - s.from.east; }
            @Propagate static double load(@Uncertain Star s) { return s.planets * s.mass * s.radii[1]; }
            @Propagate static double tie(@Uncertain Flat a) { return a.east == 0 ? a.north : a.north + a.east; }
            @Propagate static Flat scaled(@Uncertain @In("m") double s) { return new Flat(s, 2 * s); }
            @Propagate static void fill(Out o, @Uncertain double side) { o.area = side * side; o.rim = 4 * side; o.calls++; }
            @Propagate static void powers(@Uncertain double x, double[] out) { out[0] = x; out[1] = x * x; }

            interface Bus { int read(); }
            public abstract static class Curve { public abstract double at(double x); }
            static final class Line extends Curve { @Override public double at(double x) { return 3 * x; } }
            static final class Wire implements Bus { @Override public int read() { return 1; } }
            @Propagate static double through(Curve c, @Uncertain double x) { return c.at(x); }
            @Propagate static double scaledBy(Bus bus, @Uncertain double x) { Out o = new Out(); o.area = x; return bus.read() * o.area; }
            static Bus mock() { return () -> 7; }
            static Curve local(double k) { return new Curve() { @Override public double at(double x) { return k * x * x; } }; }
            static Curve counting(double k) { return new Curve() { int calls; @Override public double at(double x) { return k * x * x + calls++; } }; }
          }
          """);

  private static final Handle FORMS = COMPILED.type("UncertainA");

  private static MeasuredVector metres(double... values) {
    double[] u = new double[values.length];
    Arrays.setAll(u, i -> 0.1 * (i + 1));
    return MeasuredVector.of(values, u, "m");
  }

  @Test
  void theGradientFormTakesTheObject() {
    Handle.Gradient length = FORMS.gradient("length", 2, COMPILED.type("A$Flat").create(3.0, 4.0));
    assertThat(length.value()).isEqualTo(5);
    assertThat(length.partials()).usingTolerance(1e-15).containsExactly(0.6, 0.8).inOrder();
    assertThat(
            FORMS.gradient("height", 3, COMPILED.type("A$Arrow").create(3.0, 4.0, 5.0)).partials())
        .usingExactEquality()
        .containsExactly(2, 0, 1)
        .inOrder();
    assertThat(FORMS.gradient("tie", 2, COMPILED.type("A$Flat").create(0.0, 4.0)).partials())
        .usingTolerance(1e-9)
        .containsExactly(1, 1)
        .inOrder();
  }

  @Test
  void theMeasuredFormTakesItsRealFields() {
    assertThat(FORMS.<Measured<?>>call("length", metres(3, 4)).uncertainty())
        .isWithin(1e-15)
        .of(Math.hypot(0.06, 0.16));
    assertThat(FORMS.<Measured<?>>call("height", metres(3, 4, 5)).value()).isEqualTo(11);
    Measured<?> run = FORMS.call("run", metres(1, 2, 4, 8));
    assertThat(run.value()).isEqualTo(3);
    assertThat(run.uncertainty()).isWithin(1e-15).of(Math.hypot(0.1, 0.3));
    assertThat(FORMS.<Model>call("lengthModel").evaluate(6, 8))
        .usingExactEquality()
        .containsExactly(10);
  }

  @Test
  void anObjectWithOtherFieldsComesBeforeTheVector() {
    Handle star = COMPILED.type("A$Star").create(3);
    Measured<?> load =
        FORMS.call(
            "load",
            star,
            MeasuredVector.of(new double[] {2, 9, 5}, new double[] {0.1, 1, 0.2}, ""));
    assertThat(load.value()).isEqualTo(30);
    assertThat(load.uncertainty()).isWithin(1e-14).of(Math.hypot(1.5, 1.2));
    assertThat(star.<Double>field("mass")).isEqualTo(0);
  }

  @Test
  void oneObjectCannotStandForTwoInputs() {
    Handle segment = COMPILED.type("A$Segment").create();
    Object point = Objects.requireNonNull(COMPILED.type("A$Flat").create(1.0, 2.0).instance());
    segment.set("from", point);
    segment.set("to", point);
    assertThat(
            assertThrows(IllegalArgumentException.class, () -> FORMS.gradient("run", 4, segment)))
        .hasMessageThat()
        .contains("pass a copy");
  }

  @Test
  void resultsAndOutParametersComeAsVectors() {
    MeasuredVector scaled = FORMS.call("scaled", Measured.of(300, 10, "cm"));
    assertThat(scaled.get("north").toString()).isEqualTo("6.00 ± 0.20 m");
    Handle out = COMPILED.type("A$Out").create();
    MeasuredVector filled = FORMS.call("fill", out, Measured.of(4, 0.5));
    assertThat(filled.get("area").uncertainty()).isEqualTo(4);
    assertThat(filled.get("rim").uncertainty()).isEqualTo(2);
    assertThat(out.<Double>field("area")).isEqualTo(16);
    assertThat(out.<Integer>field("calls")).isEqualTo(1);
    double[][] jacobian = new double[2][1];
    FORMS.call("fillJacobian", out, 4.0, jacobian);
    assertThat(jacobian).isEqualTo(new double[][] {{8}, {4}});
    assertThat(FORMS.<Model>call("fillModel", out).evaluate(3))
        .usingExactEquality()
        .containsExactly(9, 12)
        .inOrder();
    assertThat(
            FORMS.<MeasuredVector>call("powers", Measured.of(3, 1), new double[2]).uncertainties())
        .usingExactEquality()
        .containsExactly(1, 6)
        .inOrder();
  }

  @Test
  void anUnknownClassIsCalledOnlyWhereItCannotMatter() {
    Handle user = COMPILED.type("A");
    assertThat(FORMS.gradient("scaledBy", 1, user.call("mock"), 2.0).partials()[0]).isEqualTo(7);
    assertThat(FORMS.gradient("through", 1, COMPILED.type("A$Line").create(), 2.0).partials()[0])
        .isEqualTo(3);
    assertThat(FORMS.gradient("through", 1, user.call("local", 2.0), 3.0).partials()[0])
        .isEqualTo(12);
    Object unknown = user.call("counting", 2.0);
    assertThat(
            assertThrows(
                IllegalArgumentException.class, () -> FORMS.gradient("through", 1, unknown, 2.0)))
        .hasMessageThat()
        .containsMatch("test.A\\$2 .*Curve.at.*named class");
  }

  @Test
  void aQuantityIsAScalarWithItsOwnUnit() {
    Handle forms =
        Javac.clean(
                """
                import javax.measure.Quantity;
                import javax.measure.quantity.*;
                import tech.units.indriya.quantity.Quantities;
                import static tech.units.indriya.unit.Units.*;
                class Q {
                  @Propagate static Quantity<Length> sum(@Uncertain Quantity<Length> a, @Uncertain Quantity<Length> b, @Uncertain double k) { return a.add(b.multiply(k)); }
                  @Propagate static Quantity<Speed> speed(@Uncertain Quantity<Length> s, @Uncertain Quantity<Time> t) { return s.divide(t).asType(Speed.class).to(KILOMETRE_PER_HOUR); }
                  @Propagate static double squared(@Uncertain Quantity<Temperature> t) { double k = t.to(KELVIN).getValue().doubleValue(); return k * k; }
                  @Propagate static Quantity<Length> made(@Uncertain double x) { return Quantities.getQuantity(3 * x, METRE); }
                }
                """)
            .type("UncertainQ");
    Measured<?> sum =
        forms.call(
            "sum", Measured.of(50, 1, "cm"), Measured.of(2, 0.02, "m"), Measured.of(1, 0.01));
    assertThat(sum.toString()).isEqualTo("250.0 ± 3.0 cm");
    Measured<?> speed = forms.call("speed", Measured.of(600, 6, "m"), Measured.exact(1, "min"));
    assertThat(speed.toString()).isEqualTo("36.00 ± 0.36 km/h");
    assertThat(forms.<Measured<?>>call("squared", Measured.of(26.85, 0.5, "°C")).uncertainty())
        .isWithin(1e-7)
        .of(300);
    assertThat(
            forms.gradient("squared", 1, Measured.exact(300_000, "mK").toQuantity()).partials()[0])
        .isWithin(1e-12)
        .of(0.6);
    assertThat(forms.<Measured<?>>call("made", Measured.of(2, 0.1)).toString())
        .isEqualTo("6.00 ± 0.30 m");
    assertThat(forms.<Model>call("speedModel").evaluate(10, 1))
        .usingTolerance(1e-12)
        .containsExactly(36);
    assertThat(
            forms.number(
                "speedUncertainty",
                Measured.exact(600, "m").toQuantity(),
                6.0,
                Measured.exact(1, "min").toQuantity(),
                0.0))
        .isWithin(1e-12)
        .of(0.36);
    assertThat(
            forms.number("squaredUncertainty", Measured.exact(300_000, "mK").toQuantity(), 500.0))
        .isWithin(1e-9)
        .of(300);
    double[] values = new double[2];
    double[] uncertainties = new double[2];
    forms.call(
        "speedBatch",
        Column.of(new double[] {0.6, 1.2}, new double[] {0.006, 0.006}, "km"),
        Column.exact(new double[] {1, 1}, "min"),
        values,
        uncertainties);
    assertThat(values).usingTolerance(1e-12).containsExactly(36, 72).inOrder();
    assertThat(uncertainties).usingTolerance(1e-12).containsExactly(0.36, 0.36);
  }

  @Test
  void aFractionThatFixedPointCodeCannotTakeIsCautioned() {
    Handle forms =
        Javac.clean(
                "class D { @Propagate static int f(@Uncertain int counts) { return counts * 768 >> 10; } }")
            .type("UncertainD");
    assertThat(forms.<Measured<?>>call("f", Measured.of(400, 2)).cautions()).isEmpty();
    Measured<?> mean = forms.call("f", Measured.of(400.4, 0.1));
    assertThat(mean.value()).isEqualTo(300);
    assertThat(mean.cautions().toString()).contains("counts was rounded");
  }

  @Test
  void vectorArithmeticNeedsNoHeap() {
    String source =
        Javac.clean(
                """
                class B {
                  static class Vec { final double x; Vec(double x) { this.x = x; } Vec times(Vec o) { return new Vec(x * o.x); } }
                  static final Vec TWO = new Vec(2);
                  @Propagate static double f(@Uncertain Vec a, int n) { Vec p = TWO; for (int i = 0; i < n; i++) p = p.times(a); return p.x; }
                }
                """)
            .generated("UncertainB");
    assertThat(source).doesNotContain("Heap");
  }

  @Test
  void methodsShareTheirDerivedHelpers() {
    Compiled compiled =
        Javac.clean(
            """
                class E {
                  static <T> double cube(double x, T unused) { return x * x * x; }
                  @Propagate static double f(@Uncertain double a) { return cube(a, ""); }
                  @Propagate static double g(@Uncertain double b) { return 2 * cube(b, ""); }
                  @Propagate static double h(@Uncertain double a, @Uncertain double b) { return cube(a * b, ""); }
                }
                """);
    assertThat(
            Pattern.compile("double cubeWithSlopes\\d*\\(")
                .matcher(compiled.generated("UncertainE"))
                .results()
                .count())
        .isEqualTo(2);
    assertThat(compiled.type("UncertainE").gradient("g", 1, 2.0).partials()[0]).isEqualTo(24);
    assertThat(compiled.type("UncertainE").gradient("h", 2, 2.0, 1.0).partials()[1]).isEqualTo(24);
  }

  @Test
  void aLambdaThatWasMadeFromACalibrationIsNotTakenAsExact() {
    Javac.LENIENT
        .compile(
            """
            class F {
              @Uncertain double gain = 2;
              final java.util.function.DoubleUnaryOperator curve;
              F() { double k = 3 * gain; curve = t -> k * t; }
              @Propagate double f(@Uncertain double x) {
                return curve.applyAsDouble(x); // <--
              }
            }
            """)
        .assertError("curve", "[plusminus:derived-field]");
  }

  @Test
  void aReadingInALocalVariableIsToldToBecomeAField() {
    String driver =
        """
        class G {
          %s
          int read() { return 27898; }
          @Propagate int level() { // <--
            %s raw = read();
            return (raw - 23153) * 32757 >> 15;
          }
        }
        """;
    Javac.STRICT.compile(driver.formatted("", "int")).assertError("@Uncertain instance field");
    Compiled cured = Javac.clean(driver.formatted("@Uncertain int raw;", ""));
    Measured<?> level =
        cured.type("UncertainG").create(cured.type("G").create(), Measured.of(0, 2)).call("level");
    assertThat(level.value()).isEqualTo(4743);
    assertThat(level.uncertainty()).isEqualTo(2 * 32757.0 / 32768);
  }

  @Test
  void recordPatternsAndPatternSwitches() {
    assumeTrue(Runtime.version().feature() >= 21);
    Handle forms =
        Javac.clean(
                """
                import java.util.function.*;
                class C {
                  sealed interface Shape {}
                  record Point(double x, double y) {}
                  record Disc(Point centre, double r) implements Shape {}
                  record Box<T>(T side) implements Shape {}
                  enum Dot implements Shape { ONE }
                  static double size(Shape s) {
                    return switch (s) {
                      case null -> 0;
                      case Disc(Point(var x, double y), double r) when r > 10 -> x * y;
                      case Disc d -> d.r() * d.r();
                      case Box<?>(Double side) -> 5 * side;
                      case Box<?> other -> 1;
                      case Dot.ONE -> 2;
                    };
                  }
                  @Propagate static double f(@Uncertain double a, int n) {
                    Shape[] all = {null, new Disc(new Point(a, 3), 11), new Disc(null, a), new Box<>(a), new Box<>(""), Dot.ONE};
                    ToDoubleFunction<Object> first = o -> o instanceof Point(double x, double y) && y > 0 ? x : 0;
                    return size(all[n]) + first.applyAsDouble(new Point(100 * a, 1));
                  }
                  @Propagate static double g(@Uncertain Point p) {
                    if (!(p instanceof Point(double x, double y))) return 0;
                    DoubleSupplier limit = () -> x;
                    switch ((Object) "s") { case Integer i: return i; case String s when s.isEmpty(): return 1; default: break; }
                    return limit.getAsDouble() * y;
                  }
                }
                """)
            .type("UncertainC");
    assertThat(
            IntStream.range(0, 6)
                .mapToDouble(n -> forms.gradient("f", 1, 2.0, n).partials()[0])
                .toArray())
        .usingExactEquality()
        .containsExactly(100, 103, 104, 105, 100, 100)
        .inOrder();
    assertThat(
            forms
                .<Measured<?>>call("g", MeasuredVector.of(Measured.of(2, 0.5), Measured.exact(3)))
                .uncertainty())
        .isEqualTo(1.5);
  }
}
