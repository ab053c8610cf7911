/**
 * Puts derived code into the forms of a companion class, and writes that class.
 *
 * <pre>{@code
 * // This
 * class Disc {
 *   @Propagate static double area(@Uncertain double r) {
 *     return Math.PI * r * r;
 *   }
 * }
 *
 * // gets, in UncertainDisc
 * static Measured<?> area(Measured<?> r)
 * static double areaGradient(double r, double[] partials)
 * static double areaUncertainty(double r, double uR)
 * static void areaBatch(Column r, double[] values, double[] uncertainties)
 * static Model areaModel()
 * }</pre>
 */
@NullMarked
package dev.plusminus.processor.emit.form;

import org.jspecify.annotations.NullMarked;
