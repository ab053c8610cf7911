package dev.plusminus.internal.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The characters that a measurement is written with. */
public enum Notation {
  UNICODE(" ± ", "∞", "NaN", " "),
  ASCII(" +/- ", "Infinity", "NaN", " "),
  LATEX(" \\pm ", "\\infty", "\\mathrm{NaN}", "\\,");

  static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
  private static final String ON_THE_LINE = "0123456789-+";
  private static final Pattern RAISED = Pattern.compile("[" + SUPERSCRIPTS + "]+");
  private static final Pattern POWER = Pattern.compile("\\^(?:\\(([^()]*)\\)|(-?[0-9.]+))");

  /** Pairs of a symbol and its LaTeX spelling, in the order of writing. */
  private static final String[] LATEX_SYMBOLS = {
    "_",
    "\\_",
    "%",
    "\\%",
    " ",
    "\\,",
    "·",
    "{\\cdot}",
    "Ω",
    "{\\Omega}",
    "µ",
    "{\\mu}",
    "Δ",
    "{\\Delta}",
    "°",
    "{}^{\\circ}",
    "Å",
    "\\mathring{A}",
    "√",
    "{\\surd}",
    "π",
    "{\\pi}",
    "‰",
    "\\text{\\textperthousand}"
  };

  /** Pairs of a symbol and its ASCII spelling, in the order of replacing. */
  private static final String[] ASCII_SYMBOLS = {
    "Δ", "delta_", "Ω", "ohm", "µ", "u", "°", "deg", "Å", "angstrom", "‰", "permille", "·", "*"
  };

  final String plusMinus;
  final String infinity;
  final String notANumber;
  final String space;

  Notation(String plusMinus, String infinity, String notANumber, String space) {
    this.plusMinus = plusMinus;
    this.infinity = infinity;
    this.notANumber = notANumber;
    this.space = space;
  }

  String powerOfTen(int exponent) {
    if (this == UNICODE) {
      return "×10" + translate(Integer.toString(exponent), ON_THE_LINE, SUPERSCRIPTS);
    }
    return this == ASCII ? "e" + exponent : " \\times 10^{" + exponent + "}";
  }

  /** Spells a unit's usual symbols in ASCII, in a way that the unit grammar reads back. */
  public static String asciiUnit(String unit) {
    return respelt(withCarets(unit.replaceAll("√([^·/()]+)", "$1^(1/2)")), ASCII_SYMBOLS);
  }

  private static String withCarets(String unit) {
    return RAISED.matcher(unit).replaceAll(raised -> "^" + lowered(raised.group()));
  }

  private static String respelt(String unit, String[] pairs) {
    String text = unit;
    for (int i = 0; i < pairs.length; i += 2) {
      text = text.replace(pairs[i], pairs[i + 1]);
    }
    return text;
  }

  /** Spells a unit for LaTeX's math mode. */
  static String latexUnit(String unit) {
    String text =
        POWER
            .matcher(withCarets(unit))
            .replaceAll(
                power ->
                    Matcher.quoteReplacement(
                        "^{" + power.group(power.group(1) == null ? 2 : 1) + "}"));
    text = text.replace('\u03bc', 'µ').replace('\u2126', 'Ω');

    return "\\mathrm{" + respelt(text, LATEX_SYMBOLS) + "}";
  }

  static String lowered(String raised) {
    return translate(raised, SUPERSCRIPTS, ON_THE_LINE);
  }

  private static String translate(String text, String from, String to) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      int index = from.indexOf(characters[i]);
      if (index >= 0) {
        characters[i] = to.charAt(index);
      }
    }
    return new String(characters);
  }
}
