package dev.plusminus.processor.emit.form;

import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** The types of the runtime and the JDK that forms use, as the user's module sees them. */
public final class RuntimeTypes {
  private final Program program;
  private final TypeElement subject;

  public RuntimeTypes(Program program, TypeElement subject) {
    this.program = program;
    this.subject = subject;
  }

  /** Whether the runtime is there to compile against. The plain forms do without it. */
  public boolean isPresent() {
    return find("dev.plusminus.companion.Signature") != null
        && find("javax.measure.Quantity") != null;
  }

  /** Whether a class is there that the jars of the first release do not have. */
  boolean has(String name) {
    return find(name) != null;
  }

  private @Nullable TypeElement find(String name) {
    Elements elements = program.elements();
    ModuleElement module = elements.getModuleOf(subject);
    return module == null ? elements.getTypeElement(name) : elements.getTypeElement(module, name);
  }

  private TypeElement element(String name) {
    return Objects.requireNonNull(find(name), name);
  }

  /** A class of the package {@code dev.plusminus}. */
  Type api(String simpleName) {
    return Type.of(element("dev.plusminus." + simpleName).asType());
  }

  /** A class of the package for generated code. */
  Type support(String simpleName) {
    return api("companion." + simpleName);
  }

  /** {@code Measured} of the unit's quantity, or of any. */
  Type measured(Optional<UnitOfMeasure> unit) {
    TypeMirror quantity =
        unit.flatMap(UnitOfMeasure::quantityName)
            .map(name -> element("javax.measure.quantity." + name).asType())
            .orElseGet(() -> program.types().getWildcardType(null, null));
    return Type.of(program.types().getDeclaredType(element("dev.plusminus.Measured"), quantity));
  }

  /** {@code List<double[]>}. */
  Type rows() {
    Types types = program.types();
    TypeMirror row = types.getArrayType(types.getPrimitiveType(TypeKind.DOUBLE));
    return Type.of(types.getDeclaredType(element("java.util.List"), row));
  }

  /** A call of a static method. */
  static Expr call(Type result, Type owner, String method, List<Expr> arguments) {
    return new Expr.Invoke(Build.java(owner, owner), method, arguments, result);
  }

  /** A call of a method that deals with JSR 385 quantities. */
  Expr quantities(String method, Type result, Expr... arguments) {
    return call(result, support("QuantityValues"), method, List.of(arguments));
  }
}
