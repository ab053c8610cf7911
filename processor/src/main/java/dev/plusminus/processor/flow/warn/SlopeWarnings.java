package dev.plusminus.processor.flow.warn;

import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.flow.result.UncertainInput;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Warns of slopes that are zero in the code, though hardly in what the code stands for. */
public final class SlopeWarnings {
  private final Program program;
  private final Reporter reporter;

  public SlopeWarnings(Program program, Reporter reporter) {
    this.program = program;
    this.reporter = reporter;
  }

  public void report(Flow flow, BitSet stepped) {
    BitSet effective = new BitSet();
    flow.root().result().numbers().forEach(number -> effective.or(number.inputs()));
    for (VariableElement parameter : flow.method().getParameters()) {
      warnIfIdle(flow, parameter, parameter, effective, stepped);
    }
    // A limit that is only checked is no mistake, unless the method has nothing else.
    if (effective.isEmpty()) {
      flow.fields().forEach(field -> warnIfIdle(flow, field, flow.method(), effective, stepped));
    }
    // An input with no slope at all has been reported, and that is the same mistake.
    boolean allHaveSlopes = effective.cardinality() == flow.inputs().size();
    for (Activation activation : flow.activations()) {
      if (allHaveSlopes
          && activation.result().numbers().stream().anyMatch(n -> n.type().isFloating())) {
        Bisections.in(activation)
            .forEach(test -> reporter.report(FlowProblem.BISECTION, test.position()));
      }
      if (activation.result().isActive()) {
        activation.function().body().forEach(node -> findHiddenSlopes(activation, node));
      }
    }
  }

  private void warnIfIdle(
      Flow flow, VariableElement declaration, Element at, BitSet effective, BitSet stepped) {
    List<UncertainInput> inputs = flow.inputsOf(declaration);
    if (!inputs.isEmpty() && inputs.stream().noneMatch(input -> effective.get(input.lane()))) {
      boolean steps = inputs.stream().anyMatch(input -> stepped.get(input.lane()));
      reporter.report(
          steps ? FlowProblem.STEPPED_INPUT : FlowProblem.UNUSED_INPUT,
          program.position(at),
          declaration.getSimpleName(),
          flow.method().getSimpleName());
    }
  }

  private void findHiddenSlopes(Activation activation, Node node) {
    if (node instanceof Expr.Conditional choice && activation.isActive(choice)) {
      warn(activation, choice.condition(), true, choice.then());
      warn(activation, choice.condition(), false, choice.otherwise());
    } else if (node instanceof Stmt.Block block) {
      List<Stmt> statements = block.statements();
      for (int i = 0; i < statements.size(); i++) {
        if (statements.get(i) instanceof Stmt.If branch) {
          List<Stmt> otherwise = branch.otherwise().statements();
          if (otherwise.isEmpty() && last(branch.then().statements()) instanceof Stmt.Return) {
            otherwise = statements.subList(i + 1, Math.min(i + 2, statements.size()));
          }
          warn(activation, branch.condition(), true, given(activation, branch.then().statements()));
          warn(activation, branch.condition(), false, given(activation, otherwise));
        }
      }
    }
  }

  private static @Nullable Stmt last(List<Stmt> statements) {
    return statements.isEmpty() ? null : statements.get(statements.size() - 1);
  }

  /** What a branch returns, or what it alone assigns to a variable that has a slope otherwise. */
  private static @Nullable Expr given(Activation activation, List<Stmt> branch) {
    Stmt last = last(branch);
    if (last instanceof Stmt.Return exit) {
      return exit.value();
    }
    return branch.size() == 1
            && last instanceof Stmt.Evaluate evaluate
            && evaluate.expr() instanceof Expr.Assign assign
            && assign.target() instanceof Expr.Local local
            && activation.cells(local.variable()).stream().anyMatch(Cell::isActive)
        ? assign.value()
        : null;
  }

  private void warn(Activation activation, Expr condition, boolean holds, @Nullable Expr value) {
    if (value == null || activation.isActive(value) || !value.type().isNumeric()) {
      return;
    }
    if (ConstantExpressions.valueOf(value) instanceof Number number
        && !Double.isFinite(number.doubleValue())) {
      return;
    }
    equality(activation, condition, holds)
        .ifPresent(test -> reporter.report(FlowProblem.HIDDEN_SLOPE, test.position(), shown(test)));
  }

  private static String shown(Expr.Binary test) {
    return test.left().position().text() + " == " + test.right().position().text();
  }

  /** An equality of an uncertain number that can make a condition come out as given. */
  private static Optional<Expr.Binary> equality(
      Activation activation, Expr condition, boolean holds) {
    if (condition instanceof Expr.Unary not) {
      return equality(activation, not.operand(), !holds);
    }
    if (!(condition instanceof Expr.Binary test)) {
      return Optional.empty();
    }
    if (test.operator().shortCircuits()) {
      return equality(activation, test.left(), holds)
          .or(() -> equality(activation, test.right(), holds));
    }
    boolean found =
        test.operator() == (holds ? Operator.EQUAL : Operator.NOT_EQUAL)
            && test.left().type().isNumeric()
            && (activation.isActive(test.left()) || activation.isActive(test.right()));
    return found ? Optional.of(test) : Optional.empty();
  }
}
