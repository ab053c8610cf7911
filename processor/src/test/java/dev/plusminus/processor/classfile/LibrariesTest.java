package dev.plusminus.processor.classfile;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.plusminus.Measured;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import dev.plusminus.processor.testing.Sources;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Code that is compiled first, and then differentiated from its class files. */
class LibrariesTest {
  @TempDir Path folder;

  private Javac against(String... sources) {
    return Javac.STRICT.against(Javac.LENIENT.compile(sources).writeTo(folder));
  }

  private static String caller(String expression) {
    return "class User {\n @Propagate static double f(@Uncertain double x) {\n return "
        + expression
        + "; // <--\n } }";
  }

  private static double slope(Compiled compiled, double x) {
    return compiled.type("UncertainUser").gradient("f", 1, x).partials()[0];
  }

  /** Release 8 has accessors, made-up constructors and string builders where 17 has none. */
  @ParameterizedTest
  @ValueSource(strings = {"8", "17"})
  void whatCompilersMakeUpIsFollowed(String release) {
    Javac.LENIENT
        .with("--release", release, "-proc:none", release.equals("8") ? "-g:none" : "-g")
        .compile(Sources.read("compiled/Shapes.java"))
        .writeTo(folder);
    List<String> names =
        List.of(
            "nested",
            "inner",
            "anonymous",
            "lambdas",
            "switches",
            "catches",
            "locks",
            "generic",
            "heirs",
            "tables",
            "collections",
            "constants",
            "clones",
            "boxes",
            "locals",
            "held");
    Compiled compiled =
        Javac.STRICT
            .against(folder)
            .compile(
                names.stream()
                    .map(
                        name ->
                            caller("compiled.Shapes." + name + "(x)")
                                .replace("User", "User" + name))
                    .toArray(String[]::new))
            .assertClean();
    for (String name : names) {
      Handle plain = compiled.type("User" + name);
      for (double x : new double[] {0.7, 2.6}) {
        Handle.Gradient gradient = compiled.type("UncertainUser" + name).gradient("f", 1, x);
        double difference = (plain.number("f", x + 1e-6) - plain.number("f", x - 1e-6)) / 2e-6;
        assertWithMessage(name).that(gradient.value()).isEqualTo(plain.number("f", x));
        assertWithMessage(name).that(gradient.partials()[0]).isWithin(1e-6).of(difference);
      }
    }
  }

  @Test
  void aLocalRecordIsFollowedWhileItStaysInItsMethod() {
    Javac javac =
        against(
            """
        public class Lib {
          public static double length(double x) {
            record Leg(double across, double up) { double length() { return Math.hypot(across(), up); } }
            Leg leg = new Leg(x, 4);
            return leg.length();
          }
          public static double listed(double x) {
            record Leg(double across) {}
            return java.util.Set.of(new Leg(x)).size() * x;
          }
        }
        """);

    assertThat(slope(javac.compile(caller("Lib.length(x)")), 3)).isWithin(1e-15).of(0.6);
    javac.compile(caller("Lib.listed(x)")).assertError("hands on an object of the local record");
  }

  @Test
  void aLibrarysObjectIsAnInputAndAResult() {
    Handle companion =
        Javac.clean(
                """
        import javax.vecmath.Vector2d;
        import org.apache.commons.math3.complex.Complex;
        class User {
          @Propagate static double reach(@Uncertain Vector2d v) { return v.length(); }
          @Propagate static Complex square(@Uncertain double x) { return new Complex(x, 1).multiply(new Complex(x, 1)); }
        }
        """)
            .type("UncertainUser");
    assertThat(companion.gradient("reach", 2, new javax.vecmath.Vector2d(3, 4)).partials())
        .usingTolerance(1e-15)
        .containsExactly(0.6, 0.8)
        .inOrder();
    dev.plusminus.MeasuredVector square = companion.call("square", Measured.of(3, 0.01));
    assertThat(square.get("real").uncertainty()).isWithin(1e-12).of(0.06);
    assertThat(square.get("imaginary").uncertainty()).isWithin(1e-12).of(0.02);
  }

