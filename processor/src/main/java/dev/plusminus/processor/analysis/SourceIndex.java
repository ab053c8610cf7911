package dev.plusminus.processor.analysis;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * All the code of the sources as functions, with what Java implies spelled out. A body that cannot
 * be lowered stands as foreign code with its text, and one that waits for a later round as nothing.
 */
public final class SourceIndex {
  private final Program program;
  private final Map<String, TypeElement> types = new HashMap<>();
  private final Map<Element, Optional<Function>> bodies = new HashMap<>();
  private @Nullable Map<String, List<Element>> byName;
  private @Nullable List<Callback> callbacks;

  /**
   * Code that is run through a type: a lambda, a method reference, or a method of a local class.
   *
   * @param method the name of such a method, or else empty
   */
  public record Callback(Node code, String method, List<Type> types, Position position) {
    public boolean implementsType(String name) {
      return types.stream()
          .map(Type::element)
          .filter(Objects::nonNull)
          .flatMap(type -> Members.lineage(type).stream())
          .anyMatch(type -> Member.binaryName(type).equals(name));
    }
  }

  public SourceIndex(Program program) {
    this.program = program;
    program.sourceTypes().forEach(type -> types.put(Member.binaryName(type), type));
  }

  /** A class of the sources, by binary name. */
  public Optional<TypeElement> type(String name) {
    return Optional.ofNullable(types.get(name));
  }

  /** The element of a member that is being compiled, even if a class file names it. */
  public Optional<Element> find(Member member) {
    if (member.element().isPresent()) {
      return member.element().filter(element -> program.hasSource(Members.owner(element)));
    }
    return Stream.ofNullable(types.get(member.owner()))
        .<Element>flatMap(type -> type.getEnclosedElements().stream())
        .filter(element -> !(element instanceof TypeElement) && Member.of(element).equals(member))
        .findAny();
  }

  /** The fields and methods with a simple name. */
  public List<Element> named(String name) {
    if (byName == null) {
      byName =
          program.sourceTypes().stream()
              .<Element>flatMap(type -> type.getEnclosedElements().stream())
              .filter(member -> !(member instanceof TypeElement))
              .collect(Collectors.groupingBy(member -> member.getSimpleName().toString()));
    }
    return byName.getOrDefault(name, List.of());
  }

  /** The static initializer, the constructors and the methods of a class. */
  public List<Function> bodies(TypeElement type) {
    return Stream.concat(
            Stream.of(type),
            type.getEnclosedElements().stream().filter(ExecutableElement.class::isInstance))
        .flatMap(member -> body(member).stream())
        .toList();
  }

  /** All that a method or constructor runs, or for a class its static initializer. */
  public Optional<Function> body(Element element) {
    return bodies.computeIfAbsent(
        element,
        key ->
            key instanceof TypeElement type
                ? Optional.of(staticInitializer(type))
                : method((ExecutableElement) key));
  }

  public List<Callback> callbacks() {
    if (callbacks == null) {
      List<Callback> found = new ArrayList<>();
      program
          .sourceTypes()
          .forEach(
              type ->
                  bodies(type)
                      .forEach(function -> function.body().forEach(node -> collect(node, found))));
      callbacks = found;
    }
    return callbacks;
  }

  /** The methods of local and anonymous classes, and of enum constants, that override a method. */
  public List<Callback> localOverrides(Member method) {
    return callbacks().stream()
        .filter(each -> each.method().equals(method.name()) && each.implementsType(method.owner()))
        .toList();
  }

  private static void collect(Node node, List<Callback> found) {
    if (node instanceof Expr function
        && (node instanceof Expr.Lambda || node instanceof Expr.MethodRef)) {
      found.add(new Callback(node, "", List.of(function.type()), function.position()));
    }
    for (Piece piece : Piece.of(node)) {
      if (piece instanceof Piece.Body body && !body.method().isEmpty()) {
        Position at =
            node instanceof Expr expr ? expr.position() : ((Stmt.LocalType) node).position();
        found.add(new Callback(body.block(), body.method(), body.parents(), at));
      }
    }
  }

