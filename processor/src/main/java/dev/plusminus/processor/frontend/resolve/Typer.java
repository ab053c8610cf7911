package dev.plusminus.processor.frontend.resolve;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import dev.plusminus.processor.frontend.syntax.Obstruction;
import dev.plusminus.processor.frontend.syntax.Syntax;
import dev.plusminus.processor.frontend.typing.Branches;
import dev.plusminus.processor.frontend.typing.Hierarchy;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.frontend.typing.JType.Array;
import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Primitive;
import dev.plusminus.processor.frontend.typing.JType.Special;
import dev.plusminus.processor.frontend.typing.JType.Variable;
import dev.plusminus.processor.frontend.typing.Operand;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out the types of expressions. */
public final class Typer {
  private final Body body;

  Typer(Body body) {
    this.body = body;
  }

  /** The type of an expression whose context does not bear on it. */
  JType type(ExpressionTree tree, Scope scope) {
    return operand(tree, scope).alone();
  }

  /** Types an expression that is assigned, or returned, or otherwise must be of a type. */
  public void assign(ExpressionTree tree, JType target, Scope scope) {
    if (tree instanceof NewArrayTree array && array.getType() == null) {
      elements(array, target, scope);
      body.facts.operands.put(tree, fixed(target));
      return;
    }
    Operand operand = operand(tree, scope);
    if (!operand.assignTo(target)) {
      JType type = operand.type().resolved();
      // A mismatch of type arguments alone is left to javac.
      boolean ofOtherClass =
          type instanceof Declared given
              && (target instanceof Primitive
                  || (target instanceof Declared wanted
                      && !given.symbol().isSubclassOf(wanted.symbol())));
      if (type instanceof Primitive || ofOtherClass) {
        throw Obstruction.invalid(type + " cannot be converted to " + target, body.at(tree));
      }
    }
  }

  Operand operand(ExpressionTree given, Scope scope) {
    ExpressionTree tree = Syntax.bare(given);
    Operand operand =
        switch (tree.getKind()) {
          case METHOD_INVOCATION -> body.calls.invocation((MethodInvocationTree) tree, scope);
          case NEW_CLASS -> body.calls.creation((NewClassTree) tree, scope);
          case MEMBER_REFERENCE -> body.calls.reference((MemberReferenceTree) tree, scope);
          case LAMBDA_EXPRESSION ->
              new LambdaTyper((LambdaExpressionTree) tree, scope, body).operand();
          case CONDITIONAL_EXPRESSION -> conditional((ConditionalExpressionTree) tree, scope);
          case SWITCH_EXPRESSION -> selection((SwitchExpressionTree) tree, scope);
          default -> fixed(standalone(tree, scope));
        };
    body.facts.operands.put(tree, operand);
    return operand;
  }

  Operand fixed(JType type) {
    return Operand.of(type, body.solver);
  }

  private JType standalone(ExpressionTree tree, Scope scope) {
    return switch (tree.getKind()) {
      case BOOLEAN_LITERAL -> Primitive.BOOLEAN;
      case CHAR_LITERAL -> Primitive.CHAR;
      case INT_LITERAL -> Primitive.INT;
      case LONG_LITERAL -> Primitive.LONG;
      case FLOAT_LITERAL -> Primitive.FLOAT;
      case DOUBLE_LITERAL -> Primitive.DOUBLE;
      case STRING_LITERAL -> body.symbols.string();
      case NULL_LITERAL -> Special.NULL;
      case IDENTIFIER, MEMBER_SELECT -> body.names.value(tree, scope);
      case ARRAY_ACCESS -> element((ArrayAccessTree) tree, scope);
      case NEW_ARRAY -> array((NewArrayTree) tree, scope);
      case TYPE_CAST -> cast((TypeCastTree) tree, scope);
      case INSTANCE_OF -> test((InstanceOfTree) tree, scope);
      case ASSIGNMENT -> assignment((AssignmentTree) tree, scope);
      default -> body.operators.type(tree, scope);
    };
  }

  private JType assignment(AssignmentTree tree, Scope scope) {
    JType type = type(tree.getVariable(), scope);
    // A variable takes any value of its declared type, not only those of the capture.
    assign(tree.getExpression(), type instanceof Variable ? type : Hierarchy.project(type), scope);
    return type;
  }

