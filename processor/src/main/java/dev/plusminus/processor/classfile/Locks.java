package dev.plusminus.processor.classfile;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * The locks of a method. They move no value, so what is read leaves them out; a copy takes them all
 * at its start, and holds them until it ends.
 */
final class Locks {
  private Locks() {}

  /** Whether a handler only releases a lock: it stores the exception, and loads the lock. */
  static boolean onlyReleases(TryCatchBlockNode range) {
    AbstractInsnNode third = range.handler;
    for (int seen = 0;
        seen < 3 && third != null;
        seen += third == null || third.getOpcode() < 0 ? 0 : 1) {
      third = third.getNext();
    }
    return range.type == null && third != null && third.getOpcode() == Opcodes.MONITOREXIT;
  }

  static Stmt.Block around(
      Stmt.Block body, List<Var> parameters, ClassFile.Declaration method, ClassPath classes) {
    Type owner = Type.named(method.member().owner());
    Expr self = new Expr.This(owner, Position.NONE);
    Set<Expr> locks = new LinkedHashSet<>();
    if (method.isSynchronized()) {
      locks.add(method.member().isStatic() ? Instructions.classLiteral(owner) : self);
    }
    List<AbstractInsnNode> code = method.instructions();
    for (int i = 0; i < code.size(); i++) {
      if (code.get(i).getOpcode() == Opcodes.MONITORENTER) {
        // Between the lock and its taking, a copy of it is stored.
        AbstractInsnNode load = code.get(Math.max(0, i - 3));
        locks.add(
            Optional.ofNullable(lock(load, self, method, classes))
                .or(() -> parameter(load, parameters, method))
                .orElseThrow(
                    () ->
                        new Unreadable(
                            "synchronizes on an object that is not this, a class, a parameter or in a final field")));
      }
    }
    Stmt.Block locked = body;
    List<Expr> inOrder = List.copyOf(locks);
    for (int i = inOrder.size() - 1; i >= 0; i--) {
      locked = Build.block(new Stmt.Synchronized(inOrder.get(i), locked));
    }
    return locked;
  }

  private static @Nullable Expr lock(
      AbstractInsnNode load, Expr self, ClassFile.Declaration method, ClassPath classes) {
    if (load instanceof LdcInsnNode constant
        && constant.cst instanceof org.objectweb.asm.Type named) {
      return Instructions.classLiteral(Type.named(named.getClassName()));
    }
    if (!(load instanceof FieldInsnNode read)) {
      return isSelf(load, method) ? self : null;
    }
    boolean isStatic = load.getOpcode() == Opcodes.GETSTATIC;
    Member field = Descriptors.field(read.owner, read.name, read.desc, isStatic);
    return (isStatic || isSelf(load.getPrevious(), method))
            && classes
                .resolve(field, field.owner())
                .filter(ClassFile.Declaration::isFinal)
                .isPresent()
        ? new Expr.Field(isStatic ? null : self, field, Type.named(field.type()), Position.NONE)
        : null;
  }

  private static boolean isSelf(AbstractInsnNode load, ClassFile.Declaration method) {
    return !method.member().isStatic()
        && load instanceof VarInsnNode local
        && load.getOpcode() == Opcodes.ALOAD
        && local.var == 0;
  }

  /** The parameter that an instruction loads, if the method never assigns it. */
  private static Optional<Expr> parameter(
      AbstractInsnNode load, List<Var> parameters, ClassFile.Declaration method) {
    if (!(load instanceof VarInsnNode local)
        || method.instructions().stream()
            .anyMatch(
                each ->
                    each.getOpcode() == Opcodes.ASTORE && ((VarInsnNode) each).var == local.var)) {
      return Optional.empty();
    }
    int slot = method.member().isStatic() ? 0 : 1;
    for (Var parameter : parameters) {
      if (slot == local.var) {
        return Optional.of(parameter.read());
      }
      slot += parameter.type() == Basic.DOUBLE || parameter.type() == Basic.LONG ? 2 : 1;
    }
    return Optional.empty();
  }
}
