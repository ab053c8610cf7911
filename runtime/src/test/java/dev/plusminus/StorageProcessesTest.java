package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StorageProcessesTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path folder;

  private String run(String step, String classPath) throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath,
                StorageSteps.class.getName(),
                step,
                folder.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertWithMessage(step).that(process.waitFor()).isEqualTo(0);
    return output;
  }

  @Test
  void aCalibrationUsedByTwoProcessesCorrelatesTheirResultsInAFourth() throws Exception {
    run("calibrate", CLASS_PATH);
    run("measure-to-json", CLASS_PATH);
    run("measure-to-stream", CLASS_PATH);

    // Of each variance of 0.25, the gain gives 0.09. The two readings are alike but independent.
    assertThat(Double.parseDouble(run("compare", CLASS_PATH))).isWithin(1e-12).of(0.36);
  }

  @Test
  void withoutGsonSerialisationWorksAndArchivesSayWhatIsMissing() throws Exception {
    String withoutGson =
        Arrays.stream(CLASS_PATH.split(File.pathSeparator))
            .filter(entry -> !new File(entry).getName().startsWith("gson"))
            .collect(Collectors.joining(File.pathSeparator));

    String output = run("without-gson", withoutGson);

    assertThat(output).startsWith("1.0");
    assertThat(output).contains("add the dependency com.google.code.gson:gson");
  }
}
