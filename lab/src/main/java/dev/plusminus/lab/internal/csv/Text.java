package dev.plusminus.lab.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The characters of a file.
 *
 * @param doubt why all but ASCII may be wrong, with the cure; empty if the encoding is known
 */
public record Text(String content, String doubt) {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  /** Byte-order marks, each before any that begins it. */
  private static final List<Map.Entry<String, Charset>> MARKS =
      List.of(
          Map.entry("efbbbf", UTF_8),
          Map.entry("fffe0000", Charset.forName("UTF-32LE")),
          Map.entry("0000feff", Charset.forName("UTF-32BE")),
          Map.entry("fffe", UTF_16LE),
          Map.entry("feff", UTF_16BE));

  /** How the files of Excel and LibreOffice begin. */
  private static final List<String> WORKBOOKS = List.of("504b0304", "d0cf11e0");

  /** A byte-order mark decides; then what the user states; then what the bytes look like. */
  public static Text decode(byte[] bytes, @Nullable Charset stated) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (WORKBOOKS.contains(start)) {
      throw new IllegalArgumentException("this is a workbook or an archive; save the sheet as CSV");
    }
    Charset known =
        MARKS.stream()
            .filter(mark -> start.startsWith(mark.getKey()))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse(stated != null ? stated : byZeros(bytes));
    CharBuffer decoded = CharBuffer.allocate(2 * bytes.length);
    boolean valid =
        !(known == null ? UTF_8 : known)
            .newDecoder()
            .decode(ByteBuffer.wrap(bytes), decoded, true)
            .isError();
    String content = decoded.flip().toString();
    if (valid) {
      return of(content, "");
    }
    String fault = "line " + (content + " ").lines().count() + " is not ";
    if (known != null) {
      throw new IllegalArgumentException(fault + "valid " + known);
    }
    return of(
        new String(bytes, WESTERN),
        fault + "UTF-8, so windows-1252 was assumed; save the file as UTF-8, or state its charset");
  }

  public static Text of(String content, String doubt) {
    if (content.indexOf(0) >= 0) {
      throw new IllegalArgumentException(
          "this is not text, or it is in an encoding that must be stated: it has zero bytes");
    }
    // Files that were joined have a mark in the middle, and old loggers end with Ctrl-Z.
    return new Text(content.replace("\uFEFF", "").replace("\u001A", ""), doubt);
  }

  /** In UTF-16, every other byte of a digit is zero. */
  private static @Nullable Charset byZeros(byte[] bytes) {
    int[] zeros = new int[2];
    for (int i = 0; i < bytes.length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    int many = bytes.length / 4;
    if ((zeros[0] > many) == (zeros[1] > many)) {
      return null;
    }
    return zeros[0] > many ? UTF_16BE : UTF_16LE;
  }
}
