package dev.plusminus.processor.frontend.rounds;

import dev.plusminus.processor.frontend.SourceProgram;
import dev.plusminus.processor.frontend.typing.ClassSymbol;
import dev.plusminus.processor.library.Members;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Empty stand-ins for the companions of a compilation that is going to fail. Without them javac
 * would add a "cannot find symbol" for each import and field that names one.
 */
final class Placeholders {
  private Placeholders() {}

  static void write(SourceClass source, OriginFiler filer, SourceProgram program) {
    String name = source.companion();
    if (name == null || filer.hasCreated(name) || source.companionExists(program.elements())) {
      return;
    }
    ClassSymbol owner = program.symbols.of(source.type());
    String parameters =
        IntStream.range(0, owner.typeParameters().size())
            .mapToObj(i -> "T" + i)
            .collect(Collectors.joining(", "));
    String text =
        ("// " + Members.COMPANION_HEADER + "\n")
            + (owner.packageName().isEmpty() ? "" : "package " + owner.packageName() + ";\n\n")
            + "/** Stands in for a companion until the errors that Plusminus reported are mended. */\n"
            + "public final class "
            + source.simpleCompanion()
            + (parameters.isEmpty() ? "" : "<" + parameters + ">")
            + " {}\n";
    filer.deriveFrom(List.of(source.type()));
    try (Writer out = filer.createSourceFile(name).openWriter()) {
      out.write(text);
    } catch (IOException e) {
      // The errors are reported all the same, with javac's after them.
    }
  }
}
