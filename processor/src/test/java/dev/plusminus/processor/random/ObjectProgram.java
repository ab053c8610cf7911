package dev.plusminus.processor.random;

import dev.plusminus.processor.testing.Sources;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A random method, made of the lines of {@code statements.txt}. A capital there stands for either
 * of two variables, such as D for d0 or d1.
 */
record ObjectProgram(long seed, Header header, String source) {
  /**
   * So many seeds share a class, and with it the cost of compiling its members and support code.
   */
  static final int PER_CLASS = 10;

  private static final Map<String, String> SECTIONS = Sections.of("random/statements.txt");
  private static final String MEMBERS = Sources.read("random/members.txt");
  private static final Pattern VARIABLE = Pattern.compile("\\b[A-Z]\\b");

  private static final String CLASS =
      """
      package objects;
      import dev.plusminus.annotation.*;
      import java.util.*;
      import java.util.function.*;
      import java.util.stream.*;
      import javax.measure.Quantity;
      import javax.measure.quantity.Length;
      import tech.units.indriya.quantity.Quantities;
      import tech.units.indriya.unit.Units;
      @SuppressWarnings("all")
      class %s {
      %s
      }
      """;

  /** What the methods of one class use. State in one would put all the others on a tape. */
  private enum Family {
    VALUES(List.of("values"), Header.OBJECTS),
    OBJECTS(List.of("values", "objects"), Header.OBJECTS, Header.QUANTITIES),
    STATE(List.of("values", "objects", "state", "state", "state"), Header.OUT_PARAMETER),
    SAMPLES(List.of("values", "objects", "state"), Header.SAMPLED, Header.OBJECTS),
    CLOSED(List.of("objects")),
    FIXED_POINT(List.of("fixed point"));

    @SuppressWarnings("ImmutableEnumChecker") // Both are unmodifiable.
    final List<String> statements;

    @SuppressWarnings("ImmutableEnumChecker")
    final List<Header> headers;

    Family(List<String> sections, Header... others) {
      this.statements = sections.stream().flatMap(ObjectProgram::lines).toList();
      this.headers = Stream.concat(Stream.of(Header.NUMBERS), Stream.of(others)).toList();
    }
  }

  static ObjectProgram of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Family family = Family.values()[Math.floorMod(group(seed), Family.values().length)];
    Header header =
        family == Family.FIXED_POINT
            ? Header.FIXED_POINT
            : family.headers.get(random.nextInt(family.headers.size()));
    String body =
        random
            .ints(2 + random.nextInt(9), 0, family.statements.size())
            .mapToObj(family.statements::get)
            .collect(Collectors.joining("\n"));
    List<String> used = VARIABLE.matcher(body).results().map(MatchResult::group).toList();
    String declarations =
        lines("variables")
            .filter(
                line -> used.stream().anyMatch(kind -> line.contains(" " + lower(kind) + "0 = ")))
            .collect(Collectors.joining("\n"));
    String terms =
        lines("numbers")
            .filter(
                number ->
                    VARIABLE
                        .matcher(number)
                        .results()
                        .allMatch(kind -> used.contains(kind.group())))
            .map(number -> " + " + number + " - " + number + " / 2")
            .collect(Collectors.joining());
    UnaryOperator<String> named =
        text -> VARIABLE.matcher(text).replaceAll(kind -> lower(kind.group()) + random.nextInt(2));
    return new ObjectProgram(
        seed,
        header,
        header.method(
            "f" + seed, declarations + "\n" + named.apply(body), "x + y" + named.apply(terms)));
  }

  private static String lower(String kind) {
    return kind.toLowerCase(Locale.ROOT);
  }

  private static Stream<String> lines(String section) {
    return Objects.requireNonNull(SECTIONS.get(section)).lines();
  }

  private static long group(long seed) {
    return Math.floorDiv(seed - 1, PER_CLASS);
  }

  String className() {
    return "P" + group(seed);
  }

  /**
   * The class of some programs. In fixed point it has a twin {@code Real}, which rounds nothing.
   */
  static String classOf(List<ObjectProgram> programs) {
    String methods = programs.stream().map(ObjectProgram::source).collect(Collectors.joining());
    boolean samples = programs.stream().anyMatch(each -> each.header == Header.SAMPLED);
    return inClass(
        programs.get(0).className(),
        programs.get(0).header == Header.FIXED_POINT
            ? withTwin(SECTIONS.get("fixed-point members") + methods)
            : MEMBERS + (samples ? "@Uncertain double sample; double bus;\n" : "") + methods);
  }

  static String inClass(String name, String members) {
    return CLASS.formatted(name, members);
  }

  /** Each shift is the outermost operation within its parentheses. */
  private static String withTwin(String members) {
    String real =
        members
            .replaceAll("@\\w+ |Math\\.round", "")
            .replaceAll("\\b(long|short|int(?! round))\\b", "double")
            .replaceAll(" >> (\\d+)\\)", ") / 0x1p$1")
            .replaceAll(" << (\\d+)\\)", ") * 0x1p$1");
    return members + "static class Real {\n" + real + "}";
  }
}
