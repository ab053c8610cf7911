package dev.plusminus.unit;

import java.text.Normalizer;

/** A position in the text of a unit, in which look-alike characters read as the usual ones. */
final class UnitText {
  static final char END = '\0';
  static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  /** Pairs of a look-alike and the character that it stands for. */
  private static final String LOOK_ALIKES =
      "\u03bcµ" // Greek mu
          + "\u2126Ω\u212aK\u212bÅ" // The ohm, kelvin and angstrom signs
          + "º°˚°∘°∆ΔℓL"
          + "−-–-‐-‑-"
          + "⋅·∙·•·×·・·∗*"
          + "∕/⁄/÷/"
          + "’′'′”″\"″"
          + "[(])";

  private static final int LONGEST_QUOTE = 60;

  private final String written;
  private final String text;
  int position;

  UnitText(String written) {
    this.written = written;
    text = usual(written);
  }

  static String usual(String written) {
    StringBuilder usual = new StringBuilder();
    for (char c : Normalizer.normalize(written, Normalizer.Form.NFC).toCharArray()) {
      // East Asian type has one character for a whole unit, as ㎍ is.
      boolean squared = c >= '㍱' && c <= '㏟';
      usual.append(squared ? Normalizer.normalize("" + c, Normalizer.Form.NFKC) : c);
    }
    for (int i = 0; i < usual.length(); i++) {
      usual.setCharAt(i, usual(usual.charAt(i)));
    }
    return usual.toString();
  }

  private static char usual(char c) {
    if (isSpace(c)) {
      return ' ';
    }
    if (c >= '！' && c <= '～') {
      return (char) (c - '！' + '!'); // Full-width forms
    }
    for (int i = 0; i < LOOK_ALIKES.length(); i += 2) {
      if (LOOK_ALIKES.charAt(i) == c) {
        return LOOK_ALIKES.charAt(i + 1);
      }
    }
    return c;
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff;
  }

  /** Returns the text as written, on one line and with single plain spaces. */
  static String tidy(String written) {
    StringBuilder tidy = new StringBuilder();
    for (int i = 0; i < written.length(); i++) {
      if (!isSpace(written.charAt(i))) {
        tidy.append(written.charAt(i));
      } else if (i > 0 && !isSpace(written.charAt(i - 1))) {
        tidy.append(' ');
      }
    }
    return tidy.toString().strip();
  }

  boolean atEnd() {
    return position >= text.length();
  }

  char peek() {
    return peek(0);
  }

  char peek(int ahead) {
    int index = position + ahead;
    return index >= 0 && index < text.length() ? text.charAt(index) : END;
  }

  boolean take(String expected) {
    boolean found = text.startsWith(expected, position);
    if (found) {
      position += expected.length();
    }
    return found;
  }

  /** Takes a whole word, with any spaces before it, if it comes next. */
  boolean takeWord(String expected) {
    int start = position;
    skipSpaces();
    if (word().equalsIgnoreCase(expected)) {
      return true;
    }
    position = start;
    return false;
  }

  boolean skipSpaces() {
    int start = position;
    while (peek() == ' ') {
      position++;
    }
    return position > start;
  }

  /** Takes the letters that come next, if any. */
  String word() {
    int start = position;
    // The 2 of cmH2O is no exponent.
    while (isLetter(peek()) || (peek(-1) == 'H' && "2₂".indexOf(peek()) >= 0 && peek(1) == 'O')) {
      position++;
    }
    return since(start);
  }

  String digits() {
    int start = position;
    while (isDigit(peek())) {
      position++;
    }
    return since(start);
  }

  String since(int start) {
    return text.substring(start, position);
  }

  static boolean isLetter(char c) {
    return Character.isLetter(c) || "°℃℉%‰′″_".indexOf(c) >= 0;
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  UnitException error(int at, String problem, String advice) {
    return new UnitException(
        problem + " at position " + (at + 1) + " of " + quote(written) + advice);
  }

  UnitException expected(String what) {
    String found = atEnd() ? "the end" : quote(Character.toString(text.codePointAt(position)));
    return error(position, "expected " + what + " but found " + found, "");
  }

  /** Quotes text for a message: on one line, and not too long. */
  static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int c : text.codePoints().limit(LONGEST_QUOTE).toArray()) {
      int type = Character.getType(c);
      boolean hidden =
          type == Character.CONTROL || type == Character.FORMAT || type == Character.SURROGATE;
      quoted.append(hidden ? String.format("\\u%04x", c) : Character.toString(c));
    }
    return quoted + (text.codePointCount(0, text.length()) > LONGEST_QUOTE ? "…\"" : "\"");
  }
}
