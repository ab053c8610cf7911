/** Uses the finished jars as a stranger would: in a folder of its own, through real processes. */
@NullMarked
package dev.plusminus.integration;

import org.jspecify.annotations.NullMarked;
