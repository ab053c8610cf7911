/** Makes derived code as short and as fast as code written by hand, without changing its values. */
@NullMarked
package dev.plusminus.processor.optimize;

import org.jspecify.annotations.NullMarked;
