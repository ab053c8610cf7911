package dev.plusminus.unit;

import java.util.function.Supplier;

/** Runs work that uses Indriya, which finds its services through the context class loader. */
final class Indriya {
  private Indriya() {}

  static <T> T call(Supplier<T> work) {
    Thread thread = Thread.currentThread();
    ClassLoader previous = thread.getContextClassLoader();
    thread.setContextClassLoader(Indriya.class.getClassLoader());
    try {
      return work.get();
    } finally {
      thread.setContextClassLoader(previous);
    }
  }
}
