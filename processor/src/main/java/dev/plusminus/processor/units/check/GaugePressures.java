package dev.plusminus.processor.units.check;

import dev.plusminus.processor.diagnostic.UnitProblem;
import dev.plusminus.processor.units.arithmetic.Addition.Operation;
import dev.plusminus.processor.units.solve.WellKnown;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.processor.units.value.SourceAmount;
import dev.plusminus.processor.units.value.UnitWords;
import dev.plusminus.unit.Gauges;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Optional;

/** Tells a gauge pressure, which counts from the ambient one, from an absolute pressure. */
final class GaugePressures {
  private static final String GAUGE = "a gauge pressure";

  private GaugePressures() {}

  /** Of a pressure that has to be in the given unit. */
  static Optional<Finding> ofUse(SourceAmount number, UnitOfMeasure unit, String demand) {
    Amount amount = number.amount();
    boolean gauge = amount.unit().isGauge();
    // A head or a force on an area may be a gauge pressure, and a difference may be either.
    boolean either =
        amount.is(Trait.SHIFTED)
            || (!gauge && amount.is(Trait.COMPOUND))
            || Gauges.isDifferential(amount.unit())
            || Gauges.isDifferential(unit);
    return gauge == unit.isGauge() || either || !amount.unit().hasDimensionOf(unit)
        ? Optional.empty()
        : Optional.of(
            finding(
                number,
                gauge ? GAUGE : "an absolute pressure",
                demand,
                gauge ? "add" : "subtract"));
  }

  /** Of two pressures that are compared, or either of which may be the result. */
  static Optional<Finding> ofComparison(SourceAmount left, SourceAmount right) {
    SourceAmount gauge = left.amount().unit().isGauge() ? left : right;
    SourceAmount other = left.amount().unit().isGauge() ? right : left;
    return other.amount().is(Trait.SHIFTED) || other.amount().is(Trait.COMPOUND)
        ? Optional.empty()
        : ofUse(gauge, other.amount().unit(), other.described());
  }

  /** Of a factor that meets a temperature or an absolute pressure, as in a gas law. */
  static Optional<Finding> ofFactor(SourceAmount factor, Amount other) {
    Amount amount = factor.amount();
    UnitOfMeasure unit = other.unit();
    boolean gauge =
        !amount.is(Trait.SHIFTED)
            && amount.unit().parts().stream().anyMatch(UnitOfMeasure::isGauge);
    boolean law =
        gauge
            && (other.is(Trait.ABSOLUTE)
                || (!unit.isDimensionless()
                    && !other.is(Trait.DIFFERENCE)
                    && unit.parts().stream()
                        .anyMatch(
                            part ->
                                part.isTemperature() && unit.exponentOf(part).doubleValue() > 0))
                || (amount.unit().isGauge()
                    && unit.hasDimensionOf(amount.unit())
                    && !unit.isGauge()
                    && !other.is(Trait.SHIFTED)
                    && other.constant() == null
                    && !Gauges.isDifferential(unit)));
    return law
        ? Optional.of(finding(factor, GAUGE, "a gas law needs absolute pressure", "add"))
        : Optional.empty();
  }

  private static Finding finding(SourceAmount number, String kind, String demand, String verb) {
    return Finding.of(
        UnitProblem.GAUGE_PRESSURE,
        number.position(),
        number.quoted(),
        UnitWords.unit(number.amount()),
        kind,
        demand,
        verb);
  }

  /** A sum with a gauge pressure, where the other term says whether it is the ambient one. */
  static Amount ofSum(Amount a, Amount b, Operation operation, Amount sum) {
    if (operation != Operation.ADD
        || a.unit().isGauge() == b.unit().isGauge()
        || a.is(Trait.SHIFTED)
        || b.is(Trait.SHIFTED)) {
      return sum;
    }
    Amount other = a.unit().isGauge() ? b : a;
    Double value = other.constant();
    boolean ambient =
        Gauges.isAbsolute(other.unit())
            || (value != null
                && WellKnown.writtenAs(value)
                    .anyMatch(
                        row ->
                            row.unit().hasDimensionOf(sum.unit())
                                && Scaling.isSameFactor(row.unit().scale(), sum.unit().scale())));
    return ambient
        ? sum.withUnit(sum.unit().withoutGauge()).with(Trait.SHIFTED, false)
        : sum.with(Trait.SHIFTED, !Gauges.isDifferential(other.unit()) || !sum.unit().isGauge());
  }
}
