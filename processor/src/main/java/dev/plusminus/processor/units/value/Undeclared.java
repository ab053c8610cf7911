package dev.plusminus.processor.units.value;

import java.util.LinkedHashMap;
import java.util.Map;

/** Something with no {@code @In} that went into a number. It is first tried as a pure number. */
public record Undeclared(String name, Kind kind) {
  public enum Kind {
    /** A parameter, field or constant. */
    NAMED,
    /** The literal that a local starts from, before it is given a value with a unit. */
    START,
    /** The same, where the literal is as plain as 1 or 0.5, and so excuses no mismatch. */
    PLAIN_START,
    /** An element of an array or the result of a call: two of them may be in different units. */
    VARYING,
    /** The result of code that the checker cannot follow, and that the user cannot annotate. */
    FOREIGN
  }

  public boolean isStart() {
    return kind == Kind.START || kind == Kind.PLAIN_START;
  }

  /** Whether its unknown unit may be the reason for a mismatch. */
  public boolean excuses() {
    return kind != Kind.PLAIN_START;
  }

  /** The exponents in a product of the left and a power of the right. */
  public static Map<Undeclared, Double> product(
      Map<Undeclared, Double> left, Map<Undeclared, Double> right, double power) {
    if (right.isEmpty()) {
      return left;
    }
    Map<Undeclared, Double> product = new LinkedHashMap<>(left);
    right.forEach((name, exponent) -> product.merge(name, exponent * power, Double::sum));
    product
        .entrySet()
        .removeIf(
            entry ->
                entry.getValue() == 0
                    && entry.getKey().kind != Kind.VARYING
                    && entry.getKey().kind != Kind.FOREIGN);
    return product;
  }
}
