/** Turns trees of plain values into JSON or bytes and back, and writes files safely. Not API. */
@NullMarked
package dev.plusminus.internal.storage;

import org.jspecify.annotations.NullMarked;
