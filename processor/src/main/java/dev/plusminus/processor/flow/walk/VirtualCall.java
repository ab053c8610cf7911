package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.SourceIndex;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.analysis.effects.Effects;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.graph.Origin;
import dev.plusminus.processor.flow.prepare.Closure;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Lifted;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Containers;
import dev.plusminus.processor.library.Members;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Finds the bodies that one virtual call may run, and adds the flow through each to the graph. */
final class VirtualCall {
  private final ActivityAnalysis analysis;
  private final ProgramFacts facts;
  private final Graph graph;
  private final Activation activation;
  private final Expr.Call call;
  private final Expr receiver;
  private final Cell result;
  private final Plan.Dispatch plan;
  private final Supplier<Cell> asLibrary;
  private final boolean onlyMoves;
  private final Map<Object, Activation> callees = new HashMap<>();

  /** Depends on an input if an override that was not compiled with this could matter. */
  private final Cell risk = Cell.opaque();

  private boolean isReached;
  private boolean isOpen;
  private boolean isOpaque;

  /**
   * One call.
   *
   * @param asLibrary adds the flow through the call where its body is not followed
   * @param onlyMoves whether that flow is exact for the JDK's own classes
   */
  VirtualCall(
      ActivityAnalysis analysis,
      Activation activation,
      Expr.Call call,
      Supplier<Cell> asLibrary,
      boolean onlyMoves) {
    this.analysis = analysis;
    this.facts = analysis.facts;
    this.graph = analysis.graph;
    this.activation = activation;
    this.call = call;
    this.receiver = Objects.requireNonNull(call.receiver());
    this.result = graph.cell(call.type());
    this.asLibrary = asLibrary;
    this.onlyMoves = onlyMoves;
    this.plan =
        new Plan.Dispatch(() -> (onlyMoves || !isOpaque) && risk.dependsOnInput(), onlyMoves);
  }

  Cell follow() {
    activation.note(call, plan);
    activation.copyIf(() -> plan.refusesOthers() || call.callee().element().isEmpty());
    Cell object = activation.cell(receiver);
    if (onlyMoves) {
      opaque();
    }
    if (analysis.tracking.objects() && !object.parts().isEmpty()) {
      graph.eachOrigin(object, this::from);
    } else {
      graph.later(() -> from(Origin.Outside.EXISTING));
    }
    if (call.position() instanceof Lifted) {
      // A library calls listeners that were never added.
      activation.copyIf(this::hasNoReceiver);
    } else {
      analysis.whenSettled(
          () -> {
            if (!isReached && hasNoReceiver() && call.callee().element().isPresent()) {
              // Only null gets here, as at the end of a chain. The call still needs a plan.
              ofClass(declared());
            }
            if (hasNoReceiver() && call.callee().element().isPresent()) {
              opaque();
            }
          });
    }
    analysis.refuseIf(
        () -> !onlyMoves && plan.targets.isEmpty() && plan.refusesOthers(),
        Escape.of(FlowProblem.NO_SINGLE_BODY, call.position(), call.callee().shown()));
    return result;
  }

  private boolean hasNoReceiver() {
    return plan.targets.isEmpty() && !plan.expectsOthers();
  }

  private void from(Origin origin) {
    isReached = true;
    if (origin instanceof Enclosed closure) {
      enclosed(closure);
    } else if (call.callee().element().isEmpty()) {
      facts.closures.constantWith(call.callee()).ifPresent(this::ofConstant);
      if (origin == Origin.Outside.OPAQUE) {
        analysis.refuseIf(
            () -> true,
            Escape.of(FlowProblem.UNKNOWN_TYPE, call.position(), call.position().text()));
      }
    } else if (origin instanceof Origin.Made made) {
      ofClass(made.type());
    } else if (origin instanceof Origin.Value) {
      if (call.callee()
          .owner()
          .matches("java\\.lang\\.(Number|Comparable|CharSequence|constant\\..*)")) {
        opaque();
      }
    } else if (origin == Origin.Outside.OPAQUE && !onlyMoves) {
      opaque();
    } else if (!isOpen) {
      isOpen = true;
      anyClass();
    }
  }

  private void opaque() {
    if (!isOpaque) {
      isOpaque = true;
      plan.expectOthers();
      graph.flow(asLibrary.get(), result, call.position());
      activation.note(call, plan);
    }
  }

  private boolean isOnInstance() {
    return receiver instanceof Expr.This && activation.isOnInstance();
  }

  /** The most that the types tell of the receiver's class. */
  private TypeElement declared() {
    TypeElement type = isOnInstance() ? analysis.subject : activation.classOf(receiver);
    return type != null && has(type) ? type : Members.owner(call.method());
  }

  private boolean has(TypeElement type) {
    return Members.lineage(type).contains(Members.owner(call.method()));
  }

