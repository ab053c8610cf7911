/** The second step, activity analysis: walks each function and adds its values to the graph. */
@NullMarked
package dev.plusminus.processor.flow.walk;

import org.jspecify.annotations.NullMarked;
