package dev.plusminus.companion;

import dev.plusminus.Column;
import dev.plusminus.Measured;
import dev.plusminus.Model;
import dev.plusminus.internal.Bridge;
import java.lang.invoke.MethodHandles;

/** The way in to what the public types keep from users. A constant, so that calls are inlined. */
final class Bridges {
  static final Bridge<Measured<?>, Column, Model> CORE = core();

  private Bridges() {}

  @SuppressWarnings("unchecked") // Measured installs a bridge of exactly this type.
  private static Bridge<Measured<?>, Column, Model> core() {
    try {
      MethodHandles.lookup().ensureInitialized(Measured.class);
    } catch (IllegalAccessException e) {
      throw new LinkageError("Measured is public", e);
    }
    return (Bridge<Measured<?>, Column, Model>) Bridge.installed();
  }
}
