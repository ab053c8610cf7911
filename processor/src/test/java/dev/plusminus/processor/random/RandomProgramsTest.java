package dev.plusminus.processor.random;

import static com.google.common.truth.Truth.assertThat;
import static java.util.regex.Matcher.quoteReplacement;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import dev.plusminus.processor.random.Trials.Fault;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Set {@code -Dplusminus.programs} for a longer run, and {@code -Dplusminus.seed} for the seed of
 * its first program; the others follow on from it.
 */
class RandomProgramsTest {
  private static final int PROGRAMS = Integer.getInteger("plusminus.programs", 300);
  private static final long SEED = Long.getLong("plusminus.seed", 1);
  private static final int PER_COMPILATION = 50;

  @Test
  void everyFormAgreesWithTheOracle() {
    Trials trials = new Trials();
    for (int done = 0; done < PROGRAMS; done += PER_COMPILATION) {
      trials.run(programs(SEED + done, Math.min(PER_COMPILATION, PROGRAMS - done)));
    }
    List<Fault> faults = trials.faults();
    if (!faults.isEmpty()) {
      Fault shortest =
          faults.stream()
              .min(Comparator.comparing(f -> f.program().source().length()))
              .orElseThrow();
      Map<String, List<Long>> seeds =
          faults.stream()
              .collect(groupingBy(Fault::kind, mapping(f -> f.program().seed(), toList())));
      throw new AssertionError("Seeds by fault: " + seeds + "\n" + Shrinker.shrink(shortest));
    }
    assertThat(trials.withSlopes()).isAtLeast(PROGRAMS * 2 / 3);
    assertThat(trials.switches()).isAtLeast(PROGRAMS / 10);
  }

  /** Here the uncertain constants are so declared that javac leaves their uses alone. */
  @Test
  void theSameFromClassFiles(@TempDir Path folder) {
    Trials trials = new Trials().throughJars(folder);
    for (int done = 0; done < PROGRAMS; done += PER_COMPILATION) {
      trials.run(
          programs(SEED + done, Math.min(PER_COMPILATION, PROGRAMS - done)).stream()
              .map(RandomProgramsTest::namingItsFields)
              .map(RandomProgramsTest::withComputedConstants)
              .toList());
    }
    assertThat(trials.faults()).isEmpty();
    assertThat(trials.withSlopes()).isAtLeast(PROGRAMS * 2 / 3);
  }

  /** javac folds an uncertain constant into the numbers around it, and those are refused. */
  @Test
  void aConstantInAClassFileIsRightOrRefused(@TempDir Path folder) {
    List<RandomProgram> programs =
        programs(SEED, PROGRAMS / 2).stream()
            .filter(program -> program.fields().stream().anyMatch(Members.Field::constant))
            .map(RandomProgramsTest::namingItsFields)
            .toList();
    assertThat(programs).isNotEmpty();
    assertThat(
            new Trials()
                .throughJars(folder).run(programs).faults().stream()
                    .filter(
                        fault -> !fault.detail().contains("computed from the @Uncertain constant"))
                    .toList())
        .isEmpty();
  }

  /** A record's constructor with effects, and a clone that is passed as an Object. */
  @Test
  void seedsThatFailedFromClassFiles(@TempDir Path folder) {
    List<RandomProgram> programs =
        LongStream.of(1160, 1539, 1579)
            .mapToObj(seed -> RandomProgram.of(seed, Map.of()))
            .map(RandomProgramsTest::namingItsFields)
            .map(RandomProgramsTest::withComputedConstants)
            .toList();
    assertThat(new Trials().throughJars(folder).run(programs).faults()).isEmpty();
  }

  private static RandomProgram withComputedConstants(RandomProgram program) {
    return edited(program, "(@Uncertain.* static final double \\w+ = )(.*);", "$1Math.abs($2);");
  }

  /** javac drops a branch that is never taken, and with it a field that should be an input. */
  private static RandomProgram namingItsFields(RandomProgram program) {
    String names = program.fields().stream().map(Members.Field::name).collect(joining(", "));
    String all =
        names.replaceAll("\\b[a-z]", "this.$0").replaceAll("\\b[A-Z]", Members.OWNER + ".$0");
    return edited(
        program, "@Propagate\\n.*\\{\\n", "$0double[] named = {" + quoteReplacement(all) + "};\n");
  }

  private static RandomProgram edited(RandomProgram program, String pattern, String replacement) {
    Code code = program.members();
    return new RandomProgram(
        program.seed(),
        program.nodes(),
        program.frame(),
        program.parameters(),
        program.fields(),
        new Code(code.plain().replaceAll(pattern, replacement), code.twin(), code.uses()));
  }

  @Test
  void programsFollowFromTheirSeeds() {
    assertThat(programs(5, 20)).isEqualTo(programs(5, 20));
    assertThat(programs(5, 20).stream().map(RandomProgram::members).distinct().count())
        .isEqualTo(20);
  }

  @Test
  void shrinkingKeepsTheFaultAndLittleElse() {
    RandomProgram program =
        programs(1, 200).stream()
            .filter(p -> p.source().contains("arraycopy") && p.members().plain().length() > 3000)
            .findFirst()
            .orElseThrow();
    Fault shrunk =
        Shrinker.shrink(
            new Fault(program, "copies", ""),
            p ->
                Optional.of(new Fault(p, "copies", ""))
                    .filter(f -> p.source().contains("arraycopy")));
    assertThat(shrunk.program().source()).contains("arraycopy");
    assertThat(shrunk.program().members().plain().length()).isLessThan(1000);
  }

  static List<RandomProgram> programs(long firstSeed, int count) {
    return LongStream.range(firstSeed, firstSeed + count)
        .mapToObj(seed -> RandomProgram.of(seed, Map.of()))
        .toList();
  }
}
