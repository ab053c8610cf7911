package dev.plusminus.processor.emit.java.text;

import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Names variables scope by scope. The user's own have the first right to their names. */
public final class VariableNames {
  private record Entry(Var variable, String name, boolean added, @Nullable String before) {}

  private final List<SourceText> sources;

  private final FreshNames fresh = new FreshNames();
  private final Map<Var, String> names = new HashMap<>();
  private final Set<String> inScope = new HashSet<>();
  private final Deque<Entry> entries = new ArrayDeque<>();
  private final Deque<Integer> scopes = new ArrayDeque<>();

  /** Names for the variables of all these sources, which may share some. */
  public VariableNames(List<SourceText> sources) {
    this.sources = sources;
  }

  public void open() {
    scopes.push(entries.size());
  }

  public void close() {
    for (int size = scopes.pop(); entries.size() > size; ) {
      Entry entry = entries.pop();
      if (entry.added()) {
        inScope.remove(entry.name());
      }
      names.compute(entry.variable(), (variable, name) -> entry.before());
    }
  }

  public void declare(Var variable, boolean keepsName) {
    boolean isUsers = variable.position() != Position.NONE;
    String name =
        keepsName ? variable.name() : fresh.fresh(variable.name(), n -> isTaken(n, isUsers));
    entries.push(new Entry(variable, name, inScope.add(name), names.put(variable, name)));
  }

  public String of(Var variable) {
    String name = names.get(variable);
    if (name == null) {
      throw new IllegalStateException("the variable " + variable + " is used out of its scope");
    }
    return name;
  }

  private boolean isTaken(String name, boolean isUsers) {
    if (inScope.contains(name)) {
      return true;
    }
    for (SourceText source : sources) {
      if (source.needs(name) || (!isUsers && source.isUsersName(name))) {
        return true;
      }
    }
    return false;
  }
}
