package dev.plusminus.integration;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plusminus before and after other processors. */
class OtherProcessorsIT {
  /** Writes the class Gain, in its second round, and says which annotations it is shown. */
  private static final String GENERATOR =
      """
      import java.util.Set;
      import javax.annotation.processing.*;
      import javax.lang.model.SourceVersion;
      import javax.lang.model.element.TypeElement;

      @SupportedAnnotationTypes("ASKS_FOR")
      public class Generator extends AbstractProcessor {
        private int round;

        @Override public SourceVersion getSupportedSourceVersion() { return SourceVersion.latest(); }

        @Override public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment unused) {
          if (round < 2) {
            String name = round++ == 0 ? "Early" : "Gain";
            try (var out = processingEnv.getFiler().createSourceFile(name).openWriter()) {
              out.write("class " + name + " { static double apply(double x) { return 3 * x * x; } }");
            } catch (java.io.IOException e) {
              throw new IllegalStateException(e);
            }
          }
          return CLAIMS;
        }
      }
      """;

  private static final String AMPLIFIER =
      """
      import dev.plusminus.annotation.*;
      public class Amplifier {
        @Propagate static double f(@Uncertain double x) { return Gain.apply(x); }
        public static void main(String[] arguments) { System.out.println(UncertainAmplifier.fUncertainty(2, 1)); }
      }
      """;

  private Project project;

  @BeforeEach
  void create(@TempDir Path folder) {
    project = new Project(folder);
  }

  private static String processors(boolean oursFirst, Object other) {
    return oursFirst
        ? Checkout.path(Checkout.PROCESSOR, other)
        : Checkout.path(other, Checkout.PROCESSOR);
  }

  private void buildGenerator(String asksFor, boolean claims) throws IOException {
    project.source(
        "generator", GENERATOR.replace("ASKS_FOR", asksFor).replace("CLAIMS", "" + claims));
    project.javac("generator/Generator.java").succeededSilently();
    project.write("generator/META-INF/services/javax.annotation.processing.Processor", "Generator");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void usesWhatAnotherGeneratesLaterAndLeavesItsAnnotationAlone(boolean oursFirst)
      throws IOException {
    buildGenerator("Generate", true);
    project.sources(AMPLIFIER, "@interface Generate {}", "@Generate class Trigger {}");

    project.compile("-processorpath", processors(oursFirst, "generator")).succeededSilently();

    assertThat(project.main("Amplifier")).isEqualTo("12.0");
  }

  @Test
  void letsAProcessorRunThatAsksForEverything() throws IOException {
    buildGenerator("*", false);
    project.sources(AMPLIFIER);

    project
        .compile("-Xlint:-processing", "-processorpath", processors(true, "generator"))
        .succeededSilently();

    assertThat(project.main("Amplifier")).isEqualTo("12.0");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void seesWhatLombokAdds(boolean oursFirst) throws IOException {
    project.sources(
        """
        import dev.plusminus.annotation.*;
        import lombok.*;

        @Getter @AllArgsConstructor
        public class Sensor {
          @Value static class Line { double slope; double offset; }

          private double gain;
          private Line line;

          @Propagate double read(@Uncertain double x) {
            val scaled = getGain() * x * x;
            return getLine().getSlope() * scaled + line.getOffset();
          }

          public static void main(String[] arguments) {
            double[] slope = new double[1];
            double value = new UncertainSensor(new Sensor(2, new Line(5, 1))).readGradient(3, slope);
            System.out.println(value + " " + slope[0] + " " + UncertainTools.halfUncertainty(1, 4));
          }
        }
        """,
        """
        import dev.plusminus.annotation.*;

        @lombok.experimental.UtilityClass
        class Tools {
          @Propagate double half(@Uncertain double x) { return x / 2; }
        }
        """);
    Path lombok = Checkout.tool("lombok");

    project
        .compile(
            "-processorpath",
            processors(oursFirst, lombok),
            "-cp",
            Checkout.libraries(lombok),
            "-Xlint:-processing")
        .succeeded();

    assertThat(project.main("Sensor")).isEqualTo("91.0 60.0 2.0");
  }
}
