package dev.plusminus.sample;

import dev.plusminus.Measured;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import javax.measure.quantity.Temperature;
import org.jspecify.annotations.Nullable;

/** The command line of the sample. */
public final class Main {
  private static final int CANNOT_WRITE = 1;
  private static final int BAD_INPUT = 2;

  private static final String HELP =
      """
      Usage: java -jar plusminus-sample.jar [--report FILE] [TEMPERATURE]

      With no temperature, prints every example. With one, prints the flux of a black body.

        TEMPERATURE    with its uncertainty and unit: "11.45 ± 0.2 °C", "284.6(2) K"
                       or "52.6 +/- 0.4 degF"
        --report FILE  also writes the budget of the flux, checked by Monte Carlo, as HTML
        -h, --help     prints this text

      Exit status: 0 for success, 1 if the report cannot be written, 2 for bad input.
      """;

  private Main() {}

  /** Runs the sample, and exits with its status. */
  public static void main(String[] arguments) {
    Terminal terminal = Terminal.ofThisProcess();
    System.exit(
        run(
            Terminal.repair(List.of(arguments)),
            text -> terminal.write(text, System.out),
            text -> terminal.write(text, System.err)));
  }

  static int run(List<String> arguments, Consumer<String> out, Consumer<String> err) {
    if (arguments.contains("--help") || arguments.contains("-h")) {
      out.accept(HELP);
      return 0;
    }
    try {
      execute(Request.parse(arguments), out);
      return 0;
    } catch (IllegalArgumentException e) {
      err.accept(oneLine(e));
      return BAD_INPUT;
    } catch (IOException e) {
      err.accept(oneLine(e));
      return CANNOT_WRITE;
    }
  }

  private static String oneLine(Exception e) {
    return "error: " + String.valueOf(e.getMessage()).replaceAll("[\\p{Cc}\\v]+", " ") + "\n";
  }

  private static void execute(Request request, Consumer<String> out) throws IOException {
    String typed = request.temperature();
    Measured<Temperature> temperature = Measured.parse(typed == null ? "284.6(2) K" : typed);
    out.accept(typed == null ? Examples.all() : Examples.flux(temperature));
    Path report = request.report();
    if (report != null) {
      try {
        Examples.fluxReport(temperature).writeHtml(report);
      } catch (IOException e) {
        throw new IOException("cannot write " + report + ": " + reason(report, e), e);
      }
      out.accept("\nWrote " + report + "\n");
    }
  }

  /** The message of a file system's exception is often the path alone. */
  private static String reason(Path file, IOException e) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      return "it is a folder";
    }
    if (!Files.isDirectory(folder)) {
      return "there is no folder " + folder;
    }
    return Files.isWritable(folder) ? String.valueOf(e.getMessage()) : "permission denied";
  }

  private record Request(@Nullable String temperature, @Nullable Path report) {
    /** The words of a temperature need no quotes, and it may begin with a minus sign. */
    static Request parse(List<String> arguments) {
      List<String> words = new ArrayList<>();
      Path report = null;
      for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
        String argument = rest.next();
        if (argument.indexOf(Terminal.LOST) >= 0) {
          throw new IllegalArgumentException(
              "a character was lost on its way from the terminal; type +/- and degC in ASCII");
        } else if (argument.equals("--report") || argument.startsWith("--report=")) {
          String name = argument.replaceFirst("--report=?", "");
          name = argument.equals("--report") && rest.hasNext() ? rest.next() : name;
          if (name.isBlank() || name.startsWith("--")) {
            throw new IllegalArgumentException("--report needs the name of a file");
          }
          report = Path.of(name);
        } else if (argument.matches("--?[A-Za-z-].*")) {
          throw new IllegalArgumentException("unknown option " + argument + "; try --help");
        } else {
          words.add(argument);
        }
      }
      return new Request(words.isEmpty() ? null : String.join(" ", words), report);
    }
  }
}
