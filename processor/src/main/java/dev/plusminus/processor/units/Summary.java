package dev.plusminus.processor.units;

import dev.plusminus.processor.ir.Position;
import java.util.List;

/**
 * The outcome of running a body with given units.
 *
 * @param position the last expression that it returns
 * @param arrays the arguments as the body has left them, for what it stored in their arrays
 */
record Summary(Value result, Position position, List<Value> arrays, List<Finding> findings) {}
