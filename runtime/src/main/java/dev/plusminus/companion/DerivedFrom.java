package dev.plusminus.companion;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a generated gradient or Jacobian form, so that the processor can use it in place of its
 * method when it compiles another jar. It is not needed at run time.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface DerivedFrom {
  /**
   * The method that the form is derived from.
   *
   * @return its name and erased parameter types, as in {@code flux(double,int[])}
   */
  String method();

  /**
   * The uncertain fields whose partials follow those of the parameters.
   *
   * @return their qualified names, in order
   */
  String[] fields() default {};

  /**
   * Whether the method may write into an array that is an input.
   *
   * @return true if it may
   */
  boolean writesInputs() default false;

  /**
   * Whether the method is known to make no decision by its inputs.
   *
   * @return true if it makes none
   */
  boolean smooth() default false;
}
