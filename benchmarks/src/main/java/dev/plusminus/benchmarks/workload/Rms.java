package dev.plusminus.benchmarks.workload;

import org.hipparchus.analysis.differentiation.SparseGradient;
import org.openjdk.jmh.annotations.Benchmark;

/** The gradient of many inputs through a loop. */
public abstract class Rms extends Workload {
  double[] samples;

  Rms(int count) {
    super(count);
    samples = seeded(count, -5, 5);
  }

  public static class Ten extends Rms {
    public Ten() {
      super(10);
    }
  }

  public static class Thousand extends Rms {
    public Thousand() {
      super(1000);
    }
  }

  public static class HundredThousand extends Rms {
    public HundredThousand() {
      super(100_000);
    }
  }

  @Benchmark
  public double plain() {
    return Formulas.rms(samples);
  }

  @Benchmark
  public double gradient() {
    return UncertainFormulas.rmsGradient(samples, out);
  }

  @Benchmark
  public double plainFilter() {
    return Formulas.smoothed(samples);
  }

  @Benchmark
  public double filterGradient() {
    return UncertainFormulas.smoothedGradient(samples, out);
  }

  @Benchmark
  public double gradientByHand() {
    double rms = Formulas.rms(samples);
    double scale = 1 / (rms * samples.length);
    for (int i = 0; i < samples.length; i++) {
      out[i] = samples[i] * scale;
    }
    return rms;
  }

  /** The sparse form that adds in place is linear, where the dense Gradient is quadratic. */
  @Benchmark
  public double gradientHipparchus() {
    SparseGradient sum = SparseGradient.createVariable(0, samples[0]).pow(2);
    for (int i = 1; i < samples.length; i++) {
      SparseGradient sample = SparseGradient.createVariable(i, samples[i]);
      sum.addInPlace(sample.multiply(sample));
    }
    SparseGradient rms = sum.divide(samples.length).sqrt();
    for (int i = 0; i < samples.length; i++) {
      out[i] = rms.getDerivative(i);
    }
    return rms.getValue();
  }
}
