package dev.plusminus.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The direction in which the packages depend on each other. */
class ArchitectureTest {
  private static final String PROCESSOR = "dev.plusminus.processor.";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("/hipparchus/"))
          .importPackages("dev.plusminus");

  @ParameterizedTest
  @CsvSource({
    "ir, ir",
    "diagnostic, ir",
    "eclipse, diagnostic library",
    "library, ir",
    "classfile, ir library",
    "analysis, ir library classfile",
    "optimize, ir analysis",
    "interpret, ir analysis library",
    "frontend, ir analysis diagnostic library",
    "units, ir analysis diagnostic library",
    "flow, ir analysis diagnostic library interpret",
    "derivative, ir analysis library flow",
    "verify, ir analysis diagnostic library units derivative interpret",
    "emit.java, ir analysis diagnostic emit.split emit.tidy",
    "emit.split, ir analysis emit.tidy",
    "emit.tidy, ir analysis",
    "emit.form, ir analysis diagnostic library units flow derivative optimize emit.java emit.formula emit.steps emit.carried",
    "emit.formula, ir library",
    "emit.steps, ir"
  })
  void aPassUsesOnlyWhatComesBeforeIt(String pass, String allowed) {
    String[] packages =
        Arrays.stream((pass + " " + allowed).split(" "))
            .map(name -> PROCESSOR + name + "..")
            .toArray(String[]::new);
    DescribedPredicate<JavaClass> others =
        JavaClass.Predicates.resideInAPackage(PROCESSOR + ".")
            .and(JavaClass.Predicates.resideOutsideOfPackages(packages));
    noClasses()
        .that()
        .resideInAPackage(packages[0])
        .should()
        .dependOnClassesThat(others)
        .check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "com.sun.source.., dev.plusminus.processor.frontend..",
    "org.objectweb.asm.., dev.plusminus.processor.classfile..",
    "com.palantir.javapoet.., dev.plusminus.processor.emit.."
  })
  void aLibraryIsUsedInOnePlace(String library, String user) {
    noClasses()
        .that()
        .resideOutsideOfPackage(user)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "dev.plusminus.unit.., dev.plusminus dev.plusminus.internal.. dev.plusminus.companion",
    "dev.plusminus.internal.., dev.plusminus dev.plusminus.companion",
    "dev.plusminus, dev.plusminus.companion"
  })
  void theRuntimeIsLayered(String layer, String above) {
    noClasses()
        .that()
        .resideInAPackage(layer)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(above.split(" "))
        .check(CLASSES);
  }

  @Test
  void theProcessorLeavesIndriyaAlone() {
    noClasses()
        .that()
        .resideInAPackage(PROCESSOR + ".")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("tech.units..")
        .check(CLASSES);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void noTwoFilesShareAName() {
    assertThat(
            CLASSES.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.endsWith("-info"))
                .toList())
        .containsNoDuplicates();
  }
}
