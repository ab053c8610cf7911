package dev.plusminus.processor.classfile;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Lifted;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Members;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Binds each use of a field, method or constructor, and refuses one that a companion cannot make.
 */
final class MemberUses {
  private final Binder binder;
  private final ClassFileSymbols symbols;
  private final Casts casts;
  private final Member member;

  MemberUses(Binder binder, ClassFileSymbols symbols, Casts casts, Member member) {
    this.binder = binder;
    this.symbols = symbols;
    this.casts = casts;
    this.member = member;
  }

  boolean isOuter(Expr.Field field) {
    return field.member().name().startsWith("this$")
        && symbols.element(field.member().owner()).isPresent();
  }

  private Element element(Member used) {
    symbols.type(Type.named(used.owner()));
    Element found =
        symbols
            .member(used)
            .orElseThrow(
                () ->
                    new Unreadable(
                        "uses " + used + ", which is missing, or which only a compiler can name"));
    if (!symbols.isReachable(found) && !isClone(found)) {
      throw new Unreadable(
          "uses "
              + used.shown()
              + ", which is not public, in a module that does not open its package");
    }
    if (found instanceof ExecutableElement called) {
      called.getThrownTypes().forEach(thrown -> binder.mayThrow(symbols.erasure(thrown)));
    }
    return found;
  }

  /** It is protected, but a companion can copy the fields of an object itself. */
  private static boolean isClone(Element method) {
    return Member.of(method).toString().equals("java.lang.Object.clone()");
  }

  private TypeElement own() {
    return symbols.element(member.owner()).orElseThrow();
  }

  /** The type that javac gives the use of a member, through a raw type if its class is generic. */
  private Type typeOf(Element used, TypeMirror declared, @Nullable Expr receiver) {
    boolean isErased =
        (used instanceof ExecutableElement called && !called.getTypeParameters().isEmpty())
            || (receiver != null
                && Stream.of(Members.owner(used), receiver.type().element())
                    .anyMatch(each -> each != null && casts.isGeneric(Type.of(each.asType()))));
    return isErased ? symbols.erasure(declared) : Type.of(declared);
  }

  private @Nullable Expr receiver(@Nullable Expr given, Element used) {
    if (given == null) {
      return null;
    }
    Type owner = symbols.erasure(Members.owner(used).asType());
    Expr value = casts.as(binder.expr(given), owner);
    // A class that is not generic still binds the type variables of its parent.
    boolean mentionsVariables =
        casts.isGeneric(Type.of(Members.owner(used).asType()))
            && !used.asType().toString().equals(symbols.types.erasure(used.asType()).toString());
    return mentionsVariables || value instanceof Expr.Literal ? casts.cast(value, owner) : value;
  }

  Expr field(Expr.Field field) {
    if (field.receiver() != null && isOuter(field)) {
      return new Expr.Outer(
          casts.as(binder.expr(field.receiver()), casts.named(field.member().owner())),
          symbols.type(field.type()),
          casts.at());
    }
    Element found = element(field.member());
    Expr receiver = receiver(field.receiver(), found);
    return new Expr.Field(
        receiver,
        Member.of(found),
        typeOf(found, found.asType(), receiver),
        casts.at(field.member().shown() + " #" + symbols.fresh()));
  }

