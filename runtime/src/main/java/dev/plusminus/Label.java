package dev.plusminus;

import java.io.Serial;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What is said of a value besides its numbers. Most share one, which keeps a value at 32 bytes. */
final class Label implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  static final Label RESULT = new Label(null, false);
  private static final Label INPUT = new Label(null, true);

  final @Nullable String name;

  /** Whether the value is a source itself, in any unit, rather than a result. */
  final boolean isInput;

  @SuppressWarnings({"UnusedVariable", "FieldCanBeStatic"}) // Kryo reads it.
  private final KryoGuard guard = KryoGuard.INSTANCE;

  private Label(@Nullable String name, boolean isInput) {
    this.name = name;
    this.isInput = isInput;
  }

  static Label of(@Nullable String name, boolean isInput) {
    return name != null ? new Label(name, isInput) : isInput ? INPUT : RESULT;
  }
}
