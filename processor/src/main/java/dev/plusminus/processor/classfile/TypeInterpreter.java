package dev.plusminus.processor.classfile;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;

/**
 * Works out the type of each value of a method, with no class loaded: two that differ are Object.
 */
final class TypeInterpreter extends BasicInterpreter {
  TypeInterpreter() {
    super(Opcodes.ASM9);
  }

  static dev.plusminus.processor.ir.Type type(BasicValue value) {
    Type type = value.getType();
    return dev.plusminus.processor.ir.Type.named(
        type == null || type.equals(NULL_TYPE) ? "java.lang.Object" : type.getClassName());
  }

  @Override
  public BasicValue newValue(@Nullable Type type) {
    return type != null && type.getSort() >= Type.ARRAY
        ? new BasicValue(type)
        : super.newValue(type);
  }

  @Override
  public BasicValue binaryOperation(
      AbstractInsnNode instruction, BasicValue first, BasicValue second) throws AnalyzerException {
    return instruction.getOpcode() == Opcodes.AALOAD
            && first.isReference()
            && first.getType().getSort() == Type.ARRAY
        ? newValue(Type.getType(first.getType().getDescriptor().substring(1)))
        : super.binaryOperation(instruction, first, second);
  }

  /** The clone of an array is one too, though no cast says so where any object would do. */
  @Override
  public BasicValue naryOperation(AbstractInsnNode instruction, List<? extends BasicValue> values)
      throws AnalyzerException {
    return instruction instanceof MethodInsnNode call
            && call.owner.startsWith("[")
            && call.name.equals("clone")
        ? newValue(Type.getObjectType(call.owner))
        : super.naryOperation(instruction, values);
  }

  @Override
  public BasicValue merge(BasicValue a, BasicValue b) {
    if (a.equals(b) || !a.isReference() || !b.isReference()) {
      return super.merge(a, b);
    }
    if (a.getType().equals(NULL_TYPE) || b.getType().equals(NULL_TYPE)) {
      return a.getType().equals(NULL_TYPE) ? b : a;
    }
    return BasicValue.REFERENCE_VALUE;
  }
}
