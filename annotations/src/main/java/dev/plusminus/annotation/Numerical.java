package dev.plusminus.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Finds the slopes of this method by differences, on a helper or a {@link Propagate} method. It is
 * the way out where code cannot be differentiated.
 *
 * <p>The method is called some twenty times for each uncertain number, on copies of the arrays that
 * it changes, and must change nothing else that lasts. Where noise or a jump leaves a slope in
 * doubt, a measured result gets a caution, and a plain form gives NaN.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Numerical {}
