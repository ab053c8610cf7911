/** What the processor knows of library functions, whose source it does not read. */
@NullMarked
package dev.plusminus.processor.library;

import org.jspecify.annotations.NullMarked;
