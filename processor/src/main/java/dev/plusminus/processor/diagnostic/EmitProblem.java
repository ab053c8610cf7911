package dev.plusminus.processor.diagnostic;

/** What stops code from being written into the companion. */
public enum EmitProblem implements Problem {
  PRIVATE_SUPERTYPE(
      "the companion cannot implement or extend %s, as it or its constructor is private. Make that"
          + " package-private, or move this code into a method that takes no uncertain value"),
  INNER_SUPERTYPE(
      "a local class of the companion cannot extend the inner class %s. Make the local class a member class, or move this code into a method that takes no uncertain value"),
  AMBIGUOUS_REFERENCE(
      "the companion cannot tell which of the private methods named %s this refers to. Write it as"
          + " a lambda"),
  UNKNOWN_VARIABLE_TYPE(
      "the companion must declare %s, whose type could not be worked out. Give this value a"
          + " variable with an explicit type"),
  NEWER_JAVA(
      "the companion would need Java %s for this code, and the sources are Java %s. Give the value a local variable with an explicit type, or move the code into a method that takes no uncertain value"),
  METHOD_TOO_LARGE(
      "the code generated for %s is too large for a class file: %s. Move part of the method into"
          + " helper methods, and tables into fields"),
  NESTED_TOO_DEEPLY(
      "the code generated for %s is nested too deeply for javac: the limit is a sum of 750 terms,"
          + " or 120 calls within each other. Break up its longest expression with local variables"),
  TOO_MANY_PARAMETERS(
      "the code generated for %s needs %s parameter slots, and the JVM allows 255 (a double takes"
          + " two). Pass the values in an array or a record"),
  COMPANION_TOO_LARGE(
      "the companion of %s needs more than the 65,535 constants that a class file can hold. Move"
          + " some of its @Propagate methods to another class");

  private final String template;

  EmitProblem(String template) {
    this.template = template;
  }

  @Override
  public Severity severity() {
    return Severity.ERROR;
  }

  @Override
  public String template() {
    return template;
  }
}
