package dev.plusminus.processor.flow.prepare;

import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** The methods of the JDK's containers that apply a function, as the code that they stand for. */
final class LibraryLoops {
  private static final String MAP = "java.util.Map";
  private static final String OPTIONAL = "java.util.Optional";

  private final Jdk jdk;
  private final Expr.Call call;
  private final Position at;
  private final List<Stmt> first = new ArrayList<>();
  private final List<Var> operands = new ArrayList<>();

  LibraryLoops(Jdk jdk, Expr.Call call) {
    this.jdk = jdk;
    this.call = call;
    this.at = call.position();
  }

  /** The method's name, after the container that declares it first. */
  private String name() {
    TypeElement owner = call.callee().element().map(Members::owner).orElse(null);
    if (owner == null
        || !call.callee().owner().startsWith("java.")
        || call.nonVirtual()
        || jdk.mayBeOverridden(call)) {
      return "";
    }
    return Stream.of(MAP, "java.util.List", "java.lang.Iterable")
            .filter(parent -> Members.lineage(owner).contains(jdk.element(parent)))
            .findFirst()
            .orElse(owner.toString())
            .replaceFirst(".*\\.", "")
        + "."
        + call.callee().name();
  }

  /** Evaluates the operands, of which the last is a function. */
  private Optional<FunctionArgument> function() {
    List<Expr> parts = EffectAnalysis.parts(call);
    parts
        .subList(0, parts.size() - 1)
        .forEach(part -> operands.add(Lowering.hold("operand", part, first)));
    return FunctionArgument.of(jdk, call, first);
  }

  private Expr operand(int index) {
    return operands.get(index).read();
  }

  private Expr on(String owner, String method, Expr... arguments) {
    return jdk.call(operand(0), owner, method, at, arguments);
  }

  /** What a call with a value stands for. */
  Optional<Expr> value() {
    Optional<Expr> ofQuantity = new QuantityCall(jdk, call).value();
    if (ofQuantity.isPresent()) {
      return ofQuantity;
    }
    Optional<Expr> value =
        switch (name()) {
          case "OptionalDouble.orElse" -> {
            EffectAnalysis.parts(call)
                .forEach(part -> operands.add(Lowering.hold("operand", part, first)));
            String owner = call.callee().owner();
            yield Optional.of(
                Build.choose(on(owner, "isPresent"), on(owner, "getAsDouble"), operand(1)));
          }
          case "Number.doubleValue", "Number.floatValue" -> number();
          case "Optional.map" ->
              function()
                  .map(
                      f ->
                          Build.choose(
                              on(OPTIONAL, "isPresent"),
                              jdk.call(
                                  null, OPTIONAL, "ofNullable", at, f.apply(on(OPTIONAL, "get"))),
                              jdk.call(null, OPTIONAL, "empty", at)));
          case "Optional.orElseGet", "OptionalDouble.orElseGet" ->
              function().map(f -> Build.choose(isPresent(), content(), f.apply()));
          case "Map.computeIfAbsent" -> function().map(this::computeIfAbsent);
          case "Map.merge" -> function().map(this::merge);
          case "Map.compute" -> function().map(f -> compute(f, false));
          case "Map.computeIfPresent" -> function().map(f -> compute(f, true));
          case "Optional.flatMap" ->
              function()
                  .map(
                      f ->
                          Build.choose(
                              on(OPTIONAL, "isPresent"),
                              Lowering.cast(f.apply(on(OPTIONAL, "get")), jdk.type(OPTIONAL)),
                              jdk.call(null, OPTIONAL, "empty", at)));
          case "Optional.or" ->
              function()
                  .map(
                      f ->
                          Build.choose(
                              on(OPTIONAL, "isPresent"),
                              Lowering.cast(operand(0), jdk.type(OPTIONAL)),
                              Lowering.cast(f.apply(), jdk.type(OPTIONAL))));
          case "" -> Optional.empty();
          default ->
              call.callee().owner().startsWith("java.util.function.")
                  ? composed()
                  : new StreamLoop(jdk, call, first).value();
        };
    return value
        .map(known -> Lowering.let(first, Lowering.cast(known, call.type()), at))
        .filter(known -> call.type() != Basic.UNKNOWN);
  }

