package dev.plusminus.processor.derivative;

import dev.plusminus.processor.flow.Activation;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Case;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Derives the statements of one activation, into the code of the method in hand. */
final class Statements {
  private final Activation activation;
  private final Code code;
  private final Scope scope;
  private final Shadows shadows;
  private final Loops loops;
  private final Expressions expressions;

  /** Where the value goes, for each switch expression that has become a statement. */
  private final Map<Label, Binding> yields = new HashMap<>();

  private final Label exit;
  private final Binding result;

  Statements(Context context, Activation activation, @Nullable Value self) {
    this.activation = activation;
    this.code = context.code();
    this.scope = new Scope(context, activation, self);
    this.shadows = new Shadows(context);
    this.expressions = new Expressions(context, activation, scope, this);
    this.loops = new Loops(context, activation, scope, this, expressions);
    String name = activation.function().name();
    this.exit = new Label(name);
    this.result = shadows.binding(name, activation.result());
  }

  /** Writes the body for the given stable arguments, and gives its stable result. */
  Value body(List<Value> arguments) {
    Function function = activation.function();
    for (int i = 0; i < arguments.size(); i++) {
      pass(function.parameters().get(i), arguments.get(i).in(activation.parameters().get(i)));
    }
    List<Stmt> statements = function.body().statements();
    int last = statements.size() - 1;
    if (last >= 0
        && statements.get(last) instanceof Stmt.Return only
        && only.value() != null
        && statements.subList(0, last).stream().noneMatch(Statements::returns)) {
      statements.subList(0, last).forEach(this::derive);
      return shadows.define(result, expressions.full(only.value()).in(activation.result()));
    }
    boolean isVoid = function.result() == Basic.VOID;
    if (!isVoid) {
      shadows.declare(result);
    }
    code.add(new Stmt.Labelled(exit, block(function.body())));
    return isVoid
        ? Value.exact(Build.integer(0), activation.result())
        : shadows.read(result, activation.result());
  }

  private void pass(Var parameter, Value argument) {
    // Under no position, the optimizer is free to use the caller's variable instead.
    Binding binding =
        shadows.binding(new Var(parameter.name(), parameter.type()), activation.cells(parameter));
    scope.alias(parameter, binding);
    scope.define(parameter, argument);
  }

  private static boolean returns(Node node) {
    return node instanceof Stmt.Return
        || (node instanceof Stmt
            && !(node instanceof Stmt.LocalType)
            && node.children().stream().anyMatch(Statements::returns));
  }

  Stmt.Block block(Stmt.Block block) {
    return code.block(() -> block.statements().forEach(this::derive));
  }

  void derive(Stmt stmt) {
    if (loops.derive(stmt)) {
      return;
    }
    if (stmt instanceof Stmt.Block block) {
      code.add(block(block));
    } else if (stmt instanceof Stmt.Declare declare) {
      declare(declare);
    } else if (stmt instanceof Stmt.Evaluate evaluate) {
      expressions.effect(evaluate.expr());
    } else if (stmt instanceof Stmt.If branch) {
      Expr condition = expressions.plain(branch.condition());
      code.add(new Stmt.If(condition, block(branch.then()), block(branch.otherwise())));
    } else if (stmt instanceof Stmt.Switch choice) {
      cases(choice.label(), choice.selector(), choice.cases());
    } else if (stmt instanceof Stmt.Labelled labelled) {
      code.add(new Stmt.Labelled(scope.label(labelled.label()), block(labelled.body())));
    } else if (stmt instanceof Stmt.Yield yield) {
      shadows.assign(
          Objects.requireNonNull(yields.get(yield.target())), expressions.full(yield.value()));
      code.add(new Stmt.Break(scope.label(yield.target())));
    } else if (stmt instanceof Stmt.Return leave) {
      if (leave.value() != null) {
        shadows.assign(result, expressions.full(leave.value()).in(activation.result()));
      }
      code.add(new Stmt.Break(exit));
    } else if (stmt instanceof Stmt.Throw raise) {
      code.add(new Stmt.Throw(expressions.plain(raise.exception())));
    } else if (stmt instanceof Stmt.Try attempt) {
      attempt(attempt);
    } else if (stmt instanceof Stmt.Synchronized locked) {
      code.add(new Stmt.Synchronized(expressions.plain(locked.lock()), block(locked.body())));
    } else if (stmt instanceof Stmt.Assert check && scope.isInvolved(check)) {
      check(check);
    } else {
      code.add(scope.stmt(stmt));
    }
  }

