package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.Expect.close;
import static dev.plusminus.Expect.measured;

import dev.plusminus.companion.Models;
import dev.plusminus.companion.Port;
import dev.plusminus.companion.Signature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a budget shows besides its entries, and its CSV. */
class BudgetLayoutTest {
  private final Measured<?> a = TypeB.rectangular(2, 0.3, "m").named("a");
  private final Measured<?> b = Measured.of(1, 0.1, "m").named("b");
  private final Measured<?> c = Measured.of(5, 0.5, "s").named("c");
  private final Measured<?> length = a.add(b).named("length");

  @Test
  void limitsShowWithTheirDivisor() {
    Budget budget = length.budget();
    close(budget.halfWidth(0).orElseThrow(), 0.3);
    close(budget.divisor(0).orElseThrow(), Math.sqrt(3));
    assertThat(budget.halfWidth(1).isPresent()).isFalse();
    assertThat(budget.toString()).containsMatch("Half-width +Divisor");
    assertThat(budget.toString()).containsMatch("rectangular +0.3 +√3 ");
  }

  @Test
  void sourcesGatherUnderAnIntermediateQuantity() {
    Budget budget =
        length.multiply(c).budget().groupedBy(length, Measured.of(1, 1).named("unused"));

    assertThat(budget.groups()).hasSize(1);
    Budget.Entry group = budget.groups().get(0);
    close(group.uncertainty(), 0.2);
    close(group.sensitivity(), 5);
    close(group.contribution(), 1);
    close(group.share(), 1 / 3.25);
    assertThat(budget.toString()).containsMatch("\nlength .* 30.8 %\n↳ a .*\n↳ b .*\nc ");
    assertThat(Report.of(length.multiply(c)).groupedBy(length).toHtml()).contains("↳ a");
  }

  @Test
  void aQuantityThatIsBypassedHasNoSensitivity() {
    Budget budget = length.add(b).budget().groupedBy(length, b.multiply(2));

    assertThat(budget.groups()).hasSize(1);
    assertThat(budget.groups().get(0).sensitivity()).isNaN();
    close(budget.groups().get(0).contribution(), Math.sqrt(0.07));
    assertThat(budget.toString()).doesNotContain("NaN");
  }

  @Test
  void aReportListsConstantsAndTheVersion() throws IOException {
    Signature signature =
        Signature.of("weight")
            .input(Port.scalar("m", "kg"))
            .output(Port.scalar("weight", "N"))
            .constant(Port.scalar("G", "m/s²"), 9.80665)
            .build();
    Model weight =
        Models.scalar(
            signature,
            (x, starts) -> 9.80665 * x[0],
            given -> given.result(9.80665 * given.scalar(0), new double[] {9.80665}));
    Report report = Report.of(weight, Measured.exact(250, "g"));
    String version = Files.readString(Path.of("pom.xml")).split("</?version>", -1)[1];

    measured(weight.constants().get("G"), 9.80665, 0);
    assertThat(report.toText()).containsMatch("G +9.80665 +m/s²\nm +250 +g\n");
    assertThat(report.toText()).endsWith("Computed with Plusminus " + version + ".\n");
    assertThat(report.toCsv()).contains("\"G\",\"constant\",,,9.80665,");
  }

  @Test
  void csvHasEveryDigit(@TempDir Path folder) throws IOException {
    Measured<?> negated = b.multiply(-1.0 / 3).named("y");
    Report.of(negated).writeCsv(folder.resolve("y.csv"));
    List<String> lines = Files.readAllLines(folder.resolve("y.csv"));

    assertThat(lines.get(0)).startsWith("\ufeffName,Kind,");
    assertThat(lines.get(1))
        .isEqualTo(
            "\"b\",\"source\",\"y\",,1.0,0.1,\"m\",\"normal\",,,\"Infinity\",-0.3333333333333333,,0.03333333333333333,1.0");
    assertThat(lines.get(3))
        .startsWith("\"y = -0.333 ± 0.065 m (k = 1.96, 95 % coverage)\",\"statement\"");
    assertThat(negated.budget().toCsv()).contains(lines.get(1) + "\r\n");
  }

  @Test
  void aNameNeverBecomesAFormula() {
    for (String name : List.of("=1+1", "+1", "-x", "@SUM(A1)", "\t=1", " \r\n=1", "＝1", "\"=1")) {
      Measured<?> x = b.named(name);
      String csv = x.budget().groupedBy(x).toCsv();
      assertThat(csv).contains("\n\"'");
      assertThat(csv).doesNotContainMatch("[,\n]\"[\\s\"]*[-+=@＝]");
    }
    assertThat(b.named("a;=1,\"x\"").budget().toCsv()).contains("\"a;'=1,\"\"x\"\"\"");
  }
}
