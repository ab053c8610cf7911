package dev.plusminus.processor.units.walk;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.units.declared.DeclaredUnits;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** Tells at a glance whether code has anything to do with units, and so is worth a run. */
public final class UnitUse {
  private final Program program;
  private final DeclaredUnits declarations;
  private final FieldUnits fields;

  public UnitUse(Program program, DeclaredUnits declarations, FieldUnits fields) {
    this.program = program;
    this.declarations = declarations;
    this.fields = fields;
  }

  /** Whether a method has an {@code @In} of its own, on its signature or on a local. */
  public boolean isAnnotated(Function function) {
    return signatureHasUnits(function.origin()) || function.body().contains(UnitUse::declaresUnit);
  }

  /** Whether a method declares, inherits or uses a unit. */
  public boolean touchesUnits(Function function) {
    return isAnnotated(function)
        || inheritsUnits(function.origin())
        || function.body().contains(this::reachesUnit);
  }

  public boolean signatureHasUnits(ExecutableElement method) {
    return signature(method).anyMatch(element -> hasUnits(element, new HashSet<>()));
  }

  private boolean inheritsUnits(ExecutableElement method) {
    return signature(method).anyMatch(element -> declarations.inherited(element).isPresent());
  }

  private static Stream<Element> signature(ExecutableElement method) {
    return Stream.concat(Stream.of(method), method.getParameters().stream());
  }

  private boolean hasUnits(Element element, Set<Element> seen) {
    TypeElement type = BodyRun.innermost(DeclaredUnits.typeOf(element)).element();
    return declarations.of(element).isPresent()
        || (type != null
            && seen.add(type)
            && DeclaredUnits.components(type).stream().anyMatch(c -> hasUnits(c, seen)));
  }

  public static boolean declaresUnit(Node node) {
    return (node instanceof Stmt.Declare declare && declare.variable().unit() != null)
        || (node instanceof Stmt.ForEach loop && loop.variable().unit() != null);
  }

  /** Whether a node calls or reads something that has an {@code @In}. */
  public boolean usesUnit(Node node) {
    if (node instanceof Expr.Call call) {
      return !JdkUnits.isJdk(call.method()) && signatureHasUnits(call.method());
    }
    if (node instanceof Expr.New creation) {
      return signatureHasUnits(creation.constructor());
    }
    return node instanceof Expr.Field field && declarations.of(field.field()).isPresent();
  }

  /** Whether a node uses a unit, be it declared, inherited or that of a field's assignments. */
  public boolean reachesUnit(Node node) {
    return usesUnit(node)
        || (node instanceof Expr.Call call
            && !JdkUnits.isJdk(call.method())
            && inheritsUnits(call.method()))
        || (node instanceof Expr.Field field && fields.of(field.field()).isPresent())
        || (node instanceof Expr.MethodRef reference
            && reference.candidates().stream().anyMatch(this::signatureHasUnits))
        || ((node instanceof Expr.Lambda || node instanceof Expr.MethodRef)
            && LambdaUnits.implementedBy((Expr) node, program)
                .filter(this::signatureHasUnits)
                .isPresent());
  }
}
