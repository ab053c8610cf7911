package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.Expect.refused;
import static dev.plusminus.HandModels.linear;
import static dev.plusminus.MonteCarloTest.assertInterval;

import dev.plusminus.MonteCarloResult.Output;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Published examples of calibration, each to the digits that its source prints. */
class LabExamplesTest {
  /** The function in a laboratory's own terms; Measured's arithmetic gives the gradient. */
  private static Model model(int count, Function<Measured<?>[], Measured<?>> f) {
    return HandModels.of(
        count,
        x -> f.apply(inputs(x)).value(),
        x -> {
          Measured<?>[] inputs = inputs(x);
          return Arrays.stream(inputs).mapToDouble(f.apply(inputs)::sensitivity).toArray();
        });
  }

  private static Measured<?>[] inputs(double[] x) {
    return Arrays.stream(x).mapToObj(v -> Measured.of(v, 1)).toArray(Measured<?>[]::new);
  }

  private static Measured<?> rectangle(double value, double halfWidth) {
    return TypeB.rectangular(value, halfWidth, "");
  }

  @Test
  void gaugeBlockOfEa402S4() {
    Measured<?> rest =
        Measured.of(50000020, 15)
            .add(TypeB.triangular(0, 30, ""))
            .add(Measured.of(-94, 12 / Math.sqrt(5)))
            .add(rectangle(0, 32))
            .subtract(rectangle(0, 6.7))
            .subtract(rectangle(0, 0.05).multiply(5e7 * 11.5e-6));
    Model length =
        HandModels.of(
            3, x -> x[0] - 5e7 * x[1] * x[2], x -> new double[] {1, -5e7 * x[2], -5e7 * x[1]});
    Object[] arguments = {
      rest, TypeB.triangular(0, 2e-6, "").named("δα"), rectangle(0, 0.5).named("θ")
    };

    Measured<?> l = length.secondOrder(arguments).get(0);

    assertThat(l.uncertainty()).isWithin(0.05).of(34.3);
    assertThat(l.statement(Coverage.factor(2)).toString())
        .isEqualTo("49999926 ± 69 (k = 2, about 95 % coverage)");
    Budget.Entry product = l.budget().entries().get(4);
    assertThat(product.name()).isEqualTo("δα × θ");
    assertThat(product.contribution()).isWithin(0.05).of(11.8);
    assertThat(l.budget().remarks()).isEmpty();
    assertThat(length.firstOrder(arguments).get(0).budget().toString())
        .contains("The sensitivity to [δα, θ] is zero");
    assertThat(Report.of(length, arguments).toText())
        .contains("Second-order terms change u from 32 to 34");
    assertThat(
            Report.of(length, arguments)
                .withSecondOrder()
                .withCoverage(Coverage.factor(2))
                .toText())
        .contains("f = 49999926 ± 69");
  }

  @Test
  void massOfJcgm101() {
    Measured<?> one = Measured.exact(1);
    Model mass =
        model(
            5,
            x ->
                x[0].add(x[1])
                    .multiply(
                        one.add(
                            x[2].subtract(Measured.exact(1.2))
                                .multiply(one.divide(x[3]).subtract(one.divide(x[4])))))
                    .subtract(Measured.exact(1e5)));
    Object[] arguments = {
      Measured.of(1e5, 0.05),
      Measured.of(1.234, 0.02),
      rectangle(1.2, 0.1),
      rectangle(8000, 1000),
      rectangle(8000, 50)
    };

    assertThat(mass.firstOrder(arguments).get(0).uncertainty()).isWithin(5e-5).of(0.0539);
    assertThat(mass.secondOrder(arguments).get(0).uncertainty()).isWithin(5e-5).of(0.0750);
  }

  /** Takes ls, d, αs, θ, δα and δθ. */
  private static Model endGauge() {
    return HandModels.of(
        6,
        x -> x[0] + x[1] - x[0] * (x[4] * x[3] + x[2] * x[5]) - 5e7,
        x ->
            new double[] {
              1 - x[4] * x[3] - x[2] * x[5],
              1,
              -x[0] * x[5],
              -x[0] * x[4],
              -x[0] * x[3],
              -x[0] * x[2]
            });
  }

