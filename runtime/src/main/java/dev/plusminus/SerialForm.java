package dev.plusminus;

import dev.plusminus.internal.storage.CanonicalBytes;
import java.io.InvalidObjectException;
import java.io.ObjectStreamException;
import java.io.Serial;
import java.io.Serializable;
import java.util.Map;

/**
 * What is serialised in the place of a Measured or a MeasuredVector. Streams hold this class's name
 * and its field, so neither may change; the bytes carry their own version.
 */
final class SerialForm implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  private static final String KEY = "value";

  /** The bytes of an archive with the one key "value". */
  private final byte[] archive;

  SerialForm(Object value) {
    archive = CanonicalBytes.write(Archive.tree(Map.of(KEY, value)));
  }

  @Serial
  private Object readResolve() throws ObjectStreamException {
    try {
      Object value =
          archive == null ? null : Archive.valuesOf(() -> CanonicalBytes.read(archive)).get(KEY);
      if (value == null) {
        throw new IllegalArgumentException("is damaged: it has no value");
      }
      return value;
    } catch (IllegalArgumentException e) {
      InvalidObjectException refusal =
          new InvalidObjectException("The serialised measurement " + e.getMessage());
      refusal.initCause(e);
      throw refusal;
    }
  }
}
