package dev.plusminus.internal;

import dev.plusminus.internal.report.Page;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lets the companion package and the lab module reach what the public types keep from users. The
 * types are parameters, or Object, so that this package need not depend on theirs.
 *
 * @param <M> Measured
 * @param <C> Column
 * @param <O> Model
 */
public abstract class Bridge<M, C, O> {
  private static volatile @Nullable Bridge<?, ?, ?> installed;

  /** Called once, as Measured is initialised. */
  public static void install(Bridge<?, ?, ?> bridge) {
    installed = bridge;
  }

  public static Bridge<?, ?, ?> installed() {
    return Objects.requireNonNull(installed);
  }

  public abstract M measured(
      double value, @Nullable UnitOfMeasure unit, Deviation deviation, @Nullable String name);

  /** A result with no name, and with no caution for its unit beyond those that it is given. */
  public abstract M result(double value, @Nullable UnitOfMeasure unit, Deviation deviation);

  public abstract M input(Source source);

  public abstract double value(M measured);

  public abstract Estimate estimate(M measured);

  public abstract Deviation deviation(M measured);

  /** The same value, unit and name with another deviation, such as its own with a caution. */
  public abstract M withDeviation(M measured, Deviation deviation);

  /** Null for a number with no unit. */
  public abstract @Nullable UnitOfMeasure unit(M measured);

  public abstract O model(ModelDefinition definition);

  public abstract ColumnData data(C column);

  public abstract boolean isParallel(C column);

  /** Returns a Report like the given one, with more under its title and under its results. */
  public abstract Object extended(
      Object report, Consumer<Page> underTitle, Consumer<Page> underResults);

  /** The coverage probability of a MonteCarloResult. */
  public abstract double coverage(Object run);

  /** Runs new trials like a MonteCarloResult's, and shows the results of each, finite or not. */
  public abstract void sample(Object run, long trials, Consumer<double[]> observer);
}
