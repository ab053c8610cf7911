/**
 * From javac's trees to the IR; the only package that sees trees. It resolves names and types
 * itself, since asking javac for those of a node in a body would attribute the class too early.
 *
 * <pre>{@code
 * // This
 * double mean(int n, Double sum) {
 *   var each = sum / n;
 *   for (; each > LIMIT; ) each /= 2;
 *   return each;
 * }
 *
 * // becomes, with every name, conversion and jump spelled out
 * double mean(int n, Double sum) {
 *   double each = (double) sum / (double) n;
 *   loop: while (each > Gauge.LIMIT) { each /= 2.0; }
 *   return each;
 * }
 * }</pre>
 */
@NullMarked
package dev.plusminus.processor.frontend;

import org.jspecify.annotations.NullMarked;
