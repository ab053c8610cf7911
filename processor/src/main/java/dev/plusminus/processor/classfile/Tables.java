package dev.plusminus.processor.classfile;

import dev.plusminus.processor.ir.Member;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** What a static initializer plainly puts in a field. */
final class Tables {
  private Tables() {}

  /** The class of the new object that is all a final field is ever given. */
  static Optional<String> exactClass(
      ClassFile.Declaration field, List<AbstractInsnNode> initializer) {
    List<AbstractInsnNode> stores =
        initializer.stream()
            .filter(each -> names(each, Opcodes.PUTSTATIC, field.member()))
            .toList();
    return field.isFinal()
            && stores.size() == 1
            && stores.get(0).getPrevious() instanceof MethodInsnNode call
            && call.name.equals(Member.CONSTRUCTOR)
        ? Optional.of(Descriptors.className(call.owner))
        : Optional.empty();
  }

  private static boolean names(AbstractInsnNode instruction, int opcode, Member field) {
    return instruction.getOpcode() == opcode
        && instruction instanceof FieldInsnNode use
        && use.name.equals(field.name())
        && Descriptors.className(use.owner).equals(field.owner());
  }

  /**
   * The case of each constant, in the array that a compiler makes for a switch on an enum. javac
   * reads the field for each entry, and kotlinc stores it after the last.
   */
  static Map<Member, Integer> cases(Member field, List<AbstractInsnNode> initializer) {
    Map<Member, Integer> cases = new LinkedHashMap<>();
    Map<Member, Integer> pending = new LinkedHashMap<>();
    for (int i = 1; i < initializer.size(); i++) {
      AbstractInsnNode each = initializer.get(i);
      if (each.getOpcode() == Opcodes.PUTSTATIC) {
        cases.putAll(names(each, Opcodes.PUTSTATIC, field) ? pending : Map.of());
        pending.clear();
      } else if (each instanceof MethodInsnNode call
          && call.name.equals("ordinal")
          && each.getPrevious() instanceof FieldInsnNode constant) {
        int number =
            each.getNext() instanceof IntInsnNode push
                ? push.operand
                : each.getNext().getOpcode() - Opcodes.ICONST_0;
        Member member = Descriptors.field(constant.owner, constant.name, constant.desc, true);
        if (constant.getPrevious().getOpcode() != Opcodes.GETSTATIC) {
          pending.put(member, number);
        } else if (names(constant.getPrevious(), Opcodes.GETSTATIC, field)) {
          cases.put(member, number);
        }
      }
    }
    return cases;
  }
}
