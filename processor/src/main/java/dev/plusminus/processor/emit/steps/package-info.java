/**
 * Cuts the arithmetic of one row of a batch into several loops, since the JIT vectorises only small
 * ones. Each loop fills one column, from the inputs and from the columns of earlier loops.
 *
 * <pre>{@code
 * for (...) values[i] = a[i] * b[i] / c[i];
 * for (...) { double byA = b[i] / c[i] * uA[i]; uncertainties[i] = byA * byA; }
 * for (...) { double byB = a[i] / c[i] * uB[i]; uncertainties[i] += byB * byB; }
 * for (...) { double byC = values[i] / c[i] * uC[i]; uncertainties[i] = root(uncertainties[i] + byC * byC); }
 * }</pre>
 *
 * <p>A loop is vectorised only if all its arrays have the same index. So the two columns of results
 * are the only room that is free. With any more, the runtime must copy the inputs block by block.
 */
@NullMarked
package dev.plusminus.processor.emit.steps;

import org.jspecify.annotations.NullMarked;
