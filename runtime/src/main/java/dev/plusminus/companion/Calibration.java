package dev.plusminus.companion;

import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;

/** Converts what a companion's constructor is given for the uncertain instance fields. */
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
    return field.from(argument, owner).apply(argument.value());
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
}
