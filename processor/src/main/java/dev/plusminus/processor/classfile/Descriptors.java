package dev.plusminus.processor.classfile;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Type;
import java.util.List;
import java.util.stream.Stream;

/** The names and types of class files, as the IR has them. */
final class Descriptors {
  private Descriptors() {}

  static String className(String internalName) {
    return org.objectweb.asm.Type.getObjectType(internalName).getClassName();
  }

  static Member method(String owner, String name, String descriptor, boolean isStatic) {
    List<String> parameters =
        Stream.of(org.objectweb.asm.Type.getArgumentTypes(descriptor))
            .map(type -> type.getClassName())
            .toList();
    return Member.method(
        className(owner),
        name,
        parameters,
        org.objectweb.asm.Type.getReturnType(descriptor).getClassName(),
        isStatic);
  }

  static Member field(String owner, String name, String descriptor, boolean isStatic) {
    return Member.field(className(owner), name, typeName(descriptor), isStatic);
  }

  static String typeName(String descriptor) {
    return org.objectweb.asm.Type.getType(descriptor).getClassName();
  }

  /** A value in the type of the place that it goes to. */
  static Expr coerce(Expr value, Type type) {
    if (!value.type().isPrimitive() || !type.isPrimitive()) {
      return value;
    }
    if (type == Basic.BOOLEAN && value.type() != type) {
      return Build.binary(Operator.NOT_EQUAL, value, Build.integer(0));
    }
    if (value.type() == Basic.BOOLEAN && type != Basic.BOOLEAN) {
      return Build.choose(value, Build.integer(1), Build.integer(0));
    }
    return Build.convert(value, type);
  }
}
