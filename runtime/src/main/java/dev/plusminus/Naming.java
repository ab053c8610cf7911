package dev.plusminus;

import java.io.Serial;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What is said of a value besides its numbers. Most share one, which keeps a value at 32 bytes. */
final class Naming implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  static final Naming RESULT = new Naming(null, false);
  private static final Naming INPUT = new Naming(null, true);

  final @Nullable String name;

  /** Whether the value is a source itself, in any unit, rather than a result. */
  final boolean isInput;

  @SuppressWarnings({"UnusedVariable", "FieldCanBeStatic"}) // Kryo reads it.
  private final KryoGuard guard = KryoGuard.INSTANCE;

  private Naming(@Nullable String name, boolean isInput) {
    this.name = name;
    this.isInput = isInput;
  }

  static Naming of(@Nullable String name, boolean isInput) {
    return name != null ? new Naming(name, isInput) : isInput ? INPUT : RESULT;
  }
}
