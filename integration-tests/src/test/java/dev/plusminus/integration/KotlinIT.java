package dev.plusminus.integration;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kotlin calls the companions of Java formulas, and they call Kotlin that was compiled first. */
@Heavy
class KotlinIT {
  private String library = "";

  @BeforeEach
  void fetchKotlin() throws IOException {
    library = Tools.classPath("org.jetbrains.kotlin:kotlin-stdlib:2.4.21");
  }

  private void compile(Project project, String file) throws IOException {
    String kotlin = Tools.classPath("org.jetbrains.kotlin:kotlin-compiler:2.4.21");
    project
        .java(
            project.offline(),
            List.of("-cp", kotlin, "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler"),
            List.of("-no-stdlib", "-no-reflect", "-jvm-target", "17", "-Werror", "-d", "kotlin"),
            List.of("-cp", Checkout.libraries("out", library), file))
        .succeeded();
  }

  @Test
  void theManualsCallerRuns(@TempDir Path folder) throws IOException {
    Project project = new Project(folder).sources(Examples.flux(Examples.MANUAL));
    project.write("Caller.kt", Checkout.snippets(Examples.MANUAL, "kotlin").get(0));
    project.compile().succeededSilently();

    compile(project, "Caller.kt");

    assertThat(
            project
                .java("-cp", Checkout.libraries("out", "kotlin", library), "CallerKt")
                .succeeded())
        .isEqualTo(Examples.FLUX);
  }

  /** The function is 2x + x² + (x² + 4x) + x⁴, whose slope at 3 is 2 + 6 + 10 + 108. */
  @Test
  void kotlinsClassFilesAreDifferentiated(@TempDir Path folder) throws IOException {
    Project project =
        new Project(folder)
            .sources(
                """
                import dev.plusminus.annotation.*;
                public class User {
                  @Propagate static double f(@Uncertain double x) { return ShapesKt.all(x); }

                  public static void main(String[] arguments) { System.out.println(UncertainUser.fUncertainty(3, 1)); }
                }
                """);
    project.write(
        "Shapes.kt",
        """
        data class Arrow(val x: Double, val y: Double = 1.0) { operator fun plus(o: Arrow) = Arrow(x + o.x, y + o.y) }
        sealed class Shape { class Square(val side: Double) : Shape(); object Point : Shape() }
        fun area(shape: Shape) = when (shape) { is Shape.Square -> shape.side * shape.side; Shape.Point -> 0.0 }
        fun twice(f: (Double) -> Double, x: Double) = f(f(x))
        fun all(x: Double) =
          (Arrow(x) + Arrow(x).copy(y = 2.0)).x + area(Shape.Square(x)) + listOf(x, 4.0).map { it * x }.sum() + twice({ it * it }, x)
        """);
    Files.createDirectories(folder.resolve("out"));
    compile(project, "Shapes.kt");

    project.compile("-cp", Checkout.libraries("kotlin", library)).succeededSilently();

    assertThat(
            project.java("-cp", Checkout.libraries("out", "kotlin", library), "User").succeeded())
        .isEqualTo("126.0");
  }
}
