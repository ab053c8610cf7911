package dev.plusminus.processor.classfile;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import java.util.List;
import java.util.Optional;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** The call sites by which javac, from Java 21 on, picks the case of a switch with patterns. */
final class PatternSwitches {
  private PatternSwitches() {}

  /** The number of the first case, from the given one on, that a value fits. */
  static Optional<Expr> firstCase(InvokeDynamicInsnNode site, Expr value, Expr from) {
    Expr found = Build.integer(site.bsmArgs.length);
    for (int i = site.bsmArgs.length - 1; i >= 0; i--) {
      Optional<Expr> fits =
          site.name.equals("enumSwitch") && site.bsmArgs[i] instanceof String name
              ? Optional.of(isConstant(value, selector(site), name))
              : fits(value, selector(site), site.bsmArgs[i]);
      if (fits.isEmpty()) {
        return fits;
      }
      Expr isOpen = Build.binary(Operator.LESS_OR_EQUAL, from, Build.integer(i));
      found =
          Build.choose(
              Build.binary(Operator.AND_THEN, isOpen, fits.get()), Build.integer(i), found);
    }
    return Optional.of(
        value.type().isPrimitive()
            ? found
            : Build.choose(Build.isNull(value), Build.integer(-1), found));
  }

  private static String selector(InvokeDynamicInsnNode site) {
    return org.objectweb.asm.Type.getArgumentTypes(site.desc)[0].getClassName();
  }

  private static Optional<Expr> fits(Expr value, String selector, Object label) {
    if (label instanceof ConstantDynamic constant) {
      return fitsConstant(value, selector, constant);
    }
    if (value.type().isPrimitive()) {
      return Optional.empty();
    }
    if (label instanceof org.objectweb.asm.Type tested) {
      return Optional.of(
          new Expr.InstanceOf(value, Type.named(tested.getClassName()), null, Position.NONE));
    }
    if (label instanceof String text) {
      Member equals =
          Member.method(
              "java.lang.String", "equals", List.of("java.lang.Object"), "boolean", false);
      return Optional.of(
          new Expr.Call(
              Build.text(text),
              equals,
              List.of(value),
              false,
              List.of(),
              Basic.BOOLEAN,
              Position.NONE));
    }
    Type whole = value.type().unboxed();
    return label instanceof Integer number && whole.isIntegral()
        ? Optional.of(
            Build.binary(
                Operator.EQUAL,
                Build.convert(new Expr.Convert(value, whole, Position.NONE), Basic.INT),
                Build.integer(number)))
        : Optional.empty();
  }

  /** The label is the value's own primitive type, or describes an enum constant. */
  private static Optional<Expr> fitsConstant(Expr value, String selector, ConstantDynamic label) {
    if (label.getBootstrapMethod().getName().equals("primitiveClass")) {
      String tested = org.objectweb.asm.Type.getType(label.getName()).getClassName();
      boolean isOwn = tested.equals(Type.named(selector).unboxed().toString());
      return isOwn ? Optional.of(Build.truth(true)) : Optional.empty();
    }
    return label.getDescriptor().equals("Ljava/lang/Enum$EnumDesc;")
            && label.getBootstrapMethodArgument(1) instanceof ConstantDynamic type
            && type.getBootstrapMethodArgument(1) instanceof String owner
            && label.getBootstrapMethodArgument(2) instanceof String name
        ? Optional.of(isConstant(value, owner, name))
        : Optional.empty();
  }

  private static Expr isConstant(Expr value, String owner, String name) {
    Member constant = Member.field(owner, name, owner, true);
    return Build.binary(
        Operator.EQUAL, value, new Expr.Field(null, constant, Type.named(owner), Position.NONE));
  }
}
