/**
 * The questions that several passes ask of the IR, each answered once. No code is changed here.
 *
 * <pre>{@code
 * // This
 * static double f(double[] a, Shape s) {
 *   double sum = s.area();
 *   a[0] = sum;
 *   return sum;
 * }
 *
 * // gives
 * Usage           sum is fixed: it gets its only value where it is declared
 * Dispatch        s.area() runs Circle.area or Square.area
 * Purity          a[0] = sum must stay, and in its place
 * EffectAnalysis  f writes the elements of a, with what it reads from s
 * }</pre>
 */
@NullMarked
package dev.plusminus.processor.analysis;

import org.jspecify.annotations.NullMarked;
