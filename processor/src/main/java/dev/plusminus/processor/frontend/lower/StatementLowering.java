package dev.plusminus.processor.frontend.lower;

import com.sun.source.tree.AssertTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EmptyStatementTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.UnionTypeTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.tree.YieldTree;
import dev.plusminus.processor.frontend.resolve.Local;
import dev.plusminus.processor.frontend.resolve.Meaning.FieldUse;
import dev.plusminus.processor.frontend.syntax.Obstruction;
import dev.plusminus.processor.frontend.syntax.Syntax;
import dev.plusminus.processor.frontend.syntax.TreePosition;
import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Case;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Name;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Builds the IR of statements that have been typed. */
final class StatementLowering {
  private enum Kind {
    LOOP,
    SWITCH,
    SWITCH_EXPRESSION,
    BLOCK
  }

  /** A statement that can be left, with the names that the source gives it. */
  private record Target(Label label, Kind kind, List<String> names) {}

  private final LoweredBody body;
  private final Deque<Target> targets = new ArrayDeque<>();
  private final Map<Local, Var> variables = new HashMap<>();

  /** For a variable of an earlier case of a switch, where the present case declares it anew. */
  private final Map<Local, List<Stmt>> redeclarations = new HashMap<>();

  StatementLowering(LoweredBody body) {
    this.body = body;
  }

  Var variable(Local local) {
    Var variable = variables.get(local);
    if (variable == null) {
      variable =
          new Var(
              local.name(), body.ir(local.type), body.at(local.tree), local.unit, local.constant);
      variables.put(local, variable);
      if (redeclarations.containsKey(local)) {
        if (variable.type() == Basic.UNKNOWN) {
          throw Obstruction.unsupported(
              "a variable of unknown type that several cases share",
              "give it a declared type",
              variable.position());
        }
        redeclarations.get(local).add(new Stmt.Declare(variable, null));
      }
    }
    return variable;
  }

  List<Var> variables(List<? extends VariableTree> trees) {
    return trees.stream().map(tree -> variable(body.facts.local(tree))).toList();
  }

  Stmt.Block block(@Nullable Tree tree) {
    if (tree == null) {
      return new Stmt.Block(List.of());
    }
    return new Stmt.Block(
        statements(tree instanceof BlockTree block ? block.getStatements() : List.of(tree)));
  }

  private List<Stmt> statements(List<? extends Tree> trees) {
    List<Stmt> lowered = new ArrayList<>(trees.size());
    for (Tree tree : trees) {
      if (!(tree instanceof EmptyStatementTree)) {
        Stmt statement = body.patterns.declaring(lowered, () -> statement(tree, List.of()));
        lowered.add(statement);
      }
    }
    return Collections.unmodifiableList(lowered);
  }

  private Stmt statement(Tree tree, List<String> names) {
    if (tree instanceof LabeledStatementTree labelled) {
      List<String> all = new ArrayList<>(names);
      all.add(labelled.getLabel().toString());
      return statement(labelled.getStatement(), all);
    }
    return switch (tree.getKind()) {
      case WHILE_LOOP, DO_WHILE_LOOP, FOR_LOOP, ENHANCED_FOR_LOOP ->
          within(Kind.LOOP, names, label -> loop(tree, label));
      case SWITCH -> {
        SwitchTree choice = (SwitchTree) tree;
        Expr selector = selector(choice.getExpression(), choice.getCases());
        yield within(
            Kind.SWITCH,
            names,
            label -> new Stmt.Switch(label, selector, cases(choice.getCases(), selector, label)));
      }
      default ->
          names.isEmpty()
              ? simple(tree)
              : within(Kind.BLOCK, names, label -> new Stmt.Labelled(label, block(tree)));
    };
  }

