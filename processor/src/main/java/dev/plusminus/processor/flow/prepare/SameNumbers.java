package dev.plusminus.processor.flow.prepare;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.analysis.effects.Effects;
import dev.plusminus.processor.analysis.effects.Place;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Formula;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Modifier;

/**
 * Finds the expressions of a body that are the same number as an uncertain instance field, because
 * the body puts them in it. After {@code r0 = settings[0]}, whatever else is computed from {@code
 * settings[0]} is computed from {@code r0}.
 */
final class SameNumbers extends Rewriter {
  private final EffectAnalysis effects;
  private final Function body;
  private final Usage usage;
  private final List<Origin> origins = new ArrayList<>();

  private record Origin(Expr expr, String text, Member field) {}

  SameNumbers(EffectAnalysis effects, Function body) {
    this.effects = effects;
    this.body = body;
    this.usage = Usage.of(body.body());
    body.body().forEach(this::findStores);
  }

  /** The body, in which each such expression also reads its field. */
  Function function() {
    return origins.isEmpty() ? body : body.withBody(block(body.body()));
  }

  private void findStores(Node node) {
    if (node instanceof Expr.Assign assign && assign.target() instanceof Expr.Field target) {
      note(assign.value(), target.member());
    } else if (node instanceof Expr.Call || node instanceof Expr.New) {
      List<Expr> parts = EffectAnalysis.parts((Expr) node);
      for (Effects.Link link : effects.of((Expr) node, null).flows()) {
        Member field = link.to().field();
        int operand = link.from().operand();
        if (field != null && operand > 0 && parts.get(operand - 1).type().isNumeric()) {
          note(parts.get(operand - 1), field);
        }
      }
    }
  }

  /** Arithmetic on one number determines that number, so it stands for the field too. */
  private void note(Expr value, Member field) {
    if (field.isStatic()
        || !effects.isUncertain(field)
        || ConstantExpressions.valueOf(value) != null
        || (value instanceof Expr.Field own && own.receiver() instanceof Expr.This)) {
      return;
    }
    if (isRepeatable(value)) {
      origins.add(new Origin(value, Formula.of(value), field));
    }
    if (value instanceof Expr.Local local) {
      Optional.ofNullable(usage.definition(local.variable()))
          .ifPresent(defined -> note(defined, field));
    } else if (value instanceof Expr.Clone
        || value instanceof Expr.Convert
        || value instanceof Expr.Unary
        || value instanceof Expr.Binary
        || value instanceof Expr.Apply) {
      List<Expr> varying =
          EffectAnalysis.parts(value).stream()
              .filter(part -> ConstantExpressions.valueOf(part) == null)
              .toList();
      if (varying.size() == 1) {
        note(varying.get(0), field);
      }
    }
  }

  /** A stream gives another number each time. An abstract getter is taken to give the same. */
  private boolean isRepeatable(Expr value) {
    return !value.contains(
        node ->
            node instanceof Expr.NewArray
                || node instanceof Expr.New
                || Usage.target(node) != null
                || (node instanceof Expr.Call call
                    && call.arguments().isEmpty()
                    && !isGetter(call)));
  }

  private boolean isGetter(Expr.Call call) {
    boolean isOneOfMany =
        call.method().getModifiers().contains(Modifier.ABSTRACT)
            || effects.declaredClass(call).isPresent();
    return isOneOfMany
        ? !call.callee().owner().startsWith("java.")
        : effects.of(call, null).written().stream().noneMatch(Place::lasts);
  }

  @Override
  public Expr expr(Expr expr) {
    if (expr instanceof Expr.Assign assign) {
      return new Expr.Assign(assign.target(), expr(assign.value()), assign.position());
    }
    if (expr instanceof Expr.Update update) {
      return new Expr.Update(
          update.operator(),
          update.target(),
          expr(update.value()),
          update.postfix(),
          update.position());
    }
    Expr rewritten = super.expr(expr);
    for (Origin origin : origins) {
      if (mayInclude(expr, origin)) {
        Expr read =
            new Expr.Field(
                new Expr.This(Basic.OBJECT, Position.NONE),
                origin.field(),
                Basic.DOUBLE,
                Position.NONE);
        rewritten =
            new Expr.Conditional(Build.truth(true), rewritten, read, expr.type(), Position.NONE);
      }
    }
    return rewritten;
  }

  private boolean mayInclude(Expr expr, Origin origin) {
    if (expr.kind() == origin.expr().kind() && Formula.of(expr).equals(origin.text())) {
      return true;
    }
    if (origin.expr() instanceof Expr.Index element) {
      String array = Formula.of(element.array());
      if (!(expr instanceof Expr.Index other)) {
        return isGiven(expr, array);
      }
      Object index = ConstantExpressions.valueOf(element.index());
      Object otherIndex = ConstantExpressions.valueOf(other.index());
      return Formula.of(other.array()).equals(array)
          && (index == null || otherIndex == null || index.equals(otherIndex));
    }
    // Another method of the same object may read the same field.
    Expr holder =
        origin.expr() instanceof Expr.Call call
            ? call.receiver()
            : origin.expr() instanceof Expr.Field field ? field.receiver() : null;
    if (holder == null
        || !(isGiven(expr, Formula.of(holder))
            || (expr instanceof Expr.Field field
                && field.receiver() != null
                && Formula.of(field.receiver()).equals(Formula.of(holder))))) {
      return false;
    }
    List<Member> read = realFields(origin.expr());
    return read.size() == 1 && realFields(expr).containsAll(read);
  }

  private static boolean isGiven(Expr call, String operand) {
    return (call instanceof Expr.Call || call instanceof Expr.New)
        && EffectAnalysis.parts(call).stream().anyMatch(part -> Formula.of(part).equals(operand));
  }

  private List<Member> realFields(Expr expr) {
    return (expr instanceof Expr.Field field
            ? Set.of(field.member())
            : effects.of(expr, null).read())
        .stream()
            .filter(field -> !field.isStatic() && Type.named(field.type()).isFloating())
            .toList();
  }
}
