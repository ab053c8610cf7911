package dev.plusminus.processor.frontend.resolve;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import dev.plusminus.processor.frontend.resolve.Meaning.FieldUse;
import dev.plusminus.processor.frontend.syntax.Completion;
import dev.plusminus.processor.frontend.syntax.Obstruction;
import dev.plusminus.processor.frontend.syntax.SourceFile;
import dev.plusminus.processor.frontend.syntax.Syntax;
import dev.plusminus.processor.frontend.typing.ClassSymbol;
import dev.plusminus.processor.frontend.typing.Hierarchy;
import dev.plusminus.processor.frontend.typing.IrTypes;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Missing;
import dev.plusminus.processor.frontend.typing.Solver;
import dev.plusminus.processor.frontend.typing.Symbols;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import java.util.Optional;

/** The typing of one body of a method, field or initializer: what its helpers share. */
public abstract class Body {
  final Program program;
  private final IrTypes irTypes;
  public final SourceFile file;
  final Imports imports;
  public final Symbols symbols;
  public final Solver solver;

  /** The class of the member. */
  public final ClassSymbol owner;

  public final boolean isStatic;
  public final Facts facts = new Facts();
  public final Completion completion = new Completion(this::isConstantTrue);
  final NameResolver names = new NameResolver(this);
  public final Typer typer = new Typer(this);
  final OperatorTyper operators = new OperatorTyper(this);
  public final CallTyper calls = new CallTyper(this);
  public final StatementTyper statements = new StatementTyper(this);

  protected Body(
      Program program,
      Symbols symbols,
      IrTypes irTypes,
      SourceFile file,
      Imports imports,
      ClassSymbol owner,
      boolean isStatic) {
    this.program = program;
    this.file = file;
    this.imports = imports;
    this.symbols = symbols;
    this.irTypes = irTypes;
    this.solver = new Solver(symbols);
    this.owner = owner;
    this.isStatic = isStatic;
  }

  public Position at(Tree tree) {
    return file.at(tree);
  }

  public Type ir(JType type) {
    return irTypes.of(type);
  }

  /** The type, if every class in it exists. */
  public JType existing(JType type, Tree use) {
    JType missing = type.find(Missing.class::isInstance);
    if (missing != null) {
      throw Obstruction.unresolved(missing, at(use));
    }
    return type;
  }

  /** Checks that no member of the type can be hidden in a supertype that does not exist yet. */
  public void requireComplete(JType type, Tree use) {
    for (JType bound : Hierarchy.bounds(type)) {
      JType missing =
          bound instanceof Declared declared ? declared.symbol().missingAncestor() : bound;
      if (missing != null) {
        existing(missing, use);
      }
    }
  }

  /** The value of an expression that has been typed, if it is a constant (JLS 15.29). */
  public Optional<Object> constant(ExpressionTree tree) {
    return Optional.ofNullable(
        mayBeConstant(tree) ? ConstantExpressions.valueOf(lower(tree)) : null);
  }

  /** The IR of an expression that has been typed: typing needs the values of constants. */
  protected abstract Expr lower(ExpressionTree tree);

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
