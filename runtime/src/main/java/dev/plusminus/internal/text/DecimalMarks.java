package dev.plusminus.internal.text;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Tells decimal marks from thousands separators, and refuses to guess. */
final class DecimalMarks {
  /** Stands for a decimal mark that is not known. */
  static final char UNKNOWN = 0;

  private static final Pattern EITHER_WAY = Pattern.compile("[1-9][0-9]{0,2},[0-9]{3}");
  private static final Pattern GROUPED = Pattern.compile("[1-9][0-9]{0,2}([.,][0-9]{3})+");

  private DecimalMarks() {}

  /** The one decimal mark of a value and its uncertainty, each given as digits and marks. */
  static char of(String value, String uncertainty, boolean hasExponent) {
    char first = shownBy(value, hasExponent);
    char second = shownBy(uncertainty, hasExponent);
    if (first != UNKNOWN && second != UNKNOWN && first != second) {
      throw new IllegalArgumentException(
          "it mixes decimal points and decimal commas; use one of them");
    }
    char mark = first != UNKNOWN ? first : second;
    for (String digits : new String[] {value, uncertainty}) {
      if (mark != ',' && EITHER_WAY.matcher(digits).matches()) {
        throw new IllegalArgumentException(
            digits
                + " is ambiguous: the comma may be a decimal comma ("
                + digits.replace(',', '.')
                + ") or a thousands separator ("
                + digits.replace(",", "")
                + "); write one of these, or parse with MeasuredFormat.withLocale");
      }
    }
    return mark == UNKNOWN ? '.' : mark;
  }

  private static char shownBy(String digits, boolean hasExponent) {
    int point = digits.lastIndexOf('.');
    int comma = digits.lastIndexOf(',');
    if (point == comma || (!hasExponent && EITHER_WAY.matcher(digits).matches())) {
      return UNKNOWN;
    }
    char last = point > comma ? '.' : ',';
    boolean repeated = digits.indexOf(last) < Math.max(point, comma);
    return repeated ? other(last) : last;
  }

  /** Reads digits with the given decimal mark; the other mark may separate thousands. */
  static BigDecimal read(String digits, char mark) {
    int at = digits.indexOf(mark);
    String whole = at < 0 ? digits : digits.substring(0, at);
    String fraction = at < 0 ? "" : digits.substring(at + 1);
    if (fraction.contains(".")
        || fraction.contains(",")
        || (whole.indexOf(other(mark)) >= 0 && !GROUPED.matcher(whole).matches())) {
      throw new IllegalArgumentException(
          digits + " is not a number whose decimal mark is '" + mark + "'");
    }
    return new BigDecimal(whole.replaceAll("[.,]", "") + "." + fraction);
  }

  private static char other(char mark) {
    return mark == '.' ? ',' : '.';
  }
}
