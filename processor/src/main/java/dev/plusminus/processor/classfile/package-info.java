/**
 * Reads the methods of class files into the IR, so that the analyses serve source and jars alike.
 * ControlFlow and Instructions lift a method, which is all that the effect analysis needs.
 *
 * <pre>{@code
 * // The class file of this
 * static double first(double[] a) {
 *   if (a.length == 0) return 0;
 *   return a[0];
 * }
 *
 * // is read as
 * t1 = p.length;
 * if (t1 == 0) { t2 = 0.0; return t2; }
 * t3 = 0; t4 = p[t3]; return t4;
 * }</pre>
 *
 * <p>To differentiate it, Libraries makes it like source again: Expansion writes in place what only
 * a compiler can name, Folding and Branches give back its expressions and tests, and Binder gives
 * it javac's types and members.
 */
@NullMarked
package dev.plusminus.processor.classfile;

import org.jspecify.annotations.NullMarked;
