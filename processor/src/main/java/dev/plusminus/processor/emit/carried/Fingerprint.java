package dev.plusminus.processor.emit.carried;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether the methods that were copied from a class file are still the same. Debug data, the
 * order of the constant pool and the names of packages, which shading changes, do not count.
 */
public final class Fingerprint {
  /** For each opcode, how many bytes of operands follow it (JVMS 6.5). */
  private static final String OPERANDS =
      "0000000000000000121221111100000000000000000000000000001111100000"
          + "0000000000000000000000000000000000000000000000000000000000000000"
          + "0000200000000000000000000222222222222222210000000022222224421200"
          + "2200032244";

  /** For each tag but that of text, the size of an entry of the constant pool (JVMS 4.4). */
  private static final String SIZES = "000559933555500435533";

  private final ByteBuffer file;
  private final int[] pool;
  private final Map<String, Integer> code = new HashMap<>();

  /** Where each entry of the table of bootstrap methods stands (JVMS 4.7.23). */
  private final List<Integer> bootstraps = new ArrayList<>();

  /** Reads a class file. */
  public Fingerprint(byte[] bytes) {
    file = ByteBuffer.wrap(bytes);
    pool = new int[file.getChar(8)];
    int at = 10;
    for (int i = 1; i < pool.length; i++) {
      pool[i] = at;
      int tag = bytes[at];
      at += tag == 1 ? 3 + file.getChar(at + 1) : SIZES.charAt(tag) - '0';
      i += tag == 5 || tag == 6 ? 1 : 0;
    }
    at += 8 + 2 * file.getChar(at + 6);
    for (int table = 0; table < 2; table++) {
      int members = file.getChar(at);
      at += 2;
      for (int member = 0; member < members; member++) {
        String name = constant(file.getChar(at + 2)) + constant(file.getChar(at + 4));
        int attributes = file.getChar(at + 6);
        at += 8;
        for (int i = 0; i < attributes; i++, at += 6 + file.getInt(at + 2)) {
          if (constant(file.getChar(at)).equals("Code")) {
            code.put(name, at + 14);
          }
        }
      }
    }
    int attributes = file.getChar(at);
    at += 2;
    for (int i = 0; i < attributes; i++, at += 6 + file.getInt(at + 2)) {
      if (constant(file.getChar(at)).equals("BootstrapMethods")) {
        for (int entry = at + 8;
            bootstraps.size() < file.getChar(at + 6);
            entry += 4 + 2 * file.getChar(entry + 2)) {
          bootstraps.add(entry);
        }
      }
    }
  }

  /** The text without the packages of the classes in it. */
  public static String unqualified(String text) {
    return text.replaceAll("(?<=L|^)[a-z][\\w/]*/", "");
  }

  private String constant(int index) {
    int at = pool[index];
    int tag = file.get(at);
    if (tag == 1) {
      return unqualified(
          new String(file.array(), at + 3, file.getChar(at + 1), StandardCharsets.UTF_8));
    } else if (tag <= 6) {
      return tag + ":" + (tag <= 4 ? file.getInt(at + 1) : file.getLong(at + 1));
    } else if (tag >= 9 && tag <= 12) {
      return constant(file.getChar(at + 1)) + " " + constant(file.getChar(at + 3));
    } else if (tag == 17 || tag == 18) {
      // The arguments tell which method a lambda or a reference stands for.
      int entry = bootstraps.get(file.getChar(at + 1));
      StringBuilder site = new StringBuilder(constant(file.getChar(at + 3)));
      for (int i = 0; i < file.getChar(entry + 2); i++) {
        site.append(' ').append(constant(file.getChar(entry + 4 + 2 * i)));
      }
      return site.toString();
    }
    return constant(file.getChar(at + (tag == 15 ? 2 : 1)));
  }

