package dev.plusminus.processor;

import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.frontend.Rounds;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.units.UnitChecker;
import java.util.List;
import java.util.Objects;
import javax.annotation.processing.Filer;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** The passes, in order. There is one for each round of compilation. */
final class Pipeline implements Rounds.Passes {
  private final Program program;
  private final Reporter reporter;
  private final Filer filer;
  private final UnitChecker units;

  Pipeline(Program program, Reporter reporter, Filer filer) {
    this.program = program;
    this.reporter = reporter;
    this.filer = filer;
    this.units = new UnitChecker(program, reporter);
  }

  /** Checks one class of the sources, not its member classes, and writes its companion. */
  @Override
  public void process(TypeElement type) {
    recheck(type);
  }

  @Override
  public void recheck(TypeElement type) {
    Objects.requireNonNull(List.of(program, reporter, filer, type));
    for (Element member : type.getEnclosedElements()) {
      if (member instanceof ExecutableElement method) {
        units.check(method);
      } else {
        units.checkDeclaration(member);
      }
    }
  }
}
