/**
 * Reads the methods of class files into the IR, so that the analyses serve source and jars alike.
 * Locks are left out of what is read: they move no value.
 *
 * <pre>{@code
 * // The class file of this
 * static double first(double[] a) {
 *   if (a.length == 0) return 0;
 *   return a[0];
 * }
 *
 * // is read as
 * before: {
 *   t1 = p.length;
 *   if (t1 != 0) break before;
 *   t2 = 0.0; return t2;
 * }
 * t3 = 0; t4 = p[t3]; return t4;
 * }</pre>
 */
@NullMarked
package dev.plusminus.processor.classfile;

import org.jspecify.annotations.NullMarked;
