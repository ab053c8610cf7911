package dev.plusminus.processor.verify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of comparing numbers.
 *
 * @param sample where the slopes differ, if they do
 * @param wrong whether that is the fault of the hand-written one, and not of an iteration cut short
 * @param doubt why there is no verdict, if there is none
 */
record Verdict(@Nullable Sample sample, boolean wrong, Optional<String> doubt) {
  /** Fewer points of agreement than this prove too little. */
  private static final int FEWEST_POINTS = 8;

  /** So many disagreements are looked into for each branch, the largest first. */
  private static final int MOST_ENQUIRIES = 8;

  static Verdict of(Evaluations trials) {
    List<Sample> samples = DomainSearch.samples(trials);
    Set<Integer> repeated =
        samples.stream().flatMap(s -> s.trace().repeated()).collect(Collectors.toSet());
    Map<String, List<Sample>> branches = new LinkedHashMap<>();
    for (Sample sample : samples) {
      branches.computeIfAbsent(sample.trace().branch(repeated), b -> new ArrayList<>()).add(sample);
    }
    Verdict mildest = new Verdict(null, false, Optional.empty());
    int agreed = 0;
    for (List<Sample> branch : branches.values()) {
      Verdict verdict = ofBranch(trials, branch);
      if (verdict.wrong()) {
        return verdict;
      }
      mildest = verdict.doubt().isPresent() || mildest.isClean() ? verdict : mildest;
      agreed += (int) branch.stream().filter(sample -> sample.agreesWithin(2e-3)).count();
    }
    if (trials.unsupported().isPresent()) {
      String where = samples.isEmpty() ? "" : "at some points ";
      return doubt(
          where + "it needs " + trials.unsupported().get() + ", which the compiler does not run");
    }
    if (agreed < FEWEST_POINTS && mildest.doubt().isEmpty()) {
      return doubt(
          trials
              .limit()
              .map(limit -> "it needs " + limit + ", which is past the limit")
              .orElse(
                  samples.size() < FEWEST_POINTS
                      ? "too few points were found where both give finite numbers"
                      : "rounding hides the slope at nearly every point tried"));
    }
    return mildest;
  }

  private static Verdict ofBranch(Evaluations trials, List<Sample> branch) {
    Verdict verdict = new Verdict(null, false, Optional.empty());
    int enquiries = 0;
    for (Sample sample : suspects(branch)) {
      Disagreement disagreement = new Disagreement(trials, sample);
      if (disagreement.isNoise()) {
        continue;
      }
      Disagreement.Cause cause = disagreement.cause();
      if (cause == Disagreement.Cause.STEPS) {
        return doubt(
            "the function moves in steps near "
                + trials.describe(sample.point())
                + ", so its code does not show its slope");
      }
      if (cause == Disagreement.Cause.SLIGHT || cause == Disagreement.Cause.FORMULA) {
        if (!stopsShort(trials, branch, cause)) {
          return new Verdict(sample, true, Optional.empty());
        }
        verdict = verdict.isClean() ? new Verdict(sample, false, Optional.empty()) : verdict;
      }
      if (++enquiries == 2 * MOST_ENQUIRIES) {
        break;
      }
    }
    return verdict;
  }

  /** The first few disagreements, which are at plain points, and then the rest by size. */
  private static List<Sample> suspects(List<Sample> branch) {
    List<Sample> suspects = new ArrayList<>(branch);
    suspects.removeIf(Sample::agrees);
    suspects
        .subList(Math.min(MOST_ENQUIRIES, suspects.size()), suspects.size())
        .sort(Comparator.comparingDouble(Sample::difference).reversed());
    return suspects;
  }

  /**
   * Whether the function iterates toward a limit, and the slopes agree at so many ordinary points
   * of the branch that only a lack of convergence can part them elsewhere.
   */
  private static boolean stopsShort(
      Evaluations trials, List<Sample> branch, Disagreement.Cause cause) {
    List<Sample> ordinary = new ArrayList<>(branch);
    ordinary.removeIf(s -> Math.abs(Math.log10(Math.abs(s.point()[trials.axis()]) / 2)) > 0.7);
    List<Sample> jury = ordinary.size() < FEWEST_POINTS ? branch : ordinary;
    double tolerance = cause == Disagreement.Cause.SLIGHT ? Sample.TOLERANCE : 1e-7;
    return trials.iterates()
        && 5 * jury.stream().filter(s -> s.agreesWithin(tolerance)).count() >= jury.size();
  }

  private boolean isClean() {
    return sample == null && doubt.isEmpty();
  }

  private static Verdict doubt(String why) {
    return new Verdict(null, false, Optional.of(why));
  }
}
