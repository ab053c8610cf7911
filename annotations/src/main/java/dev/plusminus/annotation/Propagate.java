package dev.plusminus.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Generates forms of this method that propagate uncertainty, in a companion class: {@code
 * Radiometer} gets {@code UncertainRadiometer}. The method itself is not changed.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Propagate {}
