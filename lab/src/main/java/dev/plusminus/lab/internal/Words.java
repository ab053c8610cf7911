package dev.plusminus.lab.internal;

import dev.plusminus.internal.text.Layout;
import dev.plusminus.unit.UnitOfMeasure;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Numbers and units as reports and messages show them. */
public final class Words {
  private Words() {}

  /** A number that was typed or read, with the digits that it had. */
  public static String number(double value) {
    return number(value, 12);
  }

  public static String number(double value, int significantDigits) {
    return Layout.DEFAULT.number(value, significantDigits);
  }

  /** Numbers of up to nine digits, with zeros added so that their decimal points line up. */
  public static List<String> column(DoubleStream values) {
    List<String> texts = values.mapToObj(value -> number(value, 9)).toList();
    if (texts.stream().anyMatch(text -> text.contains("e"))) {
      return texts;
    }
    List<BigDecimal> numbers = texts.stream().map(BigDecimal::new).toList();
    int places = numbers.stream().mapToInt(BigDecimal::scale).max().orElse(0);
    return numbers.stream().map(each -> each.setScale(places).toPlainString()).toList();
  }

  /** A number rounded to the last of the two digits of an uncertainty. */
  public static String matching(double value, double uncertainty) {
    return Layout.DEFAULT.matching(value, uncertainty);
  }

  public static String withUnit(String number, @Nullable UnitOfMeasure unit) {
    return unit == null || unit.isOne() ? number : number + " " + unit.label();
  }

  /** The heading of a column or an axis. */
  public static String heading(String name, @Nullable UnitOfMeasure unit) {
    return unit == null || unit.isOne() ? name : name + " [" + unit.label() + "]";
  }

  /** What follows a result in its text, as it does for a Measured. */
  public static String cautions(List<String> cautions) {
    return cautions.isEmpty() ? "" : " [caution: " + String.join(" ", cautions) + "]";
  }

  /** A probability, which is never rounded to a certainty. */
  public static String percent(double probability) {
    if (probability > 0.9999 || probability < 0.0001) {
      return probability > 0.5 ? "> 99.99 %" : "< 0.01 %";
    }
    boolean extreme = probability > 0.99 || probability < 0.01;
    return String.format(Locale.ROOT, extreme ? "%.2f %%" : "%.1f %%", 100 * probability);
  }
}
