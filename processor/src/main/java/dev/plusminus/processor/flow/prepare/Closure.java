package dev.plusminus.processor.flow.prepare;

import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Containers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * A lambda, a method reference, or an anonymous or local class, with its bodies as functions. Each
 * takes the object itself if it is of a class, then its own parameters, then what is captured.
 */
public final class Closure {
  /** The lambda, the reference, or the text of the class. */
  public final Expr code;

  /** What its objects are: the functional interface, or what the class extends and implements. */
  public final List<Type> parents;

  private final Closures closures;
  private final Piece.@Nullable Declares declares;
  private final Map<Member, Function> functions = new HashMap<>();
  private final Var self = new Var("self", Basic.OBJECT);
  private final Expr.@Nullable Lambda lambda;
  private final @Nullable Var bound;
  private @Nullable List<Var> captured;

  Closure(Closures closures, Expr code) {
    this.closures = closures;
    this.code = code;
    this.declares =
        Piece.of(code).stream()
            .filter(Piece.Declares.class::isInstance)
            .map(Piece.Declares.class::cast)
            .findFirst()
            .orElse(null);
    this.parents = declares == null ? List.of(code.type()) : declares.parents();
    if (code instanceof Expr.MethodRef reference) {
      this.bound =
          reference.receiver() == null || reference.receiver() instanceof Expr.This
              ? null
              : new Var("bound", reference.receiver().type());
      this.lambda =
          closures
              .jdk
              .lambda(reference, bound == null ? reference.receiver() : bound.read())
              .orElse(null);
    } else {
      this.bound = null;
      this.lambda = code instanceof Expr.Lambda written ? written : null;
    }
  }

  boolean canBeFollowed() {
    if (declares == null) {
      return lambda != null
          && closures.jdk.functionalMethod(code.type()).isPresent()
          && Stream.concat(lambda.parameters().stream(), captured().stream())
              .noneMatch(variable -> variable.type() == Basic.UNKNOWN);
    }
    return declares.isSimple()
        && captured().stream().noneMatch(variable -> variable.type() == Basic.UNKNOWN)
        && bodies().stream().allMatch(body -> LocalUses.canSpellOut(body.block(), declares.id()));
  }

  /** Code that makes one of its objects from just the variables that it captures. */
  public Expr source() {
    return lambda == null ? code : lambda;
  }

  /** Whether anything but constants goes into its objects when they are made. */
  public boolean isInitialized() {
    return declares != null && !new LocalConstruction(closures, this).startsExact();
  }

  public boolean isClass() {
    return declares != null;
  }

  String id() {
    return Objects.requireNonNull(declares).id();
  }

  /** The components of a record. */
  List<Member> components() {
    return isRecord() ? fields() : List.of();
  }

  boolean isRecord() {
    return parents.stream().anyMatch(parent -> parent.is("java.lang.Record"));
  }

  /** The components of a record, or else the fields that have initializers. */
  List<Member> fields() {
    return declares == null ? List.of() : declares.components();
  }

  List<Member> constructors() {
    return Objects.requireNonNull(declares).methods().stream()
        .map(Piece.Signature::member)
        .filter(Member::isConstructor)
        .toList();
  }

  /** Whether a member is one of this class's own. */
  public boolean declares(Member member) {
    return declares != null && member.owner().equals(id());
  }

  /** Whether the first of what is captured is the receiver of a method reference. */
  public boolean isBound() {
    return bound != null;
  }

  /** The variables of the code around it that its bodies use. */
  public List<Var> captured() {
    if (captured == null) {
      captured = bound != null ? List.of(bound) : EffectAnalysis.captures(code);
      Set<Var> all = new LinkedHashSet<>(captured);
      closures.madeIn(code).forEach(local -> all.addAll(local.captured()));
      captured = List.copyOf(all);
    }
    return captured;
  }

  /** The type of the instance that the code around it runs on, if its bodies use that. */
  public Optional<Type> outer() {
    List<Type> types = new ArrayList<>();
    Stream.concat(Stream.of(this), closures.madeIn(code).stream())
        .flatMap(
            each ->
                each.declares == null
                    ? Stream.<Node>ofNullable(each.lambda)
                    : each.bodies().stream().map(Piece.Body::block))
        .forEach(
            body ->
                body.forEach(
                    node -> {
                      if (node instanceof Expr.This own) {
                        types.add(own.type());
                      }
                    }));
    return types.stream().findFirst();
  }

