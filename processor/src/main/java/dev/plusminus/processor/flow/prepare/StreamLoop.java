package dev.plusminus.processor.flow.prepare;

import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A sequential stream, written in one expression from its source to its end, as a loop. */
final class StreamLoop {
  private static final String STREAMS = "java.util.stream.";
  private static final String LIST = "java.util.List";

  private final Jdk jdk;
  private final Expr.Call end;
  private final Position at;
  private final List<Stmt> first;
  private final Label loop = new Label("stream");

  /** Writes the loop, given what to do with each element. */
  private interface Source {
    Stmt each(java.util.function.Function<Var, Stmt> action);
  }

  /** The stream that a call may end. What must run before its value is added to the statements. */
  StreamLoop(Jdk jdk, Expr.Call end, List<Stmt> first) {
    this.jdk = jdk;
    this.end = end;
    this.at = end.position();
    this.first = first;
  }

  private Optional<Source> upstream(Expr.Call call) {
    return call.callee().owner().startsWith(STREAMS)
            && call.receiver() instanceof Expr.Call before
            && before.callee().element().isPresent()
        ? source(before)
        : Optional.empty();
  }

  private static Type elementOf(Type stream) {
    return stream.is(STREAMS + "DoubleStream")
        ? Basic.DOUBLE
        : stream.is(STREAMS + "IntStream")
            ? Basic.INT
            : stream.is(STREAMS + "LongStream") ? Basic.LONG : Basic.OBJECT;
  }

  private Var hold(String name, Expr value) {
    return Lowering.hold(name, value, first);
  }

  private Optional<Source> source(Expr.Call call) {
    String owner = call.callee().owner();
    String name = call.callee().name();
    List<Expr> parts = EffectAnalysis.parts(call);
    Type element = elementOf(call.type());
    if ((name.equals("stream")
            && (owner.equals("java.util.Collection") || owner.equals("java.util.Arrays")))
        || (name.equals("of")
            && owner.startsWith(STREAMS)
            && parts.get(0).type() instanceof Type.Array
            && call.method().isVarArgs())) {
      Expr items =
          parts.get(0) instanceof Expr.ArrayOf listed
              ? new Expr.ArrayOf(listed.elements(), false, listed.type(), at)
              : parts.get(0);
      return items.type() == Basic.UNKNOWN
          ? Optional.empty()
          : Optional.of(
              items(parts.size() == 3 ? range(items, parts.get(1), parts.get(2)) : items, element));
    }
    if (owner.equals(STREAMS + "IntStream") && name.startsWith("range")) {
      Var from = hold("from", parts.get(0));
      Var to =
          hold(
              "to",
              name.equals("range")
                  ? parts.get(1)
                  : Build.binary(Operator.ADD, parts.get(1), Build.integer(1)));
      Var index = new Var("i", Basic.INT);
      return Optional.of(
          action ->
              Build.count(loop, index, from.read(), to.read(), Build.block(action.apply(index))));
    }
    if (owner.equals(STREAMS + "DoubleStream") && name.equals("sorted")) {
      Var all = hold("sorted", jdk.call(parts.get(0), owner, "toArray", at));
      first.add(new Stmt.Evaluate(jdk.call(null, "java.util.Arrays", "sort", at, all.read())));
      return Optional.of(items(all.read(), element));
    }
    return upstream(call).flatMap(before -> stage(call, before, element));
  }

  private Source items(Expr items, Type element) {
    Var held = hold("items", items);
    Var item = new Var("item", element);
    return action -> new Stmt.ForEach(loop, item, held.read(), Build.block(action.apply(item)));
  }

  private Expr range(Expr items, Expr from, Expr to) {
    Var array = hold("array", items);
    Var start = hold("from", from);
    Var stop = hold("to", to);
    Expr objects =
        array.type() instanceof Type.Array type && type.component().isPrimitive()
            ? array.read()
            : Lowering.cast(array.read(), Basic.OBJECT.arrayOf(1));
    // It is the library that checks the range.
    Expr check =
        Build.java(
            Basic.VOID,
            new Type.Named("java.util.Arrays"),
            ".stream(",
            objects,
            ", ",
            start.read(),
            ", ",
            stop.read(),
            ")");
    first.add(new Stmt.Evaluate(Marker.BLIND.of(Basic.VOID, check)));
    return jdk.call(
        null, "java.util.Arrays", "copyOfRange", at, objects, start.read(), stop.read());
  }

