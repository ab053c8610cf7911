package dev.plusminus.processor.random;

import dev.plusminus.processor.testing.Sources;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads a resource whose parts each start with a line {@code == name}. */
final class Sections {
  private static final Pattern SECTION = Pattern.compile("(?ms)^== ([^\\n]+)\\n(.*?)(?=^== |\\z)");

  private Sections() {}

  static Map<String, String> of(String resource) {
    Map<String, String> sections = new LinkedHashMap<>();
    SECTION
        .matcher(Sources.read(resource))
        .results()
        .forEach(part -> sections.put(part.group(1), part.group(2)));
    return sections;
  }
}
