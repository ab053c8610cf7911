package dev.plusminus;

import dev.plusminus.companion.Models;
import dev.plusminus.companion.Port;
import dev.plusminus.companion.Results;
import dev.plusminus.companion.Signature;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Models built as a companion builds them, with derivatives worked out by hand. */
final class HandModels {
  static final double SIGMA = 5.670374419e-8;

  private HandModels() {}

  /** A function f of numbers with no unit, named a, b, c and so on. */
  static Model of(int count, ToDoubleFunction<double[]> function, UnaryOperator<double[]> slopes) {
    Signature.Builder signature = Signature.of("f").output(Port.scalar("f", null));
    for (int i = 0; i < count; i++) {
      signature.input(Port.scalar(Character.toString('a' + i), null));
    }
    return Models.scalar(
        signature.build(),
        (x, starts) -> function.applyAsDouble(x),
        arguments -> {
          double[] x = new double[count];
          Arrays.setAll(x, arguments::scalar);
          return arguments.result(function.applyAsDouble(x), slopes.apply(x));
        });
  }

  static Model linear(double... weights) {
    return of(
        weights.length,
        x -> {
          double sum = 0;
          for (int i = 0; i < x.length; i++) {
            sum += weights[i] * x[i];
          }
          return sum;
        },
        x -> weights);
  }

  static Model flux() {
    Signature signature =
        Signature.of("flux")
            .input(Port.scalar("T", "K"))
            .output(Port.scalar("flux", "W/m²"))
            .formula("flux = SIGMA * T⁴")
            .derivative("dFlux/dT = SIGMA * 4 * T³")
            .build();
    return Models.scalar(
        signature,
        (x, starts) -> SIGMA * Math.pow(x[0], 4),
        arguments -> {
          double t = arguments.scalar(0);
          return arguments.result(
              SIGMA * Math.pow(t, 4), new double[] {4 * SIGMA * Math.pow(t, 3)});
        });
  }

  /** The GUM's example H.2. */
  static Model impedance() {
    Signature signature =
        Signature.of("impedance")
            .input(Port.scalar("V", "V"))
            .input(Port.scalar("I", "A"))
            .input(Port.scalar("phi", "rad"))
            .output(Port.scalar("R", "Ω"))
            .output(Port.scalar("X", "Ω"))
            .output(Port.scalar("Z", "Ω"))
            .formula("R = V / I * cos(phi)\nX = V / I * sin(phi)\nZ = V / I")
            .build();
    return Models.vector(
        signature,
        (x, starts, out) -> impedance(x[0] / x[1], x[2], out),
        arguments -> {
          double i = arguments.scalar(1);
          double z = arguments.scalar(0) / i;
          double cos = Math.cos(arguments.scalar(2));
          double sin = Math.sin(arguments.scalar(2));
          Results out = signature.results();
          impedance(z, arguments.scalar(2), out);
          return arguments.results(
              out,
              new double[][] {
                {cos / i, -z * cos / i, -z * sin},
                {sin / i, -z * sin / i, z * cos},
                {1 / i, -z / i, 0}
              });
        });
  }

  private static void impedance(double z, double phi, Results out) {
    out.add(z * Math.cos(phi));
    out.add(z * Math.sin(phi));
    out.add(z);
  }

  static Object[] impedanceReadings() {
    double[][] series = {
      {5.007, 4.994, 5.005, 4.990, 4.999},
      {19.663, 19.639, 19.640, 19.685, 19.678},
      {1.0456, 1.0438, 1.0468, 1.0428, 1.0433}
    };
    return TypeA.means(series, "V", "mA", "rad").toList().toArray();
  }
}
