package dev.plusminus.processor.derivative;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.derivative.code.Host;
import dev.plusminus.processor.flow.FlowAnalyzer;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/**
 * One partial derivative of a function, to compare with a hand-written one.
 *
 * @param entry takes the function's own parameters, and returns the slope
 * @param helpers the functions that it calls
 */
public record Partial(Function entry, List<Function> helpers) {
  /** The derivative with respect to a scalar parameter, unless it cannot be derived. */
  public static Optional<Partial> of(Program program, ExecutableElement function, int parameter) {
    VariableElement varied = function.getParameters().get(parameter);
    return FlowAnalyzer.attempt(program, function, varied)
        .filter(flow -> flow.root().result().layout() == ValueLayout.NUMBER)
        .filter(flow -> flow.root().parameters().get(parameter).layout() == ValueLayout.NUMBER)
        .flatMap(flow -> derive(program, flow, parameter));
  }

  /** Whether that derivative misses something at every point, as that of a search does. */
  public static boolean losesSlopes(Program program, ExecutableElement function, int parameter) {
    return !FlowAnalyzer.keepsSlopes(program, function, function.getParameters().get(parameter));
  }

  private static Optional<Partial> derive(Program program, Flow flow, int varied) {
    Differentiator differentiator = new Differentiator(program, flow, new Nowhere());
    if (!differentiator.isForward()) {
      return Optional.empty();
    }
    List<Var> parameters = flow.root().function().parameters();
    List<Expr> arguments = new ArrayList<>(parameters.stream().map(Var::read).toList());
    arguments.set(varied, Build.convert(arguments.get(varied), Basic.DOUBLE));
    Expr self = new Expr.This(flow.root().self().type(), Position.NONE);
    List<Expr> fields = new ArrayList<>();
    for (VariableElement field : flow.fields()) {
      fields.add(
          new Expr.Field(
              Members.isStatic(field) ? null : self,
              field,
              Type.of(field.asType()),
              Position.NONE));
    }
    Derived derived = differentiator.scalar(arguments, fields);
    List<Stmt> body = new ArrayList<>(derived.statements());
    body.add(new Stmt.Return(derived.partials().get(0)));
    Function entry =
        new Function("slope", flow.method(), parameters, Basic.DOUBLE, new Stmt.Block(body));
    return Optional.of(new Partial(entry, differentiator.helpers()));
  }

  /** The host of code that is only interpreted. */
  private static final class Nowhere implements Host {
    @Override
    public String share(Function helper) {
      return helper.name();
    }

    private int members;

    @Override
    public String memberName(String wish) {
      return wish + members++;
    }

    @Override
    public Stmt initialize(TypeElement type) {
      return Stmt.Block.EMPTY;
    }

    @Override
    public Type carried(String className) {
      return Basic.OBJECT;
    }

    @Override
    public Stmt.Block passingExceptions(Stmt body) {
      return Build.block(body);
    }

    @Override
    public Expr runs(ExecutableElement method, Expr receiver) {
      return Build.truth(true);
    }

    @Override
    public Stmt requireNoOverride(ExecutableElement method, Expr receiver) {
      return Stmt.Block.EMPTY;
    }
  }
}
