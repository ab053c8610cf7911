package dev.plusminus.processor.frontend.resolve;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import dev.plusminus.processor.frontend.syntax.Obstruction;
import dev.plusminus.processor.frontend.syntax.Operators;
import dev.plusminus.processor.frontend.typing.Hierarchy;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.frontend.typing.JType.Primitive;
import dev.plusminus.processor.frontend.typing.JType.Special;
import dev.plusminus.processor.ir.Operator;

/** Works out the types of operations, and what each operand is promoted to (JLS 5.6). */
final class OperatorTyper {
  private final Body body;

  OperatorTyper(Body body) {
    this.body = body;
  }

  JType type(ExpressionTree tree, Scope scope) {
    if (tree instanceof UnaryTree unary) {
      return unary(unary, scope);
    }
    if (tree instanceof BinaryTree binary) {
      Operator operator = Operators.of(binary);
      if (operator.shortCircuits()) {
        logical(binary, binary.getKind(), scope);
        return Primitive.BOOLEAN;
      }
      body.typer.type(binary.getLeftOperand(), scope);
      body.typer.type(binary.getRightOperand(), scope);
      return binary(tree, binary.getLeftOperand(), binary.getRightOperand());
    }
    if (tree instanceof CompoundAssignmentTree update) {
      JType type = body.typer.type(update.getVariable(), scope);
      body.typer.type(update.getExpression(), scope);
      binary(tree, update.getVariable(), update.getExpression());
      return type;
    }
    throw Obstruction.unsupported(
        "an expression of a newer Java", "write it as in Java 17", body.at(tree));
  }

  /** Types a chain of && or of ||, and gives the scope for an operand that would follow it. */
  private Scope logical(ExpressionTree tree, Tree.Kind kind, Scope scope) {
    if (tree.getKind() == kind && tree instanceof BinaryTree chain) {
      body.facts.operands.put(chain, body.typer.fixed(Primitive.BOOLEAN));
      return logical(chain.getRightOperand(), kind, logical(chain.getLeftOperand(), kind, scope));
    }
    body.typer.assign(tree, Primitive.BOOLEAN, scope);
    return scope.with(body.typer.bindings(tree, kind == Tree.Kind.CONDITIONAL_AND));
  }

  private JType unary(UnaryTree tree, Scope scope) {
    if (tree.getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
      body.typer.assign(tree.getExpression(), Primitive.BOOLEAN, scope);
      return Primitive.BOOLEAN;
    }
    JType type = body.typer.type(tree.getExpression(), scope);
    Primitive value = type.unboxed();
    if (!type.isUnknown() && (value == null || !value.isNumeric())) {
      throw Obstruction.invalid("the operator does not apply to " + type, body.at(tree));
    }
    return Operators.isIncrement(tree) ? type : promoted(tree.getExpression());
  }

  private JType promoted(ExpressionTree operand) {
    Primitive value = body.facts.type(operand).unboxed();
    JType type = value == null ? Special.UNKNOWN : value.promote(Primitive.INT);
    body.facts.operand(operand).convertTo(type);
    return type;
  }

  private JType binary(Tree tree, ExpressionTree left, ExpressionTree right) {
    Operator operator = Operators.of(tree);
    JType first = body.facts.type(left);
    JType second = body.facts.type(right);
    if (operator == Operator.ADD && (isString(first) || isString(second))) {
      return body.symbols.string();
    }
    boolean equality = operator == Operator.EQUAL || operator == Operator.NOT_EQUAL;
    if (equality
        && (first.unboxed() == null
            || second.unboxed() == null
            || !(first instanceof Primitive || second instanceof Primitive))) {
      return Primitive.BOOLEAN;
    }
    JType common = common(tree, operator, first, second);
    if (isShift(operator)) {
      promoted(right);
      return promoted(left);
    }
    body.facts.operand(left).convertTo(common);
    body.facts.operand(right).convertTo(common);
    return operator.compares() ? Primitive.BOOLEAN : common;
  }

  private JType common(Tree tree, Operator operator, JType first, JType second) {
    Primitive a = first.unboxed();
    Primitive b = second.unboxed();
    if (first.isUnknown() || second.isUnknown()) {
      // Next to a double, anything but a string that is added is a double too.
      Primitive known = a != null ? a : b;
      return known == Primitive.BOOLEAN || known == Primitive.DOUBLE
          ? operator == Operator.ADD ? Special.UNKNOWN : known
          : Special.UNKNOWN;
    }
    boolean bitwise =
        operator == Operator.AND || operator == Operator.OR || operator == Operator.XOR;
    if (a == Primitive.BOOLEAN && a == b && (bitwise || operator.compares())) {
      return a;
    }
    if (a != null
        && b != null
        && a.isNumeric()
        && b.isNumeric()
        && (!(bitwise || isShift(operator)) || a.promote(b).widensTo(Primitive.LONG))) {
      return a.promote(b);
    }
    throw Obstruction.invalid(
        "the operator " + operator.symbol() + " does not apply to " + first + " and " + second,
        body.at(tree));
  }

  private static boolean isShift(Operator operator) {
    return operator == Operator.SHIFT_LEFT
        || operator == Operator.SHIFT_RIGHT
        || operator == Operator.SHIFT_RIGHT_UNSIGNED;
  }

  private static boolean isString(JType type) {
    return Hierarchy.bounds(type).get(0).is("java.lang.String");
  }
}
