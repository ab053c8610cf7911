package dev.plusminus.processor.units;

import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.diagnostic.UnitProblem;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.units.arithmetic.ArrayAccess;
import dev.plusminus.processor.units.check.Finding;
import dev.plusminus.processor.units.declared.DeclaredUnits;
import dev.plusminus.processor.units.declared.DeclaredUnits.Declared;
import dev.plusminus.processor.units.declared.OverrideCheck;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.ArrayValue;
import dev.plusminus.processor.units.value.RequiredUnit;
import dev.plusminus.processor.units.value.RequiredUnit.Role;
import dev.plusminus.processor.units.value.ResultUnits;
import dev.plusminus.processor.units.value.Undeclared.Kind;
import dev.plusminus.processor.units.value.UnitValue;
import dev.plusminus.processor.units.value.UnitValue.Components;
import dev.plusminus.processor.units.value.UnitValue.Plain;
import dev.plusminus.processor.units.value.UnitWords;
import dev.plusminus.processor.units.walk.BodyRun;
import dev.plusminus.processor.units.walk.JdkUnits;
import dev.plusminus.processor.units.walk.MethodRuns;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Checks the units of declarations and bodies, and tells the units of results. */
public final class UnitChecker {
  private static final Pattern IN = Pattern.compile("@(dev\\.plusminus\\.annotation\\.)?In ?\\(");

  private final Program program;
  private final Reporter reporter;
  private final DeclaredUnits declarations;
  private final MethodRuns runs;

  /** For each method that has been checked, the places of the faults that it was told of. */
  private final Map<ExecutableElement, Set<Position>> checked = new HashMap<>();

  private final Set<Element> initialized = new HashSet<>();

  /** A checker for one round of compilation. */
  public UnitChecker(Program program, Reporter reporter) {
    this.program = program;
    this.reporter = reporter;
    this.declarations = new DeclaredUnits(program, reporter);
    this.runs = new MethodRuns(program, declarations);
  }

  /** Reports an unreadable or misplaced {@code @In}, and checks what a field is initialized to. */
  public void checkDeclaration(Element annotatedWithIn) {
    declarations.check(annotatedWithIn);
    if (annotatedWithIn.getKind() != ElementKind.FIELD || !initialized.add(annotatedWithIn)) {
      return;
    }
    Optional<Declared> declared = declarations.of(annotatedWithIn);
    Optional<Expr> initializer = program.initializer((VariableElement) annotatedWithIn);
    if (declared.isPresent() && initializer.isPresent()) {
      Expr expr = initializer.get();
      BodyRun run = runs.runOf(expr);
      String owner = "field " + DeclaredUnits.name(annotatedWithIn);
      run.variables.require(
          run.evaluate(expr), expr.position(), declared.get(), owner, Role.BOUNDARY);
      report(run.checks.findings(), finding -> !isForeign(finding));
    } else if (initializer.isPresent() && initializer.get().contains(this::usesUnit)) {
      BodyRun run = runs.runOf(initializer.get());
      run.evaluate(initializer.get());
      report(run.checks.findings(), UnitChecker::bindsPlainCode);
    }
    TypeElement type = DeclaredUnits.owner(annotatedWithIn);
    if (initialized.add(type)) {
      for (boolean isStatic : List.of(true, false)) {
        for (Stmt.Block block : program.initializerBlocks(type, isStatic)) {
          BodyRun run = runs.runOf(block);
          run.statements.body(block);
          report(run.checks.findings(), UnitChecker::bindsPlainCode);
        }
      }
    }
  }

