package dev.plusminus.processor.flow.prepare;

import dev.plusminus.annotation.Uncertain;
import dev.plusminus.processor.analysis.Purity;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Members;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;

/** The fields that are marked {@code @Uncertain}, and those that are computed from them. */
public final class UncertainFields {
  private final Program program;
  private final FieldUse fieldUse;
  private final Map<VariableElement, Boolean> derived = new HashMap<>();
  private final Map<TypeElement, Map<VariableElement, Set<VariableElement>>> sources =
      new HashMap<>();

  public UncertainFields(Program program, FieldUse fieldUse) {
    this.program = program;
    this.fieldUse = fieldUse;
  }

  /** Whether a parameter or field is marked. */
  public static boolean isMarked(Element element) {
    return element.getAnnotation(Uncertain.class) != null;
  }

  /** The marked instance fields of a class, inherited ones first. */
  public static List<VariableElement> ofInstance(TypeElement type) {
    TypeElement parent = Type.of(type.getSuperclass()).element();
    List<VariableElement> fields = parent == null ? new ArrayList<>() : ofInstance(parent);
    ElementFilter.fieldsIn(type.getEnclosedElements()).stream()
        .filter(field -> isMarked(field) && !Members.isStatic(field))
        .forEach(fields::add);
    return fields;
  }

  /** The order of partials: other classes by name, then the subject's superclasses and itself. */
  public static Comparator<VariableElement> order(TypeElement subject) {
    List<TypeElement> lineage = new ArrayList<>();
    for (TypeElement t = subject; t != null; t = Type.of(t.getSuperclass()).element()) {
      lineage.add(0, t);
    }
    return Comparator.comparingInt((VariableElement f) -> lineage.indexOf(Members.owner(f)))
        .thenComparing(f -> Members.owner(f).getQualifiedName().toString())
        .thenComparingInt(f -> Members.owner(f).getEnclosedElements().indexOf(f));
  }

  public boolean isMarkedOrDerived(VariableElement field) {
    return isMarked(field) || isDerived(field);
  }

  /** Whether a field that is not marked gets its value from one that is. */
  public boolean isDerived(VariableElement field) {
    return derived.computeIfAbsent(field, f -> !isMarked(f) && comesFromMarked(f));
  }

  private boolean comesFromMarked(VariableElement start) {
    Set<VariableElement> seen = new HashSet<>(Set.of(start));
    Deque<VariableElement> waiting = new ArrayDeque<>(seen);
    while (!waiting.isEmpty()) {
      VariableElement field = waiting.remove();
      if (field.getKind().isField() && isMarked(field)) {
        return true;
      }
      sourcesOf(field).stream().filter(seen::add).forEach(waiting::add);
    }
    return false;
  }

  /** What goes into the value of a field or parameter, in the code that can assign it. */
  private Set<VariableElement> sourcesOf(VariableElement field) {
    boolean isField = field.getKind().isField();
    TypeElement top =
        Members.owner(isField ? field : Objects.requireNonNull(field.getEnclosingElement()));
    if (!program.hasSource(top) || field.getKind() == ElementKind.ENUM_CONSTANT) {
      return Set.of();
    }
    Set<VariableElement> found = new HashSet<>();
    if (isField) {
      program.initializer(field).ifPresent(value -> found.addAll(fieldUse.of(value).read()));
    }
    if (field.getConstantValue() == null) {
      while (top.getEnclosingElement() instanceof TypeElement outer) {
        top = outer;
      }
      for (TypeElement file : isShared(field) ? topLevelTypes() : List.of(top)) {
        found.addAll(
            sources.computeIfAbsent(file, this::assignmentsIn).getOrDefault(field, Set.of()));
      }
    }
    return found;
  }

  /** Whether other files can fill a static field with a marked one. Few compilations have both. */
  private boolean isShared(VariableElement field) {
    Set<Modifier> modifiers = field.getModifiers();
    return modifiers.contains(Modifier.STATIC)
        && !modifiers.contains(Modifier.PRIVATE)
        && (!modifiers.contains(Modifier.FINAL) || field.asType().getKind() == TypeKind.ARRAY)
        && program.sourceTypes().stream()
            .flatMap(type -> ElementFilter.fieldsIn(type.getEnclosedElements()).stream())
            .anyMatch(UncertainFields::isMarked);
  }

  private List<TypeElement> topLevelTypes() {
    return program.sourceTypes().stream()
        .filter(type -> type.getNestingKind() == NestingKind.TOP_LEVEL)
        .toList();
  }

  private Map<VariableElement, Set<VariableElement>> assignmentsIn(TypeElement type) {
    Map<VariableElement, Set<VariableElement>> found = new HashMap<>();
    collectAssignments(type, found);
    return found;
  }

  private void collectAssignments(
      TypeElement type, Map<VariableElement, Set<VariableElement>> found) {
    List<Node> bodies = new ArrayList<>(program.initializerBlocks(type, true));
    bodies.addAll(program.initializerBlocks(type, false));
    for (Element member : type.getEnclosedElements()) {
      if (member instanceof ExecutableElement method) {
        program
            .function(method)
            .ifPresent(f -> new FieldAssignments(program, fieldUse, f).addTo(found));
      } else if (member.getKind() == ElementKind.ENUM_CONSTANT) {
        program.initializer((VariableElement) member).ifPresent(bodies::add);
      } else if (member instanceof TypeElement nested) {
        collectAssignments(nested, found);
      }
    }
    bodies.forEach(body -> new FieldAssignments(program, fieldUse, body).addTo(found));
  }

  /** The initializer of a derived field, if evaluating it again gives the field's value. */
  public Optional<Expr> formula(VariableElement field) {
    if (!field.getModifiers().contains(Modifier.FINAL) || !isDerived(field)) {
      return Optional.empty();
    }
    return program
        .initializer(field)
        .filter(value -> Purity.isArithmetic(value) && !value.contains(UncertainFields::mayChange));
  }

  private static boolean mayChange(Node node) {
    return node instanceof Expr.Field field
        && !field.field().getModifiers().contains(Modifier.FINAL)
        && !isMarked(field.field());
  }
}
