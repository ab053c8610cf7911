package dev.plusminus.processor.classfile;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * The {@code @Uncertain} constants that may be in the code of one class. javac copies a constant to
 * its uses, folds arithmetic on it, and leaves only the name of its class.
 */
public final class CopiedConstants {
  /** A number with no more digits than this is not told from another by its value. */
  private static final int ROUND = 2;

  /** What code is full of, and arithmetic on a constant hardly gives. */
  private static final Set<Double> SMALL = Set.of(0.0, 0.5, 1.0, 2.0, 3.0, 4.0);

  private final ClassFileSymbols symbols;
  private final List<ClassFile.Declaration> constants;

  CopiedConstants(ClassFileSymbols symbols, ClassFile user) {
    this.symbols = symbols;
    this.constants = symbols.classes.uncertainConstantsFor(user);
  }

  /** The constant that a literal is. One that may have been computed from a constant is refused. */
  Optional<VariableElement> source(@Nullable Object literal) {
    if (constants.isEmpty() || !(literal instanceof Double || literal instanceof Float)) {
      return Optional.empty();
    }
    List<ClassFile.Declaration> equal =
        constants.stream().filter(each -> literal.equals(each.constant())).toList();
    boolean areDistinctive =
        constants.stream().allMatch(each -> isLong(Objects.requireNonNull(each.constant())));
    if (areDistinctive && equal.size() == 1) {
      return Optional.of(
          (VariableElement)
              symbols
                  .member(equal.get(0).member())
                  .orElseThrow(() -> ClassFileSymbols.missing(equal.get(0).member().owner())));
    }
    Number number = (Number) literal;
    if (areDistinctive
        && isSmall(number)
        && constants.stream().noneMatch(each -> isMultiple(number, each))) {
      return Optional.empty();
    }
    throw new Unreadable(
        "has the number "
            + literal
            + ", which javac may have computed from the @Uncertain constant "
            + constants.get(0).member().shown());
  }

  public static boolean isSmall(Number literal) {
    return SMALL.contains(Math.abs(literal.doubleValue()));
  }

  /** Whether a number is a constant with many digits, times or into a round number. */
  public static boolean isMultiple(Number literal, ClassFile.Declaration constant) {
    if (!(constant.constant() instanceof Number value) || !isLong(value)) {
      return false;
    }
    MathContext precision = new MathContext(literal instanceof Float ? 6 : 14);
    return DoubleStream.of(
            literal.doubleValue() / value.doubleValue(),
            literal.doubleValue() * value.doubleValue())
        .filter(factor -> factor != 0 && Double.isFinite(factor))
        .anyMatch(factor -> !isLong(new BigDecimal(factor, precision)));
  }

  private static boolean isLong(Object number) {
    return number instanceof Number real
        && Double.isFinite(real.doubleValue())
        && new BigDecimal(number.toString()).stripTrailingZeros().precision() > ROUND;
  }
}
