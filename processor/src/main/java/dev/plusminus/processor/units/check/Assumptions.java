package dev.plusminus.processor.units.check;

import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.units.arithmetic.Addition;
import dev.plusminus.processor.units.arithmetic.Addition.Operation;
import dev.plusminus.processor.units.arithmetic.Decibels;
import dev.plusminus.processor.units.solve.Assumption;
import dev.plusminus.processor.units.solve.Gap;
import dev.plusminus.processor.units.solve.Gap.Freedom;
import dev.plusminus.processor.units.solve.Recognized;
import dev.plusminus.processor.units.solve.WellKnown;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Reading;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.LiteralKind;
import dev.plusminus.processor.units.value.LiteralMeaning;
import dev.plusminus.processor.units.value.Offsets;
import dev.plusminus.processor.units.value.RequiredUnit;
import dev.plusminus.processor.units.value.RequiredUnit.Role;
import dev.plusminus.processor.units.value.ResultUnits;
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.processor.units.value.SourceAmount;
import dev.plusminus.processor.units.value.Undeclared;
import dev.plusminus.processor.units.value.Undeclared.Kind;
import dev.plusminus.processor.units.value.UnitWords;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Closes the gaps that unknown units can close, and keeps what was assumed for that. */
final class Assumptions {
  /** A sum of fitted terms, which fits anything. */
  static final Amount FITTED = Amount.undeclared("a fitted term", Kind.FITTED);

  private static final int STEFAN_BOLTZMANN_POWER = 4;

  /** Two numbers whose well-known values have been given units. */
  record Recognition(Recognized left, Recognized right) {
    boolean explainsMore(Recognition other) {
      Set<Undeclared> own = left.values().keySet();
      return right.equals(other.right)
          && own.size() > other.left.values().size()
          && own.containsAll(other.left.values().keySet())
          && !other.left.values().isEmpty();
    }

    /** What a message adds about them. */
    String remark() {
      String words =
          Stream.concat(left.words(), right.words()).distinct().collect(Collectors.joining("; "));
      return words.isEmpty() ? "" : " (" + words + ")";
    }
  }

  private final Latitude latitude;
  private final Set<Assumption> made = new LinkedHashSet<>();

  Assumptions(Latitude latitude) {
    this.latitude = latitude;
  }

  List<Assumption> made() {
    return List.copyOf(made);
  }

  void add(Assumption assumption) {
    made.add(assumption);
  }

  /**
   * Notes that two numbers are in one unit.
   *
   * @param fitted whether they are so with all that is undeclared taken for pure numbers
   */
  void equate(Amount a, Amount b, Position position, boolean fitted) {
    // A count takes any unit, and so does a tolerance such as 1e-9 under a name.
    boolean adapts =
        Stream.of(a, b)
            .anyMatch(
                term ->
                    term.isBare()
                        && (term.constant() == null
                            || term.undeclared().isEmpty()
                            || term.undeclared().keySet().stream()
                                .anyMatch(Assumptions::isTolerance)));
    if (latitude.infers() && !latitude.empirical() && !adapts && !(a.isBare() && b.isBare())) {
      Assumption.equating(a, b, position, fitted).ifPresent(made::add);
    }
  }

  private static boolean isTolerance(Undeclared name) {
    return name.value() == 0 || (name.value() <= 1 && LiteralMeaning.isPowerOfTen(name.value()));
  }

