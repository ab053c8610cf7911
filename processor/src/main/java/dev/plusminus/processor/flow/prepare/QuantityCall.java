package dev.plusminus.processor.flow.prepare;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * A call of JSR 385, with its slopes. A quantity is a box for the number in its own unit. The
 * library makes the result, and the slope is that of the same arithmetic in system units.
 */
final class QuantityCall {
  private static final String QUANTITY = "javax.measure.Quantity";

  private final Jdk jdk;
  private final Expr.Call call;
  private final Position at;
  private final List<Stmt> first = new ArrayList<>();

  QuantityCall(Jdk jdk, Expr.Call call) {
    this.jdk = jdk;
    this.call = call;
    this.at = call.position();
  }

  /** What the call stands for, if it is one that is followed. */
  Optional<Expr> value() {
    if (call.type() == Basic.UNKNOWN || call.callee().element().isEmpty()) {
      return Optional.empty();
    }
    String name = call.callee().name();
    if (call.type().isFloating()
        && name.endsWith("Value")
        && call.receiver() instanceof Expr.Call inner
        && isOfQuantity(inner)
        && inner.callee().name().equals("getValue")) {
      Var quantity = raw(Objects.requireNonNull(inner.receiver()));
      return Optional.of(Lowering.let(first, Build.convert(opened(quantity), call.type()), at));
    }
    List<Expr> parts = EffectAnalysis.parts(call);
    boolean makes =
        name.equals("getQuantity")
            && ValueLayout.isQuantity(call.type())
            && call.receiver() == null
            && parts.size() > 1
            && parts.get(0).type().isNumeric()
            && !jdk.program.hasSource(Members.owner(call.method()));
    if (!makes && !(isOfQuantity(call) && isFollowed(name, parts))) {
      return Optional.empty();
    }
    List<Var> given = parts.stream().map(part -> Lowering.hold("operand", part, first)).toList();
    Iterator<Var> next = given.iterator();
    Expr real =
        Marker.BLIND.of(
            call.type(),
            call.rewriteParts(
                new Rewriter() {
                  @Override
                  public Expr expr(Expr operand) {
                    return next.next().read();
                  }
                }));
    return Optional.of(
        Lowering.let(first, name.equals("getUnit") ? real : boxed(real, given, makes), at));
  }

  private static boolean isOfQuantity(Expr.Call call) {
    return call.receiver() != null
        && !call.nonVirtual()
        && call.callee()
            .element()
            .filter(method -> ValueLayout.isQuantity(Type.of(Members.owner(method).asType())))
            .isPresent();
  }

  private static boolean isFollowed(String name, List<Expr> parts) {
    return switch (name) {
      case "add", "subtract", "multiply", "divide" ->
          parts.get(1).type().isNumeric() || ValueLayout.isQuantity(parts.get(1).type());
      case "to", "toSystemUnit", "asType", "inverse", "negate", "getUnit" -> true;
      default -> false;
    };
  }

  private Expr boxed(Expr real, List<Var> given, boolean makes) {
    Var result = raw(real);
    // The library may give an operand back, which must keep its own slopes.
    for (Var operand :
        given.stream().filter(each -> ValueLayout.isQuantity(each.type())).toList()) {
      result =
          Lowering.hold(
              "fresh",
              blind(
                  result.type(),
                  "((",
                  Basic.OBJECT,
                  ") ",
                  result.read(),
                  " == ",
                  operand.read(),
                  " ? ",
                  result.read(),
                  ".negate().negate() : ",
                  result.read(),
                  ")"),
              first);
    }
    Expr number =
        makes
            ? inSystemUnits(given.get(0))
            : binary(Operator.DIVIDE, formula(given), factor(result));
    List<Expr> operands = new ArrayList<>(List.of(result.read(), number));
    given.stream()
        .filter(each -> !ValueLayout.numberIn(each.type()).isPrimitive())
        .forEach(unit -> operands.add(unit.read()));
    return Lowering.cast(
        Marker.BOXED.of(result.type(), operands.toArray(Expr[]::new)), call.type());
  }

  private Expr formula(List<Var> given) {
    Expr own = inSystemUnits(given.get(0));
    return switch (call.callee().name()) {
      case "add" -> binary(Operator.ADD, own, inSystemUnits(given.get(1)));
      case "subtract" -> binary(Operator.SUBTRACT, own, inSystemUnits(given.get(1)));
      case "multiply" -> binary(Operator.MULTIPLY, own, inSystemUnits(given.get(1)));
      case "divide" -> binary(Operator.DIVIDE, own, inSystemUnits(given.get(1)));
      case "inverse" -> binary(Operator.DIVIDE, Build.number(1), own);
      case "negate" -> binary(Operator.SUBTRACT, Build.number(0), own);
      default -> own;
    };
  }

  private Expr binary(Operator operator, Expr left, Expr right) {
    return new Expr.Binary(operator, left, right, Basic.DOUBLE, at);
  }

  private Var raw(Expr quantity) {
    return Lowering.hold("quantity", Lowering.cast(quantity, jdk.type(QUANTITY)), first);
  }

  private static Expr blind(Type type, Object... parts) {
    return Marker.BLIND.of(type, Build.java(type, parts));
  }

  private static Expr opened(Var quantity) {
    return Marker.OPENED.of(
        Basic.DOUBLE,
        quantity.read(),
        blind(Basic.DOUBLE, quantity.read(), ".getValue().doubleValue()"));
  }

  private Expr inSystemUnits(Var operand) {
    if (operand.type().isNumeric()) {
      return Build.convert(operand.read(), Basic.DOUBLE);
    }
    Var quantity = raw(operand.read());
    return Marker.VALUED.of(
        Basic.DOUBLE,
        blind(Basic.DOUBLE, quantity.read(), ".toSystemUnit().getValue().doubleValue()"),
        binary(Operator.MULTIPLY, factor(quantity), opened(quantity)));
  }

  /** The slope of the conversion to system units, which for °C or dB is a difference. */
  private Expr factor(Var quantity) {
    Var way =
        Lowering.hold(
            "converter",
            blind(
                jdk.type("javax.measure.UnitConverter"),
                quantity.read(),
                ".getUnit().getConverterTo(",
                quantity.read(),
                ".getUnit().getSystemUnit())"),
            first);
    Var x =
        Lowering.hold(
            "number", blind(Basic.DOUBLE, quantity.read(), ".getValue().doubleValue()"), first);
    return blind(
        Basic.DOUBLE,
        "(",
        way.read(),
        ".isLinear() ? ",
        way.read(),
        ".convert(1.0) : 512 * (",
        way.read(),
        ".convert(",
        x.read(),
        " + 0x1p-10) - ",
        way.read(),
        ".convert(",
        x.read(),
        " - 0x1p-10)))");
  }
}
