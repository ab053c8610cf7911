package dev.plusminus.lab;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.lab.Expect.numbers;

import dev.plusminus.Column;
import dev.plusminus.Coverage;
import dev.plusminus.Measured;
import dev.plusminus.Report;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class CertificateTest {
  private static final Tolerance LIMITS = Tolerance.around(0, 1, "mm");

  private static FittedCurve line(double[] x, Column y) {
    return CurveFit.of(UncertainCurves.lineModel())
        .data("x", Column.exact(x, "s"))
        .guess("a", 0)
        .guess("b", 0)
        .fit(y);
  }

  /** The line is y = x, and the residuals are 1, −2 and 1. */
  private static FittedCurve threePoints() {
    return line(numbers("0 1 2"), Column.exact(numbers("1 -1 3"), "m"));
  }

  private static Decision decide(String name, double value) {
    Measured<?> result = Measured.of(value, 0.1, "mm").named(name);
    return DecisionRule.nonBinary(1).decide(result.statement(Coverage.factor(2)), LIMITS);
  }

  private static List<String> lines(String text) {
    return text.lines().map(line -> line.strip().replaceAll(" {2,}", " | ")).toList();
  }

  private static List<double[]> dots(String html) {
    return Pattern.compile("M([\\d.]+) ([\\d.]+)h0")
        .matcher(html)
        .results()
        .map(dot -> numbers(dot.group(1) + " " + dot.group(2)))
        .toList();
  }

  @Test
  void hasItsPartsInOrder() {
    Certificate certificate =
        Certificate.of(Report.of(Measured.of(0.5, 0.1, "mm").named("gap")).withTitle("No. 7"))
            .withText("Method", "By comparison.\n\nAt 20 °C.")
            .withFit(threePoints())
            .withDecision(decide("left", 0.8))
            .withDecision(decide("right", 0.9))
            .withDetail("Instrument", "Caliper");

    assertThat(lines(certificate.toString()))
        .containsAtLeast(
            "No. 7",
            "Instrument: Caliper",
            "Conformity",
            "Verdict: conditional pass, for 1 of the 2 results.",
            "left | 0.80 ± 0.20 mm (k = 2, about 95 % coverage) | -1 to 1 mm | -0.80 to 0.80 mm | pass | 2.3 %",
            "Method",
            "At 20 °C.",
            "Fit of line",
            "b | 1.0 | 1.7 | -0.775 | 1.000",
            "Point | x [s] | line [m] | Residual [m] | u [m]",
            "2 | 1 | -1.0 | -2.0 | 2.4",
            "Budget")
        .inOrder();
  }

  @Test
  void theResidualsAreDrawnToScale() {
    String html = threePoints().report().toHtml();
    List<double[]> dots = dots(html);
    var axis = Pattern.compile("class=\"axis\" d=\"M\\d+ ([\\d.]+)").matcher(html);

    assertThat(axis.find()).isTrue();
    double zero = Double.parseDouble(axis.group(1));
    assertThat(dots).hasSize(3);
    assertThat(zero - dots.get(0)[1]).isGreaterThan(10);
    assertThat(dots.get(1)[1] - zero).isWithin(0.2).of(2 * (zero - dots.get(0)[1]));
    assertThat(dots.get(1)[0]).isWithin(0.1).of((dots.get(0)[0] + dots.get(2)[0]) / 2);
  }

  @Test
  void aLongSeriesKeepsItsOutlierAndSaysWhatIsLeftOut() {
    double[] x = IntStream.range(0, 5000).asDoubleStream().toArray();
    Random random = new Random(1);
    double[] y = Arrays.stream(x).map(each -> random.nextGaussian()).toArray();
    y[4321] = 1000;

    Report report = line(x, Column.exact(y)).report();

    assertThat(report.toText()).contains("the 50 farthest of 5000 points");
    assertThat(report.toText()).contains("\n4322 ");
    assertThat(dots(report.toHtml()).size()).isLessThan(2000);
    assertThat(dots(report.toHtml()).stream().filter(dot -> dot[1] < 30).count()).isEqualTo(1);
  }

  @Test
  void aCautionStandsBesideTheVerdict() {
    FittedCurve poor =
        line(numbers("0 1 2"), Column.of(numbers("0.1 -0.2 0.1"), numbers("0.01 0.01 0.01"), "mm"));
    Decision decision = DecisionRule.guardBand(1).decide(poor.at(1).named("middle"), LIMITS);

    String html = Certificate.of("Gauge").withDecision(decision).report().toHtml();

    assertThat(html).contains("<p class=\"doubtful\">Verdict: pass.</p>");
    assertThat(html).contains("Caution on middle: The points lie farther");
    assertThat(html).doesNotContain("[caution: ");
    assertThat(decision.toString()).contains("[caution: ");
  }

  @Test
  void usersTextStaysText() throws Exception {
    String text = "<b>100% \"A\" & %s</b>";
    String html =
        Certificate.of(text)
            .withDetail(text, text)
            .withDecision(decide(text, 2))
            .withText(text, text)
            .withAnova(text, Anova.of(new double[][] {{1, 2}, {3, 5}}, "V"))
            .withFit(threePoints())
            .report()
            .toHtml();

    Document page =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(html)));

    assertThat(page.getElementsByTagName("b").getLength()).isEqualTo(0);
    assertThat(page.getElementsByTagName("td").item(0).getTextContent()).isEqualTo(text);
    assertThat(html).contains("<p class=\"bad\">Verdict: fail.</p>");
  }
}
