package dev.plusminus.unit;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Pressures above the ambient one. psig is a named unit of its own and stays in a product, so that
 * mV over mV/psig is a gauge pressure again, and psig·in² a force.
 */
final class Gauges {
  private Gauges() {}

  /** Whether a product with the given dimension is a gauge pressure. */
  static boolean comeToOne(Map<NamedUnit, Rational> terms, Dimension dimension) {
    double gauges = 0;
    boolean pressure = false;
    for (Map.Entry<NamedUnit, Rational> term : terms.entrySet()) {
      if (term.getKey().isGauge()) {
        gauges += term.getValue().doubleValue();
        pressure = dimension.matches(term.getKey().dimension());
      }
    }
    return pressure && gauges == 1;
  }

  /** Returns the unit with each gauge pressure made absolute (a) or differential (d). */
  static UnitOfMeasure as(UnitOfMeasure unit, char letter) {
    if (unit.terms().keySet().stream().noneMatch(NamedUnit::isGauge)) {
      return unit;
    }
    Map<NamedUnit, Rational> changed = new LinkedHashMap<>();
    for (Map.Entry<NamedUnit, Rational> term : unit.terms().entrySet()) {
      NamedUnit named = term.getKey();
      changed.merge(
          named.isGauge() ? named.against(letter) : named, term.getValue(), Rational::plus);
    }
    changed.values().removeIf(Rational::isZero);
    return UnitOfMeasure.of(changed, unit.isDifference());
  }

  static boolean isDifferential(UnitOfMeasure unit) {
    return unit.terms().keySet().stream().anyMatch(NamedUnit::isDifferential);
  }

  /** One side is a gauge pressure. A difference leaves it one; an ambient pressure does not. */
  static Alignment sum(UnitOfMeasure left, UnitOfMeasure right, boolean staysGauge) {
    UnitOfMeasure unit = staysGauge ? (left.isGauge() ? left : right) : left.withoutGauge();
    UnitOfMeasure size = unit.withoutGauge();
    return new Alignment(
        unit, left.withoutGauge().conversionTo(size), right.withoutGauge().conversionTo(size));
  }

  /** Whether a gauge pressure meets what only a gas law or a pressure ratio would bring. */
  static boolean needsAbsolute(UnitOfMeasure gauge, UnitOfMeasure other) {
    Dimension dimension = other.dimension();
    boolean perDegree = dimension.isPowerOf(Dimension.Base.TEMPERATURE) && !other.isTemperature();
    return gauge.terms().entrySet().stream()
            .anyMatch(term -> term.getKey().isGauge() && term.getValue().numerator() > 0)
        && other.withoutGauge().equals(other)
        && (dimension.has(Dimension.Base.AMOUNT)
            || (dimension.has(Dimension.Base.TEMPERATURE) && !other.isDifference() && !perDegree)
            || (gauge.isGauge() && gauge.hasDimensionOf(other) && !isDifferential(other)));
  }
}
