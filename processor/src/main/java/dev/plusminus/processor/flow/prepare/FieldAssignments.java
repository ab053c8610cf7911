package dev.plusminus.processor.flow.prepare;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.CallEffect;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;

/**
 * Which fields and parameters go into the fields that one body assigns, by way of its locals, in
 * any order. The parameters of the setters and constructors that it calls count as assigned.
 */
final class FieldAssignments {
  private final Program program;
  private final FieldUse fieldUse;

  /** For each variable or field, the expressions that are put in it. */
  private final Map<Object, List<Expr>> assigned = new LinkedHashMap<>();

  /** For a variable that is stored in a marked field, that field: they are the same number. */
  private final Map<Var, VariableElement> standsFor = new HashMap<>();

  private final Map<Var, VariableElement> parameters = new HashMap<>();

  /** For a variable that starts as the array in a field, or as a row of it, that field. */
  private final Map<Var, Expr> aliases = new HashMap<>();

  FieldAssignments(Program program, FieldUse fieldUse, Node code) {
    this.program = program;
    this.fieldUse = fieldUse;
    code.forEach(this::collect);
  }

  FieldAssignments(Program program, FieldUse fieldUse, Function function) {
    this(program, fieldUse, function.body());
    for (int i = 0; i < function.parameters().size(); i++) {
      parameters.put(function.parameters().get(i), function.origin().getParameters().get(i));
    }
  }

  private void collect(Node node) {
    if (node instanceof Stmt.Declare declare && declare.initial() != null) {
      put(declare.variable().read(), declare.initial());
      if (declare.initial().type() instanceof Type.Array
          && Mutation.base(declare.initial()) instanceof Expr.Field field) {
        aliases.put(declare.variable(), field);
      }
    } else if (node instanceof Stmt.ForEach each) {
      put(each.variable().read(), each.items());
    } else if (node instanceof Expr.Update update) {
      put(update.target(), update.value());
    } else if (node instanceof Expr.Assign assign) {
      put(assign.target(), assign.value());
      Expr value = assign.value();
      while (value instanceof Expr.Convert || value instanceof Expr.Clone) {
        value = (Expr) value.children().get(0);
      }
      if (assign.target() instanceof Expr.Field field
          && UncertainFields.isMarked(field.field())
          && value instanceof Expr.Local local) {
        standsFor.put(local.variable(), field.field());
      }
    } else if (node instanceof Stmt.Evaluate statement
        && statement.expr() instanceof Expr.Call call) {
      collectEffects(call);
    } else if (node instanceof Expr.New made
        && Members.owner(made.constructor()).getKind() == ElementKind.ENUM) {
      pass(made.arguments(), made.constructor());
    }
  }

  private void collectEffects(Expr.Call call) {
    pass(call.arguments(), call.method());
    for (int i = 0; i < call.arguments().size(); i++) {
      Expr argument = call.arguments().get(i);
      if (argument.type() instanceof Type.Array
          && ArrayWrites.mayWrite(program, call.method(), i)) {
        put(argument, call);
      }
    }
    Expr receiver = call.receiver();
    if (receiver != null && keepsArguments(call.method())) {
      call.arguments().forEach(argument -> put(receiver, argument));
    }
  }

  private void pass(List<Expr> arguments, ExecutableElement callee) {
    for (int i = 0; i < arguments.size(); i++) {
      assigned
          .computeIfAbsent(callee.getParameters().get(i), p -> new ArrayList<>())
          .add(arguments.get(i));
    }
  }

  private boolean keepsArguments(ExecutableElement callee) {
    return CallEffect.of(program, callee) == CallEffect.STORE
        || fieldUse.of(callee).changed().stream()
            .anyMatch(field -> !Members.isStatic(field) && Type.of(field.asType()).isFloating());
  }

  private void put(Expr target, Expr value) {
    Expr base = Mutation.base(target);
    if (base instanceof Expr.Local local) {
      assigned.computeIfAbsent(local.variable(), v -> new ArrayList<>()).add(value);
      if (target instanceof Expr.Index) {
        Optional.ofNullable(aliases.get(local.variable())).ifPresent(field -> put(field, value));
      }
    } else if (base instanceof Expr.Field field) {
      assigned.computeIfAbsent(field.field(), f -> new ArrayList<>()).add(value);
    }
  }

  void addTo(Map<VariableElement, Set<VariableElement>> sources) {
    assigned.forEach(
        (target, values) -> {
          if (target instanceof VariableElement field) {
            trace(values, new HashSet<>(), sources.computeIfAbsent(field, f -> new HashSet<>()));
          }
        });
  }

  private void trace(List<Expr> values, Set<Var> seen, Set<VariableElement> found) {
    for (Expr value : values) {
      if (value instanceof Expr.Length) {
        continue;
      }
      found.addAll(fieldUse.of(value).read());
      value.forEach(
          node -> {
            if (node instanceof Expr.Local local && seen.add(local.variable())) {
              Optional.ofNullable(standsFor.get(local.variable())).ifPresent(found::add);
              Optional.ofNullable(parameters.get(local.variable())).ifPresent(found::add);
              trace(assigned.getOrDefault(local.variable(), List.of()), seen, found);
            }
          });
    }
  }
}
