package dev.plusminus.processor.frontend.resolve;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssertTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.tree.YieldTree;
import dev.plusminus.processor.frontend.resolve.Meaning.FieldUse;
import dev.plusminus.processor.frontend.syntax.Obstruction;
import dev.plusminus.processor.frontend.syntax.Syntax;
import dev.plusminus.processor.frontend.typing.FieldSymbol;
import dev.plusminus.processor.frontend.typing.Hierarchy;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Primitive;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Var;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Walks statements, declares their variables and has their expressions typed. */
public final class StatementTyper {
  private static final String IN = "dev.plusminus.annotation.In";

  private final Body body;

  StatementTyper(Body body) {
    this.body = body;
  }

  /** Types the body of a method, and checks that it returns what it must. */
  public void method(BlockTree block, JType result, Scope scope) {
    statement(block, scope.returning((value, at) -> body.typer.assign(value, result, at)));
  }

  public void statement(Tree tree, Scope scope) {
    switch (tree.getKind()) {
      case EMPTY_STATEMENT, BREAK, CONTINUE -> {}
      case BLOCK -> statements(((BlockTree) tree).getStatements(), scope.nested());
      case VARIABLE -> variable((VariableTree) tree, scope);
      case EXPRESSION_STATEMENT ->
          body.typer.type(((ExpressionStatementTree) tree).getExpression(), scope);
      case IF -> branch((IfTree) tree, scope);
      case WHILE_LOOP -> {
        WhileLoopTree loop = (WhileLoopTree) tree;
        loop(List.of(), loop.getCondition(), List.of(), loop.getStatement(), scope);
      }
      case FOR_LOOP -> {
        ForLoopTree loop = (ForLoopTree) tree;
        loop(
            loop.getInitializer(),
            loop.getCondition(),
            loop.getUpdate(),
            loop.getStatement(),
            scope);
      }
      case DO_WHILE_LOOP -> {
        DoWhileLoopTree loop = (DoWhileLoopTree) tree;
        statement(loop.getStatement(), scope.nested());
        body.typer.assign(loop.getCondition(), Primitive.BOOLEAN, scope);
        bindAfter(loop.getCondition(), loop.getStatement(), scope);
      }
      case ENHANCED_FOR_LOOP -> each((EnhancedForLoopTree) tree, scope.nested());
      case LABELED_STATEMENT -> statement(((LabeledStatementTree) tree).getStatement(), scope);
      case SWITCH ->
          cases(((SwitchTree) tree).getExpression(), ((SwitchTree) tree).getCases(), scope);
      case YIELD -> scope.yields(((YieldTree) tree).getValue());
      case RETURN ->
          Optional.ofNullable(((ReturnTree) tree).getExpression()).ifPresent(scope::returns);
      case THROW -> body.typer.type(((ThrowTree) tree).getExpression(), scope);
      case TRY -> attempt((TryTree) tree, scope);
      case SYNCHRONIZED -> {
        body.typer.type(((SynchronizedTree) tree).getExpression(), scope);
        statement(((SynchronizedTree) tree).getBlock(), scope);
      }
      case ASSERT -> {
        body.typer.assign(((AssertTree) tree).getCondition(), Primitive.BOOLEAN, scope);
        Optional.ofNullable(((AssertTree) tree).getDetail())
            .ifPresent(detail -> body.typer.type(detail, scope));
      }
      case CLASS, RECORD, ENUM, INTERFACE ->
          LocalClass.declare((ClassTree) tree, scope, body).typeMembers();
      default ->
          throw Obstruction.unsupported(
              "a statement of a newer Java", "write it as in Java 17", body.at(tree));
    }
  }

  private void statements(List<? extends Tree> trees, Scope scope) {
    for (Tree tree : trees) {
      statement(tree, scope);
    }
  }

  private void variable(VariableTree tree, Scope scope) {
    ExpressionTree initial = tree.getInitializer();
    JType declared = declaredType(tree, scope);
    Local local;
    if (declared != null) {
      local = local(tree, declared, scope);
      scope.declare(local);
      if (initial != null) {
        body.typer.assign(initial, declared, scope);
      }
    } else if (initial != null) {
      local = local(tree, Hierarchy.project(body.typer.type(initial, scope)), scope);
      scope.declare(local);
    } else {
      throw Obstruction.invalid("var needs an initial value", body.at(tree));
    }
    if (initial != null
        && Syntax.has(tree.getModifiers(), Modifier.FINAL)
        && (local.type instanceof Primitive || local.type.is("java.lang.String"))) {
      local.constant =
          body.constant(initial)
              .map(value -> ConstantExpressions.convert(value, body.ir(local.type)))
              .orElse(null);
    }
  }

  /** The type that a declaration gives, or null for var and for Lombok's val. */
  private @Nullable JType declaredType(VariableTree tree, Scope scope) {
    JType type = tree.getType() == null ? null : body.names.type(tree.getType(), scope);
    return type == null || type.is("lombok.val") || type.is("lombok.var") ? null : type;
  }

  /** The variable that a tree declares. It is the caller's to bring into scope. */
  public Local local(VariableTree tree, JType type, Scope scope) {
    Local local = new Local(tree, body.existing(type, tree));
    for (AnnotationTree annotation : Syntax.annotations(tree.getModifiers(), "In")) {
      if (body.names.type(annotation.getAnnotationType(), scope).is(IN)) {
        ExpressionTree text = Syntax.argument(annotation, "value");
        ExpressionTree difference = Syntax.argument(annotation, "difference");
        if (text == null || !(constant(text, scope) instanceof String unit)) {
          throw Obstruction.invalid("@In needs a constant string", body.at(annotation));
        }
        boolean isDifference = difference != null && constant(difference, scope).equals(true);
        local.unit = new Var.DeclaredUnit(unit, isDifference, body.at(annotation));
      }
    }
    body.facts.meanings.put(tree, local);
    return local;
  }

