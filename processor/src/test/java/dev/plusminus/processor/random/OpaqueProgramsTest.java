package dev.plusminus.processor.random;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import dev.plusminus.processor.testing.Sorted;
import dev.plusminus.processor.testing.Sources;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Random programs that pass values through code which is not differentiated, and which aliases,
 * stores and calls back. Each must be right or refused. They are linear in their inputs, so that a
 * difference gives the exact slope. The properties of {@link RandomProgramsTest} apply.
 */
class OpaqueProgramsTest {
  private static final int PROGRAMS = Integer.getInteger("plusminus.programs", 300);
  private static final long SEED = Long.getLong("plusminus.seed", 1);
  private static final int PER_COMPILATION = 150;

  /** The variables that a capital stands for in a statement: each has two, such as a0 and a1. */
  private static final String START =
      """
      Jar.checkKept(0); Jar.front(0); Jar.Register.ONLY.check(0); kept = 0; shared = new double[] {1};
      double[] a0 = {x}, a1 = {2}, b0 = {3}, b1 = {y};
      double[][] m0 = {{1}}, m1 = {{y}};
      double d0 = x + y, d1 = 1;
      Object o0 = new double[] {1}, o1 = new double[] {2};
      List<double[]> l0 = new ArrayList<>(), l1 = new ArrayList<>();
      l0.add(new double[] {1}); l1.add(new double[] {2});
      Jar.View v0 = new Jar.View(new double[] {1}), v1 = new Jar.View(new double[] {2});
      DoubleBuffer n0 = DoubleBuffer.allocate(1), n1 = DoubleBuffer.allocate(1);
      DoubleConsumer c0 = v -> {}, c1 = v -> {};
      DoubleSupplier s0 = () -> 1, s1 = () -> 2;
      Consumer<double[]> e0 = v -> {}, e1 = v -> {};
      Box h0 = new Box(new double[] {1}), h1 = new Box(new double[] {2});
      """;

  /** B is an array variable that is never assigned, which a lambda can capture. */
  private static final List<String> STATEMENTS =
      List.of(
          "A = A;",
          "A = B;",
          "A = A.clone();",
          "A[0] = D;",
          "B[0] += 2 * D;",
          "A[0] = 5;",
          "D = D + A[0];",
          "D = 3 * B[0];",
          "M[0] = A;",
          "A = M[0];",
          "M[0][0] = D;",
          "O = A;",
          "O = B;",
          "A = (double[]) O;",
          "if (O instanceof double[] t) { t[0] = 4; }",
          "L.set(0, A);",
          "L.set(0, B);",
          "A = L.get(0);",
          "L = new ArrayList<>(L);",
          "L = L.subList(0, 1);",
          "L.forEach(E);",
          "L.forEach(t -> t[0] *= 2);",
          "for (double[] t : L) { D += t[0]; }",
          "V = new Jar.View(A);",
          "V = new Jar.View(B);",
          "V.set(D);",
          "V.set(7);",
          "D = V.get();",
          "N = DoubleBuffer.wrap(A);",
          "N.put(0, D);",
          "D = N.get(0);",
          "N.duplicate().get(A);",
          "A = N.array();",
          "N = N.duplicate();",
          "C = v -> B[0] += v;",
          "C = v -> kept = v;",
          "C = Jar.into(A);",
          "C = V::set;",
          "C = Jar::checkKept;",
          "C = C.andThen(C);",
          "C.accept(D);",
          "C.accept(3);",
          "S = () -> B[0];",
          "S = () -> kept;",
          "S = V::get;",
          "S = Jar::last;",
          "S = H::first;",
          "D = S.getAsDouble();",
          "D = Jar.solve(S);",
          "E = t -> t[0] *= 3;",
          "E = t -> t[0] += B[0];",
          "E = t -> B[0] = t[0];",
          "E = t -> shared = t;",
          "E = Jar::checkScaled;",
          "E.accept(A);",
          "Jar.each(B, E);",
          "E = new Consumer<>() { public void accept(double[] t) { t[0] = B[0]; } };",
          "Jar.checkScaled(A);",
          "Jar.isCleared(O);",
          "Jar.describe(\"\", A);",
          "Jar.checkKept(D);",
          "D = Jar.last();",
          "Jar.front(D);",
          "D = Jar.back();",
          "Jar.store().put(D);",
          "Jar.Register.ONLY.check(D);",
          "D = Jar.Register.ONLY.held();",
          "Jar.verifyByRecursion(A, B, 1);",
          "Jar.mangle(\"%s\", A, O);",
          "Jar.median(A);",
          "A = Jar.present(A);",
          "D *= Jar.gain();",
          "try { Jar.verifyAndThrow(D); } catch (Jar.Carrier t) { D = t.value; }",
          "H = new Box(A);",
          "H.clear();",
          "D = H.first();",
          "A = H.data;",
          "H.data = A;",
          "shared = A;",
          "A = shared;",
          "shared[0] = 6;",
          "D += kept;",
          "clear(O);",
          "D = first(A);",
          "System.arraycopy(A, 0, O, 0, 1);",
          "System.arraycopy(A, 0, B, 0, 1);",
          "Arrays.stream(M).forEach(E);",
          "A = Optional.of(A).orElse(B);",
          "D = Arrays.stream(A).sum();");

