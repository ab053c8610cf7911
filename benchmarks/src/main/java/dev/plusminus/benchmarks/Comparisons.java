package dev.plusminus.benchmarks;

import static dev.plusminus.benchmarks.Comparison.Same.ALL_NUMBERS;
import static dev.plusminus.benchmarks.Comparison.Same.RESULT;
import static dev.plusminus.benchmarks.Comparison.Same.SAMPLED_RESULT;

import dev.plusminus.benchmarks.workload.Batch;
import dev.plusminus.benchmarks.workload.EndGaugeWorkload;
import dev.plusminus.benchmarks.workload.Flux;
import dev.plusminus.benchmarks.workload.ImpedanceWorkload;
import dev.plusminus.benchmarks.workload.LargeBatch;
import dev.plusminus.benchmarks.workload.Newton;
import dev.plusminus.benchmarks.workload.Oscillator;
import dev.plusminus.benchmarks.workload.Planck;
import dev.plusminus.benchmarks.workload.Rms;
import dev.plusminus.benchmarks.workload.Sampling;
import dev.plusminus.benchmarks.workload.Sum;
import dev.plusminus.benchmarks.workload.Torque;
import dev.plusminus.benchmarks.workload.Vectors;
import dev.plusminus.benchmarks.workload.WideBatch;
import dev.plusminus.benchmarks.workload.Workload;
import java.util.ArrayList;
import java.util.List;

/** The rows that JMH measures, with their targets. */
final class Comparisons {
  private static final double NONE = Double.NaN;
  private static final String HIPPARCHUS = "Hipparchus `Gradient`";
  private static final String TUNED = "Hipparchus `UnivariateDerivative1`, multiplied out";

  private final List<Comparison> rows = new ArrayList<>();

  /** A version of ours, whose peers are added one by one. */
  private final class Ours {
    private final String name;
    private final Version version;
    private final Comparison.Same same;

    Ours(String name, Class<? extends Workload> type, String method, Comparison.Same same) {
      this.name = name;
      this.version = new Version(type, method);
      this.same = same;
    }

    Ours beside(String label, String method, double target) {
      rows.add(
          new Comparison(name, version, label, new Version(version.type(), method), target, same));
      return this;
    }

    Ours byHand() {
      return byHand(1.2);
    }

    Ours byHand(double target) {
      return beside("by hand", version.method() + "ByHand", target);
    }

    Ours hipparchus(double target) {
      return beside(HIPPARCHUS, version.method() + "Hipparchus", target);
    }
  }

  private Comparisons() {}

  static List<Comparison> all() {
    Comparisons table = new Comparisons();
    table.addScalars();
    table.addBulk();
    return List.copyOf(table.rows);
  }

  private void addScalars() {
    new Ours("Flux σT⁴, gradient", Flux.class, "gradient", ALL_NUMBERS)
        .byHand()
        .hipparchus(0.1)
        .beside(TUNED, "gradientHipparchusTuned", NONE);
    new Ours("Flux σT⁴, uncertainty", Flux.class, "uncertainty", RESULT).byHand().hipparchus(0.1);
    new Ours("GUM H.1, gradient", EndGaugeWorkload.class, "gradient", ALL_NUMBERS)
        .byHand()
        .hipparchus(0.1);
    new Ours("GUM H.1, uncertainty", EndGaugeWorkload.class, "uncertainty", RESULT)
        .byHand(1.15)
        .hipparchus(0.1);
    new Ours("Planck, gradient", Planck.class, "gradient", ALL_NUMBERS).byHand().hipparchus(NONE);
    new Ours("Planck, uncertainty", Planck.class, "uncertainty", RESULT).byHand().hipparchus(NONE);
    new Ours("Newton, gradient", Newton.class, "gradient", ALL_NUMBERS)
        .byHand(1.15)
        .hipparchus(NONE);
    new Ours("GUM H.2, Jacobian", ImpedanceWorkload.class, "jacobian", ALL_NUMBERS)
        .byHand()
        .hipparchus(NONE);
    new Ours("Vector class, gradient", Vectors.class, "gradient", ALL_NUMBERS)
        .beside("ours, in locals", "gradientInLocals", 1.5);
    new Ours("Mutable objects, gradient", Oscillator.class, "gradient", ALL_NUMBERS)
        .hipparchus(0.33);
    new Ours("Vector3D from a jar, gradient", Torque.class, "gradient", ALL_NUMBERS)
        .beside("Hipparchus `FieldVector3D<Gradient>`", "gradientHipparchus", 0.2);
    addMeasured("Flux σT⁴, Measured", Flux.class, "measured");
    addMeasured("Flux σT⁴, Measured from °C", Flux.class, "measuredConverted");
    addMeasured("GUM H.1, Measured", EndGaugeWorkload.class, "measured");
    addMeasured("Planck, Measured from µm", Planck.class, "measuredConverted");
  }

