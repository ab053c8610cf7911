package dev.plusminus.companion;

import static dev.plusminus.companion.Bridges.CORE;

import dev.plusminus.Column;
import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.internal.ColumnData;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Distribution;
import dev.plusminus.internal.Norms;
import dev.plusminus.internal.Source;
import dev.plusminus.internal.Term;
import dev.plusminus.internal.UnitArguments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One call of {@code Model.sum}: checks the columns, and runs the method over their rows. */
final class Summation {
  /** Rows at a time: few enough to stay in the nearest cache, and to keep the digits of a sum. */
  private static final int BLOCK = 1024;

  /** Fewer rows than this are not worth handing to another thread. */
  private static final int ROWS_PER_TASK = 32 * BLOCK;

  private final Signature signature;
  private final List<Input> parameters;
  private final Object[] fields;
  private final ColumnData[] columns;

  /** For each column, the first position at which the same column was passed. */
  private final int[] firstUse;

  private int rows = -1;
  private boolean parallel;

  Summation(Signature signature, Object[] fields, Object[] given) {
    this.signature = signature;
    this.parameters = Models.inputs(signature, false);
    this.fields = fields;
    List<Port> ports = Models.ports(parameters);
    signature.requireCount(ports.size(), given.length, "columns");
    columns = new ColumnData[given.length];
    firstUse = new int[given.length];
    for (int k = 0; k < given.length; k++) {
      columns[k] = checked(ports.get(k), (Column) given[k]);
      firstUse[k] = Arrays.asList(columns).indexOf(columns[k]);
    }
    if (rows < 0) {
      throw refusal("a sum needs a column that is not repeated, which tells how many rows it has");
    }
  }

  private ColumnData checked(Port port, @Nullable Column column) {
    if (column == null || port.isArray()) {
      throw refusal(port.name() + (column == null ? " is null" : " is an array, not a column"));
    }
    ColumnData data = CORE.data(column);
    if (data.values != null) {
      if (rows >= 0 && data.values.length != rows) {
        throw refusal(port.name() + " has " + data.values.length + " rows, not " + rows);
      }
      rows = data.values.length;
    }
    parallel |= CORE.isParallel(column);
    return data;
  }

  private IllegalArgumentException refusal(String fault) {
    return new IllegalArgumentException(signature.method() + ": " + fault);
  }

  /** Sums by the gradient if there is one, and otherwise makes the results of each row. */
  MeasuredVector run(FirstOrder firstOrder, @Nullable BlockGradient gradient) {
    // The rows' own numbers are exact zeros here, so what they convert to is their offset.
    Arguments shared = bind(new double[columns.length], null);
    int cores = Runtime.getRuntime().availableProcessors();
    int tasks = parallel ? Math.max(1, Math.min(rows / ROWS_PER_TASK, 4 * cores)) : 1;
    IntStream each = IntStream.range(0, tasks);
    return (tasks > 1 ? each.parallel() : each)
        .mapToObj(
            task -> {
              int from = (int) ((long) rows * task / tasks);
              int to = (int) ((long) rows * (task + 1) / tasks);
              return gradient == null || rows == 0
                  ? rowByRow(firstOrder, shared, from, to)
                  : inBlocks(gradient, shared, from, to);
            })
        .reduce(RowSums::plus)
        .orElseThrow()
        .results(rows);
  }

  /** The arguments of a call in which the columns that are not repeated have these numbers. */
  private Arguments bind(double[] numbers, Deviation @Nullable [] deviations) {
    List<Object> arguments = new ArrayList<>();
    int k = 0;
    for (Input parameter : parameters) {
      Measured<?>[] parts = new Measured<?>[parameter.ports().size()];
      for (int p = 0; p < parts.length; p++, k++) {
        ColumnData column = columns[k];
        boolean repeated = column.values == null;
        parts[p] =
            CORE.measured(
                repeated ? column.repeated : numbers[k],
                column.unit,
                repeated || deviations == null
                    ? column.deviation
                    : UnitArguments.doubted(deviations[k], column.unit),
                null);
      }
      arguments.add(parameter.isRecord() ? MeasuredVector.of(parts) : parts[0]);
    }
    arguments.addAll(Arrays.asList(fields));
    return signature.bind(arguments.toArray());
  }

