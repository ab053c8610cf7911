package dev.plusminus.processor.diagnostic;

/** A hand-written derivative that is malformed, wrong, or not checked. */
public enum DerivativeProblem implements Problem {
  NO_SUCH_FUNCTION(
      Severity.ERROR,
      "@DerivativeOf names the method %s, and %s has no other method of that name%s Correct the"
          + " name, or say with in which class has the function."),
  NO_SUCH_PARAMETER(
      Severity.ERROR, "@DerivativeOf has wrt = \"%s\", but the parameters of %s are (%s)%s"),
  OTHER_PARAMETERS(
      Severity.ERROR,
      "A derivative has the parameters of its function, but %s takes (%s) and %s takes %s. Give it"
          + " the same types in the same order, even those that it does not use."),
  DERIVATIVE_TYPE(
      Severity.ERROR,
      "@DerivativeOf is for the slope of one number with respect to another, but %s is of type %s."
          + " Use a double or float, or remove the annotation."),
  DUPLICATE_DERIVATIVE(
      Severity.ERROR,
      "%s is already the derivative of %s with respect to %s. Remove one of the two, or correct its"
          + " wrt."),
  DERIVATIVE_UNIT(
      Severity.ERROR,
      "%s is declared in %s, but the derivative of %s (in %s) with respect to %s (in %s) is in %s."
          + " Declare that unit, and check the formula against it."),
  DERIVATIVE_PARAMETER_UNIT(
      Severity.ERROR,
      "The parameter %s is in %s, but %s takes it in %s. A derivative is given the same numbers as"
          + " its function: declare the same unit."),
  WRONG_DERIVATIVE(
      Severity.ERROR,
      "%s is not the derivative of %s with respect to %s: at %s it gives %s, but the slope is %s."
          + " Correct the formula. If the point is outside the domain, make the function throw or"
          + " return NaN there."),
  DERIVATIVE_NOT_CHECKED(
      Severity.WARNING,
      "%s could not be checked against %s: %s. Test it yourself, and then suppress this warning."),
  DERIVATIVE_APPROXIMATE(
      Severity.NOTE,
      "%s agrees with the slope of %s except where the iteration stops short of converging: at %s it"
          + " gives %s, and the slope of the code is %s. Iterate further if such inputs matter.");

  private final Severity severity;
  private final String template;

  DerivativeProblem(Severity severity, String template) {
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
}
