package dev.plusminus.unit;

import static dev.plusminus.unit.UnitText.isDigit;
import static dev.plusminus.unit.UnitText.isLetter;

import java.math.BigDecimal;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The grammar of units.
 *
 * <pre>
 * unit     = ["Δ" | "dB re"] quotient
 * quotient = [product] {("/" | "per") power}
 * product  = power {["·" | "*" | "." | " "] power}
 * power    = ["√" | "∛" | "sqrt" | "square" | "cubic"] (word | number | "(" quotient ")") [exponent]
 * </pre>
 */
final class UnitParser {
  static final int MAX_LENGTH = 1000;
  static final int MAX_DEPTH = 16;
  private static final int MAX_WORDS_IN_NAME = 4;
  private static final int MAX_EXPONENT_DIGITS = 7;
  private static final int MAX_NUMBER_LENGTH = 30;
  private static final Rational MINUS_ONE = Rational.of(-1);

  private final UnitText text;
  private int depth;

  private UnitParser(String written) {
    text = new UnitText(written);
  }

  static UnitOfMeasure parse(String written) {
    requireShort(written);
    return new UnitParser(written).unit();
  }

  static void requireShort(String written) {
    if (written.length() > MAX_LENGTH) {
      throw new UnitException(
          "the unit is too long at position "
              + (MAX_LENGTH + 1)
              + " of "
              + UnitText.quote(written)
              + "; the limit is "
              + MAX_LENGTH
              + " characters");
    }
  }

  private UnitOfMeasure unit() {
    text.skipSpaces();
    if (text.atEnd()) {
      return UnitOfMeasure.ONE;
    }
    boolean difference = text.take("Δ") || text.take("delta_") || text.takeWord("delta");
    boolean level = !difference && text.take("dB re ");
    UnitOfMeasure unit = quotient();
    if (!text.atEnd()) {
      throw text.expected("a unit, \"·\" or \"/\"");
    }
    if (difference && !unit.isTemperature()) {
      throw text.error(0, "only a temperature can be marked as a difference", "");
    }
    if (level && (unit.isLevel() || unit.hasOffset())) {
      throw text.error(0, "a level whose reference has no true zero", "");
    }
    return level ? UnitOfMeasure.of(Levels.above(unit)) : difference ? unit.asDifference() : unit;
  }

  private UnitOfMeasure quotient() {
    text.skipSpaces();
    int start = text.position;
    UnitOfMeasure unit = UnitOfMeasure.ONE;
    if (!atDivision()) {
      unit = power();
      while (takeMultiplication()) {
        unit = times(unit, power(), Rational.ONE);
      }
    }
    while (takeDivision()) {
      UnitOfMeasure divisor = divisor();
      int end = text.position;
      if (takeMultiplication()) {
        throw ambiguous(unit, divisor, end);
      }
      unit = times(unit, divisor, MINUS_ONE);
    }
    text.skipSpaces();
    if (text.position == start) {
      throw text.expected("a unit");
    }
    return unit;
  }

  /** A number after the slash belongs to the unit that follows it, as in L/100 km. */
  private UnitOfMeasure divisor() {
    text.skipSpaces();
    if (!isDigit(text.peek())) {
      return power();
    }
    UnitOfMeasure number = power();
    int end = text.position;
    text.skipSpaces();
    if (isLetter(text.peek()) && !atDivision()) {
      return times(number, power(), Rational.ONE);
    }
    text.position = end;
    return number;
  }

  private UnitException ambiguous(UnitOfMeasure dividend, UnitOfMeasure divisor, int at) {
    UnitOfMeasure rest = power();
    while (takeMultiplication()) {
      rest = times(rest, power(), Rational.ONE);
    }
    UnitOfMeasure quotient = times(dividend, divisor, MINUS_ONE);
    return text.error(
        at,
        "ambiguous product after a division",
        "; write "
            + times(quotient, rest, MINUS_ONE)
            + " or "
            + times(quotient, rest, Rational.ONE));
  }

