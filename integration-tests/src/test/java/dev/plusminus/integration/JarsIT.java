package dev.plusminus.integration;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

  private static String text(Path jar, String name) throws IOException {
    assertWithMessage("%s in %s", name, jar).that(entries(jar).contains(name)).isTrue();
    try (JarFile file = new JarFile(jar.toFile())) {
      return new String(file.getInputStream(file.getEntry(name)).readAllBytes(), UTF_8);
    }
  }

  private static ModuleDescriptor descriptor(String module) {
    return ModuleFinder.of(Checkout.jar(module, "")).findAll().iterator().next().descriptor();
  }

  @ParameterizedTest
  @CsvSource({
    "annotations,dev.plusminus.annotation",
    "numerics,dev.plusminus.numerics",
    "units,dev.plusminus.unit",
    "runtime,dev.plusminus",
    "lab,dev.plusminus.lab",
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
  void theRuntimeIsUnder400Kilobytes() throws IOException {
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

  @Test
  void java8CanLoadTheAnnotations() throws IOException {
    try (JarFile jar = new JarFile(Checkout.jar("annotations", "").toFile())) {
      byte[] start =
          jar.getInputStream(jar.getEntry("dev/plusminus/annotation/Uncertain.class"))
              .readNBytes(8);
      assertThat(start[7]).isEqualTo(52);
    }
  }

  @Test
  void eachCarriesItsLicence() throws IOException {
    List<Path> jars = new ArrayList<>(List.of(Checkout.PROCESSOR));
    for (String module : Checkout.PUBLISHED) {
      jars.addAll(List.of(Checkout.jar(module, ""), Checkout.jar(module, "-sources")));
      if (!Boolean.getBoolean("quick")) {
        jars.add(Checkout.jar(module, "-javadoc"));
      }
    }
    for (Path jar : jars) {
      assertWithMessage("the licence in %s", jar)
          .that(text(jar, "META-INF/LICENSE"))
          .isEqualTo(Files.readString(Checkout.ROOT.resolve("LICENSE")));
    }
  }

  @ParameterizedTest
  @CsvSource({"numerics,''", "lab,''", "processor,-all"})
  void aCopyOfHipparchusIsRenamedAndKeepsItsNotices(String module, String suffix)
      throws IOException {
    Path jar = Checkout.jar(module, suffix);

    assertThat(entries(jar).stream().filter(name -> name.startsWith("org/")).toList()).isEmpty();
    assertThat(text(jar, "META-INF/NOTICE.txt")).contains("The Hipparchus project");
    assertThat(text(jar, "META-INF/LICENSE.txt")).contains("minpack");
  }

  /** A library that comes to be bundled fails this until its notice is written. */
  @Test
  void theSelfContainedProcessorNamesAllThatItBundles() throws IOException {
    Map<String, String> libraries =
        Map.of(
            "dev/plusminus/shaded/palantir/", "JavaPoet",
            "dev/plusminus/shaded/objectweb/", "INRIA",
            "dev/plusminus/shaded/units/", "Indriya",
            "dev/plusminus/shaded/uom/", "uom-lib-common",
            "dev/plusminus/shaded/jakarta/", "Jakarta",
            "dev/plusminus/numerics/hipparchus/", "Hipparchus",
            "javax/measure/", "unit-api");
    String notices = text(Checkout.PROCESSOR, "META-INF/THIRD-PARTY.txt");

    assertThat(
            entries(Checkout.PROCESSOR).stream()
                .filter(name -> name.endsWith(".class") && name.contains("/shaded/"))
                .filter(name -> libraries.keySet().stream().noneMatch(name::startsWith))
                .toList())
        .isEmpty();
    libraries.values().forEach(name -> assertThat(notices).contains(name));
    assertThat(notices).contains("Redistributions in binary form");
    assertThat(text(Checkout.PROCESSOR, "META-INF/NOTICE.md")).contains("Jakarta");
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
