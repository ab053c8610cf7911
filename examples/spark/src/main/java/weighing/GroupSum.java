package weighing;

import dev.plusminus.Column;
import dev.plusminus.Measured;
import dev.plusminus.Model;
import java.util.Arrays;
import scala.Tuple2;

/** The sum over one group's rows in one partition, which are summed a buffer at a time. */
final class GroupSum {
  private static final int MAX_BUFFER = 1 << 20;

  private final Model model;
  private double[] readings = new double[16];
  private double[] uncertainties = new double[16];
  private int buffered;
  private long rows;
  private Measured<?> sum = Measured.exact(0, "g");

  GroupSum(Model model) {
    this.model = model;
  }

  void add(double reading, double uncertainty) {
    if (buffered == MAX_BUFFER) {
      flush();
    } else if (buffered == readings.length) {
      readings = Arrays.copyOf(readings, 2 * buffered);
      uncertainties = Arrays.copyOf(uncertainties, 2 * buffered);
    }
    readings[buffered] = reading;
    uncertainties[buffered++] = uncertainty;
    rows++;
  }

  private void flush() {
    Column column =
        Column.of(Arrays.copyOf(readings, buffered), Arrays.copyOf(uncertainties, buffered), "mV");
    sum = sum.add(model.sum(column).get(0));
    buffered = 0;
  }

  /** The sum, and the number of its rows. */
  Tuple2<Measured<?>, Long> result() {
    flush();
    return new Tuple2<>(sum, rows);
  }
}
