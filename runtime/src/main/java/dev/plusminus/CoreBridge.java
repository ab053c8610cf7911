package dev.plusminus;

import dev.plusminus.internal.Bridge;
import dev.plusminus.internal.ColumnData;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Estimate;
import dev.plusminus.internal.ModelDefinition;
import dev.plusminus.internal.Source;
import dev.plusminus.internal.report.Page;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hands this package's hidden members to the companion package and the lab module. */
final class CoreBridge extends Bridge<Measured<?>, Column, Model> {
  @Override
  public Measured<?> measured(
      double value, @Nullable UnitOfMeasure unit, Deviation deviation, @Nullable String name) {
    return Measured.make(value, unit, deviation, Naming.of(name, false));
  }

  @Override
  public Measured<?> result(double value, @Nullable UnitOfMeasure unit, Deviation deviation) {
    return Measured.result(value, unit, deviation);
  }

  @Override
  public Measured<?> input(Source source) {
    return Measured.input(source);
  }

  @Override
  public double value(Measured<?> measured) {
    return measured.value();
  }

  @Override
  public Estimate estimate(Measured<?> measured) {
    return measured.estimate();
  }

  @Override
  public Deviation deviation(Measured<?> measured) {
    return measured.deviation();
  }

  @Override
  public Measured<?> withDeviation(Measured<?> measured, Deviation deviation) {
    return measured.withDeviation(deviation);
  }

  @Override
  public @Nullable UnitOfMeasure unit(Measured<?> measured) {
    return measured.declaredUnit();
  }

  @Override
  public Model model(ModelDefinition definition) {
    return new Model(definition);
  }

  @Override
  public ColumnData data(Column column) {
    return column.data();
  }

  @Override
  public boolean isParallel(Column column) {
    return column.isParallel();
  }

  @Override
  public Report extended(Object report, Consumer<Page> underTitle, Consumer<Page> underResults) {
    return ((Report) report).extended(underTitle, underResults);
  }

  @Override
  public double coverage(Object run) {
    return ((MonteCarloResult) run).coverage;
  }

  @Override
  public void sample(Object run, long trials, Consumer<double[]> observer) {
    MonteCarlo.sample((MonteCarloResult) run, trials, observer);
  }
}
