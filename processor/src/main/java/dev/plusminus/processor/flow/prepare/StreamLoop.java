package dev.plusminus.processor.flow.prepare;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** The call that ends a sequential stream, as a loop over its {@link StreamSource}. */
final class StreamLoop {
  private static final String LIST = "java.util.List";

  private final Jdk jdk;
  private final Expr.Call end;
  private final Position at;
  private final List<Stmt> first;
  private final StreamSource sources;

  /** The stream that a call may end. What must run before its value is added to the statements. */
  StreamLoop(Jdk jdk, Expr.Call end, List<Stmt> first) {
    this.jdk = jdk;
    this.end = end;
    this.at = end.position();
    this.first = first;
    this.sources = new StreamSource(jdk, at, first);
  }

  private Var hold(String name, Expr value) {
    return Lowering.hold(name, value, first);
  }

  Optional<Stmt> effect() {
    return end.callee().name().startsWith("forEach")
        ? sources
            .upstream(end)
            .flatMap(
                source ->
                    FunctionArgument.of(jdk, end, first)
                        .map(f -> source.each(item -> f.accept(item.read()))))
        : Optional.empty();
  }

  Optional<Expr> value() {
    return sources
        .upstream(end)
        .flatMap(
            source ->
                value(
                    source, StreamSource.elementOf(Objects.requireNonNull(end.receiver()).type())));
  }

  private Optional<Expr> value(StreamSource.Source source, Type element) {
    String name = end.callee().name();
    boolean hasOptional = element == Basic.DOUBLE || element == Basic.OBJECT;
    return switch (name) {
      case "sum", "average" -> Optional.of(total(source, element, name.equals("average")));
      case "count" ->
          Optional.of(
              total(
                  sources.mapped(source, item -> Build.convert(Build.integer(1), Basic.LONG)),
                  Basic.LONG,
                  false));
      case "min", "max" ->
          element == Basic.OBJECT
              ? Optional.of(extreme(source, name))
              : Optional.of(reduced(source, element, (a, b) -> Build.math(name, a, b)))
                  .filter(known -> hasOptional);
      case "reduce" ->
          reduce(source, element).filter(known -> hasOptional || end.arguments().size() > 1);
      case "toArray" ->
          element.isPrimitive() ? Optional.of(array(source, element)) : objects(source);
      case "toList" ->
          Optional.of(
              jdk.call(null, "java.util.Collections", "unmodifiableList", at, list(source).read()));
      case "findFirst", "findAny" ->
          Optional.of(found(source, element)).filter(known -> hasOptional);
      case "anyMatch", "allMatch", "noneMatch" ->
          FunctionArgument.of(jdk, end, first).map(test -> matches(source, test, name));
      case "collect" ->
          end.arguments().size() == 1
                  && end.arguments().get(0) instanceof Expr.Call how
                  && how.callee().owner().equals(StreamSource.STREAMS + "Collectors")
              ? collected(source, how)
              : accumulated(source);
      default -> Optional.empty();
    };
  }