  /** Checks a method or constructor, once. One in which nothing has a unit costs a glance. */
  public void check(ExecutableElement method) {
    if (checked.putIfAbsent(method, Set.of()) != null) {
      return;
    }
    declarations.check(method);
    method.getParameters().forEach(declarations::check);
    boolean signed = signatureHasUnits(method);
    if (signed) {
      new OverrideCheck(program, declarations, reporter).check(method);
    }
    Optional<Function> function =
        DeclaredUnits.has(method, "Empirical") ? Optional.empty() : program.function(method);
    boolean propagates = DeclaredUnits.has(method, "Propagate");
    if (function.isEmpty()) {
      // A method with @Propagate is told of its obstacle by the pass that needs its body.
      program
          .obstacle(method)
          .filter(
              obstacle ->
                  signed
                      && !propagates
                      && !obstacle.unresolved()
                      && !DeclaredUnits.has(method, "Empirical"))
          .ifPresent(
              o ->
                  Finding.of(
                          UnitProblem.NOT_CHECKED,
                          o.position(),
                          "the checker cannot follow " + o.what())
                      .report(reporter));
      return;
    }
    Stmt.Block body = function.get().body();
    body.forEach(this::warnOfLocalClass);
    boolean annotated = signed || body.contains(UnitChecker::declaresUnit);
    if (annotated || body.contains(this::usesUnit)) {
      Predicate<Finding> wanted =
          annotated ? f -> propagates || !isForeign(f) : UnitChecker::bindsPlainCode;
      checked.put(method, report(runs.run(function.get()).findings(), wanted));
    }
  }

  /** The unit that a parameter, field, record component or a method's result is declared in. */
  public Optional<UnitOfMeasure> declaredUnit(Element e) {
    return declarations.unit(e);
  }

  /**
   * The declared unit of a result, or else the inferred one where that is beyond doubt.
   *
   * @param path selects a component of a record, and so on; an array has the unit of its elements
   */
  public Optional<UnitOfMeasure> resultUnit(
      ExecutableElement method, List<RecordComponentElement> path) {
    Element declaration = path.isEmpty() ? method : path.get(path.size() - 1);
    if (DeclaredUnits.has(method, "Empirical")) {
      return declarations.unit(declaration);
    }
    if (declarations.of(declaration).isPresent()) {
      // Plain K may be a reading or a difference, and the body may tell which.
      return declarations
          .unit(declaration)
          .map(
              unit ->
                  unit.isTemperature()
                          && !unit.hasOffset()
                          && result(method, path)
                              .filter(ResultUnits::isCertainlyDifference)
                              .isPresent()
                      ? unit.asDifference()
                      : unit);
    }
    return result(method, path).flatMap(ResultUnits::unitOf);
  }

  private Optional<Amount> result(ExecutableElement method, List<RecordComponentElement> path) {
    Optional<Function> function = program.function(method);
    if (function.isEmpty()
        || !(signatureHasUnits(method)
            || function.get().body().contains(n -> declaresUnit(n) || usesUnit(n)))) {
      return Optional.empty();
    }
    UnitValue value = anyElement(runs.run(function.get()).result());
    for (RecordComponentElement component : path) {
      value =
          value instanceof Components record
              ? anyElement(record.byName().getOrDefault(DeclaredUnits.name(component), Plain.OTHER))
              : Plain.OTHER;
    }
    return value instanceof Amount amount ? Optional.of(amount) : Optional.empty();
  }

  /**
   * Checks a method as if it declared the given result, and as if each parameter with no
   * {@code @In} had that of its counterpart. It is silent where something undeclared stops the
   * check.
   */
  public void checkAs(
      ExecutableElement method, List<? extends VariableElement> unitsFrom, UnitOfMeasure result) {
    Optional<Function> function = program.function(method);
    if (function.isEmpty() || unitsFrom.size() != method.getParameters().size()) {
      return;
    }
    BodyRun run = runs.runOf(function.get().body());
    List<UnitValue> arguments = new ArrayList<>();
    for (VariableElement parameter : unitsFrom) {
      arguments.add(run.parameter(parameter, parameter));
    }
    runs.follow(method, Plain.OTHER, arguments)
        .ifPresent(
            summary -> {
              summary.findings().forEach(run.checks::add);
              String demand =
                  DeclaredUnits.name(method) + " has to be in " + UnitWords.unit(result);
              run.checks.require(
                  summary.result(),
                  summary.position(),
                  new RequiredUnit(result, Role.RESULT, demand));
            });
    check(method);
    Set<Position> told = checked.getOrDefault(method, Set.of());
    report(run.checks.findings(), finding -> finding.isError() && !told.contains(finding.origin()));
  }

