package dev.plusminus.internal.text;

import dev.plusminus.unit.Rules;
import dev.plusminus.unit.UnitException;
import dev.plusminus.unit.UnitOfMeasure;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a measurement as it is printed or typed. */
public final class ValueParser {
  /** The longest text that is read, in characters. */
  public static final int MAX_LENGTH = 1000;

  private static final Pattern WIDE_OR_FRACTION = Pattern.compile("[！-～]|(?<![\\p{L})])[¼-¾⅐-⅞]");

  /** Between the parts of 0.05 % + 2 mV. */
  private static final Pattern PLUS = Pattern.compile("(?: \\+|(?<=%|rdg|ppm)\\+) ?(?=[0-9.])");

  // Digits are spaced in threes from the decimal mark; CODATA lets a last group have four.
  // The 1 of the unit "1/s" is no such group.
  private static final String WHOLE = "(?:[0-9]{1,3}(?:[ '’][0-9]{3})+(?![0-9])|[0-9]+)";
  private static final String FRACTION = "(?:(?:[0-9]{3} )+[0-9]{1,4}(?![0-9/])|[0-9]+)";
  private static final Pattern DIGITS =
      Pattern.compile(
          "(?:" + WHOLE + "(?:[.,]" + FRACTION + ")*\\.?|[.,]" + FRACTION + ")(?![0-9.,])");
  private static final Pattern INCH_FRACTION =
      Pattern.compile("(?:([0-9]{1,9})[ -])?([0-9]{1,3})[/⁄](128|64|32|16|8|4|3|2)(?![0-9.,])");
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
  private static final Pattern PERCENT = Pattern.compile("%( rdg)?(?= |$)");

