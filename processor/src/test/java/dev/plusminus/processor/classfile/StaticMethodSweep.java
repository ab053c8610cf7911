package dev.plusminus.processor.classfile;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.JarContents;
import dev.plusminus.processor.testing.Javac;
import dev.plusminus.processor.testing.Sorted;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Calls public static methods that give a double, and take doubles, arrays of them and perhaps
 * whole numbers. Each must be refused by name, or agree with differences wherever those agree with
 * each other.
 */
final class StaticMethodSweep {
  private static final int ELEMENTS = 4;
  private static final double STEP = 1e-5;

  private StaticMethodSweep() {}

  /** The names of the methods by their outcome, which are printed too. */
  static Map<String, List<String>> outcomes(List<Method> all) {
    Map<String, Method> methods = new LinkedHashMap<>();
    Map<String, String> sources = new LinkedHashMap<>();
    for (Method method : all) {
      String name = "S" + methods.size();
      methods.put(name, method);
      sources.put(name, source(name, method));
    }
    Sorted sorted = Sorted.compile(Javac.LENIENT.with("-Xmaxwarns", "10000"), sources);
    Map<String, List<String>> outcomes = new TreeMap<>();
    methods.forEach(
        (name, method) ->
            outcomes
                .computeIfAbsent(outcome(sorted, name, method), key -> new ArrayList<>())
                .add(method.getDeclaringClass().getSimpleName() + "." + method.getName()));
    outcomes.forEach(
        (outcome, names) ->
            System.out.println(names.size() + " " + outcome + ": " + new TreeSet<>(names)));
    return outcomes;
  }

  /** Those in the jar that a class is in. */
  static List<Method> besideClass(Class<?> member) throws Exception {
    return JarContents.classesBeside(member).stream()
        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
        .filter(StaticMethodSweep::isOfDoubles)
        .sorted(Comparator.comparing(Method::toString))
        .toList();
  }

  private static boolean isOfDoubles(Method method) {
    List<Class<?>> taken = List.of(method.getParameterTypes());
    return Modifier.isPublic(method.getModifiers() & method.getDeclaringClass().getModifiers())
        && Modifier.isStatic(method.getModifiers())
        && method.getReturnType() == double.class
        && Set.of(double.class, double[].class, int.class).containsAll(taken)
        && taken.stream().anyMatch(type -> type != int.class);
  }

  private static String source(String name, Method method) {
    Class<?>[] taken = method.getParameterTypes();
    return "class %s { @Propagate static double f(%s) { return %s.%s(%s); } }"
        .formatted(
            name,
            IntStream.range(0, taken.length)
                .mapToObj(
                    i ->
                        (taken[i] == int.class ? "" : "@Uncertain ")
                            + taken[i].getSimpleName()
                            + " p"
                            + i)
                .collect(Collectors.joining(", ")),
            method.getDeclaringClass().getCanonicalName(),
            method.getName(),
            IntStream.range(0, taken.length)
                .mapToObj(i -> "p" + i)
                .collect(Collectors.joining(", ")));
  }

  private static String outcome(Sorted sorted, String name, Method method) {
    Compiled.Message refusal = sorted.refused().get(name);
    if (refusal != null) {
      System.out.println(refusal);
      return refusal.text().contains("@Numerical") && !refusal.file().contains("Uncertain")
          ? "refused"
          : "broken";
    }
    Handle plain = sorted.accepted().type(name);
    Handle companion = sorted.accepted().type("Uncertain" + name);
    int count =
        Stream.of(method.getParameterTypes())
            .mapToInt(type -> type.isArray() ? ELEMENTS : type == int.class ? 0 : 1)
            .sum();
    Random random = new Random(1);
    int compared = 0;
    for (int trial = 0; trial < 40; trial++) {
      double[] point =
          random.doubles(count, trial % 4 == 3 ? -3 : 0.05, trial % 2 == 0 ? 0.95 : 12).toArray();
      boolean isSpecial = method.getDeclaringClass().getPackageName().matches(".*(special|gamma)");
      int[] whole = new int[] {isSpecial ? 1000 : 1, 3};
      // Such a method may end in a tolerance and a number of iterations, or in a tolerance alone.
      if (isSpecial
          && method
              .toString()
              .matches(".*(double,double,double,int|Beta\\((double,){3}double)\\).*")) {
        point[count - 1] = 1e-15;
      }
      double[] expected = differences(plain, method, point, whole);
      if (expected.length > 0) {
        Handle.Gradient gradient = companion.gradient("f", count, arguments(method, point, whole));
        assertWithMessage(method.toString())
            .that(gradient.value())
            .isEqualTo(plain.number("f", arguments(method, point, whole)));
        for (int i = 0; i < count; i++) {
          if (!Double.isNaN(expected[i]) && !isClose(gradient.partials()[i], expected[i])) {
            System.out.println(
                method
                    + Arrays.toString(point)
                    + Arrays.toString(gradient.partials())
                    + Arrays.toString(expected));
            return "wrong";
          }
        }
        compared++;
      }
    }
    boolean warns =
        sorted.accepted().messages().stream()
            .anyMatch(
                each ->
                    each.file().endsWith("/" + name + ".java")
                        && each.text().contains("plusminus:"));
    return compared == 0 ? "not compared" : warns ? "right, with a warning" : "right";
  }

  /** NaN where the function is not smooth, and nothing where it is not defined. */
  private static double[] differences(Handle plain, Method method, double[] point, int[] whole) {
    try {
      double[] slopes = new double[point.length];
      for (int i = 0; i < point.length; i++) {
        double[] estimates = new double[2];
        for (int size = 0; size < 2 && Math.abs(point[i]) > STEP; size++) {
          double step = STEP * (1 + 2 * size);
          double[] moved = point.clone();
          moved[i] = point[i] + step;
          double above = plain.number("f", arguments(method, moved, whole));
          moved[i] = point[i] - step;
          estimates[size] =
              (above - plain.number("f", arguments(method, moved, whole))) / (2 * step);
        }
        slopes[i] =
            Math.abs(point[i]) > STEP && isClose(estimates[0], estimates[1])
                ? estimates[0]
                : Double.NaN;
      }
      return Arrays.stream(slopes).allMatch(Double::isNaN) ? new double[0] : slopes;
    } catch (RuntimeException outsideItsDomain) {
      return new double[0];
    }
  }

  private static boolean isClose(double actual, double expected) {
    return Math.abs(actual - expected) <= 1e-5 * Math.abs(expected) + 1e-7;
  }

  private static Object[] arguments(Method method, double[] point, int[] whole) {
    List<Object> arguments = new ArrayList<>();
    int real = 0;
    int wholes = 0;
    for (Class<?> type : method.getParameterTypes()) {
      if (type == int.class) {
        arguments.add(whole[wholes++ % 2]);
      } else if (type.isArray()) {
        arguments.add(Arrays.copyOfRange(point, real, real + ELEMENTS));
        real += ELEMENTS;
      } else {
        arguments.add(point[real++]);
      }
    }
    return arguments.toArray();
  }
}
