/**
 * What generated companions call: binding of arguments, conversion of units, and the making of
 * results. Programs have no need to use it directly.
 */
@NullMarked
package dev.plusminus.companion;

import org.jspecify.annotations.NullMarked;
