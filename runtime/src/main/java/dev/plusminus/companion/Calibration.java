package dev.plusminus.companion;

import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Distribution;
import dev.plusminus.internal.Source;
import dev.plusminus.internal.Term;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts what a companion's constructor is given for the uncertain instance fields. */
@SuppressWarnings("exports") // Users need not have JSpecify.
public final class Calibration {
  private Calibration() {}

  /**
   * Converts the value of a scalar field.
   *
   * @param owner the name of the field's class, for messages
   * @param field the field
   * @param argument what stands for it
   * @return the number in the field's unit
   * @throws IllegalArgumentException if it cannot be converted to that unit
   */
  public static double value(String owner, Port field, Measured<?> argument) {
    return field.from(argument, owner).conversion().apply(argument.value());
  }

  /**
   * Converts the values of an array field.
   *
   * @param owner the name of the field's class, for messages
   * @param field the field
   * @param argument what stands for it
   * @return the numbers in the field's unit
   * @throws IllegalArgumentException if one cannot be converted to that unit
   */
  public static double[] values(String owner, Port field, MeasuredVector argument) {
    return Signature.of(owner).field(field).build().bind(argument).array(0);
  }

  /**
   * Doubts what stands for a field, if the field has been assigned since.
   *
   * @param field the field's name
   * @param given what the companion was made with
   * @param then the field's number at that time
   * @param now its number now
   * @return the given value, with a caution if they differ
   */
  public static Measured<?> current(String field, Measured<?> given, double then, double now) {
    return Double.compare(then, now) == 0 ? given : outdated(field, given);
  }

  /**
   * Does the same for a field that holds a box or an array.
   *
   * @param <T> Measured or MeasuredVector
   * @param field the field's name
   * @param given what the companion was made with
   * @param then a copy of what the field held at that time
   * @param now what it holds now
   * @return the given value, with a caution if they differ
   */
  @SuppressWarnings("unchecked") // The result is of the class that is given.
  public static <T> T current(String field, T given, @Nullable Object then, @Nullable Object now) {
    if (Objects.deepEquals(then, now)) {
      return given;
    }
    return (T)
        (given instanceof MeasuredVector vector
            ? MeasuredVector.of(
                vector.toList().stream().<Measured<?>>map(each -> outdated(field, each)).toList())
            : outdated(field, (Measured<?>) given));
  }

  private static Measured<?> outdated(String field, Measured<?> given) {
    String caution =
        "The field "
            + field
            + " has changed since its companion was made, which still uses the value that it was given. Make a new companion.";
    return Bridges.CORE.withDeviation(given, Bridges.CORE.deviation(given).withCaution(caution));
  }

  /**
   * Refuses an argument that is named after another field than its own.
   *
   * @param owner the name of the fields' class, for messages
   * @param fields the names of the fields, in order
   * @param arguments a Measured or a MeasuredVector for each
   * @throws IllegalArgumentException if one is in another's place
   */
  public static void requireInOrder(String owner, String[] fields, Object... arguments) {
    List<String> names = Stream.of(arguments).map(Calibration::name).toList();
    for (int i = 0; i < fields.length; i++) {
      int own = List.of(fields).indexOf(names.get(i));
      // One value may stand for two fields, and then has the name of one of them.
      if (own >= 0 && !names.get(own).equals(names.get(i))) {
        throw new IllegalArgumentException(
            owner
                + ": the value named "
                + names.get(i)
                + " is in the place of "
                + fields[i]
                + ". Give the values in the order "
                + String.join(", ", fields));
      }
    }
  }

  /** The elements of an array are named like {@code gains[0]}. */
  private static String name(@Nullable Object argument) {
    Object first =
        argument instanceof MeasuredVector vector && vector.size() > 0 ? vector.get(0) : argument;
    return first instanceof Measured<?> measured
        ? measured.name().orElse("").replaceFirst("\\[0]$", "")
        : "";
  }

  /**
   * Stands for a new reading in a field that a method samples.
   *
   * @param given what the companion has for the field
   * @return a value with its uncertainty, that is independent of it
   */
  public static Measured<?> anew(Measured<?> given) {
    Deviation old = Bridges.CORE.deviation(given);
    Source only = old.terms().size() == 1 ? old.terms().get(0).source() : null;
    Source source =
        Source.independent(
            given.value(),
            given.uncertainty(),
            Bridges.CORE.unit(given),
            only == null ? Distribution.NORMAL : only.distribution(),
            only == null ? Double.POSITIVE_INFINITY : only.degreesOfFreedom());
    return Bridges.CORE.withDeviation(
        given,
        new Term(source.named(given.name().orElse(null)), 1, null).withCautions(old.cautions()));
  }
}
