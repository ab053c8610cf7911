package dev.plusminus.processor.flow.result;

import dev.plusminus.processor.analysis.ValueLayout;
import javax.lang.model.element.VariableElement;

/**
 * One uncertain number, or one array of them, that a computation starts from.
 *
 * @param declaration the parameter or field
 * @param leaf which of its numbers this is
 * @param lane what {@link Cell#inputs} calls it
 */
public record UncertainInput(VariableElement declaration, ValueLayout.Leaf leaf, int lane) {
  /** The name, with those of the components that lead to it. */
  public String name(String separator) {
    String own = declaration.getSimpleName().toString();
    return leaf.path().isEmpty() ? own : own + separator + leaf.name(separator);
  }

  public boolean isArray() {
    return leaf.depth() > 0;
  }
}
