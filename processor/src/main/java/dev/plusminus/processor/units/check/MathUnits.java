package dev.plusminus.processor.units.check;

import dev.plusminus.processor.diagnostic.UnitProblem;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.library.MathFunction;
import dev.plusminus.processor.units.arithmetic.Addition.Operation;
import dev.plusminus.processor.units.arithmetic.Decibels;
import dev.plusminus.processor.units.arithmetic.Multiplication;
import dev.plusminus.processor.units.solve.Assumption;
import dev.plusminus.processor.units.solve.Gap;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.LiteralKind;
import dev.plusminus.processor.units.value.RequiredUnit;
import dev.plusminus.processor.units.value.RequiredUnit.Role;
import dev.plusminus.processor.units.value.SourceAmount;
import dev.plusminus.processor.units.value.Undeclared;
import dev.plusminus.processor.units.value.Undeclared.Kind;
import dev.plusminus.processor.units.value.UnitValue;
import dev.plusminus.processor.units.value.UnitValue.Plain;
import dev.plusminus.processor.units.value.UnitWords;
import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.List;
import java.util.Optional;

/** Applies the unit rule of a library function to one call of it. */
public final class MathUnits {
  private static final UnitOfMeasure RADIAN = UnitOfMeasure.parse("rad");
  private static final UnitOfMeasure DEGREE = UnitOfMeasure.parse("deg");

  private static final UnitOfMeasure MOLAR = UnitOfMeasure.parse("mol/L");
  private static final int HIGH_POWER = 12;

  private final UnitChecks checks;
  private final Expr.Apply call;

  public MathUnits(UnitChecks checks, Expr.Apply call) {
    this.checks = checks;
    this.call = call;
  }

  /**
   * The result of the call.
   *
   * @param perDecade the 10 or 20 that the source multiplies it by, or else 0
   */
  public UnitValue apply(List<SourceAmount> arguments, int perDecade) {
    Optional<MathFunction> function = MathFunction.of(call);
    if (function.isEmpty() || arguments.isEmpty()) {
      boolean counts = arguments.stream().allMatch(a -> a.amount().isBare());
      return counts ? Amount.COUNT : Amount.undeclared(call.name() + "()", Kind.FOREIGN);
    }
    SourceAmount first = arguments.get(0);
    SourceAmount last = arguments.get(arguments.size() - 1);
    return switch (function.get().unitRule()) {
      case PURE -> pure(function.get(), arguments, perDecade);
      case OF_ANGLE -> after(require(first, RADIAN), pureResult(arguments));
      case TO_ANGLE -> after(requirePure(first, call.name()), radians(arguments));
      case RATIO_TO_ANGLE -> after(alike(arguments) != Plain.REPORTED, radians(arguments));
      case TO_RADIANS -> convertAngle(first, DEGREE, RADIAN);
      case TO_DEGREES -> convertAngle(first, RADIAN, DEGREE);
      case ALIKE -> varying(alike(arguments));
      case FIRST -> first.amount().withConstant(null);
      case COMPARISON -> after(alike(arguments) != Plain.REPORTED, Amount.COUNT);
      case ANY_TO_PURE -> Amount.COUNT;
      case SUM -> checks.combine(first, last, Operation.ADD, call.position());
      case DIFFERENCE -> checks.combine(first, last, Operation.SUBTRACT, call.position());
      case PRODUCT -> Multiplication.multiply(first, last);
      case QUOTIENT -> Multiplication.divide(first, last).withConstant(null);
      case PRODUCT_SUM -> {
        SourceAmount product =
            new SourceAmount(Multiplication.multiply(first, arguments.get(1)), call.position());
        yield checks.combine(product, last, Operation.ADD, call.position());
      }
      case SQUARE_ROOT ->
          Multiplication.power(checks.asFactor(first, Amount.PURE), Rational.of(1, 2));
      case CUBE_ROOT ->
          Multiplication.power(checks.asFactor(first, Amount.PURE), Rational.of(1, 3));
      case POWER -> power(checks.asFactor(first, Amount.PURE), last);
      case BINARY_SCALE -> {
        Double exponent = last.amount().constant();
        Amount factor = exponent == null ? Amount.COUNT : Amount.literal(Math.pow(2, exponent));
        yield after(
            requirePure(last, call.name()), Multiplication.multiply(first, last.with(factor)));
      }
    };
  }

