package dev.plusminus.unit;

/**
 * How to combine two numbers: convert each, and the result is in a known unit.
 *
 * @param unit the unit of the result
 * @param left the conversion of the left operand
 * @param right the conversion of the right operand
 */
public record Alignment(UnitOfMeasure unit, Conversion left, Conversion right) {}