  private boolean atDivision() {
    int start = text.position;
    boolean found = takeDivision();
    text.position = start;
    return found;
  }

  private boolean takeDivision() {
    text.skipSpaces();
    return text.take("/") || text.takeWord("per");
  }

  private boolean takeMultiplication() {
    int start = text.position;
    // A hyphen joins words, as in newton-metre; before a digit it began an exponent.
    if ((text.peek() == '-' && isLetter(text.peek(1)))
        || (text.peek() == '.' && !isDigit(text.peek(1)))) {
      text.position++;
      return true;
    }
    text.skipSpaces();
    if (text.take("·") || text.take("*")) {
      return true;
    }
    if (!atDivision() && (isLetter(text.peek()) || "(√∛".indexOf(text.peek()) >= 0)) {
      return true;
    }
    text.position = start;
    return false;
  }

  private UnitOfMeasure power() {
    text.skipSpaces();
    if (++depth > MAX_DEPTH) {
      throw text.error(
          text.position, "nested too deeply", "; the limit is " + MAX_DEPTH + " levels");
    }
    Rational leading = leadingExponent();
    UnitOfMeasure unit = leading == null ? trailingExponent(primary()) : raise(power(), leading);
    depth--;
    return unit;
  }

  private @Nullable Rational leadingExponent() {
    if (text.take("√") || text.takeWord("sqrt")) {
      return Rational.of(1, 2);
    }
    if (text.take("∛") || text.takeWord("cbrt")) {
      return Rational.of(1, 3);
    }
    if (text.takeWord("square") || text.takeWord("sq")) {
      return Rational.of(2);
    }
    if (text.takeWord("cubic") || text.takeWord("cu")) {
      return Rational.of(3);
    }
    return text.takeWord("reciprocal") || text.takeWord("inverse") ? MINUS_ONE : null;
  }

  private UnitOfMeasure primary() {
    if (text.take("(")) {
      UnitOfMeasure inner = quotient();
      if (!text.take(")")) {
        throw text.expected("\")\"");
      }
      return inner;
    }
    if (isDigit(text.peek())) {
      return number();
    }
    if (!isLetter(text.peek())) {
      throw text.expected("a unit");
    }
    return named();
  }

  /** Takes the longest run of words that is one unit: "deg C" is not a degree times a coulomb. */
  private UnitOfMeasure named() {
    int start = text.position;
    String first = text.word();
    NamedUnit found = UnitTable.find(first);
    int end = text.position;
    String phrase = first;
    for (int words = 1; words < MAX_WORDS_IN_NAME; words++) {
      if (!(text.skipSpaces() || text.take("-")) || !isLetter(text.peek())) {
        break;
      }
      phrase += " " + text.word();
      NamedUnit longer = UnitTable.find(phrase);
      if (longer != null) {
        found = longer;
        end = text.position;
      }
    }
    if (found == null) {
      throw text.error(start, "unknown unit " + UnitText.quote(first), Suggestions.forWord(first));
    }
    text.position = end;
    return UnitOfMeasure.of(found);
  }

  private UnitOfMeasure number() {
    int start = text.position;
    text.digits();
    if (text.peek() == '.' && isDigit(text.peek(1))) {
      text.position++;
      text.digits();
    }
    int sign = "+-".indexOf(text.peek(1)) >= 0 ? 1 : 0;
    int exponentDigits = 0;
    if ("eE".indexOf(text.peek()) >= 0 && isDigit(text.peek(1 + sign))) {
      text.position += 1 + sign;
      exponentDigits = text.digits().length();
    }
    String digits = text.since(start);
    if (digits.length() > MAX_NUMBER_LENGTH
        || exponentDigits > 3
        || Double.parseDouble(digits) == 0) {
      throw text.error(start, "a number that is zero, too long or too large", "");
    }
    return within(() -> UnitOfMeasure.ofNumber(new BigDecimal(digits)));
  }

