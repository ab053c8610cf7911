package dev.plusminus.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a number that has an uncertainty.
 *
 * <ul>
 *   <li>On a parameter: an input. It is a {@code double}, a {@code float}, one of their boxes or
 *       arrays, a record of these, or an {@code int} or {@code long} reading.
 *   <li>On a static final field: a constant with the standard uncertainty {@link #u}. It is one
 *       source, shared by every method that reads it.
 *   <li>On an instance field: a calibration value. The constructor of the companion takes the
 *       measured value that stands for it.
 * </ul>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.PARAMETER, ElementType.FIELD})
public @interface Uncertain {
  /**
   * The standard uncertainty of a constant, in its own unit. Required on a constant and refused
   * elsewhere.
   *
   * @return the standard uncertainty, or NaN where none is given
   */
  double u() default Double.NaN;
}
