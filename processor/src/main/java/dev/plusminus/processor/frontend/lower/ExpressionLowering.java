package dev.plusminus.processor.frontend.lower;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import dev.plusminus.processor.frontend.resolve.LambdaTyper;
import dev.plusminus.processor.frontend.resolve.Local;
import dev.plusminus.processor.frontend.resolve.Meaning;
import dev.plusminus.processor.frontend.resolve.Meaning.FieldUse;
import dev.plusminus.processor.frontend.resolve.Meaning.Self;
import dev.plusminus.processor.frontend.syntax.Obstruction;
import dev.plusminus.processor.frontend.syntax.Operators;
import dev.plusminus.processor.frontend.syntax.Syntax;
import dev.plusminus.processor.frontend.typing.ClassSymbol;
import dev.plusminus.processor.frontend.typing.Hierarchy;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Intersection;
import dev.plusminus.processor.frontend.typing.JType.Primitive;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.LocalUse;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Builds the IR of expressions that have been typed. */
final class ExpressionLowering {
  private final LoweredBody body;

  ExpressionLowering(LoweredBody body) {
    this.body = body;
  }

  /** The expression, converted to the type that its context wants. */
  Expr value(ExpressionTree tree) {
    JType target = body.facts.operand(tree).target();
    Expr value = plain(tree);
    return target == null
        ? value
        : body.conversions.convert(value, body.facts.type(tree), target.resolved());
  }

  List<Expr> values(List<? extends ExpressionTree> trees) {
    List<Expr> values = new ArrayList<>(trees.size());
    for (ExpressionTree tree : trees) {
      values.add(value(tree));
    }
    return Collections.unmodifiableList(values);
  }

  /** The expression where it stands as a statement. */
  Expr effect(ExpressionTree tree) {
    return isAssignment(tree) ? assignment(tree, true) : value(tree);
  }

  /** The expression in its own type. */
  Expr plain(ExpressionTree given) {
    ExpressionTree tree = Syntax.bare(given);
    Type type = body.ir(body.facts.type(tree));
    Position at = body.at(tree);
    if (tree instanceof BinaryTree binary) {
      return new Expr.Binary(
          Operators.of(tree),
          value(binary.getLeftOperand()),
          value(binary.getRightOperand()),
          type,
          at);
    }
    if (tree instanceof LiteralTree literal) {
      return new Expr.Literal(literal.getValue(), type, at);
    }
    return switch (tree.getKind()) {
      case IDENTIFIER, MEMBER_SELECT -> name(tree, type);
      case METHOD_INVOCATION -> body.callLowering.invocation((MethodInvocationTree) tree, type);
      case NEW_CLASS -> body.callLowering.creation((NewClassTree) tree, type);
      case MEMBER_REFERENCE -> body.callLowering.reference((MemberReferenceTree) tree, type);
      case LAMBDA_EXPRESSION -> lambda((LambdaExpressionTree) tree, type);
      case SWITCH_EXPRESSION -> body.statementLowering.selection((SwitchExpressionTree) tree, type);
      case TYPE_CAST -> cast((TypeCastTree) tree, type);
      case INSTANCE_OF -> test((InstanceOfTree) tree);
      case UNARY_PLUS -> value(((UnaryTree) tree).getExpression());
      case UNARY_MINUS, LOGICAL_COMPLEMENT, BITWISE_COMPLEMENT ->
          new Expr.Unary(Operators.of(tree), value(((UnaryTree) tree).getExpression()), type, at);
      case ARRAY_ACCESS -> {
        ArrayAccessTree access = (ArrayAccessTree) tree;
        yield new Expr.Index(value(access.getExpression()), value(access.getIndex()), type, at);
      }
      case NEW_ARRAY -> {
        NewArrayTree array = (NewArrayTree) tree;
        yield array.getInitializers() == null
            ? new Expr.NewArray(values(array.getDimensions()), type, at)
            : new Expr.ArrayOf(values(array.getInitializers()), false, type, at);
      }
      case CONDITIONAL_EXPRESSION -> {
        ConditionalExpressionTree choice = (ConditionalExpressionTree) tree;
        yield new Expr.Conditional(
            value(choice.getCondition()),
            value(choice.getTrueExpression()),
            value(choice.getFalseExpression()),
            type,
            at);
      }
      default -> assignment(tree, false);
    };
  }