  private Optional<Source> stage(Expr.Call call, Source before, Type element) {
    String name = call.callee().name();
    if (Set.of("boxed", "asDoubleStream", "asLongStream", "sequential").contains(name)) {
      return Optional.of(
          name.equals("sequential")
              ? before
              : mapped(before, item -> Lowering.cast(item, element)));
    }
    if (name.equals("skip") || name.equals("limit")) {
      Var left = hold("left", call.arguments().get(0));
      Supplier<Expr> any =
          () -> Build.binary(Operator.GREATER, left.read(), Build.zero(Basic.LONG));
      Stmt less = step(Operator.SUBTRACT, left, Build.convert(Build.integer(1), Basic.LONG));
      first.add(
          Build.when(
              Build.binary(Operator.LESS, left.read(), Build.zero(Basic.LONG)),
              new Stmt.Throw(
                  Marker.BLIND.of(
                      jdk.type("java.lang.IllegalArgumentException"),
                      Build.java(
                          Basic.OBJECT,
                          "new ",
                          jdk.type("java.lang.IllegalArgumentException"),
                          "(\"\" + ",
                          left.read(),
                          ")")))));
      return Optional.of(
          action ->
              name.equals("skip")
                  ? before.each(
                      item ->
                          new Stmt.If(
                              any.get(), Build.block(less), Build.block(action.apply(item))))
                  : Build.when(
                      any.get(),
                      before.each(
                          item ->
                              Build.block(
                                  less,
                                  action.apply(item),
                                  Build.when(Build.not(any.get()), new Stmt.Break(loop))))));
    }
    if (!name.matches("map(To.*)?|filter|peek")) {
      return Optional.empty();
    }
    return FunctionArgument.of(jdk, call, first)
        .map(
            f ->
                switch (name) {
                  case "filter" ->
                      action ->
                          before.each(item -> Build.when(f.apply(item.read()), action.apply(item)));
                  case "peek" ->
                      action ->
                          before.each(
                              item -> Build.block(f.accept(item.read()), action.apply(item)));
                  default -> mapped(before, item -> f.apply(item));
                });
  }

  private static Source mapped(Source before, UnaryOperator<Expr> function) {
    return action ->
        before.each(
            item -> {
              List<Stmt> body = new ArrayList<>();
              Var mapped = Lowering.hold("item", function.apply(item.read()), body);
              body.add(action.apply(mapped));
              return new Stmt.Block(body);
            });
  }

  private Stmt step(Operator operator, Var variable, Expr amount) {
    return new Stmt.Evaluate(new Expr.Update(operator, variable.read(), amount, false, at));
  }

  Optional<Stmt> effect() {
    return end.callee().name().startsWith("forEach")
        ? upstream(end)
            .flatMap(
                source ->
                    FunctionArgument.of(jdk, end, first)
                        .map(f -> source.each(item -> f.accept(item.read()))))
        : Optional.empty();
  }

  Optional<Expr> value() {
    return upstream(end)
        .flatMap(source -> value(source, elementOf(Objects.requireNonNull(end.receiver()).type())));
  }

  private Optional<Expr> value(Source source, Type element) {
    String name = end.callee().name();
    boolean hasOptional = element == Basic.DOUBLE || element == Basic.OBJECT;
    return switch (name) {
      case "sum", "average" -> Optional.of(total(source, element, name.equals("average")));
      case "count" ->
          Optional.of(
              total(
                  mapped(source, item -> Build.convert(Build.integer(1), Basic.LONG)),
                  Basic.LONG,
                  false));
      case "min", "max" ->
          element == Basic.OBJECT
              ? Optional.of(extreme(source, name))
              : Optional.of(reduced(source, element, (a, b) -> Build.math(name, a, b)))
                  .filter(known -> hasOptional);
      case "reduce" ->
          reduce(source, element).filter(known -> hasOptional || end.arguments().size() == 2);
      case "toArray" ->
          Optional.of(element).filter(Type::isPrimitive).map(type -> array(source, type));
      case "toList" ->
          Optional.of(
              jdk.call(null, "java.util.Collections", "unmodifiableList", at, list(source).read()));
      case "collect" ->
          Optional.of(end.arguments().get(0))
              .filter(
                  how ->
                      how instanceof Expr.Call made
                          && made.callee().toString().equals(STREAMS + "Collectors.toList()"))
              .map(how -> list(source).read());
      default -> Optional.empty();
    };
  }

