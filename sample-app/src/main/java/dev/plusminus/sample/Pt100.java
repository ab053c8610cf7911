package dev.plusminus.sample;

import dev.plusminus.annotation.DerivativeOf;
import dev.plusminus.annotation.In;
import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;

/** A platinum thermometer, read against a reference resistor by a 15-bit converter. */
final class Pt100 {
  // The Callendar-Van Dusen coefficients of IEC 60751.
  @In("1/°C")
  static final double A = 3.9083e-3;

  @In("1/°C²")
  static final double B = -5.775e-7;

  @In("1/°C⁴")
  private static final double C = -4.183e-12;

  private static final int FULL_SCALE = 1 << 15;
  private static final int MAX_STEPS = 20;

  @Uncertain
  @In("Ω")
  private final double reference;

  @Uncertain
  @In("Ω")
  private final double r0;

  /** Takes the reference resistor, and the resistance of the probe at 0 °C. */
  Pt100(@In("Ω") double reference, @In("Ω") double r0) {
    this.reference = reference;
    this.r0 = r0;
  }

  /** Solves the probe's equation by Newton's method. */
  @Propagate
  @In("°C")
  double temperature(@Uncertain int counts) {
    double measured = reference * counts / FULL_SCALE;
    if (measured < resistance(-200) || measured > resistance(850)) {
      throw new IllegalArgumentException("open or shorted probe: " + measured + " Ω");
    }
    @In("°C")
    double t = (measured / r0 - 1) / A;
    for (int i = 0; i < MAX_STEPS; i++) {
      double step = (resistance(t) - measured) / slope(t);
      t -= step;
      if (Math.abs(step) < 1e-9) {
        break;
      }
    }
    return t;
  }

  @In("Ω")
  private double resistance(@In("°C") double t) {
    double ratio = 1 + A * t + B * t * t;
    if (t < 0) {
      ratio += C * (t - 100) * t * t * t;
    }
    return r0 * ratio;
  }

  @DerivativeOf(method = "resistance", wrt = "t")
  private double slope(@In("°C") double t) {
    double perDegree = A + 2 * B * t;
    if (t < 0) {
      perDegree += C * (4 * t - 300) * t * t;
    }
    return r0 * perDegree;
  }
}
