package dev.plusminus.processor.optimize;

import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The value of each variable at one point of the code, with a way back to an earlier point. */
final class Bindings {
  /** Keeps the search for a holder short where a value is copied thousands of times. */
  private static final int MOST_HOLDERS = 6;

  private record Change(Var variable, @Nullable ValueNumber before) {}

  private final Map<Var, ValueNumber> values = new HashMap<>();
  private final List<Change> changes = new ArrayList<>();
  private final Set<Var> parameters;
  private final Set<Var> temporaries = new HashSet<>();

  Bindings(List<Var> parameters) {
    this.parameters = new HashSet<>(parameters);
    parameters.forEach(parameter -> bind(parameter, ValueNumber.unknown()));
  }

  /** The value of a variable, or null if it is not followed here. */
  @Nullable ValueNumber of(Var variable) {
    return values.get(variable);
  }

  /** Gives a variable a value, or with null stops following it. */
  void bind(Var variable, @Nullable ValueNumber value) {
    changes.add(new Change(variable, put(variable, value)));
    if (value == null || value.spelling != null || value.holders.contains(variable)) {
      return;
    }
    if (value.holders.size() == MOST_HOLDERS) {
      value.holders.removeIf(holder -> of(holder) != value);
    }
    if (value.holders.size() < MOST_HOLDERS) {
      value.holders.add(variable);
    }
  }

  /** A new variable for a value that may be wanted again. */
  Var temporary(String name, Type type, ValueNumber value) {
    Var variable = new Var(name, type);
    temporaries.add(variable);
    bind(variable, value);
    return variable;
  }

  boolean isTemporary(Var variable) {
    return temporaries.contains(variable);
  }

  /** Notes that these variables may hold anything. */
  void forget(Set<Var> variables) {
    for (Var variable : variables) {
      if (of(variable) != null) {
        bind(variable, ValueNumber.unknown());
      }
    }
  }

  /** The oldest of the best-named variables that hold a value now, if any does. */
  @Nullable Var holder(ValueNumber value) {
    Var best = null;
    for (Var holder : value.holders) {
      if (of(holder) == value && (best == null || rank(holder) > rank(best))) {
        best = holder;
      }
    }
    return best;
  }

  /** How much a name tells the reader. */
  int rank(Var variable) {
    if (!Nodes.isGenerated(variable) || parameters.contains(variable)) {
      return 2;
    }
    return isTemporary(variable) ? 0 : 1;
  }

  /** The present point, for {@link #rewind}. */
  int mark() {
    return changes.size();
  }

  /** Goes back to a point, and gives the latest values of those of its variables that changed. */
  Map<Var, ValueNumber> rewind(int mark) {
    Map<Var, ValueNumber> latest = new LinkedHashMap<>();
    while (changes.size() > mark) {
      Change change = changes.remove(changes.size() - 1);
      ValueNumber undone = put(change.variable(), change.before());
      latest.putIfAbsent(change.variable(), undone == null ? ValueNumber.unknown() : undone);
    }
    latest.keySet().removeIf(variable -> of(variable) == null);
    return latest;
  }

  private @Nullable ValueNumber put(Var variable, @Nullable ValueNumber value) {
    return value == null ? values.remove(variable) : values.put(variable, value);
  }
}
