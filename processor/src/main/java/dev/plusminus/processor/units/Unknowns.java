package dev.plusminus.processor.units;

import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.diagnostic.UnitProblem;
import dev.plusminus.processor.units.check.Finding;
import dev.plusminus.processor.units.solve.Assumption;
import dev.plusminus.processor.units.solve.Equations;
import dev.plusminus.processor.units.solve.Equations.Contradiction;
import dev.plusminus.processor.units.value.Undeclared;
import dev.plusminus.processor.units.value.UnitWords;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Solves for the names that have no {@code @In}, over all methods, and says what was assumed. */
final class Unknowns {
  private final Reporter reporter;
  private final boolean listsAssumptions;
  private final Equations equations = new Equations();
  private final Set<Undeclared> contradicted = new HashSet<>();
  private final Set<List<Object>> listed = new HashSet<>();

  Unknowns(Reporter reporter, boolean listsAssumptions) {
    this.reporter = reporter;
    this.listsAssumptions = listsAssumptions;
  }

  /**
   * Takes in what the run of one body has assumed.
   *
   * @param sound whether it had no finding, which could be the cause of a contradiction
   */
  void solve(List<Assumption> assumptions, boolean sound) {
    Set<List<Object>> listedHere = new HashSet<>();
    for (Assumption assumption : assumptions) {
      if (sound) {
        equations.add(assumption).ifPresent(this::report);
      }
      boolean news = false;
      for (Undeclared cause : assumption.causes()) {
        // A field or a table is one cause in all methods, and a literal a new one in each.
        boolean shared = cause.identity() != null || cause.kind() == Undeclared.Kind.VARYING;
        String file = assumption.position().where().replaceFirst(":\\d+$", "");
        news |= (shared ? listed : listedHere).add(List.of(cause, file));
      }
      if (listsAssumptions && news) {
        reporter.report(UnitProblem.ASSUMED, assumption.position(), assumption.describe());
      }
    }
  }

  private void report(Contradiction found) {
    List<Undeclared> names = found.later().causes();
    if (contradicted.addAll(names)) {
      String all = names.stream().map(Undeclared::name).collect(Collectors.joining(" and "));
      Finding.of(
              UnitProblem.INCONSISTENT_UNIT,
              found.later().position(),
              all,
              found.earlier().where(),
              UnitWords.unit(found.excess().simplest()))
          .report(reporter);
    }
  }
}
