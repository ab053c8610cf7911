package dev.plusminus.processor.frontend.typing;

import dev.plusminus.processor.frontend.typing.JType.Primitive;
import dev.plusminus.processor.frontend.typing.JType.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** A class that javac knows: one from a class file, or a top-level or member class in source. */
final class ElementClass extends ClassSymbol {
  private final Symbols symbols;
  private final TypeElement element;
  private final String name;
  private final String packageName;
  private final @Nullable Primitive boxed;
  private final Map<String, List<MethodSymbol>> declaredMethods = new HashMap<>();
  private @Nullable Map<String, List<Element>> members;
  private @Nullable List<Variable> typeParameters;
  private @Nullable List<JType> supertypes;

  ElementClass(Symbols symbols, TypeElement element, String packageName) {
    this.symbols = symbols;
    this.element = element;
    this.name = element.getQualifiedName().toString();
    this.packageName = packageName;
    this.boxed =
        Stream.of(Primitive.values())
            .filter(primitive -> primitive != Primitive.VOID && primitive.box.equals(name))
            .findAny()
            .orElse(null);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String packageName() {
    return packageName;
  }

  @Override
  public TypeElement element() {
    return element;
  }

  @Override
  public ElementKind kind() {
    return element.getKind();
  }

  @Override
  public Set<Modifier> modifiers() {
    return element.getModifiers();
  }

  @Override
  @Nullable Primitive boxed() {
    return boxed;
  }

  @Override
  public @Nullable ClassSymbol enclosing() {
    return element.getEnclosingElement() instanceof TypeElement outer ? symbols.of(outer) : null;
  }

  @Override
  public boolean isInner() {
    return element.asType() instanceof DeclaredType type
        && type.getEnclosingType().getKind() == TypeKind.DECLARED;
  }

  @Override
  public List<Variable> typeParameters() {
    if (typeParameters == null) {
      ClassSymbol outer = isInner() ? enclosing() : null;
      List<Variable> all = new ArrayList<>(outer == null ? List.of() : outer.typeParameters());
      element.getTypeParameters().forEach(parameter -> all.add(symbols.variable(parameter)));
      typeParameters = all;
    }
    return typeParameters;
  }

  @Override
  public List<JType> supertypes() {
    if (supertypes == null) {
      List<JType> all = new ArrayList<>();
      if (element.getSuperclass().getKind() != TypeKind.NONE) {
        all.add(symbols.type(element.getSuperclass()));
      }
      element.getInterfaces().forEach(mirror -> all.add(symbols.type(mirror)));
      if (kind().isInterface()) {
        all.add(symbols.object());
      }
      supertypes = all;
    }
    return supertypes;
  }

  @Override
  public List<MethodSymbol> declaredMethods(String name) {
    return declaredMethods.computeIfAbsent(
        name,
        key ->
            named(key).stream()
                .filter(ExecutableElement.class::isInstance)
                .map(member -> method((ExecutableElement) member))
                .toList());
  }

  @Override
  protected Collection<String> declaredMethodNames() {
    return members().keySet();
  }

  @Override
  protected @Nullable FieldSymbol declaredField(String name) {
    for (VariableElement field : ElementFilter.fieldsIn(named(name))) {
      return new FieldSymbol(this, field.getModifiers(), symbols.type(field.asType()), field);
    }
    return null;
  }

  @Override
  protected @Nullable ClassSymbol declaredType(String name) {
    List<TypeElement> found = ElementFilter.typesIn(named(name));
    return found.isEmpty() ? null : symbols.of(found.get(0));
  }

  private MethodSymbol method(ExecutableElement method) {
    return new MethodSymbol(
        this,
        method.getSimpleName().toString(),
        method.getModifiers(),
        method.getTypeParameters().stream().map(symbols::variable).toList(),
        method.getParameters().stream().map(p -> symbols.type(p.asType())).toList(),
        method.isVarArgs(),
        method.getKind() == ElementKind.CONSTRUCTOR
            ? thisType()
            : symbols.type(method.getReturnType()),
        method);
  }

  private List<Element> named(String name) {
    return members().getOrDefault(name, List.of());
  }

  private Map<String, List<Element>> members() {
    if (members == null) {
      Map<String, List<Element>> all = new LinkedHashMap<>();
      for (Element member : element.getEnclosedElements()) {
        all.computeIfAbsent(member.getSimpleName().toString(), key -> new ArrayList<>())
            .add(member);
      }
      members = all;
    }
    return members;
  }
}
