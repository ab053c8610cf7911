package dev.plusminus.processor.classfile;

import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Members;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** What javac knows of the classes and members that class files name. */
final class ClassFileSymbols {
  final ClassPath classes;
  final Types types;

  private final Program program;
  private final Elements elements;
  private final Map<String, Optional<TypeElement>> known = new HashMap<>();
  private final Map<Member, Optional<Element>> members = new HashMap<>();

  private int numbers;

  ClassFileSymbols(Program program, ClassPath classes) {
    this.program = program;
    this.classes = classes;
    this.types = program.types();
    this.elements = program.elements();
    program.sourceTypes().forEach(type -> known.put(Member.binaryName(type), Optional.of(type)));
  }

  /** A number that has not been given before. */
  int fresh() {
    return numbers++;
  }

  /** The class with a binary name, unless source could not name it. */
  Optional<TypeElement> element(String name) {
    Optional<TypeElement> found = known.get(name);
    if (found == null) {
      found =
          classes
              .find(name)
              .filter(file -> !file.isLocal())
              .flatMap(
                  file ->
                      file.outer().isEmpty()
                          ? Optional.ofNullable(elements.getTypeElement(name))
                          : element(file.outer().get()).stream()
                              .flatMap(
                                  outer ->
                                      ElementFilter.typesIn(outer.getEnclosedElements()).stream())
                              .filter(member -> Member.binaryName(member).equals(name))
                              .findAny());
      known.put(name, found);
    }
    return found;
  }

  /** A type of a class file as javac has it, erased. For a local class, that is its parent. */
  Type type(Type named) {
    if (named instanceof Type.Array array) {
      return new Type.Array(type(array.component()));
    }
    return named instanceof Type.Named own ? erasure(require(own.name()).asType()) : named;
  }

  private TypeElement require(String name) {
    if (isLocal(name)) {
      return require(parentOf(name));
    }
    TypeElement type = element(name).orElseThrow(() -> missing(name));
    if (!isExported(type, ModuleElement.DirectiveKind.EXPORTS)) {
      throw new Unreadable(
          "uses "
              + name
              + ", whose package the module "
              + elements.getModuleOf(type)
              + " does not export");
    }
    return type;
  }

  static Unreadable missing(String name) {
    return new Unreadable(
        "needs the class " + name + ", which is missing from the class path, or damaged");
  }

  boolean isLocal(String name) {
    return classes.find(name).filter(ClassFile::isLocal).isPresent();
  }

  /** What a local class would name after {@code new}, were it anonymous. */
  String parentOf(String local) {
    List<String> parents = classes.parents(local);
    return parents.get(parents.size() > 1 && parents.get(0).equals("java.lang.Object") ? 1 : 0);
  }

  Type erasure(TypeMirror mirror) {
    return Type.of(
        mirror.getKind().isPrimitive() || mirror.getKind() == TypeKind.VOID
            ? mirror
            : types.erasure(mirror));
  }

  Type erasure(Type type) {
    if (type instanceof Type.Array array) {
      return new Type.Array(erasure(array.component()));
    }
    return type instanceof Type.Reference reference ? erasure(reference.mirror()) : type;
  }

  /** Whether a reference goes into an erased type with no cast. */
  boolean fits(Type value, Type target) {
    if (value instanceof Type.Array array) {
      return target instanceof Type.Array other
          ? fits(array.component(), other.component())
          : target.is("java.lang.Object");
    }
    return (value instanceof Type.Reference from && target instanceof Type.Reference to)
        ? types.isSubtype(types.erasure(from.mirror()), to.mirror())
        : value.equals(target);
  }

  /** The member that a class file means, unless a compiler made it up. */
  Optional<Element> member(Member used) {
    return members.computeIfAbsent(used, this::search);
  }

  private Optional<Element> search(Member used) {
    String owner = used.owner().endsWith("[]") ? "java.lang.Object" : used.owner();
    if (isLocal(owner)) {
      return used.isConstructor()
              || classes
                  .find(owner)
                  .flatMap(file -> file.declaration(used))
                  .filter(own -> !own.isOverridable() || !own.isMethod())
                  .isPresent()
          ? Optional.empty()
          : search(used.in(parentOf(owner)));
    }
    return element(owner).stream()
        .flatMap(
            type ->
                used.isConstructor()
                    ? Stream.of(type)
                    : Stream.concat(
                        Members.lineage(type).stream(), element("java.lang.Object").stream()))
        .sorted(Comparator.comparing(type -> type.getKind().isInterface()))
        .<Element>flatMap(type -> type.getEnclosedElements().stream())
        .filter(each -> each.getSimpleName().contentEquals(used.name()))
        .filter(
            each -> used.isField() ? each.getKind().isField() : each instanceof ExecutableElement)
        .filter(each -> Member.of(each).parameters().equals(used.parameters()))
        .findFirst();
  }

  /** Whether a companion can use a member, be it through a method handle. */
  boolean isReachable(Element member) {
    boolean isPublic = member.getModifiers().contains(Modifier.PUBLIC);
    for (Element outer = member.getEnclosingElement();
        outer instanceof TypeElement;
        outer = outer.getEnclosingElement()) {
      isPublic &=
          outer.getModifiers().contains(Modifier.PUBLIC)
              || classes.isJdk(Member.of(member).owner());
    }
    return isPublic || isOpen(Members.owner(member));
  }

  boolean isOpen(TypeElement type) {
    return !classes.isJdk(Member.binaryName(type))
        && isExported(type, ModuleElement.DirectiveKind.OPENS);
  }

  /** From the class path, a module is one more jar. */
  private boolean isExported(TypeElement type, ModuleElement.DirectiveKind how) {
    ModuleElement module = elements.getModuleOf(type);
    if (module == null
        || module.isUnnamed()
        || elements.isAutomaticModule(module)
        || program.hasSource(type)) {
      return true;
    }
    PackageElement in = elements.getPackageOf(type);
    return how == ModuleElement.DirectiveKind.OPENS
        ? module.isOpen()
            || ElementFilter.opensIn(module.getDirectives()).stream()
                .anyMatch(each -> each.getPackage().equals(in) && admitsUs(each.getTargetModules()))
        : ElementFilter.exportsIn(module.getDirectives()).stream()
            .anyMatch(each -> each.getPackage().equals(in) && admitsUs(each.getTargetModules()));
  }

  private boolean admitsUs(@Nullable List<? extends ModuleElement> modules) {
    return modules == null
        || program.sourceTypes().stream().map(elements::getModuleOf).allMatch(modules::contains);
  }

  /** The one abstract method of a functional interface. */
  ExecutableElement functionalMethod(TypeElement type) {
    List<ExecutableElement> methods = ElementFilter.methodsIn(elements.getAllMembers(type));
    return methods.stream()
        .filter(each -> each.getModifiers().contains(Modifier.ABSTRACT))
        .filter(each -> member(Member.of(each).in("java.lang.Object")).isEmpty())
        .filter(each -> methods.stream().noneMatch(other -> elements.overrides(other, each, type)))
        .findFirst()
        .orElseThrow(
            () ->
                new Unreadable("makes a lambda of " + type + ", which is no functional interface"));
  }
}
