package dev.plusminus.internal;

import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;

/** Hands out identities: a random origin for this JVM, and serials from a random start. */
public final class Identities {
  private static final UUID SEED = UUID.randomUUID();

  static final long ORIGIN = SEED.getMostSignificantBits();

  // Two bits of headroom keep serials positive, and so in order of creation.
  private static final AtomicLong NEXT = new AtomicLong(SEED.getLeastSignificantBits() << 2 >>> 2);

  private Identities() {}

  /** Returns a new identity for something that is not a source, such as an estimate of spread. */
  public static UUID create() {
    return new UUID(ORIGIN, reserve(1));
  }

  /** Returns the first of {@code count} consecutive serials. */
  static long reserve(int count) {
    return NEXT.getAndAdd(count);
  }
}
