/**
 * Least squares on a generated model: the points, the search, and the uncertainty of what it finds.
 */
@NullMarked
package dev.plusminus.lab.internal.fit;

import org.jspecify.annotations.NullMarked;
