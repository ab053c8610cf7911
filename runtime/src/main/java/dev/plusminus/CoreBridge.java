package dev.plusminus;

import dev.plusminus.internal.Bridge;
import dev.plusminus.internal.ColumnData;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.ModelDefinition;
import dev.plusminus.internal.Source;
import dev.plusminus.unit.UnitOfMeasure;
import org.jspecify.annotations.Nullable;

/** Hands this package's hidden members to the companion package. */
final class CoreBridge extends Bridge<Measured<?>, Column, Model> {
  @Override
  public Measured<?> measured(
      double value, @Nullable UnitOfMeasure unit, Deviation deviation, @Nullable String name) {
    return new Measured<>(value, unit, deviation, name, false);
  }

  @Override
  public Measured<?> input(Source source) {
    return Measured.input(source);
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
}
