package dev.plusminus.unit;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Pressures above the ambient one. psig is a named unit of its own and stays in a product, so that
 * mV over mV/psig is a gauge pressure again, and psig·in² a force.
 */
public final class Gauges {
  /** The range of the atmosphere in Pa, up to a height of about 2 km. */
  private static final double THIN = 78e3;

  private static final double DENSE = 108e3;

  private static final Pattern ABSOLUTE =
      Pattern.compile("(?i).*(?:(?:psi|bar|Pa|torr|Hg|at) ?\\(?a\\)?|abs.*)");

  private Gauges() {}

  /** Returns whether a pressure was written as an absolute one, as psia and bar(a) are. */
  public static boolean isAbsolute(UnitOfMeasure unit) {
    return unit.measures("Pressure") && ABSOLUTE.matcher(unit.toString()).matches();
  }

  /**
   * Returns a sentence if a plain pressure beside a gauge one is unlikely to be what it is taken
   * for.
   */
  public static @Nullable String cautionOnSum(
      UnitOfMeasure gauge, UnitOfMeasure plain, double value, boolean adds) {
    double pascals = value * plain.scale();
    if (adds
        ? isDifferential(plain) || isAbsolute(plain) || (pascals > THIN && pascals < DENSE)
        : !isAbsolute(plain)) {
      return null;
    }
    return adds
        ? "A pressure in "
            + plain
            + " was added to one in "
            + gauge
            + " as the ambient pressure, but is far from an atmosphere; give a rise in "
            + gauge.asDifference()
            + ", or mark the ambient pressure as absolute, as in psia or bar(a)."
        : "An absolute pressure in "
            + plain
            + " was subtracted from one in "
            + gauge
            + " as if it were a drop; add the ambient pressure first, or give a drop in "
            + gauge.asDifference()
            + ".";
  }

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

  /** Returns whether a pressure is a difference, as psid is. */
  public static boolean isDifferential(UnitOfMeasure unit) {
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
