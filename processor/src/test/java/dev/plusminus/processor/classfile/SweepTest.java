package dev.plusminus.processor.classfile;

import static com.google.common.truth.Truth.assertThat;

import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.library.SlopeRows;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.JarContents;
import dev.plusminus.processor.testing.Javac;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.numbers.core.Precision;
import org.apache.commons.numbers.gamma.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole libraries against differences. The tests print the counts that the manual has. */
class SweepTest {
  @Test
  void eachMethodOfCommonsMathIsRightOrRefused() throws Exception {
    List<Method> methods = StaticMethodSweep.besideClass(FastMath.class);
    Map<String, List<String>> outcomes = StaticMethodSweep.outcomes(methods);
    assertThat(outcomes.keySet()).containsNoneOf("wrong", "broken");
    assertThat(outcomes.get("right").size()).isAtLeast(methods.size() * 3 / 4);
  }

  @Test
  void theRowsForCommonsNumbersAndHipparchusAreRight() throws Exception {
    List<Method> methods = new ArrayList<>();
    for (Class<?> member : List.of(Erf.class, Precision.class, org.hipparchus.special.Erf.class)) {
      StaticMethodSweep.besideClass(member).stream()
          .filter(SweepTest::hasRow)
          .forEach(methods::add);
    }
    assertThat(methods.size()).isAtLeast(40);
    assertThat(StaticMethodSweep.outcomes(methods).keySet())
        .containsNoneOf("wrong", "broken", "refused", "not compared");
  }

  private static boolean hasRow(Method method) {
    List<String> taken = Stream.of(method.getParameterTypes()).map(Class::getTypeName).toList();
    return SlopeRows.ruleFor(
            Member.method(
                method.getDeclaringClass().getName(), method.getName(), taken, "double", true))
        .isPresent();
  }

  /** The root of t² + t − a is (√(1 + 4a) − 1)/2, whose slope at a = 3 is 1/√13. */
  @ParameterizedTest
  @ValueSource(
      classes = {
        org.apache.commons.math3.analysis.solvers.BrentSolver.class,
        org.hipparchus.analysis.solvers.BrentSolver.class
      })
  void everyRootSolverHasTheImplicitSlope(Class<?> brent) throws Exception {
    String call =
        "@Propagate static double f%s(@Uncertain double a) { return new %s().solve(9999,"
            + " new %s(new double[] {-a, 1, 1}), 0.5, 2); }\n";
    String polynomial = brent.getPackageName().replace("solvers", "polynomials.PolynomialFunction");
    List<Class<?>> solvers =
        JarContents.classesBeside(brent).stream()
            .filter(type -> type.getPackage().equals(brent.getPackage()))
            .filter(type -> type.getSimpleName().matches("(?!Field).*Solver2?"))
            .filter(type -> (type.getModifiers() & ~Modifier.FINAL) == Modifier.PUBLIC)
            .toList();
    StringBuilder source = new StringBuilder("class Roots {\n");
    solvers.forEach(
        type -> source.append(call.formatted(type.getSimpleName(), type.getName(), polynomial)));
    Compiled compiled = Javac.LENIENT.compile(source + "}");
    assertThat(solvers.size()).isAtLeast(12);
    for (Class<?> type : solvers) {
      assertThat(
              compiled
                  .type("UncertainRoots")
                  .gradient("f" + type.getSimpleName(), 1, 3.0)
                  .partials()[0])
          .isWithin(1e-6)
          .of(1 / Math.sqrt(13));
    }
  }
}
