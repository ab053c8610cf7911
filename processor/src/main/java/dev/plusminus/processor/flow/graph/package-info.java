/** The graph of values along which dependence on the inputs spreads. */
@NullMarked
package dev.plusminus.processor.flow.graph;

import org.jspecify.annotations.NullMarked;
