package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.ir.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The shifts, integer divisions and roundings of fixed-point code. Each has the slope of the real
 * scaling, unless it picks an element of a table, or rounds a real number that then becomes one
 * again. There the code goes on to use what was cut off, so it is a step.
 */
final class FixedPoint {
  private final Set<Position> steps;
  private final List<Site> sites = new ArrayList<>();
  private final List<Cell> indices = new ArrayList<>();

  private record Site(Position at, Cell result, boolean ofReal) {}

  /** The roundings of one analysis, given those that earlier ones have found to be steps. */
  FixedPoint(Set<Position> steps) {
    this.steps = steps;
  }

  /** Notes a rounding, and tells whether it has a slope. */
  boolean scales(Position at, Cell result, boolean ofReal) {
    sites.add(new Site(at, result, ofReal));
    return result.keepsWhole() && !steps.contains(at);
  }

  void index(Cell value) {
    indices.add(value);
  }

  /** Finds more steps, and tells whether the analysis must be done again for them. */
  boolean findSteps(Graph graph) {
    Set<Object> picking = indices.stream().map(Cell::identity).collect(Collectors.toSet());
    List<Site> found =
        sites.stream()
            .filter(
                site ->
                    site.result().isActive()
                        && Graph.reaches(
                            site.result(),
                            cell ->
                                picking.contains(cell.identity())
                                    || (site.ofReal() && cell.type().isFloating())))
            .toList();
    // Of a chain of them, the last is enough: the others may also scale what is no index.
    List<Site> last =
        found.stream()
            .filter(
                site ->
                    site.ofReal()
                        || found.stream()
                            .noneMatch(
                                other ->
                                    !other.at().equals(site.at())
                                        && Graph.reaches(site.result(), other.result()::equals)))
            .toList();
    return steps.addAll((last.isEmpty() ? found : last).stream().map(Site::at).toList());
  }
}
