package dev.plusminus.unit;

import static dev.plusminus.unit.NamedUnit.PRECISION;

import dev.plusminus.unit.Dimension.Base;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.measure.MetricPrefix;
import javax.measure.Quantity;
import javax.measure.Unit;
import javax.measure.UnitConverter;
import tech.units.indriya.AbstractUnit;
import tech.units.indriya.function.AddConverter;
import tech.units.indriya.function.MultiplyConverter;
import tech.units.indriya.unit.BaseUnit;
import tech.units.indriya.unit.TransformedUnit;
import tech.units.indriya.unit.UnitDimension;
import tech.units.indriya.unit.Units;

/** Builds Indriya units: its own constants where it has them, so that they compare equal. */
final class ToJsr385 {
  private static final Map<String, Unit<?>> CONSTANTS = Indriya.call(ToJsr385::constants);

  private ToJsr385() {}

  private static Map<String, Unit<?>> constants() {
    Map<String, Unit<?>> constants = new HashMap<>();
    for (Unit<?> unit : Units.getInstance().getUnits()) {
      if (unit.getSymbol() != null && unit.equals(unit.getSystemUnit())) {
        NamedUnit ours = UnitTable.find(UnitText.usual(unit.getSymbol()));
        if (ours != null) {
          constants.put(ours.symbol(), unit);
        }
      }
    }
    constants.put("g", Units.GRAM);
    constants.put("°C", Units.CELSIUS);
    constants.put("L", Units.LITRE);
    constants.put("%", Units.PERCENT);
    constants.put("min", Units.MINUTE);
    constants.put("h", Units.HOUR);
    constants.put("d", Units.DAY);
    constants.put("wk", Units.WEEK);
    return Map.copyOf(constants);
  }

  static Unit<?> convert(UnitOfMeasure unit) {
    return Indriya.call(() -> build(unit.isGauge() ? unit : unit.withoutGauge()));
  }

  private static Unit<?> build(UnitOfMeasure unit) {
    NamedUnit sole = unit.soleUnit();
    if (sole != null && unit.hasOffset()) {
      return named(sole);
    }
    // Indriya has no converter for the root of a scaled unit, so the scale goes outside.
    boolean roots = !unit.terms().values().stream().allMatch(Rational::isWhole);
    Unit<?> product = AbstractUnit.ONE;
    for (Map.Entry<NamedUnit, Rational> term : unit.terms().entrySet()) {
      Rational exponent = term.getValue();
      Unit<?> factor = named(withoutOffset(term.getKey()));
      factor = roots ? factor.getSystemUnit() : factor;
      factor = exponent.isWhole() ? factor : factor.root(exponent.denominator());
      factor = exponent.numerator() == 1 ? factor : factor.pow(exponent.numerator());
      product = product.multiply(factor);
    }
    if (!roots || unit.scale() == 1) {
      return product;
    }
    return transformed(unit.toString(), product, converter(unit.exactScale(), BigDecimal.ZERO));
  }

  private static NamedUnit withoutOffset(NamedUnit unit) {
    return switch (unit.symbol()) {
      case "°C" -> UnitTable.get("K");
      case "°F" -> UnitTable.get("°R");
      default -> unit;
    };
  }

  private static Unit<?> named(NamedUnit unit) {
    String symbol = unit.symbol();
    Unit<?> constant = CONSTANTS.get(symbol);
    if (constant != null) {
      return constant;
    }
    for (MetricPrefix prefix : MetricPrefix.values()) {
      String start = UnitText.usual(prefix.getSymbol());
      String rest = symbol.startsWith(start) ? symbol.substring(start.length()) : "";
      Unit<?> parent = CONSTANTS.get(rest);
      if (parent != null && isPrefixed(unit, UnitTable.get(rest), prefix.getExponent())) {
        return parent.prefix(prefix);
      }
    }
    if (unit.dimension().has(Base.LEVEL)) {
      // A dimension of its own for each reference keeps Indriya from converting it to a ratio.
      Unit<?> level = new BaseUnit<>("dB" + unit.kind(), UnitDimension.parse(letter(unit.kind())));
      return transformed(symbol, level, converter(unit.scale(), unit.offset()));
    }
    // Likewise, Indriya must not take a gauge pressure for an absolute one.
    Unit<?> system =
        unit.isGauge() ? new BaseUnit<>("Pag", UnitDimension.parse('g')) : systemUnit(unit);
    return transformed(symbol, system, converter(unit.scale(), unit.offset()));
  }

  /** Indriya names a dimension by one character. */
  private static char letter(String reference) {
    if (reference.startsWith(" ")) {
      return (char) (0x100 + Math.floorMod(reference.hashCode(), 0xd000));
    }
    return reference.isEmpty() ? 'B' : Character.toLowerCase(reference.charAt(0));
  }

  private static boolean isPrefixed(NamedUnit unit, NamedUnit parent, int power) {
    return unit.dimension().matches(parent.dimension())
        && unit.scale().compareTo(parent.scale().scaleByPowerOfTen(power)) == 0;
  }

  private static Unit<?> systemUnit(NamedUnit unit) {
    for (String symbol : List.of("rad", "sr", "Hz", "Bq", "Gy", "Sv", "kat", "lx")) {
      if (UnitTable.get(symbol).kind().equals(unit.kind())) {
        return named(UnitTable.get(symbol));
      }
    }
    Dimension dimension = unit.dimension();
    Unit<?> system = build(Simplifier.inBaseUnits(dimension).simplest());
    return dimension.has(Base.LUMINOSITY) ? system.multiply(Units.CANDELA) : system;
  }

  private static UnitConverter converter(BigDecimal scale, BigDecimal offset) {
    UnitConverter multiply = MultiplyConverter.of(scale.round(PRECISION));
    return offset.signum() == 0 ? multiply : multiply.concatenate(new AddConverter(offset));
  }

  private static <Q extends Quantity<Q>> Unit<Q> transformed(
      String symbol, Unit<Q> parent, UnitConverter converter) {
    return new TransformedUnit<>(
        symbol,
        parent.getSystemUnit(),
        parent.getConverterTo(parent.getSystemUnit()).concatenate(converter));
  }
}
