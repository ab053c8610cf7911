package dev.plusminus.sample;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;
import java.util.function.IntSupplier;

/** The driver of a pressure sensor, in fixed point as firmware has it, and a filter behind it. */
final class Barometer {
  private final IntSupplier register;
  private final short offset;
  private final short gain;
  private final Average average = new Average();

  @Uncertain private int counts;

  Barometer(IntSupplier register, short offset, short gain) {
    this.register = register;
    this.offset = offset;
    this.gain = gain;
  }

  /** A new reading, in pascals. */
  @Propagate
  int pressure() {
    counts = (register.getAsInt() >> 4) & 0xFFFFF;
    return (int) (((long) (counts - offset) * gain) >> 16);
  }

  /** The mean of the last four readings, in pascals. */
  @Propagate
  int smoothed() {
    return average.next(pressure());
  }

  private static final class Average {
    private final int[] window = new int[4];
    private int sum;
    private int next;

    int next(int reading) {
      sum += reading - window[next];
      window[next] = reading;
      next = (next + 1) & 3;
      return sum >> 2;
    }
  }
}