  /** A number as written; {@code digits} is null for a fraction, and for one not finite. */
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
    char mark = comma == null ? DecimalMarks.UNKNOWN : comma ? ',' : '.';
    String narrow =
        WIDE_OR_FRACTION
            .matcher(text)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        (found.group().charAt(0) < '！' ? " " : "")
                            + Normalizer.normalize(found.group(), Normalizer.Form.NFKC)));
    if (!narrow.contains("\\") && !narrow.contains("{")) {
      return read(narrow, mark);
    }
    try {
      TypedValue typed = read(Rules.of("LaTeX").rewrite(narrow), mark);
      UnitOfMeasure.parse(typed.unit());
      return typed;
    } catch (UnitException e) {
      if (narrow.contains("\\")) {
        throw e;
      }
      // The braces are not LaTeX's, but hold a note as in {cells}/µL.
      return read(narrow, mark);
    }
  }

  private static TypedValue read(String text, char mark) {
    String plain = Rules.of("value").rewrite(text).strip();
    String refusal = Rules.of("refused value").lookUp(plain);
    if (refusal != null) {
      throw new IllegalArgumentException(refusal);
    }
    int split = plain.indexOf('±') + 1;
    String[] parts = split == 0 ? new String[] {plain} : PLUS.split(plain.substring(split), -1);
    String doubt = Rules.of("doubtful value").lookUp(plain);
    TypedValue typed = null;
    double uncertainty = 0;
    // The parts of a specification are limits, which add as they are.
    for (String part : parts) {
      TypedValue next = new ValueParser(plain.substring(0, split) + part, mark).measurement();
      if (parts.length > 1
          && (part.matches("[ 0-9.,]*") || (typed != null && !typed.unit().equals(next.unit())))) {
        throw new IllegalArgumentException(
            "the value and each part of a sum need a unit, as in 10 V ± (0.05 % + 2 mV)");
      }
      typed = next;
      uncertainty += next.uncertainty();
      doubt = doubt == null ? next.doubt() : doubt;
    }
    return new TypedValue(Objects.requireNonNull(typed).value(), uncertainty, typed.unit(), doubt);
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
    if (!percent) {
      return typed(value, uncertainty, shared, rest());
    }
    char mark = mark(value, uncertainty, shared);
    double fraction = number(uncertainty, new Power(-2, false), mark);
    String unit = rest();
    return share(number(value, shared, mark), fraction, unit, unit.startsWith("%"));
  }

  /** The rest of {@code 1.23 V ± 4 mV}, {@code 1.23 ± 0.04 V} or {@code 1.23 V ± 2 %}. */
  private TypedValue open(Numeral value, String valueUnit, Numeral uncertainty) {
    Power own = uncertainty.power();
    if (own != null && own.apart() && value.power() == null && valueUnit.isEmpty()) {
      throw new IllegalArgumentException(
          "it is ambiguous whether the power of ten is for both numbers or for the uncertainty"
              + " alone; write (a ± b)×10ⁿ for both, or a ± be-3 for the uncertainty");
    }
    String unit = MixedUnits.first(valueUnit);
    char mark = mark(value, uncertainty, null);
    double v = MixedUnits.total(number(value, null, mark), valueUnit);
    Matcher percent = accept(PERCENT);
    String last = rest();
    if (percent != null) {
      boolean stated = percent.group(1) != null;
      if (unit.equals("%") && !stated) {
        throw new IllegalArgumentException(
            "it is ambiguous whether the uncertainty is in percentage points or relative;"
                + " write (50 ± 2) % for points, or (50 ± 2 %) % for relative");
      }
      if (!unit.isEmpty() && !last.isEmpty()) {
        throw new IllegalArgumentException("nothing is expected after %, but there is " + last);
      }
      double fraction = number(uncertainty, new Power(-2, false), mark);
      return share(v, fraction, unit + last, stated);
    }
    double u = MixedUnits.total(number(uncertainty, null, mark), last);
    if (last.isEmpty() && !unit.equals(valueUnit)) {
      throw new IllegalArgumentException("a value in several units needs a unit after ± too");
    }
    if (unit.isEmpty() && !last.equals(MixedUnits.first(last))) {
      throw new IllegalArgumentException("an uncertainty in several units needs a unit before ±");
    }
    if (last.isEmpty() && !unit.isEmpty() && own != null && own.exponent() < 0) {
      String doubt =
          "An uncertainty with a power of ten and no unit is read in "
              + unit
              + ", but often means a fraction of the value; write the unit after it, or use ppm.";
      return new TypedValue(v, u, unit, value.power() == null ? doubt : null);
    }
    boolean stated = last.endsWith(" rdg");
    last = MixedUnits.first(last.replace(" rdg", ""));
    if (!stated && (unit.isEmpty() || last.isEmpty() || last.equals(unit))) {
      return new TypedValue(v, u, unit.isEmpty() ? last : unit, null);
    }
    if (last.matches("pp[mb]") && (stated || !unit.matches("%|pp[mb]"))) {
      Power parts = new Power(last.equals("ppm") ? -6 : -9, false);
      return share(v, number(uncertainty, parts, mark), unit, stated);
    }
    UnitOfMeasure target = UnitOfMeasure.parse(unit);
    String digits = value.digits();
    if (last.matches("(?i)digits?|dgts?|counts?|LSD")
        && !target.isDimensionless()
        && digits != null) {
      int place = exponent(value.power()) - DecimalMarks.read(digits, mark).scale();
      return new TypedValue(v, number(uncertainty, new Power(place, false), mark), unit, null);
    }
    UnitOfMeasure given = UnitOfMeasure.parse(last);
    boolean ratio = given.isDimensionless() && given.angleExponent() == 0;
    if (ratio && !target.isDimensionless() && last.matches(".+/.+|‰|(?i)per ?(?:cent|mille)|pct")) {
      return share(v, u * given.scale(), unit, false);
    }
    u *= given.asDifference().conversionTo(target.asDifference()).factor();
    return new TypedValue(v, u, unit, given.cautionOnConverting(target));
  }

  /** An uncertainty that is a fraction of the value, which only "of reading" puts beyond doubt. */
  private static TypedValue share(double value, double fraction, String unit, boolean stated) {
    UnitOfMeasure parsed = stated ? UnitOfMeasure.ONE : UnitOfMeasure.parse(unit);
    String other = null;
    if (parsed.hasOffset()) {
      other =
          "a share of the " + (parsed.isLevel() ? "linear quantity" : "span, or of the kelvins");
    } else if (parsed.isDimensionless() && parsed.scale() == 0.01 && !unit.contains("/m")) {
      other = "percentage points";
    }
    String doubt =
        "A relative uncertainty is read as a share of the number in "
            + unit
            + ", but often means "
            + other
            + "; give it in "
            + unit
            + ", or write \"% of reading\".";
    return new TypedValue(value, Math.abs(value) * fraction, unit, other == null ? null : doubt);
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

  private TypedValue typed(
      Numeral value, Numeral uncertainty, @Nullable Power shared, String unit) {
    return typed(value, uncertainty, shared, mark(value, uncertainty, shared), unit);
  }

  private static TypedValue typed(
      Numeral value, Numeral uncertainty, @Nullable Power shared, char mark, String unit) {
    return new TypedValue(
        number(value, shared, mark), number(uncertainty, shared, mark), unit, null);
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
    if (Double.isFinite(magnitude)) {
      magnitude *= Math.pow(10, exponent(shared));
    }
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
    Matcher fraction = accept(INCH_FRACTION);
    if (fraction != null) {
      double whole = fraction.group(1) == null ? 0 : Double.parseDouble(fraction.group(1));
      double part = Double.parseDouble(fraction.group(2)) / Double.parseDouble(fraction.group(3));
      return new Numeral(negative, null, whole + part, null);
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
    if (unit.matches("(?s)(?!1 ?/|1$|10[*^]-?[0-9]+/)\\(?[-+×*·.,0-9].*")) {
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
