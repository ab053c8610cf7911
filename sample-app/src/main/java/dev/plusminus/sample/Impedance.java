package dev.plusminus.sample;

import dev.plusminus.annotation.In;
import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;

/** Three results of one measurement: example H.2 of the GUM (JCGM 100:2008). */
record Impedance(@In("Ω") double resistance, @In("Ω") double reactance, @In("Ω") double magnitude) {

  @Propagate
  static Impedance of(
      @Uncertain @In("V") double voltage,
      @Uncertain @In("A") double current,
      @Uncertain @In("rad") double phase) {
    double magnitude = voltage / current;
    return new Impedance(magnitude * Math.cos(phase), magnitude * Math.sin(phase), magnitude);
  }
}
