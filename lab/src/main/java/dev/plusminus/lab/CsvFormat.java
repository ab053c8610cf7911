package dev.plusminus.lab;

import dev.plusminus.lab.internal.csv.Sheet;
import dev.plusminus.lab.internal.csv.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What must be said about a CSV file that does not tell it itself. Immutable.
 *
 * <pre>{@code
 * Readings readings = CsvFormat.DETECTED.withDecimalMark(',').read(path);
 * }</pre>
 *
 * <p>A file may have 32 MiB. Its headings must be among its first 200 rows, unless their line is
 * stated.
 */
public final class CsvFormat {
  /** Takes everything from the file, as {@link Readings#read} does. */
  public static final CsvFormat DETECTED = new CsvFormat(null, (char) 0, 0, Integer.MAX_VALUE);

  private static final int MAX_BYTES = 32 << 20;

  private final @Nullable Charset charset;
  private final char decimalMark;
  private final int firstLine;
  private final int lastLine;

  private CsvFormat(@Nullable Charset charset, char decimalMark, int firstLine, int lastLine) {
    this.charset = charset;
    this.decimalMark = decimalMark;
    this.firstLine = firstLine;
    this.lastLine = lastLine;
  }

  /** States the encoding of a file that has no byte-order mark. */
  public CsvFormat withCharset(Charset charset) {
    return new CsvFormat(
        Objects.requireNonNull(charset, "charset"), decimalMark, firstLine, lastLine);
  }

  /** States the decimal mark, {@code '.'} or {@code ','}. The other may then group digits. */
  public CsvFormat withDecimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new IllegalArgumentException("The decimal mark must be . or , but is " + mark);
    }
    return new CsvFormat(charset, mark, firstLine, lastLine);
  }

  /**
   * States where the table is, counting the file's lines from 1.
   *
   * @param headings the line of its headings
   * @param last its last line, which may lie beyond the file's end
   */
  public CsvFormat withLines(int headings, int last) {
    if (headings < 1 || last <= headings) {
      throw new IllegalArgumentException(
          "Lines count from 1, and the last comes after the headings, but they are "
              + (headings + " and " + last));
    }
    return new CsvFormat(charset, decimalMark, headings, last);
  }

  /**
   * Reads a file.
   *
   * @throws IllegalArgumentException with the file, the line and the cause, if it holds no table
   */
  public Readings read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString());
    }
  }

  /**
   * {@linkplain #read(Path) Reads} a stream, and leaves it open.
   *
   * @param name what messages call it
   */
  public Readings read(InputStream in, String name) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    return read(name, bytes.length, () -> Text.decode(bytes, charset));
  }

  /** {@linkplain #read(Path) Reads} text, such as cells that were copied from a spreadsheet. */
  public Readings parse(String text) {
    return read("The readings", text.length(), () -> Text.of(text, ""));
  }

  private Readings read(String name, int size, Supplier<Text> text) {
    if (size > MAX_BYTES) {
      throw new IllegalArgumentException(name + ": it is larger than 32 MiB; split it");
    }
    return new Readings(
        name, Readings.naming(name, () -> Sheet.of(text.get(), firstLine, lastLine, decimalMark)));
  }
}
