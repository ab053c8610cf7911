/** Measured values that carry their unit and covariance, after the GUM (JCGM 100:2008). */
@NullMarked
package dev.plusminus;

import org.jspecify.annotations.NullMarked;
