package dev.plusminus.processor.random;

import dev.plusminus.processor.testing.Handle;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.util.FastMath;
import org.hipparchus.analysis.differentiation.UnivariateDerivative1;

/**
 * The oracle's number: a value and its slope with respect to each input. Beside each slope is its
 * bulk, the sum of the magnitudes of its terms, which says how much rounding it may have met. An
 * exact number has no slopes. A slope that passes a singularity becomes NaN, and is not compared.
 */
public record Dual(double value, double[] slopes, double[] bulks) {
  static final String FAST_MATH = FastMath.class.getPackageName();

  private static final double[] NONE = {};

  /** What the current run of a twin has met, and how it is to disturb small powers. */
  static final class Run {
    static final ThreadLocal<Run> CURRENT = new ThreadLocal<>();

    final DoubleSupplier disturbance;
    boolean metFloat;
    boolean metSmallPower;

    Run(DoubleSupplier disturbance) {
      this.disturbance = disturbance;
    }
  }

  /** An element of an array with the value that it had before the right-hand side was evaluated. */
  public record Cell(Dual[] array, int index, Dual old) {
    public Dual update(char operator, Dual operand) {
      return array[index] = op(old, operator, operand);
    }

    public Dual updateFloat(char operator, Dual operand) {
      return array[index] = narrow(op(old, operator, operand));
    }

    public Dual postfix(char operator) {
      return first(old, update(operator, exact(1)));
    }
  }

  static Dual input(double value, int index, int count) {
    double[] slopes = new double[count];
    slopes[index] = 1;
    return new Dual(value, slopes, slopes);
  }

  double slope(int input) {
    return slopes.length == 0 ? 0 : slopes[input];
  }

  double bulk(int input) {
    return bulks.length == 0 ? 0 : bulks[input];
  }

  public static Dual exact(double value) {
    return new Dual(value, NONE, NONE);
  }

  public static Dual[] zeros() {
    return new Dual[] {exact(0), exact(0), exact(0)};
  }

  public static Dual[] shifted(Dual[] array) {
    return new Dual[] {array[1], array[2], exact(0)};
  }

  public static Cell cell(Dual[] array, int index) {
    return new Cell(array, index, array[index]);
  }

  public static Dual first(Dual kept, Dual evaluatedAfter) {
    return kept;
  }

  /** Rounding a double operation to float gives the float operation, since 53 > 2 · 24 + 1. */
  public static Dual narrow(Dual x) {
    Run.CURRENT.get().metFloat = true;
    return chain((float) x.value, x, 1, exact(0), 0);
  }

  public static Dual negate(Dual x) {
    return chain(-x.value, x, -1, exact(0), 0);
  }

  public static Dual op(Dual left, char operator, Dual right) {
    double a = left.value;
    double b = right.value;
    return switch (operator) {
      case '+' -> chain(a + b, left, 1, right, 1);
      case '-' -> chain(a - b, left, 1, right, -1);
      case '*' -> chain(a * b, left, b, right, a);
      case '/' -> chain(a / b, left, 1 / b, right, -a / b / b);
      case '%' -> chain(a % b, left, 1, right, -Math.rint((a - a % b) / b));
      default -> throw new IllegalArgumentException("operator " + operator);
    };
  }

  public static Dual fma(Dual a, Dual b, Dual c) {
    return chain(Math.fma(a.value, b.value, c.value), op(a, '*', b), 1, c, 1);
  }

  /** A function of one argument, such as {@code StrictMath.sin}. Hipparchus gives the slope. */
  public static Dual call(String function, Dual x) {
    String name = nameOf(function);
    double value = libraryOf(function).number(name, x.value);
    return switch (name) {
      case "floor", "ceil", "rint", "signum" -> chain(value, x, 0, exact(0), 0);
      case "tanh" -> chain(value, x, Math.pow(Math.cosh(x.value), -2), exact(0), 0);
      case "abs" -> chain(value, x, x.value < 0 ? -1 : 1, exact(0), 0);
      default -> {
        UnivariateDerivative1 y = Handle.of(new UnivariateDerivative1(x.value, 1)).call(name);
        yield chain(value, x, y.getFirstDerivative(), exact(0), 0);
      }
    };
  }

  public static Dual call(String function, Dual x, Dual y) {
    double a = x.value;
    double b = y.value;
    String name = nameOf(function);
    double value = libraryOf(function).number(name, a, b);
    return switch (name) {
      case "max" -> chain(value, a >= b ? x : y, 1, exact(0), 0);
      case "min" -> chain(value, a <= b ? x : y, 1, exact(0), 0);
      case "hypot" -> chain(value, x, a / value, y, b / value);
      case "atan2" -> chain(value, x, b / (a * a + b * b), y, -a / (a * a + b * b));
      case "copySign" -> chain(value, x, value / a, y, 0);
      case "IEEEremainder" -> chain(value, x, 1, y, -Math.rint((a - value) / b));
      case "pow" -> power(value, x, y);
      default -> throw new IllegalArgumentException("function " + function);
    };
  }

  private static Dual power(double value, Dual x, Dual y) {
    double b = y.value;
    double disturbed = value;
    if (2 * b == Math.rint(2 * b)) {
      Run run = Run.CURRENT.get();
      run.metSmallPower = true;
      disturbed *= 1 + run.disturbance.getAsDouble();
    }
    double byBase = b == 0 ? 0 : b * Math.pow(x.value, b - 1);
    return chain(disturbed, x, byBase, y, value * Math.log(x.value));
  }

  private static String nameOf(String function) {
    return function.substring(function.indexOf('.') + 1);
  }

  private static Handle libraryOf(String function) {
    Class<?> library =
        function.startsWith("Strict")
            ? StrictMath.class
            : function.startsWith("Fast") ? FastMath.class : Math.class;
    return new Handle(library, null);
  }

  private static Dual chain(double value, Dual x, double byX, Dual y, double byY) {
    int count = Math.max(x.slopes.length, y.slopes.length);
    double[] slopes = new double[count];
    double[] bulks = new double[count];
    add(slopes, bulks, x, byX);
    add(slopes, bulks, y, byY);
    if (!(Math.abs(value) < 1e60)) {
      Arrays.fill(slopes, Double.NaN);
    }
    return new Dual(value, slopes, bulks);
  }

  private static void add(double[] slopes, double[] bulks, Dual term, double factor) {
    for (int i = 0; i < term.slopes.length; i++) {
      slopes[i] += factor * term.slopes[i];
      bulks[i] += Math.abs(factor) * term.bulks[i];
    }
  }
}
