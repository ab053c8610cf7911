package dev.plusminus.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the processor adds to a fresh javac, beside javac alone on the sources and companions. */
final class CompileTime {
  static final String NAME = "Compiling 500 methods, time added";
  static final String LARGE_NAME = "Compiling 5,000 methods, time added per 500";

  private static final int METHODS_IN_A_CLASS = 10;

  /** Five methods and a helper. The first mark tells copies apart, and the second is a number. */
  private static final String METHODS =
      """
        @Propagate @In("W/m²")
        static double flux$N(@Uncertain @In("K") double T, @Uncertain double emissivity) {
          return $K * emissivity * SIGMA * Math.pow(T, 4);
        }

        @Propagate @In("m")
        static double range$N(@Uncertain @In("m/s") double v, @Uncertain @In("deg") double a) {
          double angle = Math.toRadians(a);
          return $K * v * v * Math.sin(2 * angle) / G;
        }

        @Propagate
        double dewPoint$N(@Uncertain double t, @Uncertain double humidity) {
          double gamma = Math.log(humidity / 100) + magnus$N(t);
          return t < 0 ? 272.62 * gamma / (22.46 - gamma) : 243.12 * gamma / (17.62 - gamma);
        }

        private static double magnus$N(double t) {
          return $K * 17.62 * t / (243.12 + t);
        }

        @Propagate
        static double anomaly$N(@Uncertain double mean, @Uncertain double e) {
          double anomaly = mean;
          for (int i = 0; i < 8; i++) {
            anomaly -= (anomaly - $K * e * Math.sin(anomaly) - mean) / (1 - e * Math.cos(anomaly));
          }
          return anomaly;
        }

        @Propagate
        static double norm$N(@Uncertain double[] samples) {
          double sum = 0;
          for (double sample : samples) {
            sum += $K * sample * sample;
          }
          return Math.sqrt(sum);
        }
      """;

  private static final String CLASS =
      """
      package instruments;

      import dev.plusminus.annotation.*;

      public class Instrument%d {
        @In("W/(m²·K⁴)") private static final double SIGMA = 5.670374419e-8;
        @In("m/s²") private static final double G = 9.80665;

      %s}
      """;

  /** Seconds, each the least of several runs. */
  private record Times(double added, double javac) {}

  private final int repeats;
  private @Nullable Times small;

  CompileTime(Effort effort) {
    repeats = effort == Effort.SMOKE ? 1 : 3;
  }

  Row smallRow() {
    return new Row(
        NAME, small().added(), "javac alone, with the companions", small().javac(), "s", 1, "");
  }

  Row largeRow() {
    return new Row(
        LARGE_NAME, measure(5000, 1).added() / 10, "500 methods", small().added(), "s", 1, "");
  }

  private Times small() {
    if (small == null) {
      small = measure(500, repeats);
    }
    return small;
  }

  private static Times measure(int methods, int runs) {
    try {
      Path folder = Files.createTempDirectory("plusminus-benchmark");
      try {
        return measure(methods, runs, folder);
      } finally {
        for (Path file : files(folder)) {
          Files.delete(file);
        }
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException("Could not time javac", e);
    }
  }

  private static Times measure(int methods, int runs, Path folder)
      throws IOException, InterruptedException {
    Path sources = Files.createDirectories(folder.resolve("sources"));
    for (int c = 0; c < methods / METHODS_IN_A_CLASS; c++) {
      String members = METHODS.replace("$N", "A") + METHODS.replace("$N", "B");
      Files.writeString(
          sources.resolve("Instrument" + c + ".java"),
          CLASS.formatted(c, members.replace("$K", "0.9" + c)));
    }
    double with = Double.MAX_VALUE;
    double alone = Double.MAX_VALUE;
    for (int run = 0; run < runs; run++) {
      Path generated = folder.resolve("with" + run);
      with = Math.min(with, javac(List.of(sources), generated, "-processorpath", classPath()));
      if (files(generated).stream().filter(CompileTime::isSource).count()
          < methods / METHODS_IN_A_CLASS) {
        throw new IllegalStateException("Companions are missing from " + generated);
      }
      alone =
          Math.min(
              alone,
              javac(List.of(sources, generated), folder.resolve("alone" + run), "-proc:none"));
    }
    return new Times(with - alone, alone);
  }

  private static double javac(List<Path> roots, Path output, String... options)
      throws IOException, InterruptedException {
    Files.createDirectories(output);
    List<String> names = new ArrayList<>();
    for (Path root : roots) {
      files(root).stream()
          .filter(CompileTime::isSource)
          .forEach(file -> names.add('"' + file.toString().replace('\\', '/') + '"'));
    }
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "javac").toString());
    command.addAll(
        List.of("-encoding", "UTF-8", "-classpath", classPath(), "-d", output.toString()));
    command.addAll(List.of(options));
    command.add("@" + Files.write(output.resolve("files"), names));
    long start = System.nanoTime();
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IllegalStateException("javac failed: see its messages above");
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static String classPath() {
    return System.getProperty("java.class.path");
  }

  private static boolean isSource(Path file) {
    return file.toString().endsWith(".java");
  }

  /** Everything in a folder, with each folder after what it holds. */
  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.sorted(Comparator.reverseOrder()).toList();
    }
  }
}