  /** The same unit, with no claim about the value. */
  public static UnitValue varying(UnitValue value) {
    return value instanceof Amount amount ? amount.withConstant(null) : value;
  }

  private static UnitValue after(boolean fitted, Amount result) {
    return fitted ? result : Plain.REPORTED;
  }

  private UnitValue alike(List<SourceAmount> arguments) {
    SourceAmount result = arguments.get(0);
    for (SourceAmount next : arguments.subList(1, arguments.size())) {
      if (!(checks.combine(result, next, Operation.ALIKE, call.position())
          instanceof Amount both)) {
        return Plain.REPORTED;
      }
      result = (result.amount().isBare() ? next : result).with(both);
    }
    return result.amount();
  }

  private UnitValue pure(MathFunction function, List<SourceAmount> arguments, int perDecade) {
    Amount x = arguments.get(0).amount();
    Double constant = x.isBare() ? x.constant() : null;
    if (function == MathFunction.LOG || function == MathFunction.LOG10) {
      boolean common = function == MathFunction.LOG10;
      if (constant != null) {
        return Amount.literal(common ? Math.log10(constant) : Math.log(constant));
      }
      if (common) {
        checks.suspect(() -> Suspicions.ofLevel(arguments.get(0), perDecade));
      }
      Amount level = common && perDecade != 0 ? Decibels.logarithmOf(x) : null;
      Latitude latitude = checks.latitude();
      if (level == null && common && perDecade == 10 && latitude.infers()) {
        level =
            Decibels.logarithmOfBandwidth(x, latitude.empirical() || latitude.coefficients() > 0);
      }
      // Chemistry's standard state is 1 mol/L, unless the body has another concentration to refer
      // to.
      boolean activity =
          latitude.infers()
              && x.unit().hasDimensionOf(MOLAR)
              && latitude.count(MOLAR::hasDimensionOf) == 1
              && latitude.coefficients() == 0;
      return level != null
          ? level
          : after(
              activity
                  ? require(arguments.get(0), MOLAR)
                  : requirePure(arguments.get(0), call.name(), Role.SCALE_FREE),
              pureResult(arguments).with(common ? Trait.LOG10 : Trait.LN));
    }
    if (function == MathFunction.EXP && x.unit().isLevel()) {
      return fromLevel(Math.E, arguments.get(0));
    }
    return after(
        arguments.stream().allMatch(a -> requirePure(a, call.name())), pureResult(arguments));
  }

  private UnitValue fromLevel(double base, SourceAmount level) {
    Amount linear = Decibels.exponential(base, level.amount());
    Gap gap = new Gap(level.amount(), Amount.PURE);
    if (linear == null
        && checks.latitude().infers()
        && (checks.latitude().empirical()
            || (base != 10 && base != Math.E)
            || gap.hasCoefficient()
            || level.amount().hasUnknownPart())) {
      // As in a model of path loss, whose exponent is measured, or a dose that doubles every 3 dB.
      checks.assume(
          Assumption.saying(
              level.quoted() + " is taken to be a pure number; mark a fitted formula @Empirical",
              new Undeclared(level.quoted(), Kind.NAMED),
              level.position()));
      return Assumptions.FITTED;
    }
    if (linear == null) {
      Finding error =
          Finding.of(
              UnitProblem.SCALE,
              level.position(),
              level.quoted(),
              UnitWords.unit(level.amount()),
              call.name() + " needs a pure number",
              "a power is pow(10, level / 10), and an amplitude pow(10, level / 20)");
      checks.add(Mismatches.notChecked(level, Amount.PURE).orElse(error));
    }
    return linear == null ? Plain.REPORTED : linear;
  }

