package dev.plusminus.lab.internal.fit;

import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.Model;
import dev.plusminus.internal.Checks;
import dev.plusminus.internal.UnitArguments;
import dev.plusminus.lab.internal.Core;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Arranges named numbers as a model's arguments. A number is named as its parameter ({@code rate}),
 * as a record's component ({@code peak.width}), or as an element of either ({@code c[2]}).
 */
public final class Parameters {
  private final List<String> names = new ArrayList<>();

  /** For each argument, the index after its last number. */
  private final int[] ends;

  /** For each number, its name in the vector that holds it; null if it is an argument itself. */
  private final List<@Nullable String> components = new ArrayList<>();

  /** Takes the names that have been given a part in the fit, which must cover the parameters. */
  Parameters(Model model, List<String> given) {
    Map<String, Integer> endOfArgument = new LinkedHashMap<>();
    for (String port : model.parameters().keySet()) {
      String argument = port.split("\\.", 2)[0];
      for (String name : numbersOf(model, port, given)) {
        names.add(name);
        components.add(
            name.equals(argument)
                ? null
                : port.equals(argument) ? name : name.substring(argument.length() + 1));
      }
      endOfArgument.put(argument, names.size());
    }
    ends = endOfArgument.values().stream().mapToInt(Integer::intValue).toArray();
  }

  private static List<String> numbersOf(Model model, String port, List<String> given) {
    long count = given.stream().filter(name -> portOf(name).equals(port)).count();
    if (count == 1 && given.contains(port)) {
      return List.of(port);
    }
    List<String> elements = new ArrayList<>();
    do {
      String element = count == 0 ? port : port + "[" + elements.size() + "]";
      if (!given.contains(element)) {
        throw new IllegalArgumentException(
            (element + " of " + model + " has no part in the fit: give it data if it is measured")
                + " at each point, a guess if it is to be fitted, or a fixed value");
      }
      elements.add(element);
    } while (elements.size() < count);
    return elements;
  }

  private static String portOf(String name) {
    return name.replaceFirst("\\[\\d+]$", "");
  }

  /** Returns the unit in which a number is declared, or says that the model has no such number. */
  public static @Nullable UnitOfMeasure unitOf(Model model, String name) {
    String unit = model.parameters().get(portOf(Objects.requireNonNull(name, "name")));
    if (unit == null) {
      throw new IllegalArgumentException(
          (model.name() + " has no uncertain parameter named " + name + ", only ")
              + Checks.listed(List.copyOf(model.parameters().keySet()))
              + "; mark each parameter that takes part in the fit @Uncertain");
    }
    return UnitArguments.parse(unit);
  }

  /** The numbers' names, in the order of the parameters. */
  List<String> names() {
    return names;
  }

  /** Takes a value for each of the {@link #names}. */
  Object[] arguments(Measured<?>[] numbers) {
    Object[] arguments = new Object[ends.length];
    for (int a = 0, start = 0; a < ends.length; start = ends[a++]) {
      List<Measured<?>> elements = new ArrayList<>();
      for (int i = start; i < ends[a]; i++) {
        String component = components.get(i);
        Measured<?> number = numbers[i];
        if (component != null) {
          // Its own name could be another component's, and named() would rename its source.
          elements.add(
              Core.BRIDGE.measured(
                  number.value(),
                  Core.BRIDGE.unit(number),
                  Core.BRIDGE.deviation(number),
                  component));
        }
      }
      arguments[a] = elements.isEmpty() ? numbers[start] : MeasuredVector.of(elements);
    }
    return arguments;
  }
}
