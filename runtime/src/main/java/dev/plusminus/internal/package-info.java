/**
 * The arithmetic of uncertainty: elementary sources, their correlation, and linear combinations of
 * them. Not exported, and not for use outside the runtime.
 */
@NullMarked
package dev.plusminus.internal;

import org.jspecify.annotations.NullMarked;
