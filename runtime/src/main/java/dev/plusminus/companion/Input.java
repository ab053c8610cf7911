package dev.plusminus.companion;

import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One uncertain parameter or field, which comes as one argument.
 *
 * @param ports one, or a record's components under their full names
 */
record Input(String name, List<Port> ports, boolean isRecord, boolean isField) {
  static Input record(String name, List<Port> components) {
    return new Input(
        name, components.stream().map(port -> port.inside(name)).toList(), true, false);
  }

  boolean isScalar() {
    return !isRecord && !ports.get(0).isArray();
  }

  /** Shares out a vector's elements among the ports, and refuses any other argument. */
  List<List<Measured<?>>> split(String method, @Nullable Object argument) {
    if (isScalar() || !(argument instanceof MeasuredVector vector)) {
      String given = argument == null ? "null" : "a " + argument.getClass().getSimpleName();
      throw refusal(
          method, "takes a " + (isScalar() ? "Measured" : "MeasuredVector") + ", not " + given);
    }
    if (!isRecord) {
      return List.of(vector.toList());
    }
    List<List<Measured<?>>> byName = splitByName(vector);
    return byName != null ? byName : splitByPosition(method, vector);
  }

  private @Nullable List<List<Measured<?>>> splitByName(MeasuredVector vector) {
    Map<String, Measured<?>> unused = new HashMap<>();
    for (Measured<?> element : vector) {
      String elementName = element.name().orElse(null);
      if (elementName == null || unused.put(elementName, element) != null) {
        return null;
      }
    }
    List<List<Measured<?>>> shares = new ArrayList<>();
    for (Port port : ports) {
      List<Measured<?>> share = new ArrayList<>();
      if (port.isArray()) {
        for (int i = 0; unused.containsKey(component(port) + "[" + i + "]"); i++) {
          share.add(unused.remove(component(port) + "[" + i + "]"));
        }
      } else if (unused.containsKey(component(port))) {
        share.add(unused.remove(component(port)));
      } else {
        return null;
      }
      shares.add(share);
    }
    return unused.isEmpty() ? shares : null;
  }

  private List<List<Measured<?>>> splitByPosition(String method, MeasuredVector vector) {
    long arrays = ports.stream().filter(Port::isArray).count();
    if (arrays > 1) {
      throw refusal(method, "has several arrays, so each element must be named: " + layout());
    }
    int spare = vector.size() - (ports.size() - (int) arrays);
    if (spare < 0 || (arrays == 0 && spare > 0)) {
      throw refusal(method, "takes " + layout() + ", but got " + vector.size() + " values");
    }
    List<List<Measured<?>>> shares = new ArrayList<>();
    int start = 0;
    for (Port port : ports) {
      int end = start + (port.isArray() ? spare : 1);
      List<Measured<?>> share = vector.toList().subList(start, end);
      share.forEach(element -> requireNotMisplaced(method, port, element));
      shares.add(share);
      start = end;
    }
    return shares;
  }

  /** An element named after one component must not silently land on another. */
  private void requireNotMisplaced(String method, Port place, Measured<?> element) {
    String elementName = element.name().orElse("");
    for (Port port : ports) {
      if (port != place
          && (elementName.equals(component(port))
              || elementName.startsWith(component(port) + "["))) {
        throw refusal(
            method,
            ("takes " + layout() + ", but the value named " + elementName)
                + (" is in the place of " + component(place))
                + ". Put the values in order, or name them all");
      }
    }
  }

  private String component(Port port) {
    return port.name().substring(name.length() + 1);
  }

  private String layout() {
    List<String> components = new ArrayList<>();
    for (Port port : ports) {
      components.add(component(port) + (port.isArray() ? "[0], …" : ""));
    }
    return "(" + String.join(", ", components) + ")";
  }

  private IllegalArgumentException refusal(String method, String fault) {
    return new IllegalArgumentException(method + ": " + name + " " + fault);
  }
}
