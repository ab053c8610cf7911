package dev.plusminus.processor.library;

import java.util.function.DoubleUnaryOperator;

/**
 * The slopes of library methods whose code is no guide to them. Nothing here is ever run by the
 * processor: a rule is read from this class's own class file, in place of the method's body. The
 * value is always the library's. {@code slopes.txt} says which rule a method has.
 */
@SuppressWarnings("DoNotCallSuggester") // The first few methods are words of the rules' language.
public final class SlopeRules {
  /** The relative step for a shape parameter, whose slope has no closed form. */
  private static final double STEP = 0x1p-17;

  /**
   * From here on, the asymptotic series of the gamma functions are good to a double's precision.
   */
  private static final double LARGE = 30;

  private SlopeRules() {}

  /** The same number, with no slope. */
  static double held(double x) {
    throw new UnsupportedOperationException();
  }

  /** The value, with a further partial derivative. */
  static double sloped(double value, double by, double partial) {
    throw new UnsupportedOperationException();
  }

  /** What the library's method gives, with no slope. */
  static double real() {
    throw new UnsupportedOperationException();
  }

  /** The same, with other numbers for its first real arguments. */
  static double real(double first) {
    throw new UnsupportedOperationException();
  }

  static double real(double first, double second) {
    throw new UnsupportedOperationException();
  }

  static double real(double first, double second, double third) {
    throw new UnsupportedOperationException();
  }

  /** What the library's test gives. */
  static boolean holds() {
    throw new UnsupportedOperationException();
  }

  /** A new object of the class that the method returns. */
  static Object pair(double first, double second) {
    throw new UnsupportedOperationException();
  }

  static Object sinCos(double x) {
    return pair(Math.sin(x), Math.cos(x));
  }

  static Object sinhCosh(double x) {
    return pair(Math.sinh(x), Math.cosh(x));
  }

  static double products2(double a, double b, double c, double d) {
    return sloped(real(), a * b + c * d, 1);
  }

  static double products3(double a, double b, double c, double d, double e, double f) {
    return sloped(real(), a * b + c * d + e * f, 1);
  }

  static double products4(
      double a, double b, double c, double d, double e, double f, double g, double h) {
    return sloped(real(), a * b + c * d + e * f + g * h, 1);
  }

  static double products(double[] a, double[] b) {
    double value = real();
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sloped(value, sum, 1);
  }

  /** The test is spelled out so that a shortcut at equality is seen as a decision. */
  static boolean nearlyEqual(double x, double y) {
    return x == y || holds();
  }

  static double rounded(double x, int places) {
    return sloped(real(), Math.rint(x * Math.pow(10, places)), 0);
  }

  private static double bell(double x) {
    return 2 / Math.sqrt(Math.PI) * Math.exp(-x * x);
  }

  static double erf(double x) {
    return sloped(real(), x, bell(held(x)));
  }

  static double erfc(double x) {
    return sloped(real(), x, -bell(held(x)));
  }

  static double erfBetween(double from, double to) {
    return sloped(sloped(real(), from, -bell(held(from))), to, bell(held(to)));
  }

  static double inverseErf(double x) {
    double value = real();
    return sloped(value, x, 1 / bell(value));
  }

  static double inverseErfc(double x) {
    double value = real();
    return sloped(value, x, -1 / bell(value));
  }

  static double gamma(double x) {
    double value = real();
    return sloped(value, x, value * psi(held(x)));
  }

  static double logGamma(double x) {
    return sloped(real(), x, psi(held(x)));
  }

  static double logGamma1p(double x) {
    return sloped(real(), x, psi(1 + held(x)));
  }

  static double inverseGamma1pm1(double x) {
    double value = real();
    return sloped(value, x, -(1 + value) * psi(1 + held(x)));
  }

  static double digamma(double x) {
    return sloped(real(), x, psi1(held(x)));
  }

  static double trigamma(double x) {
    return sloped(real(), x, psi2(held(x)));
  }

  static double logBeta(double a, double b) {
    double both = psi(held(a + b));
    return sloped(sloped(real(), a, psi(held(a)) - both), b, psi(held(b)) - both);
  }

  static double beta(double a, double b) {
    double value = real();
    double both = psi(held(a + b));
    return sloped(
        sloped(value, a, value * (psi(held(a)) - both)), b, value * (psi(held(b)) - both));
  }

  static double gammaP(double a, double x) {
    return incompleteGamma(a, x, 1);
  }

  static double gammaQ(double a, double x) {
    return incompleteGamma(a, x, -1);
  }

  private static double incompleteGamma(double a, double x, double sign) {
    double value = real();
    double shape = held(a);
    double step = STEP * Math.min(shape, Math.sqrt(shape));
    double byShape = (real(shape + step) - real(shape - step)) / (2 * step);
    double density = Math.exp(timesLog(shape - 1, held(x)) - held(x) - lnGamma(shape));
    return sloped(sloped(value, a, byShape), x, sign * density);
  }