  private Object constant(ExpressionTree tree, Scope scope) {
    body.typer.type(tree, scope);
    return body.constant(tree)
        .orElseThrow(() -> Obstruction.invalid("a constant is expected", body.at(tree)));
  }

  private void branch(IfTree tree, Scope scope) {
    body.typer.assign(tree.getCondition(), Primitive.BOOLEAN, scope);
    List<Local> whenTrue = body.typer.bindings(tree.getCondition(), true);
    List<Local> whenFalse = body.typer.bindings(tree.getCondition(), false);
    statement(tree.getThenStatement(), scope.with(whenTrue).nested());
    StatementTree otherwise = tree.getElseStatement();
    if (otherwise != null) {
      statement(otherwise, scope.with(whenFalse).nested());
    }
    if (!whenTrue.isEmpty() || !whenFalse.isEmpty()) {
      boolean afterThen = body.completion.completes(tree.getThenStatement());
      boolean afterElse = otherwise == null || body.completion.completes(otherwise);
      if (afterThen != afterElse) {
        (afterThen ? whenTrue : whenFalse).forEach(scope::declare);
      }
    }
  }

  private void loop(
      List<? extends Tree> start,
      @Nullable ExpressionTree condition,
      List<? extends Tree> step,
      Tree repeated,
      Scope outer) {
    Scope scope = outer.nested();
    statements(start, scope);
    if (condition != null) {
      body.typer.assign(condition, Primitive.BOOLEAN, scope);
    }
    Scope inside = scope.with(body.typer.bindings(condition, true));
    statement(repeated, inside.nested());
    statements(step, inside);
    bindAfter(condition, repeated, outer);
  }

  private void bindAfter(@Nullable ExpressionTree condition, Tree repeated, Scope scope) {
    List<Local> whenFalse = body.typer.bindings(condition, false);
    if (!whenFalse.isEmpty() && !body.completion.breaks(repeated)) {
      whenFalse.forEach(scope::declare);
    }
  }

  private void each(EnhancedForLoopTree tree, Scope scope) {
    JType items = body.typer.type(tree.getExpression(), scope);
    JType declared = declaredType(tree.getVariable(), scope);
    JType type =
        declared != null ? declared : Hierarchy.project(Hierarchy.elementOf(items, body.symbols));
    scope.declare(local(tree.getVariable(), type, scope));
    statement(tree.getStatement(), scope);
  }

  /** Types the selector and the cases of a switch statement or expression. */
  void cases(ExpressionTree selector, List<? extends CaseTree> cases, Scope outer) {
    JType type = body.typer.type(selector, outer);
    Primitive unboxed = type.unboxed();
    boolean matches = Syntax.matches(cases);
    if (unboxed != null && !matches) {
      body.facts.operand(selector).convertTo(unboxed);
    }
    Scope scope = outer.nested();
    for (CaseTree tree : cases) {
      if (Syntax.hasPattern(tree) && Syntax.patterns(tree).isEmpty()) {
        throw Obstruction.unsupported(
            "a pattern in a switch", "use if and instanceof", body.at(tree));
      }
      for (ExpressionTree label : tree.getExpressions()) {
        if (label.getKind() != Tree.Kind.NULL_LITERAL) {
          boolean isQualified = matches && label instanceof MemberSelectTree;
          label(
              label,
              isQualified ? body.typer.type(label, scope) : Hierarchy.bounds(type).get(0),
              scope);
        }
      }
      Scope inside = scope;
      for (Tree pattern : Syntax.patterns(tree)) {
        inside = inside.with(new PatternTyper(body).type(pattern, type, scope)).nested();
      }
      ExpressionTree guard = Syntax.guard(tree);
      if (guard != null) {
        body.typer.assign(guard, Primitive.BOOLEAN, inside);
        inside = inside.with(body.typer.bindings(guard, true)).nested();
      }
      if (Syntax.isArrow(tree) && tree.getBody() instanceof ExpressionTree value) {
        inside.yields(value);
      } else {
        statements(Syntax.body(tree), inside);
      }
    }
  }

  private void label(ExpressionTree label, JType selector, Scope scope) {

    Primitive unboxed = selector.unboxed();
    if (selector instanceof Declared declared && declared.symbol().kind() == ElementKind.ENUM) {
      FieldSymbol constant = declared.symbol().field(Syntax.lastName(label));
      if (constant == null) {
        throw Obstruction.unresolved(label, body.at(label));
      }
      body.facts.meanings.put(label, new FieldUse(constant, declared.symbol()));
      body.facts.operands.put(label, body.typer.fixed(selector));
    } else if ((unboxed != null && unboxed.widensTo(Primitive.INT))
        || selector.is("java.lang.String")) {
      body.typer.type(label, scope);
    } else if (selector.isUnknown()) {
      throw Obstruction.unsupported(
          "a switch on a value of unknown type", "give the value a declared type", body.at(label));
    } else {
      throw Obstruction.unsupported("a switch on " + selector, "use if", body.at(label));
    }
  }

  private void attempt(TryTree tree, Scope outer) {
    Scope scope = outer.nested();
    for (Tree resource : tree.getResources()) {
      if (resource instanceof ExpressionTree value) {
        body.typer.type(value, scope);
      } else {
        statement(resource, scope);
      }
    }
    statement(tree.getBlock(), scope);
    for (CatchTree clause : tree.getCatches()) {
      Scope handler = outer.nested();
      variable(clause.getParameter(), handler);
      statement(clause.getBlock(), handler);
    }
    if (tree.getFinallyBlock() != null) {
      statement(tree.getFinallyBlock(), outer);
    }
  }
}
