package dev.plusminus.internal;

/** The identity of one estimate of spread, whose degrees of freedom several sources share. */
public record Ensemble(long origin, long serial) {
  public static Ensemble create() {
    return new Ensemble(Identities.ORIGIN, Identities.reserve(1));
  }
}
