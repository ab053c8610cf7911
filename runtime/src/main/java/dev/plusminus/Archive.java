package dev.plusminus;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plusminus.internal.Checks;
import dev.plusminus.internal.Estimate;
import dev.plusminus.internal.storage.ArchiveReader;
import dev.plusminus.internal.storage.ArchiveWriter;
import dev.plusminus.internal.storage.AtomicFiles;
import dev.plusminus.internal.storage.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import javax.measure.Quantity;

/**
 * Measured values by key, stored as versioned JSON together with their sources. What is read back,
 * in this JVM or another, is correlated with everything that shares those sources. Immutable.
 *
 * <pre>{@code
 * Archive.of("gain", gain).with("fit", fit.coefficients()).write(file);
 * Measured<?> sameGain = Archive.read(file).get("gain");
 * }</pre>
 *
 * <p>JSON is read and written by Gson ({@code com.google.code.gson:gson}), an optional dependency;
 * without it, those methods throw {@link IllegalStateException}. An archive is at most 64 MiB.
 */
public final class Archive {
  private static final int MAX_SIZE = 64 << 20;
  private static final String TOO_LARGE = "is larger than the limit of 64 MiB";

  /** Each is a Measured or a MeasuredVector. */
  private final Map<String, Object> values;

  private Archive(Map<String, Object> values) {
    this.values = values;
  }

  /** Returns an archive of one value. */
  public static Archive of(String key, Measured<?> value) {
    return new Archive(Map.of(key, value));
  }

  /** Returns an archive of one vector. */
  public static Archive of(String key, MeasuredVector vector) {
    return new Archive(Map.of(key, vector));
  }

  /** Returns an archive of any number of values. */
  public static Archive of(Map<String, ? extends Measured<?>> values) {
    Map<String, Object> copy = new LinkedHashMap<>();
    values.forEach((key, value) -> put(copy, key, value));
    return new Archive(copy);
  }

  /** Returns this archive with a value added, or put in the place of what has that key. */
  public Archive with(String key, Measured<?> value) {
    return plus(key, value);
  }

  /** Returns this archive with a vector added, or put in the place of what has that key. */
  public Archive with(String key, MeasuredVector vector) {
    return plus(key, vector);
  }

  private Archive plus(String key, Object value) {
    Map<String, Object> copy = new LinkedHashMap<>(values);
    put(copy, key, value);
    return new Archive(copy);
  }

  private static void put(Map<String, Object> values, String key, Object value) {
    values.put(Objects.requireNonNull(key, "key"), Objects.requireNonNull(value, key));
  }

  /** Returns the keys, in the order in which they were added. */
  public List<String> keys() {
    return List.copyOf(values.keySet());
  }

  /**
   * Returns a value, typed by its target and checked when it is used.
   *
   * @throws IllegalArgumentException if there is no such key, or it is that of a vector
   */
  public <Q extends Quantity<Q>> Measured<Q> get(String key) {
    if (find(key) instanceof Measured<?> measured) {
      return measured.retyped();
    }
    throw new IllegalArgumentException(key + " is a vector; use getVector");
  }

  /**
   * Returns a vector.
   *
   * @throws IllegalArgumentException if there is no such key, or it is that of a single value
   */
  public MeasuredVector getVector(String key) {
    if (find(key) instanceof MeasuredVector vector) {
      return vector;
    }
    throw new IllegalArgumentException(key + " is a single value; use get");
  }

  private Object find(String key) {
    Object value = values.get(key);
    if (value == null) {
      throw new IllegalArgumentException(
          "The archive has no " + key + "; its keys are " + Checks.listed(keys()));
    }
    return value;
  }

  /** Writes the archive in UTF-8. A file that is there already is replaced whole or not at all. */
  public void write(Path file) throws IOException {
    AtomicFiles.write(file, json());
  }

  /**
   * Returns the text that {@link #write} writes.
   *
   * @throws IllegalStateException if it would be too large to be read back
   */
  public String toJson() {
    return new String(json(), UTF_8);
  }

  private byte[] json() {
    requireGson();
    byte[] json = Json.write(tree(values)).getBytes(UTF_8);
    if (json.length > MAX_SIZE) {
      throw new IllegalStateException("The archive " + TOO_LARGE + "; split it into several");
    }
    return json;
  }

  /**
   * Reads an archive in UTF-8 or UTF-16.
   *
   * @throws IOException naming the cause, also if the file is damaged or from a newer release
   */
  public static Archive read(Path file) throws IOException {
    requireGson();
    if (Files.isDirectory(file)) {
      throw new IOException(file + " is a folder, not an archive");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_SIZE + 1);
      if (bytes.length > MAX_SIZE) {
        throw new IOException(file + " " + TOO_LARGE);
      }
      String text = charsetOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return parse(text, file.toString());
    } catch (CharacterCodingException e) {
      throw new IOException(file + " is damaged, or was saved in an encoding other than UTF-8", e);
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** JSON begins with a byte-order mark or an ASCII character, and either shows UTF-16. */
  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    if (bytes[0] == (byte) 0xff || (bytes[0] != 0 && bytes[1] == 0)) {
      return UTF_16LE;
    }
    return bytes[0] == (byte) 0xfe || (bytes[0] == 0 && bytes[1] != 0) ? UTF_16BE : UTF_8;
  }

  /**
   * Reads the text of an archive.
   *
   * @throws IllegalArgumentException naming the cause, if it is damaged or from a newer release
   */
  public static Archive fromJson(String json) {
    requireGson();
    if (json.length() > MAX_SIZE) {
      throw new IllegalArgumentException("The text " + TOO_LARGE);
    }
    return parse(json, "The text");
  }

  private static Archive parse(String json, String subject) {
    try {
      return new Archive(valuesOf(() -> Json.read(json)));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(subject + " " + e.getMessage(), e);
    }
  }

  /** What both an archive and the serial form hold of some Measured and MeasuredVector values. */
  static Object tree(Map<String, Object> values) {
    Map<String, Object> estimates = new LinkedHashMap<>(values);
    estimates.replaceAll(
        (key, value) ->
            value instanceof Measured<?> one
                ? one.estimate()
                : ((MeasuredVector) value).estimates());
    return ArchiveWriter.of(estimates);
  }

  static Map<String, Object> valuesOf(Supplier<Object> tree) {
    Map<String, Object> values = ArchiveReader.read(tree);
    values.replaceAll(
        (key, value) ->
            value instanceof List<?> list
                ? MeasuredVector.from(list.stream().map(Estimate.class::cast).toList())
                : Measured.from((Estimate) value));
    return values;
  }

  private static void requireGson() {
    try {
      Class.forName("com.google.gson.stream.JsonReader", false, Archive.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(
          "Archives need Gson: add the dependency com.google.code.gson:gson, and in a named module"
              + " also \"requires com.google.gson;\". Java serialisation works without it",
          e);
    }
  }

  /** Returns the keys and their values. */
  @Override
  public String toString() {
    return values.toString();
  }
}
