package dev.plusminus.integration;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;

/** What generated code and the runtime need of the machine that they run on. */
class FirmwareIT {
  @Test
  void plainFormsRunOnJavaBaseWithNoLibrary(@TempDir Path folder) throws IOException {
    Project project =
        new Project(folder)
            .sources(
                """
                import dev.plusminus.annotation.*;

                public class Probe {
                  @Uncertain(u = 0.75) private static final double OFFSET = 1;
                  private final double[] table = {1, 2, 3};
                  @In("V/K") private double gain = 2;

                  private double polynomial(double x) {
                    double sum = 0;
                    for (double c : table) sum = sum * x + c;
                    return sum;
                  }

                  @Propagate @In("V") double voltage(@Uncertain @In("K") double T) { return gain * T; }
                  @Propagate double curve(@Uncertain double x) { return polynomial(x); }
                  @Propagate static double shifted(@Uncertain double x) { return x + OFFSET; }
                  @Propagate static double norm(@Uncertain double[] v) { return Math.hypot(v[0], v[1]); }
                  @Propagate static double[] both(@Uncertain double x) { return new double[] {x * x, -x}; }

                  public static void main(String[] arguments) {
                    UncertainProbe probe = new UncertainProbe(new Probe());
                    double[] slopes = new double[2];
                    System.out.println(probe.voltageUncertainty(300, 0.25));
                    System.out.println(probe.curveGradient(2, slopes) + " " + slopes[0]);
                    System.out.println(UncertainProbe.shiftedUncertainty(5, 1));
                    System.out.println(UncertainProbe.normGradient(new double[] {0, 4}, slopes) + " " + slopes[1]);
                  }
                }
                """);
    project.compile().succeededSilently();
    project
        .run(Map.of(), Project.jdk("jlink"), "--add-modules", "java.base", "--output", "image")
        .succeeded();
    Path java = folder.resolve("image/bin/java");

    assertThat(project.run(Map.of(), java, "--list-modules").succeeded())
        .matches("java\\.base\\S*");
    assertThat(project.run(Map.of(), java, "-cp", "out", "Probe").succeeded())
        .isEqualTo("0.5\n11.0 6.0\n1.25\n4.0 1.0");
  }

  /** Each line reaches another part of the copies of Hipparchus. */
  @Test
  void theRuntimeAndTheLabGoIntoAnImage(@TempDir Path folder) throws IOException {
    Project project =
        new Project(folder)
            .write(
                "src/module-info.java",
                "module probe { requires static dev.plusminus.annotation; requires dev.plusminus.lab; }")
            .sources(
                """
                package probe;

                import dev.plusminus.*;
                import dev.plusminus.annotation.*;
                import dev.plusminus.lab.*;

                class Probe {
                  @Propagate static double line(@Uncertain double t, @Uncertain double k) { return k * t; }

                  public static void main(String[] arguments) {
                    Measured<?> mean = TypeA.mean(new double[] {1, 2, 3}, "m");
                    System.out.println(Math.round(1000 * mean.expandedUncertainty(0.95) / mean.uncertainty()));
                    System.out.println(Math.round(1000 * Measured.of(0, 1).expandedUncertainty(0.95)));
                    System.out.println(
                        CurveFit.of(UncertainProbe.lineModel())
                            .data("t", Column.exact(new double[] {3, 4}))
                            .guess("k", 1)
                            .fit(Column.of(new double[] {6, 8}, new double[] {1, 1}))
                            .coefficients().get("k"));
                    System.out.println(mean.toQuantity().getUnit());
                  }
                }
                """);
    project
        .javac(
            "-Xlint:all",
            "-Werror",
            "-processorpath",
            Checkout.PROCESSOR,
            "-p",
            Checkout.LIB,
            "-d",
            "out",
            project.javaFiles("src"))
        .succeededSilently();

    project
        .run(
            Map.of(),
            Project.jdk("jlink"),
            "-p",
            Checkout.path(Checkout.LIB, "out"),
            "--add-modules",
            "probe",
            "--output",
            "image")
        .succeededSilently();

    // t for 2 degrees of freedom; z; and 1/√(3² + 4²).
    assertThat(
            project
                .run(
                    Map.of(),
                    folder.resolve("image/bin/java"),
                    Project.UTF_8,
                    "-m",
                    "probe/probe.Probe")
                .succeeded())
        .isEqualTo("4303\n1960\n2.00 ± 0.20\nm");
  }

  @Test
  @EnabledForJreRange(max = JRE.JAVA_23, disabledReason = "a security manager does the watching")
  void theRuntimeUsesNoFileNetworkOrThread(@TempDir Path folder) throws IOException {
    Project project = new Project(folder).sources(Examples.LIBRARY);
    project.sources(
        """
        import dev.plusminus.*;
        import geometry.UncertainSquare;
        import java.security.Permission;

        @SuppressWarnings("removal")
        public class Watched extends SecurityManager {
          private final String[] own = System.getProperty("own").split(java.io.File.pathSeparator);

          @Override public void checkPermission(Permission permission) {}
          @Override public void checkRead(String file) {
            for (String folder : own) if (file.startsWith(folder)) return;
            if (!file.startsWith("/dev/")) System.out.println("reads " + file);
          }
          @Override public void checkWrite(String file) { System.out.println("writes " + file); }
          @Override public void checkConnect(String host, int port) { throw new SecurityException("connects"); }
          @Override public void checkListen(int port) { throw new SecurityException("listens"); }

          public static void main(String[] arguments) {
            System.setSecurityManager(new Watched());
            var threads = Thread.getAllStackTraces().keySet();
            Measured<?> area = UncertainSquare.area(Measured.of(300, 1, "cm"));
            area.budget().toString();
            area.expandedUncertainty(0.95);
            area.toQuantity();
            UncertainSquare.areaBatch(Column.exact(new double[100_000], "m"), new double[100_000], new double[100_000]);
            System.out.println(area + " " + threads.containsAll(Thread.getAllStackTraces().keySet()));
          }
        }
        """);
    project.compile().succeededSilently();
    Path home = Path.of(System.getProperty("java.home"));
    // Java's own configuration may be linked from elsewhere.
    String own =
        Checkout.path(
            home,
            home.resolve("conf/logging.properties").toRealPath().getParent(),
            Checkout.LIB,
            folder.toRealPath());

    String output =
        project
            .java(
                "-Djava.security.manager=allow",
                "-Down=" + own,
                "-cp",
                Checkout.libraries("out"),
                "Watched")
            .succeeded();

    assertThat(output.lines().filter(line -> !line.startsWith("WARNING:")).toList())
        .containsExactly("9.000 ± 0.060 m² true");
  }
}
