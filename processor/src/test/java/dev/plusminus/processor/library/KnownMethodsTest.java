package dev.plusminus.processor.library;

import static com.google.common.truth.Truth.assertThat;

import dev.plusminus.processor.testing.JarContents;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KnownMethodsTest {
  /** Not on the class path of these tests, and newer than Java 17. */
  private static final Set<String> ELSEWHERE =
      Set.of(
          "org.apache.commons.math.util.FastMath",
          "java.util.List.getFirst()",
          "java.util.List.getLast()",
          "java.util.List.addFirst(Object)",
          "java.util.List.addLast(Object)");

  @Test
  void everyRowNamesAMemberThatExists() throws ClassNotFoundException {
    List<String> missing = new ArrayList<>();
    for (String name : KnownMethods.classes()) {
      if (!name.endsWith("*") && !ELSEWHERE.contains(name)) {
        Class<?> type = Class.forName(name);
        Set<String> members =
            Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredConstructors()))
                .map(KnownMethodsTest::signature)
                .collect(Collectors.toCollection(HashSet::new));
        Stream.of(type.getFields()).forEach(field -> members.add(field.getName()));
        KnownMethods.rows(name).keySet().stream()
            .filter(row -> !row.equals("*") && !members.contains(row))
            .forEach(row -> missing.add(name + "." + row));
      }
    }
    missing.removeAll(ELSEWHERE);
    assertThat(missing).isEmpty();
  }

  /** A row may stand for overloads that only some of its libraries have, but not for none. */
  @Test
  void everyRowOfSlopesNamesAMethodOfEachOfItsClasses() throws Exception {
    List<String> missing = new ArrayList<>();
    Set<String> wanted = new HashSet<>();
    Set<String> found = new HashSet<>();
    for (Map.Entry<String, List<String[]>> rows : KnownMethods.read("slopes.txt").entrySet()) {
      Set<String> methods =
          classesNamed(rows.getKey()).stream()
              .flatMap(type -> Stream.of(type.getDeclaredMethods()))
              .map(KnownMethodsTest::signature)
              .collect(Collectors.toSet());
      found.addAll(methods);
      for (String[] row : rows.getValue()) {
        KnownMethods.expand(row[0]).forEach(wanted::add);
        if (KnownMethods.expand(row[0]).noneMatch(methods::contains)) {
          missing.add(rows.getKey() + "." + row[0]);
        }
      }
    }
    assertThat(missing).isEmpty();
    assertThat(found).containsAtLeastElementsIn(wanted);
  }

  private static List<Class<?>> classesNamed(String name) throws Exception {
    if (!name.endsWith("*")) {
      return List.of(Class.forName(name));
    }
    Class<?> brent = Class.forName(name.replace("*", "BrentSolver"));
    return JarContents.classesBeside(brent).stream()
        .filter(type -> type.getPackage().equals(brent.getPackage()))
        .toList();
  }

  private static String signature(Executable member) {
    String name = member instanceof java.lang.reflect.Method ? member.getName() : "<init>";
    return Stream.of(member.getParameterTypes())
        .map(Class::getSimpleName)
        .collect(Collectors.joining(",", name + "(", ")"));
  }
}
