package dev.plusminus.companion;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.Expect.close;
import static dev.plusminus.Expect.measured;
import static dev.plusminus.Expect.refused;

import dev.plusminus.Budget;
import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ArgumentsTest {
  private static final Signature POINT =
      Signature.of("move").record("p", Port.scalar("x", "m"), Port.scalar("y", "mm")).build();

  private final Measured<?> one = Measured.of(1, 0.1, "m");
  private final Measured<?> two = Measured.of(2, 0.2, "m");
  private final Measured<?> three = Measured.of(3, 0.3, "m");

  @Test
  void flattensArraysAndNamesTheirElements() {
    Signature signature =
        Signature.of("dot")
            .input(Port.scalar("k", null))
            .input(Port.array("v", "cm"))
            .output(Port.scalar("dot", "cm"))
            .build();
    Arguments arguments = signature.bind(Measured.exact(7), MeasuredVector.of(one, two));
    assertThat(arguments.size()).isEqualTo(3);
    assertThat(arguments.scalar(0)).isEqualTo(7.0);
    arguments.array(1)[0] = 0;
    assertThat(arguments.array(1)).isEqualTo(new double[] {100, 200});
    Measured<?> dot = arguments.result(0, new double[] {5, 3, 2});
    measured(dot, 0, 50);
    assertThat(dot.budget().entries().get(0).name()).isEqualTo("v[1]");

    refused(
        () -> signature.bind(one, MeasuredVector.of(one, Measured.of(1, 1, "s"))),
        "dot: v[1]",
        "cm",
        "is in s");
    refused(() -> signature.bind(one, two), "dot: v takes a MeasuredVector");
    refused(() -> signature.bind(one), "2 arguments");
  }

  @Test
  void matchesARecordByNameOrElseByPosition() {
    Arguments named = POINT.bind(MeasuredVector.of(two, one).named("y", "x"));
    assertThat(named.values()).isEqualTo(new double[] {1, 2000});
    Arguments placed = POINT.bind(MeasuredVector.of(two, one).named("east", "north"));
    assertThat(placed.values()).isEqualTo(new double[] {2, 1000});
    Arguments unnamed = POINT.bind(MeasuredVector.of(two, one));
    Budget.Entry y = unnamed.result(0, new double[] {0, 1}).budget().entries().get(0);
    assertThat(y.name()).isEqualTo("p.y");
    close(y.contribution(), 100);
  }

  @Test
  void refusesARecordThatDoesNotFit() {
    refused(() -> POINT.bind(MeasuredVector.of(one)), "move: p takes (x, y)", "1 values");
    refused(() -> POINT.bind(MeasuredVector.of(one, two, three)), "3 values");
    refused(() -> POINT.bind(MeasuredVector.of(one.named("y"), two)), "named y", "place of x");
  }

  @Test
  void oneArrayInARecordTakesWhatIsLeftAndSeveralNeedNames() {
    MeasuredVector values = MeasuredVector.of(one, two, three);
    Arguments single =
        Signature.of("f")
            .record("r", Port.array("a", "m"), Port.scalar("z", "m"))
            .build()
            .bind(values);
    assertThat(single.array(0)).isEqualTo(new double[] {1, 2});
    assertThat(single.scalar(1)).isEqualTo(3.0);

    Signature several =
        Signature.of("f").record("r", Port.array("a", "m"), Port.array("b", "m")).build();
    refused(() -> several.bind(values), "several arrays");
    assertThat(several.bind(values.named("b[1]", "a[0]", "b[0]")).array(1))
        .isEqualTo(new double[] {3, 1});
  }

  @Test
  void resultsAreNamedAfterTheirPortsAndCorrelated() {
    Signature signature =
        Signature.of("f")
            .input(Port.array("v", "m"))
            .output(Port.scalar("sum", "m"))
            .output(Port.array("none", null))
            .output(Port.array("row", "s"))
            .output(Port.array("grid", null))
            .build();
    Results results = signature.results();
    results.add(99);
    results.clear();
    results.add(3);
    results.add(new double[0]);
    results.add(new float[] {-1});
    results.add(new double[][] {{5}, {}, {6, 7}});
    double[][] jacobian = {{1, 1}, {1, -1}, {0, 0}, {0, 0}, {0, 3}};

    MeasuredVector out = signature.bind(MeasuredVector.of(one, two)).results(results, jacobian);

    assertThat(out.names())
        .containsExactly("sum", "row[0]", "grid[0][0]", "grid[2][0]", "grid[2][1]")
        .inOrder();
    measured(out.get("row[0]").to("ms"), -1000, 223.6067977);
    measured(out.get("grid[2][1]"), 7, 0.6);
    close(out.correlation()[0][1], -0.6);
  }

  @Test
  void aLargeSparseJacobianKeepsOnlyWhatMatters() {
    int size = 200;
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    Signature signature =
        Signature.of("f").input(Port.array("v", "m")).output(Port.array("d", "m")).build();
    Results results = signature.results();
    results.add(new double[size - 1]);
    double[][] jacobian = new double[size - 1][size];
    for (int i = 0; i + 1 < size; i++) {
      jacobian[i][i] = -1;
      jacobian[i][i + 1] = 1;
    }
    MeasuredVector steps =
        signature.bind(MeasuredVector.of(ones, ones, "m")).results(results, jacobian);
    assertThat(steps.get(150).budget().entries()).hasSize(2);
    close(steps.get(150).correlation(steps.get(151)), -0.5);
  }

  @Test
  void convertsAnArrayField() {
    assertThat(Calibration.values("C", Port.array("k", "cm"), MeasuredVector.of(one, two)))
        .isEqualTo(new double[] {100, 200});
    refused(() -> Calibration.values("C", Port.array("k", "s"), MeasuredVector.of(one)), "C: k[0]");
  }
}
