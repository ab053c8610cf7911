package dev.plusminus.processor.emit.split;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** An estimate of the constants of one class file that errs on the large side. */
public final class ConstantPool {
  /** Of 65,535, some are left for what is not printed from the IR. */
  private static final int LIMIT = 62_000;

  private final Set<Object> seen = new HashSet<>();
  private int size;

  /** Counts fields or methods that the class declares and uses. */
  public void addMembers(int count) {
    size += 3 * count;
  }

  /** Counts what this code needs. */
  public void add(Node code) {
    code.forEach(this::count);
  }

  public boolean overflows() {
    return size > LIMIT;
  }

  private void count(Node node) {
    if (node instanceof Expr.Literal literal && literal.value() != null) {
      once(literal.value(), 2);
    } else if (node instanceof Expr.Field field) {
      once(field.field(), 5);
    } else if (node instanceof Expr.Call call) {
      once(call.method(), 6);
    } else if (node instanceof Expr.New creation) {
      once(creation.constructor(), 5);
    } else if (node instanceof Expr.Invoke invoke && invoke.receiver() != null) {
      // One with no receiver is counted as a member.
      once(List.of(invoke.name()), 3);
    } else if (node instanceof Expr.Lambda || node instanceof Expr.MethodRef) {
      size += 8;
    } else if (node instanceof Expr.Binary binary && !(binary.type() instanceof Type.Primitive)) {
      size += 3;
    }
    // Debug information names each variable.
    Usage.declaredBy(node).forEach(variable -> once(List.of(variable.name(), ""), 1));
  }

  private void once(Object constant, int entries) {
    size += seen.add(constant) ? entries : 0;
  }
}