  private static final String PROGRAM =
      """
      package opaque;
      import dev.plusminus.annotation.*; import jar.Jar; import java.nio.*; import java.util.*; import java.util.function.*;
      class %s {
        static double kept;
        static double[] shared;
        static final class Box {
          double[] data;
          Box(double[] data) { this.data = data; }
          void clear() { data[0] = 0; }
          double first() { return data[0]; }
        }
        static void clear(Object o) { ((double[]) o)[0] = 0; }
        static double first(double[] a) { return a[0]; }
        @SuppressWarnings("all") @Propagate static double f(@Uncertain double x, @Uncertain double y) {
      %s%s
          return x + y + %s;
        }
      }
      """;

  @Test
  void eachIsRightOrRefused(@TempDir Path folder) {
    Javac javac =
        Javac.LENIENT.against(Javac.clean(Sources.read("doubtful/Jar.java")).writeTo(folder));
    int accepted = 0;
    for (int done = 0; done < PROGRAMS; done += PER_COMPILATION) {
      Map<String, String> sources = new LinkedHashMap<>();
      LongStream.range(SEED + done, SEED + Math.min(PROGRAMS, done + PER_COMPILATION))
          .forEach(seed -> sources.put("P" + seed, program(seed)));
      Sorted sorted = Sorted.compile(javac, sources);
      sorted
          .refused()
          .values()
          .forEach(
              error ->
                  assertThat(error.toString()).containsMatch("^opaque/P.*plusminus:(?!internal)"));
      for (String name : sources.keySet()) {
        if (!sorted.refused().containsKey(name)) {
          check(sorted.accepted(), name, sources.get(name));
          accepted++;
        }
      }
    }
    assertThat(accepted).isAtLeast(PROGRAMS / 4);
    assertThat(accepted).isAtMost(PROGRAMS * 9 / 10);
  }

  private static void check(Compiled compiled, String name, String source) {
    Handle plain = compiled.type("opaque." + name);
    double value = plain.number("f", 2.0, 3.0);
    double[] slopes = {plain.number("f", 3.0, 3.0) - value, plain.number("f", 2.0, 4.0) - value};
    Handle.Gradient gradient = compiled.type("opaque.Uncertain" + name).gradient("f", 2, 2.0, 3.0);
    assertWithMessage(source).that(gradient.value()).isEqualTo(value);
    assertWithMessage(source)
        .that(gradient.partials())
        .usingExactEquality()
        .containsExactly(slopes)
        .inOrder();
  }

  private static String program(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Pattern variable = Pattern.compile("\\b[ABCDEHLMNOSV]\\b");
    UnaryOperator<String> named =
        text ->
            variable
                .matcher(text)
                .replaceAll(kind -> kind.group().toLowerCase(Locale.ROOT) + random.nextInt(2));
    String body =
        random
            .ints(2 + random.nextInt(9), 0, STATEMENTS.size())
            .mapToObj(STATEMENTS::get)
            .map(named)
            .collect(Collectors.joining("\n"));
    return PROGRAM.formatted(
        "P" + seed, START, body, named.apply("2 * D + 3 * A[0] + 5 * B[0] + 7 * M[0][0]"));
  }
}
