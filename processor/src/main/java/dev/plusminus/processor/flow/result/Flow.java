package dev.plusminus.processor.flow.result;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Tracking;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.MathFunction;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;

/**
 * What depends on which input in one computation, all of which can be followed.
 *
 * @param program where the bodies came from, which are the sources or their libraries too
 * @param activations the root first
 * @param inputs in the order of the partials: parameters, then fields
 * @param assumed the methods of the companion's instance that must not be overridden
 * @param writesInputs whether an array that is an input may be written
 */
public record Flow(
    Program program,
    List<Activation> activations,
    List<UncertainInput> inputs,
    Map<VariableElement, Cell> fieldCells,
    Set<ExecutableElement> assumed,
    boolean writesInputs,
    Boundary boundary,
    DecisionSites decisions) {
  public Flow with(DecisionSites found) {
    return new Flow(
        program, activations, inputs, fieldCells, assumed, writesInputs, boundary, found);
  }

  /** Whether the plain forms can run the method again, after it has met a tie. */
  public boolean mendsTies() {
    return decisions.isRepeatable()
        && !writesInputs
        && Stream.concat(
                Stream.of(method().getReturnType()),
                inputs.stream().map(input -> input.declaration().asType()))
            .map(Type::of)
            .noneMatch(ValueLayout::isQuantity);
  }

  /**
   * The decisions at whose ties the plain forms look to both sides. Equal elements of an array are
   * too common for that, and the slope of either is right; and so is either slope of a lone abs.
   */
  public List<DecisionSite> ties(Activation activation) {
    boolean hasArrays = inputs.stream().anyMatch(UncertainInput::isArray);
    return decisions.of(activation).stream()
        .filter(each -> mendsTies() && each.kind().canTie())
        .filter(
            each ->
                !(hasArrays
                    && each.kind() == DecisionSite.Kind.ORDER
                    && each.operands().stream().allMatch(activation::isActive)))
        .filter(
            each ->
                !(decisions.all().size() == 1
                    && each.at() instanceof Expr.Apply call
                    && MathFunction.of(call).orElse(null) == MathFunction.ABS))
        .toList();
  }

  public boolean hasTies() {
    return activations.stream().anyMatch(each -> !ties(each).isEmpty());
  }

  public Tracking tracking() {
    return root().tracking();
  }

  public Activation root() {
    return activations.get(0);
  }

  public ExecutableElement method() {
    return root().function().origin();
  }

  /** The uncertain fields and constants that are read, in the order of the partials. */
  public List<VariableElement> fields() {
    return inputs.stream()
        .map(UncertainInput::declaration)
        .filter(d -> d.getKind().isField())
        .toList();
  }

  /** The cell of an uncertain field that is read. */
  public Cell cell(VariableElement field) {
    return Objects.requireNonNull(fieldCells.get(field));
  }

  /** The inputs that a parameter or field gives. */
  public List<UncertainInput> inputsOf(VariableElement declaration) {
    return inputs.stream().filter(input -> input.declaration().equals(declaration)).toList();
  }
}
