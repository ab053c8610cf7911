package dev.plusminus.processor.units.declared;

import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.diagnostic.UnitProblem;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayDeque;
import java.util.Deque;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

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
    TypeElement owner = DeclaredUnits.owner(method);
    Deque<TypeMirror> pending = new ArrayDeque<>(program.types().directSupertypes(owner.asType()));
    while (!pending.isEmpty()) {
      TypeMirror supertype = pending.pop();
      if (supertype.getKind() != TypeKind.DECLARED) {
        continue;
      }
      pending.addAll(program.types().directSupertypes(supertype));
      Element type = ((DeclaredType) supertype).asElement();
      for (ExecutableElement other : ElementFilter.methodsIn(type.getEnclosedElements())) {
        if (program.elements().overrides(method, other, owner) && differs(method, other, type)) {
          return;
        }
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
        UnitProblem.OVERRIDDEN_UNIT,
        program.position(own),
        what,
        mine,
        theirs,
        DeclaredUnits.name(type));
    return true;
  }
}
