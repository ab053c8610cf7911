/**
 * Finds what depends on an uncertain input, through helpers and aliases, and refuses what cannot be
 * followed. It changes no code: the derivative pass acts on what is found here.
 */
@NullMarked
package dev.plusminus.processor.flow;

import org.jspecify.annotations.NullMarked;
