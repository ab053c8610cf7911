package dev.plusminus.processor.frontend.typing;

import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Missing;
import dev.plusminus.processor.frontend.typing.JType.Primitive;
import dev.plusminus.processor.frontend.typing.JType.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** A class or interface with its members, inherited ones too. Each lookup is done once. */
public abstract class ClassSymbol {
  private final Map<String, List<MethodSymbol>> methods = new HashMap<>();
  private final Map<String, Optional<FieldSymbol>> fields = new HashMap<>();
  private final Map<String, Optional<ClassSymbol>> memberTypes = new HashMap<>();
  private @Nullable Map<ClassSymbol, Declared> ancestors;
  private @Nullable Missing missingAncestor;

  /** The name by which source refers to it: qualified, but for a local class. */
  public abstract String name();

  public abstract String packageName();

  /** What javac knows of it, which is nothing for a local or anonymous class. */
  public abstract @Nullable TypeElement element();

  public abstract ElementKind kind();

  public abstract Set<Modifier> modifiers();

  public abstract @Nullable ClassSymbol enclosing();

  /** Whether it is a member class whose instances have an enclosing instance. */
  public abstract boolean isInner();

  /** Its type parameters, after those of the enclosing classes if it {@link #isInner}. */
  public abstract List<Variable> typeParameters();

  /** The superclass and then the interfaces; for an interface, Object comes last. */
  public abstract List<JType> supertypes();

  /** Its own methods of that name, or its constructors. */
  public abstract List<MethodSymbol> declaredMethods(String name);

  protected abstract Collection<String> declaredMethodNames();

  protected abstract @Nullable FieldSymbol declaredField(String name);

  protected abstract @Nullable ClassSymbol declaredType(String name);

  /** The primitive that this is the box of. */
  @Nullable Primitive boxed() {
    return null;
  }

  /** The type of {@code this} in the class. */
  public final Declared thisType() {
    return new Declared(this, List.copyOf(typeParameters()));
  }

  public final Declared rawType() {
    return new Declared(this, List.of());
  }

  public final boolean isSubclassOf(ClassSymbol other) {
    return ancestors().containsKey(other);
  }

  /** A supertype, near or far, that does not exist yet. While there is one, no lookup is sure. */
  public final @Nullable Missing missingAncestor() {
    ancestors();
    return missingAncestor;
  }

  /** This class and all above it, in terms of its own type parameters. */
  final Map<ClassSymbol, Declared> ancestors() {
    if (ancestors == null) {
      ancestors = new LinkedHashMap<>();
      ancestors.put(this, thisType());
      for (JType supertype : supertypes()) {
        if (supertype instanceof Declared parent) {
          for (ClassSymbol above : List.copyOf(parent.symbol().ancestors().keySet())) {
            ancestors.putIfAbsent(above, Objects.requireNonNull(Hierarchy.asSuper(parent, above)));
          }
          missingAncestor =
              missingAncestor != null ? missingAncestor : parent.symbol().missingAncestor;
        } else if (supertype instanceof Missing missing) {
          missingAncestor = missing;
        }
      }
    }
    return ancestors;
  }

  /** The field of that name, declared or inherited. */
  public final @Nullable FieldSymbol field(String name) {
    Optional<FieldSymbol> known = fields.get(name);
    if (known == null) {
      FieldSymbol found = declaredField(name);
      for (ClassSymbol parent : parents()) {
        FieldSymbol above = found == null ? parent.field(name) : null;
        if (above != null && inherits(above.owner(), above.modifiers())) {
          found = above;
        }
      }
      known = Optional.ofNullable(found);
      fields.put(name, known);
    }
    return known.orElse(null);
  }

