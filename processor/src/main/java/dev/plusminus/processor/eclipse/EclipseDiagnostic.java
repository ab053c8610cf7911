package dev.plusminus.processor.eclipse;

import java.nio.file.Path;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * A diagnostic on its way to Eclipse.
 *
 * @param file null for one that is about no file
 * @param start the offset of its first character, or a negative number if it has no place
 * @param end the offset after its last
 */
record EclipseDiagnostic(
    Diagnostic.Kind kind, String message, @Nullable Path file, int line, int start, int end) {
  static EclipseDiagnostic error(String message) {
    return new EclipseDiagnostic(Diagnostic.Kind.ERROR, message, null, -1, -1, -1);
  }
}
