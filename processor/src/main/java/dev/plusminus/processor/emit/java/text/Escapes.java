package dev.plusminus.processor.emit.java.text;

/** Keeps text from meaning anything else where it is put into source. */
public final class Escapes {
  private Escapes() {}

  /** The same source with Unicode escapes for all that is not ASCII. */
  public static String ascii(String source) {
    StringBuilder out = new StringBuilder(source.length());
    int backslashes = 0;
    for (int i = 0; i < source.length(); i++) {
      char c = source.charAt(i);
      if (c < 0x7f) {
        out.append(c);
      } else {
        // After an odd backslash, which only a comment can hold, an escape would not be one.
        out.append(backslashes % 2 == 0 ? "" : " ").append(unicode(c));
      }
      backslashes = c == '\\' ? backslashes + 1 : 0;
    }
    return out.toString();
  }

  /** A string or character literal. */
  static String quoted(String text, char quote) {
    StringBuilder out = new StringBuilder().append(quote);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '\n' -> out.append("\\n");
        case '\r' -> out.append("\\r");
        case '\t' -> out.append("\\t");
        case '\\' -> out.append("\\\\");
        default -> {
          if (c < ' ' || c >= 0x7f) {
            out.append(unicode(c));
          } else {
            out.append(c == quote ? "\\" : "").append(c);
          }
        }
      }
    }
    return out.append(quote).toString();
  }

  /** Text for Javadoc, which is also safe as a JavaPoet format. */
  public static String javadoc(String text) {
    StringBuilder out = new StringBuilder();
    int previous = '*';
    for (int c : text.codePoints().toArray()) {
      boolean endsComment = c == '/' && previous == '*';
      boolean mayStartEnd = c == '*' && out.length() == 0;
      if (Character.isISOControl(c) || !Character.isDefined(c) || isSurrogate(c)) {
        out.append(' ');
      } else if (c == '<' || c == '>' || c == '&') {
        out.append(c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&amp;");
      } else if (c > 0x7f || endsComment || mayStartEnd || "\\@${}".indexOf(c) >= 0) {
        out.append("&#").append(c).append(';');
      } else {
        out.append((char) c);
      }
      previous = c;
    }
    return out.toString();
  }

  private static boolean isSurrogate(int codePoint) {
    return Character.getType(codePoint) == Character.SURROGATE;
  }

  private static String unicode(char c) {
    return "\\u" + Integer.toHexString(0x10000 | c).substring(1);
  }
}
