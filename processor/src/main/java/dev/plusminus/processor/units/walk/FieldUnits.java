package dev.plusminus.processor.units.walk;

import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.UnitValue;
import java.util.Optional;
import javax.lang.model.element.VariableElement;

/** The units of fields with no {@code @In}, as far as their assignments tell. */
public interface FieldUnits {
  FieldUnits NONE = field -> Optional.empty();

  Optional<Amount> of(VariableElement field);

  /** Hears of each assignment that a run comes across. */
  default void noteAssignment(VariableElement field, UnitValue value) {}
}
