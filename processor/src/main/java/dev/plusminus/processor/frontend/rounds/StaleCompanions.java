package dev.plusminus.processor.frontend.rounds;

import dev.plusminus.processor.diagnostic.BuildProblem;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.frontend.SourceProgram;
import dev.plusminus.processor.frontend.syntax.SourceFile;
import dev.plusminus.processor.frontend.syntax.TreePosition;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.annotation.processing.Filer;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.StandardLocation;

/**
 * Remembers, in a file beside the generated sources, what each companion has copied from other
 * files. If such code is later edited and compiled without the companion's own class, the companion
 * would go on computing the old formula: that is reported.
 */
public final class StaleCompanions {
  public static final String FILE = "plusminus-derived-from.txt";

  /** The members of one name in a class that a companion was derived from. */
  private record Entry(
      String companion, String owner, String helper, String member, String digest) {
    String line() {
      return String.join(" ", companion, owner, helper, member, digest) + "\n";
    }
  }

  private final Filer filer;
  private final List<Entry> before;
  private final Set<Entry> entries = new HashSet<>();

  StaleCompanions(Filer filer) {
    this.filer = filer;
    this.before = read();
  }

  /** Checks the entries of earlier compilations against the classes of this one. */
  void check(SourceProgram program, Reporter reporter) {
    Map<String, TypeElement> compiled = new HashMap<>();
    program.sourceTypes().forEach(type -> compiled.put(type.getQualifiedName().toString(), type));
    for (Entry entry : before) {
      if (!compiled.containsKey(entry.owner()) && isCompiled(entry.companion())) {
        entries.add(entry);
        TypeElement helper = compiled.get(entry.helper());
        if (helper != null && !digest(helper, entry.member(), program).equals(entry.digest())) {
          Element changed = members(helper, entry.member()).findFirst().orElse(helper);
          reporter.report(
              BuildProblem.STALE_COMPANION,
              program.position(changed),
              entry.companion(),
              entry.owner());
        }
      }
    }
  }

  /** Notes the members in other files that the companion of a class is derived from. */
  void add(SourceClass source, Collection<Element> reached, SourceProgram program) {
    String companion = source.companion();
    SourceFile own = file(source.type(), program);
    for (Element member : reached) {
      if (companion != null
          && member.getEnclosingElement() instanceof TypeElement helper
          && !(member instanceof TypeElement)
          && !file(helper, program).equals(own)) {
        String name = member.getSimpleName().toString();
        entries.add(
            new Entry(
                companion,
                source.name(),
                helper.getQualifiedName().toString(),
                name,
                digest(helper, name, program)));
      }
    }
  }

  void save() {
    if (!entries.equals(Set.copyOf(before))) {
      String text = entries.stream().map(Entry::line).sorted().collect(Collectors.joining());
      try (OutputStream out =
          filer.createResource(StandardLocation.SOURCE_OUTPUT, "", FILE).openOutputStream()) {
        out.write(text.getBytes(StandardCharsets.UTF_8));
      } catch (IOException | IllegalArgumentException e) {
        // Several modules that are compiled at once have no common folder. The companions are
        // right.
      }
    }
  }

  private List<Entry> read() {
    try (InputStream in =
        filer.getResource(StandardLocation.SOURCE_OUTPUT, "", FILE).openInputStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .map(line -> line.split(" ", -1))
          .filter(words -> words.length == 5 && SourceVersion.isName(words[0]))
          .map(words -> new Entry(words[0], words[1], words[2], words[3], words[4]))
          .toList();
    } catch (IOException
        | IllegalArgumentException
        | IllegalStateException
        | UnsupportedOperationException e) {
      return List.of();
    }
  }

  private boolean isCompiled(String companion) {
    int dot = companion.lastIndexOf('.');
    String folder = companion.substring(0, Math.max(dot, 0));
    try {
      filer
          .getResource(
              StandardLocation.CLASS_OUTPUT, folder, companion.substring(dot + 1) + ".class")
          .openInputStream()
          .close();
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Comments and layout do not count. */
  private static String digest(TypeElement helper, String name, SourceProgram program) {
    String text =
        members(helper, name)
            .map(member -> program.position(member).text())
            .collect(Collectors.joining("\n"));
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
  }

  private static Stream<Element> members(TypeElement type, String name) {
    return List.<Element>copyOf(type.getEnclosedElements()).stream()
        .filter(member -> member.getSimpleName().contentEquals(name));
  }

  private static SourceFile file(TypeElement type, SourceProgram program) {
    return ((TreePosition) program.position(type)).file();
  }
}
