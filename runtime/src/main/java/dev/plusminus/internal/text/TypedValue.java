package dev.plusminus.internal.text;

import org.jspecify.annotations.Nullable;

/**
 * A measurement as it was typed.
 *
 * @param uncertainty in the unit of the value
 * @param unit empty where there is none
 * @param doubt a sentence with both readings, if the text is often meant otherwise
 */
public record TypedValue(double value, double uncertainty, String unit, @Nullable String doubt) {}
