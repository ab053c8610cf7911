package dev.plusminus.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a hand-written partial derivative, which has the parameters of its function. It is checked
 * at compile time where the source of the function is at hand, and used where it is not.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface DerivativeOf {
  /**
   * The name of the function.
   *
   * @return the name of a method of {@link #in}
   */
  String method();

  /**
   * The parameter that the derivative is taken with respect to.
   *
   * @return the name of a parameter of the annotated method
   */
  String wrt();

  /**
   * The class that declares the function.
   *
   * @return the class, or {@code void.class} for the class of the annotated method
   */
  Class<?> in() default void.class;
}
