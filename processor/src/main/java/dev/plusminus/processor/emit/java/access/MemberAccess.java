package dev.plusminus.processor.emit.java.access;

import dev.plusminus.processor.diagnostic.EmitProblem;
import dev.plusminus.processor.emit.java.types.Visibility;
import dev.plusminus.processor.emit.tidy.Scopes;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Lifted;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Sends the use of a member through an accessor where the companion cannot make it directly. */
final class MemberAccess {
  private final PrintContext context;
  private final Types types;
  private final Visibility visibility;
  private final Accessors accessors;
  private final Handles handles;
  private final HiddenTypes hidden;

  MemberAccess(PrintContext context, HiddenTypes hidden) {
    this.context = context;
    this.types = context.program().types();
    this.visibility = context.visibility();
    this.accessors = context.support().accessors();
    this.handles = accessors.handles();
    this.hidden = hidden;
  }

  /** Whether the companion can name the member, and every class in its signature. */
  boolean isDirect(Element member, @Nullable Type receiver) {
    TypeElement owner = Visibility.owner(member);
    if (!visibility.admits(member)) {
      return false;
    }
    // A public class may inherit public members from one that is not, as StringBuilder does.
    if (!visibility.isAccessible(owner)
        && !(receiver != null
            && (receiver == Basic.UNKNOWN || inherits(visibility.visible(receiver), owner))
            && !context.program().hasSource(owner))) {
      return false;
    }
    List<TypeMirror> signature = new ArrayList<>();
    if (member instanceof ExecutableElement method) {
      method.getParameters().forEach(parameter -> signature.add(parameter.asType()));
      signature.add(method.getReturnType());
    } else {
      signature.add(member.asType());
    }
    return !(visibility.isAtHome(owner) || context.program().hasSource(owner))
        || signature.stream()
            .noneMatch(
                type -> Visibility.mentions(type, part -> visibility.isClassHidden(Type.of(part))));
  }

  boolean isDirect(Expr.Field field) {
    return isDirect(field.field(), field.receiver() == null ? null : field.receiver().type());
  }

  /** A final field is assigned where the work of a constructor is done outside it. */
  boolean isAssignable(Expr.Field field) {
    return isDirect(field) && !field.field().getModifiers().contains(Modifier.FINAL);
  }

  private boolean inherits(Type type, TypeElement owner) {
    return visibility.isAssignable(
        visibility.erasure(type), Type.of(types.erasure(owner.asType())));
  }

  Expr read(Expr.Field field) {
    if (Support.isInlined(field.field(), visibility)) {
      Expr constant = new Expr.Field(null, field.field(), field.type(), field.position());
      Expr receiver = field.receiver();
      if (receiver == null
          || (receiver instanceof Expr.Local self && self.variable().position() == Position.NONE)) {
        return constant;
      }
      Expr objects = Build.java(Basic.UNKNOWN, new Type.Named("java.util.Objects"));
      Expr checked = new Expr.Invoke(objects, "requireNonNull", List.of(receiver), receiver.type());
      return Build.choose(Build.isNull(checked), constant, constant);
    }
    if (isDirect(field)) {
      return erasedResult(variable(field), field.receiver(), field.field().asType());
    }
    Expr value = through(accessors.getter(field.field(), user(field.receiver())), field, List.of());
    return erasedResult(value, field.receiver(), field.field().asType());
  }

  /** A field to which the companion has access, with a receiver that means the same field. */
  Expr.Field variable(Expr.Field field) {
    return new Expr.Field(
        receiver(field.receiver(), field.field()), field.field(), field.type(), field.position());
  }

  Expr write(Expr.Field field, Expr value) {
    return through(accessors.setter(field.field(), user(field.receiver())), field, List.of(value));
  }

  Expr step(Expr.Field field, Operator operator) {
    return through(
        accessors.stepper(field.field(), operator, user(field.receiver())), field, List.of());
  }

  private Expr through(String accessor, Expr.Field field, List<Expr> values) {
    return handles.call(
        accessor, withReceiver(field.receiver(), field.field(), values), field.type());
  }

