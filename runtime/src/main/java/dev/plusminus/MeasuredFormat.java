package dev.plusminus;

import dev.plusminus.internal.text.Layout;
import dev.plusminus.internal.text.Notation;
import dev.plusminus.internal.text.TypedValue;
import dev.plusminus.internal.text.ValueParser;
import dev.plusminus.unit.UnitOfMeasure;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import javax.measure.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * Prints and reads measurements. The uncertainty is rounded half up to one or two significant
 * digits, and the value to the same place. Instances are immutable and ignore the default locale.
 *
 * <pre>{@code
 * MeasuredFormat.DEFAULT.withDigits(1).format(m);  // 28.27 ± 0.06
 * MeasuredFormat.DEFAULT.concise().format(m);      // 28.269(62)
 * }</pre>
 */
public final class MeasuredFormat {
  /** The format of {@code Measured.toString()}: {@code 372.0 ± 1.0 W/m²}. */
  public static final MeasuredFormat DEFAULT =
      new MeasuredFormat(Notation.UNICODE, 2, false, false, null);

  private static final int LONGEST_QUOTE = 80;

  /** What {@code Measured.toString()} puts before a value's cautions. */
  private static final String CAUTION = " [caution: ";

  private final Layout layout;

  /** Null until a locale is asked for: then reading no longer tells the mark from the text. */
  private final @Nullable Boolean comma;

  private MeasuredFormat(
      Notation notation, int digits, boolean concise, boolean scientific, @Nullable Boolean comma) {
    this.layout = new Layout(notation, digits, concise, scientific, comma != null && comma);
    this.comma = comma;
  }

  /**
   * Returns this format with so many significant digits of the uncertainty.
   *
   * @throws IllegalArgumentException unless {@code digits} is 1 or 2
   */
  public MeasuredFormat withDigits(int digits) {
    if (digits != 1 && digits != 2) {
      throw new IllegalArgumentException(
          "An uncertainty is printed with 1 or 2 significant digits, not " + digits);
    }
    return new MeasuredFormat(
        layout.notation(), digits, layout.concise(), layout.scientific(), comma);
  }

  /** Returns this format with the uncertainty in brackets: {@code 28.269(62)}. */
  public MeasuredFormat concise() {
    return new MeasuredFormat(layout.notation(), layout.digits(), true, layout.scientific(), comma);
  }

  /**
   * Returns this format with a shared exponent: {@code (2.8269 ± 0.0062)×10¹}. Very large and very
   * small numbers get one in any format.
   */
  public MeasuredFormat scientific() {
    return new MeasuredFormat(layout.notation(), layout.digits(), layout.concise(), true, comma);
  }

  /** Returns this format in ASCII: {@code 372.0 +/- 1.0 W/m^2}. */
  public MeasuredFormat ascii() {
    return in(Notation.ASCII);
  }

  /** Returns this format for LaTeX's math mode: {@code 372.0 \pm 1.0\,\mathrm{W/m^{2}}}. */
  public MeasuredFormat latex() {
    return in(Notation.LATEX);
  }

  /**
   * Returns this format with a decimal comma if the locale has one, and a point otherwise. That
   * also settles how {@code 1,234} is read.
   */
  public MeasuredFormat withLocale(Locale locale) {
    return new MeasuredFormat(
        layout.notation(),
        layout.digits(),
        layout.concise(),
        layout.scientific(),
        DecimalFormatSymbols.getInstance(locale).getDecimalSeparator() == ',');
  }

  /** Prints a measurement. A difference of temperatures shows as one: Δ°C, ΔK. */
  public String format(Measured<?> measured) {
    UnitOfMeasure unit = measured.unitOfMeasure();
    String symbols = unit.isOne() ? "" : unit.toString();
    if (layout.notation() != Notation.UNICODE && !unit.isOne()) {
      // As it was written, a unit may hold any of the look-alikes that the grammar takes.
      boolean plain = symbols.matches("[ -~]*") && layout.notation() == Notation.ASCII;
      symbols = plain ? symbols : unit.symbols();
      symbols = layout.notation() == Notation.ASCII ? Notation.asciiUnit(symbols) : symbols;
    }
    return layout.write(measured.value(), measured.uncertainty(), symbols);
  }

  /**
   * Reads a measurement as {@link Measured#parse} does, but with the decimal mark of this format's
   * locale, if it has one.
   */
  public <Q extends Quantity<Q>> Measured<Q> parse(String text) {
    try {
      int tail = text.strip().endsWith("]") ? text.indexOf(CAUTION) : -1;
      TypedValue typed = ValueParser.parse(tail < 0 ? text : text.substring(0, tail), comma);
      Measured<Q> read = Measured.of(typed.value(), typed.uncertainty(), typed.unit());
      String caution =
          tail < 0 ? typed.doubt() : text.substring(tail + CAUTION.length(), text.lastIndexOf(']'));
      return caution == null ? read : read.withDeviation(read.deviation().withCaution(caution));
    } catch (IllegalArgumentException e) {
      String quoted = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text;
      throw new IllegalArgumentException("Cannot read \"" + quoted + "\": " + e.getMessage(), e);
    }
  }

  private MeasuredFormat in(Notation notation) {
    return new MeasuredFormat(
        notation, layout.digits(), layout.concise(), layout.scientific(), comma);
  }
}
