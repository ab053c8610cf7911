package dev.plusminus.benchmarks;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.plusminus.benchmarks.workload.Flux;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Times nothing: it only keeps the versions of each workload giving one answer. */
class ComparisonsTest {
  @TestFactory
  Stream<DynamicTest> everyPeerGivesOurAnswer() {
    return Comparisons.all().stream()
        .map(row -> DynamicTest.dynamicTest(row.name() + ", " + row.beside(), row::checkAnswers));
  }

  @Test
  void differentAnswersStopTheRun() {
    Version value = new Version(Flux.class, "gradient");
    Version uncertainty = new Version(Flux.class, "uncertaintyByHand");
    Comparison row = new Comparison("", value, "", uncertainty, 1, Comparison.Same.RESULT);
    assertThat(assertThrows(IllegalStateException.class, row::checkAnswers))
        .hasMessageThat()
        .contains("Flux.uncertaintyByHand");
  }
}
