package dev.plusminus.unit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One section of spellings.txt: rows of a regular expression and what it stands for. A section is
 * compiled when it is first needed.
 */
public final class Rules {
  private static final Map<String, Rules> SECTIONS = new ConcurrentHashMap<>();

  private final List<Pattern> patterns = new ArrayList<>();
  private final List<String> replacements = new ArrayList<>();

  private Rules(String section) {
    List<String[]> abbreviations = new ArrayList<>();
    boolean inside = false;
    for (String line : lines("spellings.txt")) {
      if (line.startsWith("## ")) {
        inside = line.substring(3).equals(section);
      } else if (line.matches("<\\w+> = .*")) {
        abbreviations.add(line.split(" = ", 2));
      } else if (inside && !line.isBlank() && !line.startsWith("#")) {
        String[] cells = line.split(" => ?", 2);
        for (String[] abbreviation : abbreviations) {
          cells[0] = cells[0].replace(abbreviation[0], "(?:" + abbreviation[1] + ")");
        }
        patterns.add(Pattern.compile(cells[0]));
        replacements.add(cells[1].replace('␣', ' '));
      }
    }
  }

  /** Returns the rules under a heading. */
  public static Rules of(String section) {
    return SECTIONS.computeIfAbsent(section, Rules::new);
  }

  static String[] lines(String resource) {
    try (InputStream in = Rules.class.getResourceAsStream(resource)) {
      byte[] bytes = Objects.requireNonNull(in, resource + " is missing").readAllBytes();
      return new String(bytes, UTF_8).split("\r?\n", -1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Applies every row in turn, wherever it matches. */
  public String rewrite(String text) {
    String result = text;
    for (int i = 0; i < patterns.size(); i++) {
      result = patterns.get(i).matcher(result).replaceAll(replacements.get(i));
    }
    return result;
  }

  /** Returns what the first row that matches the whole text says, if any does. */
  public @Nullable String lookUp(String text) {
    for (int i = 0; i < patterns.size(); i++) {
      Matcher matcher = patterns.get(i).matcher(text);
      if (matcher.matches()) {
        StringBuilder said = new StringBuilder();
        matcher.appendReplacement(said, replacements.get(i));
        return said.toString();
      }
    }
    return null;
  }
}