  Expr call(Expr.Call call) {
    ExecutableElement method = call.method();
    Expr receiver = call.receiver();
    if (!call.nonVirtual() && isDirect(method, receiver == null ? null : receiver.type())) {
      List<Expr> arguments = arguments(method, receiver, call.arguments());
      boolean rawCall = breaksBounds(method, call.arguments(), call.type());
      Expr direct =
          new Expr.Call(
              receiver(receiver, method),
              Member.of(method),
              rawCall ? raw(method, arguments) : arguments,
              false,
              rawCall ? List.of() : call.typeArguments(),
              call.type(),
              call.position());
      return rawCall && isReference(call.type())
          ? HiddenTypes.force(direct, call.type())
          : erasedResult(direct, receiver, method.getReturnType());
    }
    String accessor =
        call.nonVirtual()
            ? accessors.superCaller(method, heir(call))
            : accessors.caller(List.of(method), user(receiver));
    List<Expr> arguments = packed(method, arguments(method, receiver, call.arguments()));
    List<Expr> all = withReceiver(receiver, method, arguments);
    // What the stand-in for a generic class has lost, inference cannot find.
    Optional<Expr> lossy = all.stream().filter(part -> isHiddenGeneric(part.type())).findFirst();
    Expr result =
        handles.call(
            accessor,
            lossy.isEmpty() ? all : all.stream().map(HiddenTypes::typed).toList(),
            call.type());
    return !call.typeArguments().isEmpty() && isReference(call.type())
        ? HiddenTypes.force(result, call.type())
        : erasedResult(result, lossy.orElse(receiver), method.getReturnType());
  }

  private boolean isHiddenGeneric(Type type) {
    TypeElement element = type.element();
    return element != null
        && !visibility.isAccessible(element)
        && !Visibility.typeVariables(element).isEmpty();
  }

  Expr creation(Expr.New creation) {
    ExecutableElement constructor = creation.constructor();
    List<Expr> arguments = arguments(constructor, null, creation.arguments());
    if (isDirect(constructor, null)) {
      return new Expr.New(
          creation.outer(),
          Member.of(constructor),
          arguments,
          creation.diamond(),
          creation.type(),
          creation.position());
    }
    List<Expr> all = new ArrayList<>(packed(constructor, arguments));
    if (creation.outer() != null) {
      all.add(0, creation.outer());
    }
    Expr made =
        handles.call(accessors.caller(List.of(constructor), user(null)), all, creation.type());
    boolean stated =
        !creation.diamond() && !Visibility.owner(constructor).getTypeParameters().isEmpty();
    return stated || isHiddenGeneric(creation.type())
        ? HiddenTypes.force(made, creation.type())
        : made;
  }

  Expr outer(Expr.Outer outer) {
    TypeElement inner = Objects.requireNonNull(outer.inner().type().element());
    TypeElement wanted = Objects.requireNonNull(outer.type().element());
    while (!(Accessors.isInner(inner)
        && inherits(Type.of(Visibility.owner(inner).asType()), wanted))) {
      inner = Objects.requireNonNull(Type.of(inner.getSuperclass()).element());
    }
    Expr value = handles.call(accessors.outer(inner), List.of(outer.inner()), outer.type());
    return isHiddenGeneric(outer.inner().type()) ? HiddenTypes.force(value, outer.type()) : value;
  }

