package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.plusminus.companion.Models;
import dev.plusminus.companion.Port;
import dev.plusminus.companion.Signature;
import org.junit.jupiter.api.Test;

class ModelTest {
  /** gain · Σ parts + offset, where gain is a field. */
  private static Model total(Measured<?> gain) {
    Signature signature =
        Signature.of("total")
            .input(Port.array("parts", "m"))
            .input(Port.scalar("offset", "m"))
            .field(Port.scalar("gain", null))
            .output(Port.scalar("total", "m"))
            .build();
    return Models.scalar(
        signature,
        (x, starts) -> {
          double sum = 0;
          for (int i = starts[0]; i < starts[1]; i++) {
            sum += x[i];
          }
          return x[starts[2]] * sum + x[starts[1]];
        },
        arguments -> {
          double sum = arguments.array(0)[0] + arguments.array(0)[1];
          double g = arguments.scalar(2);
          return arguments.result(g * sum + arguments.scalar(1), new double[] {g, g, 1, sum});
        },
        gain);
  }

  @Test
  void tellsItsNamesAndUnits() {
    Model model = total(Measured.of(2, 0.1));

    assertThat(model.toString()).isEqualTo("total(parts, offset)");
    assertThat(model.parameters()).containsExactly("parts", "m", "offset", "m").inOrder();
    assertThat(model.fields()).containsExactly("gain", "");
    assertThat(model.results()).containsExactly("total", "m");
  }

  @Test
  void evaluatesPlainNumbersWithItsFields() {
    assertThat(total(Measured.of(2, 0.1)).evaluate(1, 2, 3, 10)).isEqualTo(new double[] {22});
    assertThat(HandModels.impedance().evaluate(6, 2, 0)).isEqualTo(new double[] {3, 0, 3});
    assertThat(assertThrows(IllegalArgumentException.class, () -> HandModels.flux().evaluate(1, 2)))
        .hasMessageThat()
        .isEqualTo("flux takes numbers for [T], but got 2");
  }

  @Test
  void aFieldIsDrawnWithTheArguments() {
    Model model = total(Measured.of(2, 0.1));
    MeasuredVector parts = MeasuredVector.of(Measured.exact(100, "cm"), Measured.exact(2, "m"));
    Measured<?> offset = Measured.of(0, 400, "mm");

    assertThat(model.firstOrder(parts, offset).get("total").toString()).isEqualTo("6.00 ± 0.50 m");
    assertThat(MonteCarlo.of(model).run(parts, offset).output().uncertainty())
        .isWithin(0.005)
        .of(0.5);
  }

  @Test
  void oneStepEstimate() {
    assertThat(HandModels.flux().oneStepUncertainties(Measured.of(52.61, 0.36, "°F"))[0])
        .isWithin(1e-8)
        .of(1.04680112);
  }

  @Test
  void oneStepEstimateCountsCorrelationAndSharedSources() {
    Measured<?> a = Measured.of(2, 0.1);
    MeasuredVector ab =
        MeasuredVector.withCorrelation(new double[][] {{1, 0.5}, {0.5, 1}}, a, Measured.of(3, 0.2));
    Model difference = HandModels.linear(1, -1);

    assertThat(difference.oneStepUncertainties(ab.get(0), ab.get(1))[0])
        .isWithin(1e-10)
        .of(0.1732050808);
    assertThat(difference.oneStepUncertainties(a, a)[0]).isEqualTo(0);
  }

  @Test
  void oneVectorStandsForSeveralScalarParameters() {
    Model model = HandModels.linear(10, 1);
    Measured<?> a = Measured.of(2, 0.03);
    Measured<?> b = Measured.of(3, 0.4);
    Expect.measured(model.firstOrder(MeasuredVector.of(a, b)).get(0), 23, 0.5);
    Expect.measured(model.firstOrder(MeasuredVector.of(b, a).named("b", "a")).get(0), 23, 0.5);
    Expect.refused(() -> model.firstOrder(MeasuredVector.of(b.named("b"), a)), "in the place of a");
    Expect.refused(() -> model.firstOrder(MeasuredVector.of(a, b, b)), "(a, b)", "got 3");
  }
}
