package dev.plusminus.processor.units.declared;

import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.diagnostic.UnitProblem;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.ir.Var.DeclaredUnit;
import dev.plusminus.processor.library.Members;
import dev.plusminus.unit.UnitException;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Reads {@code @In} and its kin from sources and class files, and reports faulty ones. */
public final class DeclaredUnits {
  private static final String ANNOTATIONS = "dev.plusminus.annotation.";

  /**
   * What an {@code @In} says.
   *
   * @param unit null if the annotation is faulty
   */
  public record Declared(@Nullable UnitOfMeasure unit) {}

  private final Program program;
  private final Reporter reporter;
  private final Map<Element, Optional<Declared>> known = new HashMap<>();
  private final Map<Var, Declared> locals = new HashMap<>();
  private final Map<ExecutableElement, List<ExecutableElement>> overridden = new HashMap<>();
  private final Set<Element> checked = new HashSet<>();

  public DeclaredUnits(Program program, Reporter reporter) {
    this.program = program;
    this.reporter = reporter;
  }

  public static boolean has(Element element, String annotation) {
    return mirror(element, annotation).isPresent();
  }

  private static Optional<? extends AnnotationMirror> mirror(Element element, String annotation) {
    return element.getAnnotationMirrors().stream()
        .filter(
            mirror ->
                ((TypeElement) mirror.getAnnotationType().asElement())
                    .getQualifiedName()
                    .contentEquals(ANNOTATIONS + annotation))
        .findFirst();
  }

  /** What is declared for a parameter, field, record component, or the result of a method. */
  public Optional<Declared> of(Element element) {
    return known.computeIfAbsent(
        element, e -> words(e).map(words -> new Declared(read(words, typeOf(e), "", false))));
  }

  /** What is declared for a parameter or a result, or else in a method that it overrides. */
  public Optional<Declared> inherited(Element element) {
    Element member =
        element.getKind() == ElementKind.PARAMETER ? element.getEnclosingElement() : element;
    if (of(element).isPresent() || !(member instanceof ExecutableElement method)) {
      return of(element);
    }
    int index = method.getParameters().indexOf(element);
    return overridden(method).stream()
        .flatMap(other -> of(index < 0 ? other : other.getParameters().get(index)).stream())
        .findFirst();
  }

  List<ExecutableElement> overridden(ExecutableElement method) {
    return overridden.computeIfAbsent(method, key -> Dispatch.overridden(program, key));
  }

  /** What is declared for a local variable. A fault is reported the first time. */
  public Optional<Declared> of(Var local) {
    DeclaredUnit words = local.unit();
    return words == null
        ? Optional.empty()
        : Optional.of(
            locals.computeIfAbsent(
                local, v -> new Declared(read(words, v.type(), v.name(), true))));
  }

  public Optional<UnitOfMeasure> unit(Element element) {
    return of(element).map(Declared::unit);
  }

  /** Reports a faulty annotation, once for a record component and all that it is copied to. */
  public void check(Element element) {
    Element owner =
        component(element).filter(c -> has(c, "In")).map(Element.class::cast).orElse(element);
    if (checked.add(owner)) {
      words(owner).ifPresent(words -> read(words, typeOf(owner), name(owner), true));
    }
  }

  public static String name(Element element) {
    boolean constructor = element.getKind() == ElementKind.CONSTRUCTOR;
    return (constructor ? Members.owner(element) : element).getSimpleName().toString();
  }

  /** Names a parameter for a message. A class file may not have kept its name. */
  public static String parameterName(ExecutableElement method, int index) {
    Element parameter = method.getParameters().get(index);
    String name = name(component(parameter).map(Element.class::cast).orElse(parameter));
    return "parameter " + (name.equals("arg" + index) ? index + 1 : name) + " of " + name(method);
  }

  private Optional<DeclaredUnit> words(Element element) {
    Stream<Element> carriers =
        Stream.concat(
            Stream.of(element), component(element).stream().flatMap(DeclaredUnits::carriers));
    return carriers
        .flatMap(carrier -> mirror(carrier, "In").stream())
        .findFirst()
        .flatMap(mirror -> words(mirror, element));
  }

