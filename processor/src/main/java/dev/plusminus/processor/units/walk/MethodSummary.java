package dev.plusminus.processor.units.walk;

import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.units.check.Finding;
import dev.plusminus.processor.units.solve.Assumption;
import dev.plusminus.processor.units.value.UnitValue;
import java.util.List;

/**
 * The outcome of running a body with given units.
 *
 * @param position the last expression that it returns
 * @param arrays the arguments as the body has left them, for what it stored in their arrays
 */
public record MethodSummary(
    UnitValue result,
    Position position,
    List<UnitValue> arrays,
    List<Finding> findings,
    List<Assumption> assumptions) {}