  Expr reference(Expr.MethodRef reference) {
    Expr receiver = reference.receiver();
    List<ExecutableElement> candidates = reference.candidates();
    if (reference.qualifier() instanceof Type.Array && reference.name().equals("new")) {
      Var length = new Var("length", Basic.INT);
      Expr made =
          hidden.newArray(
              new Expr.NewArray(List.of(length.read()), reference.qualifier(), Position.NONE));
      return made instanceof Expr.NewArray ? reference : lambda(List.of(length), made, reference);
    }
    if (candidates.isEmpty()
        || (!visibility.isClassHidden(reference.qualifier())
            && candidates.stream().allMatch(m -> isDirect(m, reference.qualifier())))) {
      return reference;
    }
    ExecutableElement first = candidates.get(0);
    boolean needsAccessor = candidates.size() > 1 || !isDirect(first, reference.qualifier());
    if (receiver == null && needsAccessor) {
      String accessor = accessors.caller(candidates, user(null));
      return new Expr.MethodRef(
          null, handles.type(), accessor, List.of(), reference.type(), reference.position());
    }
    if (candidates.stream()
        .anyMatch(m -> m.getParameters().size() != first.getParameters().size())) {
      context.report(EmitProblem.AMBIGUOUS_REFERENCE, reference.position(), reference.name());
      return reference;
    }
    List<Var> parameters = new ArrayList<>();
    first
        .getParameters()
        .forEach(p -> parameters.add(new Var(p.getSimpleName().toString(), Basic.UNKNOWN)));
    List<Expr> arguments = parameters.stream().<Expr>map(Var::read).toList();
    List<Stmt> before = new ArrayList<>();
    Expr self = receiver;
    if (receiver == null && !Accessors.isStatic(first)) {
      parameters.add(0, new Var("self", reference.qualifier()));
      self = parameters.get(0).read();
    } else if (receiver != null && !(receiver instanceof Expr.This)) {
      Var bound = new Var("bound", receiver.type());
      Type objects = new Type.Named("java.util.Objects");
      before.add(
          new Stmt.Declare(
              bound, Build.java(bound.type(), objects, ".requireNonNull(", receiver, ")")));
      self = bound.read();
    }
    Expr body =
        needsAccessor
            ? handles.call(
                accessors.caller(candidates, user(receiver)),
                withReceiver(self, first, arguments),
                Basic.UNKNOWN)
            : new Expr.Call(
                receiver(self, first),
                Member.of(first),
                arguments,
                false,
                List.of(),
                Basic.UNKNOWN,
                reference.position());
    return Scopes.let(before, lambda(parameters, body, reference));
  }

  private static Expr lambda(List<Var> parameters, Expr body, Expr.MethodRef replaced) {
    return new Expr.Lambda(parameters, false, body, replaced.type(), replaced.position());
  }

  /** The user's class through which a member is reached. */
  private TypeElement user(@Nullable Expr receiver) {
    TypeElement type = receiver == null ? null : receiver.type().element();
    if (type != null && context.program().hasSource(type)) {
      return type;
    }
    return context.origin() instanceof TypeElement subject
        ? subject
        : Visibility.owner(context.origin());
  }

  /** A class that inherits what a call through super runs. In a library, that is the receiver's. */
  private TypeElement heir(Expr.Call call) {
    TypeElement own = Objects.requireNonNull(call.receiver()).type().element();
    return own != null && call.position() instanceof Lifted ? own : user(call.receiver());
  }

  private List<Expr> withReceiver(@Nullable Expr receiver, Element member, List<Expr> arguments) {
    List<Expr> all = new ArrayList<>(arguments);
    if (receiver != null) {
      boolean takesAny = !visibility.isAccessible(Visibility.owner(member));
      all.add(0, takesAny ? receiver : receiver(receiver, member));
    }
    return all;
  }

  /** The receiver, cast to the member's class where its own type would not lead to that member. */
  private @Nullable Expr receiver(@Nullable Expr receiver, Element member) {
    TypeElement owner = Visibility.owner(member);
    if (receiver == null
        || !(receiver.type() instanceof Type.Reference given)
        || !visibility.isAccessible(owner)) {
      return receiver;
    }
    boolean lost = visibility.isHidden(given) && !inherits(visibility.visible(given), owner);
    if (!lost && !isBlocked(member, given.element())) {
      return receiver;
    }
    Type target = Type.of(supertype(given.mirror(), owner));
    return lost ? HiddenTypes.force(receiver, target) : HiddenTypes.cast(receiver, target);
  }

  /** Whether a class between the heir and the member's own hides it, or fails to inherit it. */
  private boolean isBlocked(Element member, @Nullable TypeElement heir) {
    if (heir == null || heir.equals(Visibility.owner(member)) || heir.getKind().isInterface()) {
      return false;
    }
    boolean isOpen =
        member.getModifiers().contains(Modifier.PUBLIC)
            || member.getModifiers().contains(Modifier.PROTECTED);
    return (!isOpen && !visibility.isAtHome(heir))
        || (member.getKind().isField()
            && ElementFilter.fieldsIn(heir.getEnclosedElements()).stream()
                .anyMatch(field -> field.getSimpleName().equals(member.getSimpleName())))
        || isBlocked(member, Type.of(heir.getSuperclass()).element());
  }

  private TypeMirror supertype(TypeMirror type, TypeElement owner) {
    if (owner.equals(types.asElement(type))) {
      return type;
    }
    if (type.getKind() == TypeKind.DECLARED) {
      for (TypeMirror parent : types.directSupertypes(type)) {
        if (inherits(Type.of(parent), owner)) {
          return supertype(parent, owner);
        }
      }
    }
    return types.erasure(owner.asType());
  }

