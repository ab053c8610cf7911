package dev.plusminus.processor.emit.java.access;

import dev.plusminus.processor.emit.java.types.Implicit;
import dev.plusminus.processor.emit.java.types.Visibility;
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
public final class Relocation extends Rewriter {
  private final PrintContext context;
  private final Visibility visibility;
  private final HiddenTypes hidden;
  private final MemberAccess members;
  private final Set<Var> patterns;

  /** Variables that the current method or lambda must declare at its start. */
  private Set<Var> hoisted = new LinkedHashSet<>();

  private Type result = Basic.UNKNOWN;

  /** A rewriter that keeps the given pattern variables, and makes plain variables of the others. */
  public Relocation(PrintContext context, Set<Var> patterns) {
    this.context = context;
    this.visibility = context.visibility();
    this.hidden = new HiddenTypes(context);
    this.members = new MemberAccess(context, hidden);
    this.patterns = patterns;
  }

  /** Rewrites the body of a method or lambda: an expression or a block. */
  public Node body(Node body, Type returned) {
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
      return target instanceof Expr.Field field && !members.isAssignable(field)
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
    return switch (expr.kind()) {
      case APPLY ->
          ((Expr.Apply) expr).owner().equals(Expr.Apply.OWN)
              ? ((Expr.Apply) expr).arguments().get(0)
              : expr;
      case FIELD -> members.read((Expr.Field) expr);
      case CALL -> members.call((Expr.Call) expr);
      case NEW -> members.creation((Expr.New) expr);
      case OUTER -> members.outer((Expr.Outer) expr);
      case METHOD_REF ->
          hidden.implementation(members.reference((Expr.MethodRef) expr), expr.type());
      case CONVERT -> hidden.convert((Expr.Convert) expr);
      case NEW_ARRAY -> hidden.newArray((Expr.NewArray) expr);
      case ARRAY_OF -> hidden.arrayOf((Expr.ArrayOf) expr);
      case INSTANCE_OF -> test((Expr.InstanceOf) expr);
      case FOREIGN -> hidden.foreign((Expr.Foreign) expr);
      case CONDITIONAL -> {
        Expr.Conditional e = (Expr.Conditional) expr;
        yield new Expr.Conditional(
            e.condition(),
            hidden.coerce(e.then(), e.type()),
            hidden.coerce(e.otherwise(), e.type()),
            e.type(),
            e.position());
      }
      case SWITCH -> {
        Expr.Switch e = (Expr.Switch) expr;
        yield new Expr.Switch(
            e.label(),
            hidden.selector(e.selector()),
            hidden.cases(e.selector(), e.cases()),
            e.type(),
            e.position());
      }
      case LITERAL,
          LOCAL,
          THIS,
          INDEX,
          LENGTH,
          UNARY,
          BINARY,
          ASSIGN,
          UPDATE,
          CLONE,
          LAMBDA,
          INVOKE ->
          expr;
    };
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
    if (!(target instanceof Expr.Field field) || members.isAssignable(field)) {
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
    return switch (moved.kind()) {
      case DECLARE -> {
        Stmt.Declare s = (Stmt.Declare) moved;
        yield s.initial() == null
            ? s
            : new Stmt.Declare(s.variable(), hidden.coerce(s.initial(), s.variable().type()));
      }
      case RETURN -> {
        Stmt.Return s = (Stmt.Return) moved;
        yield s.value() == null ? s : new Stmt.Return(hidden.coerce(s.value(), result));
      }
      case THROW -> {
        Stmt.Throw s = (Stmt.Throw) moved;
        boolean isUndeclared = s.exception().type().equals(new Type.Named("java.lang.Throwable"));
        yield isUndeclared || visibility.isHidden(s.exception().type())
            ? hidden.rethrow(s.exception())
            : s;
      }
      case FOR_EACH -> hidden.forEach((Stmt.ForEach) moved);
      case TRY -> hidden.attempt((Stmt.Try) moved);
      case SWITCH -> {
        Stmt.Switch s = (Stmt.Switch) moved;
        yield new Stmt.Switch(
            s.label(), hidden.selector(s.selector()), hidden.cases(s.selector(), s.cases()));
      }
      case ASSERT -> assertion((Stmt.Assert) moved);
      case BLOCK, EVALUATE, IF, LOOP, LABELLED, BREAK, CONTINUE, YIELD, SYNCHRONIZED, LOCAL_TYPE ->
          moved;
    };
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