  private void addMeasured(String name, Class<? extends Workload> type, String method) {
    new Ours(name, type, method, RESULT).beside(HIPPARCHUS, "uncertaintyHipparchus", 0.5);
  }

  private void addFilter(String size, Class<? extends Workload> type, double target) {
    new Ours("Filter over " + size + ", gradient", type, "filterGradient", RESULT)
        .beside("the plain method", "plainFilter", target);
  }

  private void addWideBatch(String name, String method) {
    new Ours("Batch " + name + " inputs, per row", WideBatch.class, method, ALL_NUMBERS)
        .byHand(0.5);
  }

  private void addBulk() {
    new Ours("Array of 10, gradient", Rms.Ten.class, "gradient", RESULT)
        .beside("the plain method", "plain", 4);
    new Ours("Array of 1,000, gradient", Rms.Thousand.class, "gradient", RESULT)
        .beside("the plain method", "plain", 4);
    new Ours("Array of 1,000, gradient", Rms.Thousand.class, "gradient", ALL_NUMBERS)
        .byHand()
        .beside("Hipparchus `SparseGradient`", "gradientHipparchus", NONE);
    new Ours("Array of 100,000, gradient", Rms.HundredThousand.class, "gradient", RESULT)
        .beside("the plain method", "plain", 4);
    addFilter("10", Rms.Ten.class, 5);
    addFilter("1,000", Rms.Thousand.class, 4);
    addFilter("100,000", Rms.HundredThousand.class, 4);
    addWideBatch("pV/RT, 3", "moles");
    addWideBatch("a·b·c/d, 4", "concentration");
    addWideBatch("orifice, 5", "flow");
    addWideBatch("GUM H.1, 9", "length");
    new Ours("Batch V·I, per row", Batch.class, "power", ALL_NUMBERS)
        .beside("by hand, vectorised", "powerByHand", 1.3);
    new Ours("Batch σT⁴, per row", Batch.class, "batch", ALL_NUMBERS)
        .byHand()
        .beside(TUNED, "batchHipparchusTuned", NONE);
    new Ours("Batch σT⁴ from °C, per row", Batch.class, "converted", ALL_NUMBERS).byHand();
    new Ours("Batch Planck on all cores, per row", LargeBatch.class, "allCores", ALL_NUMBERS)
        .beside("one core", "oneCore", NONE);
    new Ours("Monte Carlo H.1, per trial", Sampling.class, "oneCore", SAMPLED_RESULT)
        .beside("by hand, moments only", "byHand", 0.6);
    new Ours("Monte Carlo H.1 on two cores, per trial", Sampling.class, "twoCores", SAMPLED_RESULT)
        .beside("one core", "oneCore", 0.56);
    rows.add(
        new Comparison(
            "Sum of 1,000,000 Measured, per term",
            new Version(Sum.Million.class, "sum"),
            "a sum of 100,000",
            new Version(Sum.HundredThousand.class, "sum"),
            1.5,
            RESULT));
  }
}