  /** Any box has its slope in the same place. A class in source is left to its own method. */
  private Optional<Expr> number() {
    Var number =
        Lowering.hold(
            "number",
            Lowering.cast(Objects.requireNonNull(call.receiver()), jdk.type("java.lang.Number")),
            first);
    if (jdk.program.sourceTypes().stream()
        .anyMatch(type -> Members.lineage(type).contains(jdk.element("java.lang.Number")))) {
      return Optional.empty();
    }
    Expr asked =
        Marker.BLIND.of(
            call.type(), jdk.call(number.read(), "java.lang.Number", call.callee().name(), at));
    Expr value =
        Marker.VALUED.of(
            call.type(),
            asked,
            Build.convert(
                Marker.OPENED.of(Basic.DOUBLE, number.read(), Build.number(0)), call.type()));
    return Optional.of(value);
  }

  private Expr computeIfAbsent(FunctionArgument f) {
    Var value = Lowering.hold("value", on(MAP, "get", operand(1)), first);
    first.add(
        Build.when(
            Build.isNull(value.read()),
            Build.assign(value.read(), f.apply(operand(1))),
            Build.when(
                Build.not(Build.isNull(value.read())),
                new Stmt.Evaluate(on(MAP, "put", operand(1), value.read())))));
    return value.read();
  }

  private Expr merge(FunctionArgument f) {
    Var old = Lowering.hold("old", on(MAP, "get", operand(1)), first);
    Var value =
        Lowering.hold(
            "value",
            Build.choose(
                Build.isNull(old.read()),
                Lowering.cast(operand(2), old.type()),
                f.apply(old.read(), operand(2))),
            first);
    first.add(putOrRemove(value));
    return value.read();
  }

  private Stmt putOrRemove(Var value) {
    return new Stmt.If(
        Build.isNull(value.read()),
        Build.block(new Stmt.Evaluate(on(MAP, "remove", operand(1)))),
        Build.block(new Stmt.Evaluate(on(MAP, "put", operand(1), value.read()))));
  }

  private Expr compute(FunctionArgument f, boolean ifPresent) {
    Var value = Lowering.hold("value", on(MAP, "get", operand(1)), first);
    first.add(
        Build.when(
            ifPresent ? Build.not(Build.isNull(value.read())) : Build.truth(true),
            Build.assign(value.read(), f.apply(operand(1), value.read())),
            putOrRemove(value)));
    return value.read();
  }

  private Expr isPresent() {
    return on(call.callee().owner(), "isPresent");
  }

  private Expr content() {
    return on(
        call.callee().owner(), call.callee().owner().equals(OPTIONAL) ? "get" : "getAsDouble");
  }

  /** A call of the function that was given for a parameter. */
  private Expr applied(Expr function, int parameter, List<Expr> arguments) {
    Type declared = Type.of(call.method().getParameters().get(parameter).asType());
    return jdk.call(function, jdk.functionalMethod(declared).orElseThrow(), at, arguments);
  }

  /** The lambda that {@code andThen}, {@code compose} or {@code identity} stands for. */
  private Optional<Expr> composed() {
    String name = call.callee().name();
    Type type = jdk.erasure(call.method().getReturnType());
    ExecutableElement method = jdk.functionalMethod(type).orElse(null);
    if (!name.matches("andThen|compose|identity")
        || method == null
        || Type.of(method.getReturnType()) == Basic.VOID) {
      return Optional.empty();
    }
    EffectAnalysis.parts(call)
        .forEach(part -> operands.add(Lowering.hold("function", part, first)));
    List<Var> parameters =
        method.getParameters().stream()
            .map(each -> new Var("argument", jdk.erasure(each.asType())))
            .toList();
    List<Expr> given = parameters.stream().<Expr>map(Var::read).toList();
    Expr body =
        switch (name) {
          case "andThen" ->
              applied(operand(1), 0, List.of(jdk.call(operand(0), method, at, given)));
          case "compose" ->
              jdk.call(operand(0), method, at, List.of(applied(operand(1), 0, given)));
          default -> given.get(0);
        };
    return Optional.of(
        Lowering.hold("composed", new Expr.Lambda(parameters, true, body, type, at), first).read());
  }

