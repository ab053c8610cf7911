package dev.plusminus.internal.text;

import dev.plusminus.unit.UnitOfMeasure;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers that run through several units, as 12°34'56" and 5 ft 10 in do. */
final class MixedUnits {
  private static final String PART = " ?([0-9]+(?:[.,][0-9]+)?) ?([A-Za-z]+|''|[°'\"′″’”])";

  /** All that follows the first number. In m2 K, the 2 is an exponent. */
  private static final Pattern TAIL =
      Pattern.compile("([°º'′’h]|(?!per )[A-Za-z]+(?= ))((?:" + PART + ")+)");

  private static final Pattern PARTS = Pattern.compile(PART);

  private MixedUnits() {}

  /** Returns the first unit of what follows a number: ° for °34'56". */
  static String first(String tail) {
    Matcher mixed = TAIL.matcher(tail);
    if (mixed.matches()) {
      return mixed.group(1);
    }
    if (tail.matches("[°º'′’] ?(?:[0-9]{2}|[0-9].*['\"′″’”]).*")) {
      throw new IllegalArgumentException(
          "expected a unit after each number and nothing more, as in 12°34'56\", found " + tail);
    }
    return tail;
  }

  /** Returns the number with the parts that follow it, in the {@link #first} unit. */
  static double total(double number, String tail) {
    Matcher mixed = TAIL.matcher(tail);
    if (!mixed.matches()) {
      return number;
    }
    UnitOfMeasure first = UnitOfMeasure.parse(mixed.group(1));
    double total = Math.abs(number);
    double whole = 1;
    for (Matcher part = PARTS.matcher(mixed.group(2)); part.find(); ) {
      double size = UnitOfMeasure.parse(part.group(2)).conversionTo(first).factor();
      double amount = Double.parseDouble(part.group(1).replace(',', '.')) * size;
      if (size >= whole || amount >= whole) {
        throw new IllegalArgumentException(
            part.group().strip() + " is not less than one of the unit before it");
      }
      total += amount;
      whole = size;
    }
    return Math.copySign(total, number);
  }
}
