package dev.plusminus.processor.emit.java.types;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** Writes arguments so that javac picks the method that the IR means, and no more explicitly. */
public final class ArgumentCasts {
  private record Key(TypeElement type, String name) {}

  private final Elements elements;
  private final Visibility visibility;
  private final Map<Key, List<ExecutableElement>> byName = new HashMap<>();
  private final Map<String, Boolean> overloadedFunctions = new HashMap<>();

  public ArgumentCasts(Elements elements, Visibility visibility) {
    this.elements = elements;
    this.visibility = visibility;
  }

  public List<Expr> arguments(Expr.Apply apply) {
    boolean overloaded =
        !apply.owner().isEmpty()
            && overloadedFunctions.computeIfAbsent(
                apply.owner() + "." + apply.name(),
                key -> {
                  TypeElement owner = elements.getTypeElement(apply.owner());
                  return owner == null
                      || named(owner.getEnclosedElements(), apply.name()).size() != 1;
                });
    return apply.arguments().stream()
        .map(overloaded ? Implicit::unboxed : Implicit::assigned)
        .toList();
  }

  public List<Expr> arguments(
      ExecutableElement method, @Nullable Expr receiver, List<Expr> arguments) {
    TypeElement site = receiver == null ? null : receiver.type().element();
    List<ExecutableElement> rivals =
        named(site == null ? Visibility.owner(method) : site, method.getSimpleName().toString())
            .stream()
            .filter(other -> !other.equals(method))
            .toList();
    List<Expr> spread = spread(method, rivals, arguments);
    List<ExecutableElement> close =
        rivals.stream()
            .filter(other -> other.isVarArgs() || other.getParameters().size() == spread.size())
            .toList();
    List<Expr> written = new ArrayList<>();
    for (Expr argument : spread) {
      written.add(
          close.isEmpty()
              ? Implicit.assigned(argument)
              : pinned(argument, written.size(), method, close));
    }
    return written;
  }

  private List<Expr> spread(
      ExecutableElement method, List<ExecutableElement> rivals, List<Expr> arguments) {
    int last = arguments.size() - 1;
    if (!method.isVarArgs()
        || last < 0
        || !(arguments.get(last) instanceof Expr.ArrayOf array && array.varargs())) {
      return arguments;
    }
    List<Expr> elements = array.elements();
    boolean generic =
        Visibility.mentions(
            method.getParameters().get(last).asType(), part -> part.getKind() == TypeKind.TYPEVAR);
    boolean mistakable =
        rivals.stream()
                .anyMatch(
                    other ->
                        other.isVarArgs()
                            ? elements.isEmpty()
                            : other.getParameters().size() == last + elements.size())
            || (elements.size() == 1 && mayPassForArray(elements.get(0)));
    if (mistakable && !generic && array.type() instanceof Type.Array) {
      return arguments;
    }
    List<Expr> spread = new ArrayList<>(arguments.subList(0, last));
    spread.addAll(elements);
    return spread;
  }

  private static boolean mayPassForArray(Expr element) {
    return element.type() instanceof Type.Array || isNull(element);
  }

  public static boolean isNull(Expr expr) {
    return expr instanceof Expr.Literal literal && literal.value() == null;
  }

  /** The argument, cast to its parameter's type if it would also suit a narrower one. */
  private Expr pinned(
      Expr argument, int at, ExecutableElement method, List<ExecutableElement> rivals) {
    if (argument.type() instanceof Type.Primitive
        || argument instanceof Expr.Lambda
        || argument instanceof Expr.MethodRef
        || at >= method.getParameters().size() - (method.isVarArgs() ? 1 : 0)) {
      return argument;
    }
    TypeMirror declared = method.getParameters().get(at).asType();
    if (Visibility.mentions(declared, part -> part.getKind() == TypeKind.TYPEVAR)) {
      return argument;
    }
    Type wanted = Type.of(declared);
    for (ExecutableElement rival : rivals) {
      if (at < rival.getParameters().size()) {
        Type other = visibility.erasure(Type.of(rival.getParameters().get(at).asType()));
        if (!(other instanceof Type.Primitive)
            && !visibility.isAssignable(wanted, other)
            && (isNull(argument) || visibility.isAssignable(argument.type(), other))) {
          return new Expr.Convert(argument, wanted, Position.NONE);
        }
      }
    }
    return argument;
  }

  private List<ExecutableElement> named(TypeElement type, String name) {
    return byName.computeIfAbsent(
        new Key(type, name),
        key ->
            name.equals("<init>")
                ? ElementFilter.constructorsIn(type.getEnclosedElements())
                : named(elements.getAllMembers(type), name));
  }

  private List<ExecutableElement> named(List<? extends Element> members, String name) {
    Name wanted = elements.getName(name);
    return ElementFilter.methodsIn(members).stream()
        .filter(method -> method.getSimpleName().equals(wanted))
        .toList();
  }
}
