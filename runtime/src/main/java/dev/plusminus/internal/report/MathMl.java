package dev.plusminus.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Typesets an equation of plain arithmetic, written as Java or as {@code 12·a·T²}. */
final class MathMl {
  /** The processor writes no longer formula. It also bounds the depth of recursion. */
  private static final int LONGEST = 2_000;

  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\G ?(\\d+(?:\\.\\d+)?(?:e-?\\d+)?|["
              + SUPERSCRIPTS
              + "]+|∂?[\\p{L}_$][\\p{L}\\d_$.]*|[-+*·/=(),\\[\\]])");

  /** Markup of one element, and the same in brackets where it may not stand as a factor or base. */
  private record Part(String bare, String asFactor, String asBase) {
    static Part simple(String markup) {
      return new Part(markup, markup, markup);
    }

    static Part product(String markup) {
      return new Part(markup, markup, fenced("(", markup, ")"));
    }

    static Part sum(String markup) {
      return new Part(markup, fenced("(", markup, ")"), fenced("(", markup, ")"));
    }
  }

  private final List<String> tokens = new ArrayList<>();
  private int next;
  private boolean failed;

  private MathMl() {}

  /** The markup, or null if the text is anything but such an equation. */
  static @Nullable String of(String equation) {
    MathMl reader = new MathMl();
    Matcher token = TOKEN.matcher(equation);
    int end = 0;
    while (equation.length() <= LONGEST && token.find()) {
      reader.tokens.add(token.group(1));
      end = token.end();
    }
    String left = reader.sum().bare();
    reader.expect("=");
    String right = reader.sum().bare();
    return reader.failed || end < equation.length() || !reader.peek().isEmpty()
        ? null
        : "<math displaystyle=\"true\"><semantics>"
            + tag("mrow", left + tag("mo", "=") + right)
            + ("<annotation encoding=\"text/plain\">" + HtmlPage.escape(equation))
            + "</annotation></semantics></math>";
  }

  private Part sum() {
    Part sum = product();
    StringBuilder terms = new StringBuilder(sum.bare());
    int first = next;
    while (peek().equals("+") || peek().equals("-")) {
      terms.append(tag("mo", take().replace('-', '−'))).append(product().asFactor());
    }
    return next == first ? sum : Part.sum(tag("mrow", terms.toString()));
  }

  private Part product() {
    if (accept("-")) {
      return Part.sum(tag("mrow", tag("mo", "−") + product().asFactor()));
    }
    Part product = power();
    while (true) {
      if (accept("/")) {
        product = Part.product(tag("mfrac", product.bare() + power().bare()));
      } else if (accept("*") || accept("·")) {
        product =
            Part.product(tag("mrow", product.asFactor() + tag("mo", "·") + power().asFactor()));
      } else {
        return product;
      }
    }
  }

  private Part power() {
    if (accept("-")) {
      return Part.sum(tag("mrow", tag("mo", "−") + power().asFactor()));
    }
    Part base = primary();
    while (accept("[")) {
      base = Part.simple(tag("msub", base.asBase() + sum().bare()));
      expect("]");
    }
    if (peek().isEmpty() || SUPERSCRIPTS.indexOf(peek().charAt(0)) < 0) {
      return base;
    }
    StringBuilder digits = new StringBuilder();
    take().chars().forEach(digit -> digits.append(SUPERSCRIPTS.indexOf(digit)));
    return raised(base, tag("mn", digits.toString()));
  }

  private static Part raised(Part base, String exponent) {
    return Part.product(tag("msup", base.asBase() + exponent));
  }

  private Part primary() {
    if (accept("(")) {
      Part inner = sum();
      expect(")");
      return inner;
    }
    String word = take();
    if (word.matches("\\d.*")) {
      return number(word.split("e", 2));
    }
    if (word.startsWith("∂")) {
      return Part.simple(tag("mrow", tag("mo", "∂") + tag("mi", word.substring(1))));
    }
    failed |= !word.matches("[\\p{L}_$].*");
    return !failed && accept("(")
        ? call(word)
        : Part.simple(tag("mi", word.equals("PI") ? "π" : word));
  }

  private static Part number(String[] digits) {
    String mantissa = tag("mn", digits[0]);
    if (digits.length == 1) {
      return Part.simple(mantissa);
    }
    String scale = tag("msup", tag("mn", "10") + tag("mn", digits[1].replace('-', '−')));
    return Part.product(tag("mrow", mantissa + tag("mo", "×") + scale));
  }

  private Part call(String name) {
    List<Part> arguments = new ArrayList<>();
    if (!accept(")")) {
      do {
        arguments.add(sum());
      } while (accept(","));
      expect(")");
    }
    String all = String.join(tag("mo", ","), arguments.stream().map(Part::bare).toList());
    return switch (name + "/" + arguments.size()) {
      case "pow/2" -> raised(arguments.get(0), arguments.get(1).bare());
      case "sqrt/1" -> Part.product(tag("msqrt", all));
      case "cbrt/1" -> Part.product(tag("mroot", all + tag("mn", "3")));
      case "abs/1" -> Part.simple(fenced("|", all, "|"));
      default -> Part.simple(tag("mrow", tag("mi", name) + fenced("(", all, ")")));
    };
  }

  private String peek() {
    return next < tokens.size() ? tokens.get(next) : "";
  }

  private String take() {
    String token = peek();
    next++;
    return token;
  }

  private boolean accept(String token) {
    boolean found = peek().equals(token);
    next += found ? 1 : 0;
    return found;
  }

  private void expect(String token) {
    failed |= !accept(token);
  }

  private static String fenced(String open, String inner, String close) {
    return tag("mrow", tag("mo", open) + inner + tag("mo", close));
  }

  /** No token holds a character that HTML would read as markup. */
  private static String tag(String name, String content) {
    return "<" + name + ">" + content + "</" + name + ">";
  }
}
