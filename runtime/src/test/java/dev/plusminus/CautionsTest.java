package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;

import dev.plusminus.companion.Arguments;
import dev.plusminus.companion.Port;
import dev.plusminus.companion.Results;
import dev.plusminus.companion.Signature;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class CautionsTest {
  private static final String KINK = "A <kink> lies within reach.";
  private static final String JUMP = "A jump lies within reach.";

  private final Measured<?> plain = Measured.of(3, 0.4, "m").named("plain");
  private final Measured<?> doubtful = cautioned(Measured.of(2, 0.3, "m"), KINK);

  private static Measured<?> cautioned(Measured<?> value, String caution) {
    return value.withDeviation(value.deviation().withCaution(caution));
  }

  @Test
  void aResultWithNoneIsAsBefore() {
    assertThat(plain.add(plain).cautions()).isEmpty();
    assertThat(plain.toString()).isEqualTo("3.00 ± 0.40 m");
    assertThat(Archive.of("a", plain).toJson()).contains("\"version\": 1");
  }

  @Test
  void theySurviveEveryOperation() {
    Measured<?> exact = cautioned(Measured.exact(2, "m"), KINK);
    List<Measured<?>> results =
        List.of(
            doubtful.add(plain),
            plain.divide(doubtful),
            doubtful.subtract(doubtful),
            doubtful.multiply(0),
            doubtful.to("cm").named("x").withDegreesOfFreedom(4),
            exact.add(Measured.exact(1, "m")),
            plain.multiply(exact),
            TypeA.weightedMean(plain, doubtful),
            Expect.correlated(0.5, doubtful, plain).get(0),
            Expect.correlated(0, exact, plain).get(0),
            Fit.line(new double[] {1, 2, 3}, new double[] {2, 4, 7}, "m", "V").at(doubtful),
            HandModels.linear(1, 2).firstOrder(plain, doubtful).get(0));
    for (Measured<?> result : results) {
      assertThat(result.cautions()).containsExactly(KINK);
    }
    Expect.measured(doubtful.add(plain), 5, 0.5);
    Expect.close(doubtful.add(plain).sensitivity(doubtful), 1);
    Expect.close(doubtful.add(plain).correlation(doubtful), 0.6);
  }

  @Test
  void theySurviveLongSumsAndWideCalls() {
    Measured<?> sum = doubtful;
    for (int i = 0; i < 1000; i++) {
      sum = sum.add(Measured.of(1, 0.3, "m"));
    }
    Expect.measured(sum, 1002, 0.3 * Math.sqrt(1001));
    assertThat(sum.cautions()).containsExactly(KINK);

    Signature signature =
        Signature.of("f").input(Port.array("x", "m")).output(Port.scalar("y", "m")).build();
    Arguments arguments =
        signature.bind(MeasuredVector.generate(100, i -> i == 7 ? doubtful : plain));
    Results out = signature.results();
    out.add(1);
    assertThat(arguments.results(out, new double[1][100]).cautions()).containsExactly(KINK);
  }

  @Test
  void eachComesOnceAndTheirNumberIsBounded() {
    Measured<?> both = cautioned(plain, JUMP).add(doubtful).add(doubtful);
    assertThat(both.cautions()).containsExactly(JUMP, KINK).inOrder();
    assertThat(MeasuredVector.of(plain, doubtful, both).cautions()).containsExactly(KINK, JUMP);
    Measured<?> sum = plain;
    for (int i = 0; i < 100; i++) {
      sum = cautioned(plain, "Caution " + i + ".").add(sum);
    }
    assertThat(sum.cautions()).hasSize(17);
    assertThat(sum.cautions().get(16)).contains("left out");
  }

  @Test
  void theyAreStoredAsVersion2() throws IOException, ClassNotFoundException {
    String json = Archive.of("a", doubtful).with("b", plain).toJson();
    assertThat(json).contains("\"version\": 2");
    assertThat(Archive.fromJson(json).get("a").cautions()).containsExactly(KINK);
    assertThat(Archive.fromJson(json).get("b").cautions()).isEmpty();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(MeasuredVector.of(plain, doubtful));
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      assertThat(((MeasuredVector) in.readObject()).cautions()).containsExactly(KINK);
    }
  }

  @Test
  void textShowsThem() {
    assertThat(doubtful.toString()).isEqualTo("2.00 ± 0.30 m [caution: " + KINK + "]");
    assertThat(doubtful.budget().toString()).contains("Caution: " + KINK);
    assertThat(Report.of(doubtful).toHtml()).contains("Caution: A &lt;kink&gt; lies");
    MeasuredVector many = MeasuredVector.generate(60, i -> i == 55 ? doubtful : plain);
    assertThat(Report.of(many).toText()).contains(KINK);
  }

  @Test
  void aBudgetMarksTheRowsThatWereFoundByDifferences() {
    Measured<?> marked = doubtful.withDeviation(doubtful.deviation().byDifferences());
    Measured<?> result =
        Archive.fromJson(Archive.of("a", marked.add(plain).multiply(2)).toJson()).get("a");
    assertThat(result.cautions()).containsExactly(KINK);
    assertThat(result.budget().isByDifferences(0)).isFalse();
    assertThat(result.budget().isByDifferences(1)).isTrue();
    List<String> rows =
        result.budget().toString().lines().filter(row -> row.contains("by differences")).toList();
    assertThat(rows).hasSize(1);
    assertThat(rows.get(0)).startsWith("input");
  }

  @Test
  void aZeroEqualsItselfAfterStorageWhateverItsSign() {
    Measured<?> zero = TypeB.rectangular(0, 0.1, "V").multiply(-1);
    Measured<?> read = Archive.fromJson(Archive.of("m", zero).toJson()).get("m");
    assertThat(read).isEqualTo(zero);
    assertThat(read.hashCode()).isEqualTo(zero.hashCode());
  }
}
