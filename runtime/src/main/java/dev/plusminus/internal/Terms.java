package dev.plusminus.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A merged combination: one term for each source, sorted, so that a group's members adjoin. */
final class Terms extends Deviation {
  static final Terms NONE = new Terms(new Term[0]);

  private static final Comparator<Term> BY_SOURCE = (a, b) -> a.source().compareTo(b.source());

  private final Term[] terms;
  private final double uncertainty;
  private final long earliest;
  private final long latest;

  Terms(Term[] sorted) {
    this.terms = sorted;
    this.uncertainty = combinedUncertainty(sorted);
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (Term term : sorted) {
      least = Math.min(least, term.earliest());
      greatest = Math.max(greatest, term.latest());
    }
    this.earliest = least;
    this.latest = greatest;
  }

  /** Sorts the first {@code count} terms in place and adds up those that share a source. */
  static Terms merge(Term[] terms, int count) {
    if (count == 0) {
      return NONE;
    }
    if (!isSorted(terms, count)) {
      // This sort is stable, and linear on the few ordered runs that it usually gets.
      Arrays.sort(terms, 0, count, BY_SOURCE);
    }
    int last = 0;
    for (int i = 1; i < count; i++) {
      if (terms[i].source().equals(terms[last].source())) {
        terms[last] = terms[last].plus(terms[i]);
      } else {
        terms[++last] = terms[i];
      }
    }
    return new Terms(last + 1 == terms.length ? terms : Arrays.copyOf(terms, last + 1));
  }

  private static boolean isSorted(Term[] terms, int count) {
    for (int i = 1; i < count; i++) {
      if (terms[i - 1].source().compareTo(terms[i].source()) > 0) {
        return false;
      }
    }
    return true;
  }

  /** Merges weighted parts that have at most {@code width} terms in all. */
  static Terms merge(Deviation[] parts, double[] slopes, @Nullable String[] parameters, int width) {
    Term[] all = new Term[width];
    int count = 0;
    for (int i = 0; i < parts.length; i++) {
      if (parts[i] instanceof Term term) {
        all[count++] = term.times(slopes[i], parameters[i]);
      } else {
        for (Term term : parts[i].flat().terms) {
          all[count++] = term.times(slopes[i], parameters[i]);
        }
      }
    }
    return merge(all, count);
  }

  Deviation simplest() {
    return terms.length == 1 ? terms[0] : this;
  }

  /** The terms themselves, not to be changed. */
  Term[] array() {
    return terms;
  }

  /** Where the terms end that share a group with {@code terms[start]}. */
  static int endOfFamily(Term[] terms, int start) {
    Source first = terms[start].source();
    int end = start + 1;
    while (end < terms.length && first.sharesGroupWith(terms[end].source())) {
      end++;
    }
    return end;
  }

  /** One family's components over {@code scale}, resolved along independent directions. */
  static double[] resolve(Term[] terms, int start, int end, double scale) {
    Group group = terms[start].source().group();
    if (group == null) {
      return new double[] {terms[start].component() / scale};
    }
    double[] resolved = new double[group.rank()];
    for (int i = start; i < end; i++) {
      group.addRow(terms[i].source().index(), terms[i].component() / scale, resolved);
    }
    return resolved;
  }

  /** The standard uncertainty that one family gives. */
  static double uncertaintyOf(Term[] terms, int start, int end) {
    if (end == start + 1) {
      return terms[start].uncertainty();
    }
    double[] resolved = resolve(terms, start, end, 1);
    double plain = Norms.dot(resolved, resolved);
    if (Norms.isSafe(plain)) {
      return Math.sqrt(plain);
    }
    double largest = 0;
    for (int i = start; i < end; i++) {
      largest = Math.max(largest, terms[i].uncertainty());
    }
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    double scale = Norms.scaleFor(largest);
    return scale * Norms.euclidean(resolve(terms, start, end, scale));
  }

  private static double combinedUncertainty(Term[] terms) {
    double sum = 0;
    for (int start = 0, end; start < terms.length; start = end) {
      end = endOfFamily(terms, start);
      double part = uncertaintyOf(terms, start, end);
      sum += part * part;
    }
    if (Norms.isSafe(sum)) {
      return Math.sqrt(sum);
    }
    double[] parts = new double[terms.length];
    for (int start = 0, end; start < terms.length; start = end) {
      end = endOfFamily(terms, start);
      parts[start] = uncertaintyOf(terms, start, end);
    }
    return Norms.euclidean(parts);
  }

  /** Both uncertainties must be other than zero. */
  double correlationWith(Terms other) {
    Term[] theirs = other.terms;
    double sum = 0;
    int i = 0;
    int j = 0;
    while (i < terms.length && j < theirs.length) {
      Source mine = terms[i].source();
      int order = mine.compareTo(theirs[j].source());
      if (mine.sharesGroupWith(theirs[j].source())) {
        int myEnd = endOfFamily(terms, i);
        int theirEnd = endOfFamily(theirs, j);
        sum +=
            Norms.dot(
                resolve(terms, i, myEnd, uncertainty),
                resolve(theirs, j, theirEnd, other.uncertainty));
        i = myEnd;
        j = theirEnd;
      } else if (order == 0) {
        sum +=
            Norms.times(
                terms[i++].component() / uncertainty, theirs[j++].component() / other.uncertainty);
      } else if (order < 0) {
        i++;
      } else {
        j++;
      }
    }
    return Math.max(-1, Math.min(1, sum));
  }

  double sensitivityTo(Source source) {
    int found = indexOf(source);
    if (found >= 0) {
      return derivative(terms[found]);
    }
    UUID identity = source.identity();
    double sum = 0;
    for (Term term : terms) {
      if (identity.equals(term.source().original())) {
        sum += derivative(term);
      }
    }
    return sum;
  }

  private int indexOf(Source source) {
    return Arrays.binarySearch(terms, new Term(source, 0, null), BY_SOURCE);
  }

  private double derivative(Term term) {
    int change = indexOf(term.source().slopeChange());
    return change < 0 ? term.sensitivity() : term.sensitivity() - terms[change].sensitivity();
  }

  @Override
  public double uncertainty() {
    return uncertainty;
  }

  @Override
  Terms flat() {
    return this;
  }

  @Override
  long earliest() {
    return earliest;
  }

  @Override
  long latest() {
    return latest;
  }

  @Override
  int width() {
    return terms.length;
  }
}