  private UnitOfMeasure trailingExponent(UnitOfMeasure unit) {
    int start = text.position;
    if (text.takeWord("squared")) {
      return raise(unit, Rational.of(2));
    }
    if (text.takeWord("cubed")) {
      return raise(unit, Rational.of(3));
    }
    if (text.take("½")) {
      return raise(unit, Rational.of(1, 2));
    }
    if ((UnitText.SUPERSCRIPTS + "⁻⁺").indexOf(text.peek()) >= 0) {
      return raise(unit, superscript());
    }
    boolean signed = "+-".indexOf(text.peek()) >= 0 && isDigit(text.peek(1));
    // The 0 of g0 is a subscript: as an exponent it would make the unit vanish.
    if (!isDigit(text.peek(-1))
        && (signed || (isDigit(text.peek()) && (text.peek() != '0' || text.peek(1) == '.')))) {
      return raise(unit, bareExponent());
    }
    text.skipSpaces();
    if (!text.take("^") && !text.take("**")) {
      text.position = start;
      return unit;
    }
    text.skipSpaces();
    String close = text.take("(") ? ")" : text.take("{") ? "}" : null;
    return raise(unit, close == null ? bareExponent() : bracketedExponent(close));
  }

  private Rational bareExponent() {
    int start = text.position;
    Rational exponent = decimal();
    if (text.peek() == '/' && isDigit(text.peek(1))) {
      throw text.error(start, "ambiguous exponent", "; put a fraction in brackets, as in m^(1/2)");
    }
    return exponent;
  }

  private Rational bracketedExponent(String close) {
    Rational top = decimal();
    text.skipSpaces();
    Rational bottom = text.take("/") ? decimal() : Rational.ONE;
    text.skipSpaces();
    if (!text.take(close)) {
      throw text.expected("\"" + close + "\"");
    }
    return within(() -> top.over(bottom));
  }

  private Rational decimal() {
    text.skipSpaces();
    boolean negative = !text.take("+") && text.take("-");
    if (!isDigit(text.peek())) {
      throw text.expected("an exponent");
    }
    String whole = text.digits();
    String decimals = "";
    if (text.peek() == '.' && isDigit(text.peek(1))) {
      text.position++;
      decimals = text.digits();
    }
    return exponent(negative, whole + decimals, decimals.length());
  }

  private Rational superscript() {
    boolean negative = !text.take("⁺") && text.take("⁻");
    StringBuilder digits = new StringBuilder();
    for (; UnitText.SUPERSCRIPTS.indexOf(text.peek()) >= 0; text.position++) {
      digits.append(UnitText.SUPERSCRIPTS.indexOf(text.peek()));
    }
    if (digits.isEmpty()) {
      throw text.expected("an exponent");
    }
    return exponent(negative, digits.toString(), 0);
  }

  private Rational exponent(boolean negative, String digits, int decimals) {
    if (digits.length() > MAX_EXPONENT_DIGITS) {
      throw text.error(text.position - 1, "an exponent with too many digits", "");
    }
    long numerator = Long.parseLong(digits) * (negative ? -1 : 1);
    return within(() -> Rational.of(numerator, Math.round(Math.pow(10, decimals))));
  }

  private UnitOfMeasure raise(UnitOfMeasure unit, Rational exponent) {
    return exponent.equals(Rational.ONE) ? unit : times(UnitOfMeasure.ONE, unit, exponent);
  }

  private UnitOfMeasure times(UnitOfMeasure left, UnitOfMeasure right, Rational exponent) {
    return within(() -> left.timesSizeOf(right, exponent));
  }

  /** Adds the position to the message of a broken limit. */
  private <T> T within(Supplier<T> step) {
    try {
      return step.get();
    } catch (UnitException e) {
      throw text.error(Math.max(0, text.position - 1), "out of range", "; " + e.getMessage());
    }
  }
}
