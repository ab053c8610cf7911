package dev.plusminus.processor.derivative;

import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A variable of the derived code, with the variables of its shadows. */
record Binding(Var variable, Map<Slot, Var> shadows) {
  /** The variable, then its shadows. */
  List<Var> all() {
    List<Var> all = new ArrayList<>(List.of(variable));
    all.addAll(shadows.values());
    return all;
  }
}