  /** Gives well-known values their units, if that makes the dimensions agree. */
  Optional<Recognition> recognize(SourceAmount left, SourceAmount right) {
    if (!latitude.infers() || left.amount().unit().hasDimensionOf(right.amount().unit())) {
      return Optional.empty();
    }
    List<Recognition> ways = new ArrayList<>();
    List<Recognized> rights = Recognized.in(right);
    for (Recognized a : Recognized.in(left)) {
      rights.stream()
          .filter(b -> a.amount().unit().hasDimensionOf(b.amount().unit()))
          .forEach(b -> ways.add(new Recognition(a, b)));
    }
    // In ρ·g·V, 9.81 is not the specific weight of water, since 998 would then be a pure number.
    List<Recognition> all = List.copyOf(ways);
    ways.removeIf(way -> all.stream().anyMatch(fuller -> fuller.explainsMore(way)));
    Optional<Recognition> found =
        ways.stream()
            .filter(way -> new Gap(way.left.amount(), way.right.amount()).scale().hasRightScale())
            .findFirst()
            .or(
                () ->
                    ways.stream()
                        .filter(
                            way ->
                                !isCoincidence(way.left, way.right)
                                    && !isCoincidence(way.right, way.left))
                        .findFirst())
            .or(() -> slip(Recognized.in(left), rights.get(0)));
    found.ifPresent(
        way ->
            Stream.of(way.left, way.right)
                .forEach(
                    side ->
                        side.values()
                            .forEach(
                                (value, constant) ->
                                    add(
                                        Assumption.saying(
                                            constant.takenFor(value.name()),
                                            value,
                                            left.position())))));
    return found;
  }

  /**
   * A value with four digits, such as 1.225, is no free coefficient if one exponent is all that is
   * then wrong.
   */
  private Optional<Recognition> slip(List<Recognized> ways, Recognized other) {
    return ways.stream()
        .filter(way -> !latitude.empirical() && way.isExact() && !other.amount().hasUnknownPart())
        .filter(
            way -> {
              Gap gap = new Gap(way.amount(), other.amount());
              return !way.amount().hasUnknownPart()
                  && !gap.hasCoefficient()
                  && (gap.isOwnPower() || latitude.hasRootOf(gap.missing()));
            })
        .findFirst()
        .map(way -> new Recognition(way, other));
  }

  /** Two numbers of different dimensions as a message should show them. */
  Recognition certain(SourceAmount left, SourceAmount right) {
    return latitude.infers() && !left.amount().unit().hasDimensionOf(right.amount().unit())
        ? new Recognition(Recognized.certainlyIn(left), Recognized.certainlyIn(right))
        : new Recognition(
            new Recognized(left.amount(), Map.of()), new Recognized(right.amount(), Map.of()));
  }

  /**
   * Whether another coefficient is as likely to carry the unit as the value that was recognized, or
   * that value leaves an angle over.
   */
  private static boolean isCoincidence(Recognized side, Recognized other) {
    return !side.values().isEmpty()
        && side.values().values().stream()
            .allMatch(constant -> constant.use() == WellKnown.Use.LIKELY)
        && (new Gap(side.amount(), other.amount()).hasCoefficient()
            || side.amount().unit().angleExponent() != other.amount().unit().angleExponent());
  }

  /** The result of a sum or comparison that does not fit as it stands, if it can be assumed to. */
  @Nullable Amount sum(Amount a, Amount b, Operation operation, Position position) {
    Freedom left = freedom(a, b);
    Freedom right = freedom(b, a);
    if (!left.closesGap() && !right.closesGap()) {
      return null;
    }
    equate(a, b, position, false);
    boolean keepsLeft = left.compareTo(right) <= 0;
    Amount kept = keepsLeft ? a : b;
    Amount solved = keepsLeft ? b : a;
    Freedom own = keepsLeft ? left : right;
    if (own == Freedom.ANY
        || (own.closesGap()
            && solved.isInformed()
            && (kept.isAffine() || kept.reading() != null))) {
      return FITTED;
    }
    // Like a bare number, the solved term may be a reading or a difference.
    Amount sum =
        Addition.combine(keepsLeft ? a : Amount.COUNT, keepsLeft ? Amount.COUNT : b, operation);
    return sum == null
        ? null
        : sum.withConstant(null)
            .with(
                Trait.OWN_ORIGIN,
                kept.is(Trait.OWN_ORIGIN) || (sum.is(Trait.OWN_ORIGIN) && !solved.isInformed()));
  }

