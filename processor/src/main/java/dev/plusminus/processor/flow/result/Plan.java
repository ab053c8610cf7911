package dev.plusminus.processor.flow.result;

import dev.plusminus.processor.library.CallEffect;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** How the slopes get through a call, the making of an object, or the reading of a field. */
public sealed interface Plan {
  /** Through the source of the callee. */
  record Follow(Activation callee) implements Plan {}

  /** From a component of the receiver, a record. */
  record Component(int index) implements Plan {}

  /** Into the components of a record, from the last arguments. */
  record MakeRecord() implements Plan {}

  /** From an uncertain field. */
  record FieldInput(VariableElement field) implements Plan {}

  /** Through a library method that only moves numbers. */
  record Moves(CallEffect effect) implements Plan {}

  /** Not at all: the library's method runs, and what it does was read from this very class. */
  record ExactClass(TypeElement type) implements Plan {}

  /**
   * By differences.
   *
   * @param written the arguments that the method changes, by index
   * @param varied how it runs for other values of the uncertain fields that it reads
   */
  record Numerical(List<Integer> written, VariedFields varied) implements Plan {}

  /** By hand-written derivatives, by parameter. */
  record Hand(Map<Integer, ExecutableElement> derivatives) implements Plan {}

  /**
   * Through the companion of a method in another jar.
   *
   * @param form its gradient or Jacobian form
   * @param constants the uncertain constants whose partials follow those of the parameters
   */
  record Companion(ExecutableElement form, List<VariableElement> constants) implements Plan {}
}
