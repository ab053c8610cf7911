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
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.units.arithmetic.ArrayAccess;
import dev.plusminus.processor.units.check.Finding;
import dev.plusminus.processor.units.check.Finding.Certainty;
import dev.plusminus.processor.units.check.UnitChecks;
import dev.plusminus.processor.units.declared.DeclaredUnits;
import dev.plusminus.processor.units.declared.DeclaredUnits.Declared;
import dev.plusminus.processor.units.declared.OverrideCheck;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.ArrayValue;
import dev.plusminus.processor.units.value.RequiredUnit;
import dev.plusminus.processor.units.value.RequiredUnit.Role;
import dev.plusminus.processor.units.value.ResultUnits;
import dev.plusminus.processor.units.value.UnitValue;
import dev.plusminus.processor.units.value.UnitValue.Components;
import dev.plusminus.processor.units.value.UnitValue.Plain;
import dev.plusminus.processor.units.value.UnitWords;
import dev.plusminus.processor.units.walk.AssignedFields;
import dev.plusminus.processor.units.walk.BodyRun;
import dev.plusminus.processor.units.walk.FieldUnits;
import dev.plusminus.processor.units.walk.MethodRuns;
import dev.plusminus.processor.units.walk.MethodSummary;
import dev.plusminus.processor.units.walk.UnitUse;
import dev.plusminus.unit.UnitException;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/**
 * Checks the units of declarations and bodies, and tells the units of results.
 *
 * <p>A body is run with all that can be inferred. A fault is an error only if a second run, which
 * knows just what is declared, finds it too. So no guess stops a build, and none labels a result.
 */
public final class UnitChecker {
  private static final Pattern IN = Pattern.compile("@(dev\\.plusminus\\.annotation\\.)?In ?\\(");

  private final Program program;
  private final Reporter reporter;
  private final DeclaredUnits declarations;
  private final MethodRuns declaredOnly;
  private final MethodRuns inferring;
  private final UnitUse use;
  private final Unknowns unknowns;
  private final CompanionCalls companionCalls;

  /** For each method that has been checked, the places of the faults that it was told of. */
  private final Map<ExecutableElement, Set<Position>> checked = new HashMap<>();

  private final Set<Element> initialized = new HashSet<>();

  /**
   * A checker for one round of compilation.
   *
   * @param listsAssumptions whether to say what was assumed, and so not checked
   */
  public UnitChecker(Program program, Reporter reporter, boolean listsAssumptions) {
    this.program = program;
    this.reporter = reporter;
    this.declarations = new DeclaredUnits(program, reporter);
    FieldUnits fields = new AssignedFields(program, declarations);
    this.declaredOnly = MethodRuns.declaredOnly(program, declarations);
    this.inferring = MethodRuns.inferring(program, declarations, fields);
    this.use = new UnitUse(program, declarations, fields);
    this.companionCalls = new CompanionCalls(program, declarations);
    this.unknowns = new Unknowns(reporter, listsAssumptions);
  }

  /** Reports an unreadable or misplaced {@code @In}, and checks what a field is initialized to. */
  public void checkDeclaration(Element annotatedWithIn) {
    declarations.check(annotatedWithIn);
    if (annotatedWithIn.getKind() != ElementKind.FIELD || !initialized.add(annotatedWithIn)) {
      return;
    }
    Optional<Declared> declared = declarations.of(annotatedWithIn);
    Optional<Expr> initializer = program.initializer((VariableElement) annotatedWithIn);
    initializer.ifPresent(expr -> report(companionCalls.check(expr)));
    if (declared.isPresent() && initializer.isPresent()) {
      Expr expr = initializer.get();
      String owner = "field " + DeclaredUnits.name(annotatedWithIn);
      checkCode(
          expr,
          run ->
              run.variables.require(
                  run.evaluate(expr), expr.position(), declared.get(), owner, Role.BOUNDARY),
          finding -> true);
    } else if (initializer.isPresent() && initializer.get().contains(use::reachesUnit)) {
      checkCode(initializer.get(), run -> run.evaluate(initializer.get()), Finding::boundary);
    }
    TypeElement type = Members.owner(annotatedWithIn);
    if (initialized.add(type)) {
      for (boolean isStatic : List.of(true, false)) {
        for (Stmt.Block block : program.initializerBlocks(type, isStatic)) {
          if (block.contains(node -> UnitUse.declaresUnit(node) || use.reachesUnit(node))) {
            checkCode(block, run -> run.statements.body(block), Finding::boundary);
          }
        }
      }
    }
  }

  /** Checks code that is outside any method. */
  private void checkCode(Node code, Consumer<BodyRun> action, Predicate<Finding> mayBeError) {
    UnitChecks checks = runCode(inferring, code, action);
    report(
        graded(
            checks.findings(),
            () -> runCode(declaredOnly, code, action).findings().stream().filter(mayBeError)));
    unknowns.solve(checks.assumptions(), checks.findings().isEmpty());
  }

