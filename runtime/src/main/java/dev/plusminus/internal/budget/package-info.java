/** Works out what each source contributes to a result, and writes that as a table. Not API. */
@NullMarked
package dev.plusminus.internal.budget;

import org.jspecify.annotations.NullMarked;
