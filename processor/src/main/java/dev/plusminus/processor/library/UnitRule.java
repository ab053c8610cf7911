package dev.plusminus.processor.library;

/** How a library function treats the units of its arguments. */
public enum UnitRule {
  /** A pure number gives a pure number: exp, log, sinh. */
  PURE,
  /** An angle in radians gives a pure number: sin. */
  OF_ANGLE,
  /** A pure number gives an angle in radians: asin. */
  TO_ANGLE,
  /** Two values in one unit give an angle in radians: atan2. */
  RATIO_TO_ANGLE,
  /** Degrees give radians. */
  TO_RADIANS,
  /** Radians give degrees. */
  TO_DEGREES,
  /** All arguments and the result are in one unit: max, hypot, IEEEremainder. */
  ALIKE,
  /**
   * The result is in the unit of the first argument, whatever the others': abs, floor, copySign.
   */
  FIRST,
  /** The arguments are in one unit, and the result is a pure number: compare. */
  COMPARISON,
  /** Any unit gives a pure number or a boolean: signum, isNaN. */
  ANY_TO_PURE,
  /** The sum of the arguments. */
  SUM,
  /** The difference of the arguments. */
  DIFFERENCE,
  /** The product of the arguments. */
  PRODUCT,
  /** The quotient of the arguments. */
  QUOTIENT,
  /** The product of the first two arguments, plus the third. */
  PRODUCT_SUM,
  SQUARE_ROOT,
  CUBE_ROOT,
  /** The first argument to the power of the second. */
  POWER,
  /** The first argument times two to the power of the second. */
  BINARY_SCALE
}
