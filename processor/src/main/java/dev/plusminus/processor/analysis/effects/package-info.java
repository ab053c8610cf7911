/**
 * What running some code may do, whether it is in source, in a class file or a row of the table.
 *
 * <pre>{@code
 * static double[] last;                     // reads   last
 * static Wrapper f(double[] a, double v) {  // writes  operand 1, last
 *   a[0] = v;                               // flows   operand 2 into operand 1
 *   last = a;                               // keeps   operand 1 in last, and in the result
 *   return new Wrapper(a);
 * }
 * }</pre>
 *
 * It is an inclusion-based points-to analysis of one function at a time, in which the order of
 * statements does not count, with the summaries of its callees. Code that cannot be read may keep,
 * change and call all that it can reach.
 */
@NullMarked
package dev.plusminus.processor.analysis.effects;

import org.jspecify.annotations.NullMarked;
