package dev.plusminus.benchmarks.workload;

import dev.plusminus.annotation.In;
import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;

/** The methods that a user would write. */
final class Formulas {
  @In("W/(m²·K⁴)")
  static final double SIGMA = 5.670374419e-8;

  @In("W·m²")
  static final double C1 = 1.191042972e-16;

  @In("m·K")
  static final double C2 = 1.438776877e-2;

  static final double R = 8.314462618;

  // The Callendar–Van Dusen coefficients of IEC 60751.
  static final double A = 3.9083e-3;
  static final double B = -5.775e-7;
  static final double C = -4.183e-12;

  record Impedance(@In("Ω") double resistance, @In("Ω") double reactance, @In("Ω") double size) {}

  private Formulas() {}

  @Propagate
  @In("W/m²")
  static double flux(@Uncertain @In("K") double T) {
    return SIGMA * Math.pow(T, 4);
  }

  /** The end gauge of the GUM's example H.1. */
  @Propagate
  @In("nm")
  static double length(
      @Uncertain @In("nm") double ls,
      @Uncertain @In("nm") double d0,
      @Uncertain @In("nm") double d1,
      @Uncertain @In("nm") double d2,
      @Uncertain @In("1/K") double alpha,
      @Uncertain @In("1/K") double dAlpha,
      @Uncertain @In(value = "K", difference = true) double theta,
      @Uncertain @In(value = "K", difference = true) double delta,
      @Uncertain @In(value = "K", difference = true) double dTheta) {
    return ls + d0 + d1 + d2 - ls * (dAlpha * (theta + delta) + alpha * dTheta);
  }

  /** Planck's law. */
  @Propagate
  @In("W/m³")
  static double radiance(@Uncertain @In("m") double wavelength, @Uncertain @In("K") double T) {
    return C1 / (Math.pow(wavelength, 5) * Math.expm1(C2 / (wavelength * T)));
  }

  /** A platinum thermometer below 0 °C, by Newton's method. */
  @Propagate
  static double celsius(@Uncertain double r, @Uncertain double r0) {
    double ratio = r / r0;
    double t = (ratio - 1) / A;
    for (int i = 0; i < 20; i++) {
      double excess = 1 + t * (A + t * (B + C * t * (t - 100))) - ratio;
      double step = excess / (A + t * (2 * B + C * t * (4 * t - 300)));
      t -= step;
      if (Math.abs(step) < 1e-10) {
        break;
      }
    }
    return t;
  }

  @Propagate
  static double rms(@Uncertain double[] samples) {
    double sum = 0;
    for (int i = 0; i < samples.length; i++) {
      sum += samples[i] * samples[i];
    }
    return Math.sqrt(sum / samples.length);
  }

  /** A low-pass filter, which is no sum and so needs the tape. */
  @Propagate
  static double smoothed(@Uncertain double[] samples) {
    double level = 0;
    for (double sample : samples) {
      level += 0.001 * (sample - level);
    }
    return level;
  }

  @Propagate
  @In("W")
  static double power(@Uncertain @In("V") double v, @Uncertain @In("A") double i) {
    return v * i;
  }

  /** The ideal gas law. */
  @Propagate
  static double moles(@Uncertain double p, @Uncertain double V, @Uncertain double T) {
    return p * V / (R * T);
  }

  /** The concentration of a standard solution. */
  @Propagate
  static double concentration(
      @Uncertain double mass,
      @Uncertain double purity,
      @Uncertain double recovery,
      @Uncertain double volume) {
    return mass * purity * recovery / volume;
  }

  /** The flow of mass through an orifice, which has too many steps for two columns of results. */
  @Propagate
  static double flow(
      @Uncertain double discharge,
      @Uncertain double bore,
      @Uncertain double pipe,
      @Uncertain double drop,
      @Uncertain double density) {
    double beta = bore / pipe;
    double area = Math.PI / 4 * bore * bore;
    return discharge * area * Math.sqrt(2 * drop * density / (1 - Math.pow(beta, 4)));
  }

  /** The GUM's example H.2. */
  @Propagate
  static Impedance impedance(
      @Uncertain @In("V") double v,
      @Uncertain @In("A") double i,
      @Uncertain @In("rad") double phi) {
    double z = v / i;
    return new Impedance(z * Math.cos(phi), z * Math.sin(phi), z);
  }
}
