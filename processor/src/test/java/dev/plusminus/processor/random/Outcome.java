package dev.plusminus.processor.random;

import java.util.List;
import java.util.function.Supplier;

/**
 * What one call gave. A form leaves empty what it does not report.
 *
 * @param slopes by result and input; a row may stop short of the fields
 * @param arraysAfter the numbers in the array and record arguments once the call has returned
 * @param thrown the exception as text, or "" for none
 */
record Outcome(
    double[] values,
    double[][] slopes,
    double[] uncertainties,
    double[] arraysAfter,
    String thrown,
    List<String> log) {
  static final double[] NONE = {};

  static Outcome of(double... values) {
    return new Outcome(values, new double[0][], NONE, NONE, "", List.of());
  }

  /** Makes a call, and adds what it logged or threw. */
  static Outcome observe(Supplier<Outcome> call) {
    Trace.take();
    try {
      return call.get().withLog(Trace.take());
    } catch (RuntimeException e) {
      return new Outcome(NONE, new double[0][], NONE, NONE, e.toString(), Trace.take());
    }
  }

  Outcome withLog(List<String> lines) {
    return new Outcome(values, slopes, uncertainties, arraysAfter, thrown, lines);
  }

  Outcome withSlopes(double[]... rows) {
    return new Outcome(values, rows, uncertainties, arraysAfter, thrown, log);
  }

  Outcome withUncertainties(double... each) {
    return new Outcome(values, slopes, each, arraysAfter, thrown, log);
  }

  Outcome withArraysAfter(double[] numbers) {
    return new Outcome(values, slopes, uncertainties, numbers, thrown, log);
  }
}