  /**
   * A term in the unit that the other one shows: what 273.15 is added to is in °C, what it is taken
   * from in K, and −174 beside a level in dBm/Hz.
   */
  Amount beside(Amount term, Amount offset, Operation operation) {
    Double value = offset.constant();
    if (operation == Operation.ADD
        && term.isBare()
        && offset.unit().isLevel()
        && latitude.infers()
        && latitude.count(
                unit ->
                    unit.cycleExponent() == 1
                        || unit.levelReference()
                            .filter(per -> per.cycleExponent() == -1)
                            .isPresent())
            > 0) {
      return Optional.ofNullable(term.constant())
          .flatMap(
              level -> WellKnown.writtenAs(level).filter(row -> row.unit().isLevel()).findFirst())
          .map(row -> Amount.declared(row.unit()))
          .orElse(term);
    }
    if (operation == Operation.ALIKE
        || !offset.isBare()
        || value == null
        || !Scaling.isSameBias(Math.abs(value), Offsets.CELSIUS.offset())
        || term.isBare()
        || term.unit().isTemperature()
        || term.reading() != null) {
      return term;
    }
    Amount solved =
        Amount.declared(
            (operation == Operation.ADD) == (value > 0) ? Offsets.CELSIUS : Offsets.KELVIN);
    return freedom(term, solved).closesGap() ? solved : term;
  }

  /** Whether a sum is a correction such as {@code 1 + k * x}, where k makes a pure number of x. */
  boolean isCorrection(Amount left, Amount right, Operation operation) {
    Gap gap = new Gap(right, Amount.PURE);
    return latitude.infers()
        && operation != Operation.ALIKE
        && left.isBare()
        && Objects.equals(left.constant(), 1.0)
        && left.undeclared().isEmpty()
        && !right.unit().isDimensionless()
        && !right.unit().isLevel()
        && freedom(gap).closesGap();
  }

  /** Whether a number that does not fit a declared unit as it stands can be assumed to. */
  boolean accepts(SourceAmount number, RequiredUnit target) {
    Amount amount = number.amount();
    Amount expected = Amount.declared(target.unit());
    Gap gap = new Gap(amount, expected);
    if (latitude.isFit() && isExempt(gap, target)) {
      return true;
    }
    if (latitude.infers() && freedom(gap).closesGap()) {
      equate(amount, expected, number.position(), false);
      return true;
    }
    boolean reading =
        amount.unit().isTemperature() && amount.scalings().stream().noneMatch(Scaling::isUnbiased);
    if (latitude.infers()
        && target.role() == Role.SCALE_FREE
        && (latitude.coefficients() > 0 || isSpreading(amount))
        && gap.isOfKind()
        && !amount.unit().isLevel()
        && (!amount.is(Trait.COMPOUND) || latitude.needsConstant(gap))
        && !reading) {
      add(
          Assumption.saying(
              "the formula is taken to be a fit for "
                  + number.quoted()
                  + " in "
                  + UnitWords.unit(amount)
                  + "; mark it @Empirical if it is",
              new Undeclared(number.quoted(), Kind.NAMED),
              number.position()));
      return true;
    }
    return false;
  }

  /** Whether this is the one distance of a body with levels, whose loss then counts from 1 unit. */
  private boolean isSpreading(Amount amount) {
    return amount.unit().measures("Length")
        && latitude.count(UnitOfMeasure::isLevel) > 0
        && latitude.needsConstant(new Gap(amount, Amount.PURE));
  }

  private Freedom freedom(Amount term, Amount other) {
    if (!latitude.infers()) {
      return Freedom.NONE;
    }
    Gap gap = new Gap(Decibels.meeting(term, other.unit()), Decibels.meeting(other, term.unit()));
    Freedom freedom = freedom(gap);
    return latitude.isFit()
            && !freedom.closesGap()
            && isExempt(gap)
            && !gap.reversed().freedom().closesGap()
        ? Freedom.ANY
        : freedom;
  }

