package dev.plusminus.processor.flow.result;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The decisions of one computation.
 *
 * @param isRepeatable whether it can be run again, on copies of its inputs, and nobody can tell
 * @param isCurved whether a slope can vanish where the function is not constant
 * @param isNumerical whether some slopes come from differences
 * @param changedArrays the names of the exact parameters that are arrays which it may change
 * @param lines the lines on which they stand, each once
 * @param losesSlopes whether the slope of the path misses something of an input at every point
 */
public record DecisionSites(
    Map<Activation, List<DecisionSite>> byActivation,
    boolean isRepeatable,
    boolean isCurved,
    boolean isNumerical,
    Set<String> changedArrays,
    List<String> lines,
    boolean losesSlopes) {
  public static final DecisionSites NONE =
      new DecisionSites(Map.of(), false, false, false, Set.of(), List.of(), false);

  public DecisionSites losing(boolean slopes) {
    return new DecisionSites(
        byActivation, isRepeatable, isCurved, isNumerical, changedArrays, lines, slopes);
  }

  public List<DecisionSite> of(Activation activation) {
    return byActivation.getOrDefault(activation, List.of());
  }

  public List<DecisionSite> all() {
    return byActivation.values().stream().flatMap(List::stream).toList();
  }
}
