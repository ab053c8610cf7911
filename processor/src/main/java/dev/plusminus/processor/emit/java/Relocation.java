package dev.plusminus.processor.emit.java;

import dev.plusminus.processor.emit.tidy.Scopes;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Rewrites code that was written inside the user's class so that it works in the companion. */
final class Relocation extends Rewriter {
  private final Context context;
  private final Visibility visibility;
  private final HiddenTypes hidden;
  private final MemberAccess members;
  private final Set<Var> patterns;

  /** Variables that the current method or lambda must declare at its start. */
  private Set<Var> hoisted = new LinkedHashSet<>();

  private Type result = Basic.UNKNOWN;

  /** A rewriter that keeps the given pattern variables, and makes plain variables of the others. */
  Relocation(Context context, Set<Var> patterns) {
    this.context = context;
    this.visibility = context.visibility();
    this.hidden = new HiddenTypes(context);
    this.members = new MemberAccess(context, hidden);
    this.patterns = patterns;
  }

  /** Rewrites the body of a method or lambda: an expression or a block. */
  Node body(Node body, Type returned) {
    Set<Var> hoistedAround = hoisted;
    Type around = result;
    hoisted = new LinkedHashSet<>();
    result = returned;
    Node moved = body instanceof Expr expr ? expr(expr) : stmt((Stmt) body);
    List<Stmt> first =
        hoisted.stream().<Stmt>map(v -> new Stmt.Declare(v, Build.zero(v.type()))).toList();
    hoisted = hoistedAround;
    result = around;
    if (first.isEmpty()) {
      return moved;
    }
    if (moved instanceof Expr expr) {
      return expr.type() == Basic.VOID
          ? Scopes.prepend(first, Build.block(new Stmt.Evaluate(expr)))
          : Scopes.let(first, expr);
    }
    return Scopes.prepend(first, Stmt.Block.of((Stmt) moved));
  }

  private Rewriter nestedBodies() {
    return new Rewriter() {
      @Override
      public Expr expr(Expr expr) {
        return expr.type() == Basic.VOID
            ? Relocation.this.expr(expr)
            : (Expr) body(expr, Basic.UNKNOWN);
      }

      @Override
      public Stmt stmt(Stmt stmt) {
        return (Stmt) body(stmt, Basic.UNKNOWN);
      }
    };
  }

  @Override
  public Expr expr(Expr expr) {
    if (expr instanceof Expr.Local || expr instanceof Expr.Literal) {
      return expr;
    }
    if (expr instanceof Expr.Assign assign) {
      Expr target = target(assign.target());
      Expr value = hidden.coerce(expr(assign.value()), target.type());
      return target instanceof Expr.Field field && !members.isDirect(field)
          ? members.write(field, value)
          : new Expr.Assign(target, value, assign.position());
    }
    if (expr instanceof Expr.Update update) {
      return update(update);
    }
    if (expr instanceof Expr.Lambda lambda) {

      Node body = body(lambda.body(), Basic.UNKNOWN);
      return hidden.implementation(
          new Expr.Lambda(
              lambda.parameters(), lambda.typed(), body, lambda.type(), lambda.position()),
          lambda.type());
    }
    if (expr instanceof Expr.Field field
        && Support.isInlined(field.field(), visibility)
        && isOwnInstance(field.receiver())) {
      // As in javac, a constant needs no enclosing instance, which then may not even be kept.
      return new Expr.Field(null, field.field(), field.type(), field.position());
    }
    return moved(expr.rewriteParts(Scopes.captures(expr) ? nestedBodies() : this));
  }

  private static boolean isOwnInstance(@Nullable Expr receiver) {
    return receiver instanceof Expr.This || receiver instanceof Expr.Outer;
  }

  /** Rewrites an expression whose parts are done. */
  private Expr moved(Expr expr) {
    if (expr instanceof Expr.Field field) {
      return members.read(field);
    } else if (expr instanceof Expr.Call call) {
      return members.call(call);
    } else if (expr instanceof Expr.New creation) {
      return members.creation(creation);
    } else if (expr instanceof Expr.Outer outer) {
      return members.outer(outer);
    } else if (expr instanceof Expr.MethodRef reference) {
      return hidden.implementation(members.reference(reference), reference.type());
    } else if (expr instanceof Expr.Convert convert) {
      return hidden.convert(convert);
    } else if (expr instanceof Expr.NewArray array) {
      return hidden.newArray(array);
    } else if (expr instanceof Expr.ArrayOf array) {
      return hidden.arrayOf(array);
    } else if (expr instanceof Expr.InstanceOf test) {
      return test(test);
    } else if (expr instanceof Expr.Foreign foreign) {
      return hidden.foreign(foreign);
    } else if (expr instanceof Expr.Conditional choice) {
      Expr then = hidden.coerce(choice.then(), choice.type());
      Expr otherwise = hidden.coerce(choice.otherwise(), choice.type());
      return new Expr.Conditional(
          choice.condition(), then, otherwise, choice.type(), choice.position());
    } else if (expr instanceof Expr.Switch choice) {
      return new Expr.Switch(
          choice.label(),
          hidden.selector(choice.selector()),
          hidden.cases(choice.selector(), choice.cases()),
          choice.type(),
          choice.position());
    }
    return expr;
  }

