package dev.plusminus.processor.flow.result;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import java.util.IdentityHashMap;
import java.util.List;
import javax.lang.model.element.VariableElement;

/**
 * The uncertain fields that a {@code @Numerical} method reads. Its real code cannot be given other
 * values for them, so the methods that read them are copied, with the fields as parameters.
 *
 * @param calls for each call that leads to such a read, the body that it runs
 */
public record VariedFields(List<VariableElement> fields, IdentityHashMap<Expr, Function> calls) {}
