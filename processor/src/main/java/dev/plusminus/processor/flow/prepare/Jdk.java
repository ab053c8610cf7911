package dev.plusminus.processor.flow.prepare;

import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.analysis.RealFields;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.KnownMethods;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Writes calls of the JDK's methods, with erased types, for code that is spelled out. */
final class Jdk {
  final Program program;
  final Dispatch dispatch;

  Jdk(Program program) {
    this.program = program;
    this.dispatch = new Dispatch(program);
  }

  TypeElement element(String name) {
    return Objects.requireNonNull(program.elements().getTypeElement(name), name);
  }

  Type type(String name) {
    return erasure(element(name).asType());
  }

  Type erasure(TypeMirror type) {
    return Type.of(program.types().erasure(type));
  }

  /** A call of the method with this name and number of parameters. A static one has no receiver. */
  Expr call(@Nullable Expr receiver, String owner, String name, Position at, Expr... arguments) {
    ExecutableElement method =
        ElementFilter.methodsIn(element(owner).getEnclosedElements()).stream()
            .filter(each -> each.getSimpleName().contentEquals(name) && takes(each, arguments))
            .findFirst()
            .orElseThrow();
    return call(receiver, method, at, List.of(arguments));
  }

  Expr call(@Nullable Expr receiver, ExecutableElement method, Position at, List<Expr> arguments) {
    List<Expr> given = new ArrayList<>();
    for (Expr argument : arguments) {
      given.add(
          Lowering.cast(argument, erasure(method.getParameters().get(given.size()).asType())));
    }
    return new Expr.Call(
        receiver == null ? null : Lowering.cast(receiver, erasure(Members.owner(method).asType())),
        Member.of(method),
        given,
        false,
        List.of(),
        erasure(method.getReturnType()),
        at);
  }

  private boolean takes(ExecutableElement method, Expr... arguments) {
    return method.getParameters().size() == arguments.length
        && IntStream.range(0, arguments.length)
            .allMatch(
                i -> {
                  TypeMirror taken = method.getParameters().get(i).asType();
                  return !(arguments[i].type() instanceof Type.Array)
                      || erasure(taken).erasedName().equals(arguments[i].type().erasedName());
                });
  }

  Expr make(String owner, Position at) {
    ExecutableElement constructor =
        ElementFilter.constructorsIn(element(owner).getEnclosedElements()).stream()
            .filter(each -> each.getParameters().isEmpty())
            .findFirst()
            .orElseThrow();
    return new Expr.New(null, Member.of(constructor), List.of(), false, type(owner), at);
  }

  /** A type argument that a type has as one of its supertypes, or else Object. */
  Type argument(Type type, String parent, int index) {
    if (!(type instanceof Type.Reference reference
        && reference.mirror() instanceof DeclaredType declared)) {
      return Basic.OBJECT;
    }
    return upper(
        program.types().asMemberOf(declared, element(parent).getTypeParameters().get(index)));
  }

  /** The type itself, or a bound of a wildcard. */
  Type upper(TypeMirror type) {
    if (type instanceof WildcardType wildcard) {
      TypeMirror bound =
          wildcard.getExtendsBound() != null
              ? wildcard.getExtendsBound()
              : wildcard.getSuperBound();
      return bound == null ? Basic.OBJECT : Type.of(bound);
    }
    return Type.of(type);
  }

  /** Whether the receiver of a call may be of a class in source that overrides the method. */
  boolean mayBeOverridden(Expr.Call call) {
    TypeElement declared = call.receiver() == null ? null : call.receiver().type().element();
    return declared != null
        && dispatch.overrides(call.method()).stream()
            .anyMatch(override -> Members.lineage(Members.owner(override)).contains(declared));
  }

  /** The one abstract method of a functional interface. */
  Optional<ExecutableElement> functionalMethod(Type type) {
    TypeElement element = type.element();
    return element == null
        ? Optional.empty()
        : ElementFilter.methodsIn(program.elements().getAllMembers(element)).stream()
            .filter(
                method ->
                    method.getModifiers().contains(Modifier.ABSTRACT)
                        && !Dispatch.isOfObject(method))
            .reduce((a, b) -> program.elements().overrides(a, b, element) ? a : b);
  }

  /** A method reference as a lambda, whose bound receiver is the given one. */
  Optional<Expr.Lambda> lambda(Expr.MethodRef reference, @Nullable Expr bound) {
    ExecutableElement functional = functionalMethod(reference.type()).orElse(null);
    if (functional != null
        && bound == null
        && reference.name().equals("clone")
        && reference.qualifier() instanceof Type.Array) {
      Var array = new Var("array", reference.qualifier());
      return Optional.of(
          new Expr.Lambda(
              List.of(array),
              true,
              new Expr.Clone(array.read(), reference.position()),
              reference.type(),
              reference.position()));
    }
    if (functional == null
        || reference.candidates().size() != 1
        || reference.candidates().get(0).isVarArgs()) {
      return Optional.empty();
    }
    ExecutableElement method = reference.candidates().get(0);
    ExecutableType signature =
        (ExecutableType)
            program
                .types()
                .asMemberOf(
                    (DeclaredType) ((Type.Reference) reference.type()).mirror(), functional);
    List<Var> parameters =
        signature.getParameterTypes().stream()
            .map(type -> new Var("argument", upper(type)))
            .toList();
    List<Expr> arguments = new ArrayList<>(parameters.stream().<Expr>map(Var::read).toList());
    boolean constructs = method.getKind() == ElementKind.CONSTRUCTOR;
    Expr receiver =
        bound != null || constructs || Members.isStatic(method) ? bound : arguments.remove(0);
    if (constructs && RealFields.isInner(Members.owner(method))) {
      return Optional.empty();
    }
    Position at = reference.position();
    Expr.Call call = (Expr.Call) call(receiver, method, at, arguments);
    Expr body =
        constructs
            ? new Expr.New(
                null,
                call.callee(),
                call.arguments(),
                false,
                erasure(Members.owner(method).asType()),
                at)
            : simplest(call);
    Type result = upper(signature.getReturnType());
    return Optional.of(
        new Expr.Lambda(
            parameters,
            true,
            result == Basic.VOID ? body : Lowering.cast(body, result),
            reference.type(),
            at));
  }

  /** A call as the frontend would have it: a function of numbers, or a conversion. */
  private static Expr simplest(Expr.Call call) {
    Type owner = new Type.Named(call.callee().owner());
    String name = call.callee().name();
    Expr receiver = call.receiver();
    if (receiver != null) {
      return owner.isNumeric() && name.equals(call.type() + "Value")
          ? Build.convert(receiver, call.type())
          : call;
    }
    if (call.arguments().isEmpty()
        || !call.arguments().stream().allMatch(argument -> argument.type().isPrimitive())) {
      return call;
    }
    if (owner.isNumeric() && name.equals("valueOf")) {
      return Build.convert(call.arguments().get(0), call.type());
    }
    return KnownMethods.hasPureFunctions(owner.toString()) && call.type().isPrimitive()
        ? new Expr.Apply(owner.toString(), name, call.arguments(), call.type(), call.position())
        : call;
  }
}
