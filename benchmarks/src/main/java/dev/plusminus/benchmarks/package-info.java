/** Measures generated code beside its peers, and prints the ratios as a table. */
@NullMarked
package dev.plusminus.benchmarks;

import org.jspecify.annotations.NullMarked;
