package dev.plusminus.processor.flow.warn;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.flow.decision.LocalValues;
import dev.plusminus.processor.flow.prepare.Marker;
import dev.plusminus.processor.flow.prepare.Records;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.lang.model.element.Element;

/**
 * What one loop carries from round to round, in variables, arrays and fields, and through all that
 * it calls. A place is a variable, the name of a field, or an activation, for its result.
 */
final class Carried {
  private record Value(Expr expr, Activation in) {}

  /** A place that a number comes from, and whether it has been computed with on the way. */
  private record Origin(Object place, boolean isComputed) {}

  /** The object that a method runs on. */
  private record Self(Activation of) {}

  private final Stmt loop;
  private final Usage round;
  private final Map<Object, List<Value>> values = new HashMap<>();
  private final Set<Activation> entered = new HashSet<>();

  Carried(Stmt loop, List<? extends Node> parts, Activation activation) {
    this.loop = loop;
    this.round = Usage.of(loop instanceof Stmt.Loop counted ? counted.body() : loop);
    parts.forEach(part -> part.forEach(node -> note(node, activation)));
  }

  private void note(Node node, Activation in) {
    LocalValues.madeBy(node, null).forEach(each -> put(each.variable(), each.value(), in));
    Expr target = Usage.target(node);
    if (target != null && !(target instanceof Expr.Local)) {
      Expr value =
          node instanceof Expr.Update update
              ? Build.binary(update.operator(), target, update.value())
              : ((Expr.Assign) node).value();
      holder(target).ifPresent(place -> put(place, value, in));
    } else if (node instanceof Stmt.Return exit && exit.value() != null) {
      put(in, exit.value(), in);
    } else if (node instanceof Expr.Invoke marker
        && Marker.in(marker).orElse(null) == Marker.SHADOW) {
      holder(marker.arguments().get(0))
          .ifPresent(place -> put(place, marker.arguments().get(1), in));
    } else if (node instanceof Expr.New made) {
      if (made.type().isRecord()) {
        List<? extends Element> components =
            Members.owner(made.constructor()).getRecordComponents();
        for (int i = 0; i < Math.min(components.size(), made.arguments().size()); i++) {
          put(components.get(i).getSimpleName().toString(), made.arguments().get(i), in);
        }
      }
      in.calleesOf(made).forEach(callee -> enter(callee, made.arguments(), in));
    } else if (node instanceof Expr.Call call) {
      for (Activation callee : in.calleesOf(call)) {
        if (call.receiver() != null) {
          put(new Self(callee), call.receiver(), in);
        }
        enter(callee, call.arguments(), in);
      }
    }
  }

  private void enter(Activation callee, List<Expr> arguments, Activation in) {
    List<Var> parameters = callee.function().parameters();
    // The object of a closure's class comes before the arguments.
    int first =
        parameters.size() > arguments.size()
                && !arguments.isEmpty()
                && parameters.get(0).type().isPrimitive() != arguments.get(0).type().isPrimitive()
            ? 1
            : 0;
    for (int i = 0; i < Math.min(arguments.size(), parameters.size() - first); i++) {
      Var parameter = parameters.get(first + i);
      put(parameter, arguments.get(i), in);
      if (parameter.type() instanceof Type.Array) {
        holder(arguments.get(i)).ifPresent(place -> put(place, parameter.read(), callee));
      }
    }
    if (entered.add(callee)) {
      callee.function().body().forEach(node -> note(node, callee));
    }
  }

  private void put(Object place, Expr value, Activation in) {
    values.computeIfAbsent(place, any -> new ArrayList<>()).add(new Value(value, in));
  }

  private static Optional<Object> holder(Expr target) {
    if (target instanceof Expr.Index element) {
      return holder(element.array());
    }
    return target instanceof Expr.Local local
        ? Optional.of(local.variable())
        : target instanceof Expr.Field field
            ? Optional.of(field.member().name())
            : Optional.empty();
  }

  /**
   * The places by which a number moves in small steps as the loop goes round: a counter, a time or
   * a state. Each sample of a series has a number of its own, and is no such place.
   */
  List<Object> stepping(Expr number, Activation in) {
    return origins(List.of(new Value(number, in)), true).stream()
        .map(Origin::place)
        .distinct()
        .filter(this::lasts)
        .filter(
            place ->
                origins(values.getOrDefault(place, List.of()), false)
                    .contains(new Origin(place, true)))
        .toList();
  }

