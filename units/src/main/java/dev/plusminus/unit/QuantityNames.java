package dev.plusminus.unit;

import static java.util.Map.entry;

import dev.plusminus.unit.Dimension.Base;
import java.util.Map;
import java.util.Optional;

/** Relates units to the interfaces of {@code javax.measure.quantity}, without loading them. */
final class QuantityNames {
  /** The quantities that their dimension identifies, each with its SI unit. */
  private static final Map<String, String> BY_DIMENSION =
      Map.ofEntries(
          entry("Acceleration", "m/s²"),
          entry("AmountOfSubstance", "mol"),
          entry("Area", "m²"),
          entry("ElectricCapacitance", "F"),
          entry("ElectricCharge", "C"),
          entry("ElectricConductance", "S"),
          entry("ElectricCurrent", "A"),
          entry("ElectricInductance", "H"),
          entry("ElectricPotential", "V"),
          entry("ElectricResistance", "Ω"),
          entry("Energy", "J"),
          entry("Force", "N"),
          entry("Length", "m"),
          entry("MagneticFlux", "Wb"),
          entry("MagneticFluxDensity", "T"),
          entry("Mass", "kg"),
          entry("Power", "W"),
          entry("Pressure", "Pa"),
          entry("Speed", "m/s"),
          entry("Temperature", "K"),
          entry("Time", "s"),
          entry("Volume", "m³"));

  /** The quantities that share a dimension with another, so that only a unit's name can tell. */
  private static final Map<String, String> BY_NAME =
      Map.ofEntries(
          entry("Angle", "rad"),
          entry("CatalyticActivity", "kat"),
          entry("Dimensionless", "1"),
          entry("Frequency", "Hz"),
          entry("Illuminance", "lx"),
          entry("LuminousFlux", "lm"),
          entry("LuminousIntensity", "cd"),
          entry("RadiationDoseAbsorbed", "Gy"),
          entry("RadiationDoseEffective", "Sv"),
          entry("Radioactivity", "Bq"),
          entry("SolidAngle", "sr"));

  private QuantityNames() {}

  static Optional<String> of(UnitOfMeasure unit) {
    NamedUnit sole = unit.soleUnit();
    if (sole != null && BY_NAME.containsKey(sole.kind())) {
      return Optional.of(sole.kind());
    }
    if (unit.isDimensionless()) {
      double angle = unit.angleExponent() + unit.turnExponent();
      return angle == 0 || angle == 1 || angle == 2
          ? Optional.of(angle == 0 ? "Dimensionless" : angle == 1 ? "Angle" : "SolidAngle")
          : Optional.empty();
    }
    // W/sr is no power, psig converts to no JSR 385 pressure, and N·m may be a torque.
    if (unit.dimension().has(Base.ANGLE) || unit.isGauge() || isForceTimesLength(unit)) {
      return Optional.empty();
    }
    return BY_DIMENSION.keySet().stream().filter(name -> measures(unit, name)).findAny();
  }

  private static boolean isForceTimesLength(UnitOfMeasure unit) {
    Dimension force = UnitTable.get("N").dimension();
    return measures(unit, "Energy")
        && unit.terms().keySet().stream()
            .anyMatch(term -> term.dimension().matches(force) || term.kind().equals("Torque"));
  }

  static boolean measures(UnitOfMeasure unit, String quantityName) {
    String reference = BY_DIMENSION.getOrDefault(quantityName, BY_NAME.get(quantityName));
    return reference != null && unit.hasDimensionOf(UnitOfMeasure.parse(reference));
  }
}
