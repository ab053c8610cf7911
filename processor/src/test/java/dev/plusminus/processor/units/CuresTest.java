package dev.plusminus.processor.units;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.plusminus.processor.testing.Compiled.Message;
import dev.plusminus.processor.testing.Javac;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Does to a wrong formula what its message says, word for word. The code must then compile in
 * silence and give the right number, which is worked out here from the definitions of the units.
 */
class CuresTest {
  private static final String NUMBER = "(-?\\d[\\d.]*(?:e-?\\d+)?)";
  private static final Pattern QUOTED = Pattern.compile("^'(.*?)' ");
  private static final Pattern DECLARE = Pattern.compile("declare (?:it|that) @In\\(\"Δ(.*?)\"\\)");
  private static final Pattern STEP =
      Pattern.compile(
          "(multiply by|divide by(?= 2 \\*)|add|subtract) (2 \\* Math.PI|" + NUMBER + ")");
  private static final Pattern TOO =
      Pattern.compile("leave it " + NUMBER + " times too (large|small)");
  private static final Pattern ROUNDED =
      Pattern.compile("it is \\w+ by " + NUMBER + " where it should be \\w+ by " + NUMBER);
  private static final Pattern EXCESS =
      Pattern.compile("(?:is|is then) (multiplied|divided) by " + NUMBER);
  private static final Pattern WRITE = Pattern.compile("write " + NUMBER);
  private static final Pattern FUNCTION = Pattern.compile("use (Math\\.to\\w+)");

  @ParameterizedTest(name = "{2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      mm    | m        | x                                 | 250  | 0.25
      mm    | m        | x / 100                           | 250  | 0.25
      in    | mm       | x / 25.4                          | 2    | 50.8
      kg    | lb       | x / 2.204623                        | 0.45359237 | 1
      kg    | lb       | x * 2.2                           | 0.45359237 | 1
      d     | yr       | x / 365                           | 730.5 | 2
      g     | N        | x * 9.81                          | 2000 | 19.62
      GHz   | m        | 299.792458 / x                    | 1    | 0.299792458
      count | %RH      | x / 65535.0                       | 65535 | 100
      °C    | K        | x                                 | 20   | 293.15
      °F    | °C       | x                                 | 212  | 100
      °F    | K        | (x - 32) * 5 / 9                  | 212  | 373.15
      °C    | °F       | x * 1.8                           | 100  | 212
      °C    | °F       | (x * 1.8 + 32) * 10 / 100         | 100  | 212
      °C    | K        | x + 273                           | 20   | 293.15
      °C    | W/m²     | 5.67e-8 * Math.pow(x, 4)          | 726.85 | 56700
      °C    | J/mol    | 8.314 * x                         | 26.85 | 2494.2
      °C    | J        | HEAT_CAPACITY * deltaT            | 10   | 5000
      °C    | K        | deltaT                            | 10   | 10
      °C    | °C       | x - ROOM                          | 25   | 5
      W     | °C       | x * RESISTANCE                    | 3    | 6
      °C    | J        | HEAT_CAPACITY * (x - ROOM + 273.15) | 30 | 5000
      deg   | 1        | Math.sin(x)                       | 30   | 0.5
      1     | deg      | Math.asin(x)                      | 0.5  | 30
      deg   | deg      | x - 2 * Math.PI                   | 370  | 10
      kPa   | kPa      | x + 14.696                        | 100  | 201.325
      Hz    | rad/s    | x                                 | 0.5  | 3.14159265
      rad/s | Hz       | x                                 | 6.28318531 | 1
      W     | dBm      | 10 * Math.log10(x)                | 1    | 30
      dBm/Hz | dBW/Hz  | x                                 | -174 | -204
      m/s   | m/s      | x / 3.6                           | 7    | 7
      s     | s        | x * 60                            | 7    | 7
      """)
  void followingTheCureGivesTheRightNumber(
      String from, String to, String formula, double x, double right) {
    List<Message> messages = Javac.LENIENT.compile(source(from, to, formula)).messages();
    assertThat(messages).hasSize(1);
    String message = messages.get(0).text();
    String cured;
    if (DECLARE.matcher(message).find()) {
      boolean ofResult = message.contains("declare that") || message.contains("if that is");
      cured = ofResult ? source(from, "Δ" + to, formula) : source("Δ" + from, to, formula);
    } else {
      cured = source(from, to, follow(message, formula));
    }
    assertWithMessage("%s\n%s", message, cured)
        .that(Javac.clean(cured).type("Cured").number("f", x))
        .isWithin(1e-5 * Math.abs(right))
        .of(right);
  }

  private static String source(String from, String to, String formula) {
    return """
        class Cured {
          @In("J/K") static final double HEAT_CAPACITY = 500;
          @In("K/W") static final double RESISTANCE = 2;
          @In("°C") static final double ROOM = 20;
          @In("%s") static double f(@In("%s") double %s) { return %s; }
        }
        """
        .formatted(to, from, formula.contains("deltaT") ? "deltaT" : "x", formula);
  }

  private static String follow(String message, String formula) {
    Matcher reading = Pattern.compile("by '(.*?)', a reading").matcher(message);
    String blamed = reading.find() ? reading.group(1) : first(QUOTED, message).group(1);
    String changed = change(message, blamed);
    return formula.replaceFirst(
        "(?<![\\w.])" + Pattern.quote(blamed) + "(?![\\w.])",
        Matcher.quoteReplacement("(" + changed + ")"));
  }

  private static String change(String message, String blamed) {
    if (ROUNDED.matcher(message).find()) {
      Matcher rounded = first(ROUNDED, message);
      return blamed.replace(rounded.group(1), rounded.group(2));
    } else if (WRITE.matcher(message).find()) {
      String exact = first(WRITE, message).group(1);
      return message.contains("is rounded") ? blamed.replace("273", exact) : exact;
    } else if (message.contains("remove it")) {
      return "0";
    } else if (message.contains("remove th")) {
      Matcher excess = first(EXCESS, message);
      return blamed + (excess.group(1).equals("divided") ? " * " : " / ") + excess.group(2);
    } else if (TOO.matcher(message).find()) {
      Matcher too = first(TOO, message);
      return blamed + (too.group(2).equals("large") ? " / " : " * ") + too.group(1);
    } else if (message.contains("the other way")) {
      return blamed.replace('/', '*');
    } else if (FUNCTION.matcher(message).find()) {
      return first(FUNCTION, message).group(1) + "(" + blamed + ")";
    }
    String result = blamed;
    for (Matcher step = STEP.matcher(message); step.find(); ) {
      String operator =
          switch (step.group(1)) {
            case "add" -> "+";
            case "subtract" -> "-";
            case "divide by" -> "/";
            default -> "*";
          };
      result = "(%s) %s (%s)".formatted(result, operator, step.group(2));
    }
    return result;
  }

  private static Matcher first(Pattern pattern, String message) {
    Matcher matcher = pattern.matcher(message);
    assertWithMessage("%s in %s", pattern, message).that(matcher.find()).isTrue();
    return matcher;
  }
}
