package dev.plusminus.processor.optimize;

import static com.google.common.truth.Truth.assertThat;

import dev.plusminus.processor.interpret.Interpreter;
import dev.plusminus.processor.interpret.RunObserver;
import dev.plusminus.processor.interpret.Thrown;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Makes and runs functions that need no source. */
final class Trees {
  static final Position USER =
      new Position() {
        @Override
        public String text() {
          return "";
        }

        @Override
        public String where() {
          return "Test.java:1";
        }
      };

  private Trees() {}

  static Var user(String name) {
    return new Var(name, Basic.DOUBLE, USER, null, null);
  }

  static Function function(List<Var> parameters, List<Stmt> body) {
    return new Function(
        "f",
        Member.method("test.Tree", "f", List.of(), "double", true),
        parameters,
        Basic.DOUBLE,
        new Stmt.Block(body));
  }

  /** The result, or the name of the exception. */
  static Object run(Function function, Object... arguments) {
    try {
      return new Interpreter(null, List.of(RandomFunctions.note()))
          .run(function, null, List.of(arguments), 10_000_000, RunObserver.NONE);
    } catch (Thrown e) {
      return e.getMessage();
    }
  }

  /** Fails unless every variable is declared once and named only in its scope. */
  static void assertScoped(Function function) {
    check(function.body(), new HashSet<>(function.parameters()), new HashSet<>());
  }

  private static void check(Node node, Set<Var> outer, Set<Var> ever) {
    if (node instanceof Expr.Local local) {
      assertThat(outer).contains(local.variable());
    }
    boolean scopes =
        node instanceof Stmt.Block || node instanceof Stmt.Loop || node instanceof Stmt.ForEach;
    Set<Var> scope = scopes ? new HashSet<>(outer) : outer;
    if (node instanceof Stmt.ForEach loop) {
      scope.add(loop.variable());
    }
    node.children().forEach(child -> check(child, scope, ever));
    if (node instanceof Stmt.Declare declare) {
      assertThat(ever).doesNotContain(declare.variable());
      ever.add(declare.variable());
      outer.add(declare.variable());
    }
  }
}
