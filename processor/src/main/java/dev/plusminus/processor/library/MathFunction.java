package dev.plusminus.processor.library;

import static dev.plusminus.processor.ir.Build.math;
import static dev.plusminus.processor.ir.Build.number;
import static dev.plusminus.processor.library.Algebra.ONE;
import static dev.plusminus.processor.library.Algebra.ZERO;
import static dev.plusminus.processor.library.Algebra.minus;
import static dev.plusminus.processor.library.Algebra.negate;
import static dev.plusminus.processor.library.Algebra.over;
import static dev.plusminus.processor.library.Algebra.plus;
import static dev.plusminus.processor.library.Algebra.times;
import static dev.plusminus.processor.library.Slopes.oneMinusSquare;
import static dev.plusminus.processor.library.Slopes.sign;
import static dev.plusminus.processor.library.Slopes.square;
import static dev.plusminus.processor.library.Slopes.unsigned;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Var;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The table of library functions: each row has a name, a unit rule and a derivative rule. */
@SuppressWarnings("ImmutableEnumChecker") // The rules are lambdas without state.
public enum MathFunction {
  SIN("sin", UnitRule.OF_ANGLE, Shape.REGULAR, p -> List.of(math("cos", p.x()))),
  COS("cos", UnitRule.OF_ANGLE, Shape.REGULAR, p -> List.of(negate(math("sin", p.x())))),
  TAN("tan", UnitRule.OF_ANGLE, Shape.REGULAR, p -> List.of(plus(ONE, square(p.value())))),
  ASIN(
      "asin",
      UnitRule.TO_ANGLE,
      Shape.SINGULAR,
      p -> List.of(over(ONE, math("sqrt", oneMinusSquare(p.x()))))),
  ACOS(
      "acos",
      UnitRule.TO_ANGLE,
      Shape.SINGULAR,
      p -> List.of(negate(over(ONE, math("sqrt", oneMinusSquare(p.x())))))),
  ATAN("atan", UnitRule.TO_ANGLE, Shape.REGULAR, p -> List.of(over(ONE, plus(ONE, square(p.x()))))),
  ATAN2("atan2", UnitRule.RATIO_TO_ANGLE, Shape.SINGULAR, Slopes::arcTangent2),
  SINH("sinh", UnitRule.PURE, Shape.SINGULAR, p -> List.of(math("cosh", p.x()))),
  COSH("cosh", UnitRule.PURE, Shape.SINGULAR, p -> List.of(math("sinh", p.x()))),
  TANH("tanh", UnitRule.PURE, Shape.REGULAR, Slopes::hyperbolicTangent),
  ASINH("asinh", UnitRule.PURE, Shape.REGULAR, p -> List.of(over(ONE, math("hypot", p.x(), ONE)))),
  ACOSH(
      "acosh",
      UnitRule.PURE,
      Shape.SINGULAR,
      p ->
          List.of(
              over(ONE, times(math("sqrt", minus(p.x(), ONE)), math("sqrt", plus(p.x(), ONE)))))),
  ATANH("atanh", UnitRule.PURE, Shape.SINGULAR, p -> List.of(over(ONE, oneMinusSquare(p.x())))),
  TO_RADIANS("toRadians", UnitRule.TO_RADIANS, Shape.REGULAR, p -> List.of(number(Math.PI / 180))),
  TO_DEGREES("toDegrees", UnitRule.TO_DEGREES, Shape.REGULAR, p -> List.of(number(180 / Math.PI))),
  EXP("exp", UnitRule.PURE, Shape.SINGULAR, p -> List.of(p.value())),
  EXPM1("expm1", UnitRule.PURE, Shape.SINGULAR, Slopes::exponentialMinusOne),
  LOG("log", UnitRule.PURE, Shape.SINGULAR, p -> List.of(over(ONE, unsigned(p.x())))),
  /** FastMath's logarithm to a base, which is the first argument. */
  LOG_BASE(
      "log/2",
      UnitRule.PURE,
      Shape.SINGULAR,
      p ->
          List.of(
              negate(over(p.value(), times(p.x(), math("log", p.x())))),
              over(ONE, times(p.y(), math("log", p.x()))))),
  LOG10(
      "log10",
      UnitRule.PURE,
      Shape.SINGULAR,
      p -> List.of(over(number(1 / Math.log(10)), unsigned(p.x())))),
  LOG1P("log1p", UnitRule.PURE, Shape.SINGULAR, p -> List.of(over(ONE, plus(ONE, p.x())))),
  SQRT(
      "sqrt",
      UnitRule.SQUARE_ROOT,
      Shape.SINGULAR,
      p -> List.of(over(number(0.5), unsigned(p.value())))),
  CBRT(
      "cbrt",
      UnitRule.CUBE_ROOT,
      Shape.SINGULAR,
      p -> List.of(over(number(1.0 / 3), square(p.value())))),
  POW("pow", UnitRule.POWER, Shape.SINGULAR, Slopes::power),
  POW_EXACT("powExact", UnitRule.POWER, Shape.WHOLE),
  HYPOT("hypot", UnitRule.ALIKE, Shape.REGULAR, Slopes::hypotenuse),
  FMA("fma", UnitRule.PRODUCT_SUM, Shape.REGULAR, p -> List.of(p.y(), p.x(), ONE)),
  SUM("sum", UnitRule.SUM, Shape.REGULAR, p -> List.of(ONE, ONE)),
  SCALB(
      "scalb",
      UnitRule.BINARY_SCALE,
      Shape.SINGULAR,
      p -> List.of(math("pow", number(2), p.y()), times(p.value(), number(Math.log(2))))),
  IEEE_REMAINDER("IEEEremainder", UnitRule.ALIKE, Shape.SINGULAR, Slopes::remainder),
  ABS("abs", UnitRule.FIRST, Shape.REGULAR, p -> List.of(sign(p.x()))),
  NORM("norm", UnitRule.FIRST, Shape.REGULAR, p -> List.of(sign(p.x()))),
  MAX("max", UnitRule.ALIKE, Shape.SELECTS, Slopes::selection),
  MIN("min", UnitRule.ALIKE, Shape.SELECTS, Slopes::selection),
  CLAMP("clamp", UnitRule.ALIKE, Shape.SELECTS, Slopes::selection),
  COPY_SIGN(
      "copySign",
      UnitRule.FIRST,
      Shape.REGULAR,
      p -> List.of(times(sign(p.x()), math("copySign", ONE, p.value())), ZERO)),
  NEXT_AFTER("nextAfter", UnitRule.ALIKE, Shape.REGULAR, p -> List.of(ONE, ZERO)),
  NEXT_UP("nextUp", UnitRule.FIRST, Shape.REGULAR, p -> List.of(ONE)),
  NEXT_DOWN("nextDown", UnitRule.FIRST, Shape.REGULAR, p -> List.of(ONE)),
  /** Like {@link #SLOPED}, a word of {@link SlopeRules}, whose value is its first argument. */
  HELD("held", UnitRule.FIRST, Shape.REGULAR, p -> List.of(ZERO)),
  SLOPED("sloped", UnitRule.FIRST, Shape.SINGULAR, p -> List.of(ONE, p.z(), ZERO)),
  FLOOR("floor", UnitRule.FIRST, Shape.STEP),
  CEIL("ceil", UnitRule.FIRST, Shape.STEP),
  RINT("rint", UnitRule.FIRST, Shape.STEP),
  ROUND("round", UnitRule.FIRST, Shape.STEP),
  ULP("ulp", UnitRule.FIRST, Shape.STEP),
  SIGNUM("signum", UnitRule.ANY_TO_PURE, Shape.STEP),
  GET_EXPONENT("getExponent", UnitRule.ANY_TO_PURE, Shape.STEP),
  IS_NAN("isNaN", UnitRule.ANY_TO_PURE, Shape.STEP),
  IS_FINITE("isFinite", UnitRule.ANY_TO_PURE, Shape.STEP),
  IS_INFINITE("isInfinite", UnitRule.ANY_TO_PURE, Shape.STEP),
  COMPARE("compare", UnitRule.COMPARISON, Shape.STEP),
  ADD_EXACT("addExact", UnitRule.SUM, Shape.WHOLE),
  SUBTRACT_EXACT("subtractExact", UnitRule.DIFFERENCE, Shape.WHOLE),
  MULTIPLY_EXACT("multiplyExact", UnitRule.PRODUCT, Shape.WHOLE),
  TO_INT_EXACT("toIntExact", UnitRule.FIRST, Shape.WHOLE),
  FLOOR_DIV("floorDiv", UnitRule.QUOTIENT, Shape.WHOLE),
  FLOOR_MOD("floorMod", UnitRule.ALIKE, Shape.WHOLE);

