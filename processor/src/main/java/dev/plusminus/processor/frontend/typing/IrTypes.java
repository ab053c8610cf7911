package dev.plusminus.processor.frontend.typing;

import dev.plusminus.processor.frontend.typing.JType.Array;
import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Hole;
import dev.plusminus.processor.frontend.typing.JType.Intersection;
import dev.plusminus.processor.frontend.typing.JType.Primitive;
import dev.plusminus.processor.frontend.typing.JType.Variable;
import dev.plusminus.processor.frontend.typing.JType.Wildcard;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/** Turns types into those of the IR, which can all be written in source or else are unknown. */
public final class IrTypes {
  private final Types types;
  private final Map<JType, Type> known = new HashMap<>();

  public IrTypes(Types types) {
    this.types = types;
  }

  /** The nearest type of the IR that holds every value of the given one. */
  public Type of(JType type) {
    JType written = Hierarchy.project(type);
    Type result = known.get(written);
    if (result == null) {
      result = convert(written);
      known.put(written, result);
    }
    return result;
  }

  private Type convert(JType type) {
    if (type instanceof Primitive primitive) {
      return Type.Primitive.valueOf(primitive.name());
    }
    if (type instanceof Array array) {
      Type component = of(array.component());
      return component == Basic.UNKNOWN ? component : new Type.Array(component);
    }
    if (type.has(IrTypes::hasNoName)) {
      return Basic.UNKNOWN;
    }
    return type.has(IrTypes::isLocal)
        ? new Type.Named(type.toString())
        : new Type.Reference(mirror(type));
  }

  private static boolean hasNoName(JType type) {
    return type.isUnknown()
        || type instanceof Hole
        || type instanceof Intersection
        || (type instanceof Declared declared && declared.symbol().name().isEmpty());
  }

  private static boolean isLocal(JType type) {
    return (type instanceof Declared declared && declared.symbol().element() == null)
        || (type instanceof Variable variable && variable.mirror == null);
  }

  private TypeMirror mirror(JType given) {
    JType type = given.actual();
    if (type instanceof Primitive primitive) {
      return types.getPrimitiveType(TypeKind.valueOf(primitive.name()));
    }
    if (type instanceof Array array) {
      return types.getArrayType(mirror(array.component()));
    }
    if (type instanceof Variable variable) {
      return Objects.requireNonNull(variable.mirror);
    }
    if (type instanceof Wildcard wildcard) {
      JType lower = wildcard.lower();
      return lower != null
          ? types.getWildcardType(null, mirror(lower))
          : types.getWildcardType(
              wildcard.upper().isObject() ? null : mirror(wildcard.upper()), null);
    }
    return type instanceof Declared declared
        ? declared(declared.symbol(), declared.arguments())
        : types.getNullType();
  }

  private DeclaredType declared(ClassSymbol symbol, List<JType> arguments) {
    ClassSymbol outer = symbol.isInner() && !arguments.isEmpty() ? symbol.enclosing() : null;
    int inherited = outer == null ? 0 : outer.typeParameters().size();
    TypeMirror[] own =
        arguments.stream().skip(inherited).map(this::mirror).toArray(TypeMirror[]::new);
    return outer == null || inherited == 0
        ? types.getDeclaredType(symbol.element(), own)
        : types.getDeclaredType(
            declared(outer, arguments.subList(0, inherited)), symbol.element(), own);
  }
}
