package dev.plusminus.processor.analysis;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Which method a virtual call runs. */
public final class Dispatch {
  private static final Set<String> DESCRIBING =
      Set.of("java.lang.Object", "java.lang.Record", "java.lang.Enum");

  private final Map<TypeElement, List<ExecutableElement>> entries = new HashMap<>();
  private final Map<TypeElement, List<ExecutableElement>> members = new HashMap<>();
  private final Program program;
  private final Map<ExecutableElement, List<ExecutableElement>> overrides = new HashMap<>();
  private @Nullable Map<String, List<ExecutableElement>> byName;
  private @Nullable Map<TypeElement, List<TypeElement>> subtypes;

  public Dispatch(Program program) {
    this.program = program;
  }

  /** Whether a subclass can replace the method. */
  public static boolean isOverridable(ExecutableElement method) {
    Set<Modifier> modifiers = method.getModifiers();
    return method.getKind() == ElementKind.METHOD
        && !modifiers.contains(Modifier.STATIC)
        && !modifiers.contains(Modifier.PRIVATE)
        && !modifiers.contains(Modifier.FINAL)
        && !Members.owner(method).getModifiers().contains(Modifier.FINAL);
  }

  /** Whether a method is one that only describes or compares, which every object has. */
  public static boolean isOfObject(ExecutableElement method) {
    return Set.of("toString()", "hashCode()", "equals(java.lang.Object)", "getClass()")
        .contains(Members.signature(method));
  }

  /** Whether a value of the given type has the method. */
  public static boolean isMember(Program program, ExecutableElement method, Type type) {
    Types types = program.types();
    return type instanceof Type.Reference reference
        && types.isSubtype(
            types.erasure(reference.mirror()), types.erasure(Members.owner(method).asType()));
  }

  /** The method that an instance of exactly the given class runs. */
  public ExecutableElement resolve(ExecutableElement method, TypeElement type) {
    if (!isOverridable(method) || Members.owner(method).equals(type)) {
      return method;
    }
    ExecutableElement best = method;
    for (ExecutableElement member :
        members.computeIfAbsent(
            type, key -> ElementFilter.methodsIn(program.elements().getAllMembers(key)))) {
      if (member.getSimpleName().equals(method.getSimpleName())
          && program.elements().overrides(member, best, type)) {
        best = member;
      }
    }
    return best;
  }

  /** The methods in source that override the given one. */
  public List<ExecutableElement> overrides(ExecutableElement method) {
    if (!isOverridable(method)) {
      return List.of();
    }
    return overrides.computeIfAbsent(
        method,
        m ->
            named(m.getSimpleName().toString()).stream()
                .filter(other -> program.elements().overrides(other, m, Members.owner(other)))
                .toList());
  }

  /** The methods that the given one overrides, in source or not. */
  public static List<ExecutableElement> overridden(Program program, ExecutableElement method) {
    TypeElement owner = Members.owner(method);
    return Members.lineage(owner).stream()
        .flatMap(type -> ElementFilter.methodsIn(type.getEnclosedElements()).stream())
        .filter(other -> program.elements().overrides(method, other, owner))
        .toList();
  }

  /** The classes and interfaces in source that are the given one, or extend it. */
  public List<TypeElement> subtypes(TypeElement type) {
    if (subtypes == null) {
      subtypes = new HashMap<>();
      for (TypeElement each : program.classes()) {
        for (TypeElement parent : Members.lineage(each)) {
          subtypes.computeIfAbsent(parent, key -> new ArrayList<>()).add(each);
        }
      }
    }
    List<TypeElement> known = subtypes.getOrDefault(type, List.of());
    return known.contains(type) || !program.hasSource(type)
        ? known
        : Stream.concat(Stream.of(type), known.stream()).toList();
  }

  /** What a node calls, or refers to as a method, before any override is taken into account. */
  public static List<Member> namedBy(Node node) {
    if (node instanceof Expr.MethodRef reference) {
      return reference.candidates().stream().map(Member::of).toList();
    }
    if (node instanceof Expr.New creation) {
      return List.of(creation.callee());
    }
    return node instanceof Expr.Call call ? List.of(call.callee()) : List.of();
  }

  /**
   * The methods in source that a library can run on a value of the type, since they override its
   * own. Those of Object, which only describe and compare, are left out.
   */
  public List<ExecutableElement> calledByLibraries(TypeElement type) {
    return entries.computeIfAbsent(
        type,
        key ->
            Members.lineage(key).stream()
                .filter(
                    parent -> !program.hasSource(parent) && !DESCRIBING.contains(parent.toString()))
                .flatMap(parent -> ElementFilter.methodsIn(parent.getEnclosedElements()).stream())
                .flatMap(method -> overrides(method).stream())
                .filter(
                    override ->
                        isMember(program, override, Type.of(key.asType()))
                            || Members.lineage(Members.owner(override)).contains(key))
                .distinct()
                .toList());
  }

  private List<ExecutableElement> named(String name) {
    if (byName == null) {
      byName =
          program.classes().stream()
              .flatMap(type -> ElementFilter.methodsIn(type.getEnclosedElements()).stream())
              .collect(Collectors.groupingBy(method -> method.getSimpleName().toString()));
    }
    return byName.getOrDefault(name, List.of());
  }
}
