package dev.plusminus.processor.derivative.shadow;

import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.code.SlopeNames;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Algebra;
import dev.plusminus.processor.library.MathFunction;
import dev.plusminus.processor.library.Point;
import dev.plusminus.processor.library.Slopes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Computes the values of arithmetic as Java does, and their slopes from those of the operands. */
public final class ChainRule {
  /** Local slopes on more variables than this save nothing. */
  private static final int MOST_VARIABLES = 4;

  private final Context context;
  private final Code code;

  public ChainRule(Context context) {
    this.context = context;
    this.code = context.code();
  }

  public ActiveValue negate(ActiveValue operand, Cell cell, Position at) {
    Type type = cell.isIntegerInput() ? Basic.DOUBLE : cell.type();
    Expr negated = new Expr.Unary(Operator.NEGATE, operand.as(type), type, at);
    Expr value =
        cell.keepsWhole()
            ? code.stable("negated", negated)
            : result("negated", negated, cell.type());
    return ActiveValue.number(
        value, cell, combine(List.of(operand), List.of(Build.number(-1)), false));
  }

  /** An operation in the given type, on stable operands, of which one has a slope. */
  public ActiveValue operate(
      Operator operator, ActiveValue left, ActiveValue right, Type type, Cell cell, Position at) {
    if (type.isIntegral() && cell.keepsWhole()) {
      return fixedPoint(operator, left, right, type, cell, at);
    }
    Type actual = type.isIntegral() ? Basic.DOUBLE : type;
    Expr a = operand(left, actual);
    Expr b = operand(right, actual);
    Expr value = result(SlopeNames.of(operator), new Expr.Binary(operator, a, b, actual, at), type);
    if (type == Basic.LONG && operator != Operator.MULTIPLY) {
      requireDigits(a, value, at);
    }
    Point point = new Point(List.of(real(a), real(b)), real(value));
    Tangent tangent =
        operator == Operator.DIVIDE
            ? quotient(left.tangent(), right.tangent(), point)
            : polynomial(operator, left, right, Slopes.of(operator, point));
    return ActiveValue.number(value, cell, tangent);
  }

  /** Java's own whole number, with the slope that the operation has on real ones. */
  private ActiveValue fixedPoint(
      Operator operator, ActiveValue left, ActiveValue right, Type type, Cell cell, Position at) {
    Expr a = operand(left, type);
    Expr b = right.expr();
    Expr value = code.stable(SlopeNames.of(operator), new Expr.Binary(operator, a, b, type, at));
    if (operator.symbol().startsWith("<") || operator.symbol().startsWith(">")) {
      Expr distance =
          Build.binary(
              Operator.AND,
              Build.convert(b, Basic.INT),
              Build.integer(type == Basic.LONG ? 63 : 31));
      Expr power =
          ConstantExpressions.valueOf(distance) instanceof Integer known
              ? Build.number(Math.scalb(1.0, known))
              : Build.math("scalb", Algebra.ONE, distance);
      Expr slope = operator == Operator.SHIFT_LEFT ? power : Algebra.over(Algebra.ONE, power);
      return ActiveValue.number(value, cell, combine(List.of(left), List.of(slope), false));
    }
    Expr exact = new Expr.Binary(operator, real(a), real(b), Basic.DOUBLE, at);
    Point point =
        new Point(
            List.of(real(a), real(b)),
            operator == Operator.DIVIDE
                ? code.stable("ratio", exact)
                : result("exact", exact, type));
    return ActiveValue.number(
        value,
        cell,
        operator == Operator.DIVIDE
            ? quotient(left.tangent(), right.tangent(), point)
            : combine(List.of(left, right), Slopes.of(operator, point), false));
  }

  /** A double holds a long exactly only up to 2⁵³, which shows once the leading digits cancel. */
  private void requireDigits(Expr operand, Expr result, Position at) {
    Expr size = Build.math("abs", operand);
    code.failIf(
        Build.binary(
            Operator.AND_THEN,
            Build.binary(Operator.GREATER_OR_EQUAL, size, Build.number(0x1p53)),
            Build.binary(
                Operator.LESS, Algebra.times(Build.math("abs", result), Build.number(1e7)), size)),
        ArithmeticException.class,
        Build.text(
            at.text()
                + " at "
                + at.where()
                + " needs digits that a double does not have: subtract a common origin from the readings before the call"));
  }

  private Expr operand(ActiveValue value, Type type) {
    return code.stable("operand", Build.convert(value.expr(), type));
  }

