/** What the parts of this module share. */
@NullMarked
package dev.plusminus.lab.internal;

import org.jspecify.annotations.NullMarked;
