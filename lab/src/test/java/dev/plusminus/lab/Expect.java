package dev.plusminus.lab;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.plusminus.Measured;
import java.math.BigDecimal;
import java.util.Arrays;
import org.junit.jupiter.api.function.Executable;

/** Assertions that the tests share. */
final class Expect {
  private Expect() {}

  /** The number rounds to a published figure. */
  static void digits(double actual, String published) {
    BigDecimal figure = new BigDecimal(published);
    assertThat(actual).isWithin(figure.ulp().doubleValue() / 2).of(figure.doubleValue());
  }

  static void digits(Measured<?> actual, String value, String uncertainty) {
    digits(actual.value(), value);
    digits(actual.uncertainty(), uncertainty);
  }

  static void close(double actual, double expected, double relative) {
    assertThat(actual).isWithin(relative * Math.abs(expected)).of(expected);
  }

  static void close(Measured<?> actual, Measured<?> expected) {
    close(actual.value(), expected.value(), 1e-9);
    close(actual.uncertainty(), expected.uncertainty(), 1e-9);
  }

  static void refused(Executable call, String... words) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    Arrays.stream(words).forEach(each -> assertThat(message).contains(each));
  }

  static double[] numbers(String text) {
    return Arrays.stream(text.strip().split("\\s+")).mapToDouble(Double::parseDouble).toArray();
  }
}
