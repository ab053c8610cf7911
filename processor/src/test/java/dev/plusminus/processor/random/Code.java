package dev.plusminus.processor.random;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A piece of a program, the same piece of its twin, and the keys of the members that they use. */
record Code(String plain, String twin, Set<String> uses) {
  static final Code EMPTY = new Code("", "", Set.of());

  private static final Pattern HOLE = Pattern.compile("#(\\d)");

  /** Fills two templates, in which {@code #0} stands for the first part. */
  static Code of(String plain, String twin, Object... parts) {
    Set<String> uses = new TreeSet<>();
    for (int i = 0; i < parts.length; i++) {
      if (parts[i] instanceof Code code && plain.contains("#" + i)) {
        uses.addAll(code.uses);
      }
    }
    return new Code(fill(plain, parts, Code::plain), fill(twin, parts, Code::twin), uses);
  }

  /** Fills a template that reads the same in the program and in its twin. */
  static Code same(String template, Object... parts) {
    return of(template, template, parts);
  }

  static Code join(String separator, List<Code> parts) {
    return parts.stream()
        .filter(part -> !part.plain.isEmpty())
        .reduce((a, b) -> same("#0#1#2", a, separator, b))
        .orElse(EMPTY);
  }

  Code using(String... members) {
    Set<String> all = new TreeSet<>(uses);
    all.addAll(List.of(members));
    return new Code(plain, twin, all);
  }

  /** This expression without the parentheses around the whole of it. */
  Code bare() {
    int depth = 0;
    for (int i = 0; i < plain.length() - 1; i++) {
      depth += plain.charAt(i) == '(' ? 1 : plain.charAt(i) == ')' ? -1 : 0;
      if (depth == 0) {
        return this;
      }
    }
    return depth == 0 ? this : new Code(plain.substring(1, plain.length() - 1), twin, uses);
  }

  private static String fill(String template, Object[] parts, Function<Code, String> side) {
    return HOLE.matcher(template)
        .replaceAll(
            hole -> {
              Object part = parts[Integer.parseInt(hole.group(1))];
              return Matcher.quoteReplacement(
                  part instanceof Code code ? side.apply(code) : part.toString());
            });
  }
}
