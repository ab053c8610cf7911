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
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The source of a sequential stream and its steps, as a loop that waits for its body. */
final class StreamSource {
  static final String STREAMS = "java.util.stream.";

  private final Jdk jdk;
  private final Position at;
  private final List<Stmt> first;
  private final Label loop = new Label("stream");

  /** Writes the loop, given what to do with each element. */
  interface Source {
    Stmt each(java.util.function.Function<Var, Stmt> action);
  }

  /** What must run before the loop is added to the statements. */
  StreamSource(Jdk jdk, Position at, List<Stmt> first) {
    this.jdk = jdk;
    this.at = at;
    this.first = first;
  }

  /** Ends the loop. */
  Stmt stop() {
    return new Stmt.Break(loop);
  }

  /** The stream on which a call is made. */
  Optional<Source> upstream(Expr.Call call) {
    return call.callee().owner().startsWith(STREAMS) && call.receiver() != null
        ? of(call.receiver())
        : Optional.empty();
  }

  private Optional<Source> of(Expr stream) {
    return new StreamValues(jdk).opened(stream, first) instanceof Expr.Call call
            && call.callee().element().isPresent()
            && !jdk.mayBeOverridden(call)
        ? source(call)
        : Optional.empty();
  }

  static Type elementOf(Type stream) {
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
    if (owner.startsWith(STREAMS) && name.equals("of") && !call.method().isVarArgs()) {
      return Optional.of(
          items(
              new Expr.ArrayOf(
                  List.of(Lowering.cast(parts.get(0), element)), false, element.arrayOf(1), at),
              element));
    }
    if (owner.startsWith(STREAMS) && name.equals("iterate") && parts.size() == 2) {
      return iterated(call, element);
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
    if (owner.equals(STREAMS + "Stream") && name.equals("sorted")) {
      return new StreamSource(jdk, at, first)
          .upstream(call)
          .map(unsorted -> sorted(call, unsorted));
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
                                  Build.when(Build.not(any.get()), stop())))));
    }
    if (name.startsWith("flatMap")) {
      return FunctionArgument.of(jdk, call, first)
          .flatMap(FunctionArgument::written)
          .flatMap(f -> flattened(before, f));
    }
    if (!name.matches("map(To.*)?|filter|peek|takeWhile")) {
      return Optional.empty();
    }
    return FunctionArgument.of(jdk, call, first)
        .map(
            f ->
                switch (name) {
                  case "filter" ->
                      action ->
                          before.each(item -> Build.when(f.apply(item.read()), action.apply(item)));
                  case "takeWhile" ->
                      action ->
                          before.each(
                              item ->
                                  new Stmt.If(
                                      f.apply(item.read()),
                                      Build.block(action.apply(item)),
                                      Build.block(stop())));
                  case "peek" ->
                      action ->
                          before.each(
                              item -> Build.block(f.accept(item.read()), action.apply(item)));
                  default -> mapped(before, item -> f.apply(item));
                });
  }

  Source mapped(Source before, UnaryOperator<Expr> function) {
    return action ->
        before.each(
            item -> {
              List<Stmt> body = new ArrayList<>();
              Var mapped = Lowering.hold("item", function.apply(item.read()), body);
              body.add(action.apply(mapped));
              return new Stmt.Block(body);
            });
  }

  Stmt step(Operator operator, Var variable, Expr amount) {
    return new Stmt.Evaluate(new Expr.Update(operator, variable.read(), amount, false, at));
  }

  /** The stream that a function gives for each element is a loop within the loop. */
  private Optional<Source> flattened(Source before, Expr.Lambda function) {
    List<Stmt> start = new ArrayList<>();
    Var parameter = function.parameters().get(0);
    return function.body() instanceof Expr inner && parameter.type() != Basic.UNKNOWN
        ? new StreamSource(jdk, at, start)
            .of(inner)
            .map(
                source ->
                    action ->
                        before.each(
                            item ->
                                Build.block(
                                    new Stmt.Declare(
                                        parameter, Lowering.cast(item.read(), parameter.type())),
                                    new Stmt.Block(
                                        Stream.concat(
                                                start.stream(), Stream.of(source.each(action)))
                                            .toList()))))
        : Optional.empty();
  }

  /** An endless stream. The JDK computes an element only once it is asked for. */
  private Optional<Source> iterated(Expr.Call call, Type element) {
    Var item = hold("item", Lowering.cast(call.arguments().get(0), element));
    return FunctionArgument.of(jdk, call, first)
        .map(
            next ->
                action ->
                    new Stmt.Loop(
                        loop,
                        List.of(),
                        Build.truth(true),
                        List.of(),
                        Build.block(
                            mapped(each -> each.apply(item), value -> value).each(action),
                            Build.assign(
                                item.read(), Lowering.cast(next.apply(item.read()), element))),
                        true,
                        at));
  }

  private Source sorted(Expr.Call call, Source before) {
    Var order =
        hold(
            "order",
            call.arguments().isEmpty()
                ? Build.zero(jdk.type("java.util.Comparator"))
                : call.arguments().get(0));
    Var all = gather(before, jdk.make("java.util.ArrayList", at));
    first.add(new Stmt.Evaluate(jdk.call(all.read(), "java.util.List", "sort", at, order.read())));
    return items(all.read(), Basic.OBJECT);
  }

  /** Puts all the elements in a new collection. */
  Var gather(Source source, Expr empty) {
    Var all = hold("all", empty);
    first.add(
        source.each(
            item ->
                new Stmt.Evaluate(
                    jdk.call(all.read(), "java.util.Collection", "add", at, item.read()))));
    return all;
  }
}
