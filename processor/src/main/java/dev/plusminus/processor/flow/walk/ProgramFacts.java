package dev.plusminus.processor.flow.walk;

import dev.plusminus.annotation.Numerical;
import dev.plusminus.annotation.Propagate;
import dev.plusminus.processor.analysis.Choices;
import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.analysis.FieldUses;
import dev.plusminus.processor.analysis.Reach;
import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.flow.decision.DecisionFinder;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.graph.Tracking;
import dev.plusminus.processor.flow.prepare.Closures;
import dev.plusminus.processor.flow.prepare.DerivedFields;
import dev.plusminus.processor.flow.prepare.Records;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.flow.warn.SlopeWarnings;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.HandDerivatives;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.library.UncertainFields;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** What the computations of one round have in common. */
public final class ProgramFacts {
  public final EffectAnalysis effects;
  public final DerivedFields derivedFields;
  final Program program;
  final Dispatch dispatch;
  final Closures closures;
  final EarlierClosures earlier = new EarlierClosures(this);
  final Predicate<Escape> isSuppressed;

  private final HandDerivatives handDerivatives;
  private final Map<ExecutableElement, Optional<Function>> bodies = new HashMap<>();
  private final Map<ExecutableElement, Boolean> differentiable = new HashMap<>();
  private final Map<ExecutableElement, Optional<Function>> loweredBodies = new HashMap<>();
  private final Map<Element, Boolean> owners = new HashMap<>();
  private final Map<Member, Integer> localSlots = new HashMap<>();
  private final Map<String, Reach> reaches = new HashMap<>();
  private final FieldUses fieldUses;
  private final KeptState kept = new KeptState(this);

  public ProgramFacts(Program program, EffectAnalysis effects, Predicate<Escape> isSuppressed) {
    this(program, effects, null, isSuppressed);
  }

  /** The facts of a program that has more bodies than another, and the same effects. */
  ProgramFacts(Program wider, ProgramFacts sources) {
    this(wider, sources.effects, sources.derivedFields, sources.isSuppressed);
  }

  private ProgramFacts(
      Program program,
      EffectAnalysis effects,
      @Nullable DerivedFields derived,
      Predicate<Escape> isSuppressed) {
    this.program = program;
    this.isSuppressed = isSuppressed;
    this.effects = effects;
    this.derivedFields = derived == null ? new DerivedFields(program, effects) : derived;
    this.dispatch = derived == null ? effects.dispatch : new Dispatch(program);
    this.handDerivatives = new HandDerivatives(program);
    this.fieldUses = new FieldUses(program, effects.sources);
    this.closures = new Closures(program, fieldUses, this::expand);
  }

  /** Follows the uncertain parameters and fields through a {@code @Propagate} method. */
  public ActivityAnalysis analyze(ExecutableElement method) {
    return kept.analyze(method);
  }

  /** Like {@link #analyze(ExecutableElement)}, but no further than forms that exist already do. */
  public ActivityAnalysis analyze(ExecutableElement method, Tracking tracking) {
    return tracking.objects()
        ? analyze(method)
        : analyze(
            entry(method, tracking), UncertainFields::isMarked, tracking, new KeptState.Left());
  }

  /** The function that the forms of a method run. */
  Function entry(ExecutableElement method, Tracking tracking) {
    boolean isCalled =
        method.getAnnotation(Numerical.class) != null || !handDerivatives(method).isEmpty();
    return isCalled ? callOf(method) : body(method, tracking).orElseThrow();
  }

  /**
   * A library's method that can be overridden may do anything; only if that would be an error is
   * its code relied on, at the price of a check when it runs.
   */
  ActivityAnalysis analyze(
      Function entry,
      Predicate<VariableElement> isInput,
      Tracking tracking,
      KeptState.Left inherited) {
    ActivityAnalysis analysis = analyze(entry, isInput, tracking, inherited, true, false);
    if (!analysis.errors().isEmpty()
        && tracking.objects()
        && inherited.isEmpty()
        && analysis.activations.followsLibraries()) {
      ActivityAnalysis sealed = analyze(entry, isInput, tracking, inherited, true, true);

      if (sealed.errors().isEmpty() && sealed.sealed.holds()) {
        return sealed;
      }
    }
    if (analysis.errors().isEmpty() || !analysis.objects.hasEarlier()) {
      return analysis;
    }
    // A lambda that cannot be followed may have nothing to do with this method.
    ActivityAnalysis without = analyze(entry, isInput, tracking, inherited, false, false);
    return analysis.errors().size() <= without.errors().size() ? analysis : without;
  }

  private ActivityAnalysis analyze(
      Function entry,
      Predicate<VariableElement> isInput,
      Tracking tracking,
      KeptState.Left inherited,
      boolean recognizes,
      boolean seals) {
    Set<Position> steps = new HashSet<>();
    boolean holdsClasses = false;
    while (true) {
      ActivityAnalysis analysis =
          new ActivityAnalysis(
              this,
              entry.origin(),
              tracking,
              holdsClasses,
              seals,
              new FixedPoint(steps),
              inherited);
      if (recognizes) {
        analysis.objects.recognize(call -> earlier.of(call, analysis.subject, inherited.state()));
      }
      analysis.run(entry, isInput);
      if (!analysis.roundings.findSteps(analysis.graph)) {
        if (holdsClasses || analysis.errors().isEmpty() || !analysis.couldHoldClasses()) {
          return analysis;
        }
        holdsClasses = true;
      }
    }
  }