  @Test
  void anUncertainConstantOfALibraryCounts() {
    Javac javac =
        against(
            """
        public class Earth {
          @Uncertain(u = 0.01) public static final double G = 9.81;
          public static double weight(double m) { return 0.5 * m * G; }
          @Uncertain(u = 0.1) public static final double T = 293.15;
          public static double folded(double m) { return 2 * G * m; }
          public static double relative(double m) { return G / 9.81 * m; }
          public static double celsius(double k) { return (T - 273.15) * k; }
        }
        """);
    assertThat(
            javac
                .compile(caller("Earth.weight(x)"))
                .assertClean()
                .type("UncertainUser")
                .gradient("f", 2, 4.0)
                .partials())
        .usingTolerance(1e-15)
        .containsExactly(4.905, 2.0)
        .inOrder();
    javac.compile(caller("Earth.folded(x)")).assertError("19.62", "Earth.G");
    javac.compile(caller("Earth.folded(7) * x")).assertError("19.62", "Earth.G");
    javac.compile(caller("Earth.celsius(x)")).assertError("20.0", "@Uncertain constant");
    javac.compile(caller("Earth.celsius(7) * x")).assertWarning("20.0", "taken as exact");
    assertThat(javac.compile(caller("Earth.relative(x)")).notes())
        .contains("Earth.relative has the number 1.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      inC(x)        | Lib.outer > Lib.inC: Lib.inC is native code
      reflected(x)  | Lib.outer > Lib.reflected
      bits(x) + x   | Lib.outer > Lib.bits: Lib.bits works on the bits
      quick(x) + x  | Lib.outer > Lib.quick: Lib.quick works on the bits
      Gone.twice(x) | Gone, which is missing from the class path, or damaged
      Torn.twice(x) | Torn, which is missing from the class path, or damaged
      """)
  void aRefusalIsAtTheUsersLineAndNamesTheCalls(String inner, String words) throws IOException {
    Javac javac =
        against(
            """
        public class Lib {
          static final double[] TABLE = new double[4096];
          public static double outer(double x) { return %s; }
          static native double inC(double x);
          static double bits(double x) { return TABLE[(int) (Double.doubleToRawLongBits(x) >>> 52)]; }
          static double quick(double x) { return Double.longBitsToDouble((long) (1512775 * x + 1072632447) << 32); }
          static double reflected(double x) {
            try {
              return (Double) Math.class.getMethod("sin", double.class).invoke(null, x);
            } catch (ReflectiveOperationException e) {
              throw new IllegalStateException(e);
            }
          }
        }
        class Gone { static double twice(double x) { return 2 * x; } }
        class Torn { static double twice(double x) { return 2 * x; } }
        """
                .formatted(inner));
    Files.delete(folder.resolve("test/Gone.class"));
    Path torn = folder.resolve("test/Torn.class");
    Files.write(torn, Arrays.copyOf(Files.readAllBytes(torn), 90));
    javac.compile(caller("Lib.outer(x)")).assertError(words, "@Numerical");
  }

  @Test
  void aMethodPastTheLimitIsRefused() {
    against(
            "public class Lib { public static double big(double x) { "
                + "x = x * x + 1;".repeat(3_400)
                + " return x; } }")
        .compile(caller("Lib.big(x)"))
        .assertError("Lib.big has more than 20000 instructions", "@Numerical");
  }

  @Test
  void aClosedModuleGivesItsLogicButNotItsFields() throws IOException {
    Path source = Files.createDirectories(folder.resolve("source/closed"));
    Path module =
        Files.writeString(
            source.resolveSibling("module-info.java"), "module closed { exports closed; }");
    Path library =
        Files.writeString(
            source.resolve("Lib.java"),
            """
        package closed;
        public class Lib {
          private static final double[] TABLE = {2};
          public static double cube(double x) { return x * square(x); }
          private static double square(double x) { return x * x; }
          public static double scaled(double x) { return TABLE[0] * x; }
        }
        """);
    Path classes = folder.resolve("closed");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-d",
                    classes.toString(),
                    module.toString(),
                    library.toString()))
        .isEqualTo(0);
    Javac javac =
        Javac.LENIENT.with("--module-path", classes.toString(), "--add-modules", "closed");
    Compiled cube = javac.compile(caller("closed.Lib.cube(x)"));
    assertThat(cube.generated("UncertainUser")).doesNotContain("privateLookupIn");
    javac
        .compile(caller("closed.Lib.scaled(x)"))
        .assertError("Lib.TABLE", "does not open its package", "@Numerical");
  }

  @Test
  void aFormFailsIfWhatItCopiedHasChanged() throws Exception {
    String library =
        """
        public class Lib {
          %s
          public static double area(double r) { return r > 9 ? 0 : factor(r) * r; }
          private static double factor(double r) { switch ((int) Math.PI) { case 3: case 70: return %s * r; default: return 0; } }
        }
        """;
    Path user =
        against(library.formatted("", "3.25"))
            .compile(caller("Lib.area(x)"))
            .assertClean()
            .writeTo(folder.resolve("user"));
    String more =
        IntStream.range(0, 300)
            .mapToObj(i -> "static String s" + i + "() { return \"" + i + "\"; }")
            .collect(Collectors.joining());
    assertThat(run(user, library.formatted(more, "3.25"))).isEqualTo(13.0);
    assertThat(
            assertThrows(
                IllegalStateException.class, () -> run(user, library.formatted("", "3.5"))))
        .hasMessageThat()
        .containsMatch("test.Lib.factor .* Recompile User");
  }

  private double run(Path user, String library) throws Exception {
    Path jar = Javac.LENIENT.with("-g:none").compile(library).writeTo(folder.resolve("later"));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {user.toUri().toURL(), jar.toUri().toURL()})) {
      return new Handle(loader.loadClass("test.UncertainUser"), null)
          .gradient("f", 1, 2.0)
          .partials()[0];
    }
  }

  @Test
  void whatOneMethodLeavesInALibrarysObjectAnotherFinds() {
    Compiled compiled =
        against(
                """
        public final class Total {
          private double sum;
          public double add(double x) { sum += x; return x; }
          public double sum() { return sum; }
        }
        """)
            .compile(
                """
        class User {
          final Total total = new Total();
          @Propagate double add(@Uncertain double x) { return total.add(x); }
          @Propagate double scaled(@Uncertain double k) { return k * total.sum(); }
        }
        """)
            .assertClean();
    Handle companion = compiled.type("UncertainUser").create(compiled.type("User").create());
    companion.call("add", Measured.of(5, 0.1));
    assertThat(companion.<Measured<?>>call("scaled", Measured.of(2, 0)).uncertainty())
        .isWithin(1e-12)
        .of(0.2);
  }

  @Test
  void whatALibraryKeepsInItsObjectIsNotLost() {
    Javac javac =
        against(
            "class Other { static double same(double x) { return x; } }",
            """
        public class Holder {
          public java.util.function.DoubleSupplier source;
          public void keep(java.util.function.DoubleSupplier given) { source = given; }
          public double twice() { return 2 * source.getAsDouble(); }
        }
        """);
    for (String store : List.of("holder.keep(() -> x * x)", "holder.source = () -> x * x")) {
      String user =
          "class User { @Propagate static double f(@Uncertain double x) {"
              + " Holder holder = new Holder(); %s; return Other.same(x) + holder.twice(); } }";
      assertThat(slope(javac.compile(user.formatted(store)).assertClean(), 3)).isEqualTo(13.0);
    }
  }

  /** As compilers wrote {@code try { x *= x; } finally { x *= 3; } return x;} before Java 5. */
  @Test
  void aSubroutineIsFollowed() throws IOException {
    ClassWriter file = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    file.visit(Opcodes.V1_4, Opcodes.ACC_PUBLIC, "test/Old", null, "java/lang/Object", null);
    MethodVisitor code =
        file.visitMethod(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, "f", "(D)D", null, null);
    Label start = new Label();
    Label end = new Label();
    Label handler = new Label();
    Label always = new Label();
    code.visitTryCatchBlock(start, end, handler, null);
    code.visitLabel(start);
    code.visitVarInsn(Opcodes.DLOAD, 0);
    code.visitInsn(Opcodes.DUP2);
    code.visitInsn(Opcodes.DMUL);
    code.visitVarInsn(Opcodes.DSTORE, 0);
    code.visitJumpInsn(Opcodes.JSR, always);
    code.visitLabel(end);
    code.visitVarInsn(Opcodes.DLOAD, 0);
    code.visitInsn(Opcodes.DRETURN);
    code.visitLabel(handler);
    code.visitVarInsn(Opcodes.ASTORE, 2);
    code.visitJumpInsn(Opcodes.JSR, always);
    code.visitVarInsn(Opcodes.ALOAD, 2);
    code.visitInsn(Opcodes.ATHROW);
    code.visitLabel(always);
    code.visitVarInsn(Opcodes.ASTORE, 3);
    code.visitVarInsn(Opcodes.DLOAD, 0);
    code.visitLdcInsn(3.0);
    code.visitInsn(Opcodes.DMUL);
    code.visitVarInsn(Opcodes.DSTORE, 0);
    code.visitVarInsn(Opcodes.RET, 3);
    code.visitMaxs(0, 0);
    Files.write(
        Files.createDirectories(folder.resolve("test")).resolve("Old.class"), file.toByteArray());
    assertThat(slope(Javac.STRICT.against(folder).compile(caller("Old.f(x)")).assertClean(), 2))
        .isEqualTo(12.0);
  }

  @Test
  void anotherMethodBehindAReferenceIsAChange() throws Exception {
    String library =
        """
        public class Lib {
          public static double area(double r) { java.util.function.DoubleUnaryOperator f = Math::%s; return f.applyAsDouble(r); }
        }
        """;
    Path user =
        against(library.formatted("sin"))
            .compile(caller("Lib.area(x)"))
            .writeTo(folder.resolve("user"));
    assertThat(run(user, library.formatted("sin"))).isEqualTo(Math.cos(2));
    assertThrows(IllegalStateException.class, () -> run(user, library.formatted("cos")));
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void switchesWithPatternsAreFollowed() {
    Javac javac =
        against(
            """
        public class Lib {
          record Square(double side) {}
          enum Size { SMALL, LARGE }
          public static double f(double x) { return of(new Square(x)) + x * of(Size.LARGE) + x * of("b") + x * of(8); }
          static double of(Object any) {
            return switch (any) {
              case Square(double side) when side > 5 -> side;
              case Square(double side) -> side * side;
              case Size size -> switch (size) { case SMALL -> 1; case Size other -> 10; };
              case String text -> switch (text) { case "a" -> 2; case "b" -> 100; case String other -> 3; };
              case Integer count -> switch (count) { case 7 -> 4; case 8 -> 1000; case Integer other -> 5; };
              default -> 0;
            };
          }
        }
        """);
    assertThat(slope(javac.compile(caller("Lib.f(x)")).assertClean(), 3)).isEqualTo(1116.0);
  }

  @Test
  void aRootAtAJumpHasNoSlope() {
    String solver =
        "new org.apache.commons.math3.analysis.solvers.BisectionSolver().solve(99, t -> (t < 1.3 ? -1 : 1) * x, 0, 9)";
    assertThat(slope(Javac.LENIENT.compile(caller(solver)), 2)).isAnyOf(Double.NaN, 0.0);
  }
}
