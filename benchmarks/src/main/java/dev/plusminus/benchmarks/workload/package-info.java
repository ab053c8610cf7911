/** The formulas, each with its generated, hand-written and Hipparchus versions as benchmarks. */
@NullMarked
package dev.plusminus.benchmarks.workload;

import org.jspecify.annotations.NullMarked;
