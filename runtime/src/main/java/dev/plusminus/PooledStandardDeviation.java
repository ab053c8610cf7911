package dev.plusminus;

import dev.plusminus.internal.Group;
import dev.plusminus.internal.Identities;
import dev.plusminus.internal.Scatter;
import dev.plusminus.internal.text.Layout;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.UUID;
import javax.measure.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * The scatter of single readings, known from earlier series (GUM 4.2.4). {@link TypeA#pooled} makes
 * one. Immutable.
 */
public final class PooledStandardDeviation {
  private final double value;
  private final double degreesOfFreedom;
  private final @Nullable UnitOfMeasure unit;
  private final UUID ensemble = Identities.create();

  PooledStandardDeviation(double value, double degreesOfFreedom, @Nullable UnitOfMeasure unit) {
    this.value = value;
    this.degreesOfFreedom = degreesOfFreedom;
    this.unit = unit;
  }

  /** Returns s, in the unit of the readings. */
  public double value() {
    return value;
  }

  /** Returns the sum of the series' degrees of freedom. */
  public double degreesOfFreedom() {
    return degreesOfFreedom;
  }

  /**
   * Returns the mean of one or more new readings, with u = s/√n and the pooled degrees of freedom.
   * Such means are independent, but count as one term of the Welch–Satterthwaite formula.
   */
  public <Q extends Quantity<Q>> Measured<Q> mean(double... readings) {
    double mean = new Scatter(readings, "readings").mean;
    Group alone = Group.estimated(new double[][] {{1}}, ensemble);
    return Measured.input(
        alone.member(0, mean, value / Math.sqrt(readings.length), unit, degreesOfFreedom));
  }

  /** Returns s with its unit and degrees of freedom. */
  @Override
  public String toString() {
    return "s = "
        + mean(0).estimate().amount(value)
        + ", with "
        + Layout.DEFAULT.number(degreesOfFreedom, 6)
        + " degrees of freedom";
  }
}