  private Expr name(ExpressionTree tree, Type type) {
    Meaning meaning = body.facts.meanings.get(tree);
    if (meaning instanceof Local local) {
      return local.verbatim
          ? new Pieces(body).text(local.name()).foreign(type, tree)
          : new Expr.Local(body.statementLowering.variable(local), body.at(tree));
    }
    if (meaning instanceof Self self) {
      return isLocal(self.of())
          ? new Pieces(body)
              .text(tree)
              .foreign(
                  type, tree, new LocalUse.Self(Objects.requireNonNull(LocalMembers.id(self.of()))))
          : self(self.of(), tree);
    }
    if (meaning instanceof FieldUse use) {
      return field(tree, use, type);
    }
    ExpressionTree left = ((MemberSelectTree) tree).getExpression();
    if (Syntax.lastName(tree).equals("class")) {
      return classLiteral(body.facts.named(left), type, tree);
    }
    return type == Basic.INT
        ? new Expr.Length(value(left), body.at(tree))
        : qualifier(left).text("." + Syntax.lastName(tree)).foreign(type, tree);
  }

  Expr classLiteral(JType named, Type type, Tree tree) {
    return new Pieces(body).type(Hierarchy.erasure(named)).text(".class").foreign(type, tree);
  }

  private Expr field(ExpressionTree tree, FieldUse use, Type type) {
    VariableElement element = use.field().element();
    ExpressionTree left = tree instanceof MemberSelectTree select ? select.getExpression() : null;
    if (element != null && use.field().isStatic()) {
      requireNoEffect(left);
      return new Expr.Field(null, element, type, body.at(tree));
    }
    if (element == null || isLocal(use.via()) || (left != null && isOfLocalClass(left))) {
      Pieces pieces = left == null ? new Pieces(body) : qualifier(left).text(".");
      String name = Syntax.lastName(tree);
      Member field = new LocalMembers(body).of(use.field(), name);
      return pieces
          .text(name)
          .foreign(
              type,
              tree,
              field.isStatic()
                  ? null
                  : new LocalUse.Access(
                      field, false, left == null ? LocalMembers.id(use.via()) : null, false));
    }
    Expr receiver = left != null ? receiver(left) : self(Objects.requireNonNull(use.via()), tree);
    return new Expr.Field(receiver, element, type, body.at(tree));
  }

  /** The object whose instance member is used. */
  Expr receiver(ExpressionTree tree) {
    if (body.facts.isType(tree)) {
      throw Obstruction.invalid("an instance member is used without an instance", body.at(tree));
    }
    return value(tree);
  }

  /** The start of carried-over Java: the type or the value before a dot. */
  Pieces qualifier(ExpressionTree tree) {
    return body.facts.isType(tree)
        ? new Pieces(body).type(Hierarchy.erasure(body.facts.named(tree)))
        : new Pieces(body).value(value(tree));
  }

  /** The IR drops what stands before a static member, so that must have no effect. */
  void requireNoEffect(@Nullable ExpressionTree qualifier) {
    ExpressionTree tree = qualifier == null ? null : Syntax.bare(qualifier);
    if (tree == null || tree instanceof IdentifierTree || body.facts.isType(tree)) {
      return;
    }
    if (!(tree instanceof MemberSelectTree select)) {
      throw Obstruction.unsupported(
          "a static member reached through a computed value",
          "name its class instead",
          body.at(tree));
    }
    requireNoEffect(select.getExpression());
  }

  static boolean isLocal(@Nullable ClassSymbol type) {
    return type != null && type.element() == null;
  }

  /** Whether an expression is a local class's this or super, or otherwise of such a class. */
  boolean isOfLocalClass(ExpressionTree tree) {
    return body.facts.meanings.get(tree) instanceof Self self
        ? isLocal(self.of())
        : !body.facts.isType(tree)
            && body.facts.type(tree) instanceof Declared declared
            && isLocal(declared.symbol());
  }

  /** The instance of the member's own class, or of a class around it. */
  Expr self(ClassSymbol wanted, Tree tree) {
    ClassSymbol type = body.owner;
    Expr instance = new Expr.This(body.ir(type.thisType()), body.at(tree));
    while (!type.equals(wanted) && type.isInner()) {
      type = Objects.requireNonNull(type.enclosing());
      instance = new Expr.Outer(instance, body.ir(type.thisType()), body.at(tree));
    }
    if (body.isStatic || !type.equals(wanted)) {
      throw Obstruction.invalid("an instance member is used in a static context", body.at(tree));
    }
    return instance;
  }

  private static boolean isAssignment(Tree tree) {
    return tree instanceof AssignmentTree
        || tree instanceof CompoundAssignmentTree
        || Operators.isIncrement(tree);
  }

