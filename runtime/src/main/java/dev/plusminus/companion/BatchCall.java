package dev.plusminus.companion;

import static dev.plusminus.companion.Bridges.CORE;

import dev.plusminus.Column;
import dev.plusminus.internal.ColumnData;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Loadings;
import dev.plusminus.internal.Norms;
import dev.plusminus.unit.Conversion;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One call of a batch form: checks the columns, then takes the fastest way that is right. */
final class BatchCall {
  /** Fewer rows than this are not worth handing to another thread. */
  private static final int ROWS_PER_TASK = 32 * Blocks.ROWS;

  private final ColumnData[] columns;
  private final Conversion[] conversions;
  private final double[] factorsAndOffsets;
  private final double[] values;
  private final double[] uncertainties;
  private final boolean parallel;

  /** For each column, the first position at which the same column was passed. */
  private final int[] firstUse;

  /** The covariance of the repeated columns; null where all columns are independent. */
  private final @Nullable Loadings covariance;

  BatchCall(Signature signature, Column[] given, double[] values, double[] uncertainties) {
    String method = signature.method();
    signature.requireCount(signature.inputs().size(), given.length, "columns");
    requireRows(method, "uncertainties", uncertainties, values);
    if (values == uncertainties && values.length > 0) {
      throw new IllegalArgumentException(
          method + ": values and uncertainties must be two different arrays");
    }
    this.values = values;
    this.uncertainties = uncertainties;
    columns = new ColumnData[given.length];
    conversions = new Conversion[given.length];
    factorsAndOffsets = new double[2 * given.length];
    firstUse = new int[given.length];
    boolean anyParallel = false;
    for (int k = 0; k < given.length; k++) {
      Input input = signature.inputs().get(k);
      if (!input.isScalar() || given[k] == null) {
        throw new IllegalArgumentException(
            method + ": " + input.name() + (input.isScalar() ? " is null" : " is not a scalar"));
      }
      columns[k] = CORE.data(given[k]);
      requireRows(method, input.name(), columns[k].values, values);
      conversions[k] =
          input.ports().get(0).from(columns[k].unit, method, input.name()).conversion();
      while (columns[firstUse[k]] != columns[k]) {
        firstUse[k]++;
      }
      anyParallel |= CORE.isParallel(given[k]);
    }
    if (!signature.needs().isEmpty()) {
      meetNeeds(signature);
    }
    for (int k = 0; k < given.length; k++) {
      factorsAndOffsets[2 * k] = conversions[k].factor();
      // Adding minus zero changes no number, not even minus zero.
      factorsAndOffsets[2 * k + 1] = conversions[k].offset() == 0 ? -0.0 : conversions[k].offset();
    }
    parallel = anyParallel;
    covariance = covarianceIfCorrelated();
  }

  private void meetNeeds(Signature signature) {
    int[] starts = IntStream.rangeClosed(0, columns.length).toArray();
    @Nullable UnitOfMeasure[] units = new UnitOfMeasure[columns.length];
    String[] names = new String[columns.length];
    for (int k = 0; k < columns.length; k++) {
      units[k] = columns[k].unit;
      names[k] = signature.inputs().get(k).name();
    }
    Given given = new Given(signature, starts, units, names, null);
    for (int k = 0; k < columns.length; k++) {
      conversions[k] = Objects.requireNonNullElse(given.conversions[k], conversions[k]);
    }
  }

  private static void requireRows(
      String method, String name, double @Nullable [] array, double[] values) {
    if (array != null && array.length != values.length) {
      throw new IllegalArgumentException(
          method + ": " + name + " has " + array.length + " rows, but values has " + values.length);
    }
  }

