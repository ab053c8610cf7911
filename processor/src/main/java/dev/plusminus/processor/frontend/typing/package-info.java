/**
 * Java's type system, without trees: members, subtyping, inference and the choice of an overload.
 * It has types of its own because javac's mirrors cannot stand for a local class that javac has not
 * yet seen, for an inference variable, or for a type that is only partly known.
 */
@NullMarked
package dev.plusminus.processor.frontend.typing;

import org.jspecify.annotations.NullMarked;
