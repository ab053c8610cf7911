package dev.plusminus.sample;

import dev.plusminus.annotation.In;
import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;

/** An end gauge compared with a standard: example H.1 of the GUM (JCGM 100:2008). */
final class EndGauge {
  private EndGauge() {}

  /** The length at 20 °C. The temperature of the bench is stated as its deviation from that. */
  @Propagate
  @In("nm")
  static double length(
      @Uncertain @In("nm") double standard,
      @Uncertain @In("nm") double difference,
      @Uncertain @In("1/K") double expansion,
      @Uncertain @In("1/K") double expansionMismatch,
      @Uncertain @In(value = "K", difference = true) double bench,
      @Uncertain @In(value = "K", difference = true) double temperatureMismatch) {
    double strain = expansionMismatch * bench + expansion * temperatureMismatch;
    return standard + difference - standard * strain;
  }
}
