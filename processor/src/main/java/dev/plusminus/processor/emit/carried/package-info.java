/**
 * Classes whose source is copied into the companions that need them, since the plain forms run with
 * no library. They may use one another and {@code java.base}, and must be Java 8.
 */
@NullMarked
package dev.plusminus.processor.emit.carried;

import org.jspecify.annotations.NullMarked;
