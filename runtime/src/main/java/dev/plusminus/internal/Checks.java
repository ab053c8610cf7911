package dev.plusminus.internal;

import java.util.List;

/** Checks of the numbers that users hand in. Each returns its argument or names the fault. */
public final class Checks {
  private static final int MAX_LISTED = 20;

  private Checks() {}

  public static double finite(double number, String what) {
    if (!Double.isFinite(number)) {
      throw new IllegalArgumentException(what + " must be finite, but is " + number);
    }
    return number;
  }

  /** Accepts a finite number of zero or more, and turns −0 into 0. */
  public static double nonNegative(double number, String what) {
    if (!(number >= 0 && number < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          what + " must be finite and not negative, but is " + number);
    }
    return Math.abs(number);
  }

  public static double positive(double number, String what) {
    if (!(number > 0 && number < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(what + " must be finite and positive, but is " + number);
    }
    return number;
  }

  public static double[] allFinite(double[] numbers, String what) {
    for (int i = 0; i < numbers.length; i++) {
      if (!Double.isFinite(numbers[i])) {
        finite(numbers[i], what + "[" + i + "]");
      }
    }
    return numbers;
  }

  /** Accepts one standard uncertainty for each of {@code count} values. */
  public static double[] uncertainties(double[] uncertainties, int count) {
    if (uncertainties.length != count) {
      throw new IllegalArgumentException(
          "There are " + uncertainties.length + " uncertainties for " + count + " values");
    }
    for (int i = 0; i < uncertainties.length; i++) {
      if (!(uncertainties[i] >= 0 && uncertainties[i] < Double.POSITIVE_INFINITY)) {
        nonNegative(uncertainties[i], "uncertainties[" + i + "]");
      }
    }
    return uncertainties;
  }

  public static double degreesOfFreedom(double count) {
    if (!(count > 0)) {
      throw new IllegalArgumentException(
          "The degrees of freedom must be positive, but are " + count);
    }
    return count;
  }

  /** Lists the first few names, for a message. */
  public static String listed(List<String> names) {
    return names.size() > MAX_LISTED
        ? names.subList(0, MAX_LISTED) + " and more"
        : names.toString();
  }

  public static double probability(double probability) {
    if (!(probability > 0 && probability < 1)) {
      throw new IllegalArgumentException(
          "The coverage probability must lie between 0 and 1 (0.95 for 95 %), but is "
              + probability);
    }
    return probability;
  }
}
