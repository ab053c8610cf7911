package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.plusminus.Column;
import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.Model;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The companion as its user meets it: names, signatures, units at the boundary, side effects. */
class CompanionTest {
  private static final String[] SOURCES = {
    """
    public class Meter {
      public static class Inner {
        interface Deep { @Propagate static double cube(@Uncertain double x) { return x * x * x; } }
        @Propagate public double half(@Uncertain double x) { return x / 2; }
      }
      class Attached { @Propagate double scaled(@Uncertain double x) { return scale * x; } }
      enum Range { LOW, HIGH; @Propagate double volts(@Uncertain double x) { return (ordinal() + 1) * x; } }
      record Line(double slope) { @Propagate double at(@Uncertain double x) { return slope * x; } }

      private double scale = 4;

      @Propagate public static double open(@Uncertain double x) { return x; }
      @Propagate protected static double guarded(@Uncertain double x) { return x; }
      @Propagate static double local(@Uncertain double x) { return x; }
      @Propagate private static double hidden(@Uncertain double x) { return 7 * x; }

      @Propagate static double area(@Uncertain double side) { return side * side; }
      @Propagate static double area(@Uncertain double a, @Uncertain double b) { return a * b; }
      @Propagate static double area(String shape, @Uncertain double r) { return shape.length() * r; }

      @Propagate
      static <T extends Number & Comparable<T>> double weighted(java.util.List<? extends T> by, @Uncertain double x, int... more) {
        return by.get(0).doubleValue() * x * more.length;
      }

      @Propagate @In("m/s")
      static double speed(@Uncertain @In("m") double distance, @Uncertain @In("s") double time) { return distance / time; }
      @Propagate static double power(@Uncertain @In("V") double u, @Uncertain @In("A") double i) { return u * i; }
    }
    """,
    """
    class Box<T extends Number> {
      private final T content;
      Box(T content) { this.content = content; }
      @Propagate double times(@Uncertain double x, T more) { return (content.doubleValue() + more.doubleValue()) * x; }
    }
    """,
    """
    class Effects {
      static final java.util.List<String> LOG = new java.util.ArrayList<>();
      private static double note(String step, double v) { LOG.add(step); return v; }

      @Propagate static double run(@Uncertain double x, @Uncertain double y) {
        double unused = note("first", x);
        if (y < 0) { throw new IllegalArgumentException("y is " + y); }
        return Math.sqrt(note("second", x)) * Math.pow(note("third", y), 2);
      }
    }
    """,
    """
    class Probe {
      @Propagate double read(@Uncertain double x) { return correct(x) * gain(); }
      double correct(double x) { return x * x; }
      double gain() { return 2; }
      static class OwnFormula extends Probe { @Override double read(double x) { return 0; } }
      static class OwnHelper extends Probe { @Override double correct(double x) { return x; } }
      static class OwnGain extends Probe { @Override double gain() { return 5; } }
      static class Heir extends OwnHelper {}
    }
    """
  };
  private static final Compiled COMPILED = Javac.clean(SOURCES);
  private static final Handle METER = COMPILED.type("UncertainMeter");

  private static double slope(Handle companion, String method, Object... arguments) {
    return companion.gradient(method, 1, arguments).partials()[0];
  }

  @Test
  void nestedTypesOfEveryKind() {
    Handle inner = COMPILED.type("Meter$Inner").create();
    Handle attached = COMPILED.type("Meter$Attached").create(COMPILED.type("Meter").create());
    Object high = COMPILED.type("Meter$Range").field("HIGH");
    Handle line = COMPILED.type("Meter$Line").create(1.5);
    assertThat(slope(COMPILED.type("UncertainMeter_Inner").create(inner), "half", 3.0))
        .isEqualTo(0.5);
    assertThat(slope(COMPILED.type("UncertainMeter_Inner_Deep"), "cube", 3.0)).isEqualTo(27);
    assertThat(slope(COMPILED.type("UncertainMeter_Attached").create(attached), "scaled", 3.0))
        .isEqualTo(4);
    assertThat(slope(COMPILED.type("UncertainMeter_Range").create(high), "volts", 3.0))
        .isEqualTo(2);
    assertThat(slope(COMPILED.type("UncertainMeter_Line").create(line), "at", 3.0)).isEqualTo(1.5);
  }

