package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.HandModels.linear;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.sun.management.ThreadMXBean;
import dev.plusminus.MonteCarloResult.Interval;
import dev.plusminus.MonteCarloResult.Output;
import dev.plusminus.MonteCarloResult.Verdict;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** Intervals, verdicts, and the conduct of a run. */
class MonteCarloTest {
  private static final Model SQUARES =
      HandModels.of(2, x -> x[0] * x[0] + x[1] * x[1], x -> new double[] {2 * x[0], 2 * x[1]});
  private static final Model ROOT =
      HandModels.of(1, x -> Math.sqrt(x[0]), x -> new double[] {0.5 / Math.sqrt(x[0])});

  private static Object[] fourRectangles() {
    Object[] inputs = new Object[4];
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = TypeB.rectangular(0, Math.sqrt(3), "");
    }
    return inputs;
  }

  static void assertInterval(Interval interval, double low, double high, double tolerance) {
    assertThat(interval.low()).isWithin(tolerance).of(low);
    assertThat(interval.high()).isWithin(tolerance).of(high);
  }

  @Test
  void sumOfFourRectangularInputs() {
    Output sum = MonteCarlo.of(linear(1, 1, 1, 1)).trials(1_000_000).run(fourRectangles()).output();

    assertThat(sum.firstOrder().uncertainty()).isWithin(1e-12).of(2);
    assertThat(sum.mean()).isWithin(0.008).of(0);
    assertThat(sum.uncertainty()).isWithin(0.005).of(2);
    assertInterval(sum.symmetricInterval(), -3.88, 3.88, 0.02);
    assertInterval(sum.firstOrderInterval(), -3.92, 3.92, 0.001);
    assertThat(sum.tolerance()).isWithin(1e-15).of(0.05);
  }

  @Test
  void aCloseCallTakesMoreTrials() {
    // The ends differ by 0.04, against a tolerance of 0.05.
    MonteCarloResult close = MonteCarlo.of(linear(1, 1, 1, 1)).run(fourRectangles());
    MonteCarloResult clear = MonteCarlo.of(HandModels.flux()).run(Measured.of(11.45, 0.2, "°C"));
    MonteCarloResult few = MonteCarlo.of(linear(1, 1, 1, 1)).trials(2000).run(fourRectangles());

    assertThat(close.verdict()).isEqualTo(Verdict.VALID);
    assertThat(clear.verdict()).isEqualTo(Verdict.VALID);
    assertThat(close.trials()).isGreaterThan(2 * clear.trials());
    assertThat(clear.isStable()).isTrue();
    assertThat(clear.notes()).isEmpty();
    assertThat(clear.output().mean()).isWithin(0.02).of(372.007);
    assertThat(few.verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(few.isStable()).isFalse();
    assertThat(few.trials()).isEqualTo(2000);
  }

  @Test
  void sumOfSquaresAtZeroIsNotValid() {
    MonteCarloResult run = MonteCarlo.of(SQUARES).run(Measured.of(0, 0.005), Measured.of(0, 0.005));

    assertThat(run.output().firstOrder().toString()).isEqualTo("0 ± 0");
    assertThat(run.verdict()).isEqualTo(Verdict.NOT_VALID);
    assertThat(run.output().mean()).isWithin(5e-7).of(5.0e-5);
    assertThat(run.output().uncertainty()).isWithin(5e-7).of(5.0e-5);
    assertThat(run.output().shortestInterval().low()).isWithin(1e-8).of(0);
    assertThat(run.output().shortestInterval().high()).isWithin(1.5e-6).of(1.50e-4);
    // An exponential distribution: −mean·ln(0.975) and −mean·ln(0.025).
    assertInterval(run.output().symmetricInterval(), 1.266e-6, 1.844e-4, 1.5e-6);
    assertThat(run.toString()).contains("First order is not valid for f");
  }

  @Test
  void intervalsAreThoseOfAllTrialsSorted() {
    List<Double> seen = new ArrayList<>();
    Model exp =
        HandModels.of(1, x -> seen.add(Math.exp(x[0])) ? Math.exp(x[0]) : 0, x -> new double[] {1});

    Output output = MonteCarlo.of(exp).coverage(0.9).trials(30_000).run(Measured.of(0, 1)).output();

    List<Double> y = new ArrayList<>(seen.subList(1, seen.size())); // The first is first order's.
    Collections.sort(y);
    assertThat(y).hasSize(30_000);
    assertThat(output.symmetricInterval()).isEqualTo(new Interval(y.get(1499), y.get(28_499)));
    int best = 0;
    for (int r = 0; r < 3000; r++) {
      best = y.get(r + 27_000) - y.get(r) < y.get(best + 27_000) - y.get(best) ? r : best;
    }
    assertThat(output.shortestInterval())
        .isEqualTo(new Interval(y.get(best), y.get(best + 27_000)));
    assertThat(output.mean()).isWithin(1e-10).of(y.stream().mapToDouble(v -> v).sum() / 30_000);
  }

  @Test
  void anAdaptiveRunWaitsForTheShortestInterval() {
    for (int seed = 1; seed <= 4; seed++) {
      MonteCarloResult run =
          MonteCarlo.of(SQUARES).seed(seed).run(Measured.of(50, 5), Measured.of(0, 5));

      assertThat(run.isStable()).isTrue();
      assertInterval(run.output().shortestInterval(), 1593.6, 3548.6, 5); // a non-central χ²
    }
    MonteCarloResult early =
        MonteCarlo.of(SQUARES).trials(800_000).run(Measured.of(50, 5), Measured.of(0, 5));
    assertThat(early.isStable()).isFalse();
    assertThat(early.toString()).contains("shortest interval have not settled");
  }

  @Test
  void whereAllIntervalsAreAsShortTheSymmetricOneStands() {
    MonteCarloResult run = MonteCarlo.of(linear(1)).run(TypeB.rectangular(0, 1, ""));

    assertThat(run.isStable()).isTrue();
    assertThat(run.output().shortestInterval()).isEqualTo(run.output().symmetricInterval());
  }

  @Test
  void anExactModelIsValid() {
    MonteCarloResult run = MonteCarlo.of(linear(1)).run(TypeA.mean(new double[] {9.85, 10, 10.15}));
    assertThat(run.verdict()).isEqualTo(Verdict.VALID);
    assertThat(run.isStable()).isTrue();
    assertThat(run.trials()).isLessThan(5_000_000);

    Measured<?> x = Measured.of(10, 0.09).withDegreesOfFreedom(3);
    for (int seed = 1; seed <= 50; seed++) {
      assertThat(MonteCarlo.of(linear(1)).trials(20_000).seed(seed).run(x).verdict())
          .isEqualTo(Verdict.VALID);
    }
    // Two t's do not add up to the t of Welch and Satterthwaite, however linear their sum.
    Measured<?> y = Measured.of(10, 0.09).withDegreesOfFreedom(3);
    assertThat(MonteCarlo.of(linear(1, 1)).trials(100_000).run(x, y).verdict())
        .isEqualTo(Verdict.NOT_VALID);
  }

  @Test
  void theSeedAloneDecidesTheResult() {
    List<List<Object>> findings = new ArrayList<>();
    for (int[] seedAndThreads : new int[][] {{7, 1}, {7, 2}, {7, 5}, {8, 1}}) {
      MonteCarloResult run =
          MonteCarlo.of(HandModels.impedance())
              .significantDigits(1)
              .seed(seedAndThreads[0])
              .threads(seedAndThreads[1])
              .run(HandModels.impedanceReadings());
      Output r = run.output("R");
      findings.add(
          List.of(
              run.trials(),
              r.mean(),
              r.uncertainty(),
              r.symmetricInterval(),
              r.shortestInterval(),
              run.correlation()[0][1]));
    }
    assertThat(findings.get(1)).isEqualTo(findings.get(0));
    assertThat(findings.get(2)).isEqualTo(findings.get(0));
    assertThat(findings.get(3)).isNotEqualTo(findings.get(0));
  }

  @Test
  void usesNoThreadUnlessAskedAndLeavesNone() {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Model model =
        HandModels.of(
            1,
            x -> {
              threads.add(Thread.currentThread());
              return x[0];
            },
            x -> new double[] {1});

    MonteCarlo.of(model).run(Measured.of(0, 1));
    assertThat(threads).containsExactly(Thread.currentThread());

    // The caller waits in its listener until another thread has taken part.
    MonteCarlo.of(model)
        .threads(3)
        .onProgress(
            done -> {
              while (threads.size() < 2) {
                Thread.yield();
              }
            })
        .run(Measured.of(0, 1));
    assertThat(threads.stream().filter(Thread::isAlive).toList())
        .containsExactly(Thread.currentThread());
  }

  @Test
  void reportsProgressAndCanBeCancelled() {
    List<Long> progress = new ArrayList<>();
    MonteCarlo.of(linear(1)).trials(123_457).onProgress(progress::add).run(Measured.of(0, 1));
    assertThat(progress).isInStrictOrder();
    assertThat(progress.get(progress.size() - 1)).isEqualTo(123_457);

    AtomicLong calls = new AtomicLong();
    Model counted = HandModels.of(1, x -> calls.incrementAndGet(), x -> new double[] {1});
    MonteCarlo cancelled = MonteCarlo.of(counted).cancelWhen(() -> calls.get() > 1000);
    assertThrows(CancellationException.class, () -> cancelled.run(Measured.of(0, 1)));
    assertThat(calls.get()).isAtMost(1251);

    MonteCarlo interrupted =
        MonteCarlo.of(linear(1)).threads(2).onProgress(done -> Thread.currentThread().interrupt());
    assertThrows(
        CancellationException.class, () -> interrupted.trials(100_000_000).run(Measured.of(0, 1)));
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void failedTrialsAreCounted() {
    Model checked =
        HandModels.of(
            1,
            x -> {
              if (x[0] < 0) {
                throw new ArithmeticException("negative pressure");
              }
              return Math.sqrt(x[0]);
            },
            x -> new double[] {0.5});

    MonteCarloResult nan = MonteCarlo.of(ROOT).trials(100_000).run(Measured.of(1, 1));
    MonteCarloResult thrown = MonteCarlo.of(checked).trials(100_000).run(Measured.of(1, 1));

    assertThat((double) nan.failedTrials()).isWithin(500).of(15_866); // Φ(−1)
    assertThat(thrown.failedTrials()).isEqualTo(nan.failedTrials());
    assertThat(nan.firstFailure().orElseThrow()).startsWith("gave NaN for f, with the inputs [-");
    assertThat(thrown.toString()).contains("negative pressure");
    assertThat(nan.toString()).contains(nan.failedTrials() + " of 100000 trials failed");
    assertThat(nan.verdict()).isEqualTo(Verdict.NOT_VALID);
  }

  @Test
  void everyTrialMayFail() {
    MonteCarloResult run = MonteCarlo.of(ROOT).run(Measured.of(-10, 0.1));

    assertThat(run.failedTrials()).isEqualTo(run.trials());
    assertThat(run.verdict()).isEqualTo(Verdict.NOT_VALID);
    assertThat(run.output().mean()).isNaN();
    assertThat(run.output().uncertainty()).isNaN();
    assertThat(run.output().shortestInterval().low()).isNaN();
    assertThat(Report.of(run).toHtml()).contains("trials failed");
  }

  @Test
  void anInfiniteFirstOrderUncertaintyIsNotValid() {
    Model cubeRoot =
        HandModels.of(1, x -> Math.cbrt(x[0]), x -> new double[] {Double.POSITIVE_INFINITY});

    MonteCarloResult run = MonteCarlo.of(cubeRoot).run(Measured.of(0, 1));

    assertThat(run.output().toString())
        .isEqualTo("First order is not valid for f: it gives 0 ± ∞.");
    assertInterval(run.output().symmetricInterval(), -1.2515, 1.2515, 0.01); // ∛1.96
  }

  @Test
  void aStepThatFewTrialsReachIsNotValid() {
    Model floor = HandModels.of(1, x -> Math.floor(x[0]), x -> new double[] {0});

    Output output = MonteCarlo.of(floor).run(Measured.of(1.5, 0.2)).output();

    assertThat(output.symmetricInterval()).isEqualTo(new Interval(1, 1));
    assertThat(output.uncertainty()).isWithin(0.005).of(0.1114); // √(2·Φ(−2.5))
    assertThat(output.verdict()).isEqualTo(Verdict.NOT_VALID);
  }

  @Test
  void aTrialAllocatesNothing() {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    MonteCarlo monteCarlo = MonteCarlo.of(HandModels.impedance());
    Object[] readings = HandModels.impedanceReadings();
    monteCarlo.trials(1000).run(readings);

    long before = thread.getCurrentThreadAllocatedBytes();
    monteCarlo.trials(400_000).run(readings);

    // The tails of three results take about 6 bytes a trial; the smallest object takes 16.
    assertThat((thread.getCurrentThreadAllocatedBytes() - before) / 400_000).isLessThan(16);
  }

  @Test
  void worksAtAnyScale() {
    for (double[] input : new double[][] {{0, 3e-200}, {0, 3e200}, {1e9, 3e-3}}) {
      Output output = MonteCarlo.of(linear(1)).run(Measured.of(input[0], input[1])).output();
      assertThat(output.uncertainty() / input[1]).isWithin(0.01).of(1);
      assertThat(output.verdict()).isEqualTo(Verdict.VALID);
    }
  }

  @Test
  void refusesWhatCannotBeRun() {
    Measured<?> x = Measured.of(0, 1);
    assertRefused("from 1000 to 200000000", () -> MonteCarlo.of(ROOT).trials(999).run(x));
    assertRefused("from 1000 to", () -> MonteCarlo.of(ROOT).trials(Long.MAX_VALUE).run(x));
    assertRefused("0.95 for 95 %", () -> MonteCarlo.of(ROOT).coverage(95));
    assertRefused("[a, b], but got 1", () -> MonteCarlo.of(SQUARES).run(x));
    assertRefused("not a Double", () -> MonteCarlo.of(ROOT).run(1.0));
    assertRefused("T", () -> MonteCarlo.of(HandModels.flux()).run(Measured.of(1, 0.1, "m")));
    assertRefused("Infinity", () -> MonteCarlo.of(ROOT).run(ROOT.firstOrder(x).get(0)));
  }

  private static void assertRefused(String cause, Runnable action) {
    assertThat(assertThrows(IllegalArgumentException.class, action::run))
        .hasMessageThat()
        .contains(cause);
  }

  @Test
  void measuresAJumpTooRareForTheFirstBlock() {
    // Φ(−4.3) = 8.54e-6, so about 34 of the trials jump.
    Model step = HandModels.of(1, x -> x[0] > 4.3 ? 1 : 0, x -> new double[] {0});
    Output output = MonteCarlo.of(step).trials(4_000_000).run(Measured.of(0, 1)).output();
    assertThat(output.mean()).isWithin(5e-6).of(8.54e-6);
    assertThat(output.uncertainty()).isWithin(1e-3).of(Math.sqrt(8.54e-6));
    assertThat(output.verdict()).isEqualTo(Verdict.NOT_VALID);
  }

  @Test
  void saysWhenADoubleIsTooCoarseForTheDraws() {
    MonteCarlo run = MonteCarlo.of(linear(1)).trials(1000);
    assertThat(run.run(Measured.of(429228004229873.0, 1e-3)).toString()).contains("are rounded");
    assertThat(run.run(Measured.of(429228004229873.0, 10)).toString()).doesNotContain("rounded");
  }
}
