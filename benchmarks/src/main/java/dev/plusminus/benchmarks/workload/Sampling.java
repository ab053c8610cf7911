package dev.plusminus.benchmarks.workload;

import dev.plusminus.Model;
import dev.plusminus.MonteCarlo;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;

/** Monte Carlo on the end gauge. Each version gives the standard deviation. */
public class Sampling extends Workload {
  private static final int TRIALS = 1_000_000;

  Model model = UncertainFormulas.lengthModel();
  Object[] inputs = EndGaugeWorkload.inputs();

  public Sampling() {
    super(0);
  }

  @Override
  public int items() {
    return TRIALS;
  }

  @Benchmark
  public double oneCore() {
    return MonteCarlo.of(model)
        .seed(1)
        .trials(TRIALS)
        .threads(1)
        .run(inputs)
        .output()
        .uncertainty();
  }

  @Benchmark
  public double twoCores() {
    return MonteCarlo.of(model)
        .seed(1)
        .trials(TRIALS)
        .threads(2)
        .run(inputs)
        .output()
        .uncertainty();
  }

  /**
   * Only the moments: it neither keeps the results nor finds the intervals, as the library does.
   */
  @Benchmark
  public double byHand() {
    SplittableRandom random = new SplittableRandom(1);
    double[] x = new double[9];
    double sum = 0;
    double squares = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      for (int i = 0; i < x.length; i++) {
        x[i] = EndGaugeWorkload.VALUES[i] + EndGaugeWorkload.SPREADS[i] * random.nextGaussian();
      }
      double excess =
          Formulas.length(x[0], x[1], x[2], x[3], x[4], x[5], x[6], x[7], x[8])
              - EndGaugeWorkload.VALUES[0];
      sum += excess;
      squares += excess * excess;
    }
    return Math.sqrt((squares - sum * sum / TRIALS) / (TRIALS - 1));
  }
}
