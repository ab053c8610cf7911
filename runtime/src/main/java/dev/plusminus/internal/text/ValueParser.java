package dev.plusminus.internal.text;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a measurement as it is printed or typed. */
public final class ValueParser {
  /** The longest text that is read, in characters. */
  public static final int MAX_LENGTH = 1000;

  private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}\\ufeff\\u200b]+");
  private static final Pattern PLUS_MINUS = Pattern.compile("\\+ ?/ ?-|\\+-");

  // Digits are spaced in threes from the decimal mark; CODATA lets a last group have four.
  // The 1 of the unit "1/s" is no such group.
  private static final String WHOLE = "(?:[0-9]{1,3}(?:[ '’][0-9]{3})+(?![0-9])|[0-9]+)";
  private static final String FRACTION = "(?:(?:[0-9]{3} )+[0-9]{1,4}(?![0-9/])|[0-9]+)";
  private static final Pattern DIGITS =
      Pattern.compile(
          "(?:" + WHOLE + "(?:[.,]" + FRACTION + ")*\\.?|[.,]" + FRACTION + ")(?![0-9.,])");
  private static final Pattern SIGN = Pattern.compile("[-+]");
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)∞|(?:infinity|inf|nan)\\b");
  private static final Pattern E_POWER = Pattern.compile("[eE]([-+]?[0-9]+)");
  private static final Pattern TIMES_POWER =
      Pattern.compile(
          "[×xX*·⋅] ?10(?:(?:\\^|\\*\\*) ?(?:\\(([-+]?[0-9]+)\\)|([-+]?[0-9]+))"
              + "|([-+][0-9]+)|([⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+))");
  private static final Pattern OPEN = Pattern.compile("\\(");
  private static final Pattern CLOSE = Pattern.compile("\\)");
  private static final Pattern OPEN_DIGITS = Pattern.compile("\\((?= ?[0-9.,][0-9., ]*\\))");
  private static final Pattern EXACT = Pattern.compile("\\(exact\\)");
  private static final Pattern UP_TO_PLUS_MINUS = Pattern.compile("([^±]*)±");
  private static final Pattern PERCENT = Pattern.compile("%(?= |$)");

  /** A number as written; {@code digits} is null for one that is not finite. */
  private record Numeral(
      boolean negative, @Nullable String digits, double special, @Nullable Power power) {}

  /** A power that stands apart, as ×10³ or a spaced e3 does, may be meant for both numbers. */
  private record Power(int exponent, boolean apart) {}

  private final String text;
  private final char givenMark;
  private int position;

  private ValueParser(String text, char givenMark) {
    this.text = text;
    this.givenMark = givenMark;
  }

  /**
   * Reads the text, or throws an IllegalArgumentException that gives the cause alone.
   *
   * @param comma whether the decimal mark is a comma; null to tell from the text
   */
  public static TypedValue parse(String text, @Nullable Boolean comma) {
    if (text.length() > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "it has " + text.length() + " characters, and the limit is " + MAX_LENGTH);
    }
    String plain = text.contains("\\") || text.contains("{") ? Notation.withoutLatex(text) : text;
    plain = BLANKS.matcher(plain).replaceAll(" ").strip().replaceAll("[−–‐‑]", "-");
    plain = PLUS_MINUS.matcher(plain).replaceAll("±");
    if (plain.matches("(?s).*[(, ]k ?= ?[0-9].*")) {
      throw new IllegalArgumentException(
          "with a coverage factor k it is an expanded uncertainty; use TypeB.certificate");
    }
    char mark = comma == null ? DecimalMarks.UNKNOWN : comma ? ',' : '.';
    return new ValueParser(plain, mark).measurement();
  }

  private TypedValue measurement() {
    boolean bracketed = accept(OPEN) != null;
    Numeral value = numeral("a number");
    if (!bracketed && accept(OPEN_DIGITS) != null) {
      return concise(value);
    }
    Numeral zero = new Numeral(false, "0", 0, null);
    if (!bracketed && accept(EXACT) != null) {
      return typed(value, zero, power(), rest());
    }
    Matcher between = accept(UP_TO_PLUS_MINUS);
    if (between == null) {
      throw new IllegalArgumentException(
          "it has no uncertainty of one size for both sides; write 1.23 ± 0.04 or 1.23(4), and ± 0 for an exact value");
    }
    String valueUnit = unit(between.group(1).strip());
    Numeral uncertainty = numeral("an uncertainty after ±");
    if (uncertainty.negative()) {
      throw new IllegalArgumentException("an uncertainty cannot be negative");
    }
    if (!bracketed) {
      return open(value, valueUnit, uncertainty);
    }
    boolean percent = text.startsWith("%", position) || text.startsWith(" %", position);
    position = percent ? text.indexOf('%', position) + 1 : position;
    if (!valueUnit.isEmpty() || accept(CLOSE) == null) {
      throw new IllegalArgumentException(
          "brackets hold just the two numbers, as in (1.23 ± 0.04) m");
    }
    Power shared = power();
    return percent
        ? relative(value, uncertainty, shared, -2, rest())
        : typed(value, uncertainty, shared, rest());
  }

  /** The rest of {@code 1.23 V ± 4 mV}, {@code 1.23 ± 0.04 V} or {@code 1.23 V ± 2 %}. */
  private TypedValue open(Numeral value, String valueUnit, Numeral uncertainty) {
    Power own = uncertainty.power();
    if (own != null && own.apart() && value.power() == null && valueUnit.isEmpty()) {
      throw new IllegalArgumentException(
          "it is ambiguous whether the power of ten is for both numbers or for the uncertainty"
              + " alone; write (a ± b)×10ⁿ for both, or a ± be-3 for the uncertainty");
    }
    if (accept(PERCENT) != null) {
      String after = rest();
      if (valueUnit.equals("%")) {
        throw new IllegalArgumentException(
            "it is ambiguous whether the uncertainty is in percentage points or relative;"
                + " write (50 ± 2) % for points, or (50 ± 2 %) % for relative");
      }
      if (!valueUnit.isEmpty() && !after.isEmpty()) {
        throw new IllegalArgumentException("nothing is expected after %, but there is " + after);
      }
      return relative(value, uncertainty, null, -2, valueUnit + after);
    }
    String last = rest();
    if (valueUnit.isEmpty() || last.isEmpty() || last.equals(valueUnit)) {
      return typed(value, uncertainty, null, valueUnit.isEmpty() ? last : valueUnit);
    }
    if ((last.equals("ppm") || last.equals("ppb")) && !valueUnit.matches("%|pp[mb]")) {
      return relative(value, uncertainty, null, last.equals("ppm") ? -6 : -9, valueUnit);
    }
    TypedValue numbers = typed(value, uncertainty, null, valueUnit);
    return new TypedValue(numbers.value(), numbers.uncertainty(), valueUnit, last);
  }

  /** The rest of {@code 28.269(62)} or {@code 372.0(1.0)}, after the opening bracket. */
  private TypedValue concise(Numeral value) {
    Numeral inBrackets = numeral("an uncertainty in the brackets");
    String valueDigits = value.digits();
    String digits = inBrackets.digits();
    if (accept(CLOSE) == null || valueDigits == null || digits == null) {
      throw new IllegalArgumentException("expected digits and brackets as in 28.269(62)");
    }
    Power shared = power();
    if (shared != null && value.power() != null) {
      throw new IllegalArgumentException("it has two powers of ten");
    }
    shared = shared == null ? value.power() : shared;
    Numeral mantissa = new Numeral(value.negative(), valueDigits, 0, null);
    char mark = mark(mantissa, inBrackets, shared);
    int places = digits.indexOf(mark) >= 0 ? 0 : DecimalMarks.read(valueDigits, mark).scale();
    Numeral uncertainty = new Numeral(false, digits, 0, new Power(-places, false));
    return typed(mantissa, uncertainty, shared, mark, rest());
  }

  private TypedValue relative(
      Numeral value, Numeral fraction, @Nullable Power shared, int exponent, String unit) {
    char mark = mark(value, fraction, shared);
    double v = number(value, shared, mark);
    double u = Math.abs(v) * number(fraction, new Power(exponent, false), mark);
    return new TypedValue(v, u, unit, unit);
  }

  private TypedValue typed(
      Numeral value, Numeral uncertainty, @Nullable Power shared, String unit) {
    return typed(value, uncertainty, shared, mark(value, uncertainty, shared), unit);
  }

  private static TypedValue typed(
      Numeral value, Numeral uncertainty, @Nullable Power shared, char mark, String unit) {
    return new TypedValue(
        number(value, shared, mark), number(uncertainty, shared, mark), unit, unit);
  }

  private char mark(Numeral value, Numeral uncertainty, @Nullable Power shared) {
    if (givenMark != DecimalMarks.UNKNOWN) {
      return givenMark;
    }
    String first = value.digits();
    String second = uncertainty.digits();
    return DecimalMarks.of(
        first == null ? "" : first,
        second == null ? "" : second,
        shared != null || value.power() != null);
  }

  private static double number(Numeral numeral, @Nullable Power shared, char mark) {
    String digits = numeral.digits();
    double magnitude = numeral.special();
    if (digits != null) {
      BigDecimal decimal =
          DecimalMarks.read(digits, mark)
              .scaleByPowerOfTen(exponent(numeral.power()) + exponent(shared));
      magnitude = decimal.doubleValue();
      if (Double.isInfinite(magnitude) || (magnitude == 0 && decimal.signum() != 0)) {
        throw new IllegalArgumentException(decimal + " is outside the range of a double");
      }
    }
    return numeral.negative() ? -magnitude : magnitude;
  }

  private static int exponent(@Nullable Power power) {
    return power == null ? 0 : power.exponent();
  }

  private Numeral numeral(String expected) {
    Matcher sign = accept(SIGN);
    boolean negative = sign != null && sign.group().equals("-");
    Matcher special = accept(NOT_FINITE);
    if (special != null) {
      boolean nan = special.group().toLowerCase(Locale.ROOT).equals("nan");
      return new Numeral(negative, null, nan ? Double.NaN : Double.POSITIVE_INFINITY, null);
    }
    Matcher digits = accept(DIGITS);
    if (digits == null) {
      String found = text.substring(position).strip();
      throw new IllegalArgumentException(
          "expected " + expected + ", found " + (found.isEmpty() ? "nothing" : found));
    }
    return new Numeral(negative, digits.group().replaceAll("[ '’]", ""), 0, power());
  }

  private @Nullable Power power() {
    boolean spaced = text.startsWith(" ", position);
    Matcher e = accept(E_POWER);
    Matcher power = e != null ? e : accept(TIMES_POWER);
    if (power == null) {
      return null;
    }
    int group = 1;
    while (power.group(group) == null) {
      group++;
    }
    String exponent = Notation.lowered(power.group(group));
    if (exponent.length() > 5) {
      throw new IllegalArgumentException("the exponent " + exponent + " is out of range");
    }
    return new Power(Integer.parseInt(exponent), e == null || spaced);
  }

  private String rest() {
    String rest = text.substring(position).strip();
    // After a bracket, digits cannot be mistaken for the uncertainty's.
    return text.lastIndexOf(')', position - 1) >= 0 && rest.matches("[0-9][^±]*")
        ? rest
        : unit(rest);
  }

  /** A unit may hold a factor, so digits that went astray must not pass for one. */
  private static String unit(String unit) {
    if (unit.contains("±")) {
      throw new IllegalArgumentException(
          "it has more than one ±; combine the uncertainties, or add two Measured values");
    }
    if (unit.matches("(?s)(?!1 ?/|1$)\\(?[-+×*·.,0-9].*")) {
      throw new IllegalArgumentException("expected a unit, found " + unit);
    }
    return unit;
  }

  /** Consumes the pattern, with any blank before it, if it comes next. */
  private @Nullable Matcher accept(Pattern pattern) {
    int start = text.startsWith(" ", position) ? position + 1 : position;
    Matcher matcher = pattern.matcher(text).region(start, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    position = matcher.end();
    return matcher;
  }
}
