package dev.plusminus.internal.text;

/**
 * A measurement as it was written, its units not yet looked up.
 *
 * @param unit empty where there is none
 * @param uncertaintyUnit differs from {@code unit} in {@code 10 V ± 5 mV}
 */
public record TypedValue(double value, double uncertainty, String unit, String uncertaintyUnit) {}