  private UnitValue power(SourceAmount base, SourceAmount exponent) {
    Double number = base.amount().isBare() ? base.amount().constant() : null;
    if (number != null && exponent.amount().unit().isLevel()) {
      return fromLevel(number, exponent);
    }
    // A measured base, as in pow(1.024, t - 20), is a coefficient of its exponent.
    boolean measured =
        checks.latitude().infers()
            && number != null
            && number > 0
            && LiteralKind.of(number) == LiteralKind.COEFFICIENT
            && !exponent.amount().unit().isDimensionless();
    if (!requirePure(
        measured ? exponent.with(Multiplication.multiply(exponent, base)) : exponent,
        "the exponent of " + call.name())) {
      return Plain.REPORTED;
    }
    Double constant = exponent.amount().constant();
    Optional<Rational> rational = constant == null ? Optional.empty() : Rational.near(constant);
    UnitOfMeasure unit = base.amount().unit();
    // Compound interest, a ratio in % to a high power, would leave the range of a unit.
    boolean unitless =
        unit.isOne()
            ? base.amount().scalings().size() == 1
            : unit.isDimensionless() && constant != null && Math.abs(constant) > HIGH_POWER;
    if (rational.isPresent()
        && (!unitless || (unit.isOne() && !base.amount().undeclared().isEmpty()))) {
      return Multiplication.power(base, rational.get());
    }
    String reason = constant == null ? "is not constant" : "is no simple fraction";
    boolean pure =
        requirePure(base, call.name() + ", whose exponent " + reason + ",", Role.SCALE_FREE);
    // A power of ten may be a conversion, and a power of something undeclared may have any unit.
    Amount result =
        pureResult(List.of(base, exponent))
            .with(Trait.ANTILOG, number != null && number == 10)
            .with(Trait.GAS_RATIO, base.amount().is(Trait.GAS_RATIO))
            .with(
                Trait.DOUBTFUL, number != null && number == 10 && !exponent.amount().isInformed());
    if (pure && checks.latitude().infers() && !unit.isDimensionless()) {
      return result.withUndeclared(Assumptions.FITTED.undeclared());
    }
    return after(
        pure,
        base.amount().hasUnknownPart() && !base.amount().isInformed() && !base.amount().isBare()
            ? result.named(SourceAmount.quote(base.position()), Kind.VARYING)
            : result);
  }

  private boolean requirePure(SourceAmount operand, String who) {
    return requirePure(operand, who, Role.FUNCTION);
  }

  private boolean requirePure(SourceAmount operand, String who, Role role) {
    return checks.requirements.require(
        operand, new RequiredUnit(UnitOfMeasure.ONE, role, who + " needs a pure number"));
  }

  private boolean require(SourceAmount operand, UnitOfMeasure unit) {
    return checks.requirements.require(
        operand, new RequiredUnit(unit, Role.FUNCTION, call.name() + " needs " + unit));
  }

  private static Amount pureResult(List<SourceAmount> arguments) {
    boolean declared = arguments.stream().anyMatch(a -> a.amount().is(Trait.DECLARED));
    boolean bare = arguments.stream().allMatch(a -> a.amount().isBare());
    return Amount.PURE
        .with(Trait.DECLARED, declared)
        .with(Trait.BARE, bare)
        .with(Trait.CURVE, !bare);
  }

  /** {@code 4 * atan(1)} is as much a pure number as π is. */
  private static Amount radians(List<SourceAmount> arguments) {
    Amount result = pureResult(arguments);
    return result.isBare() ? result : result.withUnit(RADIAN);
  }

  private UnitValue convertAngle(SourceAmount angle, UnitOfMeasure from, UnitOfMeasure to) {
    Amount amount = angle.amount();
    UnitOfMeasure unit = amount.unit();
    if (!unit.isDimensionless()) {
      // A rate, such as deg/s.
      return amount.withUnit(unit.timesSizeOf(to.divide(from), Rational.ONE)).withConstant(null);
    }
    boolean plainNumber = unit.angleExponent() == 0 && unit.cycleExponent() == 0;
    boolean fitted = (plainNumber && from.equals(DEGREE)) || require(angle, from);
    Amount result = Amount.PURE.withUnit(to).with(Trait.DECLARED, amount.is(Trait.DECLARED));
    if (checks.latitude().infers() && plainNumber && !amount.isBare()) {
      if (amount.hasUnknownPart() && unit.isOne() && from.equals(DEGREE)) {
        checks.assume(Assumption.inDegrees(amount, DEGREE, angle.position()));
      }
      // What is undeclared in it, or the size of a count, may make it a rate.
      boolean open = amount.hasUnknownPart() || (!unit.isOne() && !amount.literals().isEmpty());
      result = open ? result.withUndeclared(Assumptions.FITTED.undeclared()) : result;
    }
    return after(fitted, result);
  }
}
