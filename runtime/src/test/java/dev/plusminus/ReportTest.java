package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;

import dev.plusminus.companion.Models;
import dev.plusminus.companion.Port;
import dev.plusminus.companion.Signature;
import dev.plusminus.internal.Software;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class ReportTest {
  private static final String HOSTILE = "<script>a&b</script>\"|*[x](y)`%s\n\u001b[2J";

  /** a·b, with r = 0.5: the variance 0.37 is 0.09 + 0.16 + 0.12. */
  private static Measured<?> power() {
    MeasuredVector ab =
        MeasuredVector.withCorrelation(
            new double[][] {{1, 0.5}, {0.5, 1}},
            Measured.of(2, 0.1, "V").named("a"),
            Measured.of(3, 0.2, "A").named("b"));
    return ab.get(0).multiply(ab.get(1)).named("P");
  }

  /** The page is also well-formed XML, which lets a strict parser check its escaping. */
  private static Document parse(String html) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(html)));
  }

  private static Element first(Document page, String tag) {
    return (Element) page.getElementsByTagName(tag).item(0);
  }

  @Test
  void aBudgetIsAnAlignedTable() {
    assertThat(power().budget().toString())
        .isEqualTo(
            """
            P = 6.00 ± 0.61 W (standard uncertainty, k = 1)

            Source         Value     u  Unit  Distribution  dof  Sensitivity  Unit  Contribution (W)   Share
            -------------  -----  ----  ----  ------------  ---  -----------  ----  ----------------  ------
            b               3.00  0.20  A     normal          ∞            2  W/A               0.40  43.2 %%
            a               2.00  0.10  V     normal          ∞            3  W/V               0.30  24.3 %%
            (correlation)                                                                             32.4 %%

            Standard uncertainty u = 0.61 W, with ∞ degrees of freedom. Expanded uncertainty U = 1.2 W (k = 1.96, 95 %% coverage).

            Correlation of the sources

                     b      a
            ---  -----  -----
            b    1.000  0.500
            a    0.500  1.000

            Computed with %s.
            """
                .formatted(Software.NAME));
  }

  @Test
  void markdownHasTheSameTable() {
    String markdown = power().budget().toMarkdown();

    assertThat(markdown).contains("| :------------ | ----: | ---: | :--- |");
    assertThat(markdown).contains("| b             |  3.00 | 0.20 | A    | normal ");
  }

  @Test
  void severalResultsComeWithTheirCorrelations() {
    String text =
        Report.of(HandModels.impedance(), HandModels.impedanceReadings())
            .withCoverage(0.99)
            .toText();

    assertThat(text)
        .contains(
            "R = 127.73 ± 0.33 Ω (k = 4.60, 99 % coverage)\n\nStandard uncertainty u = 0.071 Ω");
    assertThat(text).contains("    X = V / I * sin(phi)\n");
    assertThat(text).containsMatch("R +1.000 +-0.588 +-0.485");
    assertThat(text.split("Correlation of the sources")).hasLength(2);
    assertThat(text).contains("with 4 degrees of freedom");
    assertThat(text).contains("U = 0.33 Ω (k = 4.60, 99 % coverage)");
  }

  @Test
  void thePageHoldsAllThatItShows(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("flux.html");
    Report.of(MonteCarlo.of(HandModels.flux()).run(Measured.of(284.6, 0.2, "K"))).writeHtml(file);

    String html = Files.readString(file);
    Document page = parse(html);
    String text = first(page, "body").getTextContent();
    assertThat(text).contains("flux = 372.0 ± 2.0 W/m² (k = 1.96, 95 % coverage)");
    assertThat(text).contains("dFlux/dT = SIGMA * 4 * T³");
    assertThat(text).contains("First order is valid for flux");
    assertThat(html).doesNotContainMatch("src=|href=|url\\(|<script|NaN");
    // In a linear model the curve's peak is level with the tallest bar, at the top of the chart.
    double top = 200;
    for (String point : first(page, "polyline").getAttribute("points").strip().split(" ")) {
      top = Math.min(top, Double.parseDouble(point.split(",")[1]));
    }
    assertThat(top).isWithin(8).of(14);
  }

  @Test
  void aFailedValidationShowsAtTheTop() {
    Model square = HandModels.of(1, x -> x[0] * x[0], x -> new double[] {2 * x[0]});

    assertThat(Report.of(MonteCarlo.of(square).trials(10_000).run(Measured.of(0, 1))).toText())
        .containsMatch("(?s)f = 0 ± 0.*Monte Carlo does not confirm.*\nBudget");
  }

  @Test
  void namesStayText() throws Exception {
    Signature signature =
        Signature.of(HOSTILE)
            .input(Port.scalar("x", null))
            .output(Port.scalar(HOSTILE, null))
            .formula(HOSTILE)
            .build();
    Model model =
        Models.scalar(signature, (x, starts) -> x[0], given -> given.result(0, new double[] {1}));
    Report report = Report.of(MonteCarlo.of(model).run(Measured.of(0, 1).named(HOSTILE)));

    Document page = parse(report.toHtml());
    assertThat(page.getElementsByTagName("script").getLength()).isEqualTo(0);
    assertThat(first(page, "td").getTextContent())
        .isEqualTo("<script>a&b</script>\"|*[x](y)`%s  [2J");
    assertThat(report.toMarkdown())
        .contains("| \\<script\\>a\\&b\\</script\\>\"\\|\\*\\[x\\](y)\\`%s  \\[2J |");
    assertThat(report.toText()).doesNotContain("\u001b");
  }

  @Test
  void aLongBudgetSaysWhatItLeavesOut() {
    Measured<?> sum = Measured.exact(0);
    for (int i = 0; i < 400; i++) {
      sum = sum.add(Measured.of(1, 1));
    }

    assertThat(sum.budget().toString()).containsMatch("\\(300 more\\) +75.0 %");
  }

  @Test
  void resultsWithNoUsualBudgetAreStillReported() throws Exception {
    Measured<?> x = Measured.of(0, 1);
    Model root = HandModels.of(1, v -> 0, v -> new double[] {Double.POSITIVE_INFINITY});
    MeasuredVector pair =
        MeasuredVector.withCorrelation(
            new double[][] {{1, 0.5}, {0.5, 1}}, x.withDegreesOfFreedom(3), Measured.of(0, 1));
    List<Measured<?>> results =
        List.of(
            Measured.exact(1),
            x.subtract(x),
            root.firstOrder(x).get(0),
            pair.get(0).add(pair.get(1)));

    String text =
        first(parse(Report.of(MeasuredVector.of(results)).toHtml()), "body").getTextContent();

    assertThat(text).contains("result 2 = 0 ± 0");
    assertThat(text).contains("f = 0 ± ∞");
    assertThat(text).contains("which the Welch–Satterthwaite formula does not cover");
  }
}
