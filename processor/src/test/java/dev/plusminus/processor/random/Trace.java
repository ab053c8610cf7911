package dev.plusminus.processor.random;

import java.util.ArrayList;
import java.util.List;

/** The log that random programs write to. To the processor it is a library with no source. */
public final class Trace {
  private static final ThreadLocal<List<String>> LINES = ThreadLocal.withInitial(ArrayList::new);

  private Trace() {}

  public static void note(String line) {
    LINES.get().add(line);
  }

  /** What was noted since the last time. */
  static List<String> take() {
    List<String> lines = LINES.get();
    LINES.remove();
    return lines;
  }
}
