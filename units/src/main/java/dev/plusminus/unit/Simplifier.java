package dev.plusminus.unit;

import dev.plusminus.unit.Dimension.Base;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a shorter name for a product of units, without changing its size. */
final class Simplifier {
  /** Hz, Bq, Gy and their like say more than a dimension does, so they are never inferred. */
  private static final List<String> NAMES =
      List.of(
          "m", "g", "s", "A", "K", "mol", "N", "Pa", "J", "W", "C", "V", "F", "Ω", "S", "Wb", "T",
          "H", "Wh", "Ah");

  private static final List<String> SMALL_BASES = List.of("kg", "m", "s", "A", "K", "mol");
  private static final List<Base> BASES =
      List.of(Base.MASS, Base.LENGTH, Base.TIME, Base.CURRENT, Base.TEMPERATURE, Base.AMOUNT);

  private static final BoundedCache<UnitOfMeasure, UnitOfMeasure> KNOWN = new BoundedCache<>();

  private Simplifier() {}

  static UnitOfMeasure simplest(UnitOfMeasure unit) {
    if (unit.isOne()
        || unit.soleUnit() != null
        || unit.dimension().has(Base.TURN)
        || !unit.withoutGauge().equals(unit)) {
      return unit;
    }
    UnitOfMeasure simplest = KNOWN.get(unit, Simplifier::search);
    // An equal unit may have been written differently.
    return simplest.equals(unit) ? unit : simplest;
  }

  private static UnitOfMeasure search(UnitOfMeasure unit) {
    UnitOfMeasure named = named(unit);
    if (named != null) {
      return unit.isDifference() ? named.asDifference() : named;
    }
    if (unit.terms().size() > 2) {
      // Name all but one term: V·A/m² is W/m².
      for (Map.Entry<NamedUnit, Rational> kept : unit.terms().entrySet()) {
        Map<NamedUnit, Rational> rest = new LinkedHashMap<>(unit.terms());
        rest.remove(kept.getKey());
        UnitOfMeasure part = named(UnitOfMeasure.of(rest, false));
        if (part != null) {
          UnitOfMeasure shorter =
              part.timesSizeOf(UnitOfMeasure.of(kept.getKey()), kept.getValue());
          if (isSame(unit, shorter) && shorter.angleExponent() == unit.angleExponent()) {
            return shorter;
          }
        }
      }
    }
    UnitOfMeasure bases = inBaseUnits(unit.dimension());
    // m·Hz, N/kg and √J/√kg say less than their base units do, but N/m says more.
    boolean hidesBases =
        has(unit, "Hz")
            || (has(unit, "kg")
                && (has(unit, "N") || !unit.terms().values().iterator().next().isWhole()));
    int saved = unit.terms().size() - bases.terms().size();
    boolean marked =
        unit.dimension().has(Base.ANGLE)
            || (unit.dimension().has(Base.CYCLE)
                && (unit.cycleExponent() != 1 || unit.dimension().isPowerOf(Base.TIME)));
    return !marked && (saved > 0 || (saved == 0 && hidesBases)) && isSame(unit, bases)
        ? bases
        : unit;
  }

  private static boolean has(UnitOfMeasure unit, String symbol) {
    return unit.terms().containsKey(UnitTable.get(symbol));
  }

  /** Returns the dimension in kg, m, s, A, K and mol, leaving out whatever else it has. */
  static UnitOfMeasure inBaseUnits(Dimension dimension) {
    Map<NamedUnit, Rational> terms = new LinkedHashMap<>();
    for (int i = 0; i < BASES.size(); i++) {
      if (dimension.has(BASES.get(i))) {
        terms.put(UnitTable.get(SMALL_BASES.get(i)), dimension.exponent(BASES.get(i)));
      }
    }
    return UnitOfMeasure.of(terms, false);
  }

  private static @Nullable UnitOfMeasure named(UnitOfMeasure unit) {
    if (unit.isDimensionless()) {
      double angle = unit.angleExponent();
      UnitOfMeasure plain = UnitOfMeasure.parse(angle == 1 ? "rad" : angle == 2 ? "sr" : "1");
      return plain.angleExponent() == angle && isSame(unit, plain) ? plain : null;
    }
    for (String symbol : NAMES) {
      NamedUnit candidate = UnitTable.get(symbol);
      if (!candidate.dimension().matches(unit.dimension())) {
        continue;
      }
      if (isSame(unit, UnitOfMeasure.of(candidate))) {
        return UnitOfMeasure.of(candidate);
      }
      long power = Math.round(Math.log10(unit.scale() / candidate.scale().doubleValue()));
      for (Prefix prefix : Prefix.ALL) {
        String prefixed = prefix.symbol() + symbol;
        boolean usual = power % 3 == 0 || prefixed.equals("cm") || prefixed.equals("hPa");
        NamedUnit found = prefix.power() == power && usual ? UnitTable.find(prefixed) : null;
        if (found != null && isSame(unit, UnitOfMeasure.of(found))) {
          return UnitOfMeasure.of(found);
        }
      }
    }
    return null;
  }

  static boolean isSame(UnitOfMeasure unit, UnitOfMeasure candidate) {
    return unit.isConvertibleTo(candidate) && Conversions.between(unit, candidate).isIdentity();
  }
}
