package dev.plusminus.sample;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Gets ±, ° and Ω to and from a terminal, whatever its character set. */
record Terminal(Charset charset) {
  /** What Java puts in place of bytes that it could not decode. */
  static final char LOST = '\uFFFD';

  private static final Map<String, String> SPELLINGS =
      Map.of(
          "±", "+/-", "°", "deg", "Ω", "ohm", "µ", "u", "²", "^2", "·", "*", "×", "x", "−", "-",
          "Δ", "delta_", "∞", "inf");

  /** ASCII means that no locale is set, as in a container. Such terminals show UTF-8. */
  static Terminal ofThisProcess() {
    String fallback =
        System.getProperty("sun.stdout.encoding", System.getProperty("native.encoding"));
    String name = System.getProperty("stdout.encoding", fallback);
    Charset charset = Charset.isSupported(name) ? Charset.forName(name) : UTF_8;
    return new Terminal(charset.equals(US_ASCII) ? UTF_8 : charset);
  }

  /** Writes text, spelling out the symbols that the character set lacks. */
  void write(String text, PrintStream stream) {
    CharsetEncoder encoder = charset.newEncoder();
    String spelled = text.replace("\n", System.lineSeparator());
    for (Map.Entry<String, String> spelling : SPELLINGS.entrySet()) {
      if (!encoder.canEncode(spelling.getKey())) {
        spelled = spelled.replace(spelling.getKey(), spelling.getValue());
      }
    }
    stream.writeBytes(spelled.getBytes(charset));
    stream.flush();
  }

  /** With no locale set, Java drops all but ASCII from its arguments. Linux still has the bytes. */
  static List<String> repair(List<String> arguments) {
    if (arguments.stream().allMatch(argument -> argument.indexOf(LOST) < 0)) {
      return arguments;
    }
    try {
      List<String> line = List.of(Files.readString(Path.of("/proc/self/cmdline")).split("\0", -1));
      int end = line.size() - 1;
      List<String> repaired = line.subList(Math.max(0, end - arguments.size()), end);
      return asciiOf(repaired).equals(asciiOf(arguments)) ? repaired : arguments;
    } catch (IOException notLinuxOrNotUtf8) {
      return arguments;
    }
  }

  private static String asciiOf(List<String> words) {
    return words.toString().replaceAll("\\P{ASCII}", "");
  }
}
