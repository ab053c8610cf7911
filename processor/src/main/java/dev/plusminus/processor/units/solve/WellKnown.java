package dev.plusminus.processor.units.solve;

import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.LiteralKind;
import dev.plusminus.processor.units.value.LiteralMeaning;
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.processor.units.value.UnitWords;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A value that handbook code writes without its unit.
 *
 * @param size its value in the unit
 * @param use how far the number alone tells that this is meant
 * @param ends the two units that a conversion is between
 */
public record WellKnown(
    String name, double size, UnitOfMeasure unit, Use use, List<UnitOfMeasure> ends) {
  public enum Use {
    /** The number is this and nothing else. */
    CERTAIN,
    /** The same, and the temperature that goes with it counts from absolute zero. */
    THERMAL,
    /** The number is this where just its dimension is missing, and else any coefficient. */
    LIKELY,
    /** The number is a temperature on this scale, where it is added to one. */
    ORIGIN,
    /** The number converts between the two units of a ratio. */
    CONVERSION
  }

  /** 1.6e-19 is this near to the elementary charge. */
  private static final double TOLERANCE = 1.5e-3;

  /** Each row has a name, a use, a value with its unit, and other units in which it is written. */
  private static final List<WellKnown> TABLE =
      parse(
          """
      standard gravity | CERTAIN | 9.80665 m/s² | ft/s²
      the gravitational constant | CERTAIN | 6.6743e-11 N·m²/kg²
      the speed of light | CERTAIN | 299792458 m/s
      the speed of light | LIKELY | 299792.458 km/s | Mm/s | cm/s
      Planck's constant | CERTAIN | 6.62607015e-34 J·s | eV·s
      the reduced Planck constant | CERTAIN | 1.054571817e-34 J·s | eV·s
      Planck's constant times the speed of light | CERTAIN | 1239.84198 eV·nm
      the elementary charge | CERTAIN | 1.602176634e-19 C
      the mass of the electron | CERTAIN | 9.1093837e-31 kg
      the mass of the proton | CERTAIN | 1.67262192e-27 kg
      the electric constant | CERTAIN | 8.8541878e-12 F/m
      the magnetic constant | CERTAIN | 1.25663706e-6 H/m
      Coulomb's constant | CERTAIN | 8.98755179e9 N·m²/C²
      Avogadro's constant | LIKELY | 6.02214076e23 1/mol
      Faraday's constant | CERTAIN | 96485.332 C/mol
      the gas constant | THERMAL | 8.314462618 J/(mol·K) | kJ/(mol·K) | J/(kmol·K) | L·atm/(mol·K) | L·bar/(mol·K) | cal/(mol·K)
      the gas constant of dry air | THERMAL | 287.05 J/(kg·K)
      the gas constant of water vapour | THERMAL | 461.5 J/(kg·K)
      Boltzmann's constant | THERMAL | 1.380649e-23 J/K | eV/K
      the Stefan-Boltzmann constant | THERMAL | 5.670374419e-8 W/(m²·K⁴)
      Wien's constant | THERMAL | 2.897771955e-3 m·K | µm·K
      the Nernst slope | THERMAL | 0.198421 mV/K | V/K
      the standard atmosphere | CERTAIN | 101325 Pa | hPa | kPa | bar | psi | inHg
      the standard atmosphere | LIKELY | 760 mmHg
      the lapse rate of the standard atmosphere | LIKELY | 0.0065 K/m | K/km
      the height in the barometric formula | LIKELY | 44330 m | ft
      the molar volume at 0 °C | LIKELY | 22.414 L/mol
      the molar volume at 25 °C | LIKELY | 24.45 L/mol
      the molar mass of air | LIKELY | 0.0289644 kg/mol | g/mol
      the density of air | LIKELY | 1.225 kg/m³
      the density of air | LIKELY | 1.2 kg/m³
      the specific heat of air | LIKELY | 1005 J/(kg·K)
      the speed of sound in air | LIKELY | 343 m/s
      the speed of sound in air | LIKELY | 340 m/s | cm/µs
      the speed of sound at 0 °C | LIKELY | 331.3 m/s
      the reference of sound pressure | LIKELY | 2e-5 Pa
      the density of water | LIKELY | 1000 kg/m³
      the density of water | LIKELY | 997 kg/m³
      the density of sea water | LIKELY | 1025 kg/m³
      the specific weight of water | LIKELY | 9806.65 N/m³ | kN/m³ | lbf/ft³
      the specific heat of water | LIKELY | 4184 J/(kg·K)
      the heat capacity of a litre of water | LIKELY | 4184 J/(L·K)
      the density of steel | LIKELY | 7850 kg/m³
      the density of aluminium | LIKELY | 2700 kg/m³
      the resistivity of copper | LIKELY | 1.68e-8 Ω·m
      the resistivity of copper | LIKELY | 1.724e-8 Ω·m
      the resistivity of copper | LIKELY | 1.75e-8 Ω·m
      the radius of the Earth | LIKELY | 6371 km | mi
      the radius of the Earth | LIKELY | 6378.137 km
      the supply of a converter | LIKELY | 3.3 V | mV
      the saturation pressure at 0 °C | LIKELY | 6.11 hPa
      the origin in a formula for saturation pressure | ORIGIN | 243.12 °C
      the origin in a formula for saturation pressure | ORIGIN | 243.5 °C
      the origin in a formula for saturation pressure | ORIGIN | 237.5 °C
      Sutherland's constant of air | ORIGIN | 110.4 K
      a conversion | CONVERSION | 25.4 mm/in
      a conversion | CONVERSION | 0.3048 m/ft
      a conversion | CONVERSION | 1.609344 km/mi
      a conversion | CONVERSION | 1.852 km/nmi
      a conversion | CONVERSION | 0.45359237 kg/lb
      a conversion | CONVERSION | 28.349523 g/oz
      a conversion | CONVERSION | 3.785411784 L/gal
      a conversion | CONVERSION | 4.4482216 N/lbf
      a conversion | CONVERSION | 6894.7573 Pa/psi
      a conversion | CONVERSION | 133.322387 Pa/mmHg
      a conversion | CONVERSION | 3386.389 Pa/inHg
      a conversion | CONVERSION | 745.69987 W/hp
      a conversion | CONVERSION | 1055.05585 J/Btu
      a conversion | CONVERSION | 3.6 kph/(m/s)
      a conversion | CONVERSION | 1.609344 kph/mph
      a conversion | CONVERSION | 1.852 kph/kn
      """);

  private static List<WellKnown> parse(String table) {
    List<WellKnown> rows = new ArrayList<>();
    for (String line : table.lines().toList()) {
      List<String> cells = List.of(line.split(" \\| ", -1));
      String[] value = cells.get(2).split(" ", 2);
      double size = Double.parseDouble(value[0]);
      UnitOfMeasure unit = UnitOfMeasure.parse(value[1]);
      Use use = Use.valueOf(cells.get(1));
      List<UnitOfMeasure> ends =
          use == Use.CONVERSION
              ? Stream.of(value[1].split("/", 2)).map(UnitOfMeasure::parse).toList()
              : List.of();
      rows.add(new WellKnown(cells.get(0), size, unit, use, ends));
      for (String text : cells.subList(3, cells.size())) {
        UnitOfMeasure other = UnitOfMeasure.parse(text);
        rows.add(
            new WellKnown(cells.get(0), size * unit.scale() / other.scale(), other, use, ends));
      }
    }
    return List.copyOf(rows);
  }

  /** The rows whose value, in the row's own unit, is the given number. */
  public static Stream<WellKnown> writtenAs(double number) {
    return TABLE.stream()
        .filter(row -> row.use != Use.CONVERSION && Math.abs(number / row.size - 1) <= TOLERANCE);
  }

  /** The constant that a number is beyond doubt. */
  public static Optional<WellKnown> certainly(double number) {
    // 14.7 and 30 may be anything, but 9.8 and 3e8 are not.
    return writtenAs(number)
        .filter(
            row ->
                row.use == Use.THERMAL
                    || (row.use == Use.CERTAIN
                        && (!row.unit.measures("Pressure") || LiteralMeaning.hasDigits(number, 4))))
        .findFirst();
  }

  /** The constants that a number may be. With three digits, it may have any decimal prefix. */
  static List<WellKnown> possibly(double number) {
    Stream<WellKnown> prefixed =
        TABLE.stream()
            .filter(
                row ->
                    LiteralMeaning.hasDigits(number, 3)
                        && LiteralMeaning.hasDigits(row.size, 3)
                        && row.use != Use.CONVERSION
                        && isDecimal(number / row.size, TOLERANCE));
    Set<String> names = new HashSet<>();
    return Stream.concat(writtenAs(number), prefixed)
        .filter(row -> row.use != Use.ORIGIN && names.add(row.name))
        .toList();
  }

  /** The conversions that a number or its inverse is, with any decimal prefix. */
  public static Stream<WellKnown> conversions(double number) {
    return TABLE.stream()
        .filter(
            row ->
                row.use == Use.CONVERSION
                    && (LiteralMeaning.hasDigits(row.size, 3)
                        ? isDecimal(number / row.size) || isDecimal(number * row.size)
                        : Scaling.isSameFactor(Math.max(number, 1 / number), row.size)));
  }

  /** Whether a number is a power of ten, to four digits. */
  public static boolean isDecimal(double number) {
    return Scaling.isSameFactor(number, nearestDecade(number));
  }

  private static boolean isDecimal(double number, double tolerance) {
    return Math.abs(number / nearestDecade(number) - 1) <= tolerance;
  }

  private static double nearestDecade(double number) {
    return Math.pow(10, Math.rint(Math.log10(number)));
  }

  /** The unit of the given number, if it is this constant. */
  Amount unitOf(double number) {
    Scaling prefix = Scaling.NONE.withFactor(nearestDecade(number / size));
    // The 1000 of water is not left over.
    Scaling used = prefix.withLeftover(LiteralKind.isRoundFactor(number) ? 1 / number : 1);
    return Amount.declared(unit)
        .withScalings(List.of(used))
        .with(Trait.ABSOLUTE, use == Use.THERMAL);
  }

  /** As in "9.81 is taken for standard gravity, 9.80665 m/s²". */
  public String takenFor(String text) {
    return text + " is taken for " + name + ", " + UnitWords.number(size) + " " + unit;
  }
}
