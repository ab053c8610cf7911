package dev.plusminus.processor.flow.walk;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.analysis.RealFields;
import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.analysis.effects.Effects;
import dev.plusminus.processor.flow.prepare.Closure;
import dev.plusminus.processor.flow.result.Boundary;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Members;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/**
 * The lambdas and anonymous classes of the sources whose objects can be recognised when they come
 * from outside a computation. That takes trial calls, so they must only compute with numbers.
 */
final class EarlierClosures {
  /** Each is tried in turn at every such call. */
  static final int LIMIT = 32;

  private final ProgramFacts facts;
  private @Nullable Map<Closure, TypeElement> hosts;

  EarlierClosures(ProgramFacts facts) {
    this.facts = facts;
  }

  /** Those that a call may run, each with the class that it is written in. */
  Map<Closure, TypeElement> of(Expr.Call call, TypeElement subject, Boundary.State state) {
    Map<Closure, TypeElement> found = new LinkedHashMap<>();
    if (isNumbers(call.type())
        && call.arguments().stream().map(Expr::type).allMatch(EarlierClosures::isNumbers)) {
      all()
          .forEach(
              (closure, host) -> {
                if (runs(closure, call)
                    && canBeCopied(closure, subject)
                    && onlyComputes(closure, call, state)) {
                  found.put(closure, host);
                }
              });
    }
    return found.size() > LIMIT ? Map.of() : found;
  }

  private static boolean isNumbers(Type type) {
    return type instanceof Type.Array array ? isNumbers(array.component()) : type.isNumeric();
  }

  private boolean runs(Closure closure, Expr.Call call) {
    if (closure.parents.stream()
        .map(Type::element)
        .filter(Objects::nonNull)
        .noneMatch(parent -> Members.lineage(parent).contains(Members.owner(call.method())))) {
      return false;
    }
    int first = closure.isClass() ? 1 : 0;
    return closure
        .function(call.callee())
        .filter(body -> facts.closures.localTypesIn(body).isEmpty())
        .filter(
            body ->
                !body.body()
                    .contains(
                        node -> node instanceof Expr.Call own && own.callee().element().isEmpty()))
        .filter(
            body ->
                IntStream.range(0, call.arguments().size())
                    .allMatch(
                        i ->
                            body.parameters()
                                .get(first + i)
                                .type()
                                .equals(call.arguments().get(i).type())))
        .isPresent();
  }

  /** What an earlier call has left is not looked for in what a closure has captured. */
  private boolean onlyComputes(Closure closure, Expr.Call call, Boundary.State state) {
    Effects effects =
        closure.isClass()
            ? facts.effects.of(closure.function(call.callee()).orElseThrow())
            : facts.effects.of(closure.code, null);
    return doesNothing(effects)
        && effects.read().stream()
            .noneMatch(
                field ->
                    facts.derivedFields.isUncertainOrDerived(field)
                        || state.fields().containsKey(field))
        && closure.captured().stream()
            .allMatch(
                variable ->
                    variable.constant() == null
                        && (variable.type().isPrimitive() || state.loose().isEmpty()));
  }

  /**
   * Whether a companion can make an object to compare with, which lacks nothing and does nothing.
   */
  private boolean canBeCopied(Closure closure, TypeElement subject) {
    return !closure.isClass()
        || closure.parents.stream()
            .map(Type::element)
            .filter(Objects::nonNull)
            .allMatch(
                parent ->
                    parent.getKind() != ElementKind.ENUM
                        && !RealFields.isInner(parent)
                        && isVisible(parent, subject)
                        && RealFields.of(facts.program, parent).isEmpty()
                        && ElementFilter.constructorsIn(parent.getEnclosedElements()).stream()
                            .allMatch(
                                each ->
                                    isVisible(each, subject)
                                        && doesNothing(facts.effects.of(each))));
  }

  private boolean isVisible(Element element, TypeElement from) {
    Set<Modifier> modifiers = element.getModifiers();
    Elements elements = facts.program.elements();
    return !modifiers.contains(Modifier.PRIVATE)
        && (modifiers.contains(Modifier.PUBLIC)
            || elements.getPackageOf(element).equals(elements.getPackageOf(from)))
        && !(element.getEnclosingElement() instanceof TypeElement outer && !isVisible(outer, from));
  }

  private static boolean doesNothing(Effects effects) {
    return !effects.isObservable()
        && effects.written().stream().noneMatch(place -> place.lasts() || place.isResult());
  }

  private Map<Closure, TypeElement> all() {
    if (hosts == null) {
      hosts = new LinkedHashMap<>();
      List<TypeElement> types = facts.program.sourceTypes();
      Set<String> companions =
          types.stream().map(Members::companionName).collect(Collectors.toSet());
      // A later round must find no more than the one that wrote the forms.
      Predicate<String> isCompanion =
          name -> companions.contains(name.replaceAll(".*\\.|\\$.*", ""));
      for (TypeElement type : types) {
        Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Function body : facts.effects.sources.bodies(type)) {
          if (body.member().element().map(each -> each.getAnnotation(Propagate.class)).isEmpty()
              && !isCompanion.test(Member.binaryName(type))
              && !body.body()
                  .contains(
                      node ->
                          Dispatch.namedBy(node).stream()
                              .map(Member::owner)
                              .anyMatch(isCompanion))) {
            collect(body.body(), type, seen, hosts);
          }
        }
      }
    }
    return hosts;
  }

  private void collect(
      Node node, TypeElement host, Set<Node> seen, Map<Closure, TypeElement> found) {
    if (node instanceof Expr code && seen.add(code)) {
      facts
          .closures
          .of(code)
          .filter(closure -> !closure.isClass() || EffectAnalysis.parts(code).isEmpty())
          .ifPresent(closure -> found.put(closure, host));
    }
    boolean usesUp =
        node instanceof Expr.Call call && call.callee().owner().startsWith("java.util.stream.");
    for (Node part : node.children()) {
      if (!(usesUp && (part instanceof Expr.Lambda || part instanceof Expr.MethodRef))) {
        collect(part, host, seen, found);
      }
    }
  }
}
