package dev.plusminus.processor.flow.prepare;

import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;

/**
 * Joins the parts of a stream that a variable holds or a helper returns. A stream does nothing
 * until it is ended, so its steps can move there once their operands have been evaluated.
 */
final class StreamValues {
  private final Jdk jdk;

  StreamValues(Jdk jdk) {
    this.jdk = jdk;
  }

  private static boolean isStream(Type type) {
    return type.element() != null && type.erasedName().matches("java\\.util\\.stream\\.\\w*Stream");
  }

  /** A block in which each stream that is used once stands in place of its variable. */
  Stmt.Block joined(Stmt.Block block) {
    List<Stmt> all = block.statements();
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i) instanceof Stmt.Declare declare
          && isStream(declare.variable().type())
          && declare.initial() instanceof Expr.Call stream) {
        Stmt.Block rest = new Stmt.Block(all.subList(i + 1, all.size()));
        if (isUsedOnce(declare.variable(), rest)) {
          List<Stmt> result = new ArrayList<>(all.subList(0, i));
          Expr steps = settled(stream, result);
          result.addAll(joined(replaced(rest, declare.variable(), steps)).statements());
          return new Stmt.Block(result);
        }
      }
    }
    return block;
  }

  private static boolean isUsedOnce(Var variable, Stmt code) {
    Usage usage = Usage.of(code);
    return usage.mentions(variable) == 1
        && !usage.assigns(variable)
        && !code.contains(
            node ->
                (node instanceof Expr.Lambda || !Piece.of(node).isEmpty())
                    && Usage.of(node).mentions(variable) > 0);
  }

  private static Stmt.Block replaced(Stmt.Block code, Var variable, Expr value) {
    return new Rewriter() {
      @Override
      public Expr expr(Expr expr) {
        return expr instanceof Expr.Local local && local.variable() == variable
            ? value
            : super.expr(expr);
      }
    }.block(code);
  }

  /** The steps of a stream on operands that the statements have evaluated. */
  private Expr settled(Expr given, List<Stmt> first) {
    Expr value = isStream(given.type()) ? opened(given, first) : given;
    if (value instanceof Expr.Lambda) {
      return value;
    }
    boolean waits =
        value instanceof Expr.MethodRef
            || (value instanceof Expr.Call call
                && isStream(call.type())
                && call.callee()
                    .owner()
                    .matches("java\\.util\\.(stream\\.\\w*Stream|Arrays|Collection)"));
    if (!waits) {
      return value instanceof Expr.This
          ? value
          : Lowering.hold(
                  "operand",
                  value instanceof Expr.ArrayOf listed
                      ? new Expr.ArrayOf(listed.elements(), false, listed.type(), listed.position())
                      : value,
                  first)
              .read();
    }
    return value.rewriteParts(
        new Rewriter() {
          @Override
          public Expr expr(Expr operand) {
            return settled(operand, first);
          }
        });
  }

  /**
   * What a helper returns, once the statements have done its other work; or else the value itself.
   */
  Expr opened(Expr value, List<Stmt> first) {
    if (value instanceof Expr.Convert cast) {
      return isStream(cast.operand().type()) || cast.operand() instanceof Expr.Convert
          ? opened(cast.operand(), first)
          : value;
    }
    if (!(value instanceof Expr.Call call) || !canOpen(call)) {
      return value;
    }
    Function helper = jdk.program.function(call.method()).orElseThrow();
    Expr receiver =
        call.receiver() == null || call.receiver() instanceof Expr.This
            ? call.receiver()
            : Lowering.hold("receiver", call.receiver(), first).read();
    Map<Var, Var> given = new HashMap<>();
    for (Var parameter : helper.parameters()) {
      Expr argument = Lowering.cast(call.arguments().get(given.size()), parameter.type());
      given.put(parameter, Lowering.hold(parameter.name(), argument, first));
    }
    if (receiver != null && !call.nonVirtual() && Dispatch.isOverridable(call.method())) {
      first.add(
          new Stmt.Evaluate(
              Marker.NOT_OVERRIDDEN.of(
                  Basic.VOID, Build.call(receiver, call.method(), List.of()))));
    }
    List<Stmt> body =
        joined(new Copies(helper.body(), given, receiver).block(helper.body())).statements();
    first.addAll(body.subList(0, body.size() - 1));
    return opened((Expr) body.get(body.size() - 1).children().get(0), first);
  }

  /** Whether a call has one body, in source, which returns only at its end. */
  private boolean canOpen(Expr.Call call) {
    if (call.callee().element().isEmpty() || !isStream(call.type())) {
      return false;
    }
    ExecutableElement method = call.method();
    List<Stmt> body =
        jdk.program.function(method).map(helper -> helper.body().statements()).orElse(List.of());
    return !body.isEmpty()
        && body.get(body.size() - 1) instanceof Stmt.Return
        && body.subList(0, body.size() - 1).stream()
            .noneMatch(
                each ->
                    each.contains(node -> node instanceof Stmt.Return || !Piece.of(node).isEmpty()))
        && !isRecursive(method, new HashSet<>())
        && jdk.program.basis(call.callee()).isEmpty()
        && method.getTypeParameters().isEmpty()
        && Members.owner(method).getTypeParameters().isEmpty()
        && (call.nonVirtual() || jdk.dispatch.overrides(method).isEmpty());
  }

  private boolean isRecursive(ExecutableElement helper, Set<ExecutableElement> callers) {
    if (!callers.add(helper)) {
      return true;
    }
    boolean found =
        jdk.program
            .function(helper)
            .filter(
                function ->
                    function
                        .body()
                        .contains(
                            node ->
                                Dispatch.namedBy(node).stream()
                                    .flatMap(callee -> callee.element().stream())
                                    .map(ExecutableElement.class::cast)
                                    .anyMatch(
                                        callee ->
                                            isStream(Type.of(callee.getReturnType()))
                                                && isRecursive(callee, callers))))
            .isPresent();
    callers.remove(helper);
    return found;
  }
}
