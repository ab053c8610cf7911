/** What the analysis hands on: which values are active, and how each call is followed. */
@NullMarked
package dev.plusminus.processor.flow.result;

import org.jspecify.annotations.NullMarked;
