package dev.plusminus.processor.emit.java.text;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.SourceVersion;

/** Makes names that are legal and not yet taken. */
public final class FreshNames {
  /** Words that are no keywords, but would be misread or would hide a package. */
  private static final Set<String> AVOIDED = Set.of("yield", "java", "javax", "dev");

  private final Map<String, Integer> lastNumber = new HashMap<>();

  /** The wish, or else the wish with a number. The time does not grow with earlier requests. */
  public String fresh(String wish, Predicate<String> taken) {
    String stem = identifier(wish);
    String separator = Character.isDigit(stem.charAt(stem.length() - 1)) ? "_" : "";
    String name = stem;
    while (taken.test(name) || AVOIDED.contains(name) || SourceVersion.isKeyword(name)) {
      name = stem + separator + (lastNumber.merge(stem, 1, Integer::sum) + 1);
    }
    return name;
  }

  public static String capitalized(String name) {
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  /** A name such as {@code zeroOffset} as {@code ZERO_OFFSET}. */
  public static String upperCase(String name) {
    return name.replaceAll("(?<=[a-z0-9])(?=[A-Z])", "_").toUpperCase(Locale.ROOT);
  }

  private static String identifier(String wish) {
    if (SourceVersion.isIdentifier(wish) && !wish.equals("_")) {
      return wish;
    }
    StringBuilder name = new StringBuilder();
    wish.codePoints().filter(Character::isJavaIdentifierPart).forEach(name::appendCodePoint);
    if (name.length() == 0 || wish.equals("_")) {
      return "unnamed";
    }
    return Character.isJavaIdentifierStart(name.codePointAt(0)) ? name.toString() : "v" + name;
  }
}
