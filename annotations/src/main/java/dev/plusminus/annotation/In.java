package dev.plusminus.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares the unit that a plain number is in. On a method it is the unit of the result, and on an
 * array that of every element.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
// A record hands this on to its field, accessor and parameter. Java 8 and 11 would warn of
// RECORD_COMPONENT.
@Target({ElementType.METHOD, ElementType.PARAMETER, ElementType.FIELD, ElementType.LOCAL_VARIABLE})
public @interface In {
  /**
   * The unit, as people type it: {@code "K"}, {@code "W/m²"}, {@code "km/h"}.
   *
   * @return the unit
   */
  String value();

  /**
   * Whether the number is a difference of temperatures, which converts without an offset.
   *
   * @return true for a difference
   */
  boolean difference() default false;
}
