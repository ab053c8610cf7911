package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.processor.endtoend.Digits.assertDigits;

import dev.plusminus.Measured;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Code whose source is not in the compilation. */
class OtherJarsTest {
  private static Javac javac;
  private static Compiled user;

  @BeforeAll
  static void compile(@TempDir Path classes) {
    Compiled library =
        Javac.clean(
            """
            package library;
            import dev.plusminus.annotation.*;
            public class Physics {
              @Uncertain(u = 0.5) public static final double K = 10;
              public record Point(double x, double y) {}
              private final double factor;
              public Physics(double factor) { this.factor = factor; }

              @Propagate public static double spring(@Uncertain double x, int n) { return K * x * x / n; }
              @Propagate public double scaled(@Uncertain double x) { return factor * x; }
              @Propagate public static double dot(@Uncertain double[] a, @Uncertain double b) { return a[0] * b + a[1]; }
              @Propagate public static Point polar(@Uncertain double r, @Uncertain double angle) {
                return new Point(r * Math.cos(angle), r * Math.sin(angle));
              }
              @Propagate @In("K") public static double warmer(@Uncertain @In("K") double T) { return T + 1; }
              public static double opaque(double x, double y) { return x * x * y; }
              public static double cube(double x) { return x * x * x; }
              @DerivativeOf(method = "cube", wrt = "x") public static double cubeSlope(double x) { return 3 * x * x; }
            }
            """);
    javac = Javac.STRICT.against(library.writeTo(classes));
    user =
        javac
            .compile(
                """
                import library.Physics;
                import org.apache.commons.math3.special.Erf;
                class Use {
                  @Propagate static double energy(@Uncertain double x) { return Physics.spring(3 * x, 2) + Physics.K; }
                  @Propagate static double onInstance(@Uncertain double x, Physics p) { return p.scaled(x * x); }
                  @Propagate static double withArray(@Uncertain double x) { return Physics.dot(new double[] {x, 5 * x}, x); }
                  @Propagate static double withRecord(@Uncertain double x) { return Physics.polar(2, x).y(); }
                  @Propagate static double inReverse(@Uncertain double[] x) { return Physics.spring(x[0] * x[1], 1); }

                  @Propagate static double viaOpaque(@Uncertain double x) { return Physics.opaque(x, 2 * x); }
                  @DerivativeOf(method = "opaque", wrt = "x", in = Physics.class)
                  static double byX(double x, double y) { return 2 * x * y; }
                  @DerivativeOf(method = "opaque", wrt = "y", in = Physics.class)
                  private static double byY(double x, double y) { return x * x; }
                  @Propagate static double viaCube(@Uncertain double x) { return Physics.cube(x); }

                  @Propagate static double probability(@Uncertain double z) { return Erf.erf(2 * z); }
                  @DerivativeOf(method = "erf", wrt = "x", in = Erf.class)
                  static double erfSlope(double x) { return 2 / Math.sqrt(Math.PI) * Math.exp(-x * x); }
                }
                """)
            .assertClean();
  }

  private static double[] partials(String method, int count, Object... arguments) {
    return user.type("UncertainUse").gradient(method, count, arguments).partials();
  }

  @Test
  void aPropagatedMethodIsUsedThroughItsCompanion() {
    assertThat(partials("energy", 2, 2.0)).isEqualTo(new double[] {180, 19});
    assertThat(partials("withArray", 1, 2.0)).isEqualTo(new double[] {9});
    assertThat(partials("withRecord", 1, 0.0)).isEqualTo(new double[] {2});
    assertThat(partials("inReverse", 3, (Object) new double[] {2, 3}))
        .isEqualTo(new double[] {360, 240, 36});
    Handle physics = user.type("library.Physics").create(1.5);
    assertThat(partials("onInstance", 1, 2.0, physics)).isEqualTo(new double[] {6});
  }

  @Test
  void aConstantIsOneSourceOnBothSides() {
    Measured<?> theirs = user.type("library.UncertainPhysics").call("spring", Measured.exact(1), 1);
    Measured<?> ours = user.type("UncertainUse").call("energy", Measured.exact(0));
    assertDigits(ours, "10.000000000", "0.500000000");
    assertDigits(ours.subtract(theirs), "0e-300", "0e-300");
  }

  @Test
  void handWrittenDerivativesAreUsedWhereThereIsNoSource() {
    assertThat(partials("viaOpaque", 1, 2.0)).isEqualTo(new double[] {24});
    assertThat(partials("viaCube", 1, 2.0)).isEqualTo(new double[] {12});
    assertDigits(partials("probability", 1, 0.0)[0], "2.256758334");
  }

  @Test
  void aMethodWithNoDerivativeIsReadFromItsClassFile() {
    Compiled compiled =
        javac
            .compile(
                """
            class Use {
              @Propagate static double f(@Uncertain double x) {
                return library.Physics.opaque(x, 2);
              }
            }
            """)
            .assertClean();
    assertThat(compiled.type("UncertainUse").gradient("f", 1, 3.0).partials()[0]).isEqualTo(12);
  }

  @Test
  void unitsBindAcrossTheJar() {
    javac
        .compile(
            """
            class Use {
              @Propagate static double f(@Uncertain @In("°C") double t) {
                return library.Physics.warmer(t); // <--
              }
            }
            """)
        .assertError("°C", "273.15");
  }
}
