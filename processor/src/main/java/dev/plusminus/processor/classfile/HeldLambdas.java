package dev.plusminus.processor.classfile;

import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the lambda that a static initializer leaves in a final field of an object, such as an enum
 * constant, by following its constructors and the other final fields that they copy.
 */
final class HeldLambdas {
  private static final int MAX_STEPS = 1_000;

  /** The methods whose code has been read. */
  final Set<Member> basis = new LinkedHashSet<>();

  private final ClassFileSymbols symbols;
  private final Map<Member, Optional<Function>> functions = new HashMap<>();
  private int steps;

  HeldLambdas(ClassFileSymbols symbols) {
    this.symbols = symbols;
  }

  /** The lambda in a field of the object in a static field, if it captures nothing. */
  Optional<Expr.Lambda> in(Member constant, Member field) {
    return inStatic(constant)
        .flatMap(object -> inField(object, field))
        .filter(Expr.Lambda.class::isInstance)
        .map(Expr.Lambda.class::cast)
        .filter(
            lambda ->
                !lambda.contains(
                    node ->
                        node instanceof Expr.This
                            || (node instanceof Expr.Local local
                                && !lambda.parameters().contains(local.variable()))));
  }

  private Optional<Expr> inStatic(Member field) {
    return finalField(field)
        .flatMap(
            declared ->
                function(Member.initializer(declared.owner()))
                    .flatMap(initializer -> stored(initializer, declared, Map.of())));
  }

  private Optional<Expr> inField(Expr object, Member field) {
    return object instanceof Expr.New made
        ? finalField(field).flatMap(own -> constructed(made.callee(), made.arguments(), own))
        : Optional.empty();
  }

  private Optional<Expr> constructed(Member callee, List<Expr> arguments, Member field) {
    Function constructor = function(callee).orElse(null);
    if (constructor == null) {
      return Optional.empty();
    }
    Map<Var, Expr> given = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      given.put(constructor.parameters().get(i), arguments.get(i));
    }
    for (Stmt each : constructor.body().statements()) {
      if (each instanceof Stmt.Evaluate evaluate
          && evaluate.expr() instanceof Expr.Call next
          && next.callee().isConstructor()
          && symbols.classes.lineage(next.callee().owner()).contains(field.owner())) {
        List<Expr> passed =
            next.arguments().stream()
                .map(argument -> value(argument, given).orElseGet(() -> Build.truth(false)))
                .toList();
        return constructed(next.callee(), passed, field);
      }
    }
    return stored(constructor, field, given);
  }

  /** What some code stores in a field, if it does so in one place. */
  private Optional<Expr> stored(Function code, Member field, Map<Var, Expr> given) {
    List<Expr> values = new ArrayList<>();
    code.body()
        .forEach(
            node -> {
              if (node instanceof Expr.Assign store
                  && store.target() instanceof Expr.Field target
                  && target.member().equals(field)) {
                values.add(store.value());
              }
            });
    return values.size() == 1 ? value(values.get(0), given) : Optional.empty();
  }

  /** The lambda or the creation that an expression stands for. */
  private Optional<Expr> value(Expr expr, Map<Var, Expr> given) {
    if (steps++ > MAX_STEPS) {
      return Optional.empty();
    }
    if (expr instanceof Expr.Convert cast) {
      return value(cast.operand(), given);
    }
    if (expr instanceof Expr.Local local) {
      return Optional.ofNullable(given.get(local.variable()))
          .flatMap(argument -> value(argument, Map.of()));
    }
    if (expr instanceof Expr.Call accessor && accessor.children().isEmpty()) {
      return function(accessor.callee())
          .map(each -> each.body().statements())
          .flatMap(
              body ->
                  body.size() == 1 && body.get(0) instanceof Stmt.Return exit
                      ? Optional.ofNullable(exit.value())
                      : Optional.empty())
          .flatMap(returned -> value(returned, Map.of()));
    }
    if (expr instanceof Expr.Field read) {
      return read.receiver() == null
          ? inStatic(read.member())
          : value(read.receiver(), given).flatMap(object -> inField(object, read.member()));
    }
    return Optional.of(expr)
        .filter(made -> made instanceof Expr.Lambda || made instanceof Expr.New);
  }

  private Optional<Member> finalField(Member field) {
    return symbols
        .classes
        .resolve(field, field.owner())
        .filter(ClassFile.Declaration::isFinal)
        .map(ClassFile.Declaration::member);
  }

  private Optional<Function> function(Member method) {
    return functions.computeIfAbsent(
        method,
        key ->
            symbols
                .classes
                .find(key.owner())
                .flatMap(file -> file.declaration(key))
                .filter(declared -> declared.function().isPresent())
                .map(
                    declared -> {
                      basis.add(key);
                      Function lifted = new Expansion(symbols).lift(declared);
                      return lifted.withBody(Folding.tidy(lifted.body()));
                    }));
  }
}
