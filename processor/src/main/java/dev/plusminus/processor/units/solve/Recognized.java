package dev.plusminus.processor.units.solve;

import dev.plusminus.processor.units.arithmetic.Multiplication;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.LiteralMeaning;
import dev.plusminus.processor.units.value.Offsets;
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.processor.units.value.SourceAmount;
import dev.plusminus.processor.units.value.Undeclared;
import dev.plusminus.unit.Rational;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A number in which some well-known values have been given their units.
 *
 * @param values those values, with the constants that they are taken for
 */
public record Recognized(Amount amount, Map<Undeclared, WellKnown> values) {
  /** The most ways to recognize the values in one term. */
  private static final int LIMIT = 32;

  /** The ways to recognize some of the values in a number, starting with none. */
  public static List<Recognized> in(SourceAmount number) {
    List<Recognized> ways = new ArrayList<>(List.of(new Recognized(number.amount(), Map.of())));
    number
        .amount()
        .unknowns()
        .forEach(
            (unknown, exponent) -> {
              List<Recognized> before = List.copyOf(ways);
              for (WellKnown constant : WellKnown.possibly(unknown.value())) {
                for (Recognized way : before) {
                  Rational.near(exponent)
                      .filter(power -> ways.size() < LIMIT)
                      .ifPresent(power -> ways.add(way.and(unknown, constant, power, number)));
                }
              }
            });
    return ways;
  }

  private Recognized and(
      Undeclared value, WellKnown constant, Rational power, SourceAmount source) {
    Amount unit = Multiplication.power(source.with(constant.unitOf(value.value())), power);
    // It is no conversion factor, then.
    double factor = Math.pow(value.value(), power.doubleValue());
    List<Scaling> others =
        amount.scalings().stream()
            .filter(
                s ->
                    amount.scalings().stream()
                        .anyMatch(with -> Scaling.isSameFactor(with.factor(), s.factor() * factor)))
            .toList();
    Amount rest = others.isEmpty() ? amount : amount.withScalings(others);
    Amount product =
        Multiplication.multiply(source.with(rest.without(value)), source.with(unit))
            .with(Trait.COMPOUND, amount.is(Trait.COMPOUND));
    // What was added before it was known to be a temperature may have put it on any scale.
    if (product.unit().isTemperature() && product.is(Trait.SHIFTED)) {
      product = Offsets.shift(product, null, true);
    }
    Map<Undeclared, WellKnown> all = new LinkedHashMap<>(values);
    all.put(value, constant);
    return new Recognized(product, all);
  }

  /** The number with the units of those of its values that are beyond doubt. */
  public static Recognized certainlyIn(SourceAmount number) {
    return in(number).stream()
        .filter(
            way ->
                way.values.entrySet().stream()
                    .allMatch(
                        value ->
                            WellKnown.certainly(value.getKey().value())
                                .filter(value.getValue()::equals)
                                .isPresent()))
        .max(Comparator.comparingInt(way -> way.values.size()))
        .orElseThrow();
  }

  /** Whether a likely value has been recognized, and each such by four digits of its own. */
  public boolean isExact() {
    List<Double> likely =
        values.entrySet().stream()
            .filter(value -> value.getValue().use() == WellKnown.Use.LIKELY)
            .map(
                value ->
                    LiteralMeaning.hasDigits(value.getKey().value(), 4)
                        ? value.getKey().value() / value.getValue().size()
                        : 0)
            .toList();
    return !likely.isEmpty() && likely.stream().allMatch(ratio -> Math.abs(ratio - 1) < 1e-5);
  }

  /** What was taken for what. */
  public Stream<String> words() {
    return values.entrySet().stream()
        .map(value -> value.getValue().takenFor(value.getKey().name()));
  }
}
