/** From the bytes of a spreadsheet's export to named columns. */
@NullMarked
package dev.plusminus.lab.internal.csv;

import org.jspecify.annotations.NullMarked;
