package dev.plusminus.processor.derivative.body;

import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.shadow.ActiveValue;
import dev.plusminus.processor.derivative.shadow.Binding;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.derivative.shadow.Shadows;
import dev.plusminus.processor.flow.result.Activation;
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
public final class StatementDeriver {
  final Helpers helpers;
  private final Activation activation;
  private final Code code;
  final DerivedVariables scope;
  private final Shadows shadows;
  private final Loops loops;
  private final ExpressionDeriver expressions;

  /** Where the value goes, for each switch expression that has become a statement. */
  private final Map<Label, Binding> yields = new HashMap<>();

  private final Label exit;
  private final Binding result;

  public StatementDeriver(
      Helpers helpers, Context context, Activation activation, @Nullable ActiveValue self) {
    this.helpers = helpers;
    this.activation = activation;
    this.code = context.code();
    this.scope = new DerivedVariables(context, activation, self);
    this.shadows = new Shadows(context);
    this.expressions = new ExpressionDeriver(context, activation, scope, this);
    this.loops = new Loops(context, activation, scope, this, expressions);
    String name = activation.function().name();
    this.exit = new Label(name);
    this.result = shadows.binding(name, activation.result());
  }

  /** Writes the body for the given stable arguments, and gives its stable result. */
  public ActiveValue body(List<ActiveValue> arguments) {
    Function function = activation.function();
    for (int i = 0; i < arguments.size(); i++) {
      pass(function.parameters().get(i), arguments.get(i).in(activation.parameters().get(i)));
    }
    List<Stmt> statements = function.body().statements();
    int last = statements.size() - 1;
    if (last >= 0
        && statements.get(last) instanceof Stmt.Return only
        && only.value() != null
        && statements.subList(0, last).stream().noneMatch(StatementDeriver::returns)) {
      statements.subList(0, last).forEach(this::derive);
      return shadows.define(result, expressions.full(only.value()).in(activation.result()));
    }
    boolean isVoid = function.result() == Basic.VOID;
    if (!isVoid) {
      shadows.declare(result);
    }
    code.add(new Stmt.Labelled(exit, block(function.body())));
    return isVoid
        ? ActiveValue.exact(Build.integer(0), activation.result())
        : shadows.read(result, activation.result());
  }

  private void pass(Var parameter, ActiveValue argument) {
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
            && node.children().stream().anyMatch(StatementDeriver::returns));
  }

  Stmt.Block block(Stmt.Block block) {
    return code.block(() -> block.statements().forEach(this::derive));
  }

  void derive(Stmt stmt) {
    if (loops.addsToSum(stmt)) {
      return;
    }
    switch (stmt.kind()) {
      case BLOCK -> code.add(block((Stmt.Block) stmt));
      case DECLARE -> declare((Stmt.Declare) stmt);
      case EVALUATE -> expressions.effect(((Stmt.Evaluate) stmt).expr());
      case IF -> {
        Stmt.If s = (Stmt.If) stmt;
        Expr condition = expressions.plain(s.condition());
        code.add(new Stmt.If(condition, block(s.then()), block(s.otherwise())));
      }
      case SWITCH -> {
        Stmt.Switch s = (Stmt.Switch) stmt;
        cases(s.label(), s.selector(), s.cases());
      }
      case LABELLED -> {
        Stmt.Labelled s = (Stmt.Labelled) stmt;
        code.add(new Stmt.Labelled(scope.label(s.label()), block(s.body())));
      }
      case YIELD -> {
        Stmt.Yield s = (Stmt.Yield) stmt;
        shadows.assign(Objects.requireNonNull(yields.get(s.target())), expressions.full(s.value()));
        code.add(new Stmt.Break(scope.label(s.target())));
      }
      case RETURN -> {
        Stmt.Return s = (Stmt.Return) stmt;
        if (s.value() != null) {
          shadows.assign(result, expressions.full(s.value()).in(activation.result()));
        }
        code.add(new Stmt.Break(exit));
      }
      case THROW -> code.add(new Stmt.Throw(expressions.plain(((Stmt.Throw) stmt).exception())));
      case TRY -> attempt((Stmt.Try) stmt);
      case SYNCHRONIZED -> {
        Stmt.Synchronized s = (Stmt.Synchronized) stmt;
        code.add(new Stmt.Synchronized(expressions.plain(s.lock()), block(s.body())));
      }
      case ASSERT -> check((Stmt.Assert) stmt);
      case LOOP -> loops.derive((Stmt.Loop) stmt);
      case FOR_EACH -> loops.derive((Stmt.ForEach) stmt);
      case CONTINUE -> code.add(loops.jump((Stmt.Continue) stmt));
      case BREAK, LOCAL_TYPE -> code.add(scope.stmt(stmt));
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
    if (!scope.isInvolved(check)) {
      code.add(scope.stmt(check));
      return;
    }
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