  /** The checksum of a method, by its name and {@link #unqualified} descriptor. */
  public long of(String method) {
    Integer start = code.get(method);
    if (start == null) {
      return -1;
    }
    int end = start + file.getInt(start - 4);
    Map<Integer, Integer> numbers = new HashMap<>();
    List<Integer> targets = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (int at = start; at < end; ) {
      numbers.put(at, numbers.size());
      at = instruction(start, at, text, targets);
    }
    for (int i = 0; i < file.getChar(end); i++) {
      int at = end + 2 + 8 * i;
      for (int part = 0; part < 6; part += 2) {
        targets.add(start + file.getChar(at + part));
      }
      text.append(file.getChar(at + 6) == 0 ? "any" : constant(file.getChar(at + 6)));
    }
    targets.forEach(target -> text.append(' ').append(numbers.get(target)));
    CRC32 sum = new CRC32();
    sum.update(text.toString().getBytes(StandardCharsets.UTF_8));
    return sum.getValue();
  }

  /** Describes one instruction, and tells where the next begins. */
  private int instruction(int start, int at, StringBuilder text, List<Integer> targets) {
    int opcode = file.get(at) & 255;
    int next = at + 1 + OPERANDS.charAt(opcode) - '0';
    int plain = at + 1;
    text.append(';').append(opcode == 19 ? 18 : opcode).append(' ');
    if (opcode == 170 || opcode == 171) {
      int table = at + 4 - (at - start) % 4;
      boolean isDense = opcode == 170;
      int cases =
          isDense ? file.getInt(table + 8) - file.getInt(table + 4) + 1 : file.getInt(table + 4);
      targets.add(at + file.getInt(table));
      for (int i = 0; i < cases; i++) {
        text.append(isDense ? file.getInt(table + 4) + i : file.getInt(table + 8 + 8 * i))
            .append(',');
        targets.add(at + file.getInt(table + 12 + (isDense ? 4 : 8) * i));
      }
      return table + (isDense ? 12 + 4 * cases : 8 + 8 * cases);
    } else if (opcode == 196) {
      next = at + (file.get(at + 1) == (byte) 132 ? 6 : 4);
    } else if ((opcode >= 153 && opcode <= 168) || opcode >= 198) {
      targets.add(at + (opcode >= 200 ? file.getInt(at + 1) : file.getShort(at + 1)));
      plain = next;
    } else if (opcode == 18) {
      text.append(constant(file.get(plain++) & 255));
    } else if (opcode == 19 || opcode == 20 || (opcode >= 178 && opcode != 188 && next > plain)) {
      text.append(constant(file.getChar(plain)));
      plain += 2;
    }
    for (; plain < next; plain++) {
      text.append(',').append(file.get(plain));
    }
    return next;
  }

  /**
   * The first method that is no longer what it was, if any.
   *
   * @param copied for each method in turn: its class, its name and descriptor, and its checksum
   */
  static @Nullable String changed(String... copied) {
    Map<String, Fingerprint> files = new HashMap<>();
    for (int i = 0; i < copied.length; i += 3) {
      String shown = copied[i] + "." + copied[i + 1].substring(0, copied[i + 1].indexOf('('));
      try {
        Fingerprint found = files.get(copied[i]);
        if (found == null) {
          Class<?> type = Class.forName(copied[i], false, Fingerprint.class.getClassLoader());
          try (InputStream in =
              type.getResourceAsStream("/" + copied[i].replace('.', '/') + ".class")) {
            if (in == null) {
              // A native image keeps no class files.
              continue;
            }
            found = new Fingerprint(bytesOf(in));
          }
          files.put(copied[i], found);
        }
        if (found.of(copied[i + 1]) != Long.parseLong(copied[i + 2], 16)) {
          return shown;
        }
      } catch (ClassNotFoundException | IOException | LinkageError | IndexOutOfBoundsException e) {
        return shown;
      }
    }
    return null;
  }

  private static byte[] bytesOf(InputStream in) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] part = new byte[8192];
    for (int count = in.read(part); count >= 0; count = in.read(part)) {
      all.write(part, 0, count);
    }
    return all.toByteArray();
  }

  static void require(@Nullable String changed, String subject) {
    if (changed != null) {
      throw new IllegalStateException(
          "The library method "
              + changed
              + " is not the one that was differentiated. Recompile "
              + subject
              + " against the jar that it runs with.");
    }
  }
}