  /** The {@code @Propagate} methods that may change anything. */
  List<ExecutableElement> writers() {
    return program.sourceTypes().stream()
        .flatMap(type -> ElementFilter.methodsIn(type.getEnclosedElements()).stream())
        .filter(
            each ->
                each.getAnnotation(Propagate.class) != null && program.function(each).isPresent())
        .filter(
            each ->
                !effects.of(each).written().isEmpty() || !effects.of(each).callsBack().isEmpty())
        .toList();
  }

  /** What lies behind a value of a type. It is shared, so nothing may be added to it. */
  Reach behind(Type type) {
    return reaches.computeIfAbsent(type.toString(), key -> reach().behind(type));
  }

  Reach reach() {
    return new Reach(program, dispatch);
  }

  boolean ownsArrays(Element field) {
    return field.asType().getKind() == TypeKind.ARRAY
        && owners.computeIfAbsent(field, fieldUses::ownsArrays);
  }

  /** Where the slope of a local class's field is kept: after any that the class inherits. */
  int localSlot(Member field) {
    int inherited = closures.inheritedFields(field);
    return localSlots.computeIfAbsent(
        field,
        key ->
            inherited
                + (int)
                    localSlots.keySet().stream()
                        .filter(other -> other.owner().equals(key.owner()))
                        .count());
  }

  /** The function of a method or constructor, as it is walked under some tracking. */
  Optional<Function> body(ExecutableElement method, Tracking tracking) {
    if (!tracking.objects()) {
      return body(method);
    }
    return loweredBodies.computeIfAbsent(
        method,
        key ->
            closures
                .body(key)
                .or(
                    () ->
                        Records.accessed(key)
                            .filter(field -> program.obstacle(key).isEmpty())
                            .flatMap(field -> effects.sources.body(key))));
  }

  /** A function that only calls a method whose slopes do not come from its body. */
  private Function callOf(ExecutableElement method) {
    Position at = program.position(method);
    List<Var> parameters =
        method.getParameters().stream()
            .map(
                each ->
                    new Var(
                        each.getSimpleName().toString(),
                        Type.of(each.asType()),
                        program.position(each),
                        null,
                        null))
            .toList();
    Type result = Type.of(method.getReturnType());
    Expr self =
        Members.isStatic(method)
            ? null
            : new Expr.This(Type.of(Members.owner(method).asType()), at);
    List<Expr> arguments =
        parameters.stream().<Expr>map(each -> new Expr.Local(each, each.position())).toList();
    Expr call = new Expr.Call(self, Member.of(method), arguments, false, List.of(), result, at);
    return new Function(
        method.getSimpleName().toString(),
        method,
        parameters,
        result,
        Build.block(new Stmt.Return(call)));
  }

  /** The flow of a method, if it has a body and all of that can be followed. */
  public Optional<Flow> attempt(ExecutableElement method, Predicate<VariableElement> isInput) {
    return body(method)
        .map(function -> analyze(function, isInput, Tracking.VALUES, new KeptState.Left()))
        .filter(analysis -> analysis.errors().isEmpty())
        .map(ActivityAnalysis::flow);
  }

  /** The hand-written derivatives of a method, unless it can be differentiated without them. */
  public Map<Integer, ExecutableElement> handDerivatives(ExecutableElement method) {
    Map<Integer, ExecutableElement> derivatives = handDerivatives.of(method);
    if (derivatives.isEmpty()) {
      return derivatives;
    }
    // A recursive call meets the entry of the attempt that is under way.
    if (differentiable.putIfAbsent(method, true) == null) {
      Predicate<VariableElement> covered =
          parameter -> derivatives.containsKey(method.getParameters().indexOf(parameter));
      differentiable.put(method, keepsSlopes(method, covered));
    }
    return differentiable.getOrDefault(method, false) ? Map.of() : derivatives;
  }

  public boolean keepsSlopes(ExecutableElement method, Predicate<VariableElement> isInput) {
    return attempt(method, isInput)
        .filter(flow -> !SlopeWarnings.losesSlopes(flow.with(DecisionFinder.of(flow, effects))))
        .isPresent();
  }

  /** The function of a method, with the formulas of derived constants in place of their names. */
  public Optional<Function> body(ExecutableElement method) {
    return bodies.computeIfAbsent(method, m -> program.function(m).map(this::prepare));
  }

  private Function prepare(Function source) {
    return expand(source.member().isConstructor() ? Records.asFunction(program, source) : source);
  }

  private Function expand(Function function) {
    Rewriter expand =
        new Rewriter() {
          @Override
          public Expr expr(Expr expr) {
            if (expr instanceof Expr.Assign assign
                && assign.target() instanceof Expr.Field target) {
              return new Expr.Assign(
                  target.rewriteParts(this), expr(assign.value()), assign.position());
            }
            if (expr instanceof Expr.Field field
                && field.member().element().isPresent()
                && (field.receiver() == null || field.receiver() instanceof Expr.This)) {
              Optional<Expr> formula = derivedFields.formula(field.field());
              if (formula.isPresent()) {
                return expr(formula.get());
              }
            }
            // A node of a formula may come to stand in several places, and each needs its own.
            return expr instanceof Expr.This self
                ? new Expr.This(self.type(), self.position())
                : Choices.narrowed(super.expr(expr));
          }
        };
    return function.withBody(expand.block(function.body()));
  }
}
