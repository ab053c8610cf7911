package dev.plusminus.unit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import javax.measure.Quantity;
import javax.measure.Unit;
import javax.measure.UnitConverter;
import org.jspecify.annotations.Nullable;
import tech.units.indriya.unit.AlternateUnit;
import tech.units.indriya.unit.ProductUnit;
import tech.units.indriya.unit.TransformedUnit;

/** Reads a JSR 385 unit by its structure and converters. A symbol counts only if they agree. */
final class FromJsr385 {
  private static final double TOLERANCE = 1e-13;
  private static final BoundedCache<Key, UnitOfMeasure> KNOWN = new BoundedCache<>();

  /** Indriya's equals ignores the symbol, which we keep. */
  private record Key(Unit<?> unit, @Nullable String symbol) {}

  private FromJsr385() {}

  static UnitOfMeasure convert(Unit<?> unit) {
    return KNOWN.get(new Key(unit, unit.getSymbol()), key -> Indriya.call(() -> read(key.unit)));
  }

  private static <Q extends Quantity<Q>> UnitOfMeasure read(Unit<Q> unit) {
    if (unit instanceof ProductUnit<Q> product) {
      UnitOfMeasure result = UnitOfMeasure.ONE;
      for (int i = 0; i < product.getUnitCount(); i++) {
        Rational exponent = Rational.of(product.getUnitPow(i), product.getUnitRoot(i));
        UnitOfMeasure factor = convert(product.getUnit(i));
        boolean alone = product.getUnitCount() == 1 && exponent.equals(Rational.ONE);
        result = alone ? factor : result.timesSizeOf(factor, exponent);
      }
      return result;
    }
    Unit<Q> system = unit.getSystemUnit();
    if (unit.equals(system)) {
      return systemUnit(unit);
    }
    UnitConverter converter = toSystem(unit);
    double offset = converter.convert(0.0);
    double factor = offset == 0 ? converter.convert(1.0) : (converter.convert(1e9) - offset) / 1e9;
    if (!(factor > 0) || !isClose(converter.convert(1000.0), 1000 * factor + offset)) {
      throw unsupported(unit, "it is not a positive multiple of an SI unit");
    }
    UnitOfMeasure reference = convert(system);
    for (String text : Arrays.asList(unit.getSymbol(), unit.toString(), "°C", "°F")) {
      UnitOfMeasure candidate = parseOrNull(text);
      if (candidate != null && candidate.isConvertibleTo(reference)) {
        Conversion conversion = candidate.conversionTo(reference);
        if (isClose(conversion.factor(), factor) && isClose(conversion.offset(), offset)) {
          return UnitOfMeasure.of(candidate.terms(), candidate.isDifference());
        }
      }
    }
    if (offset != 0) {
      throw unsupported(unit, "its offset is that of neither °C nor °F");
    }
    BigDecimal number = new BigDecimal(factor, new MathContext(16));
    return UnitOfMeasure.ofNumber(number).timesSizeOf(reference, Rational.ONE).simplest();
  }

  /** Indriya fails on any conversion that involves a root, even one that it need not look into. */
  private static <Q extends Quantity<Q>> UnitConverter toSystem(Unit<Q> unit) {
    if (unit instanceof TransformedUnit<Q> scaled
        && scaled.getParentUnit().equals(unit.getSystemUnit())) {
      return scaled.getConverter();
    }
    try {
      return unit.getConverterTo(unit.getSystemUnit());
    } catch (UnsupportedOperationException e) {
      throw unsupported(unit, "it cannot be converted to an SI unit");
    }
  }

  private static UnitOfMeasure systemUnit(Unit<?> unit) {
    String symbol = unit.getSymbol();
    UnitOfMeasure named = parseOrNull(symbol);
    if (named != null && named.toJsr385().getSystemUnit().equals(unit)) {
      return named;
    }
    for (String level : Arrays.asList("dBW", "dBV")) {
      if (UnitOfMeasure.parse(level).toJsr385().getSystemUnit().equals(unit)) {
        return UnitOfMeasure.parse(level);
      }
    }
    if (unit instanceof AlternateUnit<?> alternate) {
      return convert(alternate.getParentUnit());
    }
    Map<? extends Unit<?>, Integer> bases = unit.getBaseUnits();
    if (bases == null) {
      throw unsupported(unit, "it is not derived from the SI");
    }
    UnitOfMeasure result = UnitOfMeasure.ONE;
    for (Map.Entry<? extends Unit<?>, Integer> base : bases.entrySet()) {
      result = result.timesSizeOf(convert(base.getKey()), Rational.of(base.getValue()));
    }
    return result;
  }

  private static @Nullable UnitOfMeasure parseOrNull(@Nullable String text) {
    try {
      return text == null ? null : UnitOfMeasure.parse(text);
    } catch (UnitException e) {
      return null;
    }
  }

  private static boolean isClose(double a, double b) {
    return Math.abs(a - b) <= TOLERANCE * Math.abs(b);
  }

  private static UnitException unsupported(Unit<?> unit, String reason) {
    return new UnitException(
        "cannot use the unit " + UnitText.quote(unit.toString()) + ": " + reason);
  }
}