  /** The JDK compensates the rounding of a sum of doubles, so it is left to give the value. */
  private Expr total(Source source, Type element, boolean averages) {
    Var count = hold("count", Build.zero(Basic.LONG));
    Var sum = hold("sum", Build.zero(averages && element.isIntegral() ? Basic.LONG : element));
    String statistics = "java.util.DoubleSummaryStatistics";
    Var exact =
        element.isIntegral()
            ? null
            : hold("statistics", Marker.BLIND.of(jdk.type(statistics), jdk.make(statistics, at)));
    first.add(
        source.each(
            item ->
                Build.block(
                    step(Operator.ADD, count, Build.convert(Build.integer(1), Basic.LONG)),
                    step(Operator.ADD, sum, Build.convert(item.read(), sum.type())),
                    exact == null
                        ? Stmt.Block.EMPTY
                        : new Stmt.Evaluate(
                            Marker.BLIND.of(
                                Basic.VOID,
                                jdk.call(exact.read(), statistics, "accept", at, item.read()))))));
    Expr total =
        exact == null
            ? sum.read()
            : Marker.VALUED.of(
                Basic.DOUBLE,
                Marker.BLIND.of(Basic.DOUBLE, jdk.call(exact.read(), statistics, "getSum", at)),
                sum.read());
    return !averages
        ? total
        : optional(
            Build.binary(Operator.GREATER, count.read(), Build.zero(Basic.LONG)),
            Build.binary(
                Operator.DIVIDE,
                Build.convert(total, Basic.DOUBLE),
                Build.convert(count.read(), Basic.DOUBLE)));
  }

  private Expr optional(Expr isPresent, Expr value) {
    String owner = value.type() == Basic.DOUBLE ? "java.util.OptionalDouble" : "java.util.Optional";
    Expr empty = jdk.call(null, owner, "empty", at);
    return Build.choose(
        isPresent, jdk.call(null, owner, "of", at, value), Marker.BLIND.of(empty.type(), empty));
  }

  private Optional<Expr> reduce(Source source, Type element) {
    if (end.arguments().size() == 1) {
      return FunctionArgument.of(jdk, end, first)
          .map(f -> reduced(source, element, (a, b) -> f.apply(a, b)));
    }
    Var result = hold("result", Lowering.cast(end.arguments().get(0), element));
    return FunctionArgument.of(jdk, end, first)
        .filter(f -> end.arguments().size() == 2)
        .map(
            f -> {
              first.add(
                  source.each(
                      item -> Build.assign(result.read(), f.apply(result.read(), item.read()))));
              return result.read();
            });
  }

  private Expr reduced(Source source, Type element, BinaryOperator<Expr> combine) {
    Var any = hold("any", Build.truth(false));
    Var result = hold("result", Build.zero(element));
    first.add(
        source.each(
            item ->
                Build.block(
                    Build.assign(
                        result.read(),
                        Build.choose(
                            any.read(), combine.apply(result.read(), item.read()), item.read())),
                    Build.assign(any.read(), Build.truth(true)))));
    return optional(any.read(), result.read());
  }

  private Expr extreme(Source source, String name) {
    Expr order = end.arguments().get(0);
    Var comparator = hold("order", order);
    Var all = list(source);
    return optional(
        Build.not(jdk.call(all.read(), LIST, "isEmpty", at)),
        jdk.call(null, "java.util.Collections", name, at, all.read(), comparator.read()));
  }

  private Var list(Source source) {
    Var list = hold("list", jdk.make("java.util.ArrayList", at));
    first.add(
        source.each(
            item -> new Stmt.Evaluate(jdk.call(list.read(), LIST, "add", at, item.read()))));
    return list;
  }

  private Expr array(Source source, Type element) {
    Var size = hold("size", Build.integer(0));
    Var array = hold("array", Build.newArray(element.arrayOf(1), Build.integer(8)));
    UnaryOperator<Expr> resized =
        length -> jdk.call(null, "java.util.Arrays", "copyOf", at, array.read(), length);
    first.add(
        source.each(
            item ->
                Build.block(
                    Build.when(
                        Build.binary(Operator.EQUAL, size.read(), Build.length(array.read())),
                        Build.assign(
                            array.read(),
                            resized.apply(
                                Build.binary(Operator.MULTIPLY, size.read(), Build.integer(2))))),
                    Build.assign(Build.index(array.read(), size.read()), item.read()),
                    step(Operator.ADD, size, Build.integer(1)))));
    return resized.apply(size.read());
  }
}
