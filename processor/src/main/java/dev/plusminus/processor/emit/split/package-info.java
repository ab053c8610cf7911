/**
 * Cuts a function that is too large for the JIT or the class file into parts.
 *
 * <pre>{@code
 * // This
 * double f(double x) {
 *   double y = x;
 *   // 20,000 bytes of statements
 *   return y;
 * }
 *
 * // becomes
 * final class FFrame {
 *   double x, y;
 *   double run() { part1(); part2(); part3(); return y; }
 * }
 * }</pre>
 */
@NullMarked
package dev.plusminus.processor.emit.split;

import org.jspecify.annotations.NullMarked;
