package dev.plusminus.processor.units.declared;

import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.diagnostic.UnitProblem;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.library.Members;
import dev.plusminus.unit.UnitOfMeasure;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;

/** Checks that a method declares the same units as those that it overrides. */
public final class OverrideCheck {
  private final Program program;
  private final DeclaredUnits declarations;
  private final Reporter reporter;

  public OverrideCheck(Program program, DeclaredUnits declarations, Reporter reporter) {
    this.program = program;
    this.declarations = declarations;
    this.reporter = reporter;
  }

  public void check(ExecutableElement method) {
    for (ExecutableElement other : declarations.overridden(method)) {
      if (differs(method, other, Members.owner(other))) {
        return;
      }
    }
  }

  private boolean differs(ExecutableElement method, ExecutableElement other, Element type) {
    boolean differs = differs("The result of " + DeclaredUnits.name(method), method, other, type);
    for (int i = 0; i < method.getParameters().size(); i++) {
      Element parameter = method.getParameters().get(i);
      differs |=
          differs(DeclaredUnits.name(parameter), parameter, other.getParameters().get(i), type);
    }
    return differs;
  }

  private boolean differs(String what, Element own, Element overridden, Element type) {
    UnitOfMeasure mine = declarations.unit(own).orElse(null);
    UnitOfMeasure theirs = declarations.unit(overridden).orElse(null);
    if (mine == null
        || theirs == null
        || (mine.isConvertibleTo(theirs) && mine.conversionTo(theirs).isIdentity())) {
      return false;
    }
    reporter.report(
        mine.isMended() || theirs.isMended()
            ? UnitProblem.OVERRIDDEN_UNIT.asWarning()
            : UnitProblem.OVERRIDDEN_UNIT,
        program.position(own),
        what,
        mine,
        theirs,
        DeclaredUnits.name(type));
    return true;
  }
}
