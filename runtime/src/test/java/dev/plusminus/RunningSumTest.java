package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A long sum is kept in gathered steps, which must not show. */
class RunningSumTest {
  private static final int COUNT = 1_000;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void partialSumsKeepEachReadingAndItsSign(boolean shuffled) {
    List<Measured<?>> readings = new ArrayList<>();
    for (int i = 0; i < COUNT; i++) {
      readings.add(Measured.of(i, 0.5, "V"));
    }
    if (shuffled) {
      Collections.shuffle(readings, new Random(1));
    }
    List<Measured<?>> sums = new ArrayList<>();
    Measured<?> sum = Measured.exact(0, "V");
    for (int i = 0; i < COUNT; i++) {
      Measured<?> reading = readings.get(i);
      sum = i % 3 == 0 ? sum.subtract(reading) : i % 3 == 1 ? sum.add(reading) : reading.add(sum);
      sums.add(sum);
      if (i % 300 == 299) {
        // This merges a step in the middle of those that are gathered next.
        assertThat(sum.sensitivity(readings.get(0))).isEqualTo(-1);
      }
    }
    assertThat(sum.uncertainty()).isWithin(1e-11).of(0.5 * Math.sqrt(COUNT));
    assertThat(sum.subtract(sums.get(COUNT - 17)).uncertainty()).isWithin(1e-12).of(2);
    assertThat(sum.correlation(sums.get(249))).isWithin(1e-12).of(0.5);
    for (int i = 0; i < COUNT; i++) {
      assertThat(sum.sensitivity(readings.get(i))).isEqualTo(i % 3 == 0 ? -1 : 1);
    }
  }
}
