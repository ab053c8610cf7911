package dev.plusminus.unit;

import java.util.Arrays;

/** The exponents of the base quantities, and of the marks that tell rad/s from Hz. */
final class Dimension {
  /** What has an exponent. Those from {@link #ANGLE} on never stand in the way of a conversion. */
  enum Base {
    MASS,
    LENGTH,
    TIME,
    CURRENT,
    TEMPERATURE,
    AMOUNT,
    LUMINOSITY,
    /** Decibels count as a dimension, so that they never turn into a linear unit. */
    LEVEL,
    ANGLE,
    /** Whole periods, as in Hz and rpm: each is 2π where it meets an angle. */
    CYCLE,
    /** Those cycles that are revolutions. */
    TURN
  }

  private static final int COUNT = Base.values().length;
  private static final int PHYSICAL = index(Base.ANGLE);

  static final Dimension NONE = new Dimension(zeros());

  private final Rational[] exponents;

  private Dimension(Rational[] exponents) {
    this.exponents = exponents;
  }

  static Dimension of(Base base) {
    Rational[] exponents = zeros();
    exponents[index(base)] = Rational.ONE;
    return new Dimension(exponents);
  }

  private static Rational[] zeros() {
    Rational[] zeros = new Rational[COUNT];
    Arrays.fill(zeros, Rational.ZERO);
    return zeros;
  }

  @SuppressWarnings("EnumOrdinal") // The index never leaves this class.
  private static int index(Base base) {
    return base.ordinal();
  }

  Rational exponent(Base base) {
    return exponents[index(base)];
  }

  /** Returns this times a power of the other. */
  Dimension times(Dimension other, Rational power) {
    Rational[] sum = new Rational[COUNT];
    for (int i = 0; i < COUNT; i++) {
      sum[i] = exponents[i].plus(other.exponents[i].times(power));
    }
    return new Dimension(sum);
  }

  /** Returns whether the two are the same, angles and cycles aside. */
  boolean matches(Dimension other) {
    return Arrays.equals(exponents, 0, PHYSICAL, other.exponents, 0, PHYSICAL);
  }

  /** Returns whether no base quantity but the given one appears. */
  boolean isPowerOf(Base base) {
    for (int i = 0; i < PHYSICAL; i++) {
      if (i != index(base) && !exponents[i].isZero()) {
        return false;
      }
    }
    return true;
  }

  boolean is(Base base) {
    return isPowerOf(base) && exponent(base).equals(Rational.ONE);
  }

  boolean has(Base base) {
    return !exponent(base).isZero();
  }

  double[] physicalExponents() {
    double[] physical = new double[PHYSICAL];
    for (int i = 0; i < PHYSICAL; i++) {
      physical[i] = exponents[i].doubleValue();
    }
    return physical;
  }
}
