package dev.plusminus.companion;

import dev.plusminus.unit.UnitOfMeasure;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Collects a method's results, one output port after another. Reusable, and not thread-safe. */
@SuppressWarnings("exports") // Users need not have JSpecify.
public final class Results {
  private static final int NO_ROW = -1;

  private final List<Port> outputs;
  private double[] values;
  private int size;
  private int port;

  // A run is a scalar, an array, or one row of a matrix. Names are made only when asked for.
  private int[] runStarts;
  private int[] runPorts;
  private int[] runRows;
  private int runs;

  Results(List<Port> outputs) {
    this.outputs = outputs;
    int room = Math.max(1, outputs.size());
    values = new double[room];
    runStarts = new int[room];
    runPorts = new int[room];
    runRows = new int[room];
  }

  /**
   * Adds the next port's number.
   *
   * @param value the number
   */
  public void add(double value) {
    int start = extend(1, NO_ROW);
    values[start] = value;
    port++;
  }

  /**
   * Adds the next port's number, which the method may have left out.
   *
   * @param value the number
   * @throws IllegalStateException if it is null
   */
  public void addBoxed(@Nullable Number value) {
    if (value == null) {
      throw new IllegalStateException(
          "The result "
              + outputs.get(port).name()
              + " is null, so it has no uncertainty. Return NaN in its place, or use the Jacobian form");
    }
    add(value.doubleValue());
  }

  /**
   * Adds the next port's numbers.
   *
   * @param array the numbers, which are copied
   */
  public void add(double[] array) {
    addRun(array, NO_ROW);
    port++;
  }

  /**
   * Adds the next port's numbers.
   *
   * @param array the numbers, which are copied
   */
  public void add(float[] array) {
    addRun(array, NO_ROW);
    port++;
  }

  /**
   * Adds the next port's numbers, row by row.
   *
   * @param matrix the numbers, which are copied
   */
  public void add(double[][] matrix) {
    for (int row = 0; row < present(matrix).length; row++) {
      addRun(matrix[row], row);
    }
    port++;
  }

  /**
   * Adds the next port's numbers, row by row.
   *
   * @param matrix the numbers, which are copied
   */
  public void add(float[][] matrix) {
    for (int row = 0; row < present(matrix).length; row++) {
      addRun(matrix[row], row);
    }
    port++;
  }

  /** Forgets all that was added. */
  void clear() {
    size = 0;
    port = 0;
    runs = 0;
  }

  /**
   * Counts the numbers added so far.
   *
   * @return the number of rows of a Jacobian
   */
  public int size() {
    return size;
  }

  private void addRun(double[] array, int row) {
    int start = extend(present(array).length, row);
    System.arraycopy(array, 0, values, start, array.length);
  }

  private void addRun(float[] array, int row) {
    int start = extend(present(array).length, row);
    for (int i = 0; i < array.length; i++) {
      values[start + i] = array[i];
    }
  }

  private <T> T present(@Nullable T array) {
    if (array == null) {
      throw new IllegalStateException(
          "The result " + outputs.get(port).name() + " is null or has a null row");
    }
    return array;
  }

  /** Makes room for a run, and returns where it starts. */
  private int extend(int length, int row) {
    Objects.checkIndex(port, outputs.size());
    int start = size;
    if (length == 0) {
      return start;
    }
    size = Math.addExact(size, length);
    if (size > values.length) {
      values = Arrays.copyOf(values, Math.max(size, 2 * values.length));
    }
    if (runs == runStarts.length) {
      runStarts = Arrays.copyOf(runStarts, 2 * runs);
      runPorts = Arrays.copyOf(runPorts, 2 * runs);
      runRows = Arrays.copyOf(runRows, 2 * runs);
    }
    runStarts[runs] = start;
    runPorts[runs] = port;
    runRows[runs++] = row;
    return start;
  }

  double get(int index) {
    return values[Objects.checkIndex(index, size)];
  }

  String name(int index) {
    int run = runOf(index);
    Port output = outputs.get(runPorts[run]);
    if (!output.isArray()) {
      return output.name();
    }
    String row = runRows[run] == NO_ROW ? "" : "[" + runRows[run] + "]";
    return output.name() + row + "[" + (index - runStarts[run]) + "]";
  }

  @Nullable UnitOfMeasure unit(int index) {
    return outputs.get(runPorts[runOf(index)]).unit();
  }

  private int runOf(int index) {
    if (runs == size) {
      return Objects.checkIndex(index, size);
    }
    int found = Arrays.binarySearch(runStarts, 0, runs, Objects.checkIndex(index, size));
    return found >= 0 ? found : -found - 2;
  }
}
