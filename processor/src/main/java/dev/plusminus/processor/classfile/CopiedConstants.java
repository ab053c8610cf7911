package dev.plusminus.processor.classfile;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * The {@code @Uncertain} constants that may be in the code of one class. javac copies a constant to
 * its uses, folds arithmetic on it, and leaves only the name of its class.
 */
final class CopiedConstants {
  /** A number with no more digits than this is not told from another by its value. */
  private static final int ROUND = 2;

  private final ClassFileSymbols symbols;
  private final List<ClassFile.Declaration> constants;

  CopiedConstants(ClassFileSymbols symbols, ClassFile user) {
    this.symbols = symbols;
    this.constants =
        user.namedClasses().stream()
            .filter(name -> !symbols.classes.isJdk(name))
            .flatMap(name -> symbols.classes.find(name).stream())
            .flatMap(file -> file.declarations().stream())
            .filter(field -> field.isUncertain() && field.constant() != null)
            .toList();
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
    if (areDistinctive && !isLong(literal)) {
      return Optional.empty();
    }
    throw new Unreadable(
        "has the number "
            + literal
            + ", which javac may have computed from the @Uncertain constant "
            + constants.get(0).member().shown());
  }

  private static boolean isLong(Object number) {
    return number instanceof Number real
        && Double.isFinite(real.doubleValue())
        && new BigDecimal(number.toString()).stripTrailingZeros().precision() > ROUND;
  }
}
