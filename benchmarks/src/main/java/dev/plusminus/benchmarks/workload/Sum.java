package dev.plusminus.benchmarks.workload;

import dev.plusminus.Measured;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;

/** Adds independent readings one by one. Each size gives the uncertainty over √n, which is 0.5. */
@Fork(jvmArgs = {"-Xms768m", "-Xmx768m", "-XX:+AlwaysPreTouch"})
public abstract class Sum extends Workload {
  final List<Measured<?>> readings = new ArrayList<>();

  Sum(int count) {
    super(0);
    for (double value : seeded(count, 1, 2)) {
      readings.add(Measured.of(value, 0.5, "V"));
    }
  }

  public static class HundredThousand extends Sum {
    public HundredThousand() {
      super(100_000);
    }
  }

  public static class Million extends Sum {
    public Million() {
      super(1_000_000);
    }
  }

  @Override
  public int items() {
    return readings.size();
  }

  @Benchmark
  public double sum() {
    Measured<?> sum = Measured.exact(0, "V");
    for (Measured<?> reading : readings) {
      sum = sum.add(reading);
    }
    return sum.uncertainty() / Math.sqrt(readings.size());
  }
}
