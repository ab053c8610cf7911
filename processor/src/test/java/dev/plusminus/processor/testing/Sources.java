package dev.plusminus.processor.testing;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The programs among the test resources. */
public final class Sources {
  private Sources() {}

  public static String read(String resource) {
    try {
      return Resources.toString(Resources.getResource(resource), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each top-level class of a file as a source of its own, by name. */
  public static Map<String, String> classesIn(String resource) {
    List<String> parts = List.of(read(resource).split("(?m)^(?=class )"));
    Map<String, String> sources = new LinkedHashMap<>();
    parts.stream().skip(1).forEach(part -> sources.put(part.split(" ", 3)[1], parts.get(0) + part));
    return sources;
  }
}
