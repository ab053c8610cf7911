/** The questions that several passes ask of the IR, each answered once. */
@NullMarked
package dev.plusminus.processor.analysis;

import org.jspecify.annotations.NullMarked;
