package dev.plusminus.processor.library;

/** What a known method does with the units of the numbers in its first operand. */
public enum UnitRole {
  /** Nothing is known of the unit of its result. */
  NONE,
  /** Its result is no number, and the units stay as they are. */
  NO_NUMBER,
  /** Gives the same number. */
  SAME_NUMBER,
  /** Gives a pure number. */
  COUNT,
  /** Gives an array, collection, stream or optional of some of the elements. */
  SAME_ELEMENTS,
  /** Gives what its function makes of each element. */
  MAPPED_ELEMENTS,
  /** The same, for a stream of another type. This and the next three are only inferred. */
  CONVERTED_ELEMENTS,
  /** Hands each element to its function, or else gives them all. */
  VISITED_ELEMENTS,
  /** Combines the elements by its function. */
  REDUCED,
  /** Gives what its collector's role says. */
  COLLECTED,
  /** Puts the elements among those of its third operand. */
  COPIED_ELEMENTS,
  ONE_ELEMENT,
  /** Puts its last operand among the elements. */
  NEW_ELEMENT,
  /** Gives the sum of the elements. */
  TOTAL,
  /** Its first whole number is a time in the row's unit. */
  TAKES_TIME,
  /** Gives a time in the row's unit, or else in that of the constant among its operands. */
  GIVES_TIME
}
