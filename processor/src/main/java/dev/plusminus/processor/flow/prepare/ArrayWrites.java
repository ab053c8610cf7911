package dev.plusminus.processor.flow.prepare;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.CallEffect;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Tells whether a method, or one that it calls, writes into an array that it is given. */
final class ArrayWrites {
  private final Program program;
  private final Set<VariableElement> visited = new HashSet<>();
  private final Set<Var> aliases = new HashSet<>();

  private ArrayWrites(Program program) {
    this.program = program;
  }

  static boolean mayWrite(Program program, ExecutableElement method, int argument) {
    return new ArrayWrites(program).mayWrite(method, argument);
  }

  private boolean mayWrite(ExecutableElement method, int argument) {
    Function function = program.function(method).orElse(null);
    if (function == null) {
      return switch (CallEffect.of(program, method)) {
        case ARRAY_COPY -> argument == 2;
        case FILL, SET_ALL, UNKNOWN -> true;
        default -> false;
      };
    }
    if (!visited.add(method.getParameters().get(argument))) {
      return false;
    }
    aliases.add(function.parameters().get(argument));
    for (int known = 0; known < aliases.size(); ) {
      known = aliases.size();
      function.body().forEach(this::noteAlias);
    }
    return function.body().contains(this::writes);
  }

  private void noteAlias(Node node) {
    if (node instanceof Stmt.Declare declare && isAlias(declare.initial())) {
      aliases.add(declare.variable());
    } else if (node instanceof Stmt.ForEach each && isAlias(each.items())) {
      aliases.add(each.variable());
    } else if (node instanceof Expr.Assign assign
        && assign.target() instanceof Expr.Local local
        && isAlias(assign.value())) {
      aliases.add(local.variable());
    }
  }

  private boolean writes(Node node) {
    if (node instanceof Expr.Call call) {
      return IntStream.range(0, call.arguments().size())
          .anyMatch(i -> isAlias(call.arguments().get(i)) && mayWrite(call.method(), i));
    }
    return Usage.target(node) instanceof Expr.Index element && isAlias(element.array());
  }

  private boolean isAlias(@Nullable Expr expr) {
    if (expr == null || !(expr.type() instanceof Type.Array)) {
      return false;
    }
    if (expr instanceof Expr.Conditional choice) {
      return isAlias(choice.then()) || isAlias(choice.otherwise());
    }
    return Mutation.base(expr) instanceof Expr.Local local && aliases.contains(local.variable());
  }
}