  /**
   * An integer input is a real number, but must not go where the user's whole number would wrap
   * round.
   */
  private Expr result(String name, Expr value, Type declared) {
    if (!declared.isIntegral()) {
      return code.stable(name, value);
    }
    // Whole numbers have no minus zero.
    Expr real = code.stable(name, Build.binary(Operator.ADD, value, Algebra.ZERO));
    double limit = declared == Basic.LONG ? 0x1p63 : 0x1p31;
    code.failIf(
        Build.binary(
            Operator.OR_ELSE,
            Build.binary(Operator.GREATER_OR_EQUAL, real, Build.number(limit)),
            Build.binary(Operator.LESS, real, Build.number(-limit))),
        ArithmeticException.class,
        Build.text(
            value.position().text()
                + " overflows "
                + declared
                + " at "
                + value.position().where()
                + ": convert the reading to double first"));
    return real;
  }

  public ActiveValue apply(Expr.Apply call, List<ActiveValue> arguments, Cell cell) {
    MathFunction function = MathFunction.of(call).orElseThrow();
    List<Expr> actual = new ArrayList<>();
    List<Expr> reals = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      ActiveValue argument = arguments.get(i);
      actual.add(cell.isIntegerInput() ? argument.as(Basic.DOUBLE) : argument.plain());
      boolean exponent = function == MathFunction.POW && i == 1 && !argument.cell().isActive();
      reals.add(
          exponent
                  && ConstantExpressions.valueOf(call.arguments().get(i)) instanceof Number constant
              ? Build.number(constant.doubleValue())
              : real(actual.get(i)));
    }
    Type type = cell.isIntegerInput() ? Basic.DOUBLE : call.type();
    Expr value =
        code.stable(
            call.name(), new Expr.Apply(call.owner(), call.name(), actual, type, call.position()));
    if (call.name().equals("round")) {
      // It has a slope only in fixed-point code.
      return arguments.get(0).with(value).in(cell);
    }
    List<Expr> slopes = function.slopes(new Point(reals, real(value)));
    Tangent tangent =
        function.shape() == MathFunction.Shape.SELECTS
            ? select(arguments, slopes)
            : combine(arguments, slopes, function.isSingular(call));
    return ActiveValue.number(value, cell, tangent);
  }

  private static Expr real(Expr number) {
    return number instanceof Expr.Literal literal && literal.value() instanceof Number value
        ? Build.number(value.doubleValue())
        : Build.convert(number, Basic.DOUBLE);
  }

  /** The sum of the operands' slopes, each times the slope of the result on that operand. */
  public Tangent combine(List<ActiveValue> operands, List<Expr> slopes, boolean singular) {
    Map<Object, Expr> terms = new LinkedHashMap<>();
    boolean anySingular = singular;
    for (int i = 0; i < operands.size(); i++) {
      Tangent operand = operands.get(i).tangent();
      if (!operand.terms().isEmpty()) {
        Expr slope = stable(slopes.get(i));
        boolean careful = singular || operand.singular();
        anySingular |= careful;
        operand
            .terms()
            .forEach((key, term) -> terms.merge(key, times(slope, term, careful), Algebra::plus));
      }
    }
    return tangent(terms, anySingular);
  }

  /**
   * Where a variable has slopes on several inputs, the local slope on it is found once and is then
   * chained to each. The terms of the steps between are not read, and the optimizer drops them.
   */
  private Tangent polynomial(
      Operator operator, ActiveValue left, ActiveValue right, List<Expr> slopes) {
    List<Map<Map<Object, Expr>, Expr>> sides =
        List.of(local(left.tangent()), local(right.tangent()));
    Set<Map<Object, Expr>> variables = new HashSet<>(sides.get(0).keySet());
    variables.addAll(sides.get(1).keySet());
    // The local slopes of a product of different variables could overflow where its terms do not.
    boolean mixes =
        operator == Operator.MULTIPLY
            && variables.size() > 1
            && sides.stream().noneMatch(Map::isEmpty);
    if (!context.mode().keepsSlopes()
        || left.tangent().singular()
        || right.tangent().singular()
        || mixes
        || variables.size() > MOST_VARIABLES
        || variables.stream().allMatch(terms -> terms.size() < 2)) {
      return combine(List.of(left, right), slopes, false);
    }
    Map<Map<Object, Expr>, Expr> local = new LinkedHashMap<>();
    for (int i = 0; i < 2; i++) {
      Expr outer = sides.get(i).isEmpty() ? Algebra.ZERO : stable(slopes.get(i));
      sides
          .get(i)
          .forEach(
              (variable, inner) ->
                  local.merge(variable, Algebra.times(outer, inner), Algebra::plus));
    }
    local.replaceAll((variable, slope) -> stable(slope));
    Map<Object, Expr> terms = new LinkedHashMap<>();
    local.forEach(
        (variable, slope) ->
            variable.forEach(
                (lane, term) -> terms.merge(lane, Algebra.times(slope, term), Algebra::plus)));
    return new Tangent(tangent(terms, false).terms(), false, local);
  }

  private static Map<Map<Object, Expr>, Expr> local(Tangent tangent) {
    if (tangent.terms().isEmpty()) {
      return Map.of();
    }
    return tangent.local().isEmpty() ? Map.of(tangent.terms(), Algebra.ONE) : tangent.local();
  }

  /** A choice between slopes, so that an infinite one that is not chosen has no effect. */
  private Tangent select(List<ActiveValue> operands, List<Expr> choices) {
    Map<Object, Expr> terms = new LinkedHashMap<>();
    for (int i = 0; i < operands.size(); i++) {
      Expr choice = choices.get(i);
      operands
          .get(i)
          .tangent()
          .terms()
          .forEach((key, term) -> terms.merge(key, chosen(choice, term), Algebra::plus));
    }
    return tangent(terms, operands.stream().anyMatch(operand -> operand.tangent().singular()));
  }

  private static Expr chosen(Expr choice, Expr term) {
    return choice instanceof Expr.Conditional test
        ? Build.choose(test.condition(), chosen(test.then(), term), chosen(test.otherwise(), term))
        : Algebra.times(choice, term);
  }

  /** (da − v·db) / b, which overflows only where the slope itself does. */
  private Tangent quotient(Tangent top, Tangent bottom, Point point) {
    Expr divisor = point.arguments().get(1);
    Expr value = point.value();
    if (context.mode().skipsZeros() && !bottom.singular() && !bottom.terms().isEmpty()) {
      // Dividing by a pole, as 1 / (1 / x) at 0 does, is indeterminate. A zero would be taken as
      // true.
      Expr pole =
          Build.binary(
              Operator.EQUAL, Build.math("abs", divisor), Build.number(Double.POSITIVE_INFINITY));
      value = stable(Build.choose(pole, Build.number(Double.NaN), value));
    }
    Map<Object, Expr> terms = new LinkedHashMap<>(top.terms());
    terms.putAll(bottom.terms());
    // One division serves all the slopes.
    Expr reciprocal = terms.size() > 1 ? code.stable("reciprocal", reciprocal(point)) : null;
    for (Map.Entry<Object, Expr> entry : terms.entrySet()) {
      Object key = entry.getKey();
      Expr numerator =
          Algebra.minus(top.term(key), times(value, bottom.term(key), bottom.singular()));
      entry.setValue(
          reciprocal == null
              ? Algebra.over(numerator, divisor)
              : Algebra.times(numerator, reciprocal));
    }
    return tangent(terms, top.singular() || bottom.singular());
  }

  /**
   * One over the divisor. The quotient of a constant of ordinary size gives it with no division.
   */
  private static Expr reciprocal(Point quotient) {
    Expr top = quotient.arguments().get(0);
    boolean isOrdinary =
        quotient.value() instanceof Expr.Local
            && ConstantExpressions.valueOf(top) instanceof Double constant
            && Math.abs(Math.getExponent(constant)) < 120;
    return isOrdinary
        ? Algebra.times(quotient.value(), Algebra.over(Algebra.ONE, top))
        : Algebra.over(Algebra.ONE, quotient.arguments().get(1));
  }

  /** A product. A careful one is zero where one factor is, though the other be infinite. */
  public static Expr times(Expr a, Expr b, boolean careful) {
    if (!careful || Double.isFinite(Algebra.literal(a)) || Double.isFinite(Algebra.literal(b))) {
      return Algebra.times(a, b);
    }
    return new Expr.Apply("", "times", List.of(a, b), Basic.DOUBLE, Position.NONE);
  }

  private Expr stable(Expr slope) {
    return Algebra.isNegation(slope)
        ? Algebra.negate(code.stable("slope", Algebra.negate(slope)))
        : code.stable("slope", slope);
  }

  private Tangent tangent(Map<Object, Expr> terms, boolean singular) {
    terms.values().removeIf(term -> Algebra.literal(term) == 0);
    terms.replaceAll((key, term) -> stable(term));
    Tangent tangent = new Tangent(terms, singular);
    Mode mode = context.mode();
    return terms.size() > mode.longestTangent()
        ? new Tangent(mode.read(mode.write(tangent, context)), singular)
        : tangent;
  }
}
