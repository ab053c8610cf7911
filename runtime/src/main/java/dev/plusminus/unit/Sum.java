package dev.plusminus.unit;

/**
 * How to add or subtract two numbers: convert each, then combine them.
 *
 * @param unit the unit of the result
 * @param left the conversion of the left operand
 * @param right the conversion of the right operand
 */
public record Sum(UnitOfMeasure unit, Conversion left, Conversion right) {}
