package dev.plusminus.processor.emit.carried;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Reads the uncertainty of another jar's constant from the jar that is there at run time. */
final class Published {
  private static final String MARK = "dev.plusminus.annotation.Uncertain";

  private Published() {}

  /**
   * The standard uncertainty of a constant.
   *
   * @param value what javac has copied of it, or NaN if it is read at run time
   */
  static double uncertainty(String owner, String field, double value) {
    ClassLoader loader = Published.class.getClassLoader();
    Exception cause = null;
    double[] found = {value, Double.NaN};
    try (InputStream in = loader.getResourceAsStream(owner.replace('.', '/') + ".class")) {
      if (in != null) {
        read(new DataInputStream(in), field, found);
      } else {
        for (Annotation mark :
            Class.forName(owner, false, loader).getDeclaredField(field).getAnnotations()) {
          if (mark.annotationType().getName().equals(MARK)) {
            found[1] = (Double) mark.annotationType().getMethod("u").invoke(mark);
          }
        }
      }
    } catch (IOException | ReflectiveOperationException e) {
      cause = e;
    }
    if (Double.isNaN(found[1])) {
      throw new IllegalStateException(
          "Cannot find the @Uncertain constant "
              + owner
              + "."
              + field
              + ". Recompile against its jar, or have the shrinker keep the field and its annotation.",
          cause);
    }
    if (!Double.isNaN(value) && found[0] != value) {
      throw new IllegalStateException(
          owner
              + "."
              + field
              + " is now "
              + found[0]
              + ", but this code was compiled with "
              + value
              + ". Recompile it.");
    }
    return found[1];
  }

  /** Finds the value and the uncertainty of a field in a class file (JVMS 4). */
  private static void read(DataInputStream in, String field, double[] found) throws IOException {
    in.readLong();
    Object[] pool = new Object[in.readUnsignedShort()];
    for (int i = 1; i < pool.length; i++) {
      int tag = in.readByte();
      if (tag == 1) {
        pool[i] = in.readUTF();
      } else if (tag == 4) {
        pool[i] = (double) in.readFloat();
      } else if (tag == 5 || tag == 6) {
        pool[i++] = in.readDouble();
      } else {
        in.readFully(
            new byte[tag == 15 ? 3 : tag == 7 || tag == 8 || tag == 16 || tag > 18 ? 2 : 4]);
      }
    }
    in.readFully(new byte[6]);
    in.readFully(new byte[2 * in.readUnsignedShort()]);
    int mark = Arrays.asList(pool).indexOf("L" + MARK.replace('.', '/') + ";");
    for (int fields = in.readUnsignedShort(); fields > 0; fields--) {
      boolean wanted = field.equals(pool[in.readInt() & 0xFFFF]);
      for (int attributes = in.readInt() & 0xFFFF; attributes > 0; attributes--) {
        String name = (String) pool[in.readUnsignedShort()];
        ByteBuffer bytes = ByteBuffer.allocate(in.readInt());
        in.readFully(bytes.array());
        if (wanted && name.equals("ConstantValue")) {
          found[0] = (Double) pool[bytes.getChar(0)];
        }
        // The annotation is its type, one pair, the pair's name, the tag of a double and its index.
        for (int at = 0; wanted && name.endsWith("Annotations") && at + 9 <= bytes.limit(); at++) {
          if (bytes.getInt(at) == (mark << 16 | 1) && bytes.get(at + 6) == 'D') {
            found[1] = (Double) pool[bytes.getChar(at + 7)];
          }
        }
      }
    }
  }
}
