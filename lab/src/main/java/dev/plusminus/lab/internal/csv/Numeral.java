package dev.plusminus.lab.internal.csv;

import java.util.regex.Pattern;

/**
 * A cell read as a number in both conventions. Either is NaN where it makes no sense of the cell.
 *
 * @param byPoint the number if the decimal mark is a point
 * @param byComma the number if it is a comma
 */
record Numeral(double byPoint, double byComma) {
  private static final int MAX_LENGTH = 100;
  private static final Pattern WITH_POINT = pattern("\\.", ",");
  private static final Pattern WITH_COMMA = pattern(",", "\\.");
  private static final Numeral NONE = new Numeral(Double.NaN, Double.NaN);

  private static Pattern pattern(String mark, String group) {
    String whole = "(?:\\d+|[1-9]\\d{0,2}(?:(?:" + group + "\\d{3})+|(?:[ '’]\\d{3})+))";
    String fraction = mark + "(?:\\d+|(?:\\d{3} )+\\d{1,4})";
    return Pattern.compile(
        "[-+]?(?:"
            + whole
            + "(?:"
            + fraction
            + "|"
            + mark
            + ")?|"
            + fraction
            + ")(?:[eE][-+]?\\d+)?");
  }

  static Numeral of(String cell) {
    String text = cell.replace('−', '-');
    if (text.isEmpty() || text.length() > MAX_LENGTH || Character.isLetter(text.charAt(0))) {
      return NONE;
    }
    return new Numeral(read(text, WITH_POINT, ","), read(text, WITH_COMMA, "."));
  }

  private static double read(String text, Pattern form, String group) {
    if (!form.matcher(text).matches()) {
      return Double.NaN;
    }
    String ungrouped = text.replace(group, "").replace(" ", "").replace("'", "").replace("’", "");
    return Double.parseDouble(ungrouped.replace(',', '.'));
  }

  boolean isNumber() {
    return !Double.isNaN(byPoint) || !Double.isNaN(byComma);
  }

  /** As 1.234 and 1,234 are. */
  boolean isAmbiguous() {
    return byPoint < byComma || byPoint > byComma;
  }

  /** Whether it is a number only with this decimal mark. */
  boolean needs(char mark) {
    return !Double.isNaN(by(mark)) && Double.isNaN(by(other(mark)));
  }

  double by(char mark) {
    return mark == ',' ? byComma : byPoint;
  }

  static char other(char mark) {
    return mark == ',' ? '.' : ',';
  }
}
