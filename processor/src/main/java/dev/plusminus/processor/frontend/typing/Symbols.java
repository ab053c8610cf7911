package dev.plusminus.processor.frontend.typing;

import dev.plusminus.processor.frontend.typing.JType.Array;
import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Missing;
import dev.plusminus.processor.frontend.typing.JType.Primitive;
import dev.plusminus.processor.frontend.typing.JType.Special;
import dev.plusminus.processor.frontend.typing.JType.Variable;
import dev.plusminus.processor.frontend.typing.JType.Wildcard;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** Turns javac's elements and mirrors into symbols and types, for one round of compilation. */
public final class Symbols {
  private final Elements elements;
  private final Map<TypeElement, ClassSymbol> classes = new HashMap<>();
  private final Map<Element, Variable> variables = new HashMap<>();
  private final Map<String, ClassSymbol> platform = new HashMap<>();
  private final Map<ClassSymbol, Optional<MethodSymbol>> functionalMethods = new HashMap<>();

  public Symbols(Elements elements) {
    this.elements = elements;
  }

  /** The one symbol of a class. */
  public ClassSymbol of(TypeElement element) {
    return classes.computeIfAbsent(
        element,
        key ->
            new ElementClass(this, key, elements.getPackageOf(key).getQualifiedName().toString()));
  }

  /** The one variable of a type parameter. */
  public Variable variable(Element parameter) {
    return variables.computeIfAbsent(
        parameter,
        key ->
            new Variable(
                key.getSimpleName().toString(),
                key.asType(),
                null,
                () -> bound(((TypeParameterElement) key).getBounds())));
  }

  /** A class of java.base. */
  public ClassSymbol named(String name) {
    return platform.computeIfAbsent(
        name,
        key -> {
          ModuleElement base = elements.getModuleElement("java.base");
          return of(
              base == null ? elements.getTypeElement(key) : elements.getTypeElement(base, key));
        });
  }

  public Declared object() {
    return named("java.lang.Object").rawType();
  }

  public Declared string() {
    return named("java.lang.String").rawType();
  }

  /** The box of a primitive, or else the type itself. */
  public JType boxed(JType type) {
    return type instanceof Primitive primitive ? named(primitive.box).rawType() : type;
  }

  /** The type that a mirror from a declaration stands for. */
  public JType type(TypeMirror mirror) {
    TypeKind kind = mirror.getKind();
    return switch (kind) {
      case ARRAY -> new Array(type(((ArrayType) mirror).getComponentType()));
      case DECLARED -> declared((DeclaredType) mirror);
      case TYPEVAR -> variable(((TypeVariable) mirror).asElement());
      case WILDCARD -> wildcard((WildcardType) mirror);
      case ERROR -> new Missing(mirror.toString());
      default ->
          kind.isPrimitive() || kind == TypeKind.VOID
              ? Primitive.valueOf(kind.name())
              : Special.UNKNOWN;
    };
  }

  /** The method that a lambda implements, if the interface is a functional one. */
  @Nullable MethodSymbol functionalMethod(ClassSymbol symbol) {
    return functionalMethods
        .computeIfAbsent(symbol, key -> FunctionType.soleMethod(key, this))
        .orElse(null);
  }

  private JType declared(DeclaredType mirror) {
    List<JType> arguments = new ArrayList<>();
    for (TypeMirror level = mirror;
        level.getKind() == TypeKind.DECLARED;
        level = ((DeclaredType) level).getEnclosingType()) {
      arguments.addAll(
          0, ((DeclaredType) level).getTypeArguments().stream().map(this::type).toList());
    }
    ClassSymbol symbol = of((TypeElement) mirror.asElement());
    return arguments.size() == symbol.typeParameters().size()
        ? new Declared(symbol, arguments)
        : symbol.rawType();
  }

  private JType wildcard(WildcardType mirror) {
    TypeMirror upper = mirror.getExtendsBound();
    TypeMirror lower = mirror.getSuperBound();
    return new Wildcard(upper == null ? object() : type(upper), lower == null ? null : type(lower));
  }

  private JType bound(List<? extends TypeMirror> bounds) {
    return Hierarchy.allOf(bounds.stream().map(this::type).toList(), object());
  }
}
