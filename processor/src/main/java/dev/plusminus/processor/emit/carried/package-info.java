/**
 * Classes whose source is copied into the companions that need them, since the plain forms run with
 * no library. Each must stand alone, on {@code java.base}.
 */
@NullMarked
package dev.plusminus.processor.emit.carried;

import org.jspecify.annotations.NullMarked;
