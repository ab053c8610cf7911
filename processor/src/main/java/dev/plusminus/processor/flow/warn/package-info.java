/** The last step: warns where the slope of the code may not be that of the function. */
@NullMarked
package dev.plusminus.processor.flow.warn;

import org.jspecify.annotations.NullMarked;