  private RowSums rowByRow(FirstOrder firstOrder, Arguments shared, int from, int to) {
    Set<Source> common = new HashSet<>();
    for (int j = 0; j < shared.size(); j++) {
      shared.deviation(j).terms().forEach(term -> common.add(term.source()));
    }
    RowSums sums = new RowSums(signature);
    double[] numbers = new double[columns.length];
    Deviation[] deviations = new Deviation[columns.length];
    for (int row = from; row < to; row++) {
      for (int k = 0; k < columns.length; k++) {
        double[] values = columns[k].values;
        numbers[k] = values == null ? 0 : values[row];
        deviations[k] = firstUse[k] < k ? deviations[firstUse[k]] : ownSource(columns[k], row);
      }
      Object results = firstOrder.apply(bind(numbers, deviations));
      sums.addRow(
          results instanceof MeasuredVector vector
              ? vector.toList()
              : List.of((Measured<?>) results),
          common);
    }
    return sums;
  }

  private static Deviation ownSource(ColumnData column, int row) {
    if (column.uncertainties == null) {
      return Deviation.none();
    }
    double u = column.uncertainties[row];
    return new Term(
        Source.independent(0, u, null, Distribution.NORMAL, Double.POSITIVE_INFINITY), 1, null);
  }

  private RowSums inBlocks(BlockGradient gradient, Arguments shared, int from, int to) {
    int size = shared.size();
    int block = Math.min(BLOCK, to - from);
    double[] offsets = shared.values();
    double[][] x = new double[columns.length][block];
    for (int k = 0; k < columns.length; k++) {
      Arrays.fill(x[k], offsets[k]);
    }
    double[][] partials = new double[size][block];
    double[] scratch = new double[block];
    double[] slopes = new double[size];
    RowSums sums = new RowSums(signature);
    for (int start = from, length; start < to; start += length) {
      length = Math.min(block, to - start);
      for (int k = 0; k < columns.length; k++) {
        load(columns[k].values, start, length, shared.factor(k), offsets[k], x[k]);
      }
      gradient.run(x, scratch, partials, length);
      double value = sum(scratch, length);
      double noise = 0;
      for (int j = 0; j < size; j++) {
        if (j >= columns.length || columns[j].values == null) {
          slopes[j] += sum(partials[j], length);
        } else if (firstUse[j] == j) {
          noise = Math.hypot(noise, noise(j, shared, partials, start, length, scratch));
        }
      }
      sums.addBlock(value, noise);
    }
    Arguments doubted = signature.needs().isEmpty() ? shared : bind(largest(from, to), null);
    Deviation[] parts = new Deviation[size];
    Arrays.setAll(parts, doubted::deviation);
    sums.addShared(0, Deviation.combine(parts, slopes, new String[size]));
    return sums;
  }

  /** Some cautions about parameters with no declared unit go by the size of their numbers. */
  private double[] largest(int from, int to) {
    double[] largest = new double[columns.length];
    for (int k = 0; k < columns.length; k++) {
      double[] values = columns[k].values;
      largest[k] = values == null ? 0 : Arrays.stream(values, from, to).max().orElseThrow();
    }
    return largest;
  }

  private static void load(
      double @Nullable [] column,
      int start,
      int length,
      double factor,
      double offset,
      double[] into) {
    if (column == null) {
      return;
    }
    // The JIT vectorises a loop only where all arrays share the index.
    System.arraycopy(column, start, into, 0, length);
    if (factor != 1 || offset != 0) {
      for (int i = 0; i < length; i++) {
        into[i] = into[i] * factor + offset;
      }
    }
  }

  /** What one column's uncertainties give a block's sum, through all the places that it is in. */
  private double noise(
      int first, Arguments shared, double[][] partials, int start, int length, double[] scratch) {
    double[] u = columns[first].uncertainties;
    if (u == null) {
      return 0;
    }
    double[] slope = partials[first];
    double factor = shared.factor(first);
    for (int k = first + 1; k < columns.length; k++) {
      for (int i = 0; firstUse[k] == first && i < length; i++) {
        slope[i] += partials[k][i] * (shared.factor(k) / factor);
      }
    }
    System.arraycopy(u, start, scratch, 0, length);
    for (int i = 0; i < length; i++) {
      double component = slope[i] * scratch[i];
      scratch[i] = component * component;
    }
    double squares = sum(scratch, length);
    if (Norms.isSafe(squares)) {
      return Math.abs(factor) * Math.sqrt(squares);
    }
    Arrays.fill(scratch, 0);
    for (int i = 0; i < length; i++) {
      scratch[i] = Norms.times(slope[i] * factor, u[start + i]);
    }
    return Norms.euclidean(scratch);
  }

  /** In four parts, so that an addition need not wait for the one before it. */
  private static double sum(double[] numbers, int length) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i < length - 3; i += 4) {
      a += numbers[i];
      b += numbers[i + 1];
      c += numbers[i + 2];
      d += numbers[i + 3];
    }
    for (; i < length; i++) {
      a += numbers[i];
    }
    return (a + b) + (c + d);
  }
}
