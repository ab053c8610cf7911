package dev.plusminus.processor.flow.prepare;

import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.LocalUse;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/**
 * Turns what foreign code does with local classes into ordinary reads, assignments and calls. The
 * members of such a class have no element.
 */
final class LocalUses extends Rewriter {
  private final Closures closures;
  private final @Nullable Closure owner;
  private final @Nullable Var self;

  /** Whether an anonymous class here keeps its initializers. */
  private boolean leavesClasses;

  /**
   * A rewriter for a method of a local class and the variable for its object, or for other code.
   */
  LocalUses(Closures closures, @Nullable Closure owner, @Nullable Var self) {
    this.closures = closures;
    this.owner = owner;
    this.self = self;
  }

  /** Whether a body of the class would have nothing left that works only inside the class. */
  static boolean canSpellOut(Node body, String id) {
    if (Piece.of(body).stream().anyMatch(Piece.Declares.class::isInstance)) {
      return !body.contains(node -> id.equals(implied(node)));
    }
    if (body instanceof Expr.Foreign foreign) {
      boolean understood =
          foreign.use() != null || foreign.pieces().get(0) instanceof Piece.TypeUse;
      if (!understood || (implied(body) != null && !id.equals(implied(body)))) {
        return false;
      }
    }
    return body.children().stream().allMatch(part -> canSpellOut(part, id));
  }

  /** The class whose instance a node uses without a variable. */
  private static @Nullable String implied(Node node) {
    LocalUse use = node instanceof Expr.Foreign foreign ? foreign.use() : null;
    return use instanceof LocalUse.Self own
        ? own.id()
        : use instanceof LocalUse.Access access ? access.self() : null;
  }

  @Override
  public Stmt stmt(Stmt stmt) {
    // What is made in steps has only the type of its parent, which var would then get.
    return stmt instanceof Stmt.LocalType
        ? stmt
        : leavingClassesIf(
            stmt instanceof Stmt.Declare declare && declare.variable().type() == Basic.UNKNOWN,
            () -> super.stmt(stmt));
  }

  private <T> T leavingClassesIf(boolean leaves, Supplier<T> rewrite) {
    boolean before = leavesClasses;
    leavesClasses |= leaves;
    T rewritten = rewrite.get();
    leavesClasses = before;
    return rewritten;
  }

  @Override
  public Expr expr(Expr expr) {
    if (expr instanceof Expr.Invoke) {
      return expr;
    }
    if (Piece.of(expr).stream().anyMatch(Piece.Declares.class::isInstance)) {

      return leavesClasses
          ? expr
          : closures
              .of(expr)
              .flatMap(type -> new LocalConstruction(closures, type).anonymous())
              .orElse(expr);
    }
    // A lambda may run as it is, and is prepared again where it is followed.
    Expr rewritten =
        leavingClassesIf(
            expr instanceof Expr.Lambda || expr instanceof Expr.Foreign, () -> super.expr(expr));
    if (!(rewritten instanceof Expr.Foreign foreign) || foreign.use() == null) {
      return rewritten;
    }
    List<Expr> operands = new ArrayList<>(EffectAnalysis.parts(foreign));
    if (foreign.use() instanceof LocalUse.Self) {
      Type type =
          foreign.type() != Basic.UNKNOWN
              ? foreign.type()
              : Objects.requireNonNull(owner).parents.get(owner.parents.size() - 1);
      return Lowering.cast(Objects.requireNonNull(self).read(), type);
    } else if (foreign.use() instanceof LocalUse.Store store) {
      return operands.get(0) instanceof Expr.Field field
          ? store(store, field, operands, foreign)
          : foreign;
    } else if (foreign.use() instanceof LocalUse.Creation creation) {
      return closures
          .named(creation.constructor().owner())
          .flatMap(
              type ->
                  new LocalConstruction(closures, type)
                      .named(
                          creation.constructor(),
                          converted(creation.constructor(), operands),
                          foreign))
          .orElse(foreign);
    }
    LocalUse.Access access = (LocalUse.Access) foreign.use();
    Member member = access.member();
    boolean isOwn = owner != null && owner.declares(member);
    if (member.element().isEmpty() && !isOwn && closures.named(member.owner()).isEmpty()) {
      return foreign;
    }
    Expr receiver =
        access.self() != null ? Objects.requireNonNull(self).read() : operands.remove(0);
    return access(access, receiver, operands, foreign);
  }

  private Expr access(LocalUse.Access access, Expr object, List<Expr> arguments, Expr written) {
    Member member = access.member();
    Position at = written.position();
    Element element = member.element().orElse(null);
    Expr receiver =
        element == null
            ? object
            : Lowering.cast(object, closures.jdk.erasure(Members.owner(element).asType()));
    if (element instanceof ExecutableElement method) {
      Expr.Call call = (Expr.Call) closures.jdk.call(receiver, method, at, arguments);
      Expr made =
          new Expr.Call(
              receiver, member, call.arguments(), access.nonVirtual(), List.of(), call.type(), at);
      return Lowering.cast(made, written.type());
    }
    Member field =
        !access.isCall()
            ? member
            : closures
                .named(member.owner())
                .filter(type -> type.function(member).isEmpty())
                .stream()
                .flatMap(type -> type.components().stream())
                .filter(component -> component.name().equals(member.name()))
                .findAny()
                .orElse(null);
    return field != null
        ? new Expr.Field(receiver, field, written.type(), at)
        : new Expr.Call(
            receiver, member, converted(member, arguments), false, List.of(), written.type(), at);
  }

  private static List<Expr> converted(Member callee, List<Expr> arguments) {
    List<Expr> converted = new ArrayList<>();
    for (Expr argument : arguments) {
      Type taken = Type.named(callee.parameters().get(converted.size()));
      converted.add(
          taken.isPrimitive() || argument.type().isPrimitive()
              ? Lowering.cast(argument, taken)
              : argument);
    }
    return converted;
  }

  private static Expr store(
      LocalUse.Store store, Expr.Field field, List<Expr> operands, Expr written) {
    Operator operator = store.operator();
    Position at = written.position();
    if (operator == null) {
      return new Expr.Assign(field, operands.get(1), at);
    }
    Type promoted =
        field.type().isFloating() || field.type().unboxed() == Basic.LONG
            ? field.type().unboxed()
            : Basic.INT;
    Expr value = operands.size() > 1 ? operands.get(1) : Build.convert(Build.integer(1), promoted);
    return Lowering.assignment(new Expr.Update(operator, field, value, store.postfix(), at));
  }
}