  @Test
  void eachFormIsAsVisibleAsItsMethod() {
    assertThat(modifiersOfForms("open")).containsExactly("public static");
    assertThat(modifiersOfForms("guarded")).containsExactly("protected static");
    assertThat(modifiersOfForms("local")).containsExactly("static");
    assertThat(modifiersOfForms("hidden")).containsExactly("static");
    assertThat(slope(METER, "hidden", 1.0)).isEqualTo(7);
  }

  private static Set<String> modifiersOfForms(String name) {
    List<Method> forms =
        Arrays.stream(METER.type().getDeclaredMethods())
            .filter(m -> m.getName().matches(name + "(|Gradient|Uncertainty|Batch|Model)"))
            .toList();
    assertThat(forms).hasSize(5);
    return forms.stream().map(m -> Modifier.toString(m.getModifiers())).collect(toSet());
  }

  @Test
  void overloads() {
    assertThat(slope(METER, "area", 3.0)).isEqualTo(6);
    assertThat(METER.gradient("area", 2, 3.0, 5.0).partials()).isEqualTo(new double[] {5, 3});
    assertThat(slope(METER, "area", "disc", 3.0)).isEqualTo(4);
  }

  @Test
  void generics() {
    assertThat(slope(METER, "weighted", List.of(3), 1.0, new int[2])).isEqualTo(6);
    Handle box = COMPILED.type("UncertainBox").create(COMPILED.type("Box").create(2));
    assertThat(slope(box, "times", 1.0, 3)).isEqualTo(5);
  }

  @Test
  void outputIsTheSameWhateverTheOrderOfTheFiles() {
    Compiled again = Javac.clean(SOURCES[3], SOURCES[2], SOURCES[1], SOURCES[0]);
    assertThat(again.generated()).isEqualTo(COMPILED.generated());
    assertThat(again.generated()).isNotEmpty();
  }

  @Test
  void argumentsAreConvertedAndAnUndeclaredResultIsInferred() {
    Measured<?> distance = Measured.of(1.2, 0.006, "km");
    Measured<?> speed = METER.call("speed", distance, Measured.exact(2, "min"));
    assertThat(speed.toString()).isEqualTo("10.000 ± 0.050 m/s");
    assertThat(speed.correlation(distance)).isWithin(1e-12).of(1);
    Measured<?> power = METER.call("power", Measured.of(2, 0.1, "V"), Measured.exact(3000, "mA"));
    assertThat(power.toString()).isEqualTo("6.00 ± 0.30 W");
  }

  @Test
  void wrongDimensionDoesNotCompile() {
    Javac.STRICT
        .compile(
            """
            import tech.units.indriya.unit.Units;
            class Use {
              @Propagate static double twice(@Uncertain @In("K") double T) { return 2 * T; }
              Object right = UncertainUse.twice(Measured.of(2, 0.1, Units.CELSIUS));
              Object wrong = UncertainUse.twice(Measured.of(2, 0.1, Units.METRE)); // <--
            }
            """)
        .assertError("Temperature", "Length");
  }

  @Test
  void wrongDimensionAtRunTimeNamesTheParameterAndBothUnits() {
    Measured<?> metres = Measured.of(1, 0.1, "m");
    Measured<?> mass = Measured.of(2, 0.1, "kg");
    Model model = METER.call("speedModel");
    double[] out = {0};
    for (Runnable call :
        List.<Runnable>of(
            () -> METER.call("speed", metres, mass),
            () -> model.firstOrder(metres, mass),
            () ->
                METER.call(
                    "speedBatch", Column.repeat(metres), Column.repeat(mass), out, out.clone()))) {
      String message = assertThrows(IllegalArgumentException.class, call::run).getMessage();
      assertThat(List.of(message.split("\\W+"))).containsAtLeast("time", "kg", "s");
    }
    assertThrows(
        IllegalArgumentException.class, () -> METER.call("speed", metres, Measured.of(2.0, 0.1)));
  }

