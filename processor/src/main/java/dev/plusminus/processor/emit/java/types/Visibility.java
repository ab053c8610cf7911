package dev.plusminus.processor.emit.java.types;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/**
 * Which types the companion can name, and what stands in for the others. A type is hidden if it
 * mentions a class that is not accessible, or a type variable that is not in scope.
 */
public final class Visibility {
  private final Types types;
  private final Elements elements;
  private final PackageElement home;
  private final Predicate<Element> inScope;
  private final Map<TypeElement, Boolean> accessible;

  /** A view from the package in which every type variable is in scope. */
  public Visibility(Program program, PackageElement home) {
    this(program.types(), program.elements(), home, variable -> true, new HashMap<>());
  }

  private Visibility(
      Types types,
      Elements elements,
      PackageElement home,
      Predicate<Element> inScope,
      Map<TypeElement, Boolean> accessible) {
    this.types = types;
    this.elements = elements;
    this.home = home;
    this.inScope = inScope;
    this.accessible = accessible;
  }

  /** The view from a method that has these type variables. */
  public Visibility with(List<TypeParameterElement> variables) {
    return new Visibility(types, elements, home, variables::contains, accessible);
  }

  /** The type variables that a member can use, outermost first, but for those that are shadowed. */
  public static List<TypeParameterElement> typeVariables(Element member) {
    List<TypeParameterElement> all = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Element e = member; e != null; e = e.getEnclosingElement()) {
      if (e instanceof Parameterizable generic) {
        all.addAll(
            0,
            generic.getTypeParameters().stream()
                .filter(variable -> names.add(variable.getSimpleName().toString()))
                .toList());
      }
      if (e.getModifiers().contains(Modifier.STATIC)) {
        break;
      }
    }
    return all;
  }

  public static TypeElement owner(Element member) {
    return (TypeElement) Objects.requireNonNull(member.getEnclosingElement());
  }

  /** Whether the modifiers of this member or class admit the companion. */
  public boolean admits(Element element) {
    Set<Modifier> modifiers = element.getModifiers();
    return modifiers.contains(Modifier.PUBLIC)
        || (!modifiers.contains(Modifier.PRIVATE) && isAtHome(element));
  }

  public boolean isAtHome(Element element) {
    return elements.getPackageOf(element).equals(home);
  }

  public boolean isAccessible(TypeElement type) {
    Boolean known = accessible.get(type);
    if (known == null) {
      known =
          admits(type)
              && (type.getNestingKind() == NestingKind.TOP_LEVEL
                  || (type.getNestingKind() == NestingKind.MEMBER && isAccessible(owner(type))));
      accessible.put(type, known);
    }
    return known;
  }

  /** Whether the class of this type, or of its innermost elements, is not accessible. */
  public boolean isClassHidden(Type type) {
    if (type instanceof Type.Array array) {
      return isClassHidden(array.component());
    }
    TypeElement element = type.element();
    return element != null && !isAccessible(element);
  }

  public boolean isHidden(Type type) {
    if (type instanceof Type.Array array) {
      return isHidden(array.component());
    }
    return type instanceof Type.Reference reference && isHidden(reference.mirror());
  }

  public boolean isHidden(TypeMirror type) {
    return mentions(
        type,
        part ->
            part.getKind() == TypeKind.DECLARED
                ? !isAccessible((TypeElement) types.asElement(part))
                : part.getKind() == TypeKind.TYPEVAR && !isCaptured(part) && !isInScope(part));
  }

  /** Whether the type, or any type that it is made of, passes the test. */
  public static boolean mentions(TypeMirror type, Predicate<TypeMirror> test) {
    return mentions(type, test, 0);
  }

  private static boolean mentions(
      @Nullable TypeMirror type, Predicate<TypeMirror> test, int depth) {
    // The bound of a captured wildcard may mention the capture itself.
    if (type == null || depth > 8) {
      return false;
    }
    List<@Nullable TypeMirror> parts = new ArrayList<>();
    switch (type.getKind()) {
      case ARRAY -> parts.add(((ArrayType) type).getComponentType());
      case DECLARED -> {
        parts.addAll(((DeclaredType) type).getTypeArguments());
        parts.add(((DeclaredType) type).getEnclosingType());
      }
      case WILDCARD -> {
        parts.add(((WildcardType) type).getExtendsBound());
        parts.add(((WildcardType) type).getSuperBound());
      }
      case INTERSECTION -> parts.addAll(((IntersectionType) type).getBounds());
      case TYPEVAR -> parts.add(isCaptured(type) ? ((TypeVariable) type).getUpperBound() : null);
      default -> {}
    }
    return test.test(type) || parts.stream().anyMatch(part -> mentions(part, test, depth + 1));
  }

  /** The nearest supertype that can be written down. */
  public Type visible(Type type) {
    if (type instanceof Type.Array array) {
      return new Type.Array(visible(array.component()));
    }
    return type instanceof Type.Reference reference ? Type.of(visible(reference.mirror())) : type;
  }

  public TypeMirror visible(TypeMirror type) {
    return visible(type, new HashSet<>());
  }

  private TypeMirror visible(TypeMirror type, Set<Element> open) {
    return switch (type.getKind()) {
      case ARRAY -> types.getArrayType(visible(((ArrayType) type).getComponentType(), open));
      case DECLARED -> declared((DeclaredType) type, open);
      case TYPEVAR -> isInScope(type) ? type : bound((TypeVariable) type, open);
      case INTERSECTION -> visible(best(((IntersectionType) type).getBounds()), open);
      case UNION -> visible(types.erasure(type), open);
      case WILDCARD -> {
        TypeMirror bound = ((WildcardType) type).getExtendsBound();
        yield bound == null ? object() : visible(bound, open);
      }
      case NULL -> object();
      default -> type;
    };
  }

  private TypeMirror bound(TypeVariable variable, Set<Element> open) {
    if (!open.add(variable.asElement())) {
      return visible(types.erasure(variable), open);
    }
    TypeMirror bound = visible(variable.getUpperBound(), open);
    open.remove(variable.asElement());
    return bound;
  }

  private TypeMirror declared(DeclaredType type, Set<Element> open) {
    TypeElement element = (TypeElement) type.asElement();
    if (!isAccessible(element)) {
      TypeMirror parent = best(types.directSupertypes(type));
      boolean first = open.add(element);
      TypeMirror standIn = visible(first ? parent : types.erasure(parent), open);
      if (first) {
        open.remove(element);
      }
      return standIn;
    }
    if (!mentions(type, part -> isHidden(part) || isNotDenotable(part))) {
      return type;
    }
    List<TypeMirror> arguments = new ArrayList<>();
    for (TypeMirror argument : type.getTypeArguments()) {
      TypeMirror limit = element.getTypeParameters().get(arguments.size()).asType();
      if (isHidden(argument) && isBounded(limit)) {
        return types.erasure(type);
      }
      arguments.add(argument(argument, open));
    }
    TypeMirror[] given = arguments.toArray(TypeMirror[]::new);
    if (type.getEnclosingType().getKind() != TypeKind.DECLARED) {
      return types.getDeclaredType(element, given);
    }
    DeclaredType outer = (DeclaredType) visible(type.getEnclosingType(), open);
    boolean raw =
        outer.getTypeArguments().size()
            != ((TypeElement) outer.asElement()).getTypeParameters().size();
    return raw ? types.erasure(type) : types.getDeclaredType(outer, element, given);
  }

  private TypeMirror argument(TypeMirror type, Set<Element> open) {
    if (type.getKind() == TypeKind.WILDCARD) {
      WildcardType wildcard = (WildcardType) type;
      TypeMirror upper = wildcard.getExtendsBound();
      TypeMirror lower = wildcard.getSuperBound();
      return types.getWildcardType(
          upper == null ? null : visible(upper, open),
          lower == null || isNotDenotable(lower) ? null : visible(lower, open));
    }
    if (!isNotDenotable(type)) {
      return visible(type, open);
    }
    if (isCaptured(type)) {
      TypeMirror lower = ((TypeVariable) type).getLowerBound();
      if (lower.getKind() != TypeKind.NULL && !isNotDenotable(lower)) {
        return types.getWildcardType(null, visible(lower, open));
      }
    }
    TypeMirror upper = visible(type, open);
    return types.getWildcardType(types.isSameType(upper, object()) ? null : upper, null);
  }

  /** Of several supertypes, the one that most likely has the members that code goes on to use. */
  private TypeMirror best(List<? extends TypeMirror> supertypes) {
    Set<String> bare =
        Set.of(
            "java.lang.Object",
            "java.lang.Record",
            "java.lang.Enum",
            "java.lang.Comparable",
            "java.lang.Cloneable",
            "java.io.Serializable");
    for (TypeMirror supertype : supertypes) {
      if (bare.stream().noneMatch(Type.of(supertype)::is)) {
        return supertype;
      }
    }
    return object();
  }

  public boolean isBounded(TypeMirror variable) {
    return !types.isSameType(((TypeVariable) variable).getUpperBound(), object());
  }

  static boolean isNotDenotable(TypeMirror type) {
    return isCaptured(type) || type.getKind() == TypeKind.INTERSECTION;
  }

  private static boolean isCaptured(TypeMirror type) {
    return type.getKind() == TypeKind.TYPEVAR
        && !SourceVersion.isIdentifier(((TypeVariable) type).asElement().getSimpleName());
  }

  private boolean isInScope(TypeMirror variable) {
    return !isCaptured(variable) && inScope.test(((TypeVariable) variable).asElement());
  }

  public Type erasure(Type type) {
    if (type instanceof Type.Array array) {
      return new Type.Array(erasure(array.component()));
    }
    return type instanceof Type.Reference reference
        ? Type.of(types.erasure(reference.mirror()))
        : type;
  }

  /** The type as javac knows it, if it does. */
  public @Nullable TypeMirror mirror(Type type) {
    if (type instanceof Type.Reference reference) {
      return reference.mirror();
    }
    if (type instanceof Type.Array array) {
      TypeMirror component = mirror(array.component());
      return component == null ? null : types.getArrayType(component);
    }
    if (type instanceof Type.Primitive primitive && primitive != Basic.VOID) {
      return types.getPrimitiveType(TypeKind.valueOf(primitive.name()));
    }
    if (type instanceof Type.Named named && named.name().startsWith("java.")) {
      TypeElement element = elements.getTypeElement(named.name());
      return element == null ? null : types.erasure(element.asType());
    }
    return null;
  }

  /** Whether both types are known, and the first goes into the second with no cast. */
  public boolean isAssignable(Type from, Type to) {
    TypeMirror source = mirror(from);
    TypeMirror target = mirror(to);
    return source != null && target != null && types.isAssignable(source, target);
  }

  private TypeMirror object() {
    return elements.getTypeElement("java.lang.Object").asType();
  }
}
