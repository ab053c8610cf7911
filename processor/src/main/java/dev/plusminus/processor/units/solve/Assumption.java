package dev.plusminus.processor.units.solve;

import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.LiteralKind;
import dev.plusminus.processor.units.value.LiteralMeaning;
import dev.plusminus.processor.units.value.Undeclared;
import dev.plusminus.processor.units.value.Undeclared.Kind;
import dev.plusminus.processor.units.value.UnitWords;
import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What had to be taken on trust for two units to fit: that a product of unknowns is in a unit.
 *
 * @param unknowns the names and literals, with their exponents
 * @param words what to tell the user who asks, or empty to tell the equation
 */
public record Assumption(
    Position position,
    Map<Undeclared, Double> unknowns,
    UnitOfMeasure unit,
    Binds binds,
    LiteralsBeside literals,
    String words) {
  /** What the equation says about other uses of its names. */
  public enum Binds {
    NOTHING,
    /** Nothing, unless the name turns out to be an angle. */
    IF_ANGLE,
    DIMENSION,
    SCALE
  }

  /** Which literals stand beside the unknowns, from the most telling to the least. */
  public enum LiteralsBeside {
    NONE,
    /** Such as 2 or ½. */
    PURE,
    /** A multiple of π, which may turn cycles into radians. */
    PI,
    /** One that may convert, or carry a unit. */
    OTHER;

    public static LiteralsBeside of(Amount term) {
      if (term.is(Amount.Trait.DOUBTFUL)
          || term.is(Amount.Trait.OWN_ORIGIN)
          || (term.is(Amount.Trait.SHIFTED) && term.unit().isTemperature())
          || LiteralKind.of(term) != LiteralKind.PURE
          || term.scalings().stream().noneMatch(s -> s.factor() == 1)
          || term.undeclared().entrySet().stream()
              .anyMatch(name -> name.getKey().kind() == Kind.VARYING && name.getValue() == 0)) {
        return OTHER;
      }
      return term.literals().keySet().stream()
              .anyMatch(size -> LiteralKind.isMultipleOfPi(Math.max(size, 1 / size)))
          ? PI
          : !LiteralMeaning.isUnconverted(term) ? OTHER : term.literals().isEmpty() ? NONE : PURE;
    }
  }

  /** The equation that makes two terms agree, if either has an unknown in it. */
  public static Optional<Assumption> equating(
      Amount a, Amount b, Position position, boolean fitted) {
    Gap left = new Gap(a, b);
    Gap right = new Gap(b, a);
    Map<Undeclared, Double> unknowns =
        new LinkedHashMap<>(Undeclared.product(a.undeclared(), b.undeclared(), -1));
    unknowns.keySet().removeIf(name -> !name.excuses());
    boolean free =
        left.hasCoefficient()
            || right.hasCoefficient()
            || unknowns.isEmpty()
            || unknowns.keySet().stream()
                .anyMatch(name -> name.identity() == null || left.isSpokenFor(name.value()))
            || Stream.of(a, b)
                .anyMatch(
                    term ->
                        term.undeclared().keySet().stream().anyMatch(Undeclared::isStart)
                            || term.literals().keySet().stream().anyMatch(left::isSpokenFor));
    if (!fitted) {
      boolean any = unknowns.isEmpty() && !left.hasCoefficient() && !right.hasCoefficient();
      a.literals()
          .forEach(
              (size, power) -> addLiteral(unknowns, size, power, any || left.isCoefficient(size)));
      b.literals()
          .forEach(
              (size, power) ->
                  addLiteral(unknowns, size, -power, any || right.isCoefficient(size)));
    }
    if (unknowns.isEmpty()) {
      return Optional.empty();
    }
    UnitOfMeasure unit =
        a.unit().isOne() ? b.unit() : b.unit().timesSizeOf(a.unit(), Rational.of(-1));
    Binds binds = free ? Binds.NOTHING : isExact(a) && isExact(b) ? Binds.SCALE : Binds.DIMENSION;
    return Optional.of(
        new Assumption(
            position,
            unknowns,
            unit,
            binds,
            Collections.max(List.of(LiteralsBeside.of(a), LiteralsBeside.of(b))),
            ""));
  }

  private static void addLiteral(
      Map<Undeclared, Double> unknowns, double size, double power, boolean wanted) {
    if (wanted && LiteralKind.of(size) != LiteralKind.PURE) {
      unknowns.put(Undeclared.literal(size), power);
    }
  }

  /** Whether the scale of a term is beyond doubt. A constant's own value converts nothing. */
  private static boolean isExact(Amount term) {
    return term.isBare()
        ? term.literals().isEmpty()
        : term.unit().cycleExponent() == 0
            && !term.unit().isLevel()
            && LiteralMeaning.isUnconverted(term);
  }

  /** An assumption that gives no equation. */
  public static Assumption saying(String words, Undeclared cause, Position position) {
    return new Assumption(
        position,
        Map.of(cause, 1.0),
        UnitOfMeasure.ONE,
        Binds.NOTHING,
        LiteralsBeside.OTHER,
        words);
  }

  /** That a number is in degrees if it is an angle at all, and not a rate. */
  public static Assumption inDegrees(Amount number, UnitOfMeasure degree, Position position) {
    return new Assumption(
        position, number.undeclared(), degree, Binds.IF_ANGLE, LiteralsBeside.of(number), "");
  }

  /** The same at a call. A helper's own names may have another unit at its next call. */
  public Assumption calledFrom(Position call, Set<Undeclared> passed) {
    return new Assumption(
        call,
        unknowns,
        unit,
        passed.containsAll(unknowns.keySet()) ? binds : Binds.NOTHING,
        literals,
        words);
  }

  /** The unknowns that the user could declare. */
  public List<Undeclared> causes() {
    return unknowns.keySet().stream()
        .filter(name -> name.kind() != Kind.FITTED && !name.isStart())
        .toList();
  }

  /** What was assumed, and how to have it checked. */
  public String describe() {
    if (!words.isEmpty()) {
      return words;
    }
    List<Undeclared> causes = causes();
    Undeclared first = causes.get(0);
    String cure =
        first.name().endsWith("]")
            ? "elements in different units can be the components of a record, each with its @In"
            : switch (first.kind()) {
              case LITERAL -> "give it a name and an @In";
              case FOREIGN -> "hold it in a local that has @In";
              case VARYING -> "declare it with @In, or mark a fitted formula @Empirical";
              default -> "declare it with @In";
            };
    double exponent = unknowns.getOrDefault(first, 0.0);
    Optional<Rational> root =
        unknowns.size() > 1 || Math.abs(exponent) < 0.25
            ? Optional.empty()
            : Rational.near(1 / exponent);
    if (root.isPresent() && binds == Binds.SCALE && !unit.isTemperature()) {
      return first.name()
          + " is taken to be in "
          + UnitWords.unit(UnitOfMeasure.ONE.timesSizeOf(unit, root.get()).simplest())
          + "; "
          + cure;
    }
    List<String> names = causes.stream().map(Undeclared::name).distinct().toList();
    return names.size() == 1
        ? first.name() + " is taken to have the unit that fits; " + cure
        : String.join(", ", names)
            + " are taken to have the units that fit; "
            + (first.name().endsWith("]")
                ? cure
                : "declare them with @In, or mark a fitted formula @Empirical");
  }
}
