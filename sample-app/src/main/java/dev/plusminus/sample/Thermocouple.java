package dev.plusminus.sample;

import dev.plusminus.annotation.Empirical;
import dev.plusminus.annotation.In;
import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;

/** A type K thermocouple from 0 °C to 500 °C, by the ITS-90 polynomials of NIST Monograph 175. */
final class Thermocouple {
  private static final double[] TO_MILLIVOLTS = {
    -1.7600413686e-2, 3.8921204975e-2, 1.8558770032e-5, -9.9457592874e-8, 3.1840945719e-10,
    -5.6072844889e-13, 5.6075059059e-16, -3.2020720003e-19, 9.7151147152e-23, -1.2104721275e-26
  };
  private static final double[] TO_CELSIUS = {
    0,
    25.08355,
    7.860106e-2,
    -0.2503131,
    8.31527e-2,
    -1.228034e-2,
    9.804036e-4,
    -4.41303e-5,
    1.057734e-6,
    -1.052755e-8
  };

  @In("mV")
  private static final double AT_500_CELSIUS = 20.644;

  private Thermocouple() {}

  /** The temperature at the tip, from the voltage and the temperature of the terminals. */
  @Propagate
  @In("°C")
  static double temperature(
      @Uncertain @In("mV") double voltage, @Uncertain @In("°C") double terminals) {
    double total = voltage + millivolts(terminals);
    if (terminals < 0 || total < 0 || total > AT_500_CELSIUS) {
      throw new IllegalArgumentException("outside the table: " + total + " mV");
    }
    return celsius(total);
  }

  @Empirical
  @In("mV")
  private static double millivolts(@In("°C") double t) {
    double bump = 0.1185976 * Math.exp(-1.183432e-4 * (t - 126.9686) * (t - 126.9686));
    return polynomial(TO_MILLIVOLTS, t) + bump;
  }

  @Empirical
  @In("°C")
  private static double celsius(@In("mV") double voltage) {
    return polynomial(TO_CELSIUS, voltage);
  }

  private static double polynomial(double[] coefficients, double x) {
    double sum = 0;
    for (int i = coefficients.length - 1; i >= 0; i--) {
      sum = sum * x + coefficients[i];
    }
    return sum;
  }
}
