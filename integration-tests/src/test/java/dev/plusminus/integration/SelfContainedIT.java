package dev.plusminus.integration;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Renaming the libraries inside the self-contained jar must change nothing that it does. */
class SelfContainedIT {
  /** The processor's own tests prove these companions right, so equal text is right too. */
  @Test
  void generatesTheSameForTheProcessorsExamples(@TempDir Path folder) throws IOException {
    Project project = new Project(folder);
    List<String> sources = Examples.ofTheProcessor(project);
    String plain =
        Checkout.libraries(
            Checkout.jar("processor", ""),
            Checkout.tool("javapoet"),
            Checkout.tool("asm"),
            Checkout.tool("asm-tree"),
            Checkout.tool("asm-commons"),
            Checkout.tool("asm-analysis"));
    List<Object> options =
        List.of("-Xlint:all,-processing", "-Werror", "-cp", Checkout.libraries(), sources);

    project
        .javac("-processorpath", Checkout.PROCESSOR, "-d", "bundled", options)
        .succeededSilently();
    project
        .javac("-proc:only", "-processorpath", plain, "-d", "plain", options)
        .succeededSilently();

    List<String> companions = project.javaFiles("plain");
    assertThat(companions.size()).isAtLeast(sources.size() - 1);
    for (String companion : companions) {
      assertWithMessage("first difference in %s", companion)
          .that(
              Files.mismatch(
                  folder.resolve(companion),
                  folder.resolve(companion.replaceFirst("plain", "bundled"))))
          .isEqualTo(-1);
    }
  }

  @Test
  void knowsTheFunctionsOfAUsersOwnHipparchus(@TempDir Path folder) throws IOException {
    Project project =
        new Project(folder)
            .sources(
                """
                import dev.plusminus.annotation.*;
                public class Growth {
                  @Propagate static double growth(@Uncertain double x) { return org.hipparchus.util.FastMath.exp(x); }

                  public static void main(String[] arguments) { System.out.println(UncertainGrowth.growthUncertainty(1, 1)); }
                }
                """);
    String libraries = Checkout.libraries(Checkout.tool("hipparchus-core"));

    project.compile("-cp", libraries).succeededSilently();

    assertThat(project.java("-cp", Checkout.path(libraries, "out"), "Growth").succeeded())
        .startsWith("2.71828182845904");
  }
}
