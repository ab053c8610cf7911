package dev.plusminus.integration;

import static com.google.common.truth.Truth.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example for Spark, which listens on the loopback address only. */
@Heavy
class SparkIT {
  private static final int ROWS_PER_LOT = 10_000;
  private static final String KRYO =
      "-Dspark.serializer=org.apache.spark.serializer.KryoSerializer";

  @TempDir static Path folder;
  private static Project project;
  private static String spark;

  /** Lot A reads 49 and 51 mV in turn, and lot B 59 and 61 mV, each to 4 mV. */
  @BeforeAll
  static void compile() throws IOException {
    spark = Tools.classPath("org.apache.spark:spark-sql_2.13:4.3.0");
    project =
        new Project(folder)
            .write(
                "table.csv",
                "lot,reading,u\n" + "A,49,4\nB,59,4\nA,51,4\nB,61,4\n".repeat(ROWS_PER_LOT / 2));
    Project example = new Project(Checkout.ROOT.resolve("examples/spark"));
    project
        .javac(
            "-processorpath",
            Checkout.PROCESSOR,
            "-cp",
            Checkout.libraries(spark),
            "-d",
            "out",
            example.javaFiles("src").stream().map(example.folder::resolve).toList())
        .succeeded();
    // What a worker needs of an installation to start an executor.
    project.write("spark/RELEASE", "");
    Path jars = Files.createDirectories(folder.resolve("spark/jars"));
    for (String jar : spark.split(File.pathSeparator)) {
      Files.copy(Path.of(jar), jars.resolve(Path.of(jar).getFileName()));
    }
  }

  private static Project.Result run(String output, String... options) throws IOException {
    String own = Checkout.libraries(folder.resolve("out"));
    String forJvm = String.join(" ", Project.QUICK_START) + " " + project.offline();
    return project.run(
        Map.of(
            "SPARK_LOCAL_IP",
            "127.0.0.1",
            "SPARK_HOME",
            folder.resolve("spark").toString(),
            "SPARK_SCALA_VERSION",
            "2.13"),
        Project.jdk("java"),
        Project.QUICK_START,
        Project.UTF_8,
        project.offline(),
        List.of("java.nio", "sun.nio.ch", "java.lang.invoke", "java.util").stream()
            .map(name -> "--add-opens=java.base/" + name + "=ALL-UNNAMED")
            .toList(),
        "-Dspark.ui.enabled=false",
        "-Dspark.sql.files.maxPartitionBytes=20000",
        "-Dspark.executor.extraClassPath=" + own,
        "-Dspark.executor.extraJavaOptions=" + forJvm,
        List.of(options),
        List.of("-cp", Checkout.path(own, spark), "weighing.Weighing", "table.csv", output));
  }

  /** The mass is 2 g/mV · reading − 5 g, with 0.004 g/mV on the gain and 0.03 g on the tare. */
  private static void assertRight(String output) {
    double noise = 2 * 4 / Math.sqrt(ROWS_PER_LOT);
    assertResult(output, "mean of A", 95, Math.hypot(Math.hypot(50 * 0.004, 0.03), noise));
    assertResult(output, "mean of B", 115, Math.hypot(Math.hypot(60 * 0.004, 0.03), noise));
    assertResult(output, "last - first", 20, Math.hypot(10 * 0.004, Math.sqrt(2) * noise));
    // √(8² + 0.196² + 0.03²) is 8.00246.
    assertThat(output).containsMatch("A\\| +49.0\\|4.0\\| *93.0\\| *8.00245");
  }

  private static void assertResult(String output, String what, double value, double u) {
    Matcher line = Pattern.compile(what + ": .* g \\((.*), (.*)\\)").matcher(output);
    assertThat(line.find()).isTrue();
    assertThat(Double.parseDouble(line.group(1))).isWithin(1e-11).of(value);
    assertThat(Double.parseDouble(line.group(2))).isWithin(1e-13).of(u);
  }

  @Test
  void isRightInOneJvm() throws IOException {
    assertRight(run("one").succeeded());
  }

  @Test
  void isRightWithKryoAndExecutorsInOtherJvms() throws IOException {
    String output =
        run(
                "several",
                "-Dspark.master=local-cluster[2,1,1024]",
                KRYO,
                "-Dspark.kryo.registrator=weighing.Registrator")
            .succeeded();

    assertRight(output);
    assertThat(new File(folder.toFile(), "spark/work").listFiles()[0].list()).hasLength(2);
  }

  @Test
  void kryoByItselfFailsAtOnceWithTheCure() throws IOException {
    Project.Result result = run("none", KRYO);

    assertThat(result.status()).isNotEqualTo(0);
    assertThat(result.output()).contains("spark.kryo.registrator");
    assertThat(result.output()).doesNotContain("NullPointerException");
  }
}
