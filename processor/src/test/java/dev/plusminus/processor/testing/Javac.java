package dev.plusminus.processor.testing;

import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import dev.plusminus.processor.PlusminusProcessor;
import dev.plusminus.processor.PlusminusProcessorClaim;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;

/**
 * A compiler with the real processor. A source is named after its first public or leading top-level
 * type. One with no package clause is put in the package {@code test}, with the annotations and the
 * runtime imported on its first line, so that its line numbers stand.
 */
public record Javac(List<String> options, List<Path> libraries) {
  /** As a careful user compiles: every lint warning is an error. */
  public static final Javac STRICT = new Javac(List.of("-Xlint:all", "-Werror"), List.of());

  /** Warnings are reported, and classes are written all the same. */
  public static final Javac LENIENT = new Javac(List.of("-Xlint:all"), List.of());

  static final String DEFAULT_PACKAGE = "test";

  private static final String HEADER =
      "package test; import dev.plusminus.*; import dev.plusminus.annotation.*; ";
  private static final Pattern PACKAGE = Pattern.compile("(?m)^package\\s+([^\\s;]+)\\s*;");
  private static final String TYPE = "\\b(?:class|record|enum|interface)\\s+([^\\s<({]+)";
  private static final Pattern PUBLIC_TYPE = Pattern.compile("(?m)^public\\s[a-z @]*?" + TYPE);
  private static final Pattern FIRST_TYPE = Pattern.compile("(?m)^(?![ \\t]*[/*]).*?" + TYPE);

  /** Compiles strictly, and fails unless there is no error and no warning. */
  public static Compiled clean(String... sources) {
    return STRICT.compile(sources).assertClean();
  }

  /** The same compiler with more options, such as {@code -Aplusminus.strict}. */
  public Javac with(String... more) {
    return new Javac(Stream.concat(options.stream(), Stream.of(more)).toList(), libraries);
  }

  /** The same compiler with a folder of classes, as from {@link Compiled#writeTo}, on its path. */
  public Javac against(Path library) {
    return new Javac(options, Stream.concat(libraries.stream(), Stream.of(library)).toList());
  }

  /** Compiles the sources together, whether or not that succeeds. */
  public Compiled compile(String... sources) {
    Stream<File> own =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(File::new)
            .filter(File::exists);
    return new Compiled(
        Compiler.javac()
            .withProcessors(new PlusminusProcessor(), new PlusminusProcessorClaim())
            .withOptions(options)
            .withClasspath(Stream.concat(libraries.stream().map(Path::toFile), own).toList())
            .compile(Arrays.stream(sources).map(Javac::file).toList()),
        libraries);
  }

  private static JavaFileObject file(String source) {
    Matcher type = PUBLIC_TYPE.matcher(source);
    if (!type.find() && !type.usePattern(FIRST_TYPE).find(0)) {
      throw new IllegalArgumentException("no type is declared in:\n" + source);
    }
    Matcher clause = PACKAGE.matcher(source);
    return clause.find()
        ? JavaFileObjects.forSourceString(clause.group(1) + "." + type.group(1), source)
        : JavaFileObjects.forSourceString(DEFAULT_PACKAGE + "." + type.group(1), HEADER + source);
  }
}
