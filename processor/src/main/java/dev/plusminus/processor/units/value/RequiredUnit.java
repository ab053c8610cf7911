package dev.plusminus.processor.units.value;

import dev.plusminus.unit.UnitOfMeasure;

/**
 * A unit that a number has to be in.
 *
 * @param demand who asks for it, as in "flux declares W/m²"
 */
public record RequiredUnit(UnitOfMeasure unit, Role role, String demand) {
  public enum Role {
    RESULT,
    /** A parameter or a field, which binds code that has no {@code @In} of its own too. */
    BOUNDARY,
    /** The elements of an array parameter, seen from inside its method. */
    PARAMETER,
    LOCAL,
    /** The argument of a library function. */
    FUNCTION,
    /** That of a logarithm or an odd power, where a unit only changes a coefficient of a fit. */
    SCALE_FREE;

    public boolean isArgument() {
      return this == FUNCTION || this == SCALE_FREE;
    }
  }

  public static RequiredUnit declaredBy(String owner, UnitOfMeasure unit, Role role) {
    return new RequiredUnit(unit, role, owner + " declares " + UnitWords.declared(unit));
  }
}
