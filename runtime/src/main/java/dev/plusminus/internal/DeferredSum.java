package dev.plusminus.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * A combination whose merging is put off, so that adding one term to a million costs no more than
 * adding it to one. Once merged, it lets go of its parts.
 *
 * <p>A part is merged when its unmerged depth passes twice its width. That spreads the cost of
 * merging evenly over the operations, and bounds the memory of a loop over the same sources.
 */
final class DeferredSum extends Deviation {
  /** Up to this many terms are merged at once, which makes their cancellation exact. */
  private static final int FEW = 48;

  /** Past this many terms, those with no sensitivity are not kept for budgets to list. */
  private static final int MANY = 1000;

  /** So many steps of a running sum become one part: a long chain is slow to collect. */
  private static final int STEPS_TO_GATHER = 64;

  private static final class Pending {
    private final Deviation[] parts;
    private final double[] slopes;
    private final @Nullable String[] parameters;
    private final int width;
    private final long depth;

    /** How many steps of a running sum end here, since they were last gathered. */
    private final int steps;

    Pending(
        Deviation[] parts,
        double[] slopes,
        @Nullable String[] parameters,
        int width,
        long depth,
        int steps) {
      this.steps = steps;
      this.parts = parts;
      this.slopes = slopes;
      this.parameters = parameters;
      this.width = width;
      this.depth = depth;
    }

    /** The same sum, with the addends of its steps side by side, the latest first. */
    Pending gathered() {
      Deviation[] addends = new Deviation[steps + 1];
      double[] weights = new double[steps + 1];
      @Nullable String[] names = new String[steps + 1];
      Pending step = this;
      for (int count = 0; ; count++) {
        int total = totalAmong(step.parts, step.slopes, step.parameters);
        addends[count] = step.parts[1 - total];
        weights[count] = step.slopes[1 - total];
        names[count] = step.parameters[1 - total];
        if (!(((DeferredSum) step.parts[total]).state instanceof Pending earlier
            && earlier.steps > 0)) {
          addends[count + 1] = step.parts[total];
          weights[count + 1] = 1;
          return new Pending(Arrays.copyOf(addends, count + 2), weights, names, width, depth, 0);
        }
        step = earlier;
      }
    }
  }

  /** Which part is the total so far, if this is a step of a running sum; else −1. */
  private static int totalAmong(Deviation[] parts, double[] slopes, @Nullable String[] parameters) {
    if (parts.length != 2) {
      return -1;
    }
    int wider =
        parts[1] instanceof DeferredSum second
                && !(parts[0] instanceof DeferredSum first && first.spread() >= second.spread())
            ? 1
            : 0;
    return parts[wider] instanceof DeferredSum && slopes[wider] == 1 && parameters[wider] == null
        ? wider
        : -1;
  }

  /** How far apart the sources are. Unlike width and depth, merging does not change it. */
  private double spread() {
    return (double) latest - (double) earliest;
  }

  // A Pending, and later its Terms. Both have only final fields, so a race at worst merges twice.
  private Object state;

  private final long earliest;
  private final long latest;

  /** Known at once where the parts are plainly independent, as in a running sum; else NaN. */
  private final double uncertainty;

  private DeferredSum(
      Deviation[] parts, double[] slopes, @Nullable String[] parameters, int widest, long depth) {
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    double sum = 0;
    for (int i = 0; i < parts.length; i++) {
      Deviation part = parts[i];
      boolean apart = part.earliest() > greatest || part.latest() < least;
      double component = apart ? slopes[i] * part.knownUncertainty() : Double.NaN;
      sum += component * component;
      least = Math.min(least, part.earliest());
      greatest = Math.max(greatest, part.latest());
    }
    this.earliest = least;
    this.latest = greatest;
    this.uncertainty = Norms.isSafe(sum) ? Math.sqrt(sum) : Double.NaN;
    int total = totalAmong(parts, slopes, parameters);
    int steps = 0;
    int width = widest;
    if (total >= 0) {
      steps = ((DeferredSum) parts[total]).state instanceof Pending last ? last.steps + 1 : 1;
      // A new source that counts would survive a merge, which therefore gains nothing.
      if (uncertainty > parts[total].knownUncertainty()) {
        width = parts[0].width() + parts[1].width();
      }
    }
    Pending pending = new Pending(parts, slopes, parameters, width, depth, steps);
    this.state = steps < STEPS_TO_GATHER ? pending : pending.gathered();
  }

  static Deviation of(Deviation[] parts, double[] slopes, @Nullable String[] parameters) {
    long total = 0;
    int widest = 0;
    long deepest = 0;
    boolean singular = false;
    for (int i = 0; i < parts.length; i++) {
      Deviation part = parts[i];
      if (part instanceof Cautioned) {
        return Cautioned.combination(parts, slopes, parameters);
      }
      if (part.depth() > 2L * part.width() + FEW) {
        part.flat();
      }
      // Depth first: another thread may merge the part meanwhile, which changes its width.
      deepest = Math.max(deepest, part.depth());
      total += part.width();
      widest = Math.max(widest, part.width());
      singular |= !Double.isFinite(slopes[i]);
    }
    if (singular) {
      return mergeSingular(parts, slopes, parameters);
    }
    if (deepest == 0 && total <= FEW) {
      return Terms.merge(parts, slopes, parameters, (int) total).simplest();
    }
    return new DeferredSum(parts, slopes, parameters, widest, deepest + parts.length);
  }

