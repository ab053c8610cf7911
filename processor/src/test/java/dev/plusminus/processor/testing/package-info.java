/** Compiles sources in memory with the real processor, then inspects and calls what comes out. */
@NullMarked
package dev.plusminus.processor.testing;

import org.jspecify.annotations.NullMarked;
