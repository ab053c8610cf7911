/**
 * Turns an analysed method into code that computes its slopes beside its values, statement by
 * statement. Every variable, array and record that depends on an input gets shadows of the same
 * shape, which are assigned whenever it is: so aliasing needs no care of its own.
 */
@NullMarked
package dev.plusminus.processor.derivative;

import org.jspecify.annotations.NullMarked;
