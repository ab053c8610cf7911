package dev.plusminus.internal;

import dev.plusminus.numerics.Numerics;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The effective degrees of freedom of a combination, by the Welch–Satterthwaite formula (GUM
 * G.4.1). Sources that were estimated together count as one term.
 *
 * @param count NaN where they are not defined
 * @param whyUndefined the reason and its cure, or null where they are defined
 */
public record Freedom(double count, @Nullable String whyUndefined) {
  /** From here on, the first term of the series in 1/ν is more accurate than the solver. */
  private static final double MANY = 1e6;

  /** Over less probability than this the density is flat, and the solver loses its digits. */
  private static final double NARROW = 1e-5;

  public static Freedom of(Deviation deviation) {
    Terms flat = deviation.flat();
    Term[] terms = flat.array();
    double total = flat.uncertainty();
    if (!Double.isFinite(total)) {
      return new Freedom(Double.NaN, "the standard uncertainty is " + total);
    }
    if (terms.length == 1 && terms[0].sensitivity() != 0) {
      return new Freedom(terms[0].source().degreesOfFreedom(), null);
    }
    List<Part> parts = new ArrayList<>();
    Map<UUID, Part> ensembles = new LinkedHashMap<>();
    for (int start = 0, end; start < terms.length; start = end) {
      end = Terms.endOfFamily(terms, start);
      UUID ensemble = commonEnsemble(terms, start, end);
      if (ensemble != null) {
        double count = terms[start].source().degreesOfFreedom();
        ensembles.merge(
            ensemble, new Part(Terms.uncertaintyOf(terms, start, end), count), Part::plus);
        continue;
      }
      for (int i = start; i < end; i++) {
        double count = terms[i].source().degreesOfFreedom();
        if (count < Double.POSITIVE_INFINITY && terms[i].uncertainty() > 0) {
          Term partner = correlatedPartner(terms, start, end, i);
          if (partner != null) {
            return undefined(terms[i], partner);
          }
          parts.add(new Part(terms[i].uncertainty(), count));
        }
      }
    }
    parts.addAll(ensembles.values());
    return new Freedom(welchSatterthwaite(parts, total), null);
  }

  /** An independent share of the uncertainty, with its degrees of freedom. */
  private record Part(double uncertainty, double count) {
    Part plus(Part other) {
      return new Part(Math.hypot(uncertainty, other.uncertainty), Math.min(count, other.count));
    }
  }

  private static double welchSatterthwaite(List<Part> parts, double total) {
    parts.removeIf(part -> part.uncertainty() == 0);
    // The whole of the uncertainty has its own count exactly, which 1/(1/ν) need not give.
    if (parts.size() == 1 && parts.get(0).uncertainty() >= total * (1 - 1e-15)) {
      return parts.get(0).count();
    }
    double reciprocal = 0;
    for (Part part : parts) {
      reciprocal += Math.pow(part.uncertainty() / total, 4) / part.count();
    }
    return 1 / reciprocal;
  }

  private static @Nullable UUID commonEnsemble(Term[] terms, int start, int end) {
    UUID ensemble = null;
    for (int i = start; i < end; i++) {
      Source source = terms[i].source();
      Group group = source.group();
      ensemble = group == null ? null : group.ensemble();
      if (ensemble == null
          || source.degreesOfFreedom() != terms[start].source().degreesOfFreedom()) {
        return null;
      }
    }
    return ensemble;
  }

  private static @Nullable Term correlatedPartner(Term[] terms, int start, int end, int index) {
    Source source = terms[index].source();
    for (int j = start; j < end; j++) {
      if (j != index && terms[j].uncertainty() > 0 && source.correlation(terms[j].source()) != 0) {
        return terms[j];
      }
    }
    return null;
  }

  private static Freedom undefined(Term finite, Term partner) {
    return new Freedom(
        Double.NaN,
        describe(finite)
            + " has finite degrees of freedom and is correlated with "
            + describe(partner)
            + ", which the Welch–Satterthwaite formula does not cover. If they were estimated from"
            + " the same data, say so with MeasuredVector.withDegreesOfFreedom; otherwise use Monte"
            + " Carlo");
  }

  private static String describe(Term term) {
    return Objects.requireNonNullElse(term.label(), "the input of value " + term.source().value());
  }

  /** Returns the count, or throws with the reason why there is none. */
  public double orElseThrow() {
    if (whyUndefined != null) {
      throw new IllegalStateException("The degrees of freedom are not defined: " + whyUndefined);
    }
    return count;
  }

  /** The value of a t-distribution that has this probability below it. */
  public static double quantile(double probability, double degreesOfFreedom) {
    double covered = Math.abs(2 * probability - 1);
    return covered == 0
        ? 0
        : Math.copySign(coverageFactor(covered, degreesOfFreedom), probability - 0.5);
  }

  /** The probability that ±k·u covers of a t-distribution; NaN if the count is. */
  public static double coverageProbability(double factor, double degreesOfFreedom) {
    if (!(degreesOfFreedom < MANY)) {
      return Double.isNaN(degreesOfFreedom)
          ? degreesOfFreedom
          : Numerics.erf(factor / Math.sqrt(2));
    }
    return 1 - 2 * Numerics.studentProbability(-factor, degreesOfFreedom);
  }

  /** The factor k for which ±k·u covers {@code probability} of a t-distribution. */
  public static double coverageFactor(double probability, double degreesOfFreedom) {
    Checks.probability(probability);
    if (degreesOfFreedom >= MANY) {
      double z = Math.sqrt(2) * Numerics.inverseErf(probability);
      return z + (z * z * z + z) / (4 * degreesOfFreedom);
    }
    if (probability < NARROW) {
      return probability / (2 * Numerics.studentDensity(0, degreesOfFreedom));
    }
    // The lower tail keeps its digits where the probability is close to 1.
    return -Numerics.studentQuantile((1 - probability) / 2, degreesOfFreedom);
  }
}