  private Stmt simple(Tree tree) {
    return switch (tree.getKind()) {
      case BLOCK -> block(tree);
      case VARIABLE -> {
        VariableTree declaration = (VariableTree) tree;
        yield new Stmt.Declare(
            variable(body.facts.local(declaration)), optional(declaration.getInitializer()));
      }
      case EXPRESSION_STATEMENT ->
          new Stmt.Evaluate(body.lowering.effect(((ExpressionStatementTree) tree).getExpression()));
      case IF -> {
        IfTree branch = (IfTree) tree;
        yield new Stmt.If(
            value(branch.getCondition()),
            block(branch.getThenStatement()),
            block(branch.getElseStatement()));
      }
      case BREAK ->
          new Stmt.Break(target(tree, ((BreakTree) tree).getLabel(), Kind.LOOP, Kind.SWITCH));
      case CONTINUE -> new Stmt.Continue(target(tree, ((ContinueTree) tree).getLabel(), Kind.LOOP));
      case YIELD ->
          new Stmt.Yield(
              target(tree, null, Kind.SWITCH_EXPRESSION), value(((YieldTree) tree).getValue()));
      case RETURN -> new Stmt.Return(optional(((ReturnTree) tree).getExpression()));
      case THROW -> new Stmt.Throw(value(((ThrowTree) tree).getExpression()));
      case TRY -> attempt((TryTree) tree);
      case SYNCHRONIZED -> {
        SynchronizedTree guarded = (SynchronizedTree) tree;
        yield new Stmt.Synchronized(value(guarded.getExpression()), block(guarded.getBlock()));
      }
      case ASSERT ->
          new Stmt.Assert(
              value(((AssertTree) tree).getCondition()), optional(((AssertTree) tree).getDetail()));
      default -> {
        ClassTree declaration = (ClassTree) tree;
        Pieces pieces = new Pieces(body);
        new ClassCarrier(pieces, body).declaration(declaration);
        yield new Stmt.LocalType(
            declaration.getSimpleName().toString(), pieces.toList(), body.at(tree));
      }
    };
  }

  private Stmt loop(Tree tree, Label label) {
    Position at = body.at(tree);
    if (tree instanceof WhileLoopTree loop) {
      return new Stmt.Loop(
          label,
          List.of(),
          value(loop.getCondition()),
          List.of(),
          block(loop.getStatement()),
          true,
          at);
    }
    if (tree instanceof DoWhileLoopTree loop) {
      return new Stmt.Loop(
          label,
          List.of(),
          value(loop.getCondition()),
          List.of(),
          block(loop.getStatement()),
          false,
          at);
    }
    if (tree instanceof EnhancedForLoopTree loop) {
      Var variable = variable(body.facts.local(loop.getVariable()));
      return new Stmt.ForEach(
          label, variable, value(loop.getExpression()), block(loop.getStatement()));
    }
    ForLoopTree loop = (ForLoopTree) tree;
    return new Stmt.Loop(
        label,
        statements(loop.getInitializer()),
        loop.getCondition() == null
            ? new Expr.Literal(true, Basic.BOOLEAN, at)
            : value(loop.getCondition()),
        loop.getUpdate().stream().map(step -> body.lowering.effect(step.getExpression())).toList(),
        block(loop.getStatement()),
        true,
        at);
  }

  Expr selection(SwitchExpressionTree tree, Type type) {
    Expr selector = selector(tree.getExpression(), tree.getCases());
    return within(
        Kind.SWITCH_EXPRESSION,
        List.of(),
        label ->
            new Expr.Switch(
                label, selector, cases(tree.getCases(), selector, label), type, body.at(tree)));
  }

  private Expr selector(ExpressionTree tree, List<? extends CaseTree> cases) {
    Expr value = value(tree);
    return Syntax.matches(cases)
        ? body.patterns.choice(
            value,
            cases,
            label ->
                caseLabel(
                    label,
                    value.type().isNumeric()
                        ? value.type().unboxed()
                        : body.ir(body.facts.type(label))))
        : value;
  }

