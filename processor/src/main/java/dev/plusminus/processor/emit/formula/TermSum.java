package dev.plusminus.processor.emit.formula;

import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Formula;
import dev.plusminus.processor.ir.Position;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A sum of terms, each an exact fraction times whole powers of factors. Like terms are one. */
record TermSum(Map<Map<Factor, Integer>, Fraction> terms) {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  /**
   * Anything that is not taken apart, as text that can stand in a product.
   *
   * @param rank where it goes in a product
   * @param call where it calls the user's code, since two such calls may differ
   */
  record Factor(String text, int rank, Position call) {}

  /** A number that keeps the digits that were written, so that 0.1 + 0.2 is 0.3. */
  record Fraction(BigDecimal top, BigDecimal bottom) {
    Fraction plus(Fraction other) {
      return bottom.compareTo(other.bottom) == 0
          ? new Fraction(top.add(other.top), bottom)
          : new Fraction(
              top.multiply(other.bottom).add(other.top.multiply(bottom)),
              bottom.multiply(other.bottom));
    }

    Fraction times(Fraction other) {
      return new Fraction(top.multiply(other.top), bottom.multiply(other.bottom));
    }

    Fraction inverse() {
      return new Fraction(top.signum() < 0 ? bottom.negate() : bottom, top.abs());
    }

    /** In lowest terms, if that shortens it: 2/4 and 0.5/1.5 change, and 1/273.15 does not. */
    Fraction reduced() {
      int scale = Math.max(top.stripTrailingZeros().scale(), bottom.stripTrailingZeros().scale());
      BigInteger a = top.movePointRight(scale).toBigInteger();
      BigInteger b = bottom.movePointRight(scale).toBigInteger();
      BigInteger common = a.gcd(b);
      Fraction lowest =
          new Fraction(new BigDecimal(a.divide(common)), new BigDecimal(b.divide(common)));
      return lowest.length() < length() || (scale <= 0 && lowest.length() == length())
          ? lowest
          : this;
    }

    private int length() {
      return digits(top).length() + (digits(bottom).equals("1") ? 0 : 1 + digits(bottom).length());
    }
  }

  static TermSum of(double number) {
    Fraction exact = new Fraction(BigDecimal.valueOf(number), BigDecimal.ONE);
    return new TermSum(number == 0 ? Map.of() : Map.of(Map.of(), exact));
  }

  static TermSum of(Factor factor) {
    return new TermSum(Map.of(Map.of(factor, 1), new Fraction(BigDecimal.ONE, BigDecimal.ONE)));
  }

  TermSum plus(TermSum other) {
    Map<Map<Factor, Integer>, Fraction> sum = new LinkedHashMap<>(terms);
    other.terms.forEach((powers, number) -> sum.merge(powers, number, Fraction::plus));
    sum.values().removeIf(number -> number.top().signum() == 0);
    return new TermSum(sum);
  }

  TermSum times(TermSum other) {
    TermSum product = of(0);
    for (Map.Entry<Map<Factor, Integer>, Fraction> mine : terms.entrySet()) {
      for (Map.Entry<Map<Factor, Integer>, Fraction> theirs : other.terms.entrySet()) {
        Map<Factor, Integer> powers = new LinkedHashMap<>(mine.getKey());
        theirs.getKey().forEach((factor, power) -> powers.merge(factor, power, Integer::sum));
        powers.values().removeIf(power -> power == 0);
        product =
            product.plus(new TermSum(Map.of(powers, mine.getValue().times(theirs.getValue()))));
      }
    }
    return product;
  }

  /** The reciprocal of a single term. */
  TermSum inverse() {
    Map.Entry<Map<Factor, Integer>, Fraction> only = terms.entrySet().iterator().next();
    Map<Factor, Integer> powers = new LinkedHashMap<>(only.getKey());
    powers.replaceAll((factor, power) -> -power);
    return new TermSum(Map.of(powers, only.getValue().inverse()));
  }

  /** The powers that all terms have at least, as one term. */
  TermSum commonFactor() {
    Map<Factor, Integer> common = new LinkedHashMap<>(terms.keySet().iterator().next());
    for (Map<Factor, Integer> powers : terms.keySet()) {
      common.replaceAll(
          (factor, power) -> {
            int other = powers.getOrDefault(factor, 0);
            return power > 0
                ? Math.min(power, Math.max(other, 0))
                : Math.max(power, Math.min(other, 0));
          });
    }
    common.values().removeIf(power -> power == 0);
    return new TermSum(Map.of(common, new Fraction(BigDecimal.ONE, BigDecimal.ONE)));
  }

  String text() {
    StringBuilder text = new StringBuilder();
    terms.forEach(
        (powers, number) -> {
          boolean negative = number.top().signum() < 0;
          text.append(text.isEmpty() ? (negative ? "-" : "") : negative ? " - " : " + ");
          Fraction shown = number.reduced();
          List<String> above = factors(shown.top(), powers, 1);
          List<String> below = factors(shown.bottom(), powers, -1);
          text.append(above.isEmpty() ? "1" : String.join("·", above));
          if (!below.isEmpty()) {
            text.append(
                below.size() == 1 ? "/" + below.get(0) : "/(" + String.join("·", below) + ")");
          }
        });
    return text.isEmpty() ? "0" : text.toString();
  }

  private static List<String> factors(BigDecimal number, Map<Factor, Integer> powers, int sign) {
    List<String> factors = new ArrayList<>();
    if (!digits(number).equals("1")) {
      factors.add(digits(number));
    }
    powers.entrySet().stream()
        .filter(each -> each.getValue() * sign > 0)
        .sorted(Comparator.comparingInt(each -> each.getKey().rank()))
        .forEach(each -> factors.add(each.getKey().text() + superscript(each.getValue() * sign)));
    return factors;
  }

  private static String digits(BigDecimal number) {
    BigDecimal rounded = number.abs().round(MathContext.DECIMAL64);
    return Math.abs(rounded.precision() - rounded.scale()) < 300
        ? Formula.of(Build.number(rounded.doubleValue()))
        : rounded.stripTrailingZeros().toString().replace("E+", "e").replace('E', 'e');
  }

  private static String superscript(int power) {
    StringBuilder raised = new StringBuilder();
    Integer.toString(power)
        .chars()
        .forEach(digit -> raised.append(SUPERSCRIPTS.charAt(digit - '0')));
    return power == 1 ? "" : raised.toString();
  }

  /** The text of a polynomial as it would be typed. */
  static String ascii(String text) {
    StringBuilder typed = new StringBuilder();
    boolean raised = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int digit = SUPERSCRIPTS.indexOf(c);
      typed.append(digit < 0 ? String.valueOf(c) : (raised ? "" : "^") + digit);
      raised = digit >= 0;
    }
    return typed.toString().replace("·", " * ").replace('∂', 'd');
  }
}
