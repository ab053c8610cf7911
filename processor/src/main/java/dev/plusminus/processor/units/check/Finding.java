package dev.plusminus.processor.units.check;

import dev.plusminus.processor.diagnostic.Problem;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.diagnostic.UnitProblem;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.units.declared.DeclaredUnits;
import dev.plusminus.processor.units.value.SourceAmount;
import dev.plusminus.processor.units.value.Undeclared;
import dev.plusminus.unit.UnitException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/**
 * A problem that has been found but not yet reported.
 *
 * @param origin where the fault lies
 * @param position where the caret goes: on the outermost call, for a fault inside a helper
 * @param helper the innermost such helper
 * @param depends what was undeclared in the units that did not fit
 * @param boundary whether a declared parameter or field was given the wrong unit
 */
public record Finding(
    UnitProblem problem,
    Position origin,
    Position position,
    @Nullable ExecutableElement helper,
    List<String> arguments,
    Set<Undeclared> depends,
    boolean boundary,
    Certainty certainty) {

  /** How sure a finding is. Only a fault can be an error. */
  public enum Certainty {
    FAULT,
    /** The code may be right after all, or the finding rests on a guess. */
    DOUBT,
    /** The number is near enough for the check to go on. */
    REMARK
  }

  private static final Set<UnitProblem> CONVERSIONS =
      Set.of(UnitProblem.SCALE, UnitProblem.ANGLE, UnitProblem.OFFSET);
  private static final Set<UnitProblem> SUSPICIONS =
      Set.of(
          UnitProblem.NEEDLESS_CONVERSION,
          UnitProblem.LEFTOVER_FACTOR,
          UnitProblem.SUSPECT_CONSTANT);
  private static final Pattern VARIABLE = Pattern.compile("'\\p{javaJavaIdentifierPart}+'");

  public static Finding of(UnitProblem problem, Position position, String... arguments) {
    return new Finding(
        problem, position, position, null, List.of(arguments), Set.of(), false, Certainty.FAULT);
  }

  Finding at(Position place) {
    return new Finding(problem, place, place, helper, arguments, depends, boundary, certainty);
  }

  Finding dependingOn(Set<Undeclared> names) {
    return new Finding(problem, origin, position, helper, arguments, names, boundary, certainty);
  }

  Finding atBoundary(boolean isBoundary) {
    return new Finding(
        problem, origin, position, helper, arguments, depends, isBoundary, certainty);
  }

  /** For a unit whose exponent or size has passed the limits of a unit. */
  public static Finding outOfRange(Position position, UnitException cause) {
    return of(
        UnitProblem.NOT_CHECKED,
        position,
        "the unit of " + SourceAmount.quote(position) + " is out of range: " + cause.getMessage());
  }

  public Finding as(Certainty newCertainty) {
    return certainty == Certainty.REMARK
        ? this
        : new Finding(
            problem, origin, position, helper, arguments, depends, boundary, newCertainty);
  }

  Finding doubtedIf(boolean doubted) {
    return doubted ? as(Certainty.DOUBT) : this;
  }

  /** The same with more words after the cure. */
  Finding adding(String words) {
    List<String> longer = new ArrayList<>(arguments);
    longer.set(longer.size() - 1, longer.get(longer.size() - 1) + words);
    return new Finding(problem, origin, position, helper, longer, depends, boundary, certainty);
  }

  public Finding calledFrom(Position call, ExecutableElement callee) {
    ExecutableElement innermost = helper == null ? callee : helper;
    return new Finding(problem, origin, call, innermost, arguments, depends, boundary, certainty);
  }

  /** Whether it may go away once a loop has given a unit to a variable that starts as a literal. */
  boolean isProvisional() {
    return depends.stream().anyMatch(Undeclared::isStart);
  }

  /** One finding for each fault, which a loop or a repeated call may have met several times. */
  public static List<Finding> distinct(List<Finding> findings) {
    record Place(Position origin, Position position) {}
    Map<Place, Finding> first = new LinkedHashMap<>();
    for (Finding finding : findings) {
      first.merge(
          new Place(finding.origin, finding.position),
          finding,
          (earlier, later) -> later.isMismatch() && !earlier.isMismatch() ? later : earlier);
    }
    return List.copyOf(first.values());
  }

  /**
   * What tells that two findings in a method are one mistake: the same thing stops a check, or the
   * same variable needs the same conversion, as in {@code sin(a) * cos(a)}.
   */
  public List<Object> causes() {
    if (problem == UnitProblem.NOT_CHECKED) {
      return List.of(depends.isEmpty() ? arguments : depends);
    }
    if (problem == UnitProblem.NEEDLESS_CONVERSION || problem == UnitProblem.SUSPECT_CONSTANT) {
      return List.of(List.of(problem, arguments.get(1)));
    }
    if (certainty == Certainty.REMARK) {
      return List.of(List.of(problem, arguments.get(arguments.size() - 1)));
    }
    if (helper != null || !CONVERSIONS.contains(problem)) {
      return List.of();
    }
    // The arguments are the text, its unit, who asks for another, and the cure.
    return Stream.of(arguments.get(0), arguments.get(2))
        .filter(text -> VARIABLE.matcher(text).lookingAt())
        .<Object>map(text -> List.of(problem, text, arguments.get(1), arguments.get(3)))
        .toList();
  }

  /** Whether the units fit, and only a literal tells of a slip. */
  public boolean isSuspicion() {
    return SUSPICIONS.contains(problem);
  }

  /** What tells that two runs have found the same fault. */
  public List<Object> fault() {
    return List.of(problem, origin, position);
  }

  public boolean isError() {
    return isMismatch() && certainty == Certainty.FAULT;
  }

  /** Whether units did not fit, so that nothing is known about what is made of them. */
  public boolean isMismatch() {
    return problem.severity() == Problem.Severity.ERROR && certainty != Certainty.REMARK;
  }

  /** Whether this is a mismatch that no later round of a loop can take back. */
  public boolean isCertain() {
    return isMismatch() && !isProvisional();
  }

  public void report(Reporter reporter) {
    String place =
        helper == null
            ? ""
            : " (in " + DeclaredUnits.name(helper) + " as called here, " + origin.where() + ")";
    reporter.report(
        certainty == Certainty.FAULT ? problem : problem.asWarning(),
        position,
        Stream.concat(arguments.stream(), Stream.of(place)).toArray());
  }
}
