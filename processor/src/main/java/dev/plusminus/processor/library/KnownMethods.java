package dev.plusminus.processor.library;

import dev.plusminus.processor.ir.Member;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/**
 * The table {@code methods.txt}. A method has the row of its exact signature; or else that of a
 * method that it overrides, if its own code is not to be read; or else that of its class or
 * package. The names are in a resource also because shading rewrites those in string constants.
 */
public final class KnownMethods {
  private static final Pattern CHOICE = Pattern.compile("\\{([^}]*)}");
  private static final List<String> ELEMENT_TYPES =
      List.of("boolean", "byte", "short", "char", "int", "long", "float", "double", "Object");

  /** By class or package, then by signature. Most compilations ask about few of the classes. */
  private static final Map<String, List<String[]>> LINES = read("methods.txt");

  private static final Map<String, Map<String, Row>> ROWS = new ConcurrentHashMap<>();

  /** The unit is empty unless the role is about time. */
  public record Row(CallEffect effect, UnitRole role, String unit) {}

  /** The direct supertypes of a class, by binary name. */
  public interface Parents {
    List<String> of(String type);
  }

  private KnownMethods() {}

  /** The row of a method that source names. */
  public static Optional<Row> of(ExecutableElement method) {
    Map<String, TypeElement> types = new HashMap<>();
    types.put(Member.binaryName(Members.owner(method)), Members.owner(method));
    Parents parents =
        name -> {
          TypeElement type = types.get(name);
          List<TypeElement> found = type == null ? List.of() : Members.supertypes(type);
          found.forEach(parent -> types.put(Member.binaryName(parent), parent));
          return found.stream().map(Member::binaryName).toList();
        };
    return of(
        Member.of(method),
        parents,
        isJdk(Members.owner(method)) || method.getModifiers().contains(Modifier.ABSTRACT));
  }

  /**
   * The row of a member.
   *
   * @param inherits whether it keeps the contract of what it overrides
   */
  public static Optional<Row> of(Member member, Parents parents, boolean inherits) {
    String signature = signature(member);
    Set<String> seen = new HashSet<>();
    Deque<String> next = new ArrayDeque<>(List.of(member.owner()));
    while (!next.isEmpty()) {
      String type = next.remove();
      Row row = rows(type).get(signature);
      if (row != null) {
        return Optional.of(row);
      }
      if (inherits && !member.isStatic() && !member.isConstructor()) {
        Stream.concat(parents.of(type).stream(), Stream.of("java.lang.Object"))
            .filter(seen::add)
            .forEach(next::add);
      }
    }
    return ofClass(member.owner());
  }

  /** The effect that the members of a class have unless their own rows say otherwise. */
  private static Optional<Row> ofClass(String type) {
    String itsPackage = type.substring(0, type.lastIndexOf('.') + 1) + "*";
    return Optional.ofNullable(rows(type).getOrDefault("*", rows(itsPackage).get("*")));
  }

  /** Whether the static functions of primitives in a class have no side effect. */
  public static boolean hasPureFunctions(String type) {
    return ofClass(type).filter(row -> row.effect() == CallEffect.FUNCTION).isPresent();
  }

  /** Whether the table, and not its code, says what a class does. */
  public static boolean knowsAllOf(String type) {
    return LINES.containsKey(type) || ofClass(type).isPresent();
  }

  public static boolean isImmutable(String type) {
    return ofClass(type).filter(row -> row.effect() == CallEffect.IMMUTABLE).isPresent();
  }

  /** Whether a type of the JDK is there to be implemented by the caller's own code. */
  public static boolean isFunction(String type) {
    return ofClass(type).filter(row -> row.effect() == CallEffect.UNKNOWN).isPresent();
  }

  /** Whether a field leads to the console. */
  public static boolean isLog(Member field) {
    return rows(field.owner()).containsKey(field.name());
  }

  private static boolean isJdk(TypeElement type) {
    return type.getQualifiedName().toString().startsWith("java.");
  }

  /** The name and the simple names of the erased parameter types, as the table has them. */
  static String signature(Member method) {
    return method.parameters().stream()
        .map(type -> type.substring(Math.max(type.lastIndexOf('.'), type.lastIndexOf('$')) + 1))
        .collect(Collectors.joining(",", method.name() + "(", ")"));
  }

  static Set<String> classes() {
    return LINES.keySet();
  }

  static Map<String, Row> rows(String type) {
    return LINES.containsKey(type) ? ROWS.computeIfAbsent(type, KnownMethods::parse) : Map.of();
  }

  private static Map<String, Row> parse(String type) {
    Map<String, Row> rows = new HashMap<>();
    for (String[] words : LINES.getOrDefault(type, List.of())) {
      Row row =
          new Row(
              CallEffect.valueOf(words[1]),
              words.length > 2 ? UnitRole.valueOf(words[2]) : UnitRole.NONE,
              words.length > 3 ? words[3] : "");
      expand(words[0]).forEach(signature -> rows.put(signature, row));
    }
    return rows;
  }

  static Stream<String> expand(String pattern) {
    Matcher choice = CHOICE.matcher(pattern);
    if (choice.find()) {
      return Stream.of(choice.group(1).split("\\|", -1))
          .flatMap(
              each ->
                  expand(
                      pattern.substring(0, choice.start())
                          + each
                          + pattern.substring(choice.end())));
    }
    return pattern.contains("$T")
        ? ELEMENT_TYPES.stream().map(type -> pattern.replace("$T", type))
        : Stream.of(pattern);
  }

  static Map<String, List<String[]>> read(String table) {
    Map<String, List<String[]>> lines = new HashMap<>();
    try (InputStream in = Objects.requireNonNull(KnownMethods.class.getResourceAsStream(table))) {
      List<String> types = List.of();
      for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
        if (line.startsWith(" ")) {
          String[] words = line.strip().split(" ", -1);
          types.forEach(type -> lines.computeIfAbsent(type, t -> new ArrayList<>()).add(words));
        } else if (!line.isEmpty() && !line.startsWith("#")) {
          types = expand(line).toList();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return lines;
  }
}
