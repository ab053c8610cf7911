package dev.plusminus.processor.flow.graph;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.ir.Type;

/**
 * How much of Java one analysis follows. Each step up costs time in the derived code, so it is
 * taken only where the one below would refuse.
 *
 * @param whole whether integer inputs stay whole numbers, as fixed-point arithmetic needs, and are
 *     not widened to real ones
 */
public record Tracking(Level level, boolean whole) {
  public static final Tracking VALUES = new Tracking(Level.VALUES, false);

  public enum Level {
    /** Numbers, arrays and records, whose shadows travel with them in variables. */
    VALUES,
    /** Also virtual calls, into each override. */
    CALLS,
    /** Every object, array and box, whose shadows are found by identity when the code runs. */
    OBJECTS
  }

  public boolean objects() {
    return level == Level.OBJECTS;
  }

  public ValueLayout layout(Type type, boolean isPart) {
    if (!objects()) {
      return isPart ? ValueLayout.ofPart(type) : ValueLayout.of(type);
    }
    ValueLayout layout = ValueLayout.of(ValueLayout.numberIn(type));
    return layout == ValueLayout.RECORD ? ValueLayout.OBJECT : layout;
  }
}