  /** The member class of that name, declared or inherited. */
  public final @Nullable ClassSymbol memberType(String name) {
    Optional<ClassSymbol> known = memberTypes.get(name);
    if (known == null) {
      ClassSymbol found = declaredType(name);
      for (ClassSymbol parent : found == null ? parents() : List.<ClassSymbol>of()) {
        ClassSymbol above = found == null ? parent.memberType(name) : null;
        if (above != null && inherits(above, above.modifiers())) {
          found = above;
        }
      }
      known = Optional.ofNullable(found);
      memberTypes.put(name, known);
    }
    return known.orElse(null);
  }

  /** The methods of that name, declared or inherited, without those that are overridden. */
  public final List<MethodSymbol> methods(String name) {
    List<MethodSymbol> found = methods.get(name);
    if (found == null) {
      found = new ArrayList<>(declaredMethods(name));
      for (ClassSymbol parent : parents()) {
        for (MethodSymbol above : parent.methods(name)) {
          boolean ofInterfaceAlone = above.isStatic() && above.owner().kind().isInterface();
          if (!ofInterfaceAlone && inherits(above.owner(), above.modifiers())) {
            merge(found, above, thisType());
          }
        }
      }
      methods.put(name, found);
    }
    return found;
  }

  /** Adds a method to the members of a type, unless one with its signature takes precedence. */
  static void merge(List<MethodSymbol> members, MethodSymbol added, JType site) {
    for (int i = 0; i < members.size(); i++) {
      MethodSymbol present = members.get(i);
      if (present.parameters().size() == added.parameters().size()
          && (present.erasedParameters().equals(added.erasedParameters())
              || present.in(site).erasedParameters().equals(added.in(site).erasedParameters()))) {
        if (replaces(added, present, site)) {
          members.set(i, added);
        }
        return;
      }
    }
    members.add(added);
  }

  private static boolean replaces(MethodSymbol added, MethodSymbol present, JType site) {
    if (present.owner().isSubclassOf(added.owner())) {
      return false;
    }
    if (!present.isAbstract() && !present.owner().kind().isInterface()) {
      return present.owner().rawType().isObject()
          && site instanceof Declared declared
          && declared.symbol().kind().isInterface();
    }
    return added.owner().isSubclassOf(present.owner())
        || (Hierarchy.erasure(added.in(site).result()) instanceof Declared narrow
            && Hierarchy.erasure(present.in(site).result()) instanceof Declared wide
            && !wide.equals(narrow)
            && narrow.symbol().isSubclassOf(wide.symbol()));
  }

  /**
   * Whether code in this class may use a member.
   *
   * @param site the type of the receiver, or null where that does not matter
   */
  public final boolean canAccess(ClassSymbol owner, Set<Modifier> modifiers, @Nullable JType site) {
    if (modifiers.contains(Modifier.PRIVATE)) {
      return outermost().equals(owner.outermost());
    }
    if (modifiers.contains(Modifier.PUBLIC) || packageName().equals(owner.packageName())) {
      return true;
    }
    boolean anyReceiver = modifiers.contains(Modifier.STATIC);
    for (ClassSymbol from = this; from != null; from = from.enclosing()) {
      if (modifiers.contains(Modifier.PROTECTED)
          && from.isSubclassOf(owner)
          && (anyReceiver || site == null || Hierarchy.asSuper(site, from) != null)) {
        return true;
      }
    }
    return false;
  }

  public final ClassSymbol outermost() {
    ClassSymbol enclosing = enclosing();
    return enclosing == null ? this : enclosing.outermost();
  }

  private boolean inherits(ClassSymbol owner, Set<Modifier> modifiers) {
    return modifiers.contains(Modifier.PUBLIC)
        || modifiers.contains(Modifier.PROTECTED)
        || (!modifiers.contains(Modifier.PRIVATE) && packageName().equals(owner.packageName()));
  }

  private List<ClassSymbol> parents() {
    List<ClassSymbol> parents = new ArrayList<>();
    for (JType supertype : supertypes()) {
      if (supertype instanceof Declared parent) {
        parents.add(parent.symbol());
      }
    }
    return parents;
  }
}