  private Function staticInitializer(TypeElement type) {
    Member member = Member.initializer(Member.binaryName(type));
    return new Function(
        member.name(), member, List.of(), Basic.VOID, new Stmt.Block(initializers(type, true)));
  }

  private Optional<Function> method(ExecutableElement method) {
    if (method.getModifiers().contains(Modifier.ABSTRACT)
        || method.getModifiers().contains(Modifier.NATIVE)) {
      return Optional.empty();
    }
    Function function = program.function(method).orElseGet(() -> unwritten(method));
    if (method.getKind() != ElementKind.CONSTRUCTOR) {
      return Optional.of(function);
    }
    List<Stmt> all = initializers(Members.owner(method), false);
    all.add(function.body());
    return Optional.of(function.withBody(new Stmt.Block(all)));
  }

  private List<Stmt> initializers(TypeElement type, boolean isStatic) {
    List<Stmt> all = new ArrayList<>();
    for (VariableElement field : ElementFilter.fieldsIn(type.getEnclosedElements())) {
      if (Members.isStatic(field) == isStatic) {
        program
            .initializer(field)
            .or(() -> unreadable(field, List.of()))
            .ifPresent(value -> all.add(Build.assign(own(field), value)));
      }
    }
    all.addAll(program.initializerBlocks(type, isStatic));
    return all;
  }

  private Function unwritten(ExecutableElement method) {
    List<Var> parameters =
        method.getParameters().stream()
            .map(p -> new Var(p.getSimpleName().toString(), Type.of(p.asType())))
            .toList();
    List<Stmt> body =
        program.obstacle(method).isEmpty()
            ? implied(method, parameters)
            : unreadable(method, parameters).<Stmt>map(Stmt.Return::new).stream().toList();
    return new Function(
        method.getSimpleName().toString(),
        method,
        parameters,
        Type.of(method.getReturnType()),
        new Stmt.Block(body));
  }

  private Optional<Expr> unreadable(Element member, List<Var> parameters) {
    return program
        .obstacle(member)
        .filter(obstacle -> !obstacle.unresolved())
        .map(
            obstacle -> {
              List<Object> parts = new ArrayList<>(List.of(program.position(member).text()));
              parameters.forEach(parameter -> parts.add(parameter.read()));
              return Build.java(Basic.UNKNOWN, parts.toArray());
            });
  }

  /** A default constructor, or the constructor or an accessor of a record. */
  private static List<Stmt> implied(ExecutableElement method, List<Var> parameters) {
    TypeElement owner = Members.owner(method);
    List<VariableElement> fields =
        ElementFilter.fieldsIn(owner.getEnclosedElements()).stream()
            .filter(field -> !Members.isStatic(field))
            .toList();
    if (method.getKind() != ElementKind.CONSTRUCTOR) {
      return fields.stream()
          .filter(field -> field.getSimpleName().equals(method.getSimpleName()))
          .<Stmt>map(field -> new Stmt.Return(own(field)))
          .toList();
    }
    if (owner.getKind() == ElementKind.RECORD) {
      return IntStream.range(0, parameters.size())
          .mapToObj(i -> Build.assign(own(fields.get(i)), parameters.get(i).read()))
          .toList();
    }
    return Stream.ofNullable(Type.of(owner.getSuperclass()).element())
        .flatMap(parent -> ElementFilter.constructorsIn(parent.getEnclosedElements()).stream())
        .filter(constructor -> constructor.getParameters().isEmpty())
        .<Stmt>map(
            constructor -> new Stmt.Evaluate(Build.call(self(owner), constructor, List.of())))
        .toList();
  }

  private static Expr own(VariableElement field) {
    return new Expr.Field(
        Members.isStatic(field) ? null : self(Members.owner(field)),
        field,
        Type.of(field.asType()),
        Position.NONE);
  }

  private static Expr self(TypeElement type) {
    return new Expr.This(Type.of(type.asType()), Position.NONE);
  }
}
