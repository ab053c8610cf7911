/**
 * Turns IR that means the right thing into IR that javac also accepts.
 *
 * <pre>{@code
 * // This
 * double y;
 * done: { y = x; break done; y = 0; }
 * y += 1;
 * run(() -> print(y));
 * return y;
 *
 * // becomes
 * double y = 0;
 * done: { y = x; break done; }     // nothing unreachable
 * y += 1;
 * double y2 = y; run(() -> print(y2));   // only what is effectively final is captured
 * return y;
 * }</pre>
 */
@NullMarked
package dev.plusminus.processor.emit.tidy;

import org.jspecify.annotations.NullMarked;
