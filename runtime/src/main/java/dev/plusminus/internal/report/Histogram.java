package dev.plusminus.internal.report;

import dev.plusminus.internal.text.Layout;
import dev.plusminus.internal.text.Notation;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Draws the trials' histogram over the first-order density, as SVG. */
public final class Histogram {
  private static final double LEFT = 20;
  private static final double WIDTH = 860;
  private static final double TOP = 14;
  private static final double BASE = 200;
  private static final int CURVE_STEPS = 172;
  private static final Layout NUMBERS = new Layout(Notation.UNICODE, 1, false, false, false);

  private final String axis;
  private final double start;
  private final double binWidth;
  private final double[] shares;
  private final DoubleUnaryOperator density;
  private final double[] ends;
  private final double from;
  private final double span;

  /**
   * Takes what is to be drawn.
   *
   * @param shares the share of the trials in each bin
   * @param density the first-order density; NaN where there is none
   * @param ends of Monte Carlo's interval, then of first order's
   */
  public Histogram(
      String axis,
      double start,
      double binWidth,
      double[] shares,
      DoubleUnaryOperator density,
      double[] ends) {
    this.axis = axis;
    this.start = start;
    this.binWidth = binWidth;
    this.shares = shares.clone();
    this.density = density;
    this.ends = ends.clone();
    double width = binWidth * shares.length;
    double low = start;
    double high = start + width;
    for (double end : ends) {
      // A first-order interval that is far off must not squeeze the histogram to nothing.
      low = end < low ? Math.max(end, start - width) : low;
      high = end > high ? Math.min(end, start + 2 * width) : high;
    }
    from = low - 0.03 * width;
    span = high - low + 0.06 * width;
  }

  void draw(HtmlPage page) {
    double[] curve = new double[CURVE_STEPS + 1];
    Arrays.setAll(curve, i -> binWidth * density.applyAsDouble(from + span * i / CURVE_STEPS));
    double tallest = Arrays.stream(shares).max().orElse(1);
    double peak = Arrays.stream(curve).max().orElse(0);
    boolean hasCurve = Double.isFinite(peak);
    double scale =
        (BASE - TOP) / (hasCurve && peak > tallest ? Math.min(peak, 2 * tallest) : tallest);
    page.add(
        "<figure><svg viewBox=\"0 0 900 268\" role=\"img\" aria-label=\"Histogram of %s\">\n",
        HtmlPage.escape(axis));
    page.out.append("<path class=\"bins\" d=\"");
    for (int i = 0; i < shares.length; i++) {
      double left = x(start + i * binWidth);
      double width = 0.9 * WIDTH * binWidth / span;
      page.add("M%.1f %.0fv%.1fh%.1fV%.0fz", left, BASE, -scale * shares[i], width, BASE);
    }
    page.out.append("\"/>\n");
    if (hasCurve) {
      page.out.append("<polyline class=\"first\" points=\"");
      for (int i = 0; i < curve.length; i++) {
        page.add(
            "%.1f,%.1f ", LEFT + WIDTH * i / CURVE_STEPS, Math.max(-9, BASE - scale * curve[i]));
      }
      page.out.append("\"/>\n");
    }
    axis(page);
    interval(page, "trials", ends[0], ends[1], BASE + 10);
    interval(page, "first", ends[2], ends[3], BASE + 20);
    page.out.append(
        "</svg>\n<figcaption><span class=\"trials\">Monte Carlo</span> <span class=\"first\">First"
            + " order</span> Each with its coverage interval below.</figcaption></figure>\n");
  }

  private void axis(HtmlPage page) {
    page.add("<path class=\"axis\" d=\"M%.0f %.0fh%.0f\"/>\n", LEFT, BASE, WIDTH);
    double step = Math.pow(10, Math.floor(Math.log10(span / 4)));
    step *= span / step > 18 ? 5 : span / step > 8 ? 2 : 1;
    double first = Math.ceil(from / step);
    for (int i = 0; i < 10 && (first + i) * step <= from + span; i++) {
      double x = x((first + i) * step);
      page.add("<path class=\"grid\" d=\"M%.1f %.0fV%.0f\"/>", x, TOP, BASE + 28);
      if (x > LEFT + 16 && x < LEFT + WIDTH - 16) {
        String label = NUMBERS.matching((first + i) * step, step);
        page.add("<text x=\"%.1f\" y=\"%.0f\">%s</text>\n", x, BASE + 42, label);
      }
    }
    page.add("<text x=\"450\" y=\"%.0f\">%s</text>\n", BASE + 62, HtmlPage.escape(axis));
  }

  private void interval(HtmlPage page, String style, double low, double high, double y) {
    if (Double.isFinite(low) && Double.isFinite(high)) {
      page.add(
          "<path class=\"%s\" d=\"M%.1f %.0fv8m0-4H%.1fm0-4v8\"/>\n",
          style, x(low), y - 4, x(high));
    }
  }

  private double x(double value) {
    return Math.max(-9, Math.min(909, LEFT + WIDTH * ((value - from) / span)));
  }
}
