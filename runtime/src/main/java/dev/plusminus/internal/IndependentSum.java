package dev.plusminus.internal;

import org.jspecify.annotations.Nullable;

/** A combination of unrelated sources. Its uncertainty is known without sorting or merging. */
final class IndependentSum extends Deviation {
  /** Beyond this many parts, a search for a repeated source costs more than merging. */
  private static final int LONGEST_SEARCH = 64;

  private final Deviation[] parts;
  private final double[] slopes;
  private final @Nullable String[] parameters;
  private final double uncertainty;

  // Terms has only final fields, so a race at worst merges twice.
  private @Nullable Terms merged;

  IndependentSum(
      Deviation[] parts, double[] slopes, @Nullable String[] parameters, double uncertainty) {
    this.parts = parts;
    this.slopes = slopes;
    this.parameters = parameters;
    this.uncertainty = uncertainty;
  }

  /** Returns null unless each part is exact or a family of its own, and all is in normal range. */
  static @Nullable IndependentSum of(
      Deviation[] parts, double[] slopes, @Nullable String[] parameters) {
    double sum = 0;
    long seen = 0;
    long latest = Long.MIN_VALUE;
    for (int i = 0; i < parts.length; i++) {
      if (parts[i] instanceof Term term) {
        long family = term.latest();
        if (family > latest) {
          latest = family;
        } else if ((seen & (1L << family)) != 0 && mayRepeat(parts, i, family)) {
          return null;
        }
        seen |= 1L << family;
        double component = slopes[i] * term.component();
        sum += component * component;
      } else if (parts[i] != Terms.NONE) {
        return null;
      }
    }
    return Norms.isSafe(sum) ? new IndependentSum(parts, slopes, parameters, Math.sqrt(sum)) : null;
  }

  private static boolean mayRepeat(Deviation[] parts, int end, long family) {
    if (end > LONGEST_SEARCH) {
      return true;
    }
    for (int i = 0; i < end; i++) {
      if (parts[i] instanceof Term term && term.latest() == family) {
        return true;
      }
    }
    return false;
  }

  @Override
  public double uncertainty() {
    return uncertainty;
  }

  @Override
  Terms flat() {
    Terms terms = merged;
    if (terms == null) {
      terms = Terms.merge(parts, slopes, parameters, parts.length);
      merged = terms;
    }
    return terms;
  }

  @Override
  int width() {
    return parts.length;
  }
}