  /** What a term's own literals allow, weighed by whether the body has need of a constant. */
  private Freedom freedom(Gap gap) {
    Freedom own = gap.freedom();
    Amount term = gap.term();
    if (term.unit().hasDimensionOf(gap.other().unit())
        || term.hasUnknownPart()
        || gap.other().hasUnknownPart()) {
      return own;
    }
    boolean needed = latitude.needsConstant(gap);
    if (own.closesGap()) {
      return needed
              || latitude.isLikelyFit()
              || !(gap.isModestLaw() && latitude.hasRootOf(gap.missing()))
          ? own
          : Freedom.UNLIKELY;
    }
    if ((term.is(Trait.CURVE) && latitude.isLikelyFit() && (needed || term.unit().isOne()))
        || (needed && gap.mayHideConstant())) {
      return Freedom.ANY;
    }
    boolean literal =
        term.is(Trait.COMPOUND)
            ? LiteralKind.of(term) != LiteralKind.PURE
            : !term.literals().isEmpty();
    return needed && (literal || gap.lacksRoot()) ? Freedom.UNLIKELY : own;
  }

  private static boolean isExempt(Gap gap, RequiredUnit target) {
    if (!target.role().isArgument() || gap.isOfKind()) {
      return target.role() != Role.BOUNDARY && isExempt(gap);
    }
    // A fit may hand per cent to a function, but not degrees to a sine, nor Pa over hPa to a power.
    UnitOfMeasure unit = gap.term().unit();
    return (unit.angleExponent() == 0 || target.unit().isOne())
        && (unit.parts().size() == 1 || gap.hasFittedLiteral());
  }

  /** In a fit, only a conversion and an angle can be wrong. */
  private static boolean isExempt(Gap gap) {
    UnitOfMeasure unit = gap.term().unit();
    boolean angles =
        Stream.of(unit, gap.other().unit())
            .allMatch(side -> side.angleExponent() != 0 && side.parts().size() == 1);
    return gap.isOfKind()
        || gap.term().reading() != null
        || (!angles && gap.hasFittedLiteral())
        || (unit.hasOffset() && unit.equals(gap.other().unit()));
  }

  /** Whether a mismatch that could not be assumed away may still be right. */
  boolean isInDoubt(Amount a, Amount b) {
    Gap gap = new Gap(a, b);
    return latitude.infers()
        && (freedom(a, b) != Freedom.NONE
            || freedom(b, a) != Freedom.NONE
            || (latitude.isLikelyFit()
                && (gap.isOfKind() || a.unit().isDimensionless())
                && a.unit().angleExponent() + b.unit().angleExponent() == 0));
  }

  /** Whether a reading in a product is what a fit asks for. */
  boolean acceptsReading(Amount amount) {
    return latitude.infers()
        && !amount.is(Trait.ABSOLUTE)
        && (latitude.empirical() || amount.is(Trait.OWN_ORIGIN));
  }

  /** The reading in a term that no coefficient can excuse: a polynomial has no 1/t or √t. */
  @Nullable Reading absoluteReading(Amount amount, boolean alone) {
    Reading reading = amount.reading();
    if (reading == null) {
      return null;
    }
    boolean thermal =
        amount.is(Trait.ABSOLUTE)
            || amount.unknowns().keySet().stream()
                .flatMap(factor -> WellKnown.certainly(factor.value()).stream())
                .anyMatch(constant -> constant.use() == WellKnown.Use.THERMAL);
    double power = reading.exponent();
    boolean polynomial =
        power > 0
            && ResultUnits.isWhole(power)
            && !(alone && power == STEFAN_BOLTZMANN_POWER)
            && !(amount.unit().isDimensionless()
                && !amount.is(Trait.COMPOUND)
                && amount.unit().exponentOf(Offsets.KELVIN).doubleValue() < 0);
    return thermal || (!polynomial && !acceptsReading(amount)) ? reading : null;
  }
}
