package dev.plusminus.processor.derivative.code;

import dev.plusminus.processor.ir.Operator;
import java.util.Locale;

/** Names for generated variables. */
public final class SlopeNames {
  private SlopeNames() {}

  /** A word as a later part of a name. A symbol of one letter keeps its case, and its meaning. */
  public static String capitalized(String name) {
    boolean word = name.length() > 2 && Character.isLowerCase(name.charAt(1));
    return word ? Character.toUpperCase(name.charAt(0)) + name.substring(1) : name;
  }

  /** The name for a slope, such as {@code dFlux_dT}. */
  public static String slope(String of, String by) {
    return "d" + capitalized(of) + "_d" + capitalized(by);
  }

  /** A name as that of a constant. */
  public static String constant(String name) {
    return name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", "_").toUpperCase(Locale.ROOT);
  }

  /** The name for the result of an operator. */
  public static String of(Operator operator) {
    return switch (operator) {
      case ADD -> "sum";
      case SUBTRACT -> "difference";
      case MULTIPLY -> "product";
      case DIVIDE -> "quotient";
      default -> "term";
    };
  }
}