  private List<Expr> arguments(
      ExecutableElement method, @Nullable Expr receiver, List<Expr> given) {
    if (given.stream()
        .noneMatch(
            argument -> argument.type() == Basic.UNKNOWN || visibility.isHidden(argument.type()))) {
      return given;
    }
    TypeMirror signature =
        receiver != null
                && receiver.type() instanceof Type.Reference site
                && site.element() != null
                && inherits(site, Visibility.owner(method))
            ? types.asMemberOf((DeclaredType) site.mirror(), method)
            : method.asType();
    List<? extends TypeMirror> parameters = ((ExecutableType) signature).getParameterTypes();
    List<Expr> arguments = new ArrayList<>();
    for (Expr argument : given) {
      TypeMirror wanted = parameters.get(arguments.size());
      boolean generic = Visibility.mentions(wanted, part -> part.getKind() == TypeKind.TYPEVAR);
      boolean spread = argument instanceof Expr.ArrayOf array && array.varargs();
      Type target = Type.of(generic ? types.erasure(wanted) : wanted);
      arguments.add(spread ? argument : hidden.coerce(argument, target));
    }
    return arguments;
  }

  /** The arguments with those of variable arity in an array of the class that the method takes. */
  private List<Expr> packed(ExecutableElement method, List<Expr> arguments) {
    int last = arguments.size() - 1;
    if (last < 0 || !(arguments.get(last) instanceof Expr.ArrayOf array && array.varargs())) {
      return arguments;
    }
    Type type =
        Scopes.isKnown(array.type())
            ? array.type()
            : Type.of(types.erasure(method.getParameters().get(last).asType()));
    List<Expr> packed = new ArrayList<>(arguments.subList(0, last));
    packed.add(hidden.arrayOf(new Expr.ArrayOf(array.elements(), false, type, array.position())));
    return packed;
  }

  /** Whether a stand-in would have to meet the bound of one of the method's type variables. */
  private boolean breaksBounds(ExecutableElement method, List<Expr> arguments, Type result) {
    for (int i = 0; i < arguments.size() && !method.getTypeParameters().isEmpty(); i++) {
      if (isRawArgument(method, i, arguments.get(i))) {
        return true;
      }
    }
    return arguments.isEmpty()
        && visibility.isHidden(result)
        && hasBounded(method, method.getReturnType());
  }

  private boolean isRawArgument(ExecutableElement method, int index, Expr argument) {
    return visibility.isHidden(argument.type())
        && !(argument instanceof Expr.Lambda || argument instanceof Expr.MethodRef)
        && hasBounded(method, method.getParameters().get(index).asType());
  }

  private boolean hasBounded(ExecutableElement method, TypeMirror type) {
    return Visibility.mentions(
        type,
        part ->
            part.getKind() == TypeKind.TYPEVAR
                && method.getTypeParameters().contains(types.asElement(part))
                && visibility.isBounded(part));
  }

  private List<Expr> raw(ExecutableElement method, List<Expr> arguments) {
    List<Expr> raw = new ArrayList<>();
    for (Expr argument : packed(method, arguments)) {
      Type erased = Type.of(types.erasure(method.getParameters().get(raw.size()).asType()));
      raw.add(
          isRawArgument(method, raw.size(), argument)
              ? HiddenTypes.force(argument, erased)
              : argument);
    }
    return raw;
  }

  /** A result that is cast back where the stand-in for the receiver has lost its type arguments. */
  private Expr erasedResult(Expr result, @Nullable Expr receiver, TypeMirror declared) {
    if (receiver == null
        || !isReference(result.type())
        || !visibility.isHidden(receiver.type())
        || !Visibility.mentions(declared, part -> part.getKind() == TypeKind.TYPEVAR)) {
      return result;
    }
    boolean keepsArguments =
        !visibility.isClassHidden(receiver.type())
            && visibility.visible(receiver.type()) instanceof Type.Reference standIn
            && standIn.element() != null
            && !((DeclaredType) standIn.mirror()).getTypeArguments().isEmpty();
    return keepsArguments ? result : HiddenTypes.force(result, result.type());
  }

  private static boolean isReference(Type type) {
    return type != Basic.UNKNOWN && !(type instanceof Type.Primitive);
  }
}
