package dev.plusminus.unit;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a unit was typed, and the way from that text to the grammar.
 *
 * <p>{@link UnitParser} alone gives text its <em>literal</em> meaning, which is the one it has in
 * an archive. The rows of spellings.txt come before it only for the few texts whose literal meaning
 * nobody intends, such as mbar(a). All other rows see only what the grammar refuses, so no new row
 * can change what a text means.
 */
final class Spelling {
  /** Marks stored text that is not meant literally. The grammar refuses it. */
  private static final String AS_TYPED = "=";

  /** A note in braces, as UCUM has them, with what it is attached to. */
  private static final Pattern NOTE =
      Pattern.compile("([\\p{L}\\p{N}%)])?(?<![\\^_])\\{([\\w .,:#%/′+-]*)\\}");

  final String text;
  final @Nullable String doubt;

  /** What the text says beyond the unit, as "amplitude: rms" for Vrms. */
  final @Nullable String qualifier;

  /** Whether the literal meaning is another. */
  final boolean mended;

  /** What the text means when it is typed, where it was stored with another meaning. */
  final @Nullable UnitOfMeasure typed;

  private Spelling(
      String text,
      @Nullable String doubt,
      @Nullable String qualifier,
      boolean mended,
      @Nullable UnitOfMeasure typed) {
    this.text = text;
    this.doubt = doubt;
    this.qualifier = qualifier;
    this.mended = mended;
    this.typed = typed;
  }

  static UnitOfMeasure read(String written) {
    UnitParser.requireShort(written);
    String text = UnitText.tidy(written);
    String usual = UnitText.usual(text);
    String respelt = Rules.of("misread").rewrite(usual);
    UnitOfMeasure literal = literal(written);
    UnitOfMeasure unit = respelt.equals(usual) ? null : literal(respelt);
    unit = unit == null ? literal : unit;
    if (unit == null) {
      respelt = respell(usual);
      unit = parseRespelt(written, respelt.equals(usual) ? written : respelt);
    }
    // LaTeX, and a power of ten that would run into the number, are not printed as typed.
    String shown = usual.matches(".*[\\\\$].*|[x·] ?10.*") ? unit.symbols() : text;
    return unit.spelt(
        new Spelling(
            shown,
            doubt(text, respelt),
            Rules.of("qualifier").lookUp(usual),
            literal != null && !literal.equals(unit),
            null));
  }

  private static String respell(String usual) {
    String text = usual.matches(".*[\\\\$].*") ? Rules.of("LaTeX").rewrite(usual) : usual;
    text = NOTE.matcher(text).replaceAll(note -> Matcher.quoteReplacement(noted(note)));
    Rules misread = Rules.of("misread");
    return misread.rewrite(Rules.of("refused").rewrite(misread.rewrite(text.strip())));
  }

  /** A note on a unit says nothing, and one on its own counts things, unless it is a unit. */
  private static String noted(MatchResult note) {
    if (note.group(1) != null) {
      return note.group(1);
    }
    boolean unit = note.group(2).matches("\\p{L}.*") && literal(note.group(2)) != null;
    return unit ? "(" + note.group(2) + ")" : "(1)";
  }

  @SuppressWarnings("UnusedException") // The message says all.
  private static UnitOfMeasure parseRespelt(String written, String respelt) {
    String advice = Rules.of("advice").lookUp(UnitText.usual(respelt).strip());
    if (advice != null) {
      throw new UnitException("cannot read the unit " + UnitText.quote(written) + ": " + advice);
    }
    try {
      // Nothing is left of \si{}, which is no way to write a pure number.
      return UnitParser.parse(respelt.isBlank() ? written : respelt);
    } catch (UnitException e) {
      throw respelt.equals(written)
          ? e
          : new UnitException("in " + UnitText.quote(written) + ": " + e.getMessage());
    }
  }

  private static @Nullable String doubt(String text, String respelt) {
    String readings = Rules.of("doubt").lookUp(respelt);
    if (readings == null) {
      return null;
    }
    return "The unit "
        + UnitText.quote(text)
        + " is read as "
        + readings.replace(" | ", ", but often means ")
        + "; write the one that you mean.";
  }

  private static @Nullable UnitOfMeasure literal(String text) {
    try {
      return UnitParser.parse(text);
    } catch (UnitException e) {
      return null;
    }
  }

  static String store(UnitOfMeasure unit) {
    String text = unit.toString();
    return unit.isMended() ? AS_TYPED + text : text;
  }

  static UnitOfMeasure restore(String stored) {
    if (stored.startsWith(AS_TYPED)) {
      return UnitOfMeasure.parse(stored.substring(1));
    }
    UnitOfMeasure typed = UnitOfMeasure.parse(stored);
    if (!typed.isMended()) {
      return typed;
    }
    UnitOfMeasure literal = UnitParser.parse(stored);
    String doubt =
        "The unit "
            + UnitText.quote(stored)
            + " was stored when it meant "
            + literal.symbols()
            + ", and keeps that meaning; typed today, it means "
            + typed.symbols()
            + ".";
    return literal.spelt(new Spelling(typed.toString(), doubt, null, false, typed));
  }
}