  private Expr target(Expr target) {
    Expr moved = target.rewriteParts(this);
    return moved instanceof Expr.Field field && members.isDirect(field)
        ? members.variable(field)
        : moved;
  }

  private Expr update(Expr.Update update) {
    Expr target = target(update.target());
    Expr value = expr(update.value());
    Operator operator = update.operator();
    if (!(target instanceof Expr.Field field) || members.isDirect(field)) {
      return new Expr.Update(operator, target, value, update.postfix(), update.position());
    }
    if (update.postfix()) {
      return members.step(field, operator);
    }
    Expr.Field written = field;
    Expr.Field read = field;
    Expr receiver = field.receiver();
    if (receiver != null && !(receiver instanceof Expr.This || receiver instanceof Expr.Local)) {
      Var owner = hoist(new Var("owner", receiver.type()));
      Expr stored = new Expr.Assign(owner.read(), receiver, Position.NONE);
      written = new Expr.Field(stored, field.field(), field.type(), field.position());
      read = new Expr.Field(owner.read(), field.field(), field.type(), field.position());
    }
    Type type = field.type();
    Type done = Implicit.promotion(type, Implicit.isShift(operator) ? Basic.INT : value.type());
    Expr old = Build.convert(members.read(read), done);
    Expr combined = new Expr.Binary(operator, old, value, done, update.position());
    return members.write(
        written,
        done == Basic.UNKNOWN ? HiddenTypes.cast(combined, type) : Build.convert(combined, type));
  }

  private Var hoist(Var variable) {
    hoisted.add(variable);
    return variable;
  }

  private Expr test(Expr.InstanceOf test) {
    Var binding = test.binding();
    Expr operand = test.operand();
    if (binding == null) {
      return hidden.isInstance(operand, test.tested());
    }
    // Java 17 refuses a pattern that cannot fail.
    if (patterns.contains(binding)
        && !visibility.isHidden(test.tested())
        && !visibility.isHidden(operand.type())
        && !visibility.isAssignable(operand.type(), test.tested())) {
      return test;
    }
    Var tested = hoist(new Var("tested", Basic.OBJECT));
    Expr matches =
        hidden.isInstance(new Expr.Assign(tested.read(), operand, Position.NONE), test.tested());
    Expr bound =
        new Expr.Assign(
            hoist(binding).read(), HiddenTypes.cast(tested.read(), binding.type()), Position.NONE);
    return Build.binary(
        Operator.AND_THEN,
        matches,
        Build.binary(Operator.NOT_EQUAL, bound, Build.zero(Basic.OBJECT)));
  }

  @Override
  public Stmt stmt(Stmt stmt) {
    if (stmt instanceof Stmt.LocalType type) {
      hidden.checkSupertypes(type.pieces(), type.position());
      return type.rewriteParts(nestedBodies());
    }
    Stmt moved = stmt.rewriteParts(this);
    if (moved instanceof Stmt.Declare declare && declare.initial() != null) {
      return new Stmt.Declare(
          declare.variable(), hidden.coerce(declare.initial(), declare.variable().type()));
    } else if (moved instanceof Stmt.Return exit && exit.value() != null) {
      return new Stmt.Return(hidden.coerce(exit.value(), result));
    } else if (moved instanceof Stmt.Throw exit && visibility.isHidden(exit.exception().type())) {
      return hidden.rethrow(exit.exception());
    } else if (moved instanceof Stmt.ForEach loop) {
      return hidden.forEach(loop);
    } else if (moved instanceof Stmt.Try attempt) {
      return hidden.attempt(attempt);
    } else if (moved instanceof Stmt.Switch choice) {
      return new Stmt.Switch(
          choice.label(),
          hidden.selector(choice.selector()),
          hidden.cases(choice.selector(), choice.cases()));
    }
    return moved instanceof Stmt.Assert check ? assertion(check) : moved;
  }

  private Stmt assertion(Stmt.Assert check) {
    Expr enabled = context.support().accessors().handles().assertionsEnabled(context.origin());
    Type error = new Type.Named("java.lang.AssertionError");
    Expr failure =
        check.message() == null
            ? Build.java(error, "new ", error, "()")
            : Build.java(error, "new ", error, "(", check.message(), ")");
    return Build.when(
        Build.binary(Operator.AND_THEN, enabled, Build.not(check.condition())),
        new Stmt.Throw(failure));
  }
}
