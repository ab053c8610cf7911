import java.io.File;
import java.io.FileOutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.gradle.api.internal.StartParameterInternal;
import org.gradle.api.logging.LogLevel;
import org.gradle.initialization.DefaultBuildCancellationToken;
import org.gradle.initialization.DefaultBuildRequestContext;
import org.gradle.initialization.DefaultBuildRequestMetaData;
import org.gradle.initialization.NoOpBuildEventConsumer;
import org.gradle.internal.buildprocess.BuildProcessState;
import org.gradle.internal.classpath.ClassPath;
import org.gradle.internal.classpath.DefaultClassPath;
import org.gradle.internal.instrumentation.agent.AgentStatus;
import org.gradle.internal.logging.services.LoggingServiceRegistry;
import org.gradle.internal.nativeintegration.services.NativeServices;
import org.gradle.launcher.exec.BuildActionResult;
import org.gradle.launcher.exec.BuildExecutor;
import org.gradle.launcher.exec.DefaultBuildActionParameters;
import org.gradle.tooling.internal.provider.action.ExecuteBuildAction;

/** Runs tasks in this JVM. The Gradle that Maven can fetch has everything but its command line. */
class Launcher {
  private static final String PLUGIN = "gradle-java-compiler-plugin-classpath.properties";
  private static final String TASK = "org/gradle/internal/compiler/java/IncrementalCompileTask.class";

  public static void main(String[] tasks) throws Exception {
    File here = new File("").getAbsoluteFile();
    File home = new File(here, "gradle-home");
    NativeServices.initializeOnDaemon(home, NativeServices.NativeServicesMode.DISABLED);
    StartParameterInternal start = new StartParameterInternal();
    start.setCurrentDir(here);
    start.setGradleUserHomeDir(home);
    start.setTaskNames(List.of(tasks));
    start.setBuildCacheEnabled(true);
    BuildActionResult result;
    try (BuildProcessState process =
        new BuildProcessState(
            false,
            AgentStatus.disabled(),
            modules(home),
            LoggingServiceRegistry.newCommandLineProcessLogging(),
            NativeServices.getInstance())) {
      result =
          process
              .getServices()
              .get(BuildExecutor.class)
              .execute(
                  new ExecuteBuildAction(start),
                  new DefaultBuildActionParameters(
                      System.getProperties(), System.getenv(), here, LogLevel.LIFECYCLE, false, ClassPath.EMPTY),
                  new DefaultBuildRequestContext(
                      new DefaultBuildRequestMetaData(System.currentTimeMillis()),
                      new DefaultBuildCancellationToken(),
                      new NoOpBuildEventConsumer()));
    }
    System.exit(result.hasFailure() ? 1 : 0);
  }

  /** Gradle looks for a jar for each of its modules. All their classes are on the class path already. */
  private static ClassPath modules(File folder) throws Exception {
    folder.mkdirs();
    List<File> jars = new ArrayList<>();
    URI all = ClassPath.class.getProtectionDomain().getCodeSource().getLocation().toURI();
    try (ZipFile gradle = new ZipFile(new File(all))) {
      List<String> names = new ArrayList<>(List.of("javax.inject-classpath.properties", PLUGIN));
      gradle.stream().map(ZipEntry::getName).filter(name -> name.endsWith("-classpath.properties")).forEach(names::add);
      for (String name : names) {
        File jar = new File(folder, name.replace("classpath.properties", "8.11.1.jar"));
        try (ZipOutputStream out = new ZipOutputStream(new FileOutputStream(jar))) {
          out.putNextEntry(new ZipEntry(name));
          out.write("projects=\nruntime=\n".getBytes());
          if (name.equals(PLUGIN)) {
            out.putNextEntry(new ZipEntry(TASK));
            ClassLoader.getSystemResourceAsStream(TASK).transferTo(out);
          }
        }
        jars.add(jar);
      }
    }
    return DefaultClassPath.of(jars);
  }
}