  @Test
  void endGaugeOfGumH17() {
    Object[] arguments = {
      Measured.of(50000623, 25),
      Measured.of(215, 9.7),
      rectangle(11.5e-6, 2e-6),
      Measured.of(-0.1, 0.41),
      rectangle(0, 1e-6),
      rectangle(0, 0.05)
    };

    assertThat(endGauge().secondOrder(arguments).get(0).toString()).isEqualTo("838 ± 34");
  }

  @Test
  void endGaugeOfJcgm101WithInexactLimits() {
    Output l =
        MonteCarlo.of(endGauge())
            .coverage(0.99)
            .trials(2_000_000)
            .run(
                Measured.of(50000623, 25).withDegreesOfFreedom(18),
                Measured.of(215, 6)
                    .withDegreesOfFreedom(24)
                    .add(Measured.of(0, 4).withDegreesOfFreedom(5))
                    .add(Measured.of(0, 7).withDegreesOfFreedom(8)),
                rectangle(11.5e-6, 2e-6),
                Measured.of(-0.1, 0.2).add(TypeB.arcsine(0, 0.5, "")),
                TypeB.curvilinearTrapezoidal(0, 1e-6, 0.1e-6, ""),
                TypeB.curvilinearTrapezoidal(0, 0.05, 0.025, ""))
            .output();

    assertThat(l.mean()).isWithin(0.5).of(838);
    assertThat(l.uncertainty()).isWithin(0.5).of(36);
    // The published ends are themselves from trials, and are not symmetric about 838.
    assertInterval(l.shortestInterval(), 745, 932, 1.2);
  }

  @Test
  void thermalExpansionOfNistE13() {
    Model alpha =
        HandModels.of(
            4,
            x -> (x[2] - x[0]) / (x[0] * (x[3] - x[1])),
            x -> {
              double rise = x[3] - x[1];
              double a = (x[2] - x[0]) / (x[0] * rise);
              return new double[] {
                -x[2] / (x[0] * x[0] * rise), a / rise, 1 / (x[0] * rise), -a / rise
              };
            });
    Output run =
        MonteCarlo.of(alpha)
            .trials(1_000_000)
            .run(
                TypeB.studentT(1.4999, 1e-4, 3, ""),
                TypeB.studentT(288.15, 0.02, 3, ""),
                TypeB.studentT(1.5021, 2e-4, 3, ""),
                TypeB.studentT(373.10, 0.05, 3, ""))
            .output();

    assertThat(run.firstOrder().value()).isWithin(5e-10).of(1.7266e-5);
    assertThat(run.firstOrder().uncertainty()).isWithin(5e-9).of(1.76e-6);
    // The standard deviation of a t with 3 degrees of freedom settles slowly, in any program.
    assertThat(run.uncertainty()).isWithin(8e-8).of(1.74e-6);
  }

  @Test
  void stepAttenuatorOfNistE11() {
    Measured<?> loss =
        Stream.<Measured<?>>of(
                TypeB.studentT(30.0402, 0.0091, 3, ""),
                rectangle(0.003, 0.00433),
                rectangle(0, 0.0005196),
                rectangle(0, 0.0005196),
                Measured.of(0, 0.002),
                Measured.of(0, 0.002),
                TypeB.arcsine(0, 0.02828, ""),
                TypeB.arcsine(0, 0.00198, ""),
                TypeB.arcsine(0, 0.0029698, ""))
            .reduce(Measured::add)
            .orElseThrow();
    Output run = MonteCarlo.of(linear(1)).trials(1_000_000).run(loss).output();

    assertThat(run.mean()).isWithin(5e-4).of(30.043);
    assertThat(loss.uncertainty()).isWithin(1e-4).of(0.0224);
    assertThat(run.uncertainty()).isWithin(2e-4).of(0.0224);
    assertInterval(run.symmetricInterval(), 30.006, 30.081, 7e-4);
  }

