package dev.plusminus.processor.diagnostic;

/**
 * What the unit checker says. An entry about a body ends with a place for the helper in which the
 * fault lies, if it lies in one.
 */
public enum UnitProblem implements Problem {
  BAD_UNIT(Severity.ERROR, "Cannot read the unit of %s: %s"),
  MISPLACED_UNIT(Severity.ERROR, "@In does not apply to %s, which %s"),
  OVERRIDDEN_UNIT(
      Severity.ERROR,
      "%s is in %s here, but in %s in the overridden method of %s, whose callers pass and expect"
          + " that unit: declare the same unit and convert inside"),
  DIMENSION(Severity.ERROR, "%s is in %s, but %s: %s%s"),
  SCALE(Severity.ERROR, "%s is in %s, but %s: %s%s"),
  ANGLE(Severity.ERROR, "%s is in %s, but %s: use Math.%s%s"),
  ANGLE_TWICE(
      Severity.ERROR,
      "%s is %s, but was in %s already, and %s: remove the conversion, or correct the @In%s"),
  OFFSET(Severity.ERROR, "%s is in %s, but %s: %s%s"),
  TEMPERATURE_DIFFERENCE(Severity.ERROR, "%s is a %s in %s, but %s: %s%s"),
  TEMPERATURE_IN_PRODUCT(
      Severity.ERROR,
      "%s multiplies or divides by %s, a reading in %s that does not count from absolute zero, but"
          + " %s: %s; or subtract a reference temperature, state the coefficient per %3$s, or mark"
          + " a fitted formula @Empirical%s"),
  GAS_LAW(
      Severity.ERROR,
      "%s scales a reading in %s as a gas law does, which needs absolute temperature: to get K, %s, before scaling it%s"),
  PURE_NUMBER(
      Severity.ERROR,
      "%s is in %s, but %s: divide by a reference in %2$s, or mark a fitted formula @Empirical%s"),
  BRANCH_UNITS(
      Severity.ERROR, "%s is in %s on one branch and in %s on another: give both one unit%s%s"),
  LOOP_UNITS(
      Severity.ERROR,
      "%s changes its unit each time round the loop, from %s to %s: keep it in one unit, or mark a"
          + " fitted formula @Empirical%s"),
  TWO_PI(
      Severity.WARNING,
      "%s is in %s, but %s: 2π is missing, since one cycle is 2π rad; %s by 2 * Math.PI%s"),
  NEEDLESS_CONVERSION(
      Severity.WARNING,
      "%s is %s, which is a conversion factor, but was in %s already, and %s: remove the factor, or correct the @In%s"),
  NOT_CHECKED(Severity.WARNING, "Not checked: %s%s");

  private final Severity severity;
  private final String template;

  UnitProblem(Severity severity, String template) {
    this.severity = severity;
    this.template = template;
  }

  @Override
  public Severity severity() {
    return severity;
  }

  @Override
  public String template() {
    return template;
  }

  /** A fault in a body changes no derivative, so the user may overrule it. */
  @Override
  public boolean suppressible() {
    return this != BAD_UNIT && this != MISPLACED_UNIT;
  }
}
