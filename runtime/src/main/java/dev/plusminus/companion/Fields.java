package dev.plusminus.companion;

import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Loadings;
import java.io.Serial;
import java.io.Serializable;
import java.util.Arrays;

/** The covariance of the uncertain fields that a method reads. Immutable. */
public final class Fields implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  private static final ThreadLocal<double[]> ROOM = new ThreadLocal<>();

  private final Loadings loadings;
  private final int size;

  Fields(Arguments fields) {
    Deviation[] deviations = new Deviation[fields.size()];
    Arrays.setAll(deviations, fields::deviation);
    this.loadings = Loadings.of(deviations);
    this.size = deviations.length;
  }

  /**
   * Returns an array for the slopes, which spares a caller that has none an allocation.
   *
   * @return this thread's array, to be filled and passed to {@link #uncertainty} at once
   */
  public double[] room() {
    double[] room = ROOM.get();
    if (room == null || room.length < size) {
      room = new double[size];
      ROOM.set(room);
    }
    return room;
  }

  /**
   * Returns the standard uncertainty that the fields give together, without allocating.
   *
   * @param partials holds the slope for each of the fields' numbers, per declared unit
   * @param from where in {@code partials} those slopes begin
   * @return the standard uncertainty, with the fields' covariance counted
   */
  public double uncertainty(double[] partials, int from) {
    return loadings.uncertainty(partials, from);
  }
}
