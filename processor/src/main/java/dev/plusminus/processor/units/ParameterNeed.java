package dev.plusminus.processor.units;

import dev.plusminus.unit.UnitOfMeasure;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.VariableElement;

/**
 * What a body needs of the units of uncertain parameters that declare none. The companion converts
 * or questions its arguments by that.
 *
 * @param unit the unit that they have to be in, or none if they only have to agree
 * @param exponents by parameter; all are 1 unless this is a product
 */
public record ParameterNeed(
    Form form, Optional<UnitOfMeasure> unit, Map<VariableElement, Double> exponents) {
  /** From the firmest to the weakest. */
  public enum Form {
    SAME,
    LIKELY,
    IF_CONVERTIBLE,
    PRODUCT
  }
}
