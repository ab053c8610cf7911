package dev.plusminus.internal;

import java.util.Locale;

/** The shape of a source's probability distribution. */
public enum Distribution {
  /** Gaussian, or a scaled and shifted t where the degrees of freedom are finite. */
  NORMAL(1),
  RECTANGULAR(Math.sqrt(3)),
  TRIANGULAR(Math.sqrt(6)),
  ARCSINE(Math.sqrt(2));

  private final double divisor;

  Distribution(double divisor) {
    this.divisor = divisor;
  }

  /** The name that budgets show and archives hold. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The half-width over the standard uncertainty; 1 for the normal, which has no bounds. */
  public double divisor() {
    return divisor;
  }
}
