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
 * @param exponents all are 1 unless this is a product
 */
public record ParameterNeed(Form form, Optional<UnitOfMeasure> unit, Map<Given, Double> exponents) {
  /**
   * A number, or an array of them.
   *
   * @param path a parameter or a field, and then any components or fields of it
   * @param element the one element that is meant, or {@link #ALL}
   */
  public record Given(List<Element> path, int element) {
    public static final int ALL = -1;
  }

  /** From the firmest to the weakest. */
  public enum Form {
    SAME,
    LIKELY,
    IF_CONVERTIBLE,
    PRODUCT
  }
}
