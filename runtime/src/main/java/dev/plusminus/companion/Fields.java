package dev.plusminus.companion;

import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Loadings;
import java.util.Arrays;

/** The covariance of the uncertain fields that a method reads. Immutable. */
public final class Fields {
  private final Loadings loadings;

  Fields(Arguments fields) {
    Deviation[] deviations = new Deviation[fields.size()];
    Arrays.setAll(deviations, fields::deviation);
    this.loadings = Loadings.of(deviations);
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
