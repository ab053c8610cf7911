package dev.plusminus.processor.frontend;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;

/** Checks what the IR promises of the frontend's output. */
final class IrRules {
  private final List<String> broken = new ArrayList<>();
  private final Set<Node> nodes = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Var> declared = new HashSet<>();

  private IrRules() {}

  static List<String> broken(Function function) {
    IrRules rules = new IrRules();
    rules.declared.addAll(function.parameters());
    rules.check(function.body(), function.result());
    return rules.broken;
  }

  static List<String> broken(Expr initializer) {
    IrRules rules = new IrRules();
    rules.check(initializer, Basic.UNKNOWN);
    return rules.broken;
  }

  private void check(Node node, Type result) {
    if (!nodes.add(node)) {
      broken.add("a node is in two places: " + node.getClass());
    }
    declare(node);
    if (node instanceof Stmt.Return exit && exit.value() != null) {
      alike(exit.value(), result);
    } else if (node instanceof Stmt.Declare declaration && declaration.initial() != null) {
      alike(declaration.initial(), declaration.variable().type());
    } else if (node instanceof Expr expr) {
      checkExpression(expr);
    }
    boolean ownReturns =
        node instanceof Expr.Lambda
            || node instanceof Expr.Foreign
            || node instanceof Stmt.LocalType;
    node.children().forEach(child -> check(child, ownReturns ? Basic.UNKNOWN : result));
  }

  private void declare(Node node) {
    List<Piece> pieces =
        node instanceof Expr.Foreign f
            ? f.pieces()
            : node instanceof Stmt.LocalType t ? t.pieces() : List.of();
    pieces.stream()
        .filter(Piece.Binding.class::isInstance)
        .forEach(p -> declared.add(((Piece.Binding) p).variable()));
    if (node instanceof Stmt.Declare declaration && !declared.add(declaration.variable())) {
      broken.add(declaration.variable().position().where() + ": declared twice");
    } else if (node instanceof Stmt.ForEach loop) {
      declared.add(loop.variable());
    } else if (node instanceof Stmt.Try attempt) {
      attempt.catches().forEach(clause -> declared.add(clause.variable()));
    } else if (node instanceof Expr.Lambda lambda) {
      declared.addAll(lambda.parameters());
    } else if (node instanceof Expr.InstanceOf test) {
      declared.add(test.binding());
    }
  }

  private void checkExpression(Expr expr) {
    if (expr instanceof Expr.Local local && !declared.contains(local.variable())) {
      fail(expr, "not declared");
    } else if (expr instanceof Expr.Assign assignment) {
      alike(assignment.value(), assignment.type());
    } else if (expr instanceof Expr.Conditional choice) {
      alike(choice.condition(), Basic.BOOLEAN);
      alike(choice.then(), choice.type());
      alike(choice.otherwise(), choice.type());
    } else if (expr instanceof Expr.Unary unary) {
      alike(unary.operand(), unary.type());
    } else if (expr instanceof Expr.Binary binary && binary.type().isNumeric()) {
      alike(binary.left(), binary.type());
      if (!binary.operator().name().startsWith("SHIFT")) {
        alike(binary.right(), binary.type());
      }
    } else if (expr instanceof Expr.ArrayOf array && array.type() instanceof Type.Array type) {
      array.elements().forEach(element -> alike(element, type.component()));
    } else if (expr instanceof Expr.Call call) {
      arguments(call, call.method(), call.arguments());
    } else if (expr instanceof Expr.New creation) {
      arguments(creation, creation.constructor(), creation.arguments());
    } else if (expr instanceof Expr.Convert step) {
      Type from = step.operand().type();
      if (from != Basic.UNKNOWN
          && (from instanceof Type.Primitive) != (step.type() instanceof Type.Primitive)
          && from.unboxed() != step.type().unboxed()) {
        fail(expr, "more than one step from " + from + " to " + step.type());
      }
    }
  }

  private void arguments(Expr call, ExecutableElement method, List<Expr> arguments) {
    if (arguments.size() != method.getParameters().size()) {
      fail(call, "not one argument for each parameter");
      return;
    }
    for (int i = 0; i < arguments.size(); i++) {
      alike(arguments.get(i), Type.of(method.getParameters().get(i).asType()));
    }
  }

  private void alike(Expr value, Type wanted) {
    Type type = value.type();
    if (type != Basic.UNKNOWN
        && wanted != Basic.UNKNOWN
        && (type instanceof Type.Primitive || wanted instanceof Type.Primitive)
        && type != wanted) {
      fail(value, type + " is not converted to " + wanted);
    }
  }

  private void fail(Expr expr, String why) {
    broken.add(expr.position().where() + ": " + why + " in " + expr.position().text());
  }
}
