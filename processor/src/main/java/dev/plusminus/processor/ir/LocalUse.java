package dev.plusminus.processor.ir;

import org.jspecify.annotations.Nullable;

/**
 * What a piece of foreign code does with a local or anonymous class. Its operands are the values
 * among its pieces: the receiver, unless that is implied, and then the arguments.
 */
public sealed interface LocalUse {
  /** Names the instance of the class with this {@link Piece.Declares#id}. */
  record Self(String id) implements LocalUse {}

  /**
   * Reads a field or calls a method.
   *
   * @param self the class on whose instance it does so, where no receiver is written
   */
  record Access(Member member, boolean isCall, @Nullable String self, boolean nonVirtual)
      implements LocalUse {}

  /** Assigns its first operand, or with an operator updates it. */
  record Store(@Nullable Operator operator, boolean postfix) implements LocalUse {}

  /** Makes an object of a named class. */
  record Creation(Member constructor) implements LocalUse {}
}