  /** What cancels inside a part must do so before it meets an infinite slope. */
  private static Deviation mergeSingular(
      Deviation[] parts, double[] slopes, @Nullable String[] parameters) {
    List<Term> all = new ArrayList<>();
    for (int i = 0; i < parts.length; i++) {
      Terms part = parts[i].flat();
      for (Term term : part.array()) {
        boolean cancelled =
            !Double.isFinite(slopes[i]) && part.uncertainty() == 0 && term.uncertainty() != 0;
        all.add(term.times(cancelled ? 0 : slopes[i], parameters[i]));
      }
    }
    return Deviation.of(all);
  }

  @Override
  public double uncertainty() {
    return Double.isNaN(uncertainty) ? flat().uncertainty() : uncertainty;
  }

  @Override
  public boolean exceeds(double limit) {
    if (!Double.isNaN(uncertainty) || !(state instanceof Pending pending)) {
      return uncertainty() > limit;
    }
    boolean any = false;
    for (int i = 0; i < pending.parts.length; i++) {
      double slope = Math.abs(pending.slopes[i]);
      if (Double.isNaN(slope)) {
        return false;
      }
      any |= slope > 0 && !(slope * pending.parts[i].knownUncertainty() <= limit);
    }
    return any;
  }

  @Override
  double knownUncertainty() {
    return Double.isNaN(uncertainty) && state instanceof Terms terms
        ? terms.uncertainty()
        : uncertainty;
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
  Terms flat() {
    Object current = state;
    if (current instanceof Terms terms) {
      return terms;
    }
    Terms merged = new Sweep().run((Pending) current);
    state = merged;
    return merged;
  }

  @Override
  int width() {
    Object current = state;
    return current instanceof Pending pending ? pending.width : ((Terms) current).width();
  }

  @Override
  long depth() {
    return state instanceof Pending pending ? pending.depth : 0;
  }

  /** A part that a sweep has reached, and the slope gathered for it so far. */
  private static final class Visit {
    private final Object part;
    private final @Nullable String parameter;
    private final long depth;
    private final long order;
    private double slope;

    Visit(Object part, @Nullable String parameter, long order) {
      this.part = part;
      this.parameter = parameter;
      this.depth = part instanceof Pending pending ? pending.depth : 0;
      this.order = order;
    }
  }

  /**
   * Carries slopes down to the sources without recursion. Deepest first is a topological order, so
   * a shared part is opened once, after all that refer to it.
   */
  private static final class Sweep {
    private static final Comparator<Visit> DEEPEST_FIRST =
        (a, b) ->
            a.depth != b.depth ? Long.compare(b.depth, a.depth) : Long.compare(a.order, b.order);

    private final IdentityHashMap<Object, Visit> waiting = new IdentityHashMap<>();
    private final Queue<Visit> queue = new PriorityQueue<>(DEEPEST_FIRST);
    private final List<Term> found = new ArrayList<>();
    private long visits;

    Terms run(Pending root) {
      open(root, 1, null);
      for (Visit visit = queue.poll(); visit != null; visit = queue.poll()) {
        waiting.remove(visit.part);
        if (visit.part instanceof Pending pending) {
          open(pending, visit.slope, visit.parameter);
        } else {
          for (Term term : ((Deviation) visit.part).flat().array()) {
            add(term, visit.slope, visit.parameter);
          }
        }
      }
      return Terms.merge(found.toArray(new Term[0]), found.size());
    }

    private void open(Pending pending, double outerSlope, @Nullable String outerParameter) {
      for (int i = 0; i < pending.parts.length; i++) {
        double slope = Norms.times(outerSlope, pending.slopes[i]);
        String parameter = pending.parameters[i] != null ? pending.parameters[i] : outerParameter;
        if (pending.parts[i] instanceof Term term) {
          add(term, slope, parameter);
        } else {
          Object part = pending.parts[i] instanceof DeferredSum sum ? sum.state : pending.parts[i];
          reach(part, parameter).slope += slope;
        }
      }
    }

    private Visit reach(Object part, @Nullable String parameter) {
      Visit visit = waiting.get(part);
      if (visit == null) {
        visit = new Visit(part, parameter, visits++);
        waiting.put(part, visit);
        queue.add(visit);
      }
      return visit;
    }

    private void add(Term term, double slope, @Nullable String parameter) {
      // A filter over an endless stream forgets the readings whose weight has underflowed.
      if (found.size() >= MANY && Norms.times(slope, term.sensitivity()) == 0) {
        return;
      }
      found.add(slope == 1 && parameter == null ? term : term.times(slope, parameter));
    }
  }
}
