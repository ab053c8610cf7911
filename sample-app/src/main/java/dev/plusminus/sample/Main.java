package dev.plusminus.sample;

import dev.plusminus.Measured;
import dev.plusminus.Report;
import dev.plusminus.lab.Readings;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.measure.quantity.Temperature;
import org.jspecify.annotations.Nullable;

/** The command line of the sample. */
public final class Main {
  private static final int CANNOT_WRITE = 1;
  private static final int BAD_INPUT = 2;

  private static final String REPORT = "--report";
  private static final String READINGS = "--readings";
  private static final String CERTIFICATE = "--certificate";

  private static final String HELP =
      """
      Usage: java -jar plusminus-sample.jar [--report FILE] [TEMPERATURE]
             java -jar plusminus-sample.jar [--readings FILE] [--certificate FILE]

      With no arguments, prints the examples. With a temperature, prints the flux of a black
      body. The second form calibrates a Pt100 and prints its certificate.

        TEMPERATURE         with its uncertainty and unit: "11.45 ± 0.2 °C", "284.6(2) K"
                            or "52.6 +/- 0.4 degF"
        --report FILE       also writes the budget of the flux, checked by Monte Carlo, as HTML
        --readings FILE     a CSV file with columns such as "t [°C]" and "R [Ω]"; without it,
                            the sample takes simulated readings of its own
        --certificate FILE  also writes the certificate as HTML
        -h, --help          prints this text

      Exit status: 0 for success, 1 if a page cannot be written, 2 for bad input.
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
    if (request.files().containsKey(READINGS) || request.files().containsKey(CERTIFICATE)) {
      calibrate(request, out);
      return;
    }
    String typed = request.temperature();
    Measured<Temperature> temperature = Measured.parse(typed == null ? "284.6(2) K" : typed);
    out.accept(typed == null ? Examples.all() : Examples.flux(temperature));
    Path report = request.files().get(REPORT);
    if (report != null) {
      write(Examples.fluxReport(temperature), report, out);
    }
  }

  private static void calibrate(Request request, Consumer<String> out) throws IOException {
    if (request.temperature() != null || request.files().containsKey(REPORT)) {
      throw new IllegalArgumentException(
          "a calibration takes neither a temperature nor --report; try --help");
    }
    Path readings = request.files().get(READINGS);
    Path page = request.files().get(CERTIFICATE);
    Report certificate =
        Pt100Calibration.of(readings == null ? Pt100Calibration.ownReadings() : read(readings))
            .report();
    if (readings != null
        && page != null
        && Files.exists(page)
        && Files.isSameFile(readings, page)) {
      throw new IllegalArgumentException("the certificate would replace the readings in " + page);
    }
    out.accept(certificate.toText());
    if (page != null) {
      write(certificate, page, out);
    }
  }

  private static Readings read(Path file) {
    try {
      return Readings.read(file);
    } catch (NoSuchFileException e) {
      throw new IllegalArgumentException("there is no file " + file, e);
    } catch (AccessDeniedException e) {
      throw new IllegalArgumentException("cannot read " + file + ": permission denied", e);
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  private static void write(Report report, Path file, Consumer<String> out) throws IOException {
    try {
      report.writeHtml(file);
    } catch (IOException e) {
      throw new IOException("cannot write " + file + ": " + reason(file, e), e);
    }
    out.accept("\nWrote " + file + "\n");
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

  private record Request(@Nullable String temperature, Map<String, Path> files) {
    /** The words of a temperature need no quotes, and it may begin with a minus sign. */
    static Request parse(List<String> arguments) {
      List<String> words = new ArrayList<>();
      Map<String, Path> files = new HashMap<>();
      for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
        String argument = rest.next();
        String option = argument.split("=", 2)[0];
        if (argument.indexOf(Terminal.LOST) >= 0) {
          throw new IllegalArgumentException(
              "a character was lost on its way from the terminal; type +/- and degC in ASCII");
        } else if (List.of(REPORT, READINGS, CERTIFICATE).contains(option)) {
          String name = argument.replaceFirst(option + "=?", "");
          name = argument.equals(option) && rest.hasNext() ? rest.next() : name;
          if (name.isBlank() || name.startsWith("--")) {
            throw new IllegalArgumentException(option + " needs the name of a file");
          }
          files.put(option, Path.of(name));
        } else if (argument.matches("--?[A-Za-z-].*")) {
          throw new IllegalArgumentException("unknown option " + argument + "; try --help");
        } else {
          words.add(argument);
        }
      }
      return new Request(words.isEmpty() ? null : String.join(" ", words), files);
    }
  }
}
