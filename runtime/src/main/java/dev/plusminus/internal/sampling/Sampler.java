package dev.plusminus.internal.sampling;

import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Group;
import dev.plusminus.internal.Norms;
import dev.plusminus.internal.Source;
import dev.plusminus.internal.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;

/**
 * Draws a function's inputs. Each source is drawn once in a trial, however many inputs share it,
 * and an input is its estimate plus its linear dependence on the sources.
 */
public final class Sampler {
  /** Columns of draws stay in the cache, and the loops over them are vectorised. */
  private static final int NUMBERS_PER_CHUNK = 1 << 15;

  /** With fewer doubles than this to a standard uncertainty, rounding shows in the results. */
  private static final int COARSE = 8;

  private static final int MAX_DISTANCES = 1_000_000;

  /** A value's error, as the sum of some rows of draws, each times its component. */
  static final class Line {
    private final int[] rows;
    private final double[] components;

    private Line(int[] rows, double[] components) {
      this.rows = rows;
      this.components = components;
    }
  }

  private final double[] estimates;

  /** In the order of the rows of draws: first the independent sources, then each group. */
  private final List<Source> sources = new ArrayList<>();

  private final int independent;
  private final List<JointDraw> jointDraws = new ArrayList<>();
  private final Map<Source, Integer> rowOf = new HashMap<>();
  private final Line[] lines;

  /** The rows of the t-distributed sources that share each estimate of spread. */
  private final List<int[]> ensembles;

  /** Takes the estimate and the deviation of each input. */
  public Sampler(double[] estimates, List<Deviation> deviations) {
    this.estimates = estimates.clone();
    List<List<Term>> inputs = new ArrayList<>();
    for (Deviation deviation : deviations) {
      inputs.add(deviation.terms().stream().filter(term -> term.component() != 0).toList());
    }
    independent = arrange(inputs);
    ensembles = ensembles();
    for (Source source : sources) {
      rowOf.put(source, rowOf.size());
    }
    lines = deviations.stream().map(this::line).toArray(Line[]::new);
  }

  Line line(Deviation deviation) {
    List<Term> terms =
        deviation.terms().stream()
            .filter(t -> t.component() != 0 && rowOf.containsKey(t.source()))
            .toList();
    return new Line(
        terms.stream().map(Term::source).mapToInt(rowOf::get).toArray(),
        terms.stream().mapToDouble(Term::component).toArray());
  }

  /**
   * Draws how far a value lies from its estimate, to first order: a million times, or 100,000 times
   * if it has more than 100 sources. The distances are sorted, and the same at every call.
   */
  public static double[] distances(Deviation deviation) {
    Sampler sampler = new Sampler(new double[1], List.of(deviation));
    Chunk chunk = sampler.new Chunk();
    SplittableRandom random = new SplittableRandom(1);
    double[] distances =
        new double[sampler.sources.size() > 100 ? MAX_DISTANCES / 10 : MAX_DISTANCES];
    for (int done = 0; done < distances.length; done += chunk.capacity) {
      int count = Math.min(chunk.capacity, distances.length - done);
      chunk.draw(random, count);
      for (int t = 0; t < count; t++) {
        distances[done + t] = Math.abs(chunk.columns[0][t]);
      }
    }
    Arrays.sort(distances);
    return distances;
  }

  /** Sources go by first use, not by identity, so that a seed means the same in every JVM. */
  private int arrange(List<List<Term>> inputs) {
    Map<Source, Source> used = new LinkedHashMap<>();
    for (List<Term> terms : inputs) {
      for (Term term : terms) {
        used.merge(
            term.source(),
            term.source(),
            (known, twin) -> twin.degreesOfFreedom() < known.degreesOfFreedom() ? twin : known);
      }
    }
    Map<Group, Map<Integer, Source>> groups = new LinkedHashMap<>();
    for (Source source : used.values()) {
      Group group = source.group();
      if (group == null) {
        sources.add(source);
      } else {
        groups.computeIfAbsent(group, unused -> new TreeMap<>()).put(source.index(), source);
      }
    }
    int count = sources.size();
    groups.forEach(
        (group, members) -> {
          jointDraws.add(new JointDraw(group, List.copyOf(members.values()), sources.size()));
          sources.addAll(members.values());
        });
    return count;
  }

