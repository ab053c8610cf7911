package dev.plusminus.processor.endtoend;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A point at which {@link ExamplesTest} checks every form of a method. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@Repeatable(At.Several.class)
public @interface At {
  /**
   * The arguments, flattened. An array takes an equal share of the numbers that are left over, an
   * enum its ordinal, and a boolean 0 or 1.
   */
  double[] value();

  /** The Jacobian by calculus, row by row. Without it, the method is differenced numerically. */
  double[] slopes() default {};

  /** Holds repeated points. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.METHOD)
  @interface Several {
    At[] value();
  }
}
