package dev.plusminus.internal;

/** What budgets and reports say they were computed with. A test holds it to the build's version. */
public final class Software {
  public static final String NAME = "Plusminus 0.1.0";

  private Software() {}
}
