/**
 * Finds the decisions of a computation: the places where the slope of the path that is taken may
 * not be the slope of the function. Generated code watches how close each one is.
 */
@NullMarked
package dev.plusminus.processor.flow.decision;

import org.jspecify.annotations.NullMarked;
