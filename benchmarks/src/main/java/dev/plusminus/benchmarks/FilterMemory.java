package dev.plusminus.benchmarks;

import dev.plusminus.Measured;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.List;

/** The live heap while a filter runs on over the same few sources. */
final class FilterMemory {
  static final String NAME = "Filter after 10,000,000 steps, live heap";

  private final List<Measured<?>> sensors =
      List.of(Measured.of(1, 0.1, "V"), Measured.of(2, 0.1, "V"), Measured.of(3, 0.1, "V"));
  private Measured<?> state = Measured.exact(0, "V");

  private FilterMemory() {}

  static Row measure() {
    FilterMemory filter = new FilterMemory();
    double early = filter.megabytesAfter(100_000);
    double late = filter.megabytesAfter(9_900_000);
    // The three weights settle in the ratio 1 : 0.9 : 0.81, and they sum to 1.
    double expected = 0.1 * Math.sqrt(1 + 0.81 + 0.6561) / 2.71;
    if (!(Math.abs(filter.state.uncertainty() - expected) < 1e-9)) {
      throw new IllegalStateException(
          "The filter ended at " + filter.state + ", not ± " + expected);
    }
    return new Row(NAME, late, "after 100,000", early, "MB", 1.1, "");
  }

  private double megabytesAfter(int steps) {
    for (int i = 0; i < steps; i++) {
      state = state.multiply(0.9).add(sensors.get(i % sensors.size()).multiply(0.1));
    }
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    return memory.getHeapMemoryUsage().getUsed() / 1e6;
  }
}
