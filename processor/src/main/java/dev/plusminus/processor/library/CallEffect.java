package dev.plusminus.processor.library;

/**
 * What a known method does with its operands: its receiver, if it has one, and then its arguments.
 * Unless it says otherwise, its result is new and may depend on all of them.
 */
public enum CallEffect {
  /** Changes nothing and keeps nothing. */
  READ,
  /** Only compares its other operands with what the first holds, and may return a part of that. */
  LOOKUP,
  /**
   * Returns an operand, a part of one or a view of them, and hands their parts to its functions.
   */
  SHARE,
  /** Returns its first operand. */
  IDENTITY,
  /** Returns a new array or collection with the elements of its first operand. */
  COPY,
  /** Returns a new array of doubles. */
  NEW_ARRAY,
  /** Returns a new array, with nothing in it yet. */
  EMPTY_ARRAY,
  /** Puts its last operand in elements of its first. */
  FILL,
  /** Puts the results of a function in the elements of its first operand. */
  SET_ALL,
  /** Puts elements of its first operand in its third. */
  ARRAY_COPY,
  /** Keeps its other operands in the first, a collection. */
  STORE,
  /** Writes the text of its other operands to the first, and returns that. */
  APPEND,
  /** Moves its first operand on, and returns a part of it. */
  ADVANCE,
  /** Sends its operands where the program does not read them back. On a field: leads there. */
  LOG,
  /** Changes nothing, but takes time or gives another result each time. */
  VARY,
  /** Takes the estimate out of a measured value, and leaves its uncertainty behind. */
  ESTIMATE,
  /** May keep, change and call all that its operands reach, but nothing else. */
  OPERANDS,
  /** Like {@link #OPERANDS}, for a class whose objects never change. */
  IMMUTABLE,
  /** Like {@link #OPERANDS}, for a class whose static functions of primitives are pure. */
  FUNCTION,
  /** Like {@link #OPERANDS}, and reads and writes the state of its own class. */
  CLASS_STATE,
  /** Like {@link #OPERANDS}, and reads and writes files and other state outside the program. */
  OUTSIDE,
  /** Like {@link #OPERANDS}, and may be any code at all. */
  UNKNOWN,
  /** Like {@link #UNKNOWN}, and may write any field. */
  REFLECT
}
