package dev.plusminus.processor.units.walk;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.units.declared.DeclaredUnits;
import dev.plusminus.processor.units.solve.WellKnown;
import dev.plusminus.processor.units.value.LiteralKind;
import dev.plusminus.processor.units.value.LiteralMeaning;
import dev.plusminus.processor.units.value.Offsets;
import java.util.HashSet;
import java.util.Set;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * What can be told about the variables of a body without running it.
 *
 * @param reassigned the locals that are assigned after their declaration
 * @param replaced those that are given another variable's value, like the bounds of a bisection
 * @param counts the whole-number variables, fields and literals that bound a loop, or index or size
 *     an array
 * @param coefficients the sizes of its literals and constants that were most likely measured
 * @param rescaled the fields that it multiplies or divides in place
 */
record BodyHints(
    Set<Var> reassigned,
    Set<Var> replaced,
    Set<Object> counts,
    Set<Double> coefficients,
    Set<VariableElement> rescaled) {
  static BodyHints of(Node body) {
    BodyHints hints =
        new BodyHints(
            Usage.of(body).assigned(),
            new HashSet<>(),
            new HashSet<>(),
            new HashSet<>(),
            new HashSet<>());
    body.forEach(
        node -> {
          if (Usage.target(node) instanceof Expr.Field field && isRescaled(field, node)) {
            hints.rescaled.add(field.field());
          }
          if (node instanceof Stmt.Loop loop) {
            loop.condition().forEach(hints::noteBound);
          } else if (node instanceof Expr.Assign assign
              && assign.target() instanceof Expr.Local local
              && assign.value() instanceof Expr.Local) {
            hints.replaced.add(local.variable());
          } else if (node instanceof Expr.Index index) {
            hints.noteCount(index.index());
          } else if (node instanceof Expr.NewArray array) {
            array.lengths().forEach(hints::noteCount);
          } else if (node instanceof Expr.Literal literal) {
            hints.noteConstant(literal.value());
          } else if (node instanceof Expr.Field field && !DeclaredUnits.has(field.field(), "In")) {
            hints.noteConstant(field.field().getConstantValue());
          }
        });
    return hints;
  }

  private static boolean isRescaled(Expr.Field field, Node assignment) {
    if (assignment instanceof Expr.Assign assign) {
      return assign.value() instanceof Expr.Binary product
          && isProduct(product.operator())
          && product.contains(
              node -> node instanceof Expr.Field read && read.field().equals(field.field()));
    }
    return assignment instanceof Expr.Update update && isProduct(update.operator());
  }

  private static boolean isProduct(Operator operator) {
    return operator == Operator.MULTIPLY || operator == Operator.DIVIDE;
  }

  private void noteConstant(@Nullable Object constant) {
    double size = constant instanceof Number number ? Math.abs(number.doubleValue()) : 0;
    if (size > 0
        && Double.isFinite(size)
        && LiteralKind.of(size) == LiteralKind.COEFFICIENT
        && !Offsets.isWellKnown(size)
        && !LiteralMeaning.looksLikeConversion(LiteralMeaning.conversionIn(size))
        && WellKnown.conversions(size).findAny().isEmpty()) {
      coefficients.add(size);
    }
  }

  private void noteBound(Node node) {
    if (node instanceof Expr.Binary test
        && test.operator().compares()
        && test.left().type().isIntegral()) {
      noteCount(test.left());
      noteCount(test.right());
    }
  }

  private void noteCount(Expr expr) {
    if (expr instanceof Expr.Local local) {
      counts.add(local.variable());
    } else if (expr instanceof Expr.Field field) {
      counts.add(field.field());
    } else if (expr instanceof Expr.Literal literal && literal.value() instanceof Number number) {
      counts.add(number.doubleValue());
    } else if (expr instanceof Expr.Binary || expr instanceof Expr.Convert) {
      expr.children().forEach(part -> noteCount((Expr) part));
    }
  }
}
