package dev.plusminus.processor.diagnostic;

import java.util.Locale;

/** One entry of the catalogue. Its message gives the cause and the cure. */
public interface Problem {
  /** How serious an entry is. Under {@code -Aplusminus.strict} every warning is an error. */
  enum Severity {
    ERROR,
    WARNING,
    NOTE
  }

  /** The name of the enum constant. */
  String name();

  Severity severity();

  /** The message, with a {@code %s} for each argument. */
  String template();

  /** The key that ends the message, and that {@code @SuppressWarnings} takes. */
  default String key() {
    return "plusminus:" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The whole message. */
  default String message(Object... arguments) {
    return String.format(Locale.ROOT, template(), arguments) + " [" + key() + "]";
  }

  /**
   * Whether {@code @SuppressWarnings} can silence this. An error that would leave a wrong
   * derivative behind cannot be.
   */
  default boolean suppressible() {
    return severity() != Severity.ERROR;
  }
}
