/** Which types a companion can name, and which casts javac needs to read code as it is meant. */
@NullMarked
package dev.plusminus.processor.emit.java.types;

import org.jspecify.annotations.NullMarked;
