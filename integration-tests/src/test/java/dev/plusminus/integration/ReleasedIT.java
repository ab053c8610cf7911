package dev.plusminus.integration;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the first release promised. The files in the resource folder {@code released} were made with
 * its jars and never change: the list by {@link Signatures}, the companion by its processor.
 */
class ReleasedIT {
  /** Worked out by hand from the formulas. */
  private static final String PRINTS =
      """
      measured [200.0, 5.0]
      gradient [200.0, 2.0, 100.0]
      uncertainty [5.0]
      batch [200.0, 5.0]
      model [200.0, 5.0]
      evaluate [14.0]
      trials [5.0]
      array field [11.0, 5.0]
      constant [24.0, 5.0]
      three inputs [8.0, 3.0]
      correlated batch [11.0, 6.0]
      difference [10.0, 5.0]
      tape [30.0, 15.0, 10.0, 6.0]
      array [12.0, 5.0]
      record [2.0, 6.0]
      vector model [-2.0, 5.0]
      jacobian [-1.0, 2.0]
      rows [9.0, 6.0]
      matrix [6.0, 3.0]
      floats [4.0, 2.0]""";

  private static final Path PROGRAM = Checkout.resource("released/src/released/Instrument.java");
  private static final Path COMPANION =
      Checkout.resource("released/generated/released/UncertainInstrument.java");

  @Test
  void everySignatureIsStillThere() throws IOException {
    List<String> released = Files.readAllLines(Checkout.resource("released/signatures.txt"));
    Set<String> today = Signatures.of(Checkout.LIB);

    List<String> lost = new ArrayList<>(released);
    lost.removeAll(today);
    assertThat(lost).isEmpty();
    // A new method that must be implemented would break the lambdas of released companions.
    Set<String> interfaces = Signatures.owners(released);
    assertThat(
            today.stream()
                .filter(
                    line ->
                        line.contains(" abstract ")
                            && !line.endsWith(" with a default")
                            && !released.contains(line)
                            && interfaces.contains(Signatures.owner(line)))
                .toList())
        .isEmpty();
  }

  @Test
  void itsCompanionRunsOnTodaysRuntime(@TempDir Path folder) throws IOException {
    Project project = new Project(folder);

    project
        .javac("-proc:none", "-cp", Checkout.libraries(), "-d", "out", PROGRAM, COMPANION)
        .succeededSilently();

    assertThat(project.main("released.Instrument")).isEqualTo(PRINTS);
  }

  @Test
  void itsProgramCompilesToday(@TempDir Path folder) throws IOException {
    Project project = new Project(folder).sources(Files.readString(PROGRAM));

    project.compile().succeededSilently();

    assertThat(project.main("released.Instrument")).isEqualTo(PRINTS);
  }
}
