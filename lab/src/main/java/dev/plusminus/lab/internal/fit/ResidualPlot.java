package dev.plusminus.lab.internal.fit;

import dev.plusminus.internal.report.HtmlPage;
import dev.plusminus.lab.internal.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;

/** Draws residuals against one variable, as SVG. */
final class ResidualPlot {
  private static final int WIDTH = 900;
  private static final int LEFT = 100;
  private static final int RIGHT = 880;
  private static final int TOP = 12;
  private static final int BOTTOM = 202;

  /** With more points, their bars would hide them. */
  private static final int MAX_BARS = 200;

  private final String label;
  private final double[] residuals;
  private final double[] errors;
  private final boolean bars;
  private final Axis vertical;

  ResidualPlot(String label, double[] residuals, double[] errors) {
    this.label = label;
    this.residuals = residuals;
    this.errors = errors;
    bars = residuals.length <= MAX_BARS;
    double reach = 0;
    for (int i = 0; i < residuals.length; i++) {
      reach = Math.max(reach, Math.abs(residuals[i]) + (bars ? errors[i] : 0));
    }
    vertical = Axis.around(-reach, reach, BOTTOM, TOP);
  }

  void draw(HtmlPage page, String variable, double[] x) {
    var range = Arrays.stream(x).summaryStatistics();
    Axis horizontal = Axis.around(range.getMin(), range.getMax(), LEFT, RIGHT);
    page.add(
        "<figure><svg viewBox=\"0 0 %d 250\" role=\"img\" aria-label=\"Residuals against %s\">\n",
        WIDTH, HtmlPage.escape(variable));
    for (double tick : horizontal.ticks(8)) {
      double at = horizontal.place(tick);
      page.add("<path class=\"grid\" d=\"M%.1f %dV%d\"/>", at, TOP, BOTTOM);
      page.add("<text x=\"%.1f\" y=\"%d\">%s</text>\n", at, BOTTOM + 18, Words.number(tick, 14));
    }
    for (double tick : vertical.ticks(6)) {
      double at = vertical.place(tick);
      page.add(
          "<path class=\"%s\" d=\"M%d %.1fH%d\"/>", tick == 0 ? "axis" : "grid", LEFT, at, RIGHT);
      page.add(
          "<text x=\"%d\" y=\"%.1f\" style=\"text-anchor:end\">%s</text>\n",
          LEFT - 8, at + 4, Words.number(tick));
    }
    page.add(
        "<text x=\"%d\" y=\"%d\">%s</text>\n",
        (LEFT + RIGHT) / 2, BOTTOM + 40, HtmlPage.escape(variable));
    page.add(
        "<text transform=\"translate(16 %d) rotate(-90)\">%s</text>\n",
        (TOP + BOTTOM) / 2, HtmlPage.escape(label));
    points(page, horizontal, x);
    page.add(
        "</svg>\n<figcaption>Each reading less the fitted curve%s.</figcaption></figure>\n",
        bars ? ", with a bar of ± one standard uncertainty" : "");
  }

  private void points(HtmlPage page, Axis horizontal, double[] x) {
    page.add("<path class=\"trials\" stroke-width=\"1\" d=\"");
    for (int i = 0; bars && i < x.length; i++) {
      page.add(
          "M%.1f %.1fV%.1f",
          horizontal.place(x[i]),
          vertical.place(residuals[i] - errors[i]),
          vertical.place(residuals[i] + errors[i]));
    }
    page.add(
        "\"/>\n<path class=\"trials\" stroke-width=\"%d\" stroke-linecap=\"round\" d=\"",
        bars ? 7 : 3);
    // One dot for each pixel bounds the page's size, and drops no outlier.
    BitSet drawn = new BitSet();
    for (int i = 0; i < x.length; i++) {
      double across = horizontal.place(x[i]);
      double down = vertical.place(residuals[i]);
      int pixel = ((int) down) * WIDTH + (int) across;
      if (!drawn.get(pixel)) {
        drawn.set(pixel);
        page.add("M%.1f %.1fh0", across, down);
      }
    }
    page.add("\"/>\n");
  }

  /** Maps the values from {@code low} to {@code high} onto the pixels between two edges. */
  private record Axis(double low, double high, int start, int end) {
    static Axis around(double least, double most, int start, int end) {
      double margin = most > least ? 0.04 * (most - least) : Math.max(Math.abs(most) / 10, 1);
      return new Axis(least - margin, most + margin, start, end);
    }

    double place(double value) {
      return start + (end - start) * ((value - low) / (high - low));
    }

    /** At most about so many multiples of 1, 2 or 5 times a power of ten. */
    double[] ticks(int most) {
      double least = (high - low) / most;
      double power = Math.pow(10, Math.floor(Math.log10(least)));
      double step =
          DoubleStream.of(1, 2, 5, 10)
              .map(digit -> digit * power)
              .filter(each -> each >= least)
              .findFirst()
              .orElse(least);
      return DoubleStream.iterate(Math.ceil(low / step), count -> count + 1)
          .limit(most + 1L)
          .map(count -> count * step + 0.0)
          .filter(tick -> tick <= high)
          .toArray();
    }
  }
}