  private void declare(Stmt.Declare declare) {
    Binding binding = scope.binding(declare.variable());
    Expr initial = declare.initial();
    if (initial == null) {
      shadows.declare(binding);
    } else if (scope.isShadowed(declare.variable())) {
      // The initializer may assign the variable that it is for.
      if (initial.contains(n -> n instanceof Expr.Local l && l.variable() == declare.variable())) {
        shadows.declare(binding);
        shadows.assign(binding, expressions.full(initial));
      } else {
        scope.define(declare.variable(), expressions.full(initial));
      }
    } else {
      code.add(new Stmt.Declare(binding.variable(), expressions.plain(initial)));
    }
  }

  /** Writes a switch expression as a statement that assigns its value. */
  void switchExpression(Expr.Switch choice, Binding target) {
    yields.put(choice.label(), target);
    List<Case> cases = new ArrayList<>(choice.cases());
    if (cases.stream().noneMatch(Case::isDefault)) {
      Expr message =
          Build.text("no case of the switch at " + choice.position().where() + " applies");
      cases.add(
          new Case(
              List.of(), true, Build.block(Build.raise(IllegalStateException.class, message))));
    }
    cases(choice.label(), choice.selector(), cases);
  }

  private void cases(Label label, Expr selector, List<Case> cases) {
    Expr value = expressions.plain(selector);
    List<Case> derived = new ArrayList<>();
    cases.forEach(
        each -> derived.add(new Case(each.labels(), each.isDefault(), block(each.body()))));
    code.add(new Stmt.Switch(scope.label(label), value, derived));
  }

  private void attempt(Stmt.Try attempt) {
    List<Stmt> resources = attempt.resources();
    boolean resourcesStay = resources.stream().noneMatch(scope::isInvolved);
    Stmt.Block body = resourcesStay ? block(attempt.body()) : code.block(() -> nested(attempt, 0));
    List<Stmt.Catch> catches = new ArrayList<>();
    for (Stmt.Catch handler : attempt.catches()) {
      catches.add(
          new Stmt.Catch(
              handler.types(), scope.variable(handler.variable()), block(handler.body())));
    }
    Stmt.Block always = block(attempt.always());
    boolean bare = !resourcesStay && catches.isEmpty() && always.statements().isEmpty();
    code.add(
        bare
            ? body
            : new Stmt.Try(
                resourcesStay ? scope.stmts(resources) : List.of(),
                body,
                catches,
                always,
                attempt.position()));
  }

  /** One try for each resource, as JLS 14.20.3 defines them, with room for statements between. */
  private void nested(Stmt.Try attempt, int resource) {
    if (resource == attempt.resources().size()) {
      derive(attempt.body());
      return;
    }
    Stmt.Declare declare = (Stmt.Declare) attempt.resources().get(resource);
    Expr initial = expressions.plain(Objects.requireNonNull(declare.initial()));
    code.add(
        new Stmt.Try(
            List.of(new Stmt.Declare(scope.variable(declare.variable()), initial)),
            code.block(() -> nested(attempt, resource + 1)),
            List.of(),
            Stmt.Block.EMPTY,
            attempt.position()));
  }

  private void check(Stmt.Assert check) {
    Var enabled = code.copy("assertions", Build.truth(false));
    code.add(
        new Stmt.Assert(new Expr.Assign(enabled.read(), Build.truth(true), Position.NONE), null));
    Expr message = check.message();
    Runnable fail =
        () ->
            code.add(
                new Stmt.Assert(
                    Build.truth(false), message == null ? null : expressions.plain(message)));
    Stmt.Block test =
        code.block(
            () -> {
              Expr holds = expressions.plain(check.condition());
              code.add(new Stmt.If(Build.not(holds), code.block(fail), Stmt.Block.EMPTY));
            });
    code.add(new Stmt.If(enabled.read(), test, Stmt.Block.EMPTY));
  }
}
