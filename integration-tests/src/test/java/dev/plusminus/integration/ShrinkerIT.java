package dev.plusminus.integration;

import static com.google.common.truth.Truth.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;

/** ProGuard, with and without the rules that the jars carry. */
@Heavy
@EnabledForJreRange(max = JRE.JAVA_23, disabledReason = "later JDKs may come with no jmods")
class ShrinkerIT {
  private static final String SENSOR =
      """
      package lab;

      import dev.plusminus.annotation.*;

      public class Sensor implements java.io.Serializable {
        private enum Range { LOW, HIGH }
        private double gain = 3;
        private Range range = Range.HIGH;

        double curve(double x) { return x * x; }

        @Propagate double plain(@Uncertain double x) { return curve(x); }

        @Propagate @In("V") double volts(@Uncertain @In("V") double x) {
          return range == Range.HIGH ? gain * x * constants.Constants.K : x;
        }
      }
      """;

  private static final String MAIN =
      """
      package lab;

      import dev.plusminus.*;
      import java.io.*;

      public class Main {
        static class Same extends Sensor {}

        public static void main(String[] arguments) throws Exception {
          // This method names the companion, so it is read only after that is written.
          Sensor cubic = new Sensor() { @Override double curve(double x) { return x * x * x; } };
          try {
            System.out.println(new UncertainSensor(cubic).plainUncertainty(2, 1) + " " + cubic.plain(2));
          } catch (IllegalArgumentException refusal) {
            System.out.println(refusal.getMessage());
          }
          if (arguments.length > 0) return;
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          new ObjectOutputStream(bytes).writeObject(new Object[] {
              new UncertainSensor(new Same()).voltsModel(), TypeB.rectangular(6000, 1000 * Math.sqrt(3), "mV")});
          Object[] copy = (Object[]) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
          Measured<?> volts = ((Model) copy[0]).firstOrder(copy[1]).get(0);
          System.out.println(volts + " " + volts.toQuantity().getUnit() + " " + Math.round(volts.expandedUncertainty(0.95)));
        }
      }
      """;

  private Project project;

  @BeforeEach
  void compile(@TempDir Path folder) throws IOException {
    project = new Project(folder).sources(SENSOR, MAIN);
    project.source("constants", Examples.CONSTANTS);
    project
        .javac("-cp", Checkout.libraries(), "-d", "out", project.javaFiles("constants"))
        .succeeded();
    project.compile("-Xlint:-serial", "-cp", Checkout.libraries("out")).succeededSilently();
  }

  private void shrink(String rules) throws IOException {
    String inputs =
        Stream.of(Checkout.libraries("out").split(File.pathSeparator))
            .filter(entry -> !entry.contains("plusminus-lab") && !entry.contains("fastcsv"))
            .map(
                entry ->
                    "-injars '"
                        + entry
                        + "'(!**module-info.class,!META-INF/versions/**,!META-INF/*.*,!META-INF/LICENSE,!**.pro)\n")
            .collect(Collectors.joining());
    String jdk =
        Stream.of("java.base", "java.logging")
            .map(
                name ->
                    "-libraryjars <java.home>/jmods/"
                        + name
                        + ".jmod(!**.jar;!module-info.class)\n")
            .collect(Collectors.joining());
    project.write(
        "app.pro",
        inputs
            + jdk
            + "-outjars app.jar\n-dontnote\n-keep class lab.Main { public static void main(...); }\n"
            + rules);
    project
        .java(
            "-cp",
            Tools.classPath("com.guardsquare:proguard-base:7.8.1"),
            "proguard.ProGuard",
            "@app.pro")
        .succeeded();
  }

  private static String rules(String module) throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(Checkout.jar(module, ""))) {
      return Files.readString(jar.getPath("META-INF/proguard/plusminus.pro"));
    }
  }

  @Test
  void withTheRulesAllWorksAsBefore() throws IOException {
    assertThat(rules("runtime")).isEqualTo(rules("annotations"));

    shrink(rules("runtime"));

    // 3 · 6 V · 4, with 12 V from the reading and 9 V from the constant; 1.96 times that.
    List<String> lines = project.java("-cp", "app.jar", "lab.Main").succeeded().lines().toList();
    assertThat(lines.get(0))
        .contains("overrides curve(double), but the derivatives are those of lab.Sensor");
    assertThat(lines.get(1)).isEqualTo("72 ± 15 V V 29");
  }

  @Test
  void withoutThemTheGuardAgainstOverridesFails() throws IOException {
    shrink("-dontwarn\n");

    assertThat(project.java("-cp", "app.jar", "lab.Main", "only the guard").succeeded())
        .containsMatch("^Cannot tell whether .* overrides .*shrinker");
  }
}
