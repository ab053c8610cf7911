/** Propagation of distributions by Monte Carlo (JCGM 101), on plain numbers. Not API. */
@NullMarked
package dev.plusminus.internal.sampling;

import org.jspecify.annotations.NullMarked;
