package dev.plusminus.processor.derivative.shadow;

import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A variable of the derived code, with the variables of its shadows. */
public record Binding(Var variable, Map<Slot, Var> shadows) {
  /** The variable, then its shadows. */
  public List<Var> all() {
    List<Var> all = new ArrayList<>(List.of(variable));
    all.addAll(shadows.values());
    return all;
  }
}
