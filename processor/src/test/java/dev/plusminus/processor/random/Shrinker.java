package dev.plusminus.processor.random;

import dev.plusminus.processor.random.Dice.Cut;
import dev.plusminus.processor.random.Trials.Fault;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Cuts a faulty program down, from its outermost nodes inwards, while it has the same fault. */
final class Shrinker {
  private final Function<RandomProgram, Optional<Fault>> trial;
  private final Map<Long, Cut> cuts = new HashMap<>();
  private final Set<String> tried = new HashSet<>();
  private Fault smallest;

  private Shrinker(Fault fault, Function<RandomProgram, Optional<Fault>> trial) {
    this.smallest = fault;
    this.trial = trial;
  }

  static Fault shrink(Fault fault) {
    return shrink(
        fault, program -> new Trials().run(List.of(program)).faults().stream().findFirst());
  }

  static Fault shrink(Fault fault, Function<RandomProgram, Optional<Fault>> trial) {
    Shrinker shrinker = new Shrinker(fault, trial);
    Fault before;
    do {
      before = shrinker.smallest;
      for (long node : before.program().nodes()) {
        shrinker.simplify(node);
      }
    } while (!shrinker.smallest.equals(before));
    return before;
  }

  private void simplify(long node) {
    for (Cut cut : List.of(Cut.DROP, Cut.FIRST, Cut.LAST)) {
      Map<Long, Cut> more = new HashMap<>(cuts);
      more.put(node, cut);
      RandomProgram candidate = RandomProgram.of(smallest.program().seed(), more);
      String source = candidate.source();
      if (source.length() < smallest.program().source().length() && tried.add(source)) {
        Optional<Fault> same = trial.apply(candidate).filter(f -> f.kind().equals(smallest.kind()));
        if (same.isPresent()) {
          smallest = same.get();
          cuts.put(node, cut);
          return;
        }
      }
    }
  }
}
