package dev.plusminus.processor.random;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.plusminus.Measured;
import dev.plusminus.processor.testing.Handle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Three calls of a method on one object, of which the last result depends on the arguments of all.
 * Its value must be the method's own, and its slopes those of differences.
 *
 * @param smooth the class whose differences are taken: the same, or its twin in real numbers
 */
record CallSeries(Handle plain, Handle smooth, Handle forms, String name, Header header) {
  private static final int CALLS = 3;
  private static final double[] POINT = {0.71, 0.43, -0.32, 0.94, 0.57, -0.66};
  private static final double U = 1e-9;

  void check() {
    double[] point =
        Arrays.stream(POINT)
            .map(x -> header == Header.FIXED_POINT ? Math.rint(x * header.scale()) : x)
            .toArray();
    Handle instance = plain.create();
    Handle companion = companion(instance);
    List<Measured<?>> inputs = new ArrayList<>();
    Measured<?> last = Measured.exact(0);
    for (int call = 0; call < CALLS; call++) {
      Measured<?> x = Measured.of(point[2 * call], U, header.unitOfX());
      Measured<?> y = Measured.of(point[2 * call + 1], U);
      inputs.addAll(List.of(x, y));
      last = header.call(companion, instance, name, x, y, call);
    }
    assertWithMessage("value").that(last.value()).isEqualTo(run(plain, point, CALLS));
    double norm = 0;
    for (int i = 0; i < point.length; i++) {
      // A sample is a source that only the companion knows.
      boolean isSampled = header == Header.SAMPLED && i % 2 == 1;
      double slope = slope(point, i, CALLS);
      norm = Math.hypot(norm, slope);
      if (!isSampled) {
        agree("slope " + i, last.sensitivity(inputs.get(i)), slope, last.value());
      }
    }
    agree("uncertainty", last.uncertainty() / U, norm, last.value());
    if (header == Header.NUMBERS || header == Header.FIXED_POINT) {
      Handle.Gradient first = companion(plain.create()).gradient(name, 3, point[0], point[1], 0);
      assertWithMessage("gradient's value").that(first.value()).isEqualTo(run(plain, point, 1));
      for (int i = 0; i < 2; i++) {
        agree("partial " + i, first.partials()[i], slope(point, i, 1), first.value());
      }
    }
  }

  private Handle companion(Handle instance) {
    boolean samples = forms.type().getDeclaredConstructors()[0].getParameterCount() > 1;
    return samples ? forms.create(instance, Measured.of(0, U)) : forms.create(instance);
  }

  private double run(Handle type, double[] point, int calls) {
    Handle object = type.create();
    double result = Double.NaN;
    for (int call = 0; call < calls; call++) {
      result = object.number(name + "Plain", point[2 * call], point[2 * call + 1], call);
    }
    return result;
  }

  private double slope(double[] point, int input, int calls) {
    DoubleUnaryOperator across =
        step -> {
          double[] above = point.clone();
          double[] below = point.clone();
          above[input] += step;
          below[input] -= step;
          return (run(smooth, above, calls) - run(smooth, below, calls)) / (2 * step);
        };
    double step = 1e-6 * header.scale();
    return (4 * across.applyAsDouble(step) - across.applyAsDouble(2 * step)) / 3;
  }

  private void agree(String what, double actual, double expected, double value) {
    // Fixed-point code takes its slopes at rounded values.
    double tolerance = header == Header.FIXED_POINT ? 5e-5 : 1e-6;
    double size = 1 + Math.abs(expected) + Math.abs(value) / header.scale();
    assertWithMessage(what).that(actual).isWithin(tolerance * size).of(expected);
  }
}
