package dev.plusminus.processor.flow.prepare;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Case;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Updates;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Containers;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Spells out the calls and the boxing that Java implies, and the library's loops over functions,
 * since the slopes of objects must be moved at each of them. Lambdas and classes are left as they
 * are, until a {@link Closure} makes functions of them.
 */
public final class Lowering extends Rewriter {
  private final Closures closures;
  private final Jdk jdk;

  Lowering(Closures closures) {
    this.closures = closures;
    this.jdk = closures.jdk;
  }

  /** A cast that javac cannot refuse, of a value of any type. */
  public static Expr cast(Expr value, Type type) {
    if (type == Basic.UNKNOWN
        || value.type().equals(type)
        || value.type().toString().equals(type.toString())) {
      return value;
    }
    if (value.type().isPrimitive()) {
      return type.isPrimitive() || type.isNumeric()
          ? Build.convert(value, type)
          : cast(Build.convert(value, value.type().boxed()), type);
    }
    if (type.isPrimitive()) {
      return Build.convert(
          value.type().unboxed().isPrimitive() ? value : cast(value, type.boxed()), type);
    }
    Expr typed = value;
    if (value instanceof Expr.Lambda || value instanceof Expr.MethodRef) {
      typed =
          new Expr.Convert(
              value, value.type() == Basic.UNKNOWN ? type : value.type(), value.position());
    }
    return new Expr.Convert(
        new Expr.Convert(typed, Basic.OBJECT, value.position()), type, value.position());
  }

  /** An expression that runs some statements first. */
  static Expr let(Label label, List<Stmt> statements, Type type, Position at) {
    return new Expr.Switch(
        label,
        Build.integer(0),
        List.of(new Case(List.of(), true, new Stmt.Block(statements))),
        type,
        at);
  }

  static Expr let(List<Stmt> first, Expr value, Position at) {
    Label label = new Label("let");
    return let(
        label,
        Stream.concat(first.stream(), Stream.of(new Stmt.Yield(label, value))).toList(),
        value.type(),
        at);
  }

  /** Declares a variable for a value. */
  static Var hold(String name, Expr value, List<Stmt> statements) {
    Var variable = new Var(name, value.type());
    statements.add(new Stmt.Declare(variable, value));
    return variable;
  }

  @Override
  public Expr expr(Expr expr) {
    if ((expr instanceof Expr.Invoke marker && Marker.in(marker).orElse(null) == Marker.BLIND)
        || expr instanceof Expr.Lambda
        || Piece.of(expr).stream().anyMatch(Piece.Body.class::isInstance)) {
      return expr;
    }
    if (expr instanceof Expr.Call call) {
      Optional<Expr> loop = new LibraryLoops(jdk, call).value();
      if (loop.isPresent()) {
        return expr(loop.get());
      }
    }
    Expr lowered = super.expr(expr);
    return lowered instanceof Expr.Update update
            && update.type().isNumeric()
            && !update.type().isPrimitive()
            && update.value().type().isPrimitive()
        ? assignment(update)
        : lowered;
  }

  /** A compound assignment of a number as a plain one. */
  static Expr assignment(Expr.Update update) {
    List<Stmt> first = new ArrayList<>();
    List<Var> parts =
        update.target().children().stream().map(part -> hold("part", (Expr) part, first)).toList();
    Supplier<Expr> target =
        () -> {
          Iterator<Var> next = parts.iterator();
          return update
              .target()
              .rewriteParts(
                  new Rewriter() {
                    @Override
                    public Expr expr(Expr part) {
                      return next.next().read();
                    }
                  });
        };
    Var old = hold("old", target.get(), first);
    Type type = Updates.operationType(update);
    Expr value =
        new Expr.Binary(
            update.operator(),
            Build.convert(old.read(), type),
            update.value(),
            type,
            update.position());
    Var stored =
        hold(
            "stored",
            new Expr.Assign(target.get(), Build.convert(value, update.type()), update.position()),
            first);
    return let(first, (update.postfix() ? old : stored).read(), update.position());
  }

  @Override
  public Stmt stmt(Stmt stmt) {
    if (stmt instanceof Stmt.LocalType local) {
      return closures.declaration(local);
    }
    if (stmt instanceof Stmt.Try attempt
        && attempt.resources().stream().anyMatch(new Resources(jdk)::isClosedBySource)) {
      return stmt(new Resources(jdk).spelledOut(attempt));
    }
    if (stmt instanceof Stmt.Block block) {
      return super.stmt(new StreamValues(jdk).joined(block));
    }
    if (stmt instanceof Stmt.Evaluate evaluate && evaluate.expr() instanceof Expr.Call call) {
      Optional<Stmt> loop = new LibraryLoops(jdk, call).effect();
      if (loop.isPresent()) {
        return stmt(loop.get());
      }
    }
    return super.stmt(
        stmt instanceof Stmt.ForEach each && each.variable().type() != Basic.UNKNOWN
            ? loop(each)
            : stmt);
  }

  private Stmt loop(Stmt.ForEach each) {
    Type items = each.items().type();
    if (!(items instanceof Type.Array || Containers.is(items))) {
      return each;
    }
    Position at = each.items().position();
    List<Stmt> start = new ArrayList<>();
    Var variable = each.variable();
    if (items instanceof Type.Array array) {
      Var held = hold("items", each.items(), start);
      Var index = new Var("i", Basic.INT);
      Expr item = new Expr.Index(held.read(), index.read(), array.component(), at);
      start.add(
          Build.count(
              each.label(),
              index,
              Build.integer(0),
              Build.length(held.read()),
              Build.block(new Stmt.Declare(variable, cast(item, variable.type())), each.body())));
      return new Stmt.Block(start);
    }
    Var iterator =
        hold("items", jdk.call(each.items(), "java.lang.Iterable", "iterator", at), start);
    Expr item = jdk.call(iterator.read(), "java.util.Iterator", "next", at);
    if (variable.type().isPrimitive()) {
      Type element = jdk.argument(items, "java.lang.Iterable", 0);
      item = element.unboxed().isPrimitive() ? cast(item, element) : item;
    }
    start.add(
        new Stmt.Loop(
            each.label(),
            List.of(),
            jdk.call(iterator.read(), "java.util.Iterator", "hasNext", at),
            List.of(),
            Build.block(new Stmt.Declare(variable, cast(item, variable.type())), each.body()),
            true,
            at));
    return new Stmt.Block(start);
  }

  /** A body with another statement for each of its own returns, given the value. */
  static Stmt.Block returning(
      Stmt.Block body, java.util.function.Function<@Nullable Expr, Stmt> exit) {
    return new Rewriter() {
      @Override
      public Expr expr(Expr expr) {
        return expr;
      }

      @Override
      public Stmt stmt(Stmt stmt) {
        return stmt instanceof Stmt.Return own
            ? exit.apply(own.value())
            : stmt instanceof Stmt.LocalType ? stmt : super.stmt(stmt);
      }
    }.block(body);
  }
}
