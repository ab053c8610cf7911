package dev.plusminus.processor.flow;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.VariableElement;

/** Which fields go into the fields that one body assigns, by way of its locals, in any order. */
final class FieldAssignments {
  private final FieldUse fieldUse;

  /** For each variable or field, the expressions that are put in it. */
  private final Map<Object, List<Expr>> assigned = new LinkedHashMap<>();

  /** For a variable that is stored in a marked field, that field: they are the same number. */
  private final Map<Var, VariableElement> standsFor = new HashMap<>();

  FieldAssignments(FieldUse fieldUse, Stmt.Block body) {
    this.fieldUse = fieldUse;
    body.forEach(this::collect);
  }

  private void collect(Node node) {
    if (node instanceof Stmt.Declare declare && declare.initial() != null) {
      put(declare.variable().read(), declare.initial());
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
    } else if (node instanceof Expr.Call call && call.type() == Basic.VOID) {
      call.arguments().stream()
          .filter(argument -> argument.type() instanceof Type.Array)
          .forEach(argument -> put(argument, call));
    }
  }

  private void put(Expr target, Expr value) {
    Expr base = Mutation.base(target);
    if (base instanceof Expr.Local local) {
      assigned.computeIfAbsent(local.variable(), v -> new ArrayList<>()).add(value);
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
              trace(assigned.getOrDefault(local.variable(), List.of()), seen, found);
            }
          });
    }
  }
}