  private @Nullable Loadings covarianceIfCorrelated() {
    boolean passedTwice = false;
    int repeats = 0;
    for (int k = 0; k < columns.length; k++) {
      passedTwice |= firstUse[k] != k && columns[k].uncertainties != null;
      repeats += columns[k].values == null ? 1 : 0;
    }
    if (!passedTwice && repeats < 2) {
      return null;
    }
    Deviation[] deviations = new Deviation[columns.length];
    Arrays.setAll(deviations, k -> columns[k].deviation.times(conversions[k].factor(), null));
    Loadings loadings = Loadings.of(deviations);
    return passedTwice || !loadings.areIndependent() ? loadings : null;
  }

  void run(Rows rows, RowGradient gradient) {
    int count = values.length;
    int tasks =
        parallel
            ? Math.min(count / ROWS_PER_TASK, 4 * Runtime.getRuntime().availableProcessors())
            : 1;
    if (tasks <= 1) {
      run(rows, gradient, 0, count);
      return;
    }
    // Every task ends before a failure is thrown, so that nothing is written after the call.
    Throwable failure =
        IntStream.range(0, tasks)
            .parallel()
            .mapToObj(task -> attempt(rows, gradient, task, tasks))
            .filter(Objects::nonNull)
            .reduce((earlier, later) -> earlier)
            .orElse(null);
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure != null) {
      throw (RuntimeException) failure;
    }
  }

  private @Nullable Throwable attempt(Rows rows, RowGradient gradient, int task, int tasks) {
    long count = values.length;
    try {
      run(rows, gradient, (int) (count * task / tasks), (int) (count * (task + 1) / tasks));
      return null;
    } catch (RuntimeException | Error e) {
      return e;
    }
  }

  private void run(Rows rows, RowGradient gradient, int from, int to) {
    if (covariance != null) {
      runCorrelated(gradient, covariance, from, to);
    } else if (isDirect(rows)) {
      runDirect(rows, gradient, from, to);
    } else {
      runOnCopies(rows, gradient, from, to);
    }
  }

  /** Whether the loops can work on the caller's own arrays. */
  private boolean isDirect(Rows rows) {
    for (int k = 0; k < columns.length; k++) {
      if (!isPlain(columns[k].values)
          || !isPlain(columns[k].uncertainties)
          || mustConvert(rows, k)) {
        return false;
      }
    }
    return spareColumns(rows) == 0 && values.length <= Steps.LAST_ROW;
  }

  private boolean isPlain(double @Nullable [] array) {
    return array != null && array != values && array != uncertainties;
  }

  private boolean mustConvert(Rows rows, int k) {
    return rows instanceof Steps steps
        && !steps.converts
        && (conversions[k].factor() != 1 || conversions[k].offset() != 0);
  }

  private static int spareColumns(Rows rows) {
    return rows instanceof Steps steps ? steps.spareColumns : 0;
  }

  private void runDirect(Rows rows, RowGradient gradient, int from, int to) {
    double[][] x = new double[columns.length][];
    double[][] u = new double[columns.length][];
    for (int k = 0; k < columns.length; k++) {
      x[k] = columns[k].values;
      u[k] = columns[k].uncertainties;
    }
    double[][] room = Blocks.borrow(1);
    for (int start = from, end; start < to; start = end) {
      end = start + Math.min(Blocks.ROWS, to - start);
      rows.run(x, u, factorsAndOffsets, values, uncertainties, start, end);
      if (rows instanceof Steps steps
          && !isSound(steps, values, uncertainties, start, end, room[0])) {
        mend(gradient, values, uncertainties, 0, start, end);
      }
    }
    Blocks.giveBack(room);
  }

  private void runOnCopies(Rows rows, RowGradient gradient, int from, int to) {
    int width = columns.length;
    int firstResult = 2 * width + spareColumns(rows);
    double[][] room = Blocks.borrow(firstResult + 3);
    double[][] u = Arrays.copyOf(room, width);
    double[][] x = Arrays.copyOfRange(room, width, firstResult);
    double[] blockValues = room[firstResult];
    double[] blockUncertainties = room[firstResult + 1];
    for (int start = from, length; start < to; start += length) {
      length = Math.min(Blocks.ROWS, to - start);
      for (int k = 0; k < width; k++) {
        load(k, mustConvert(rows, k), start == from, start, length, x[k], u[k]);
      }
      rows.run(x, u, factorsAndOffsets, blockValues, blockUncertainties, 0, length);
      if (rows instanceof Steps steps
          && !isSound(steps, blockValues, blockUncertainties, 0, length, room[firstResult + 2])) {
        mend(gradient, blockValues, blockUncertainties, start, 0, length);
      }
      System.arraycopy(blockValues, 0, values, start, length);
      System.arraycopy(blockUncertainties, 0, uncertainties, start, length);
    }
    Blocks.giveBack(room);
  }

  /** What is the same in every row is written into the first block, and stays. */
  private void load(
      int k, boolean convert, boolean isFirst, int start, int length, double[] x, double[] u) {
    ColumnData column = columns[k];
    boolean hasValues = Blocks.load(column.values, start, length, x);
    boolean hasUncertainties = Blocks.load(column.uncertainties, start, length, u);
    if (isFirst && !hasValues) {
      Arrays.fill(x, 0, length, column.repeated);
    }
    if (isFirst && !hasUncertainties) {
      Arrays.fill(u, 0, length, column.deviation.uncertainty());
    }
    if (convert && (isFirst || hasValues)) {
      Blocks.convert(x, length, factorsAndOffsets[2 * k], factorsAndOffsets[2 * k + 1]);
    }
    if (convert && (isFirst || hasUncertainties)) {
      Blocks.convert(u, length, factorsAndOffsets[2 * k], 0);
    }
  }

  private static boolean isSound(
      Steps steps, double[] results, double[] spreads, int from, int to, double[] spare) {
    return Blocks.areFinite(spreads, from, to, spare)
        && (!steps.mayBeUndefined || Blocks.areFinite(results, from, to, spare));
  }

  /** Does the rows again that plain arithmetic could not do. Index i is row {@code first + i}. */
  private void mend(
      RowGradient gradient, double[] results, double[] spreads, int first, int from, int to) {
    double[] x = new double[columns.length];
    double[] parts = new double[columns.length];
    for (int i = from; i < to; i++) {
      if (Double.isFinite(spreads[i]) && !Double.isNaN(results[i])) {
        continue;
      }
      results[i] = gradient.apply(inputs(first + i, x), parts);
      for (int k = 0; k < parts.length; k++) {
        double[] column = columns[k].uncertainties;
        double u = column != null ? column[first + i] : columns[k].deviation.uncertainty();
        parts[k] = Double.isNaN(u) ? u : Norms.times(parts[k] * conversions[k].factor(), u);
      }
      spreads[i] = Double.isNaN(results[i]) ? Double.NaN : Norms.euclidean(parts);
    }
  }

  /** Fills {@code x} with one row, in the declared units. */
  private double[] inputs(int row, double[] x) {
    for (int k = 0; k < x.length; k++) {
      double[] numbers = columns[k].values;
      double given = numbers == null ? columns[k].repeated : numbers[row];
      x[k] = given * factorsAndOffsets[2 * k] + factorsAndOffsets[2 * k + 1];
    }
    return x;
  }

  private void runCorrelated(RowGradient gradient, Loadings repeated, int from, int to) {
    int width = columns.length;
    double[] x = new double[width];
    double[] partials = new double[width];
    double[] components = new double[width + 1];
    for (int row = from; row < to; row++) {
      Arrays.fill(partials, 0);
      Arrays.fill(components, 0);
      double value = gradient.apply(inputs(row, x), partials);
      for (int k = 0; k < width; k++) {
        double[] u = columns[k].uncertainties;
        if (u != null) {
          components[firstUse[k]] += Norms.times(partials[k] * conversions[k].factor(), u[row]);
        }
      }
      components[width] = repeated.uncertainty(partials, 0);
      values[row] = value;
      uncertainties[row] = Norms.euclidean(components);
    }
  }
}
