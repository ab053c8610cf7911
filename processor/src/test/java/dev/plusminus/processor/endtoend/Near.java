package dev.plusminus.processor.endtoend;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A point at which {@link SlopeOfTheFunctionTest} checks a method. What is left out is not checked.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@Repeatable(Near.Several.class)
public @interface Near {
  /** The arguments, as in {@link At}. The uncertain ones come first. */
  double[] at();

  /** The Jacobian by calculus, row by row, which the plain forms must give to 1e-6. */
  double[] slopes() default {};

  /** The standard uncertainties for the Measured form. The last serves for all that follow. */
  double[] u() default {};

  /** The uncertainty of the first result, to 2 %. */
  double gives() default Double.NaN;

  /** Words of its caution. Without them it must have none. */
  String caution() default "";

  /** Whether its budget must say that it used differences. */
  boolean byDifferences() default false;

  /** Holds repeated points. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.METHOD)
  @interface Several {
    Near[] value();
  }
}
