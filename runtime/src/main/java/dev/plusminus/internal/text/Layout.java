package dev.plusminus.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Rounds a value to match its uncertainty and writes both.
 *
 * @param digits significant digits of the uncertainty
 * @param concise whether to write {@code 28.269(62)}
 * @param scientific whether to write a shared exponent even where plain digits would do
 * @param comma whether the decimal mark is a comma
 */
public record Layout(
    Notation notation, int digits, boolean concise, boolean scientific, boolean comma) {

  public static final Layout DEFAULT = new Layout(Notation.UNICODE, 2, false, false, false);

  /** Beyond this many digits a double has nothing more to say. */
  private static final int MAX_DIGITS = 18;

  /** Writes the measurement; {@code unit} is empty where there is none. */
  public String write(double value, double uncertainty, String unit) {
    if (!Double.isFinite(value) || !Double.isFinite(uncertainty)) {
      return apart(value, uncertainty, unit);
    }
    BigDecimal v = shortest(value);
    BigDecimal u = BigDecimal.ZERO;
    if (uncertainty != 0) {
      u = rounded(uncertainty, digits);
      if (value != 0 && exponent(v) + u.scale() >= MAX_DIGITS) {
        return apart(value, uncertainty, unit);
      }
      v = v.setScale(u.scale(), RoundingMode.HALF_UP);
    }
    BigDecimal larger = v.abs().max(u);
    int exponent = scientific || needsExponent(larger) ? exponent(larger) : 0;
    v = v.scaleByPowerOfTen(-exponent);
    u = uncertainty == 0 ? u : u.scaleByPowerOfTen(-exponent);
    String power = exponent == 0 ? "" : notation.powerOfTen(exponent);
    if (concise) {
      String lastDigits = u.scale() > 0 ? u.unscaledValue().toString() : u.toPlainString();
      return plain(v) + "(" + lastDigits + ")" + power + suffix(unit);
    }
    String pair = plain(v) + notation.plusMinus + plain(u);
    return (exponent != 0 || needsBrackets(unit) ? "(" + pair + ")" : pair) + power + suffix(unit);
  }

  /** Writes one number to at most so many significant digits, with no trailing zeros. */
  public String number(double value, int significantDigits) {
    return Double.isFinite(value)
        ? alone(rounded(value, significantDigits).stripTrailingZeros())
        : nonFinite(value);
  }

  /** Writes one number, rounded to the last place that is shown of {@code uncertainty}. */
  public String matching(double value, double uncertainty) {
    if (!Double.isFinite(value) || !Double.isFinite(uncertainty) || uncertainty == 0) {
      return number(value, 12);
    }
    BigDecimal u = rounded(uncertainty, digits);
    BigDecimal v = shortest(value).setScale(u.scale(), RoundingMode.HALF_UP);
    if (v.precision() > MAX_DIGITS) {
      return number(value, MAX_DIGITS);
    }
    // Numbers that stand side by side should not differ in form: 5e-5 and 1.0e-4.
    return exponent(u) < -4 && exponent(v) < -2 ? withExponent(v) : alone(v);
  }

  /** Each number with an exponent of its own, where they cannot share their last place. */
  private String apart(double value, double uncertainty, String unit) {
    String u =
        Double.isFinite(uncertainty) ? alone(rounded(uncertainty, digits)) : nonFinite(uncertainty);
    String v = number(value, MAX_DIGITS);
    if (notation == Notation.LATEX && u.contains("times") && !v.contains("times")) {
      v += notation.powerOfTen(0); // or the power would seem to be shared
    }
    String pair = v + notation.plusMinus + u;
    return (needsBrackets(unit) ? "(" + pair + ")" : pair) + suffix(unit);
  }

  private String alone(BigDecimal number) {
    if (number.signum() == 0) {
      return number.scale() > 4 ? "0" : plain(number);
    }
    return needsExponent(number) ? withExponent(number) : plain(number);
  }

  private String withExponent(BigDecimal number) {
    int exponent = exponent(number);
    return plain(number.scaleByPowerOfTen(-exponent))
        + (notation == Notation.LATEX ? notation : Notation.ASCII).powerOfTen(exponent);
  }

  private String nonFinite(double number) {
    return Double.isNaN(number) ? notation.notANumber : (number < 0 ? "-" : "") + notation.infinity;
  }

  private String plain(BigDecimal number) {
    String text = number.signum() == 0 && number.scale() <= 0 ? "0" : number.toPlainString();
    return comma ? text.replace(".", notation == Notation.LATEX ? "{,}" : ",") : text;
  }

  private String suffix(String unit) {
    if (unit.isEmpty()) {
      return "";
    }
    return notation.space + (notation == Notation.LATEX ? Notation.latexUnit(unit) : unit);
  }

  /** Without brackets, "50 ± 2 %" is a relative uncertainty and "1/s" runs into the digits. */
  private static boolean needsBrackets(String unit) {
    return unit.startsWith("%") || (!unit.isEmpty() && Character.isDigit(unit.charAt(0)));
  }

  /** Whether plain digits would need many zeros that only hold the place. */
  private static boolean needsExponent(BigDecimal number) {
    int exponent = exponent(number);
    return exponent < -4 || (exponent >= 6 && number.scale() < -2) || exponent >= 15;
  }

  private static int exponent(BigDecimal number) {
    return number.signum() == 0 ? 0 : number.precision() - number.scale() - 1;
  }

  /** Exactly so many digits, counted after any carry: 0.0996 gives 0.10. */
  private static BigDecimal rounded(double number, int digits) {
    BigDecimal result = shortest(number).round(new MathContext(digits, RoundingMode.HALF_UP));
    return number == 0 ? result : result.setScale(result.scale() + digits - result.precision());
  }

  /** The decimal that the user wrote. Before JDK 19, Double.toString(2e23) has 17 digits. */
  private static BigDecimal shortest(double number) {
    BigDecimal decimal = BigDecimal.valueOf(number);
    BigDecimal shorter = decimal.round(new MathContext(15));
    return (shorter.doubleValue() == number ? shorter : decimal).stripTrailingZeros();
  }
}
