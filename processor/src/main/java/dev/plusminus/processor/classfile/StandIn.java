package dev.plusminus.processor.classfile;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Lifted;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.KnownMethods;
import dev.plusminus.processor.library.SlopeRules;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;

/** One of the {@link SlopeRules}, made into the body of the library's method that it is for. */
final class StandIn extends Rewriter {
  private static final String RULES = SlopeRules.class.getName();
  private static final String FUNCTION = DoubleUnaryOperator.class.getName();

  private final Expansion expansion;
  private final Member method;
  private final List<Var> parameters;
  private final Expr self;
  private final ClassFile rules = read();

  StandIn(Expansion expansion, Member method) {
    this.expansion = expansion;
    this.method = method;
    this.parameters =
        method.parameters().stream().map(type -> new Var("p", Type.named(type))).toList();
    this.self = new Expr.This(Type.named(method.owner()), Position.NONE);
  }

  private static ClassFile read() {
    try (InputStream in =
        Objects.requireNonNull(SlopeRules.class.getResourceAsStream("SlopeRules.class"))) {
      return ClassPath.parse(in.readAllBytes(), false).orElseThrow();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each parameter of the rule takes the next of the method's that is of its kind. */
  Function function(String name) {
    Function rule = rule(name);
    List<Var> left = new ArrayList<>(parameters);
    List<Expr> arguments = new ArrayList<>();
    for (Var wanted : rule.parameters()) {
      Var given =
          left.stream()
              .filter(
                  each ->
                      wanted.type().is(FUNCTION)
                          ? each.type() instanceof Type.Named
                          : each.type().equals(wanted.type()))
              .findFirst()
              .orElseThrow();
      left.remove(given);
      arguments.add(given.read());
    }
    Stmt.Block body =
        expansion.written(() -> new Stmt.Return(expansion.call(rewritten(rule), self, arguments)));
    return new Function(method.name(), method, parameters, Type.named(method.type()), body);
  }

  private Function rule(String name) {
    return new Expansion(expansion.symbols)
        .lift(
            rules.declarations().stream()
                .filter(each -> each.member().name().equals(name))
                .findAny()
                .orElseThrow());
  }

  private Function rewritten(Function rule) {
    return rule.withBody(block(rule.body()));
  }

  @Override
  public Stmt stmt(Stmt stmt) {
    return expansion.written(() -> stmt.rewriteParts(this));
  }

  @Override
  public Expr expr(Expr expr) {
    if (expr instanceof Expr.Apply call && KnownMethods.hasPureFunctions(method.owner())) {
      return new Expr.Apply(
          method.owner(), call.name(), call.arguments(), call.type(), Position.NONE);
    }
    if (!(expr instanceof Expr.Call call)) {
      return super.expr(expr);
    }
    List<Expr> given = call.arguments();
    if (call.callee().owner().equals(FUNCTION)) {
      Var function =
          parameters.stream()
              .filter(each -> each.type() instanceof Type.Named)
              .findFirst()
              .orElseThrow();
      Member value =
          Member.method(function.type().toString(), "value", List.of("double"), "double", false);
      return new Expr.Call(
          function.read(), value, given, false, List.of(), Basic.DOUBLE, Position.NONE);
    }
    String name = call.callee().name();
    return switch (call.callee().owner().equals(RULES) ? name : "") {
      case "" -> call;
      case "held", "sloped" -> own(name, given);
      case "real" -> own("held", List.of(real(given)));
      case "holds" -> real(given);
      case "pair" ->
          Instructions.create(
              Member.method(
                  method.type(), Member.CONSTRUCTOR, List.of("double", "double"), "void", false),
              given);
      default -> expansion.call(rewritten(rule(name)), self, given);
    };
  }

  private static Expr own(String name, List<Expr> arguments) {
    return new Expr.Apply(Expr.Apply.OWN, name, arguments, Basic.DOUBLE, Position.NONE);
  }

  /** A call of the method itself, with others in place of its first real arguments. */
  private Expr real(List<Expr> first) {
    Iterator<Expr> others = first.iterator();
    List<Expr> arguments =
        parameters.stream()
            .map(
                each ->
                    each.type() == Basic.DOUBLE
                        ? own("held", List.of(others.hasNext() ? others.next() : each.read()))
                        : each.read())
            .toList();
    return new Expr.Call(
        method.isStatic() ? null : self,
        method,
        arguments,
        !method.isStatic(),
        List.of(),
        Type.named(method.type()),
        new Lifted(method, "", true));
  }
}
