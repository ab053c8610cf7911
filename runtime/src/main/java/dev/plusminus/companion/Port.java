package dev.plusminus.companion;

import dev.plusminus.Measured;
import dev.plusminus.internal.Deviation;
import dev.plusminus.unit.Conversion;
import dev.plusminus.unit.UnitException;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One declared number, or array of numbers, that a method takes or gives. Immutable. */
@SuppressWarnings("exports") // Users need not have JSpecify.
public final class Port {
  private static final int UNITS_KEPT = 8;

  private final String name;
  private final @Nullable UnitOfMeasure unit;
  private final boolean array;
  private final boolean whole;

  /** The names made so far; an array that is in this field is never changed. */
  private volatile String[] elementNames;

  /**
   * The first other units that arguments came in, the latest first. A race only repeats the work.
   */
  private @Nullable Arrival usual;

  /** What becomes of an argument in one unit, with a caution if that may mean something else. */
  record Arrival(
      @Nullable UnitOfMeasure given,
      Conversion conversion,
      @Nullable String caution,
      @Nullable Arrival earlier) {
    static final Arrival AS_IT_IS = new Arrival(null, Conversion.IDENTITY, null, null);

    int count() {
      return earlier == null ? 1 : 1 + earlier.count();
    }

    Deviation cautioned(Deviation deviation) {
      return caution == null ? deviation : deviation.withCaution(caution);
    }
  }

  private Port(String name, @Nullable UnitOfMeasure unit, boolean array) {
    this(name, unit, array, false);
  }

  private Port(String name, @Nullable UnitOfMeasure unit, boolean array, boolean whole) {
    this.whole = whole;
    this.name = name;
    this.unit = unit;
    this.array = array;
    this.elementNames = array ? new String[0] : new String[] {name};
  }

  /**
   * Declares one number.
   *
   * @param name its name
   * @param unit its unit; null takes an argument's number as it is, and gives a result no unit
   * @return the port
   */
  public static Port scalar(String name, @Nullable String unit) {
    return new Port(name, unit == null ? null : UnitOfMeasure.parse(unit), false);
  }

  /**
   * Declares an array, whose elements are named {@code name[0]}, {@code name[1]} and so on.
   *
   * @param name its name
   * @param unit the unit of every element, or null as for a scalar
   * @return the port
   */
  public static Port array(String name, @Nullable String unit) {
    return new Port(name, unit == null ? null : UnitOfMeasure.parse(unit), true);
  }

  /**
   * Marks a difference of temperatures.
   *
   * @return a port that converts without an offset
   */
  public Port difference() {
    return new Port(name, unit == null ? null : unit.asDifference(), array);
  }

  /**
   * Marks a reading that fixed-point code takes.
   *
   * @return a port that cautions an argument which has to be rounded
   */
  public Port whole() {
    return new Port(name, unit, array, true);
  }

  /** Whether it rounds a number by more than a conversion of units can miss a whole one. */
  boolean rounds(double number) {
    return whole && Math.abs(number - Math.rint(number)) > 8 * Math.ulp(number);
  }

  /** This port as a component of a record parameter. */
  Port inside(String record) {
    return new Port(record + "." + name, unit, array);
  }

  String name() {
    return name;
  }

  @Nullable UnitOfMeasure unit() {
    return unit;
  }

  boolean isArray() {
    return array;
  }

  /** The names of at least {@code count} elements, not to be changed. */
  String[] elementNames(int count) {
    String[] names = elementNames;
    if (names.length < count) {
      int known = names.length;
      names = Arrays.copyOf(names, Math.max(count, known + known / 2));
      for (int i = known; i < names.length; i++) {
        names[i] = name + "[" + i + "]";
      }
      elementNames = names;
    }
    return names;
  }

  Arrival from(@Nullable Measured<?> argument, String method) {
    if (argument == null) {
      throw new NullPointerException(method + ": " + name + " is null");
    }
    return from(Bridges.CORE.unit(argument), method, name);
  }

  @SuppressWarnings("ReferenceEquality") // A short cut only: parsed units are shared.
  Arrival from(@Nullable UnitOfMeasure given, String method, String element) {
    Arrival latest = usual;
    return latest != null && latest.given == given ? latest : search(given, method, element);
  }

  @SuppressWarnings("ReferenceEquality") // Likewise.
  private Arrival search(@Nullable UnitOfMeasure given, String method, String element) {
    for (Arrival known = usual; known != null; known = known.earlier) {
      if (known.given == given) {
        return known;
      }
    }
    return unit == null || takesAsItIs(given)
        ? Arrival.AS_IT_IS
        : between(given, unit, method, element);
  }

  @SuppressWarnings("ReferenceEquality") // Likewise.
  boolean takesAsItIs(@Nullable UnitOfMeasure given) {
    return given == unit || unit == null;
  }

  private Arrival between(
      @Nullable UnitOfMeasure given, UnitOfMeasure declared, String method, String element) {
    if (given == null) {
      // Is a bare 30 for a parameter in degrees 30°, or 30 radians? Only its author knows.
      if (declared.isDimensionless() && UnitOfMeasure.ONE.conversionTo(declared).isIdentity()) {
        return Arrival.AS_IT_IS;
      }
      throw new IllegalArgumentException(
          refusal(method, element, declared) + "has no unit; give it one, such as " + declared);
    }
    try {
      Arrival known = usual;
      Arrival arrival =
          new Arrival(
              given, given.conversionTo(declared), given.cautionOnConverting(declared), known);
      if (known == null || known.count() < UNITS_KEPT) {
        usual = arrival;
      }
      return arrival;
    } catch (UnitException e) {
      throw new IllegalArgumentException(
          refusal(method, element, declared) + "is in " + given + " (" + e.getMessage() + ")", e);
    }
  }

  private static String refusal(String method, String element, UnitOfMeasure declared) {
    return method + ": " + element + " is declared in " + declared + ", but the argument ";
  }
}