  private static UnitValue anyElement(UnitValue value) {
    return value instanceof ArrayValue array
        ? anyElement(ArrayAccess.get(array, null, Position.NONE))
        : value;
  }

  /**
   * Reports the findings that are wanted, but for repeats, and gives the places of their faults.
   */
  private Set<Position> report(List<Finding> findings, Predicate<Finding> wanted) {
    Set<Position> origins = new HashSet<>();
    Set<Object> said = new HashSet<>();
    for (Finding finding : Finding.distinct(findings)) {
      if (wanted.test(finding) && !isHelpersOwn(finding)) {
        if (Collections.disjoint(said, finding.causes())) {
          finding.report(reporter);
        }
        said.addAll(finding.causes());
        origins.add(finding.origin());
      }
    }
    return origins;
  }

  /** Whether a helper has this fault whoever calls it, and so is told of it at its own line. */
  private boolean isHelpersOwn(Finding finding) {
    ExecutableElement helper = finding.helper();
    if (helper == null) {
      return false;
    }
    check(helper);
    return checked.getOrDefault(helper, Set.of()).contains(finding.origin());
  }

  /** Code with no {@code @In} of its own answers only for what it hands to code that has some. */
  private static boolean bindsPlainCode(Finding finding) {
    return finding.boundary() && finding.problem() != UnitProblem.NOT_CHECKED;
  }

  private static boolean isForeign(Finding finding) {
    return finding.depends().stream().anyMatch(name -> name.kind() == Kind.FOREIGN);
  }

  private boolean signatureHasUnits(ExecutableElement method) {
    return Stream.concat(Stream.of(method), method.getParameters().stream())
        .anyMatch(element -> hasUnits(element, new HashSet<>()));
  }

  private boolean hasUnits(Element element, Set<Element> seen) {
    TypeElement type = BodyRun.innermost(DeclaredUnits.typeOf(element)).element();
    return declarations.of(element).isPresent()
        || (type != null
            && seen.add(type)
            && DeclaredUnits.components(type).stream().anyMatch(c -> hasUnits(c, seen)));
  }

  /** The members of a local or anonymous class reach the checker without their annotations. */
  private void warnOfLocalClass(Node node) {
    Position position =
        node instanceof Stmt.LocalType type
            ? type.position()
            : node instanceof Expr.Foreign foreign
                    && foreign.pieces().stream().anyMatch(Piece.Body.class::isInstance)
                ? foreign.position()
                : Position.NONE;
    long written = IN.matcher(position.text()).results().count();
    if (written > 0) {
      List<Node> locals = new ArrayList<>();
      node.forEach(locals::add);
      locals.removeIf(part -> !declaresUnit(part));
      if (written > locals.size()) {
        String text =
            "@In has no effect on the members of a local or anonymous class; make it a member class";
        Finding.of(UnitProblem.NOT_CHECKED, position, text).report(reporter);
      }
    }
  }

  private static boolean declaresUnit(Node node) {
    return (node instanceof Stmt.Declare declare && declare.variable().unit() != null)
        || (node instanceof Stmt.ForEach loop && loop.variable().unit() != null);
  }

  private boolean usesUnit(Node node) {
    if (node instanceof Expr.Call call) {
      return !JdkUnits.isJdk(call.method()) && signatureHasUnits(call.method());
    }
    if (node instanceof Expr.New creation) {
      return signatureHasUnits(creation.constructor());
    }
    return node instanceof Expr.Field field && declarations.of(field.field()).isPresent();
  }
}
