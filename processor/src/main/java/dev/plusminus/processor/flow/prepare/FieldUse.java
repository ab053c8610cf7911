package dev.plusminus.processor.flow.prepare;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Members;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;

/** Which fields a piece of code reads and may change, itself or through the methods it calls. */
public final class FieldUse {
  private final Program program;
  private final Map<ExecutableElement, Summary> own = new HashMap<>();
  private final Map<ExecutableElement, Summary> transitive = new HashMap<>();

  /**
   * The use of fields by some code.
   *
   * @param changed those that are assigned, or whose array or object may be changed
   * @param callees the methods that it calls, with or without source
   */
  public record Summary(
      Set<VariableElement> read, Set<VariableElement> changed, Set<ExecutableElement> callees) {
    Summary() {
      this(new LinkedHashSet<>(), new LinkedHashSet<>(), new LinkedHashSet<>());
    }
  }

  public FieldUse(Program program) {
    this.program = program;
  }

  public Summary of(ExecutableElement method) {
    Summary summary = transitive.get(method);
    if (summary == null) {
      summary = new Summary();
      summary.callees().add(method);
      transitive.put(method, close(summary));
    }
    return summary;
  }

  public Summary of(Node code) {
    Summary summary = new Summary();
    scan(code, summary);
    return close(summary);
  }

  private Summary close(Summary summary) {
    Deque<ExecutableElement> waiting = new ArrayDeque<>(summary.callees());
    while (!waiting.isEmpty()) {
      Summary callee = own.computeIfAbsent(waiting.remove(), this::scan);
      summary.read().addAll(callee.read());
      summary.changed().addAll(callee.changed());
      callee.callees().stream().filter(summary.callees()::add).forEach(waiting::add);
    }
    return summary;
  }

  private Summary scan(ExecutableElement method) {
    Summary summary = new Summary();
    Optional<Function> function = program.function(method);
    TypeElement owner = Members.owner(method);
    if (function.isPresent()) {
      scan(function.get().body(), summary);
    } else if (program.obstacle(method).isPresent()) {
      summary.read().addAll(ElementFilter.fieldsIn(owner.getEnclosedElements()));
    } else {
      Records.accessed(method).ifPresent(summary.read()::add);
      Linkage.of(program, method).ifPresent(link -> summary.read().addAll(link.fields()));
    }
    if (method.getKind() == ElementKind.CONSTRUCTOR) {
      // A new object's own fields are nobody else's yet.
      summary.changed().removeIf(f -> Members.owner(f).equals(owner) && !Members.isStatic(f));
    }
    return summary;
  }

  /** What goes into an exception travels with it, not by way of the fields of its class. */
  public static boolean makesException(ExecutableElement method) {
    TypeElement type = method.getKind() == ElementKind.CONSTRUCTOR ? Members.owner(method) : null;
    while (type != null && !type.getQualifiedName().contentEquals("java.lang.Throwable")) {
      type = Type.of(type.getSuperclass()).element();
    }
    return type != null;
  }

  private static void scan(Node code, Summary summary) {
    Mutation.scan(
        code,
        (expr, mayChange) -> {
          if (expr instanceof Expr.Field field) {
            summary.read().add(field.field());
            if (mayChange) {
              summary.changed().add(field.field());
            }
          } else if (expr instanceof Expr.Call call) {
            summary.callees().add(call.method());
          } else if (expr instanceof Expr.New made && !makesException(made.constructor())) {
            summary.callees().add(made.constructor());
          } else if (expr instanceof Expr.MethodRef reference) {
            summary.callees().addAll(reference.candidates());
          }
        });
  }
}
