package dev.plusminus.processor.frontend.typing;

import dev.plusminus.processor.frontend.typing.JType.Array;
import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Primitive;
import dev.plusminus.processor.frontend.typing.JType.Special;
import dev.plusminus.processor.frontend.typing.JType.Wildcard;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The least upper bound of reference types (JLS 4.10.4). */
public final class CommonSupertype {
  private final Solver solver;
  private final Set<List<JType>> merging = new HashSet<>();

  public CommonSupertype(Solver solver) {
    this.solver = solver;
  }

  /** The most specific type that is above all of the given ones. */
  public JType of(List<JType> given) {
    List<JType> types =
        given.stream().map(JType::resolved).filter(t -> t != Special.NULL).distinct().toList();
    if (types.size() <= 1) {
      return types.isEmpty() ? Special.NULL : types.get(0);
    }
    if (types.stream().anyMatch(type -> type.has(JType::isUnknown))) {
      return Special.UNKNOWN;
    }
    for (JType candidate : types) {
      int unchecked = solver.uncheckedConversions;
      if (types.stream().allMatch(type -> solver.test(() -> solver.subtype(type, candidate)))
          && unchecked == solver.uncheckedConversions) {
        return candidate;
      }
    }
    if (types.stream()
        .allMatch(t -> t instanceof Array a && !(a.component() instanceof Primitive))) {
      return new Array(of(types.stream().map(type -> ((Array) type).component()).toList()));
    }
    Set<ClassSymbol> shared = classesAbove(types.get(0));
    types.forEach(type -> shared.retainAll(classesAbove(type)));
    List<JType> least =
        shared.stream()
            .filter(c -> shared.stream().noneMatch(d -> !d.equals(c) && d.isSubclassOf(c)))
            .sorted(Comparator.comparing(symbol -> symbol.kind().isInterface()))
            .map(symbol -> parameterize(symbol, types))
            .toList();
    return Hierarchy.allOf(least, solver.symbols.object());
  }

  private Set<ClassSymbol> classesAbove(JType type) {
    Set<ClassSymbol> classes = new LinkedHashSet<>();
    for (JType bound : Hierarchy.bounds(type)) {
      if (bound instanceof Declared declared) {
        classes.addAll(declared.symbol().ancestors().keySet());
      } else {
        classes.add(solver.symbols.named("java.io.Serializable"));
        classes.add(solver.symbols.named("java.lang.Cloneable"));
      }
    }
    return classes;
  }

  private JType parameterize(ClassSymbol symbol, List<JType> types) {
    List<Declared> views = new ArrayList<>();
    for (JType type : types) {
      Declared view = Hierarchy.asSuper(type, symbol);
      if (view == null || view.arguments().isEmpty()) {
        return symbol.rawType();
      }
      views.add(view);
    }
    return new Declared(
        symbol,
        IntStream.range(0, symbol.typeParameters().size())
            .mapToObj(i -> merge(views.stream().map(v -> v.arguments().get(i)).distinct().toList()))
            .toList());
  }

  private JType merge(List<JType> arguments) {
    if (arguments.size() == 1) {
      return arguments.get(0);
    }
    if (merging.size() > 2 || !merging.add(arguments)) {
      return new Wildcard(solver.symbols.object(), null);
    }
    JType upper = of(arguments.stream().map(a -> a instanceof Wildcard w ? w.upper() : a).toList());
    merging.remove(arguments);
    return new Wildcard(upper, null);
  }
}