  private Expr assignment(ExpressionTree tree, boolean isStatement) {
    Position at = body.at(tree);
    if (tree instanceof AssignmentTree assignment) {
      Expr target = plain(assignment.getVariable());
      Expr value = value(assignment.getExpression());
      return target instanceof Expr.Foreign
          ? foreignAssignment(tree, "", target, " = ", value, isStatement)
          : new Expr.Assign(variable(target), value, at);
    }
    Operator operator = Operators.of(tree);
    if (tree instanceof CompoundAssignmentTree update) {
      Expr target = plain(update.getVariable());
      Expr value = value(update.getExpression());
      return target instanceof Expr.Foreign
          ? foreignAssignment(tree, "", target, " " + operator.symbol() + "= ", value, isStatement)
          : new Expr.Update(operator, variable(target), value, false, at);
    }
    Expr target = plain(((UnaryTree) tree).getExpression());
    boolean postfix = Operators.isPostfix(tree);
    if (target instanceof Expr.Foreign) {
      String sign = operator.symbol().repeat(2);
      return foreignAssignment(
          tree, postfix ? "" : sign, target, postfix ? sign : "", null, isStatement);
    }
    Primitive own = Objects.requireNonNullElse(body.facts.type(tree).unboxed(), Primitive.INT);
    Type promoted = body.ir(own.promote(Primitive.INT));
    Expr one = new Expr.Literal(ConstantExpressions.convert(1, promoted), promoted, at);
    return new Expr.Update(operator, variable(target), one, postfix, at);
  }

  private static Expr variable(Expr target) {
    if (target instanceof Expr.Local
        || target instanceof Expr.Field
        || target instanceof Expr.Index) {
      return target;
    }
    throw Obstruction.invalid("only a variable can be assigned", target.position());
  }

  /** Java allows no parentheses around a statement, and needs them anywhere else. */
  private Expr foreignAssignment(
      Tree tree,
      String before,
      Expr target,
      String after,
      @Nullable Expr value,
      boolean isStatement) {
    Pieces pieces =
        new Pieces(body).text(isStatement ? before : "(" + before).value(target).text(after);
    if (value != null) {
      pieces.value(value);
    }
    LocalUse store =
        new LocalUse.Store(
            tree instanceof AssignmentTree ? null : Operators.of(tree), Operators.isPostfix(tree));
    return pieces.text(isStatement ? "" : ")").foreign(target.type(), tree, store);
  }

  private Expr cast(TypeCastTree tree, Type type) {
    JType named = body.facts.named(tree.getType());
    Expr value = value(tree.getExpression());
    if (named instanceof Intersection all) {
      Pieces pieces = new Pieces(body);
      return pieces
          .list("((", all.parts(), " & ", ") ", pieces::type)
          .value(value)
          .text(")")
          .foreign(type, tree);
    }
    Expr uncast = value instanceof Expr.Convert step ? step.operand() : value;
    if (uncast instanceof Expr.Foreign call && call.type() == Basic.UNKNOWN) {
      // The two must stay together: the cast is part of the signature of a method handle's call.
      Pieces pieces = new Pieces(body).text("((").type(named).text(") ");
      call.pieces().forEach(pieces::add);
      return pieces.text(")").foreign(type, tree);
    }
    if (value instanceof Expr.Convert step && value.type().equals(type)) {
      return new Expr.Convert(step.operand(), type, body.at(tree));
    }
    return named instanceof Primitive ? value : new Expr.Convert(value, type, body.at(tree));
  }

  private Expr test(InstanceOfTree tree) {
    Expr value = value(tree.getExpression());
    if (tree.getPattern() instanceof BindingPatternTree pattern) {
      Var binding = body.statementLowering.variable(body.facts.local(pattern.getVariable()));
      return new Expr.InstanceOf(value, binding.type(), binding, body.at(tree));
    }
    if (tree.getPattern() != null) {
      return body.patterns.test(value, tree.getPattern());
    }
    return new Expr.InstanceOf(
        value, body.ir(body.facts.named(tree.getType())), null, body.at(tree));
  }

  private Node lambdaBody(ExpressionTree tree) {
    List<Stmt> statements = new ArrayList<>();
    Expr value = body.patterns.declaring(statements, () -> effect(tree));
    if (statements.isEmpty()) {
      return value;
    }
    statements.add(
        body.facts.operand(tree).target() == null
            ? new Stmt.Evaluate(value)
            : new Stmt.Return(value));
    return new Stmt.Block(statements);
  }

  private Expr lambda(LambdaExpressionTree tree, Type type) {
    List<Var> parameters = body.statementLowering.variables(tree.getParameters());
    Node code =
        tree.getBody() instanceof BlockTree block
            ? body.statementLowering.block(block)
            : lambdaBody((ExpressionTree) tree.getBody());
    return new Expr.Lambda(
        parameters,
        !parameters.isEmpty() && LambdaTyper.isExplicit(tree),
        code,
        type,
        body.at(tree));
  }
}
