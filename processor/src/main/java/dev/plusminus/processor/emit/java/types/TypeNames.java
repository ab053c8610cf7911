package dev.plusminus.processor.emit.java.types;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import dev.plusminus.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.TypeMirror;

/** Types as JavaPoet names them. */
public final class TypeNames {
  private static final Pattern LIBRARY_CLASS =
      Pattern.compile("(java|javax|dev)(\\.[a-z]\\w*)+(\\.[A-Z]\\w*)+");

  private final Visibility visibility;

  public TypeNames(Visibility visibility) {
    this.visibility = visibility;
  }

  public TypeName of(Type type) {
    if (type instanceof Type.Primitive primitive) {
      return switch (primitive) {
        case BOOLEAN -> TypeName.BOOLEAN;
        case BYTE -> TypeName.BYTE;
        case SHORT -> TypeName.SHORT;
        case CHAR -> TypeName.CHAR;
        case INT -> TypeName.INT;
        case LONG -> TypeName.LONG;
        case FLOAT -> TypeName.FLOAT;
        case DOUBLE -> TypeName.DOUBLE;
        case VOID -> TypeName.VOID;
      };
    }
    if (type instanceof Type.Array array) {
      return ArrayTypeName.of(of(array.component()));
    }
    if (type instanceof Type.Named named) {
      // JavaPoet prints the name of a type variable as it is, which suits any other source text.
      return LIBRARY_CLASS.matcher(named.name()).matches()
          ? ClassName.bestGuess(named.name())
          : TypeVariableName.get(named.name());
    }
    return type instanceof Type.Reference reference ? of(reference.mirror()) : ClassName.OBJECT;
  }

  public TypeName of(TypeMirror type) {
    return TypeName.get(visibility.visible(type));
  }

  public TypeName erased(Type type) {
    return of(visibility.erasure(visibility.visible(type)));
  }

  /** Type variables with their bounds, for a declaration. */
  public List<TypeVariableName> declarations(List<TypeParameterElement> variables) {
    List<TypeVariableName> names = new ArrayList<>();
    for (TypeParameterElement variable : variables) {
      List<TypeName> bounds = new ArrayList<>();
      for (TypeMirror bound : variable.getBounds()) {
        // Only the first bound may be a class, which a stand-in might be.
        if (bounds.isEmpty() || !visibility.isHidden(bound)) {
          bounds.add(of(bound));
        }
      }
      names.add(TypeVariableName.get(variable.getSimpleName().toString()).withBounds(bounds));
    }
    return names;
  }
}
