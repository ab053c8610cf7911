package dev.plusminus.processor.flow.prepare;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.analysis.Purity;
import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.analysis.effects.Effects;
import dev.plusminus.processor.analysis.effects.Place;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.library.UncertainFields;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/**
 * The fields that are not marked, but get their numbers from one that is. A companion could not
 * vary them along with it. The search goes forward from the code that names an uncertain field, so
 * a program with none costs one look at each body.
 */
public final class DerivedFields {
  private final Program program;
  private final EffectAnalysis effects;
  private final Set<Member> derived = new HashSet<>();

  /** For a field, those that its numbers go into. */
  private final Map<Member, Set<Member>> targets = new HashMap<>();

  /**
   * Likewise, but into an object that is being made, which says nothing of the others of its class.
   */
  private final Map<Member, Set<Member>> constructed = new HashMap<>();

  private final Map<String, List<Use>> uses = new HashMap<>();

  /** For a field, the bodies that put the numbers of another in it, by that other. */
  private final Map<Member, List<Use>> producers = new HashMap<>();

  private final Set<Member> searched = new HashSet<>();
  private final Deque<Function> waiting = new ArrayDeque<>();
  private boolean indexed;

  private record Use(Member member, Function user) {}

  public DerivedFields(Program program, EffectAnalysis effects) {
    this.program = program;
    this.effects = effects;
  }

  public boolean isUncertainOrDerived(Member field) {
    return effects.isUncertain(field) || isDerived(field);
  }

  /** Whether a body names an uncertain field, or calls code that does. */
  public boolean mayReadUncertain(Function body) {
    finish();
    return searched.contains(body.member());
  }

  public boolean isDerived(Member field) {
    // A library's method may give an uncertain constant of its own.
    effects.sources.type(field.owner()).stream()
        .flatMap(type -> effects.sources.bodies(type).stream())
        .filter(body -> body.name().startsWith("<") && field.constant() == null)
        .forEach(this::enqueue);
    finish();
    return derived.contains(field);
  }

  /** Whether only the given methods, and the callers of computations, make a field derived. */
  public boolean isDerivedOnlyIn(Member field, Set<Member> methods) {
    return isDerivedOnlyIn(field, methods, new HashSet<>());
  }

  private boolean isDerivedOnlyIn(Member field, Set<Member> methods, Set<Member> seen) {
    return !seen.add(field)
        || producers.getOrDefault(field, List.of()).stream()
            .filter(use -> isUncertainOrDerived(use.member()))
            .allMatch(use -> isInComputation(use.user(), methods) || passesOn(use, methods, seen));
  }

  private boolean isInComputation(Function body, Set<Member> methods) {
    return !body.name().startsWith("<")
        && (methods.contains(body.member()) || propagates(body, new HashSet<>()));
  }

  /** Whether an initializer or a computation's helper only copies what computations have left. */
  private boolean passesOn(Use use, Set<Member> methods, Set<Member> seen) {
    return !effects.isUncertain(use.member())
        && (use.user().name().startsWith("<") || isHelper(use.user(), new HashSet<>()))
        && isDerivedOnlyIn(use.member(), methods, seen);
  }

  /** Whether a computation calls a body, or is that. */
  private boolean isHelper(Function body, Set<Member> seen) {
    return isComputation(body)
        || (seen.add(body.member())
            && callers(body.member()).anyMatch(caller -> isHelper(caller, seen)));
  }

  private static boolean isComputation(Function body) {
    return body.member()
        .element()
        .filter(method -> method.getAnnotation(Propagate.class) != null)
        .isPresent();
  }

  private boolean propagates(Function body, Set<Member> seen) {
    return isComputation(body)
        || body.body()
            .contains(
                node ->
                    Dispatch.namedBy(node).stream()
                        .filter(seen::add)
                        .flatMap(
                            callee ->
                                effects
                                    .sources
                                    .find(callee)
                                    .flatMap(effects.sources::body)
                                    .stream())
                        .anyMatch(callee -> propagates(callee, seen)));
  }

  private void finish() {
    if (!indexed) {
      indexed = true;
      program.sourceTypes().forEach(type -> effects.sources.bodies(type).forEach(this::index));
    }
    while (!waiting.isEmpty()) {
      search(waiting.remove());
    }
  }