  private JType element(ArrayAccessTree tree, Scope scope) {
    JType type = Hierarchy.bounds(type(tree.getExpression(), scope)).get(0);
    assign(tree.getIndex(), Primitive.INT, scope);
    if (type instanceof Array array) {
      return Hierarchy.capture(array.component());
    }
    if (!type.isUnknown()) {
      throw Obstruction.invalid(type + " is not an array", body.at(tree));
    }
    return Special.UNKNOWN;
  }

  private JType array(NewArrayTree tree, Scope scope) {
    if (tree.getType() == null) {
      throw Obstruction.invalid("an array initializer needs a declared type", body.at(tree));
    }
    JType type = body.names.type(tree.getType(), scope);
    for (ExpressionTree length : tree.getDimensions()) {
      assign(length, Primitive.INT, scope);
      type = new Array(type);
    }
    if (tree.getInitializers() != null) {
      type = new Array(type);
      elements(tree, type, scope);
    }
    return type;
  }

  private void elements(NewArrayTree tree, JType type, Scope scope) {
    if (!(type instanceof Array array)) {
      throw Obstruction.invalid(type + " is not an array", body.at(tree));
    }
    tree.getInitializers().forEach(element -> assign(element, array.component(), scope));
  }

  private JType cast(TypeCastTree tree, Scope scope) {
    JType type = body.names.type(tree.getType(), scope);
    ExpressionTree value = Syntax.bare(tree.getExpression());
    if (value instanceof LambdaExpressionTree || value instanceof MemberReferenceTree) {
      assign(value, type, scope);
    } else {
      type(value, scope);
      body.facts.operand(value).convertTo(type);
    }
    return Hierarchy.capture(type);
  }

  private JType test(InstanceOfTree tree, Scope scope) {
    JType type = type(tree.getExpression(), scope);
    JType tested;
    if (tree.getPattern() instanceof BindingPatternTree pattern) {
      tested = body.names.type(pattern.getVariable().getType(), scope);
      body.statements.local(pattern.getVariable(), tested, scope);
    } else if (tree.getPattern() == null) {
      tested = body.names.type(tree.getType(), scope);
    } else {
      new PatternTyper(body).type(tree.getPattern(), type, scope);
      tested = type;
    }
    if (type instanceof Primitive || tested instanceof Primitive) {
      throw Obstruction.unsupported(
          "a type test of a primitive", "compare and cast instead", body.at(tree));
    }
    return Primitive.BOOLEAN;
  }

  private Operand conditional(ConditionalExpressionTree tree, Scope scope) {
    ExpressionTree condition = tree.getCondition();
    assign(condition, Primitive.BOOLEAN, scope);
    return Branches.ofConditional(
        branch(tree.getTrueExpression(), scope.with(bindings(condition, true))),
        branch(tree.getFalseExpression(), scope.with(bindings(condition, false))),
        body.solver);
  }

  private Operand selection(SwitchExpressionTree tree, Scope scope) {
    List<Branches.Branch> results = new ArrayList<>();
    Scope inside = scope.yielding((value, at) -> results.add(branch(value, at)));
    body.statements.cases(tree.getExpression(), tree.getCases(), inside);
    return Branches.ofSwitch(results, body.solver);
  }

  private Branches.Branch branch(ExpressionTree tree, Scope scope) {
    return new Branches.Branch(operand(tree, scope), () -> body.constant(tree));
  }

  /** The pattern variables that a condition binds when it has the given value (JLS 6.3.1). */
  List<Local> bindings(@Nullable ExpressionTree condition, boolean value) {
    List<Local> bound = new ArrayList<>();
    if (condition != null) {
      collectBindings(Syntax.bare(condition), value, bound);
    }
    return bound;
  }

  private void collectBindings(ExpressionTree tree, boolean value, List<Local> bound) {
    if (tree.getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
      collectBindings(Syntax.bare(((UnaryTree) tree).getExpression()), !value, bound);
    } else if (tree.getKind() == (value ? Tree.Kind.CONDITIONAL_AND : Tree.Kind.CONDITIONAL_OR)) {
      collectBindings(Syntax.bare(((BinaryTree) tree).getLeftOperand()), value, bound);
      collectBindings(Syntax.bare(((BinaryTree) tree).getRightOperand()), value, bound);
    } else if (value && tree instanceof InstanceOfTree test && test.getPattern() != null) {
      Syntax.bound(test.getPattern()).forEach(variable -> bound.add(body.facts.local(variable)));
    }
  }
}