  /** The JDK compensates the rounding of a sum of doubles, so it is left to give the value. */
  private Expr total(StreamSource.Source source, Type element, boolean averages) {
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
                    sources.step(Operator.ADD, count, Build.convert(Build.integer(1), Basic.LONG)),
                    sources.step(Operator.ADD, sum, Build.convert(item.read(), sum.type())),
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

  private Optional<Expr> reduce(StreamSource.Source source, Type element) {
    if (end.arguments().size() == 1) {
      return FunctionArgument.of(jdk, end, first)
          .map(f -> reduced(source, element, (a, b) -> f.apply(a, b)));
    }
    // A sequential stream has no use for a third argument, which would join partial results.
    Var result = hold("result", Lowering.cast(end.arguments().get(0), element));
    return FunctionArgument.of(jdk, end, 1, first)
        .map(
            f -> {
              first.add(
                  source.each(
                      item -> Build.assign(result.read(), f.apply(result.read(), item.read()))));
              return result.read();
            });
  }

  private Expr reduced(StreamSource.Source source, Type element, BinaryOperator<Expr> combine) {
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

  private Expr extreme(StreamSource.Source source, String name) {
    Expr order = end.arguments().get(0);
    Var comparator = hold("order", order);
    Var all = list(source);
    return optional(
        Build.not(jdk.call(all.read(), LIST, "isEmpty", at)),
        jdk.call(null, "java.util.Collections", name, at, all.read(), comparator.read()));
  }

  private Var list(StreamSource.Source source) {
    return sources.gather(source, jdk.make("java.util.ArrayList", at));
  }

  private Optional<Expr> collected(StreamSource.Source source, Expr.Call how) {
    String name = how.callee().name();
    return switch (name) {
      case "toList" -> Optional.of(list(source).read());
      case "toCollection" ->
          FunctionArgument.of(jdk, how, first)
              .map(make -> sources.gather(source, make.apply()).read());
      case "summingDouble", "averagingDouble" ->
          FunctionArgument.of(jdk, how, first)
              .map(
                  f ->
                      total(
                          sources.mapped(source, item -> f.apply(item)),
                          Basic.DOUBLE,
                          name.equals("averagingDouble")))
              .map(
                  total ->
                      total.type() == Basic.DOUBLE
                          ? total
                          : jdk.call(
                              total, "java.util.OptionalDouble", "orElse", at, Build.number(0)));
      default -> Optional.empty();
    };
  }

  /** The {@code collect} that takes a function to make a container, and one to fill it. */
  private Optional<Expr> accumulated(StreamSource.Source source) {
    return end.arguments().size() < 3
        ? Optional.empty()
        : FunctionArgument.of(jdk, end, 0, first)
            .flatMap(
                make ->
                    FunctionArgument.of(jdk, end, 1, first)
                        .map(
                            add -> {
                              Var result = hold("result", make.apply());
                              first.add(
                                  source.each(item -> add.accept(result.read(), item.read())));
                              return result.read();
                            }));
  }

  private Expr found(StreamSource.Source source, Type element) {
    Var any = hold("any", Build.truth(false));
    Var result = hold("result", Build.zero(element));
    first.add(
        source.each(
            item ->
                Build.block(
                    Build.assign(result.read(), Lowering.cast(item.read(), element)),
                    Build.assign(any.read(), Build.truth(true)),
                    sources.stop())));
    return optional(any.read(), result.read());
  }

  private Expr matches(StreamSource.Source source, FunctionArgument test, String name) {
    Var any = hold("any", Build.truth(false));
    first.add(
        source.each(
            item ->
                Build.when(
                    name.equals("allMatch")
                        ? Build.not(test.apply(item.read()))
                        : test.apply(item.read()),
                    Build.assign(any.read(), Build.truth(true)),
                    sources.stop())));
    return name.equals("anyMatch") ? any.read() : Build.not(any.read());
  }

  /** An array of objects, of the type that {@code T[]::new} names. */
  private Optional<Expr> objects(StreamSource.Source source) {
    Type type =
        end.arguments().isEmpty()
            ? Basic.OBJECT.arrayOf(1)
            : end.arguments().get(0) instanceof Expr.MethodRef make
                ? make.qualifier()
                : Basic.UNKNOWN;
    if (!(type instanceof Type.Array array)) {
      return Optional.empty();
    }
    Var all = list(source);
    Var result = hold("array", Build.newArray(type, jdk.call(all.read(), LIST, "size", at)));
    Var index = new Var("i", Basic.INT);
    first.add(
        Build.count(
            new Label("each"),
            index,
            Build.integer(0),
            Build.length(result.read()),
            Build.block(
                Build.assign(
                    Build.index(result.read(), index.read()),
                    Lowering.cast(
                        jdk.call(all.read(), LIST, "get", at, index.read()), array.component())))));
    return Optional.of(result.read());
  }

  private Expr array(StreamSource.Source source, Type element) {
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
                    sources.step(Operator.ADD, size, Build.integer(1)))));
    return resized.apply(size.read());
  }
}
