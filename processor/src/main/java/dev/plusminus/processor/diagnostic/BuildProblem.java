package dev.plusminus.processor.diagnostic;

/** Problems of the compilation as a whole: names, rounds, compilers, and faults of our own. */
public enum BuildProblem implements Problem {
  UNRESOLVED(
      Severity.ERROR,
      "cannot find symbol %s, so %s cannot be generated. Correct the name or the arguments, or put"
          + " what declares or generates it on the class path or the processor path."),
  INVALID_JAVA(Severity.ERROR, "%s, so %s cannot be generated. Correct this Java error first."),
  CIRCULAR_COMPANION(
      Severity.ERROR,
      "%s cannot be used here, because generating %s needs this very code. Call the plain method"
          + " instead: it is differentiated along with its caller."),
  TOO_LATE(
      Severity.ERROR,
      "%s cannot be generated, because another processor wrote what it needs only in the last"
          + " round. Compile that code in an earlier step."),
  UNNAMED_CLASS(
      Severity.ERROR,
      "%s is in a local, anonymous or implicitly declared class, which generated code cannot name. Move the method to a top-level or member class."),
  STALE_COMPANION(
      Severity.ERROR,
      "this code has changed since %s was derived from it. Compile %s along with this file, or rebuild everything."),
  NOT_JAVAC(
      Severity.ERROR,
      "Plusminus reads the bodies of methods, which only javac shows to a processor. Compile with"
          + " javac, or run Eclipse, its compiler or its language server on a JDK, which has javac."),
  JAVAC_FAILED(
      Severity.ERROR,
      "Plusminus runs javac beside Eclipse's compiler, and that failed (%s). Build with Maven or"
          + " Gradle to see more; Eclipse must run on a JDK at least as new as the sources."),
  OLD_COMPANION(
      Severity.ERROR,
      "%s is not the companion that its class has now. Delete it, or leave the folder of generated"
          + " sources out of what is compiled."),
  BAD_OPTION(Severity.ERROR, "-A%s is \"%s\". Give true or false, or no value for true."),
  TOO_DEEP(
      Severity.ERROR,
      "the code of %s nests too deeply to be followed. Split its longest expression or chain of"
          + " calls into steps."),
  INTERNAL(
      Severity.ERROR,
      "Plusminus failed on %s (%s). If the class compiles without the processor, this is a fault in"
          + " Plusminus: please report it with the class, and the trace that -J-Dplusminus.trace=true"
          + " prints.");

  private final Severity severity;
  private final String template;

  BuildProblem(Severity severity, String template) {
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
