package dev.plusminus.processor.diagnostic;

/** What stops an uncertain value from being followed to the result, or hides its slope. */
public enum FlowProblem implements Problem {
  NO_DERIVATIVE(
      Severity.ERROR,
      "An uncertain value reaches the result through %s, which has no source to differentiate."
          + " Do that step in a loop or helper of your own, or write its derivative in a method marked @DerivativeOf."),
  NO_SINGLE_BODY(
      Severity.ERROR,
      "An uncertain value reaches the result through %s, which is abstract, and the object has no source to differentiate. Compile its class with this one, make the lambda in a method that uses no companion, or write the derivative in a method marked @DerivativeOf."),
  EXACT_PARAMETER(
      Severity.ERROR,
      "An uncertain value is passed for parameter %s of %s, whose companion takes it as exact."
          + " Mark that parameter @Uncertain, or write the derivative with @DerivativeOf."),
  UNUSABLE_COMPANION(
      Severity.ERROR,
      "%s cannot be used through its companion, because %s. Compile its source too, or call the"
          + " companion yourself and pass the result in as an @Uncertain parameter."),
  STORED_IN_FIELD(
      Severity.ERROR,
      "An uncertain value is stored in %s, where it cannot be followed: the field is a library's, or the value has been through code that is not differentiated. Keep it in a local variable, or return it."),
  STORED_IN_SHARED_ARRAY(
      Severity.ERROR,
      "An uncertain value is stored in %s, an array that comes from a field, an exact parameter or"
          + " a library, where it cannot be followed. Store it in a new local array or a clone."),
  STORED_IN_COLLECTION(
      Severity.ERROR,
      "An uncertain value is stored in a collection by %s, which is not followed. Use add, put or another method that takes no function."),
  STORED_IN_OBJECT(
      Severity.ERROR,
      "An uncertain value reaches the result through a value of type %s, where it cannot be followed. Hold it in an array, a JDK collection, or a class of your own that extends none of a library."),
  NUMERICAL_IN_OBJECTS(
      Severity.ERROR,
      "In a computation that keeps uncertain values in objects, the @Numerical method %s can take and give them only as plain numbers, and as arrays of them that it reads or makes. Pass them so, or put @Numerical on the whole computation."),
  SEEN_BY_OTHER_CODE(
      Severity.ERROR,
      "An uncertain value in an object reaches the result through code that is not followed. Give that code plain numbers, and write its derivative in a method marked @DerivativeOf."),
  CAPTURED(
      Severity.ERROR,
      "An uncertain value reaches the result through a %s, where it cannot be followed. Call it from code of your own, or use a loop."),
  UNKNOWN_TYPE(
      Severity.ERROR,
      "An uncertain value reaches the result through %s, whose type or target cannot be worked"
          + " out. Put its parts in local variables with declared types; move a local class or"
          + " record out of the method."),
  UNSUPPORTED_SYNTAX(
      Severity.ERROR,
      "This cannot be differentiated: %s. Rewrite it in plain Java 17, or move it to a method that"
          + " takes no uncertain value."),
  INTEGER_OPERATION(
      Severity.ERROR,
      "%s of an uncertain reading has no derivative. Unpack its bits first: before the @Propagate method, or where it is assigned to an @Uncertain field."),
  OTHER_INSTANCE(
      Severity.ERROR,
      "The @Uncertain field %s is read from an object that may not be the companion's instance, so"
          + " its uncertainty is not known. Read it through this, or pass it as an @Uncertain"
          + " parameter."),
  DERIVED_FIELD(
      Severity.ERROR,
      "The field %s is computed from an @Uncertain field elsewhere, so its uncertainty would be"
          + " lost. Compute it where it is used, or in a helper method."),
  UNCERTAIN_FIELD_ASSIGNED(
      Severity.ERROR,
      "The @Uncertain field %s is assigned in a computation that takes it as an input, other than with a new reading through this. Copy it to a local variable and change that."),
  OVERRIDE_READS_FIELD(
      Severity.ERROR,
      "An override of %s reads an @Uncertain field, which cannot be followed from here. Put"
          + " @Propagate on a method of the overriding class."),
  ESTIMATE_ONLY(
      Severity.ERROR,
      "The estimate of a Measured value reaches the result here, without its uncertainty. Pass the value as an @Uncertain parameter; or, if only its estimate is meant, suppress this error."),
  EXACT_ARGUMENT(
      Severity.ERROR,
      "This depends on the @Uncertain constant %s, but %s takes %s as exact, so that uncertainty would be lost. Read the constant where it is used, or mark %3$s @Uncertain; or, if only its estimate is meant, suppress this error."),
  UNGUARDED_OVERRIDE(
      Severity.ERROR,
      "This override of %s reads the @Uncertain field %s, but the companion of %s takes that method as exact. Make this a member class with a @Propagate method of its own; or, if no such object is given to that companion, suppress this error."),
  STATE_WITHOUT_NAME(
      Severity.ERROR,
      "An uncertain value stays in %s after the call, but the next call cannot find it in a local or anonymous class. Make that a member class or a top-level one."),
  NUMERICAL_CHANGES_STATE(
      Severity.ERROR,
      "%s is @Numerical, so it is called many times, but it changes %s. Move that out of the method, or keep it in a local variable."),
  NUMERICAL_READS_STATE(
      Severity.ERROR,
      "The @Numerical method %s reads a field that holds an uncertain value here, and only its arguments can be varied. Pass the value as an argument, or put @Numerical on the @Propagate method."),
  NUMERICAL_FIXED_FIELD(
      Severity.ERROR,
      "The @Numerical method %s reads the uncertain field %s in a way that does not let it be varied. Pass it as a parameter, or read it in a method that is called directly."),
  IN_LIBRARY(
      Severity.ERROR,
      "An uncertain value cannot be followed through %s: %s. Mark the method that makes this call @Numerical, if it has no lasting effects, or write a derivative with @DerivativeOf."),
  TOO_LARGE(
      Severity.ERROR,
      "%s is too large to differentiate: %s. Split it into @Propagate methods, and chain their"
          + " companions."),
  UNUSED_INPUT(
      Severity.WARNING,
      "The @Uncertain input %s cannot affect the result of %s, so it adds no uncertainty. Use it,"
          + " or remove @Uncertain."),
  STEPPED_INPUT(
      Severity.WARNING,
      "The @Uncertain input %s affects the result of %s only through steps (floor, round, a cast"
          + " or a comparison), so its slope is zero and it adds no uncertainty in the gradient, uncertainty and batch forms. Round the result outside the method, or use only the Measured form and suppress this warning."),
  FOLDED_CONSTANT(
      Severity.WARNING,
      "%s has the number %s, which is taken as exact, though javac may have computed it from the @Uncertain constant %s. Give that constant a value that javac does not copy, such as Math.abs(9.81), or mark that method @Propagate."),
  SMALL_NUMBER(Severity.NOTE, FOLDED_CONSTANT.template()),
  BISECTION(
      Severity.WARNING,
      "This comparison steers a search or a simulation, and the slope of the path taken leaves out when it turns, so the gradient, uncertainty and batch forms may be wrong. Mark the method @Numerical, write its derivative with @DerivativeOf, or finish with a Newton step and suppress this warning."),
  LOOP_EXIT(
      Severity.WARNING,
      "When this loop ends depends on an uncertain value, which the slope of the path taken leaves out, so the gradient, uncertainty and batch forms may be wrong. Take a last step that ends exactly there, or use only the Measured form and suppress this warning."),
  ROUNDED_VALUE(
      Severity.WARNING,
      "This rounded number goes into the result with a slope of zero, so the gradient, uncertainty and batch forms may give too small an uncertainty. Round outside the method, or use only the Measured form and suppress this warning."),
  HIDDEN_SLOPE(
      Severity.WARNING,
      "Where this test is met exactly or at once, the path taken may hide a slope, and the gradient, uncertainty and batch forms cannot try points nearby because %s. Move the test to a static helper and the effects out of the method, or suppress this warning if the path has the right slopes.");

  private final Severity severity;
  private final String template;

  FlowProblem(Severity severity, String template) {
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

  /** These errors are about values that the user may mean to be exact. */
  @Override
  public boolean suppressible() {
    return Problem.super.suppressible()
        || this == ESTIMATE_ONLY
        || this == EXACT_ARGUMENT
        || this == UNGUARDED_OVERRIDE;
  }

  /** Most refusals end with the way out. */
  @Override
  public String message(Object... arguments) {
    String message = Problem.super.message(arguments);
    int key = message.lastIndexOf(" [");
    boolean cures = compareTo(INTEGER_OPERATION) <= 0 || this == TOO_LARGE;
    return cures
        ? message.substring(0, key)
            + " Or mark the method @Numerical, if it has no lasting effects."
            + message.substring(key)
        : message;
  }
}
