/**
 * Serves Eclipse's compiler, which shows a processor no method bodies. The JDK's javac is run on
 * the same sources with {@code -proc:only}, and what Plusminus writes and says there is handed
 * back.
 *
 * <pre>
 * Eclipse ─ EclipseHost ─ sources, paths ─▶ JavacRun ─ companions, findings ─▶ EclipseBridge
 * </pre>
 */
@NullMarked
package dev.plusminus.processor.eclipse;

import org.jspecify.annotations.NullMarked;
