package dev.plusminus.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a value departs from its estimate, to first order: a linear combination of the errors of
 * elementary sources. Immutable and thread-safe as seen from outside.
 *
 * <p>One source is a {@link Term}. A few are merged at once into {@link Terms}. Many are left as a
 * {@link DeferredSum}, which is merged when it is read or has grown deep. {@link IndependentSum} is
 * the short cut for the commonest case, a function of unrelated inputs. {@link Cautioned} wraps any
 * of them.
 */
public abstract sealed class Deviation permits Term, Terms, IndependentSum, DeferredSum, Cautioned {
  private static final @Nullable String[] NO_PARAMETERS = new String[2];

  Deviation() {}

  /** The deviation of an exact number. */
  public static Deviation none() {
    return Terms.NONE;
  }

  /** Adds up terms, which may come in any order and repeat a source. */
  public static Deviation of(List<Term> terms) {
    return Terms.merge(terms.toArray(new Term[0]), terms.size()).simplest();
  }

  /** Returns {@code da·a + db·b}. */
  public static Deviation combine(Deviation a, double da, Deviation b, double db) {
    if (a == b) {
      return a.times(da + db, null);
    }
    if (b == Terms.NONE) {
      return a.times(da, null);
    }
    if (a == Terms.NONE) {
      return b.times(db, null);
    }
    return combine(a, da, b, db, NO_PARAMETERS);
  }

  /** The same for two arguments, with the names that they came in by. */
  public static Deviation combine(
      Deviation a, double da, Deviation b, double db, @Nullable String[] parameters) {
    Deviation[] parts = {a, b};
    double[] slopes = {da, db};
    // The JIT makes little of a loop of two rounds.
    if (a instanceof Term first && b instanceof Term second && first.latest() != second.latest()) {
      double byFirst = da * first.component();
      double bySecond = db * second.component();
      double sum = byFirst * byFirst + bySecond * bySecond;
      if (Norms.isSafe(sum)) {
        return new IndependentSum(parts, slopes, parameters, Math.sqrt(sum));
      }
    }
    return combine(parts, slopes, parameters);
  }

  /**
   * Returns the sum of {@code slopes[i]·parts[i]}; the parameters are the names that the parts came
   * in by. The arrays are kept and never changed, so the caller must not change them either.
   */
  public static Deviation combine(
      Deviation[] parts, double[] slopes, @Nullable String[] parameters) {
    Deviation independent = IndependentSum.of(parts, slopes, parameters);
    return independent != null ? independent : DeferredSum.of(parts, slopes, parameters);
  }

  /** Returns {@code slope} times this; sources that have no parameter yet take the one given. */
  public Deviation times(double slope, @Nullable String parameter) {
    if (this == Terms.NONE || (slope == 1 && parameter == null)) {
      return this;
    }
    return DeferredSum.of(
        new Deviation[] {this}, new double[] {slope}, new @Nullable String[] {parameter});
  }

  /** The reasons to doubt this value. Every combination has those of all its parts. */
  public List<String> cautions() {
    return List.of();
  }

  /** The distinct cautions of several values, within the same limit as those of one. */
  public static List<String> cautionsOf(List<Deviation> deviations) {
    List<String> all = List.of();
    for (Deviation deviation : deviations) {
      all = Cautioned.union(all, deviation.cautions());
    }
    return all;
  }

  /** Returns this with one more caution, which is a whole sentence. */
  public final Deviation withCaution(String caution) {
    return withCautions(List.of(caution));
  }

  public final Deviation withCautions(List<String> cautions) {
    return Cautioned.of(this, cautions);
  }

  public Deviation withoutCautions() {
    return this;
  }

  /**
   * Marks an argument whose slope is about to be found by differences. Budgets say so of its
   * sources, in every result that this is combined into.
   */
  public final Deviation byDifferences() {
    return of(terms().stream().map(Term::markedByDifferences).toList()).withCautions(cautions());
  }

  /** The standard uncertainty. */
  public abstract double uncertainty();

  /**
   * Whether the uncertainty is a number above a limit. It may err on that side, to spare a merge.
   */
  public boolean exceeds(double limit) {
    return uncertainty() > limit;
  }

  /** One term for each source, in the sources' order. */
  public final List<Term> terms() {
    return List.of(flat().array());
  }

  public final double covariance(Deviation other) {
    return Norms.times(Norms.times(uncertainty(), correlation(other)), other.uncertainty());
  }

  /** The correlation coefficient: 0 if either has no uncertainty, NaN if it is not defined. */
  public final double correlation(Deviation other) {
    if (uncertainty() == 0 || other.uncertainty() == 0) {
      return 0;
    }
    if (this instanceof Term mine && other instanceof Term theirs) {
      double sign = Math.signum(mine.component()) * Math.signum(theirs.component());
      return sign * mine.source().correlation(theirs.source()) + 0.0;
    }
    return this == other ? 1 : flat().correlationWith(other.flat());
  }

  /** The slope with respect to a source, or to the member of a group that stands in for it. */
  public final double sensitivity(Source source) {
    return flat().sensitivityTo(source);
  }

  /** Whether the other has the same sensitivities to the same sources. */
  public final boolean isSameAs(Deviation other) {
    Term[] mine = flat().array();
    Term[] theirs = other.flat().array();
    if (mine.length != theirs.length) {
      return false;
    }
    for (int i = 0; i < mine.length; i++) {
      if (!mine[i].source().equals(theirs[i].source())
          || Double.compare(mine[i].sensitivity() + 0.0, theirs[i].sensitivity() + 0.0) != 0) {
        return false;
      }
    }
    return true;
  }

  abstract Terms flat();

  /** How many terms the widest merged part has: about what one more merge would cost. */
  abstract int width();

  /** The least family among the sources. Parts whose ranges do not overlap are independent. */
  long earliest() {
    return flat().earliest();
  }

  /** The greatest family among the sources. */
  long latest() {
    return flat().latest();
  }

  /** The uncertainty if it is known without a long merge, and otherwise NaN. */
  double knownUncertainty() {
    return uncertainty();
  }

  /** How many unmerged parts lie along the longest path from here. */
  long depth() {
    return 0;
  }
}
