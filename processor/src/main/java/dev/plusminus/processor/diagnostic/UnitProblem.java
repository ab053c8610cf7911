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
  TEMPERATURE_IN_PRODUCT(Severity.ERROR, "%s %s, but %s: %s%s"),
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
      "%s is %s, which is a conversion factor, but was in %s already: %s, or correct the @In%s"),
  LEFTOVER_FACTOR(
      Severity.WARNING,
      "%s is %s more than it takes to get %s, and %s: %s, or give the factor a name if it is meant%s"),
  SUSPECT_CONSTANT(Severity.WARNING, "%s looks like %s, but %s: %s%s"),
  DECIBEL_FACTOR(
      Severity.WARNING, "%s is a ratio of %s, whose level in dB is %s times log10, not %s times%s"),
  SOLID_ANGLE(Severity.WARNING, "%s is in %s, but %s: %s by a solid angle in sr%s"),
  GAUGE_PRESSURE(Severity.WARNING, "%s is in %s, %s, but %s: %s the ambient pressure%s"),
  DOUBTFUL_UNIT(Severity.WARNING, "Check the unit of %s: %s"),
  INCONSISTENT_UNIT(
      Severity.WARNING,
      "No unit for %s fits both this use and that at %s; they differ by a factor of %s: correct one, and declare the unit with @In%s"),
  NOT_CHECKED(Severity.WARNING, "Not checked: %s%s"),
  ASSUMED(Severity.NOTE, "Not checked: %s");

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

  /** The same entry as a warning, for a fault that rests on more than what is declared. */
  public Problem asWarning() {
    return severity == Severity.ERROR ? new Warning(name(), template) : this;
  }

  private record Warning(String name, String template) implements Problem {
    @Override
    public Severity severity() {
      return Severity.WARNING;
    }
  }

  /** A fault in a body changes no derivative, so the user may overrule it. */
  @Override
  public boolean suppressible() {
    return this != BAD_UNIT && this != MISPLACED_UNIT;
  }
}