  private Optional<DeclaredUnit> words(AnnotationMirror mirror, Element element) {
    Map<String, Object> values = new HashMap<>();
    mirror.getElementValues().forEach((key, value) -> values.put(name(key), value.getValue()));
    // javac gives "<error>" for a constant that it could not resolve, and reports that itself.
    return values.get("value") instanceof String text && !text.equals("<error>")
        ? Optional.of(
            new DeclaredUnit(
                text, Objects.equals(values.get("difference"), true), program.position(element)))
        : Optional.empty();
  }

  /** A record read from a class file may show the annotation on its field or accessor alone. */
  private static Stream<Element> carriers(RecordComponentElement component) {
    return Stream.concat(
        Stream.of(component),
        Members.owner(component).getEnclosedElements().stream()
            .filter(member -> component(member).filter(component::equals).isPresent()));
  }

  /** The record component that a field, an accessor or a canonical parameter stands for. */
  public static Optional<RecordComponentElement> component(Element element) {
    if (element instanceof RecordComponentElement component) {
      return Optional.of(component);
    }
    Element owner = element.getEnclosingElement();
    if (element.getKind() == ElementKind.PARAMETER) {
      return owner instanceof ExecutableElement method && isCanonical(method)
          ? Optional.of(
              components(Members.owner(method)).get(method.getParameters().indexOf(element)))
          : Optional.empty();
    }
    boolean member =
        element.getKind() == ElementKind.FIELD
            || (element instanceof ExecutableElement method && method.getParameters().isEmpty());
    return !member || owner == null
        ? Optional.empty()
        : components(owner).stream()
            .filter(c -> name(c).equals(element.getSimpleName().toString()))
            .findFirst();
  }

  public static List<RecordComponentElement> components(Element type) {
    return type.getKind() == ElementKind.RECORD
        ? List.copyOf(((TypeElement) type).getRecordComponents())
        : List.of();
  }

  public static boolean isCanonical(ExecutableElement method) {
    Element owner = Members.owner(method);
    return method.getKind() == ElementKind.CONSTRUCTOR
        && owner.getKind() == ElementKind.RECORD
        && typeNames(method.getParameters()).equals(typeNames(components(owner)));
  }

  private static List<String> typeNames(List<? extends Element> variables) {
    return variables.stream().map(v -> Type.of(v.asType()).toString()).toList();
  }

  public static Type typeOf(Element element) {
    return Type.of(
        element instanceof ExecutableElement method ? method.getReturnType() : element.asType());
  }

  private @Nullable UnitOfMeasure read(DeclaredUnit words, Type type, String name, boolean report) {
    String misplaced = whyNoUnit(type);
    if (misplaced != null) {
      if (report) {
        reporter.report(UnitProblem.MISPLACED_UNIT, words.position(), name, misplaced);
      }
      return null;
    }
    try {
      UnitOfMeasure unit = UnitOfMeasure.parse(words.text());
      String doubt = unit.doubt();
      if (report && doubt != null) {
        reporter.report(UnitProblem.DOUBTFUL_UNIT, words.position(), name, doubt);
      }
      return words.difference() ? unit.asDifference() : unit;
    } catch (UnitException e) {
      if (report) {
        reporter.report(
            UnitProblem.BAD_UNIT, words.position(), name, Objects.requireNonNull(e.getMessage()));
      }
      return null;
    }
  }

  private static @Nullable String whyNoUnit(Type type) {
    if (type instanceof Type.Array array) {
      return whyNoUnit(array.component());
    }
    if (type == Basic.VOID) {
      return "returns nothing: put @In on its parameters";
    }
    if (type.isRecord()) {
      return "is a record: put @In on its components";
    }
    TypeElement element = type.element();
    boolean noNumber =
        type.unboxed() == Basic.BOOLEAN
            || type.is("java.lang.String")
            || (element != null && element.getKind() == ElementKind.ENUM);
    return noNumber ? "is not a number: remove it" : null;
  }
}
