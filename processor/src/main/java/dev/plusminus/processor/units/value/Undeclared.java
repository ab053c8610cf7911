package dev.plusminus.processor.units.value;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Something with no {@code @In} that went into a number: a variable whose unit is to be solved for.
 * It is first tried as a pure number.
 *
 * @param identity what makes two uses one variable, or null where each use may have its own unit
 * @param value its size if it is a constant, or else NaN
 */
public record Undeclared(String name, Kind kind, @Nullable Object identity, double value) {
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
    FOREIGN,
    /** A literal. */
    LITERAL,
    /**
     * What is left open by an assumption that has been made already, as in a sum of fitted terms.
     */
    FITTED
  }

  public Undeclared(String name, Kind kind) {
    this(name, kind, null, Double.NaN);
  }

  /** A literal of the given size, which is NaN for one of several. */
  public static Undeclared literal(double size) {
    return new Undeclared(
        Double.isNaN(size) ? "a literal" : UnitWords.number(size), Kind.LITERAL, null, size);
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
                    && entry.getKey().kind != Kind.FITTED
                    && entry.getKey().kind != Kind.FOREIGN);
    return product;
  }
}
