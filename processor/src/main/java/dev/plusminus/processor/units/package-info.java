/**
 * The unit checker: runs a method on units in place of numbers, and reports where they do not fit.
 *
 * <pre>
 * &#64;In("m") double reach(&#64;In("km/h") double v, &#64;In("s") double t, &#64;In("deg") double a) {
 *   double speed = v / 3.6;     // km/h, or m/s if 3.6 is a conversion
 *   double path = speed * t;    // km·s/h, or m
 *   double share = Math.cos(a); // error: 'a' is in deg, but cos needs rad: use Math.toRadians
 *   return path * share;        // m is asked for, and path can be in m
 * }
 * </pre>
 *
 * <p>{@code declared} reads the annotations, {@code walk} runs the body, {@code arithmetic} gives
 * the unit of each operation, and {@code check} judges it, with the help of {@code solve} where a
 * unit was not declared. They pass around the types of {@code value}, above all {@link
 * dev.plusminus.processor.units.value.Amount}. A <em>reading</em> is always a number on a scale
 * whose zero is a convention, such as °C.
 */
@NullMarked
package dev.plusminus.processor.units;

import org.jspecify.annotations.NullMarked;
