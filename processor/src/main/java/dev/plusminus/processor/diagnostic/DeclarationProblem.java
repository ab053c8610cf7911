package dev.plusminus.processor.diagnostic;

/** An annotation where it cannot work, or a companion that cannot be written as expected. */
public enum DeclarationProblem implements Problem {
  NO_BODY(
      Severity.ERROR,
      "@Propagate needs a body to differentiate, and %s is abstract or native. Put it on a method"
          + " that has one."),
  NO_INPUT(
      Severity.ERROR,
      "%s has no @Uncertain parameter and reads no @Uncertain field, so there is nothing to"
          + " propagate. Mark its uncertain inputs with @Uncertain. If it takes a reading itself, assign that to an @Uncertain instance field, not to a local variable."),
  RESULT_TYPE(
      Severity.ERROR,
      "@Propagate cannot give an uncertainty to a result of type %s. Return a number, a Quantity, an array of double or float with one or two dimensions, or an object with real numbers and such arrays in its fields; a void method must fill one."),
  INPUT_TYPE(
      Severity.ERROR,
      "@Uncertain cannot go on %s, of type %s. Use a double or float, their boxes or one-dimensional arrays, a record or a class of your own with fields of these, a Quantity, or an int, long or short reading."),
  FIELD_TYPE(
      Severity.ERROR,
      "@Uncertain cannot go on the field %s, of type %s. Use a double or float, or for an instance field an array of these or an int, long or short reading; mark each number on its own."),
  CONSTANT_NOT_FINAL(
      Severity.ERROR, "The @Uncertain static field %s must be final. Add final, or remove static."),
  CONSTANT_WITHOUT_U(
      Severity.ERROR,
      "The @Uncertain constant %s needs a standard uncertainty that is finite and not negative."
          + " Write @Uncertain(u = ...)."),
  MISPLACED_U(
      Severity.ERROR,
      "u is for static final constants, and would be ignored on %s, whose uncertainty is given to"
          + " the companion. Remove u."),
  UNCERTAIN_WITHOUT_PROPAGATE(
      Severity.WARNING,
      "@Uncertain on %s has no effect, because %s is not marked @Propagate. Add @Propagate, or"
          + " remove @Uncertain: helpers need no annotation."),

  COMPANION_EXISTS(
      Severity.ERROR,
      "The companion of %s would be named %s, and that name is taken. Rename one of the classes."),
  RUNTIME_NEEDED(
      Severity.ERROR,
      "The companion of %s takes measured values for its @Uncertain fields, and the runtime is not on the class path. Depend on plusminus-runtime; in a module, require dev.plusminus."),
  RUNTIME_ABSENT(
      Severity.NOTE,
      "The companion of %s has only its gradient and uncertainty forms, since the runtime is not on the class path. For the others, depend on plusminus-runtime; in a module, require dev.plusminus."),
  FORM_RENAMED(
      Severity.NOTE,
      "The form %s would have the same signature as another, so it is named %s. Rename an overload"
          + " for a plainer name."),
  FORM_OMITTED(
      Severity.NOTE,
      "%s is not generated: it would have more parameters than Java allows. Use the gradient form.");

  private final Severity severity;
  private final String template;

  DeclarationProblem(Severity severity, String template) {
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