  Expr apply(Expr.Apply call) {
    boolean isPrivate =
        !call.owner().equals(Expr.Apply.OWN)
            && symbols
                .member(
                    Member.method(
                        call.owner(),
                        call.name(),
                        call.arguments().stream().map(each -> each.type().toString()).toList(),
                        "",
                        true))
                .filter(found -> found.getModifiers().contains(Modifier.PUBLIC))
                .isEmpty();
    if (isPrivate) {
      throw new Unreadable(
          "calls " + call.owner() + "." + call.name() + ", which is missing or not public");
    }
    // Bits may go on to choose from a table, whose slope would seem to be zero.
    boolean takesBits = call.name().matches("(double|float)To(Raw)?(Long|Int)Bits");
    // With no parameter, it converts a number that its object holds as digits.
    boolean setsBits =
        call.name().matches("(long|int)BitsTo(Double|Float)")
            && !member.parameters().isEmpty()
            && !isConstantOrExponent(call.arguments().get(0));
    if ((takesBits || setsBits) && !member.type().equals("boolean")) {
      throw new Unreadable("works on the bits of a number (" + call.name() + ")");
    }
    return new Expr.Apply(
        call.owner(), call.name(), binder.exprs(call.arguments()), call.type(), casts.at());
  }

  /** Bits that only make a power of two are a scale, and not the number itself. */
  private static boolean isConstantOrExponent(Expr bits) {
    return bits instanceof Expr.Literal
        || (bits instanceof Expr.Binary shift
            && shift.operator() == Operator.SHIFT_LEFT
            && shift.right().equals(Build.integer(bits.type() == Basic.LONG ? 52 : 23)));
  }

  private List<Expr> arguments(ExecutableElement callee, List<Expr> given) {
    List<? extends VariableElement> parameters = callee.getParameters();
    int implied = given.size() - parameters.size();
    return IntStream.range(0, parameters.size())
        .mapToObj(
            i ->
                casts.as(
                    binder.expr(given.get(implied + i)),
                    symbols.erasure(parameters.get(i).asType())))
        .toList();
  }

  Expr call(Expr.Call call) {
    Member used = call.callee();
    Type owner = Type.named(used.owner());
    if (owner.unboxed() != owner
        && used.name().equals("valueOf")
        && used.parameters().equals(List.of(owner.unboxed().toString()))) {
      return casts.cast(binder.expr(call.arguments().get(0)), symbols.type(owner));
    }
    if (call.receiver() != null
        && owner.unboxed() != owner
        && used.name().equals(call.type() + "Value")) {
      return casts.as(casts.as(binder.expr(call.receiver()), symbols.type(owner)), call.type());
    }
    if (used.isConstructor() && used.owner().equals("java.lang.Number")) {
      return call(
          new Expr.Call(
              call.receiver(),
              used.in("java.lang.Object"),
              List.of(),
              true,
              List.of(),
              Basic.VOID,
              call.position()));
    }
    ExecutableElement callee = (ExecutableElement) element(used);
    boolean isSuper =
        call.nonVirtual()
            && !used.isConstructor()
            && !callee.getModifiers().contains(Modifier.PRIVATE);
    if (isSuper && !symbols.isOpen(isClone(callee) ? own() : Members.owner(callee))) {
      throw new Unreadable(
          "calls " + used.shown() + " through super, in a module that does not open its package");
    }
    if (used.isConstructor()
        && call.arguments().size() > callee.getParameters().size()
        && !used.owner().equals(member.owner())) {
      throw new Unreadable("extends an inner class");
    }
    Expr receiver =
        used.isConstructor() ? binder.optional(call.receiver()) : receiver(call.receiver(), callee);
    return new Expr.Call(
        receiver,
        Member.of(callee),
        arguments(callee, call.arguments()),
        isSuper,
        List.of(),
        typeOf(callee, callee.getReturnType(), receiver),
        Lifted.isOpaque(call)
            ? new Lifted(member, used.shown(), true)
            : casts.at(used.shown() + " #" + symbols.fresh()));
  }

  Expr creation(Expr.New made, Type type) {
    ExecutableElement constructor = (ExecutableElement) element(made.callee());
    Expr outer =
        made.arguments().size() > constructor.getParameters().size()
            ? casts.as(
                binder.expr(made.arguments().get(0)),
                casts.named(made.callee().parameters().get(0)))
            : null;
    return new Expr.New(
        outer,
        Member.of(constructor),
        arguments(constructor, made.arguments()),
        false,
        type,
        casts.at());
  }
}
