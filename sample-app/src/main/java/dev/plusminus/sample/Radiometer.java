package dev.plusminus.sample;

import dev.plusminus.annotation.In;
import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;

/** Thermal radiation, after Stefan and Boltzmann. */
final class Radiometer {
  @In("W/(m²·K⁴)")
  private static final double SIGMA = 5.670374419e-8;

  /** The flux that a black body emits. */
  @Propagate
  @In("W/m²")
  double flux(@Uncertain @In("K") double T) {
    if (T < 0) {
      throw new IllegalArgumentException("the temperature is below absolute zero");
    }
    return SIGMA * Math.pow(T, 4);
  }

  /** The emissivity of a surface that emits this flux at this temperature. */
  @Propagate
  double emissivity(@Uncertain @In("W/m²") double emitted, @Uncertain @In("K") double T) {
    return emitted / flux(T);
  }

  /** The heat that a surface loses by radiation, per kelvin that it is warmer than its room. */
  @Propagate
  @In("W/(m²·K)")
  double transferCoefficient(@Uncertain double emissivity, @Uncertain @In("K") double T) {
    return 4 * emissivity * SIGMA * T * T * T;
  }
}
