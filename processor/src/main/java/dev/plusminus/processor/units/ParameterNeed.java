package dev.plusminus.processor.units;

import dev.plusminus.unit.UnitOfMeasure;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;

/**
 * What a body needs of the units of uncertain numbers that declare none. The companion converts or
 * questions its arguments by that.
 *
 * @param unit the unit that they have to be in, or none if they only have to agree
 * @param exponents by the way to each number, which is a parameter or a field and then any record
 *     components; all are 1 unless this is a product
 */
public record ParameterNeed(
    Form form, Optional<UnitOfMeasure> unit, Map<List<Element>, Double> exponents) {
  /** From the firmest to the weakest. */
  public enum Form {
    SAME,
    LIKELY,
    IF_CONVERTIBLE,
    PRODUCT
  }
}