  private List<Piece.Body> bodies() {
    return Piece.of(code).stream()
        .filter(Piece.Body.class::isInstance)
        .map(Piece.Body.class::cast)
        .toList();
  }

  /** The function that runs for a method, unless that is inherited. */
  public Optional<Function> function(Member called) {
    if (declares == null) {
      return called
          .element()
          .filter(method -> method.getModifiers().contains(Modifier.ABSTRACT))
          .map(
              method ->
                  functions.computeIfAbsent(
                      called,
                      key -> ofLambda(Type.of(((ExecutableElement) method).getReturnType()))));
    }
    List<Piece.Signature> named =
        declares.methods().stream().filter(each -> overrides(each.member(), called)).toList();
    return named.stream()
        .filter(each -> named.size() == 1 || each.member().parameters().equals(called.parameters()))
        .findAny()
        .map(method -> functions.computeIfAbsent(method.member(), key -> ofMethod(method)));
  }

  /** Whether a call could run one of several methods of the class, for all that their names say. */
  public boolean isAmbiguous(Member called) {
    return declares != null
        && function(called).isEmpty()
        && declares.methods().stream().anyMatch(each -> overrides(each.member(), called));
  }

  private static boolean overrides(Member own, Member called) {
    if (!own.name().equals(called.name())
        || own.parameters().size() != called.parameters().size()) {
      return false;
    }
    List<? extends Element> declared =
        called
            .element()
            .map(method -> ((ExecutableElement) method).getParameters())
            .orElse(List.of());
    return IntStream.range(0, own.parameters().size())
        .allMatch(
            i ->
                own.parameters().get(i).equals(called.parameters().get(i))
                    || (i < declared.size()
                        && !own.parameters().get(i).matches("[a-z]+")
                        && Containers.isElement(declared.get(i).asType())
                        && !Type.of(declared.get(i).asType()).is("java.lang.Object")));
  }

  private Function ofLambda(Type declared) {
    Expr.Lambda written = Objects.requireNonNull(lambda);
    Type result = declared.isPrimitive() ? declared : Basic.OBJECT;
    Stmt body =
        written.body() instanceof Expr value
            ? (result == Basic.VOID ? new Stmt.Evaluate(value) : new Stmt.Return(value))
            : (Stmt) written.body();
    return function("lambda", written.parameters(), result, Stmt.Block.of(body));
  }

  private Function ofMethod(Piece.Signature method) {
    Function written = written(method.member());
    return function(written.name(), written.parameters(), method.result(), written.body());
  }

  /** A method or constructor of the class as it stands, with the object as its first parameter. */
  Function written(Member method) {
    List<Var> parameters = new ArrayList<>(List.of(self));
    Iterator<Piece.Signature> next = Objects.requireNonNull(declares).methods().iterator();
    for (Piece piece : Piece.of(code)) {
      if (piece instanceof Piece.Declares
          || (piece instanceof Piece.Body && !next.next().member().equals(method))) {
        parameters.subList(1, parameters.size()).clear();
      } else if (piece instanceof Piece.Binding binding) {
        parameters.add(binding.variable());
      } else if (piece instanceof Piece.Body body) {
        return new Function(
            method.name(),
            method,
            parameters,
            Basic.VOID,
            new LocalUses(closures, this, self).block(body.block()));
      }
    }
    return new Function(method.name(), method, List.of(self), Basic.VOID, Stmt.Block.EMPTY);
  }

  private Function function(String name, List<Var> own, Type result, Stmt.Block body) {
    List<Var> parameters = Stream.concat(own.stream(), captured().stream()).toList();
    Member member = closures.member(name, result, outer());
    Stmt.Block returning =
        Lowering.returning(
            body, value -> new Stmt.Return(value == null ? null : Lowering.cast(value, result)));
    return closures.lowered(new Function(name, member, parameters, result, returning));
  }

  /** Whether a node is one of prepared code, or uses a member of a class that has no name. */
  public static boolean needsHeap(Node node) {
    return node instanceof Expr.Invoke
        || (node instanceof Expr.Field field && field.member().element().isEmpty())
        || (node instanceof Expr.Call own && own.callee().element().isEmpty());
  }
}