  private void ofClass(TypeElement type) {
    if (!has(type)) {
      return;
    }
    ExecutableElement method = facts.dispatch.resolve(call.method(), type);
    Optional<Function> body = facts.body(method, analysis.tracking);
    if (body.isPresent()) {
      target(method, body.get(), isOnInstance(), null, null)
          .ifPresent(
              callee -> graph.flow(activation.cell(receiver), callee.self(), call.position()));
    } else if (!method.getModifiers().contains(Modifier.ABSTRACT)) {
      opaque();
      if (onlyMoves && facts.program.hasSource(type)) {
        analysis.objects.runOverrides(type, result);
      }
    }
  }

  private void enclosed(Enclosed origin) {
    Closure closure = origin.tag.closure;
    List<TypeElement> parents =
        closure.parents.stream().map(Type::element).filter(Objects::nonNull).toList();
    if (call.callee().element().isEmpty()
        ? !closure.declares(call.callee())
        : parents.stream().noneMatch(this::has)) {
      return;
    }
    Optional<Function> body = closure.function(call.callee());
    if (closure.isAmbiguous(call.callee())) {
      origin.expose();
      opaque();
    } else if (body.isEmpty()) {
      parents.forEach(this::ofClass);
    } else {
      target(origin.tag, body.get(), origin.onInstance, origin.tag, null)
          .ifPresent(
              callee -> {
                graph.flow(origin.outer, callee.self(), call.position());
                if (closure.isClass()) {
                  // Other objects that the receiver may be do not run this body.
                  Cell own = graph.some(activation.cell(receiver), call.position());
                  graph.addOrigin(own, origin);
                  graph.flow(own, callee.parameters().get(0), call.position());
                }
                int first = callee.parameters().size() - origin.captured.size();
                for (int i = 0; i < origin.captured.size(); i++) {
                  graph.flow(
                      origin.captured.get(i), callee.parameters().get(first + i), call.position());
                }
              });
    }
  }

  private Optional<Activation> target(
      Object key,
      Function body,
      boolean onInstance,
      Plan.@Nullable Tag tag,
      @Nullable VariableElement constant) {
    if (callees.containsKey(key)) {
      return Optional.of(callees.get(key));
    }
    Position at = call.position();
    Optional<Activation> found =
        analysis.activations.activate(body, activation, onInstance, receiver, at);
    found.ifPresent(
        callee -> {
          callees.put(key, callee);
          plan.targets.add(
              (tag == null ? constant == null : tag.host != null) ? plan.targets.size() : 0,
              new Plan.Target(callee, tag, constant));
          int first = constant != null || (tag != null && tag.closure.isClass()) ? 1 : 0;
          if (constant != null) {
            graph.flow(activation.cell(receiver), callee.parameters().get(0), at);
          }
          for (int i = 0; i < call.arguments().size(); i++) {
            graph.flow(
                activation.cell(call.arguments().get(i)), callee.parameters().get(first + i), at);
          }
          graph.flow(callee.result(), result, at);
          if (tag != null) {
            tag.usedBy(plan);
          }
          if (call.callee().element().isEmpty()) {
            callee.copyIf(() -> true);
          }
        });
    return found;
  }

  /** An object that was there before may be of any class, and of one that we have not seen. */
  private void anyClass() {
    TypeElement declared = declared();
    for (TypeElement type : facts.dispatch.subtypes(declared)) {
      ofClass(type);
      for (VariableElement constant : ElementFilter.fieldsIn(type.getEnclosedElements())) {
        if (constant.getKind() == ElementKind.ENUM_CONSTANT) {
          ofConstant(constant);
        }
      }
    }
    if (isLibraryHook()) {
      // Only the user or the library's own state can bring one in. Otherwise the copy throws.
      analysis.whenSettled(
          () -> {
            if (!plan.targets.isEmpty()
                || analysis.boundaries.takesObjects()
                || activation.cell(receiver).origins().stream()
                    .anyMatch(
                        origin -> origin instanceof Origin.Outside outside && outside.isSealed())) {
              otherClasses(declared);
            } else {
              plan.expectNone();
            }
          });
      analysis.refuseIf(
          () -> !plan.targets.isEmpty() && !plan.expectsOthers(),
          Escape.of(FlowProblem.NO_SINGLE_BODY, call.position(), call.callee().shown()));
    } else {
      otherClasses(declared);
    }
  }

  /** Whether a library calls an interface of its own that nothing is known to implement. */
  private boolean isLibraryHook() {
    TypeElement owner = Members.owner(call.method());
    return analysis.sealed.isOn
        && call.position() instanceof Lifted
        && plan.targets.isEmpty()
        && call.method().getModifiers().contains(Modifier.ABSTRACT)
        && facts.program.hasSource(owner)
        && facts.effects.sources.callbacks().stream()
            .noneMatch(each -> each.implementsType(Member.binaryName(owner)));
  }

