/** Active values with their tangents, the shadows that store these, and the chain rule. */
@NullMarked
package dev.plusminus.processor.derivative.shadow;

import org.jspecify.annotations.NullMarked;