  private List<Case> cases(List<? extends CaseTree> trees, Expr selector, Label label) {
    List<Case> cases = new ArrayList<>();
    boolean matches = Syntax.matches(trees);
    if (matches && trees.stream().noneMatch(Syntax::isDefault)) {
      cases.add(PatternLowering.otherwise());
    }
    List<Stmt> statements = new ArrayList<>();
    for (CaseTree tree : trees) {
      List<Expr> labels =
          matches
              ? (Syntax.isDefault(tree) ? List.of() : List.of(Build.integer(trees.indexOf(tree))))
              : tree.getExpressions().stream().map(l -> caseLabel(l, selector.type())).toList();
      statements.clear();
      if (!Syntax.isArrow(tree)) {
        List<Stmt> own = statements(tree.getStatements());
        statements.addAll(own);
      } else if (tree.getBody() instanceof ExpressionTree result) {
        statements.add(new Stmt.Yield(label, value(result)));
      } else {
        statements.addAll(block(tree.getBody()).statements());
        if (body.completion.completes(tree.getBody())) {
          statements.add(new Stmt.Break(label));
        }
      }
      cases.add(new Case(labels, Syntax.isDefault(tree), new Stmt.Block(List.copyOf(statements))));
      // Later cases declare these anew. Java lets no value pass in them: they are unassigned there.
      for (Tree statement : Syntax.body(tree)) {
        if (statement instanceof VariableTree declaration) {
          redeclarations.put(body.facts.local(declaration), statements);
        }
      }
      for (Stmt statement : statements) {
        if (statement instanceof Stmt.Declare declaration
            && declaration.variable().position() instanceof TreePosition place) {
          variables.remove(body.facts.local((VariableTree) place.tree()));
        }
      }
    }
    return List.copyOf(cases);
  }

  private Expr caseLabel(ExpressionTree label, Type type) {
    if (body.facts.meanings.get(label) instanceof FieldUse use
        && body.facts.type(label) instanceof Declared declared
        && declared.symbol().kind() == ElementKind.ENUM) {
      VariableElement constant = use.field().element();
      return constant == null
          ? new Pieces(body).text(Syntax.lastName(label)).foreign(type, label)
          : new Expr.Field(null, constant, type, body.at(label));
    }
    Object value =
        body.constant(label)
            .map(
                constant ->
                    type instanceof Type.Primitive
                        ? ConstantExpressions.convert(constant, type)
                        : constant)
            .orElseThrow(
                () ->
                    Obstruction.unsupported(
                        "a case label that is no known constant",
                        "write its value",
                        body.at(label)));
    return new Expr.Literal(value, type, body.at(label));
  }

  private Stmt attempt(TryTree tree) {
    List<Stmt> resources = new ArrayList<>();
    for (Tree resource : tree.getResources()) {
      if (resource instanceof ExpressionTree existing) {
        Expr value = value(existing);
        resources.add(
            new Stmt.Declare(
                new Var("resource", value.type(), value.position(), null, null), value));
      } else {
        resources.add(simple(resource));
      }
    }
    Stmt.Block guarded = block(tree.getBlock());
    List<Stmt.Catch> catches = new ArrayList<>();
    for (CatchTree clause : tree.getCatches()) {
      Tree caught = clause.getParameter().getType();
      List<? extends Tree> types =
          caught instanceof UnionTypeTree union ? union.getTypeAlternatives() : List.of(caught);
      catches.add(
          new Stmt.Catch(
              types.stream().map(type -> body.ir(body.facts.named(type))).toList(),
              variable(body.facts.local(clause.getParameter())),
              block(clause.getBlock())));
    }
    return new Stmt.Try(
        List.copyOf(resources),
        guarded,
        List.copyOf(catches),
        block(tree.getFinallyBlock()),
        body.at(tree));
  }

  private <T> T within(Kind kind, List<String> names, java.util.function.Function<Label, T> lower) {
    Label label = new Label(names.isEmpty() ? kind == Kind.LOOP ? "loop" : "cases" : names.get(0));
    targets.push(new Target(label, kind, names));
    T lowered = lower.apply(label);
    targets.pop();
    return lowered;
  }

  private Label target(Tree jump, @Nullable Name name, Kind... kinds) {
    return targets.stream()
        .filter(
            t ->
                name == null
                    ? List.of(kinds).contains(t.kind())
                    : t.names().contains(name.toString()))
        .map(Target::label)
        .findFirst()
        .orElseThrow(() -> Obstruction.invalid("the jump has no target", body.at(jump)));
  }

  private Expr value(ExpressionTree tree) {
    return body.lowering.value(tree);
  }

  private @Nullable Expr optional(@Nullable ExpressionTree tree) {
    return tree == null ? null : value(tree);
  }
}