  /** The slope of the root is infinite at 0, so any slower path for that case is taken too. */
  @Test
  void sideEffectsHappenOnceAndInOrderInEveryForm() {
    Handle effects = COMPILED.type("UncertainEffects");
    List<String> log = COMPILED.type("Effects").field("LOG");
    Measured<?> zero = Measured.of(0.0, 0.1);
    for (Runnable call :
        List.<Runnable>of(
            () -> effects.call("run", zero, zero),
            () -> effects.gradient("run", 2, 0.0, 0.0),
            () -> effects.call("runUncertainty", 0.0, 1e-200, 1.0, 1e-200),
            () -> effects.<Model>call("runModel").evaluate(0, 0),
            () ->
                effects.call(
                    "runBatch",
                    Column.repeat(zero),
                    Column.exact(new double[1]),
                    new double[1],
                    new double[1]))) {
      log.clear();
      call.run();
      assertThat(log).containsExactly("first", "second", "third").inOrder();
    }
    log.clear();
    assertThat(
            assertThrows(
                IllegalArgumentException.class, () -> effects.gradient("run", 2, 1.0, -2.0)))
        .hasMessageThat()
        .isEqualTo("y is -2.0");
    assertThat(log).containsExactly("first");
  }

  @Test
  void anInstanceThatOverridesTheMethodItselfIsRefused() {
    assertThat(refusalOf("Probe$OwnFormula")).contains("read");
  }

  @Test
  void anOverriddenHelperIsFollowed() {
    for (String subclass : List.of("Probe$OwnHelper", "Probe$Heir")) {
      Handle instance = COMPILED.type(subclass).create();
      Handle.Gradient gradient =
          COMPILED.type("UncertainProbe").create(instance).gradient("read", 1, 2.0);
      assertThat(gradient.value()).isEqualTo(4);
      assertThat(gradient.partials()[0]).isEqualTo(2);
    }
  }

  private static String refusalOf(String subclass) {
    Handle instance = COMPILED.type(subclass).create();
    return assertThrows(
            IllegalArgumentException.class, () -> COMPILED.type("UncertainProbe").create(instance))
        .getMessage();
  }

  @Test
  void anOverriddenExactHelperIsCalledAsUsual() {
    Handle probe = COMPILED.type("UncertainProbe").create(COMPILED.type("Probe$OwnGain").create());
    assertThat(slope(probe, "read", 3.0)).isEqualTo(30);
  }

  @Test
  void usersNamesDoNotClashWithGeneratedOnes() {
    Compiled compiled =
        Javac.clean(
            """
            package clash;
            import dev.plusminus.annotation.*;
            class Model {
              record Measured(double value, double partials) {}
              static class Column {}
              static class Signature { static final double ONE = 1; }
              static class Math { static double sin(double x) { return 3 * x; } }
              static class Double {}
              static class String {}
              private final double instance = java.lang.Math.sqrt(4);

              @Propagate
              double f(@Uncertain double partials, @Uncertain double uPartials, Column values, double java) {
                double dF_dPartials = Math.sin(partials), uncertainties = uPartials, dev = instance;
                return dF_dPartials * StrictMath.sqrt(uncertainties) * dev * java * Signature.ONE;
              }
              static double fGradient(double x) { return x * x; }
              @Propagate
              static Measured g(@Uncertain Measured jacobian) {
                return new Measured(fGradient(jacobian.partials()), jacobian.value());
              }
            }
            """);
    Handle companion =
        compiled.type("clash.UncertainModel").create(compiled.type("clash.Model").create());
    assertThat(companion.gradient("f", 2, 5.0, 4.0, null, 1.0).partials())
        .isEqualTo(new double[] {12, 7.5});
    MeasuredVector g =
        companion.call("g", MeasuredVector.of(Measured.of(1.0, 0.5), Measured.of(3.0, 0.25)));
    assertThat(g.uncertainties()).isEqualTo(new double[] {1.5, 0.5});
  }
}
