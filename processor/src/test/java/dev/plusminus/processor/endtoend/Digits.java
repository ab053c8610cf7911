package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;

import dev.plusminus.Measured;
import java.math.BigDecimal;

/** Compares with a published figure, to the digits that it shows. */
final class Digits {
  private Digits() {}

  static void assertDigits(double actual, String published) {
    BigDecimal figure = new BigDecimal(published);
    double halfLastDigit = figure.ulp().doubleValue() / 2;
    assertThat(actual).isWithin(halfLastDigit * 1.001).of(figure.doubleValue());
  }

  static void assertDigits(Measured<?> actual, String value, String uncertainty) {
    assertDigits(actual.value(), value);
    assertDigits(actual.uncertainty(), uncertainty);
  }
}
