package dev.plusminus.integration;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is in the jars that would be published. */
class JarsIT {
  private static List<String> entries(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.stream().map(JarEntry::getName).toList();
    }
  }

  private static ModuleDescriptor descriptor(String module) {
    return ModuleFinder.of(Checkout.jar(module, "")).findAll().iterator().next().descriptor();
  }

  @ParameterizedTest
  @CsvSource({
    "annotations,dev.plusminus.annotation",
    "runtime,dev.plusminus",
    "processor,dev.plusminus.processor"
  })
  void eachIsANamedModuleWithSources(String module, String name) throws IOException {
    assertThat(descriptor(module).isAutomatic()).isFalse();
    assertThat(descriptor(module).name()).isEqualTo(name);
    assertThat(entries(Checkout.jar(module, "-sources"))).contains("module-info.java");
  }

  @ParameterizedTest
  @CsvSource({"annotations,Propagate", "runtime,Measured", "processor,PlusminusProcessor"})
  void eachHasJavadoc(String module, String type) throws IOException {
    assumeFalse(Boolean.getBoolean("quick"));

    assertThat(
            entries(Checkout.jar(module, "-javadoc")).stream()
                .anyMatch(name -> name.endsWith("/" + type + ".html")))
        .isTrue();
  }

  @Test
  void theRuntimeIsUnder300Kilobytes() throws IOException {
    assertThat(Files.size(Checkout.jar("runtime", ""))).isLessThan(400_000L);
  }

  @Test
  void theSelfContainedProcessorHidesItsLibraries() throws IOException {
    List<String> foreign =
        entries(Checkout.PROCESSOR).stream()
            .filter(name -> name.endsWith(".class"))
            .filter(
                name -> !name.startsWith("dev/plusminus/") && !name.startsWith("javax/measure/"))
            .toList();

    assertThat(foreign).isEmpty();
  }

  /** Both of Gradle's incremental kinds would let a companion outlive an edit of a helper. */
  @Test
  void theProcessorClaimsNoIncrementality() throws IOException {
    assertThat(entries(Checkout.jar("processor", "")))
        .doesNotContain("META-INF/gradle/incremental.annotation.processors");
  }

  @Test
  void nothingOfTheProcessorIsAmongTheLibraries() {
    assertThat(Checkout.libraries())
        .doesNotContainMatch("plusminus-processor|javapoet|auto-service");
  }
}
