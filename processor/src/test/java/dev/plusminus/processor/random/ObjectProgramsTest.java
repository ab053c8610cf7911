package dev.plusminus.processor.random;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import dev.plusminus.processor.testing.Sorted;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * Random programs over objects, closures, collections, state and fixed point, all of which must be
 * followed. The properties of {@link RandomProgramsTest} apply.
 */
class ObjectProgramsTest {
  private static final int PROGRAMS = Integer.getInteger("plusminus.programs", 60);
  private static final long SEED = Long.getLong("plusminus.seed", 1);
  private static final int PER_COMPILATION = 6 * ObjectProgram.PER_CLASS;
  private static final int SHOWN = 40;

  @Test
  void eachHasTheSlopesOfItsDifferences() {
    List<String> faults =
        IntStream.range(0, (PROGRAMS + PER_COMPILATION - 1) / PER_COMPILATION)
            .parallel()
            .mapToObj(batch -> faults(batch * PER_COMPILATION))
            .flatMap(List::stream)
            .toList();
    assertWithMessage(faults.stream().limit(SHOWN).collect(Collectors.joining("\n")))
        .that(faults.size())
        .isEqualTo(0);
  }

  private static List<String> faults(int first) {
    Map<String, List<ObjectProgram>> classes =
        LongStream.range(SEED + first, SEED + Math.min(PROGRAMS, first + PER_COMPILATION))
            .mapToObj(ObjectProgram::of)
            .collect(Collectors.groupingBy(ObjectProgram::className));
    Map<String, String> sources = new LinkedHashMap<>();
    classes.forEach((name, programs) -> sources.put(name, ObjectProgram.classOf(programs)));
    Sorted sorted = Sorted.compile(Javac.LENIENT, sources);
    List<String> faults = new ArrayList<>();
    sorted.refused().values().forEach(error -> faults.add(error.toString()));
    classes.keySet().removeAll(sorted.refused().keySet());
    for (ObjectProgram program : classes.values().stream().flatMap(List::stream).toList()) {
      try {
        series(sorted.accepted(), program).check();
      } catch (AssertionError | RuntimeException fault) {
        faults.add(program.source() + fault);
      }
    }
    return faults;
  }

  private static CallSeries series(Compiled compiled, ObjectProgram program) {
    String name = program.className();
    Handle plain = compiled.type("objects." + name);
    return new CallSeries(
        plain,
        program.header() == Header.FIXED_POINT ? compiled.type("objects." + name + "$Real") : plain,
        compiled.type("objects.Uncertain" + name),
        "f" + program.seed(),
        program.header());
  }
}
