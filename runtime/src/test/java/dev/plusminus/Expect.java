package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.function.Executable;

/** Assertions that the tests of measured values share. */
public final class Expect {
  private Expect() {}

  /** Agreement to nine significant digits; an expected 0 must be met exactly. */
  public static void close(double actual, double expected) {
    assertThat(actual).isWithin(Math.abs(expected) * 1e-9).of(expected);
  }

  public static void measured(Measured<?> actual, double value, double uncertainty) {
    close(actual.value(), value);
    close(actual.uncertainty(), uncertainty);
  }

  public static void refused(Executable call, String... words) {
    fails(IllegalArgumentException.class, call, words);
  }

  public static void fails(Class<? extends Exception> type, Executable call, String... words) {
    Exception thrown = assertThrows(type, call);
    for (String word : words) {
      assertThat(thrown).hasMessageThat().contains(word);
    }
  }

  public static MeasuredVector correlated(double r, Measured<?> a, Measured<?> b) {
    return MeasuredVector.withCorrelation(new double[][] {{1, r}, {r, 1}}, a, b);
  }
}
