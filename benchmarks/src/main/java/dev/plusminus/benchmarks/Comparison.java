package dev.plusminus.benchmarks;

/**
 * A row of the table: a version of ours beside a peer.
 *
 * @param target the ratio of times that ours should not exceed, or NaN if none is set
 */
record Comparison(
    String name, Version ours, String beside, Version peer, double target, Same same) {
  /** What the two must agree on before their times mean anything. */
  enum Same {
    ALL_NUMBERS(1e-9),
    RESULT(1e-9),
    /** Some six standard errors of a standard deviation from 200,000 trials. */
    SAMPLED_RESULT(0.015);

    private final double tolerance;

    Same(double tolerance) {
      this.tolerance = tolerance;
    }
  }

  /** Throws unless the two versions give the same answer. */
  void checkAnswers() {
    double[] a = ours.answer();
    double[] b = peer.answer();
    for (int i = 0; i < (same == Same.ALL_NUMBERS ? a.length : 1); i++) {
      if (!(Math.abs(a[i] - b[i]) <= same.tolerance * Math.abs(b[i]))) {
        throw new IllegalStateException(
            "Number %d is %s from %s, but %s from %s"
                .formatted(i, a[i], ours.id(), b[i], peer.id()));
      }
    }
  }
}
