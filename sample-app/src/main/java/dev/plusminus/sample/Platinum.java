package dev.plusminus.sample;

import dev.plusminus.annotation.In;
import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;

/** The curve of a platinum thermometer from 0 °C up (IEC 60751). */
final class Platinum {
  @In("Ω")
  private static final double NOMINAL = 100;

  private Platinum() {}

  /** The resistance of one probe, whose coefficients a calibration finds. */
  @Propagate
  @In("Ω")
  static double resistance(
      @Uncertain @In("°C") double t,
      @Uncertain @In("Ω") double r0,
      @Uncertain @In("1/°C") double a,
      @Uncertain @In("1/°C²") double b) {
    return r0 * (1 + a * t + b * t * t);
  }

  /** What an instrument shows that takes the probe for a standard one. */
  @Propagate
  @In("°C")
  static double shown(@Uncertain @In("Ω") double resistance) {
    double rise = resistance / NOMINAL - 1;
    return 2 * rise / (Pt100.A + Math.sqrt(Pt100.A * Pt100.A + 4 * Pt100.B * rise));
  }
}
