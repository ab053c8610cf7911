package dev.plusminus.processor.diagnostic;

import dev.plusminus.processor.ir.Position;

/**
 * Shows problems to the user, each once for each place. It applies {@code -Aplusminus.strict}, and
 * {@code @SuppressWarnings} on any enclosing declaration: an entry's key, or "plusminus" for all.
 */
public interface Reporter {
  /** Reports a problem with the caret on the given place. */
  void report(Problem problem, Position position, Object... arguments);

  /** Whether the user has silenced a problem at a place. */
  boolean isSuppressed(Problem problem, Position position);

  /**
   * How many errors were reported so far, repeats counted, so that a pass can tell if it failed.
   */
  int errorCount();
}