  private static UnitChecks runCode(MethodRuns runs, Node code, Consumer<BodyRun> action) {
    BodyRun run = runs.runOf(code);
    try {
      action.accept(run);
    } catch (UnitException e) {
      run.checks.add(
          Finding.outOfRange(code instanceof Expr expr ? expr.position() : Position.NONE, e));
    }
    return run.checks;
  }

  /** Leaves as errors the faults that the declarations alone show. */
  private static List<Finding> graded(List<Finding> findings, Supplier<Stream<Finding>> declared) {
    Set<List<Object>> proven =
        findings.stream().noneMatch(Finding::isError)
            ? Set.of()
            : declared
                .get()
                .filter(Finding::isMismatch)
                .map(Finding::fault)
                .collect(Collectors.toSet());
    return findings.stream()
        .map(finding -> proven.contains(finding.fault()) ? finding : finding.as(Certainty.DOUBT))
        .toList();
  }

  /** Checks a method or constructor, once. One in which nothing has a unit costs a glance. */
  public void check(ExecutableElement method) {
    if (checked.putIfAbsent(method, Set.of()) != null) {
      return;
    }
    declarations.check(method);
    method.getParameters().forEach(declarations::check);
    boolean signed = use.signatureHasUnits(method);
    if (signed) {
      new OverrideCheck(program, declarations, reporter).check(method);
    }
    Optional<Function> function = program.function(method);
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
    report(companionCalls.check(body));
    if (use.touchesUnits(function.get())) {
      MethodSummary summary = inferring.run(function.get());
      checked.put(method, report(graded(summary.findings(), () -> declaredFaults(function.get()))));
      unknowns.solve(summary.assumptions(), summary.findings().isEmpty());
    }
  }

  /** Code with no {@code @In} of its own has errors only in what it hands to code that has some. */
  private Stream<Finding> declaredFaults(Function function) {
    boolean annotated = use.isAnnotated(function);
    return DeclaredUnits.has(function.origin(), "Empirical")
            || !(annotated || function.body().contains(use::usesUnit))
        ? Stream.empty()
        : declaredOnly.run(function).findings().stream()
            .filter(finding -> annotated || finding.boundary());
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

  /**
   * What the body needs of the numbers at the given paths, which declare no unit. A fit needs
   * nothing.
   */
  public List<ParameterNeed> needs(ExecutableElement method, List<List<Element>> parameters) {
    return program
        .function(method)
        .filter(function -> !parameters.isEmpty())
        .map(
            function ->
                new ParameterNeeds(function, parameters)
                    .of(
                        inferring.run(function),
                        declarations.inherited(method).isPresent()
                            || DeclaredUnits.has(method, "Empirical")))
        .orElse(List.of());
  }

  private Optional<Amount> result(ExecutableElement method, List<RecordComponentElement> path) {
    Optional<Function> function = program.function(method);
    if (function.isEmpty()
        || !(use.isAnnotated(function.get()) || function.get().body().contains(use::usesUnit))) {
      return Optional.empty();
    }
    UnitValue value = anyElement(declaredOnly.run(function.get()).result());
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
    Consumer<BodyRun> call =
        run -> {
          List<UnitValue> arguments =
              unitsFrom.stream().map(parameter -> run.parameter(parameter, parameter)).toList();
          run.runs
              .follow(method, Plain.OTHER, arguments)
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
        };
    Node body = function.get().body();
    List<Finding> findings =
        graded(
            runCode(inferring, body, call).findings(),
            () -> runCode(declaredOnly, body, call).findings().stream());
    check(method);
    Set<Position> told = checked.getOrDefault(method, Set.of());
    report(
        findings.stream()
            .filter(finding -> finding.isMismatch() && !told.contains(finding.origin()))
            .toList());
  }

  private static UnitValue anyElement(UnitValue value) {
    return value instanceof ArrayValue array
        ? anyElement(ArrayAccess.get(array, null, Position.NONE))
        : value;
  }

  /** Reports findings, but for repeats, and gives the places of their faults. */
  private Set<Position> report(List<Finding> findings) {
    Set<Position> origins = new HashSet<>();
    Set<Object> said = new HashSet<>();
    for (Finding finding : Finding.distinct(findings)) {
      // A suspicious literal is most likely one more sign of the same mismatch.
      boolean explained = finding.isSuspicion() && findings.stream().anyMatch(Finding::isMismatch);
      if (!explained && !isHelpersOwn(finding)) {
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
      locals.removeIf(part -> !UnitUse.declaresUnit(part));
      if (written > locals.size()) {
        String text =
            "@In has no effect on the members of a local or anonymous class; make it a member class";
        Finding.of(UnitProblem.NOT_CHECKED, position, text).report(reporter);
      }
    }
  }
}
