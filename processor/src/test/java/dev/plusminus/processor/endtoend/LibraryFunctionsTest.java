package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Every floating-point function that reflection finds in the four libraries, at seeded points of
 * its domain. The reference is Hipparchus's own differentiation, or calculus where it has none.
 */
class LibraryFunctionsTest {
  private static final int POINTS = 400;
  private static final Set<String> STEPS = Set.of("floor", "ceil", "rint", "signum", "ulp");
  private static final List<Class<?>> LIBRARIES =
      List.of(
          Math.class,
          StrictMath.class,
          org.apache.commons.math3.util.FastMath.class,
          org.hipparchus.util.FastMath.class);

  @TestFactory
  Stream<DynamicTest> derivatives() {
    List<Method> functions =
        LIBRARIES.stream()
            .flatMap(library -> Arrays.stream(library.getMethods()))
            .filter(f -> isReal(f.getReturnType()) && f.getParameterCount() > 0)
            .filter(f -> isReal(f.getParameterTypes()[0]))
            .filter(f -> Arrays.stream(f.getParameterTypes()).allMatch(Class::isPrimitive))
            .sorted(Comparator.comparing(Method::toString))
            .toList();
    assertThat(functions.size()).isAtLeast(4 * 45);
    String members =
        IntStream.range(0, functions.size())
            .mapToObj(i -> wrapper("f" + i, functions.get(i)))
            .collect(joining("\n"));
    Handle companion =
        Javac.clean("@SuppressWarnings(\"plusminus\") class All {\n" + members + "}")
            .type("UncertainAll");
    return IntStream.range(0, functions.size())
        .mapToObj(
            i ->
                dynamicTest(
                    functions.get(i).toString(),
                    () -> check(functions.get(i), companion, "f" + i)));
  }

  private static boolean isReal(Class<?> type) {
    return type == double.class || type == float.class;
  }

  private static String wrapper(String name, Method function) {
    Class<?>[] types = function.getParameterTypes();
    return "@Propagate static %s %s(%s) { return %s.%s(%s); }"
        .formatted(
            function.getReturnType(),
            name,
            IntStream.range(0, types.length)
                .mapToObj(i -> (isReal(types[i]) ? "@Uncertain " : "") + types[i] + " x" + i)
                .collect(joining(", ")),
            function.getDeclaringClass().getName(),
            function.getName(),
            IntStream.range(0, types.length).mapToObj(i -> "x" + i).collect(joining(", ")));
  }

  private static void check(Method function, Handle companion, String name) {
    Class<?>[] types = function.getParameterTypes();
    Class<?>[] widened =
        Arrays.stream(types).map(t -> isReal(t) ? double.class : t).toArray(Class<?>[]::new);
    int inputs = (int) Arrays.stream(types).filter(LibraryFunctionsTest::isReal).count();
    SplittableRandom random = new SplittableRandom(function.getName().hashCode());
    int inDomain = 0;
    for (int n = 0; n < 20 * POINTS && inDomain < POINTS; n++) {
      double[] x = Arrays.stream(types).mapToDouble(type -> draw(type, random)).toArray();
      if (function.getName().equals("clamp")) {
        Arrays.sort(x, 1, 3);
      }
      double value =
          new Handle(function.getDeclaringClass(), null)
              .number(function.getName(), Flat.arguments(types, x));
      double[] expected = Double.isFinite(value) ? reference(function, x) : new double[] {value};
      if (!Arrays.stream(expected).allMatch(slope -> slope == 0 || isModerate(slope))) {
        continue;
      }
      inDomain++;
      Handle.Gradient found = companion.gradient(name, inputs, Flat.arguments(widened, x));
      assertWithMessage("value at %s", Arrays.toString(x)).that(found.value()).isEqualTo(value);
      for (int i = 0; i < inputs; i++) {
        assertWithMessage("slope %s at %s", i, Arrays.toString(x))
            .that(found.partials()[i])
            .isWithin((types[0] == float.class ? 1e-6 : 1e-9) * Math.abs(expected[i]) + 1e-200)
            .of(expected[i]);
      }
    }
    assertThat(inDomain).isEqualTo(POINTS);
  }

  private static boolean isModerate(double slope) {
    return Math.abs(slope) > 1e-200 && Math.abs(slope) < 1e200;
  }

  /** Either sign: near the origin, near 1, or of any size from 10⁻⁶ to 10⁶. */
  private static double draw(Class<?> type, SplittableRandom random) {
    if (!isReal(type)) {
      return random.nextInt(-6, 7);
    }
    double size =
        switch (random.nextInt(4)) {
          case 0 -> Math.pow(10, random.nextDouble(-6, 6));
          case 1 -> 1 + random.nextDouble(-1, 1) * 1e-2;
          default -> random.nextDouble(4);
        };
    double x = random.nextBoolean() ? size : -size;
    return type == float.class ? (float) x : x;
  }

  private static double[] reference(Method function, double[] at) {
    String name = function.getName();
    Gradient[] x =
        IntStream.range(0, at.length)
            .mapToObj(i -> Gradient.variable(at.length, i, at[i]))
            .toArray(Gradient[]::new);
    Gradient y =
        switch (name) {
          case "max" -> at[0] >= at[1] ? x[0] : x[1];
          case "min" -> at[0] <= at[1] ? x[0] : x[1];
          case "clamp" -> at[0] < at[1] ? x[1] : at[0] > at[2] ? x[2] : x[0];
          case "nextUp", "nextDown", "nextAfter" -> x[0];
          case "norm" -> x[0].abs();
          // Hipparchus rounds the small slopes of these two to zero.
          case "hypot" -> x[0].square().add(x[1].square()).sqrt();
          case "tanh" -> x[0].multiply(Math.pow(Math.cosh(at[0]), -2));
          case "fma" -> x[0].multiply(x[1]).add(x[2]);
          case "IEEEremainder" -> x[0].remainder(x[1]);
          case "scalb" -> x[0].scalb((int) at[1]);
          case "log" -> at.length == 1 ? x[0].log() : x[1].log().divide(x[0].log());
          case "pow" ->
              isReal(function.getParameterTypes()[1]) ? x[0].pow(x[1]) : x[0].pow((int) at[1]);
          default ->
              STEPS.contains(name)
                  ? x[0].getField().getZero()
                  : Handle.of(x[0]).call(name, Arrays.copyOfRange(x, 1, x.length, Object[].class));
        };
    return y.getGradient();
  }
}
