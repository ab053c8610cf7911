package dev.plusminus.processor.classfile;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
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
  private static final int MAX_DEPTH = 6;
  private static final int MAX_METHODS = 2_000;

  private final ClassFileSymbols symbols;
  private final Set<String> found = new LinkedHashSet<>();
  private final Set<String> made = new LinkedHashSet<>();
  private final Map<String, Set<Member>> virtual = new HashMap<>();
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
      dispatch();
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
      noteCall(call.callee(), call.receiver() != null);
    } else if (node instanceof Expr.New creation) {
      made.add(creation.callee().owner());
      next.add(creation.callee());
      next.add(Member.initializer(creation.callee().owner()));
    } else if (node instanceof Expr.Field field && field.member().isStatic()) {
      next.add(Member.initializer(field.member().owner()));
    }
  }

  /** A virtual call may run the override of any class that has been seen made. */
  private void dispatch() {
    for (String type : made) {
      for (String parent : symbols.classes.lineage(type)) {
        virtual.getOrDefault(parent, Set.of()).forEach(method -> next.add(method.in(type)));
      }
    }
  }

  private void noteCall(Member method, boolean isVirtual) {
    next.add(method);
    if (isVirtual && !symbols.classes.isJdk(method.owner())) {
      virtual.computeIfAbsent(method.owner(), key -> new LinkedHashSet<>()).add(method);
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
        boolean isStatic = each.getOpcode() == Opcodes.INVOKESTATIC;
        noteCall(
            Descriptors.method(call.owner, call.name, call.desc, isStatic),
            !isStatic && each.getOpcode() != Opcodes.INVOKESPECIAL);
      } else if (each instanceof FieldInsnNode field && each.getOpcode() == Opcodes.GETSTATIC) {
        next.add(Member.initializer(Descriptors.className(field.owner)));
      } else if (each instanceof TypeInsnNode type && each.getOpcode() == Opcodes.NEW) {
        found.add(Descriptors.className(type.desc));
        made.add(Descriptors.className(type.desc));
      }
    }
  }
}
