package dev.plusminus.processor.frontend.resolve;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberSelectTree;
import dev.plusminus.processor.frontend.syntax.Syntax;
import dev.plusminus.processor.frontend.typing.ClassSymbol;
import dev.plusminus.processor.frontend.typing.FieldSymbol;
import dev.plusminus.processor.frontend.typing.MethodSymbol;
import dev.plusminus.processor.frontend.typing.Symbols;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** The names that are in scope throughout one file: its imports, its package and java.lang. */
public final class Imports {
  /** Whether the file has methods with no class around them. Its class cannot be named. */
  public final boolean isCompact;

  private final Elements elements;
  private final Symbols symbols;
  private final @Nullable ModuleElement module;
  private final String packageName;
  private final Map<String, String> singleTypes = new HashMap<>();
  private final Map<String, List<String>> singleStatics = new HashMap<>();
  private final List<String> typesOnDemand = new ArrayList<>(List.of("java.lang"));
  private final List<String> staticsOnDemand = new ArrayList<>();
  private final Set<String> modulePackages = new LinkedHashSet<>();
  private final Map<String, Optional<ClassSymbol>> qualified = new HashMap<>();
  private final Map<String, Optional<ClassSymbol>> simple = new HashMap<>();

  public Imports(
      CompilationUnitTree unit, TypeElement anyType, Elements elements, Symbols symbols) {
    this.elements = elements;
    this.symbols = symbols;
    this.module = elements.getModuleOf(anyType);
    this.packageName = symbols.of(anyType).packageName();
    unit.getImports().forEach(this::add);
    ClassSymbol outermost = symbols.of(anyType).outermost();
    isCompact = packageName.isEmpty() && qualified(outermost.name()) == null;
    if (isCompact) {
      addModule(elements.getModuleElement("java.base"));
    }
  }

  private void add(ImportTree tree) {
    if (Syntax.importsModule(tree)) {
      addModule(elements.getModuleElement(tree.getQualifiedIdentifier().toString()));
    } else if (tree.getQualifiedIdentifier() instanceof MemberSelectTree select) {
      String from = select.getExpression().toString();
      String name = select.getIdentifier().toString();
      if (name.equals("*")) {
        (tree.isStatic() ? staticsOnDemand : typesOnDemand).add(from);
      } else if (tree.isStatic()) {
        singleStatics.computeIfAbsent(name, key -> new ArrayList<>()).add(from);
      } else {
        singleTypes.put(name, select.toString());
      }
    }
  }

  private void addModule(@Nullable ModuleElement imported) {
    for (var directive :
        imported == null ? List.<ModuleElement.Directive>of() : imported.getDirectives()) {
      if (directive instanceof ModuleElement.ExportsDirective exports
          && (exports.getTargetModules() == null || exports.getTargetModules().contains(module))) {
        modulePackages.add(exports.getPackage().getQualifiedName().toString());
      } else if (directive instanceof ModuleElement.RequiresDirective requires
          && requires.isTransitive()) {
        addModule(requires.getDependency());
      }
    }
  }

  /** The class with this canonical name. */
  public @Nullable ClassSymbol qualified(String name) {
    return qualified
        .computeIfAbsent(
            name,
            key ->
                Optional.ofNullable(
                        module == null
                            ? elements.getTypeElement(key)
                            : elements.getTypeElement(module, key))
                    .filter(type -> type.asType().getKind() == TypeKind.DECLARED)
                    .map(symbols::of))
        .orElse(null);
  }

  /** The class that a simple name stands for. */
  public @Nullable ClassSymbol type(String name) {
    return simple.computeIfAbsent(name, this::findType).orElse(null);
  }

  private Optional<ClassSymbol> findType(String name) {
    if (singleTypes.containsKey(name)) {
      return Optional.ofNullable(qualified(singleTypes.get(name)));
    }
    return memberType(singleStatics.getOrDefault(name, List.of()), name)
        .or(
            () ->
                Optional.ofNullable(
                    qualified(packageName.isEmpty() ? name : packageName + "." + name)))
        .or(() -> inAny(typesOnDemand, name))
        .or(() -> memberType(staticsOnDemand, name))
        .or(() -> inAny(modulePackages, name));
  }

  private Optional<ClassSymbol> inAny(Collection<String> containers, String name) {
    return containers.stream()
        .map(container -> qualified(container + "." + name))
        .filter(type -> type != null && isVisible(type, type.modifiers()))
        .findFirst();
  }

  private Optional<ClassSymbol> memberType(List<String> owners, String name) {
    return classes(owners)
        .map(owner -> owner.memberType(name))
        .filter(type -> type != null && !type.isInner() && isVisible(type, type.modifiers()))
        .findFirst();
  }

  /** The statically imported field of that name. */
  @Nullable FieldSymbol field(String name) {
    return Stream.concat(
            classes(singleStatics.getOrDefault(name, List.of())), classes(staticsOnDemand))
        .map(owner -> owner.field(name))
        .filter(
            field ->
                field != null && field.isStatic() && isVisible(field.owner(), field.modifiers()))
        .findFirst()
        .orElse(null);
  }

  /** The statically imported methods of that name: those imported by name, then the others. */
  List<List<MethodSymbol>> methods(String name) {
    return Stream.of(singleStatics.getOrDefault(name, List.of()), staticsOnDemand)
        .map(
            owners ->
                classes(owners)
                    .flatMap(owner -> owner.methods(name).stream())
                    .filter(
                        method ->
                            method.isStatic() && isVisible(method.owner(), method.modifiers()))
                    .distinct()
                    .toList())
        .toList();
  }

  /** The class that a name is imported from, if that class does not exist. */
  @Nullable String missingOwner(String name) {
    return singleStatics.getOrDefault(name, staticsOnDemand).stream()
        .filter(owner -> qualified(owner) == null)
        .findFirst()
        .orElse(null);
  }

  private Stream<ClassSymbol> classes(List<String> names) {
    return names.stream().map(this::qualified).filter(Objects::nonNull);
  }

  private boolean isVisible(ClassSymbol owner, Set<Modifier> modifiers) {
    return modifiers.contains(Modifier.PUBLIC)
        || (!modifiers.contains(Modifier.PRIVATE) && owner.packageName().equals(packageName));
  }
}