  /** One estimate of spread may serve several groups, as a fit's does its later readings. */
  private List<int[]> ensembles() {
    Map<List<Object>, IntStream.Builder> members = new LinkedHashMap<>();
    for (JointDraw joint : jointDraws) {
      UUID ensemble = joint.ensemble;
      for (int row = joint.first; ensemble != null && row < joint.end(); row++) {
        List<Object> key = List.of(ensemble, sources.get(row).degreesOfFreedom());
        members.computeIfAbsent(key, unused -> IntStream.builder()).add(row);
      }
    }
    return members.values().stream().map(builder -> builder.build().toArray()).toList();
  }

  /** Whether a t with at most 2 degrees of freedom is drawn, which has no variance. */
  public boolean hasInfiniteVariance() {
    return sources.stream().anyMatch(s -> s.isStudent() && s.degreesOfFreedom() <= 2);
  }

  /** What a reader must know of how the inputs were drawn. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (hasInfiniteVariance()) {
      notes.add(
          "An input is a t-distribution with at most 2 degrees of freedom, which has no variance:"
              + " rely on the intervals, not on the mean and standard deviation.");
    }
    if (jointDraws.stream().anyMatch(JointDraw::isApproximate)) {
      notes.add(
          "The inputs' distributions do not allow their declared correlation; they were drawn with"
              + " a slightly weaker one.");
    }
    if (IntStream.range(0, estimates.length).anyMatch(this::isBelowRounding)) {
      notes.add(
          "An input's uncertainty is near or below the last digit of a double, so its draws are"
              + " rounded: give it as a difference from a nominal value.");
    }
    return notes;
  }

  private boolean isBelowRounding(int input) {
    double u = Norms.euclidean(lines[input].components);
    return u > 0 && u < COARSE * Math.ulp(estimates[input]);
  }

  static void addScaled(double weight, double[] from, double[] to, int count) {
    for (int t = 0; t < count; t++) {
      to[t] += weight * from[t];
    }
  }

  /** One thread's room for draws. */
  final class Chunk {
    final int capacity =
        Math.max(
            1, Math.min(Ziggurat.MOST, NUMBERS_PER_CHUNK / (1 + sources.size() + lines.length)));

    /** {@code columns[i][t]} is input i in trial t. */
    final double[][] columns = new double[lines.length][capacity];

    private final double[][] rows = new double[capacity][lines.length];

    private final double[][] z = new double[sources.size()][capacity];
    private final double[] scratch = new double[capacity];

    private final Ziggurat normals = new Ziggurat();

    void draw(SplittableRandom random, int count) {
      for (int row = 0; row < independent; row++) {
        Variates.draw(sources.get(row), random, normals, z[row], count);
      }
      for (int i = 0; i < jointDraws.size(); i++) {
        jointDraws.get(i).draw(random, normals, z, scratch, count);
      }
      for (int i = 0; i < ensembles.size(); i++) {
        shareSpread(ensembles.get(i), random, count);
      }
      for (int input = 0; input < lines.length; input++) {
        setColumn(input, count);
      }
    }

    /** The inputs of each trial. */
    double[][] rows(int count) {
      // Three at a time, since finding a trial's row costs more than a number in it.
      for (int first = 0; first < lines.length; first += 3) {
        int second = Math.min(first + 1, lines.length - 1);
        int third = Math.min(first + 2, lines.length - 1);
        double[] a = columns[first];
        double[] b = columns[second];
        double[] c = columns[third];
        for (int t = 0; t < count; t++) {
          double[] trial = rows[t];
          trial[first] = a[t];
          trial[second] = b[t];
          trial[third] = c[t];
        }
      }
      return rows;
    }

    /** Turns a multivariate normal into a multivariate t. */
    private void shareSpread(int[] members, SplittableRandom random, int count) {
      Arrays.fill(scratch, 0, count, 1);
      Variates.divideBySpread(sources.get(members[0]).degreesOfFreedom(), random, scratch, count);
      for (int member : members) {
        double[] row = z[member];
        for (int t = 0; t < count; t++) {
          row[t] *= scratch[t];
        }
      }
    }

    /** The errors of a value in the last draws, until the next call. */
    double[] errors(Line line, int count) {
      Arrays.fill(scratch, 0, count, 0);
      for (int k = 0; k < line.rows.length; k++) {
        addScaled(line.components[k], z[line.rows[k]], scratch, count);
      }
      return scratch;
    }

    private void setColumn(int input, int count) {
      Line line = lines[input];
      boolean single = line.rows.length == 1;
      double[] errors = single ? z[line.rows[0]] : errors(line, count);
      double weight = single ? line.components[0] : 1;
      // The estimate comes last, so that a large one rounds the sum only once.
      double estimate = estimates[input];
      double[] column = columns[input];
      for (int t = 0; t < count; t++) {
        column[t] = estimate + weight * errors[t];
      }
    }
  }
}
