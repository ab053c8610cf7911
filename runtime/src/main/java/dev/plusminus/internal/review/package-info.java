/** Checks the slopes of a call against the values of the method about its arguments (GUM 5.1.4). */
@NullMarked
package dev.plusminus.internal.review;

import org.jspecify.annotations.NullMarked;
