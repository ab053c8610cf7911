package dev.plusminus.unit;

import java.util.Optional;

/** The exponent of a unit: a fraction in lowest terms. */
public final class Rational {
  /** Zero. */
  public static final Rational ZERO = new Rational(0, 1);

  /** One. */
  public static final Rational ONE = new Rational(1, 1);

  static final int MAX_DENOMINATOR = 10_000;

  private final int numerator;
  private final int denominator;

  private Rational(int numerator, int denominator) {
    this.numerator = numerator;
    this.denominator = denominator;
  }

  /** Returns the whole number. */
  public static Rational of(int whole) {
    return of(whole, 1);
  }

  /** Returns the fraction, reduced. */
  public static Rational of(long numerator, long denominator) {
    if (denominator == 0) {
      throw new UnitException("an exponent cannot have the denominator 0");
    }
    long divisor = gcd(Math.abs(numerator), Math.abs(denominator)) * Long.signum(denominator);
    long top = numerator / divisor;
    long bottom = denominator / divisor;
    if (Math.abs(top) > Integer.MAX_VALUE || bottom > MAX_DENOMINATOR) {
      throw new UnitException(
          "the exponent "
              + top
              + "/"
              + bottom
              + " is out of range: denominators go up to "
              + MAX_DENOMINATOR);
    }
    return new Rational((int) top, (int) bottom);
  }

  /** Returns the simplest fraction that equals the number to about seven digits, if any does. */
  public static Optional<Rational> near(double number) {
    for (int denominator = 1; denominator <= 1000 && Math.abs(number) < 1e6; denominator++) {
      double scaled = number * denominator;
      if (Math.abs(scaled - Math.rint(scaled)) <= 1e-7 * Math.abs(scaled)) {
        return Optional.of(of(Math.round(scaled), denominator));
      }
    }
    return Optional.empty();
  }

  private static long gcd(long a, long b) {
    return b == 0 ? a : gcd(b, a % b);
  }

  Rational plus(Rational other) {
    if (other.isZero()) {
      return this;
    }
    return of(
        (long) numerator * other.denominator + (long) other.numerator * denominator,
        (long) denominator * other.denominator);
  }

  Rational times(Rational other) {
    if (isZero()) {
      return this;
    }
    return of((long) numerator * other.numerator, (long) denominator * other.denominator);
  }

  Rational over(Rational other) {
    return of((long) numerator * other.denominator, (long) denominator * other.numerator);
  }

  Rational negate() {
    return new Rational(-numerator, denominator);
  }

  Rational minus(Rational other) {
    return plus(other.negate());
  }

  boolean isZero() {
    return numerator == 0;
  }

  boolean isWhole() {
    return denominator == 1;
  }

  int numerator() {
    return numerator;
  }

  int denominator() {
    return denominator;
  }

  /** Returns the nearest double. */
  public double doubleValue() {
    return (double) numerator / denominator;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Rational that
        && numerator == that.numerator
        && denominator == that.denominator;
  }

  @Override
  public int hashCode() {
    return 31 * numerator + denominator;
  }

  @Override
  public String toString() {
    return isWhole() ? Integer.toString(numerator) : numerator + "/" + denominator;
  }
}
