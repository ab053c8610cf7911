package dev.plusminus.processor.frontend.lower;

import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import dev.plusminus.processor.frontend.resolve.Facts;
import dev.plusminus.processor.frontend.syntax.Obstruction;
import dev.plusminus.processor.frontend.syntax.Syntax;
import dev.plusminus.processor.frontend.typing.Hierarchy;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.frontend.typing.MethodSymbol;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Case;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.LocalUse;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Spells out record patterns, and switches on patterns or null, as tests and assignments. Their
 * variables are declared before the statement that has them.
 */
final class PatternLowering {
  private final LoweredBody body;
  private List<Stmt> declarations = new ArrayList<>();

  PatternLowering(LoweredBody body) {
    this.body = body;
  }

  /** Lowers some code, and adds the declarations that must stand before it to a list. */
  <T> T declaring(List<Stmt> before, Supplier<T> lower) {
    List<Stmt> outer = declarations;
    declarations = before;
    T lowered = lower.get();
    declarations = outer;
    return lowered;
  }

  /** Lowers an expression that is in no statement. */
  Expr alone(Supplier<Expr> lower) {
    List<Stmt> all = new ArrayList<>();
    Expr value = declaring(all, lower);
    Label label = new Label("matched");
    return all.isEmpty() ? value : block(label, all, value);
  }

  private static Expr block(Label label, List<Stmt> statements, Expr last) {
    statements.add(new Stmt.Yield(label, last));
    return new Expr.Switch(
        label,
        Build.integer(0),
        List.of(new Case(List.of(), true, new Stmt.Block(statements))),
        last.type(),
        last.position());
  }

  /** Whether a value matches a record pattern. */
  Expr test(Expr value, Tree pattern) {
    Label label = new Label("matches");
    List<Stmt> steps = new ArrayList<>();
    match(value, pattern, () -> new Stmt.Yield(label, Build.truth(false)), steps);
    return block(label, steps, new Expr.Literal(true, Basic.BOOLEAN, body.at(pattern)));
  }

  private void match(Expr value, Tree pattern, Supplier<Stmt> fail, List<Stmt> steps) {
    Facts.Tested facts = Objects.requireNonNull(body.facts.patterns.get(pattern));
    Position at = body.at(pattern);
    Var given = new Var("given", value.type());
    steps.add(new Stmt.Declare(given, value));
    Type type = body.ir(facts.type());
    Type erased = body.ir(Hierarchy.erasure(facts.type()));
    boolean isSame = erased.toString().equals(body.ir(Hierarchy.erasure(facts.given())).toString());
    boolean isRecord = Syntax.deconstructed(pattern) != null;
    // A pattern for a component's own type, or for a wider one, also matches null.
    if (isRecord
        || !(isSame
            || facts.type().isObject()
            || (facts.type() instanceof JType.Declared wider
                && Hierarchy.asSuper(facts.given(), wider.symbol()) != null))) {
      steps.add(
          Build.when(Build.not(new Expr.InstanceOf(given.read(), erased, null, at)), fail.get()));
    }
    Supplier<Expr> typed =
        () ->
            type.toString().equals(given.type().toString())
                ? given.read()
                : new Expr.Convert(new Expr.Convert(given.read(), Basic.OBJECT, at), type, at);
    if (pattern instanceof BindingPatternTree binding) {
      steps.add(
          Build.assign(
              new Expr.Local(
                  declare(body.statementLowering.variable(body.facts.local(binding.getVariable()))),
                  at),
              typed.get()));
    }
    for (Tree nested : Syntax.nestedPatterns(pattern)) {
      match(component(typed.get(), nested), nested, fail, steps);
    }
  }

  private Var declare(Var variable) {
    declarations.add(new Stmt.Declare(variable, Build.zero(variable.type())));
    return variable;
  }

  private Expr component(Expr record, Tree pattern) {
    Facts.Tested facts = Objects.requireNonNull(body.facts.patterns.get(pattern));
    MethodSymbol accessor = Objects.requireNonNull(facts.accessor());
    Member member = new LocalMembers(body).of(accessor);
    Type type = body.ir(facts.given());
    return accessor.element() != null
        ? new Expr.Call(record, member, List.of(), false, List.of(), type, body.at(pattern))
        : new Pieces(body)
            .value(record)
            .text("." + accessor.name() + "()")
            .foreign(type, pattern, new LocalUse.Access(member, true, null, false));
  }

  /** The number of the first case that applies, or else −1. */
  Expr choice(
      Expr selector,
      List<? extends CaseTree> cases,
      java.util.function.Function<ExpressionTree, Expr> constant) {
    Label label = new Label("choice");
    Var value = new Var("selector", selector.type());
    List<Stmt> steps = new ArrayList<>(List.of(new Stmt.Declare(value, selector)));
    Stmt onNull =
        Build.raise(
            NullPointerException.class,
            Build.text("the switch at " + selector.position().where() + " has no case for null"));
    for (int i = 0; i < cases.size(); i++) {
      int number = i;
      Supplier<Stmt> chosen = () -> new Stmt.Yield(label, Build.integer(number));
      for (ExpressionTree written : cases.get(i).getExpressions()) {
        if (written.getKind() == Tree.Kind.NULL_LITERAL) {
          onNull = chosen.get();
        } else {
          steps.add(Build.when(isConstant(value, constant.apply(written)), chosen.get()));
        }
      }
      ExpressionTree guard = Syntax.guard(cases.get(i));
      for (Tree pattern : Syntax.patterns(cases.get(i))) {
        Label next = new Label("next");
        List<Stmt> attempt = new ArrayList<>();
        match(value.read(), pattern, () -> new Stmt.Break(next), attempt);
        attempt.add(guard == null ? chosen.get() : Build.when(guard(guard), chosen.get()));
        steps.add(new Stmt.Labelled(next, new Stmt.Block(attempt)));
      }
    }
    steps.add(1, Build.when(Build.isNull(value.read()), onNull));
    return block(label, steps, new Expr.Literal(-1, Basic.INT, selector.position()));
  }

  private Expr guard(ExpressionTree guard) {
    Expr test = body.lowering.value(guard);
    if (test.contains(node -> node instanceof Expr.InstanceOf nested && nested.binding() != null)) {
      throw Obstruction.unsupported(
          "a type pattern in a guard", "test for it inside the case", body.at(guard));
    }
    return test;
  }

  private static Expr isConstant(Var value, Expr constant) {
    if (constant.type().is("java.lang.String")) {
      return new Expr.Foreign(
          List.of(
              new Piece.Value(constant),
              new Piece.Text(".equals("),
              new Piece.Value(value.read()),
              new Piece.Text(")")),
          Basic.BOOLEAN,
          constant.position());
    }
    return Build.binary(
        Operator.EQUAL,
        constant.type().isPrimitive() ? Build.convert(value.read(), constant.type()) : value.read(),
        constant);
  }

  /** What a switch does that javac took to be exhaustive, if no case applies. */
  static Case otherwise() {
    Type failure = new Type.Named("java.lang.MatchException");
    return new Case(
        List.of(),
        true,
        Build.block(new Stmt.Throw(Build.java(failure, "new ", failure, "(null, null)"))));
  }
}
