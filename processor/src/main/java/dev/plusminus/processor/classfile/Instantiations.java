package dev.plusminus.processor.classfile;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * The classes of libraries whose objects the sources may hold: those that they name, and those that
 * the methods which they call are seen to make. A form checks for any other when it runs.
 */
final class Instantiations {
  private static final int MAX_DEPTH = 4;
  private static final int MAX_METHODS = 2_000;

  private final ClassFileSymbols symbols;
  private final Set<String> found = new LinkedHashSet<>();
  private final Set<Member> seen = new HashSet<>();
  private List<Member> next = new ArrayList<>();

  Instantiations(ClassFileSymbols symbols) {
    this.symbols = symbols;
  }

  List<TypeElement> reachedFrom(Stream<Node> code) {
    code.forEach(each -> each.forEach(this::note));
    for (int depth = 0; depth < MAX_DEPTH; depth++) {
      List<Member> level = next;
      next = new ArrayList<>();
      level.forEach(this::scan);
    }
    return found.stream()
        .filter(
            name ->
                !symbols.classes.isJdk(name)
                    && !symbols.classes.lineage(name).contains("java.lang.Throwable"))
        .flatMap(name -> symbols.element(name).stream())
        .toList();
  }

  private void note(Node node) {
    if (node instanceof Expr expr && expr.type().element() != null) {
      found.add(expr.type().erasedName());
    }
    if (node instanceof Expr.Call call) {
      next.add(call.callee());
    } else if (node instanceof Expr.New made) {
      next.add(made.callee());
      next.add(Member.initializer(made.callee().owner()));
    } else if (node instanceof Expr.Field field && field.member().isStatic()) {
      next.add(Member.initializer(field.member().owner()));
    }
  }

  private void scan(Member method) {
    if (seen.size() == MAX_METHODS || symbols.classes.isJdk(method.owner()) || !seen.add(method)) {
      return;
    }
    for (AbstractInsnNode each :
        symbols
            .classes
            .resolve(method, method.owner())
            .map(ClassFile.Declaration::instructions)
            .orElse(List.of())) {
      if (each instanceof MethodInsnNode call) {
        found.add(Descriptors.className(call.owner));
        next.add(
            Descriptors.method(
                call.owner, call.name, call.desc, each.getOpcode() == Opcodes.INVOKESTATIC));
      } else if (each instanceof FieldInsnNode field && each.getOpcode() == Opcodes.GETSTATIC) {
        next.add(Member.initializer(Descriptors.className(field.owner)));
      } else if (each instanceof TypeInsnNode made && each.getOpcode() == Opcodes.NEW) {
        found.add(Descriptors.className(made.desc));
      }
    }
  }
}
