package dev.plusminus.processor.library;

import static com.google.common.truth.Truth.assertThat;

import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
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

  private static String signature(Executable member) {
    String name = member instanceof java.lang.reflect.Method ? member.getName() : "<init>";
    return Stream.of(member.getParameterTypes())
        .map(Class::getSimpleName)
        .collect(Collectors.joining(",", name + "(", ")"));
  }
}
