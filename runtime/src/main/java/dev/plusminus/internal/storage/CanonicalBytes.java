package dev.plusminus.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;

/**
 * The one sequence of bytes that stands for a tree of maps, lists, strings, doubles and booleans.
 * Serial forms and the checksums of archives hold it, so it must never change.
 */
public final class CanonicalBytes {
  static final int MAX_DEPTH = 32;

  private CanonicalBytes() {}

  public static byte[] write(Object tree) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    write(tree, out);
    return out.toByteArray();
  }

  public static String checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }

  private static void write(Object tree, ByteArrayOutputStream out) {
    if (tree instanceof Map<?, ?> map) {
      write('O', map.size(), Integer.BYTES, out);
      new TreeMap<>(map)
          .forEach(
              (key, value) -> {
                write(key, out);
                write(value, out);
              });
    } else if (tree instanceof List<?> list) {
      write('A', list.size(), Integer.BYTES, out);
      list.forEach(element -> write(element, out));
    } else if (tree instanceof String text) {
      byte[] bytes = text.getBytes(UTF_8);
      write('S', bytes.length, Integer.BYTES, out);
      out.writeBytes(bytes);
    } else if (tree instanceof Double number) {
      // Some JSON tools drop the sign of a zero, which must not look like damage.
      write('N', Double.doubleToLongBits(number + 0.0), Long.BYTES, out);
    } else {
      out.write((Boolean) tree ? 'T' : 'F');
    }
  }

  private static void write(char tag, long bits, int bytes, ByteArrayOutputStream out) {
    out.write(tag);
    for (int i = bytes - 1; i >= 0; i--) {
      out.write((int) (bits >>> (8 * i)));
    }
  }

  /** Reads a tree, or throws IllegalArgumentException. */
  public static Object read(byte[] bytes) {
    try {
      return read(ByteBuffer.wrap(bytes), 0);
    } catch (BufferUnderflowException e) {
      throw new IllegalArgumentException("it ends too soon", e);
    }
  }

  private static Object read(ByteBuffer in, int depth) {
    byte tag = in.get();
    if (tag == 'N') {
      return in.getDouble();
    }
    if (tag == 'T' || tag == 'F') {
      return tag == 'T';
    }
    int count = in.getInt();
    if ("OAS".indexOf(tag) < 0 || count < 0 || count > in.remaining() || depth > MAX_DEPTH) {
      throw new IllegalArgumentException("it makes no sense at byte " + in.position());
    }
    if (tag == 'S') {
      byte[] text = new byte[count];
      in.get(text);
      return new String(text, UTF_8);
    }
    if (tag == 'A') {
      List<Object> list = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        list.add(read(in, depth + 1));
      }
      return list;
    }
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      map.put(read(in, depth + 1).toString(), read(in, depth + 1));
    }
    return map;
  }
}
