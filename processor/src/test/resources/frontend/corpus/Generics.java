import static java.util.stream.Collectors.*;

import java.time.*;
import java.util.*;
import java.util.function.Function;
import java.util.stream.*;

/** The generic code that surrounds formulas. */
class Generics<N extends Number & Comparable<N>> {
  record Reading(String channel, Instant time, double value) {}

  static <T extends Comparable<? super T>> T larger(T a, T b) {
    return a.compareTo(b) > 0 ? a : b;
  }

  double streams(List<Reading> readings, Map<String, List<Double>> table, N limit) {
    var means = readings.stream().collect(groupingBy(Reading::channel, TreeMap::new, averagingDouble(Reading::value)));
    var top = means.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey).orElse("");
    var sorted = readings.stream().sorted(Comparator.comparing(Reading::time).thenComparingDouble(r -> -r.value())).toList();
    var byName = sorted.stream().collect(toMap(r -> r.channel().trim(), Function.identity(), (a, b) -> b));
    var all = table.values().stream().flatMap(Collection::stream).map(Math::abs).reduce(0.0, Double::sum);
    var names = Stream.of(1, 2).map(String::valueOf).toArray(String[]::new);
    for (var entry : table.entrySet()) {
      all += entry.getValue().get(0) / entry.getKey().length();
    }
    table.computeIfAbsent(top, key -> new ArrayList<>()).add(larger(1.0, 2.0));
    var hours = Duration.between(sorted.get(0).time(), LocalDate.of(2000, 1, 1).atStartOfDay(ZoneOffset.UTC)).toHours();
    return all / hours + byName.get(names[0]).value() + limit.floatValue() + larger(limit, limit).intValue()
        + IntStream.range(0, 3).mapToObj(i -> new double[] {i}).mapToDouble(row -> row[0]).sum()
        + Optional.ofNullable(means.get(top)).filter(v -> v > 0).map(Double::floatValue).orElseGet(() -> 0f)
        + Collections.max(Arrays.asList(1, 2)) / Map.of("a", 2L).getOrDefault("b", 1L)
        + Collections.<Float>emptyList().get(0) + List.of(1, 2.0).get(0).doubleValue();
  }

  @SuppressWarnings({"rawtypes", "unchecked"})
  int rawAndWild(List raw, List<? super Integer> sink, Class<? extends Enum<?>> type) {
    sink.add(1);
    sink.remove(1);
    raw.add(sink.get(0));
    List<String> unchecked = Collections.unmodifiableList(raw);
    return type.getEnumConstants()[0].ordinal() + getClass().getName().length() + int[].class.hashCode();
  }
}
