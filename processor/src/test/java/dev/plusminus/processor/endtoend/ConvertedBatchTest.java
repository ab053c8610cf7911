package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;

import dev.plusminus.Column;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Columns are converted in each of the batch form's loops: the fast, the mending and the general.
 */
class ConvertedBatchTest {
  private static final Handle LAB =
      Javac.clean(
              """
              class Lab {
                @Propagate @In("K") static double straight(@Uncertain @In("K") double t, @Uncertain @In("ΔK") double rise) {
                  return t + rise;
                }
                @Propagate @In("K") static double branching(@Uncertain @In("K") double t, @Uncertain @In("ΔK") double rise) {
                  if (t < 0) throw new IllegalArgumentException();
                  return t + rise;
                }
              }
              """)
          .type("UncertainLab");

  @ParameterizedTest
  @CsvSource({
    "straight, 1",
    "straight, 1e-200",
    "straight, 1e200",
    "branching, 1",
    "branching, 1e-200"
  })
  void valuesConvertWithTheOffsetAndUncertaintiesWithout(String method, double size) {
    Column t = Column.of(new double[] {32, 212}, new double[] {5.4, 5.4 * size}, "°F");
    Column rise = Column.of(new double[] {500, 1000}, new double[] {4000, 4000 * size}, "mK");
    double[] values = new double[2];
    double[] uncertainties = new double[2];
    LAB.call(method + "Batch", t, rise, values, uncertainties);
    assertThat(values).usingTolerance(1e-10).containsExactly(273.65, 374.15).inOrder();
    assertThat(uncertainties[0]).isWithin(1e-12).of(5);
    assertThat(uncertainties[1] / size).isWithin(1e-12).of(5);
  }
}
