package dev.plusminus.processor.frontend;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import dev.plusminus.processor.frontend.Meaning.FieldUse;
import dev.plusminus.processor.frontend.typing.ClassSymbol;
import dev.plusminus.processor.frontend.typing.Hierarchy;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Missing;
import dev.plusminus.processor.frontend.typing.Solver;
import dev.plusminus.processor.frontend.typing.Symbols;
import dev.plusminus.processor.ir.Constants;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import java.util.Optional;

/** The work on one body of a method, field or initializer: what its helpers share. */
final class Body {
  final SourceProgram program;
  final SourceFile file;
  final Imports imports;
  final Symbols symbols;
  final Solver solver;

  /** The class of the member. */
  final ClassSymbol owner;

  final boolean isStatic;
  final Facts facts = new Facts();
  final Completion completion = new Completion(this::isConstantTrue);
  final Names names = new Names(this);
  final Typer typer = new Typer(this);
  final OperatorTyper operators = new OperatorTyper(this);
  final CallTyper calls = new CallTyper(this);
  final StatementTyper statements = new StatementTyper(this);
  final Conversions conversions = new Conversions(this);
  final Lowering lowering = new Lowering(this);
  final CallLowering callLowering = new CallLowering(this);
  final StatementLowering statementLowering = new StatementLowering(this);

  Body(
      SourceProgram program,
      SourceFile file,
      Imports imports,
      ClassSymbol owner,
      boolean isStatic) {
    this.program = program;
    this.file = file;
    this.imports = imports;
    this.symbols = program.symbols;
    this.solver = new Solver(symbols);
    this.owner = owner;
    this.isStatic = isStatic;
  }

  Position at(Tree tree) {
    return file.at(tree);
  }

  Type ir(JType type) {
    return program.irTypes.of(type);
  }

  /** The type, if every class in it exists. */
  JType existing(JType type, Tree use) {
    JType missing = type.find(Missing.class::isInstance);
    if (missing != null) {
      throw Obstruction.unresolved(missing, at(use));
    }
    return type;
  }

  /** Checks that no member of the type can be hidden in a supertype that does not exist yet. */
  void requireComplete(JType type, Tree use) {
    for (JType bound : Hierarchy.bounds(type)) {
      JType missing =
          bound instanceof Declared declared ? declared.symbol().missingAncestor() : bound;
      if (missing != null) {
        existing(missing, use);
      }
    }
  }

  /** The value of an expression that has been typed, if it is a constant (JLS 15.29). */
  Optional<Object> constant(ExpressionTree tree) {
    return Optional.ofNullable(
        mayBeConstant(tree) ? Constants.valueOf(lowering.plain(tree)) : null);
  }

  private boolean isConstantTrue(ExpressionTree tree) {
    return constant(tree).equals(Optional.of(true));
  }

  private boolean mayBeConstant(ExpressionTree given) {
    ExpressionTree tree = Syntax.bare(given);
    if (tree instanceof BinaryTree binary) {
      return mayBeConstant(binary.getRightOperand()) && mayBeConstant(binary.getLeftOperand());
    }
    if (tree instanceof ConditionalExpressionTree choice) {
      return mayBeConstant(choice.getCondition())
          && mayBeConstant(choice.getTrueExpression())
          && mayBeConstant(choice.getFalseExpression());
    }
    if (tree instanceof UnaryTree unary) {
      return mayBeConstant(unary.getExpression());
    }
    if (tree instanceof TypeCastTree cast) {
      return mayBeConstant(cast.getExpression());
    }
    Meaning meaning = facts.meanings.get(tree);
    return tree instanceof LiteralTree
        || (meaning instanceof Local local && local.constant != null)
        || (meaning instanceof FieldUse
            && (!(tree instanceof MemberSelectTree select)
                || facts.isType(select.getExpression())));
  }
}
