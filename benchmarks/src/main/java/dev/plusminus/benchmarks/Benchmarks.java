package dev.plusminus.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Checks that the versions agree, measures them, and prints the table in Markdown. */
public final class Benchmarks {
  private Benchmarks() {}

  /**
   * Prints each row as soon as it is measured.
   *
   * @param arguments "all" or a regular expression to find in the rows' names, and then the effort
   */
  public static void main(String[] arguments) {
    String filter = arguments.length == 0 || arguments[0].equals("all") ? "" : arguments[0];
    Predicate<String> wanted = Pattern.compile(filter, Pattern.CASE_INSENSITIVE).asPredicate();
    Effort effort =
        arguments.length < 2
            ? Effort.NORMAL
            : Effort.valueOf(arguments[1].toUpperCase(Locale.ROOT));
    Timings timings = new Timings(effort);
    List<Supplier<Row>> rows = new ArrayList<>();
    for (Comparison comparison : Comparisons.all()) {
      if (wanted.test(comparison.name())) {
        comparison.checkAnswers();
        rows.add(() -> timings.row(comparison));
      }
    }
    CompileTime compilation = new CompileTime(effort);
    if (wanted.test(FilterMemory.NAME)) {
      rows.add(FilterMemory::measure);
    }
    if (wanted.test(CompileTime.NAME)) {
      rows.add(compilation::smallRow);
    }
    if (wanted.test(CompileTime.LARGE_NAME)) {
      rows.add(compilation::largeRow);
    }
    if (rows.isEmpty()) {
      throw new IllegalArgumentException("No row has a name that matches " + filter);
    }
    System.out.printf(
        "Java %s on %s %s, %d cores, %s effort.%n%n%s%n",
        Runtime.version(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors(),
        effort.name().toLowerCase(Locale.ROOT),
        Row.HEADING);
    rows.forEach(row -> System.out.println(row.get().markdown()));
  }
}