  static double incompleteBeta(double x, double a, double b) {
    double value = real();
    double at = held(x);
    double p = held(a);
    double q = held(b);
    double stepP = STEP * Math.min(p, Math.sqrt(p));
    double stepQ = STEP * Math.min(q, Math.sqrt(q));
    double byP = (real(at, p + stepP) - real(at, p - stepP)) / (2 * stepP);
    double byQ = (real(at, p, q + stepQ) - real(at, p, q - stepQ)) / (2 * stepQ);
    double density =
        Math.exp(
            timesLog(p - 1, at)
                + timesLog(q - 1, 1 - at)
                + lnGamma(p + q)
                - lnGamma(p)
                - lnGamma(q));
    return sloped(sloped(sloped(value, x, density), a, byP), b, byQ);
  }

  private static double timesLog(double factor, double x) {
    return factor == 0 ? 0 : factor * Math.log(x);
  }

  /** The libraries have no negative order, so the differences in it are on one side. */
  static double besselJ(double order, double x) {
    double value = real();
    double n = held(order);
    double at = held(x);
    double byOrder = (4 * real(n + STEP) - real(n + 2 * STEP) - 3 * value) / (2 * STEP);
    double atZero = n == 1 ? 0.5 : n > 0 && n < 1 ? Double.POSITIVE_INFINITY : 0;
    return sloped(
        sloped(value, order, byOrder), x, at == 0 ? atZero : n / at * value - real(n + 1));
  }

  private static double lnGamma(double x) {
    double z = x;
    double product = 1;
    for (; z > 0 && z < LARGE; z++) {
      product *= z;
    }
    double w = 1 / (z * z);
    return (z - 0.5) * Math.log(z)
        - z
        + 0.5 * Math.log(2 * Math.PI)
        - Math.log(product)
        + (1.0 / 12 - w * (1.0 / 360 - w * (1.0 / 1260 - w / 1680))) / z;
  }

  /** The first derivative of ln Γ, by reflection, recurrence and the asymptotic series. */
  private static double psi(double x) {
    double z = x < 0 ? 1 - x : x;
    double sum = 0;
    for (; z < LARGE; z++) {
      sum -= 1 / z;
    }
    double w = 1 / (z * z);
    sum += Math.log(z) - 0.5 / z - w * (1.0 / 12 - w * (1.0 / 120 - w * (1.0 / 252 - w / 240)));
    return x < 0 ? sum - Math.PI / Math.tan(Math.PI * x) : sum;
  }

  private static double psi1(double x) {
    double z = x < 0 ? 1 - x : x;
    double sum = 0;
    for (; z < LARGE; z++) {
      sum += 1 / (z * z);
    }
    double w = 1 / (z * z);
    sum += (1 + 0.5 / z + w * (1.0 / 6 - w * (1.0 / 30 - w * (1.0 / 42 - w / 30)))) / z;
    return x < 0 ? Math.pow(Math.PI / Math.sin(Math.PI * x), 2) - sum : sum;
  }

  private static double psi2(double x) {
    double z = x < 0 ? 1 - x : x;
    double sum = 0;
    for (; z < LARGE; z++) {
      sum -= 2 / (z * z * z);
    }
    double w = 1 / (z * z);
    sum -= w * (1 + 1 / z + w * (0.5 - w * (1.0 / 6 - w * (1.0 / 6 - w * 0.3))));
    return x < 0
        ? sum - 2 * Math.cos(Math.PI * x) * Math.pow(Math.PI / Math.sin(Math.PI * x), 3)
        : sum;
  }

  static double rootBetween(DoubleUnaryOperator f, double from, double to) {
    double root = real();
    double down = held(from) - root;
    double up = held(to) - root;
    return implicit(f, root, Math.abs(up) > Math.abs(down) ? up : down);
  }

  static double rootNear(DoubleUnaryOperator f, double start) {
    double root = real();
    double way = held(start) - root;
    double least = root == 0 ? 1e-3 : 1e-3 * root;
    return implicit(f, root, Math.abs(way) > Math.abs(least) ? way : least);
  }

  /**
   * The implicit function theorem: the root moves by −δf/f′. The differences for f′ go towards a
   * point that the solver was given, so they stay where f is defined. They are halved and
   * extrapolated until they settle; if they never do, the slope is NaN.
   */
  private static double implicit(DoubleUnaryOperator f, double root, double reach) {
    double residual = f.applyAsDouble(root);
    double slope = Double.NaN;
    double least = 1e-5;
    double first = Double.NaN;
    double second = Double.NaN;
    double third = Double.NaN;
    double fourth = Double.NaN;
    for (double step = 0.0917 * reach;
        Math.abs(step) > 0x1p-60 * Math.abs(reach) && root + step != root;
        step /= 2) {
      double quotient = held(f.applyAsDouble(root + step) - residual) / (root + step - root);
      double once = 2 * quotient - first;
      double twice = (4 * once - second) / 3;
      double thrice = (8 * twice - third) / 7;
      double error = Math.abs((thrice - fourth) / thrice);
      if (error < least) {
        least = error;
        slope = thrice;
      }
      if (least < 1e-10 || (least < 1e-5 && error > 100 * least)) {
        break;
      }
      first = quotient;
      second = once;
      third = twice;
      fourth = thrice;
    }
    return sloped(root, residual, -1 / slope);
  }
}
