package dev.plusminus.processor.verify;

/**
 * The three numbers at a point where all are finite.
 *
 * @param value the function's
 * @param slope the one derived from the function's source
 * @param given what the hand-written derivative gives
 */
@SuppressWarnings("ArrayRecordComponent") // Samples are never compared.
record Sample(double[] point, double value, double slope, double given, Trace trace) {
  /** Leaves room for constants that are written to six digits. */
  static final double TOLERANCE = 1e-5;

  double difference() {
    return Math.abs(slope - given);
  }

  boolean agreesWithin(double fraction) {
    return difference() <= fraction * Math.max(Math.abs(slope), Math.abs(given));
  }

  boolean agrees() {
    return agreesWithin(TOLERANCE);
  }
}
