package dev.plusminus.processor.flow.prepare;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.lang.model.element.ExecutableElement;

/** A function that a library method is given, which is to be applied in one place. */
final class FunctionArgument {
  private final Jdk jdk;
  private final ExecutableElement method;
  private final Expr function;

  private FunctionArgument(Jdk jdk, ExecutableElement method, Expr function) {
    this.jdk = jdk;
    this.method = method;
    this.function = function;
  }

  /**
   * The last argument of a call, evaluated by the given statements, unless its types are unknown.
   */
  static Optional<FunctionArgument> of(Jdk jdk, Expr.Call call, List<Stmt> first) {
    return of(jdk, call, call.arguments().size() - 1, first);
  }

  /** Likewise for any argument. */
  static Optional<FunctionArgument> of(Jdk jdk, Expr.Call call, int index, List<Stmt> first) {
    ExecutableElement method =
        index < 0
            ? null
            : jdk.functionalMethod(Type.of(call.method().getParameters().get(index).asType()))
                .orElse(null);
    if (method == null) {
      return Optional.empty();
    }
    Expr given = call.arguments().get(index);
    if (given instanceof Expr.MethodRef reference) {
      Expr bound = reference.receiver();
      Expr held =
          bound == null || bound instanceof Expr.This
              ? bound
              : Lowering.hold("bound", bound, first).read();
      return jdk.lambda(reference, held).map(lambda -> new FunctionArgument(jdk, method, lambda));
    }
    if (given instanceof Expr.Lambda lambda) {
      return Optional.of(new FunctionArgument(jdk, method, lambda))
          .filter(known -> lambda.parameters().stream().noneMatch(p -> p.type() == Basic.UNKNOWN));
    }
    return Optional.of(
        new FunctionArgument(jdk, method, Lowering.hold("function", given, first).read()));
  }

  /** The function as a lambda, unless it is one that a variable holds. */
  Optional<Expr.Lambda> written() {
    return Optional.of(function).filter(Expr.Lambda.class::isInstance).map(Expr.Lambda.class::cast);
  }

  /** Its value. A lambda is written out in place. */
  Expr apply(Expr... arguments) {
    if (!(function instanceof Expr.Lambda lambda)) {
      return jdk.call(function, method, function.position(), List.of(arguments));
    }
    Type result = jdk.erasure(method.getReturnType());
    Label label = new Label("lambda");
    Stmt body = lambda.body() instanceof Expr value ? new Stmt.Return(value) : (Stmt) lambda.body();
    return Lowering.let(
        label,
        written(
            lambda,
            arguments,
            Lowering.returning(
                Stmt.Block.of(body),
                value ->
                    new Stmt.Yield(label, Lowering.cast(Objects.requireNonNull(value), result)))),
        result,
        lambda.position());
  }

  /** The application of one that has no value. */
  Stmt accept(Expr... arguments) {
    if (!(function instanceof Expr.Lambda lambda)) {
      return new Stmt.Evaluate(apply(arguments));
    }
    Label label = new Label("lambda");
    Stmt body =
        lambda.body() instanceof Expr effect ? new Stmt.Evaluate(effect) : (Stmt) lambda.body();
    return new Stmt.Labelled(
        label,
        new Stmt.Block(
            written(
                lambda,
                arguments,
                Lowering.returning(Stmt.Block.of(body), none -> new Stmt.Break(label)))));
  }

  private static List<Stmt> written(Expr.Lambda lambda, Expr[] arguments, Stmt.Block body) {
    List<Stmt> all = new ArrayList<>();
    for (Var parameter : lambda.parameters()) {
      all.add(new Stmt.Declare(parameter, Lowering.cast(arguments[all.size()], parameter.type())));
    }
    all.addAll(body.statements());
    return all;
  }
}