  private boolean lasts(Object place) {
    return place instanceof Var variable
        ? !round.declares(variable) && Usage.of(loop).mentions(variable) > 0
        : place instanceof String;
  }

  private Set<Origin> origins(List<Value> start, boolean skipsSamples) {
    Set<Origin> found = new LinkedHashSet<>();
    Deque<Origin> next = new ArrayDeque<>();
    BiConsumer<Value, Boolean> follow =
        (value, isComputed) ->
            read(
                value.expr,
                value.in,
                isComputed,
                skipsSamples,
                origin -> {
                  if (found.add(origin)) {
                    next.add(origin);
                  }
                });
    start.forEach(value -> follow.accept(value, false));
    while (!next.isEmpty()) {
      Origin origin = next.remove();
      // What the state is computed from is not what is compared.
      if (!skipsSamples || !lasts(origin.place) || !isOwnSource(origin.place)) {
        values
            .getOrDefault(origin.place, List.of())
            .forEach(value -> follow.accept(value, origin.isComputed));
      }
    }
    return found;
  }

  private boolean isOwnSource(Object place) {
    return origins(values.getOrDefault(place, List.of()), false).stream()
        .anyMatch(origin -> origin.place.equals(place));
  }

  private void read(
      Node node, Activation in, boolean isComputed, boolean skipsSamples, Consumer<Origin> found) {
    if (skipsSamples && node instanceof Expr expr && isSample(expr, in, new HashSet<>())) {
      return;
    }
    List<? extends Node> parts = node.children();
    if (node instanceof Expr.Local || node instanceof Expr.Field) {
      found.accept(new Origin(holder((Expr) node).orElseThrow(), isComputed));
      return;
    } else if (node instanceof Expr.Index element) {
      parts = List.of(element.array());
    } else if (node instanceof Expr.Conditional choice) {
      parts = List.of(choice.then(), choice.otherwise());
    } else if (node instanceof Expr.Call call && isAccessor(call)) {
      found.accept(new Origin(call.callee().name(), isComputed));
      return;
    } else if (node instanceof Expr.Call call && !in.calleesOf(call).isEmpty()) {
      in.calleesOf(call).forEach(callee -> found.accept(new Origin(callee, isComputed)));
      return;
    } else if (node instanceof Expr.Length) {
      return;
    }
    parts.forEach(
        part -> read(part, in, isComputed || node instanceof Expr.Binary, skipsSamples, found));
  }

  /** Whether a value is another one in each round, since the loop picks it or its holder. */
  private boolean isSample(Expr value, Activation in, Set<Object> seen) {
    if (value instanceof Expr.Index element) {
      return isPicked(element.index(), in) || isSample(element.array(), in, seen);
    }
    if (value instanceof Expr.Field field) {
      return field.receiver() != null && isSample(field.receiver(), in, seen);
    }
    if (value instanceof Expr.Call call) {
      return call.receiver() != null
          && in.calleesOf(call).isEmpty()
          && (isSample(call.receiver(), in, seen)
              || call.arguments().stream()
                  .anyMatch(each -> each.type().isIntegral() && isPicked(each, in)));
    }
    if (value instanceof Expr.Local local
        && loop instanceof Stmt.ForEach each
        && each.variable() == local.variable()) {
      return true;
    }
    Object place =
        value instanceof Expr.This
            ? new Self(in)
            : value instanceof Expr.Local local ? local.variable() : null;
    return place != null
        && !value.type().isNumeric()
        && !lasts(place)
        && seen.add(place)
        && values.getOrDefault(place, List.of()).stream()
            .anyMatch(each -> isSample(each.expr, each.in, seen));
  }

  private static boolean isAccessor(Expr.Call call) {
    return call.callee().element().filter(method -> Records.index(method) >= 0).isPresent();
  }

  private boolean isPicked(Expr index, Activation in) {
    return origins(List.of(new Value(index, in)), false).stream()
        .anyMatch(origin -> lasts(origin.place) && values.containsKey(origin.place));
  }
}
