package dev.plusminus.processor.units;

import dev.plusminus.unit.UnitOfMeasure;

/**
 * A unit that a number has to be in.
 *
 * @param demand who asks for it, as in "flux declares W/m²"
 */
record Target(UnitOfMeasure unit, Role role, String demand) {
  enum Role {
    RESULT,
    /** A parameter or a field, which binds code that has no {@code @In} of its own too. */
    BOUNDARY,
    /** The elements of an array parameter, seen from inside its method. */
    PARAMETER,
    LOCAL,
    /** The argument of a library function. */
    FUNCTION
  }

  static Target declaredBy(String owner, UnitOfMeasure unit, Role role) {
    return new Target(unit, role, owner + " declares " + Words.declared(unit));
  }
}