  /** The loops for {@code Stream.concat(a.stream(), b.stream()).forEach(f)}. */
  private Optional<Stmt> overBoth() {
    List<Expr> collections =
        operandsOf(Objects.requireNonNull(call.receiver()), "java.util.stream.Stream.concat")
            .stream()
            .flatMap(stream -> operandsOf(stream, "java.util.Collection.stream").stream())
            .toList();
    if (collections.size() != 2) {
      return Optional.empty();
    }
    collections.forEach(each -> operands.add(Lowering.hold("operand", each, first)));
    return FunctionArgument.of(jdk, call, first)
        .map(
            f ->
                new Stmt.Block(
                    operands.stream()
                        .<Stmt>map(
                            each -> {
                              Var item = new Var("item", Basic.OBJECT);
                              return new Stmt.ForEach(
                                  new Label("each"),
                                  item,
                                  each.read(),
                                  Build.block(f.accept(item.read())));
                            })
                        .toList()));
  }

  private static List<Expr> operandsOf(Expr value, String method) {
    if (value instanceof Expr.Convert cast) {
      return operandsOf(cast.operand(), method);
    }
    return value instanceof Expr.Call made
            && method.equals(made.callee().owner() + "." + made.callee().name())
        ? EffectAnalysis.parts(made)
        : List.of();
  }

  /** What a call with no value stands for. */
  Optional<Stmt> effect() {
    Var item = new Var("item", Basic.OBJECT);
    Var index = new Var("i", Basic.INT);
    Label loop = new Label("each");
    String entry = "java.util.Map.Entry";
    String list = "java.util.List";
    Optional<Stmt> effect =
        switch (name()) {
          case "Iterable.forEach", "List.forEach" ->
              function()
                  .map(
                      f ->
                          new Stmt.ForEach(
                              loop, item, operand(0), Build.block(f.accept(item.read()))));
          case "Stream.forEach" -> overBoth().or(() -> new StreamLoop(jdk, call, first).effect());
          case "Map.forEach" ->
              function()
                  .map(
                      f ->
                          new Stmt.ForEach(
                              loop,
                              item,
                              on(MAP, "entrySet"),
                              Build.block(
                                  f.accept(
                                      jdk.call(item.read(), entry, "getKey", at),
                                      jdk.call(item.read(), entry, "getValue", at)))));
          case "List.replaceAll" ->
              function()
                  .map(
                      f ->
                          Build.count(
                              loop,
                              index,
                              Build.integer(0),
                              on(list, "size"),
                              Build.block(
                                  new Stmt.Evaluate(
                                      on(
                                          list,
                                          "set",
                                          index.read(),
                                          f.apply(on(list, "get", index.read())))))));
          case "Optional.ifPresent", "OptionalDouble.ifPresent" ->
              function().map(f -> Build.when(isPresent(), f.accept(content())));
          case "Optional.ifPresentOrElse", "OptionalDouble.ifPresentOrElse" ->
              function()
                  .map(
                      otherwise ->
                          new Stmt.If(
                              isPresent(),
                              Build.block(
                                  new Stmt.Evaluate(applied(operand(1), 0, List.of(content())))),
                              Build.block(otherwise.accept())));
          case "Map.replaceAll" ->
              function()
                  .map(
                      f ->
                          new Stmt.ForEach(
                              loop,
                              item,
                              on(MAP, "entrySet"),
                              Build.block(
                                  new Stmt.Evaluate(
                                      jdk.call(
                                          item.read(),
                                          entry,
                                          "setValue",
                                          at,
                                          f.apply(
                                              jdk.call(item.read(), entry, "getKey", at),
                                              jdk.call(item.read(), entry, "getValue", at)))))));
          case "Arrays.setAll" ->
              function()
                  .filter(f -> operand(0).type() instanceof Type.Array)
                  .map(
                      f -> {
                        Expr element = Build.index(operand(0), index.read());
                        return Build.count(
                            loop,
                            index,
                            Build.integer(0),
                            Build.length(operand(0)),
                            Build.block(
                                Build.assign(
                                    element,
                                    Lowering.cast(f.apply(index.read()), element.type()))));
                      });
          case "" -> Optional.empty();
          default -> new StreamLoop(jdk, call, first).effect();
        };
    return effect.map(
        last -> new Stmt.Block(Stream.concat(first.stream(), Stream.of(last)).toList()));
  }
}
