/**
 * Random programs, checked against an oracle. Each program is written twice: as a user would write
 * it, and as a twin in dual numbers that never meets the processor. javac thus supplies the
 * oracle's control flow, order of evaluation and aliasing.
 */
@NullMarked
package dev.plusminus.processor.random;

import org.jspecify.annotations.NullMarked;
