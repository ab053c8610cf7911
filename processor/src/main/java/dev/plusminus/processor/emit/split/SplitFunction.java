package dev.plusminus.processor.emit.split;

import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Var;
import java.util.List;

/**
 * A function as the methods of a class, of which each call makes one instance.
 *
 * @param fields the function's parameters, and the variables that more than one part uses
 * @param parts methods with no parameters; the first runs the whole function
 */
public record SplitFunction(List<Var> fields, List<Function> parts) {}