  /** What the slopes of a function are like. */
  public enum Shape {
    /** Finite wherever the arguments are. */
    REGULAR,
    /** Infinite somewhere, so that a product with zero needs care. */
    SINGULAR,
    /** Each is 0 or 1: the result is one of the arguments. */
    SELECTS,
    /** Zero between jumps. */
    STEP,
    /** None: the function is defined on whole numbers alone. */
    WHOLE
  }

  private interface Rule {
    List<Expr> slopes(Point point);
  }

  private static final Map<String, MathFunction> BY_NAME =
      Arrays.stream(values()).collect(Collectors.toUnmodifiableMap(f -> f.javaName, f -> f));

  private final String javaName;
  private final UnitRule unitRule;
  private final Shape shape;
  private final Rule rule;

  MathFunction(String javaName, UnitRule unitRule, Shape shape) {
    this(javaName, unitRule, shape, p -> Collections.nCopies(p.arguments().size(), ZERO));
  }

  MathFunction(String javaName, UnitRule unitRule, Shape shape, Rule rule) {
    this.javaName = javaName;
    this.unitRule = unitRule;
    this.shape = shape;
    this.rule = rule;
  }

  /** The row for a call, if the function has one. */
  public static Optional<MathFunction> of(Expr.Apply call) {
    if (call.owner().isEmpty()) {
      return Optional.empty();
    }
    MathFunction byCount = BY_NAME.get(call.name() + "/" + call.arguments().size());
    return Optional.ofNullable(byCount != null ? byCount : BY_NAME.get(call.name()));
  }

  public UnitRule unitRule() {
    return unitRule;
  }

  public Shape shape() {
    return shape;
  }

  /** Whether the result has a slope with respect to an argument, anywhere. */
  public boolean hasSlope(int argument, int count) {
    Expr any = new Var("x", Basic.DOUBLE).read();
    return Algebra.literal(slopes(new Point(Collections.nCopies(count, any), any)).get(argument))
        != 0;
  }

  /** Whether a slope of this call can be infinite where its arguments are finite. */
  public boolean isSingular(Expr.Apply call) {
    if (this == POW
        && ConstantExpressions.valueOf(call.arguments().get(1)) instanceof Number exponent) {
      return exponent.doubleValue() > 0 && exponent.doubleValue() < 1;
    }
    return shape == Shape.SINGULAR
        && !(this == SLOPED && ConstantExpressions.valueOf(call.arguments().get(2)) != null);
  }

  /** The partial derivative with respect to each argument. */
  public List<Expr> slopes(Point point) {
    return rule.slopes(point);
  }
}