  /** The fields that get the numbers of an uncertain one only in objects that are made from it. */
  public Set<Member> constructedFrom(Member field) {
    return constructed.getOrDefault(field, Set.of());
  }

  /** The initializer of a derived field, if evaluating it again gives the field's value. */
  public Optional<Expr> formula(VariableElement field) {
    if (!field.getModifiers().contains(Modifier.FINAL) || !isDerived(Member.of(field))) {
      return Optional.empty();
    }
    return program
        .initializer(field)
        .filter(value -> Purity.isArithmetic(value) && !value.contains(DerivedFields::mayChange));
  }

  private static boolean mayChange(Node node) {
    return node instanceof Expr.Field field
        && !field.field().getModifiers().contains(Modifier.FINAL)
        && !UncertainFields.isMarked(field.field());
  }

  private void index(Function body) {
    body.body()
        .forEach(
            node -> {
              for (Member member :
                  node instanceof Expr.Field field
                      ? List.of(field.member())
                      : Dispatch.namedBy(node)) {
                uses.computeIfAbsent(member.name(), name -> new ArrayList<>())
                    .add(new Use(member, body));
              }
              if (node instanceof Expr.Field field
                  ? effects.isUncertain(field.member())
                  : !Piece.of(node).isEmpty()) {
                enqueue(body);
              }
            });
  }

  private void enqueue(Function body) {
    if (searched.add(body.member())) {
      waiting.add(body);
    }
  }

  private void search(Function body) {
    Effects own = effects.of(new SameNumbers(effects, body).function());
    Stream.concat(own.flows().stream(), own.keeps().stream())
        .forEach(
            link -> {
              Member from = link.from().field();
              Member to = link.to().field();
              if (from != null && to != null && !Place.isState(to) && !Place.isState(from)) {
                boolean general =
                    link.to().extent() != Place.Extent.NEW_INSTANCE || holdsForAll(from, to);
                (general ? targets : constructed)
                    .computeIfAbsent(from, field -> new LinkedHashSet<>())
                    .add(to);
                if (general) {
                  producers
                      .computeIfAbsent(to, field -> new ArrayList<>())
                      .add(new Use(from, body));
                }
                if (general && (derived.contains(from) || effects.isUncertain(from))) {
                  derive(to);
                }
              }
            });
    if (own.read().stream()
        .anyMatch(field -> derived.contains(field) || effects.isUncertain(field))) {
      enqueueUsers(body.member());
    }
  }

  /**
   * An enum has no other objects; and what is made from an object's own calibration belongs to it.
   */
  private boolean holdsForAll(Member from, Member to) {
    return effects
            .sources
            .type(to.owner())
            .filter(type -> type.getKind() == ElementKind.ENUM)
            .isPresent()
        || (!from.isStatic() && from.owner().equals(to.owner()) && effects.isUncertain(from));
  }

  private void derive(Member field) {
    if (!effects.isUncertain(field) && !isGenerated(field) && derived.add(field)) {
      List.copyOf(targets.getOrDefault(field, Set.of())).forEach(this::derive);
      for (Use use : uses.getOrDefault(field.name(), List.of())) {
        if (use.member().equals(field)) {
          enqueue(use.user());
          enqueueUsers(use.user().member());
        }
      }
    }
  }

  /** A companion's own fields hold its calibration on purpose. */
  private boolean isGenerated(Member field) {
    Element around = field.element().map(Element::getEnclosingElement).orElse(null);
    while (around instanceof TypeElement type) {
      if (type.getAnnotationMirrors().stream()
          .anyMatch(
              mark ->
                  mark.getAnnotationType()
                      .toString()
                      .endsWith("plusminus.annotation.generated.Generated"))) {
        return true;
      }
      around = type.getEnclosingElement();
    }
    return false;
  }

  private void enqueueUsers(Member method) {
    callers(method).forEach(this::enqueue);
  }

  private Stream<Function> callers(Member method) {
    return uses.getOrDefault(method.name(), List.of()).stream()
        .filter(
            use ->
                use.member().equals(method)
                    || (use.member().element().orElse(null) instanceof ExecutableElement called
                        && effects.dispatch.overrides(called).stream()
                            .map(Member::of)
                            .anyMatch(method::equals)))
        .map(Use::user);
  }
}