  @Test
  void impedanceOfJcgm102() {
    double[][] series = {
      {5.007, 4.994, 5.005, 4.990, 4.999, 4.999},
      {19.663, 19.639, 19.640, 19.685, 19.678, 19.661},
      {1.0456, 1.0438, 1.0468, 1.0428, 1.0433, 1.04446}
    };
    double[] first =
        HandModels.impedance().firstOrder(TypeA.means(series, "V", "mA", "rad")).uncertainties();
    MonteCarloResult run =
        MonteCarlo.of(HandModels.impedance())
            .trials(1_000_000)
            .run(TypeA.multivariateMeans(series, "V", "mA", "rad"));

    assertThat(first).usingTolerance(5e-4).containsExactly(0.058, 0.241, 0.193).inOrder();
    double[] published = {0.130, 0.536, 0.429};
    for (int i = 0; i < 3; i++) {
      Output output = run.outputs().get(i);
      assertThat(output.firstOrder().degreesOfFreedom()).isEqualTo(3.0);
      // A t with 3 degrees of freedom scatters by √3 times its scale.
      assertThat(output.firstOrder().uncertainty() * Math.sqrt(3) / published[i])
          .isWithin(0.01)
          .of(1);
      assertThat(output.uncertainty() / published[i]).isWithin(0.03).of(1);
    }
    refused(() -> TypeA.multivariateMeans(new double[][] {{1, 2}, {3, 5}}), "more than 2 readings");
  }

  @Test
  void multimeterOfEa402S9() {
    Measured<?> error =
        Measured.of(0.1, 0.001, "V")
            .add(TypeB.rectangular(0, 0.05, "V"))
            .add(TypeB.rectangular(0, 0.011, "V"));

    assertThat(error.toString()).isEqualTo("0.100 ± 0.030 V");
    // Of the trapezoid that the two rectangles make, the published k covers 93.2 %.
    assertThat(error.statement(Coverage.factor(1.65).withDigits(1)).toString())
        .isEqualTo("0.10 ± 0.05 V (k = 1.65, about 93 % coverage)");
    Statement drawn = error.statement(Coverage.probability(0.95).fromMonteCarlo().withDigits(1));
    assertThat(drawn.toString())
        .isEqualTo("0.10 ± 0.05 V (k = 1.71, 95 % coverage by Monte Carlo)");
    assertThat(Report.of(error).toText()).contains("Coverage.fromMonteCarlo");
  }

  @Test
  void calliperOfEa402S10() {
    Object[] arguments = {
      rectangle(0, 0.8), rectangle(0, 3.45), rectangle(0, 25), rectangle(100, 50)
    };
    MonteCarloResult run = MonteCarlo.of(linear(1, 1, 1, 1)).trials(1_000_000).run(arguments);
    Coverage coverage = Coverage.probability(0.95).fromMonteCarlo().withDigits(1);

    for (Statement statement :
        List.of(
            Report.of(run).withCoverage(coverage).statements().get(0),
            run.output().firstOrder().statement(coverage))) {
      assertThat(statement.result().uncertainty()).isWithin(0.5).of(32);
      assertThat(statement.coverageFactor()).isWithin(0.008).of(1.83);
      assertThat(statement.statedUncertainty()).isEqualTo(60.0);
    }
    refused(
        () -> Report.of(run).withCoverage(Coverage.probability(0.99).fromMonteCarlo()),
        "coverage(0.99)");
  }

  @Test
  void ringGaugeOfEa402S13() {
    assertThat(
            Measured.of(90000.25, 0.41, "µm")
                .statement(Coverage.factor(2).withDigits(1).roundingUp())
                .toString())
        .startsWith("90000.3 ± 0.9 µm (k = 2,");
  }

  @Test
  void pooledScatterOfGumH5() {
    double[] counts = new double[10];
    Arrays.fill(counts, 4);
    PooledStandardDeviation s =
        TypeA.pooled(new double[] {60, 77, 111, 101, 67, 93, 80, 73, 88, 86}, counts, "µV");

    assertThat(s.toString()).isEqualTo("s = 85 µV, with 40 degrees of freedom");
  }
}