  private void otherClasses(TypeElement declared) {
    plan.expectOthers();
    // What another class does is not known.
    analysis.whenSettled(
        () -> {
          if (!onlyMoves
              && !isOpaque
              && declared.getKind() != ElementKind.ENUM
              && !plan.refusesOthers()
              && call.method().getModifiers().contains(Modifier.ABSTRACT)) {
            analysis.boundaries.change(Cell.opaque());
          }
        });
    String name = Member.binaryName(Members.owner(call.method()));
    List<SourceIndex.Callback> callbacks =
        facts.effects.sources.callbacks().stream()
            .filter(
                each ->
                    each.implementsType(name)
                        && (each.method().isEmpty()
                            ? call.method().getModifiers().contains(Modifier.ABSTRACT)
                            : each.method().equals(call.callee().name())))
            .toList();
    if (onlyMoves) {
      guardContainer();
    } else if (plan.targets.isEmpty() && (callbacks.isEmpty() || !analysis.tracking.objects())) {
      opaque();
    } else {
      weighOthers(callbacks);
      if (analysis.tracking.objects()) {
        graph.watch(risk, this::recognize);
      }
    }
  }

  private void ofConstant(VariableElement constant) {
    facts
        .closures
        .bodyOf(constant)
        .flatMap(body -> body.function(call.callee()))
        .filter(body -> analysis.tracking.objects() || !body.body().contains(Closure::needsHeap))
        .ifPresent(body -> target(constant, body, false, null, constant));
  }

  /** An object that would be refused may be a closure of the sources. */
  private void recognize() {
    List<Enclosed> earlier = analysis.objects.earlier(call);
    earlier.forEach(this::enclosed);
    if (!earlier.isEmpty()) {
      // Code that is not followed may have made it from an uncertain number.
      graph.forward(activation.cell(receiver), result);
      for (Expr argument : call.arguments()) {
        Cell given = activation.cell(argument);
        analysis.refuseIf(
            () ->
                given.numbers().stream()
                    .anyMatch(number -> !number.type().isFloating() && number.holdsSlope()),
            Escape.of(FlowProblem.NO_SINGLE_BODY, call.position(), call.callee().shown()));
      }
    }
  }

  /** A library's own collection may keep the number of a box, or be a view of an array. */
  private void guardContainer() {
    graph.forward(analysis.objects.outsideArrays, risk);
    if (Containers.stores(call.method())) {
      ObjectState.NUMBERS.forEach(
          box -> graph.escape(graph.loose(box), risk, analysis.objects.seen));
    }
  }

  /** Such an object may just be called if it can neither change nor give an uncertain number. */
  private void weighOthers(List<SourceIndex.Callback> callbacks) {
    ObjectState objects = analysis.objects;
    Type type = Type.of(declared().asType());
    boolean gives = result.layout() != ValueLayout.NONE;
    Cell object = activation.cell(receiver);
    if (!analysis.tracking.objects() || object.parts().isEmpty()) {
      graph.markOutside(result, Origin.Outside.EXISTING);
    }
    graph.eachOrigin(
        object,
        origin -> {
          if (origin instanceof Origin.Outside outside && outside.isSealed()) {
            analysis.whenSettled(
                () -> {
                  if (!plan.refusesOthers()) {
                    graph.markOutside(result, outside);
                  }
                });
          } else if (origin instanceof Origin.Outside) {
            graph.markOutside(result, Origin.Outside.EXISTING);
          }
        });
    graph.forward(gives ? objects.told(type) : Cell.opaque(), risk);
    if (gives || call.type() == Basic.VOID) {
      graph.escape(activation.cell(receiver), risk, objects.seen);
      graph.forward(analysis.tracking.objects() ? objects.sight(type) : Cell.opaque(), risk);
    }
    for (Expr argument : call.arguments()) {
      Cell given = activation.cell(argument);
      graph.escape(
          given,
          given.parts().isEmpty() || call.type() == Basic.BOOLEAN ? objects.told(type) : risk,
          objects.seen);
      if (analysis.tracking.objects()) {
        graph.forward(
            objects.sight(argument.type()),
            call.type() == Basic.BOOLEAN ? objects.told(type) : risk);
        weighClosures(given);
      }
    }
    for (SourceIndex.Callback callback : callbacks) {
      Effects effects = facts.effects.of(callback);
      Stream.concat(effects.read().stream(), effects.changedFields().stream()).forEach(this::weigh);
    }
    long constants = plan.targets.stream().filter(target -> target.constant() != null).count();
    if (!analysis.tracking.objects() && callbacks.size() > constants) {
      // Only the next level of tracking can tell such objects apart.
      analysis.refuseIf(
          plan::matters,
          Escape.of(FlowProblem.NO_SINGLE_BODY, call.position(), call.callee().shown()));
    }
  }

  /**
   * A field that such an object may use. It runs only where that cannot matter, so nothing escapes.
   */
  private void weigh(Member field) {
    ObjectState objects = analysis.objects;
    if (!analysis.tracking.objects()
        || field.element().isEmpty()
        || field.constant() != null
        || !objects.follows(field)
        || facts.derivedFields.isUncertainOrDerived(field)) {
      analysis.state.read(List.of(field), risk, objects.seen);
      return;
    }
    Cell held = objects.field(field);
    graph.escape(held, risk, objects.seen);
    graph.forward(objects.sight(held.type()), risk);
    weighClosures(held);
  }

  private void weighClosures(Cell value) {
    graph.eachOrigin(
        value,
        origin -> {
          if (origin instanceof Enclosed) {
            graph.markEscaped(risk, analysis.objects.seen);
          }
        });
  }
}
