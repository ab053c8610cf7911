/** What is known about a value of the program: its unit, and what its literals may mean. */
@NullMarked
package dev.plusminus.processor.units.value;

import org.jspecify.annotations.NullMarked;
