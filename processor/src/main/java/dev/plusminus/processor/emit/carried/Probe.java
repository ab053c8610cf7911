package dev.plusminus.processor.emit.carried;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The numbers that go into a method and come out of it, so that it can be tried at other values.
 */
final class Probe {
  /** Calls the method on the {@link #next} numbers, and hands its results to {@link #output}. */
  interface Evaluation {
    void at(Probe probe) throws Exception;
  }

  private double[] inputs = new double[4];
  private double[] grains = new double[4];
  private double[] moved = inputs;
  private double[] outputs = new double[4];
  private double[] firstWatch = {};
  private int size;
  private int read;
  private int written;

  /** Adds an input, which can only be moved in multiples of its grain. */
  void input(double value, double grain) {
    if (size == inputs.length) {
      inputs = Arrays.copyOf(inputs, 2 * size);
      grains = Arrays.copyOf(grains, 2 * size);
    }
    inputs[size] = value;
    grains[size++] = grain;
  }

  int size() {
    return size;
  }

  double[] point() {
    return Arrays.copyOf(inputs, size);
  }

  double grain(int input) {
    return grains[input];
  }

  /** An array for the notes of a watched method. After the first, it limits the rounds of loops. */
  double[] watch(int header, int rounds, int spare) {
    double[] watch = new double[header + size];
    if (firstWatch.length == 0) {
      firstWatch = watch;
    } else {
      watch[rounds] = spare - 100 * firstWatch[rounds];
    }
    return watch;
  }

  double next() {
    return moved[read++];
  }

  void output(@Nullable Number value) {
    if (written == outputs.length) {
      outputs = Arrays.copyOf(outputs, 2 * written);
    }
    outputs[written++] = value == null ? Double.NaN : value.doubleValue();
  }

  /** Adds the slopes in a gradient or in the rows of a Jacobian. */
  void outputSlopes(Object sink) {
    for (double[] row : rows(sink)) {
      for (int i = 0; i < size; i++) {
        output(row[i]);
      }
    }
  }

  @SuppressWarnings("PatternMatchingInstanceof") // Companions may be Java 8.
  static double[][] rows(Object sink) {
    if (sink instanceof List) {
      return ((List<?>) sink).toArray(new double[0][]);
    }
    return sink instanceof double[] ? new double[][] {(double[]) sink} : (double[][]) sink;
  }

  /** The outputs at a point. There are none where the method throws. */
  double[] evaluate(Evaluation method, double[] point) {
    moved = point;
    read = 0;
    written = 0;
    try {
      method.at(this);
    } catch (Exception | AssertionError | StackOverflowError outsideTheDomain) {
      written = 0;
    }
    return Arrays.copyOf(outputs, written);
  }
}
