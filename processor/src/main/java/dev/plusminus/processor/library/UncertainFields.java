package dev.plusminus.processor.library;

import dev.plusminus.annotation.Uncertain;
import dev.plusminus.processor.ir.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;

/** The fields that are marked {@code @Uncertain}. */
public final class UncertainFields {
  private UncertainFields() {}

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
}
