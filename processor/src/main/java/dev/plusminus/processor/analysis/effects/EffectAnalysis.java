package dev.plusminus.processor.analysis.effects;

import dev.plusminus.annotation.Uncertain;
import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.analysis.SourceIndex;
import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.classfile.ClassFile;
import dev.plusminus.processor.classfile.ClassPath;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Linkage;
import dev.plusminus.processor.library.Members;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** The effects of the code of one round, each worked out once. */
public final class EffectAnalysis {
  /** How many methods of class files are read to answer one question. The rest are unknown. */
  public static final int MAX_METHODS = 2_000;

  public final SourceIndex sources;
  public final Dispatch dispatch;
  final ClassPath classes;
  final boolean fearsUnknown;

  private final Program program;
  private final Map<Object, Summary> summaries = new HashMap<>();
  private final Deque<Summary> running = new ArrayDeque<>();
  private final Set<Summary> outdated = new LinkedHashSet<>();
  private final Set<Member> lifted = new HashSet<>();
  private final IdentityHashMap<Node, Object> keys = new IdentityHashMap<>();
  private final Map<String, List<Supplier<Effects>>> implementations = new HashMap<>();
  private int budget;
  private @Nullable EffectAnalysis seen;

  /**
   * The effects of some code so far. Recursion makes them grow, and those of its users with them.
   */
  private static final class Summary {
    final Supplier<Effects> walk;
    final Set<Summary> users = new LinkedHashSet<>();
    Effects effects = Effects.NONE;

    Summary(Supplier<Effects> walk) {
      this.walk = walk;
    }
  }

  public EffectAnalysis(Program program) {
    this(program, new ClassPath(program));
  }

  public EffectAnalysis(Program program, ClassPath classes) {
    this(program, new SourceIndex(program), new Dispatch(program), classes, true);
  }

  private EffectAnalysis(
      Program program,
      SourceIndex sources,
      Dispatch dispatch,
      ClassPath classes,
      boolean fearsUnknown) {
    this.program = program;
    this.sources = sources;
    this.dispatch = dispatch;
    this.classes = classes;
    this.fearsUnknown = fearsUnknown;
  }

  /**
   * The like of this in which unknown code writes nothing, for a method that the user vouches for.
   */
  public EffectAnalysis seen() {
    if (seen == null) {
      seen = new EffectAnalysis(program, sources, dispatch, classes, false);
    }
    return seen;
  }

  /** The effects of the body of a method or constructor in source, or of a static initializer. */
  public Effects of(Element member) {
    if (member instanceof ExecutableElement && !program.hasSource(Members.owner(member))) {
      Member method = Member.of(member);
      return classes
          .resolve(method, method.owner())
          .flatMap(found -> of(found, null))
          .orElse(Effects.NONE);
    }
    return summary(member, () -> sources.body(member).map(this::walk).orElse(Effects.NONE));
  }

  /** The effects of a function that is not the body of any member as it stands. */
  public Effects of(Function function) {
    return summary(new Object(), () -> walk(function));
  }

  /**
   * The effects of one call, creation, function or piece of foreign code, without those of its
   * parts. Its operands are those {@link #parts}, and then the variables that it {@link #captures}.
   *
   * @param exactClass the class of the receiver, if it is to be taken as known
   */
  public Effects of(Expr code, @Nullable TypeElement exactClass) {
    String exact = exactClass == null ? null : Member.binaryName(exactClass);
    return summary(
        Arrays.asList(key(code), exact),
        () -> {
          EffectWalker walker = new EffectWalker(this, null, null);
          parts(code)
              .forEach(part -> walker.take(part, part == code.children().get(0) ? exact : null));
          captures(code).forEach(walker::take);
          return walker.run(code);
        });
  }

  /** The effects of code that is run through a type. Only its use of fields means anything. */
  public Effects of(SourceIndex.Callback callback) {
    return summary(
        key(callback.code()), () -> new EffectWalker(this, null, null).run(callback.code()));
  }

  /** The parts of an expression that are evaluated before it runs. */
  public static List<Expr> parts(Expr code) {
    return code instanceof Expr.Lambda
        ? List.of()
        : code.children().stream().filter(Expr.class::isInstance).map(Expr.class::cast).toList();
  }

  /** The variables of the code around it that the bodies in an expression use. */
  public static List<Var> captures(Expr code) {
    List<Var> own = Usage.declaredBy(code);
    return code.children().stream()
        .filter(part -> code instanceof Expr.Lambda || part instanceof Stmt)
        .flatMap(body -> Usage.of(body).free().stream())
        .filter(variable -> !own.contains(variable))
        .distinct()
        .toList();
  }

  /** The fields whose numbers go into one expression of a function. */
  public List<Member> fieldsIn(Function function, Expr part) {
    budget = MAX_METHODS;
    return walker(function, null, null).sourcesOf(function.body(), part).stream()
        .map(Place::field)
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  /** The effects of all the code in source that can be run through a type. */
  public List<Effects> ofImplementations(String type) {
    return implementations.computeIfAbsent(type, this::findImplementations).stream()
        .map(Supplier::get)
        .toList();
  }

  private List<Supplier<Effects>> findImplementations(String type) {
    Stream<Supplier<Effects>> local =
        sources.callbacks().stream()
            .filter(each -> each.implementsType(type))
            .map(each -> () -> of(each));
    Stream<Supplier<Effects>> named =
        program.sourceTypes().stream()
            .filter(
                each ->
                    Members.lineage(each).stream()
                        .anyMatch(parent -> Member.binaryName(parent).equals(type)))
            .flatMap(each -> dispatch.calledByLibraries(each).stream())
            .map(each -> () -> of(each));
    return type.equals("java.lang.Object") ? List.of() : Stream.concat(local, named).toList();
  }

  /** The methods in source that a library can run on a value of the type, if that is in source. */
  public List<ExecutableElement> calledByLibraries(Type type) {
    TypeElement element = type.element();
    return element != null && program.hasSource(element)
        ? dispatch.calledByLibraries(element)
        : List.of();
  }

  /** Whether a value of one type is seen as of another that is a library's. */
  public boolean isLibraryView(Type actual, Type seen) {
    TypeElement element = seen.element();
    return !calledByLibraries(actual).isEmpty() && (element == null || !program.hasSource(element));
  }

  /** Whether initializing a class in source can change anything but that class. */
  public boolean initializerReachesOut(TypeElement type) {
    return Members.lineage(type).stream()
        .filter(each -> program.hasSource(each) && !each.getKind().isInterface())
        .anyMatch(
            each ->
                of(each).changedFields().stream()
                    .anyMatch(
                        field ->
                            field.isStatic() && !field.owner().equals(Member.binaryName(each))));
  }

  /** The overridable methods that a method of a library calls on an object of its own class. */
  public Set<Member> ownCalls(Member method) {
    return classes
        .resolve(method, method.owner())
        .flatMap(found -> of(found, method.owner()))
        .map(Effects::ownCalls)
        .orElse(Set.of());
  }

  /** Whether a field is in a class file that can be read. */
  public boolean isInLibrary(Member field) {
    return sources.find(field).isEmpty() && inLibrary(field).isPresent();
  }

  /** What the static initializer of a library's field does. */
  public Effects ofInitializer(Member field) {
    return classes
        .resolve(Member.initializer(field.owner()), field.owner())
        .flatMap(initializer -> of(initializer, null))
        .orElse(Effects.NONE);
  }

  /** Whether code that is not known could put a real number in a static field of a library. */
  public boolean isOpen(Member field) {
    ClassFile.Declaration declared = inLibrary(field).orElseThrow();
    if (!declared.isPrivate()) {
      return !declared.isFinal() || isMutable(Type.named(field.type()));
    }
    String top = field.owner().replaceFirst("\\$.*", "");
    return declared.file().namedClasses().stream()
        .filter(name -> name.equals(top) || name.startsWith(top + "$"))
        .flatMap(name -> classes.find(name).stream())
        .flatMap(file -> file.declarations().stream())
        .anyMatch(
            method ->
                method.isMethod()
                    && of(method, null)
                        .filter(effects -> storesOperand(effects, method.member(), field))
                        .isPresent());
  }

  private static boolean storesOperand(Effects effects, Member method, Member field) {
    return Stream.concat(effects.flows().stream(), effects.keeps().stream())
        .anyMatch(
            link -> {
              int operand = link.from().operand();
              return Objects.equals(field, link.to().field())
                  && operand > 0
                  && !Type.named(method.parameters().get(operand - 1)).isIntegral();
            });
  }

  /** Whether a field is marked {@code @Uncertain}, in source or in a class file. */
  public boolean isUncertain(Member field) {
    return field
        .element()
        .or(() -> sources.find(field))
        .map(element -> element.getAnnotation(Uncertain.class) != null)
        .orElseGet(() -> inLibrary(field).filter(ClassFile.Declaration::isUncertain).isPresent());
  }

  /** The class to which a call's receiver could be held, so that its code can be read. */
  public Optional<TypeElement> declaredClass(Expr.Call call) {
    return Optional.ofNullable(call.receiver())
        .map(receiver -> receiver.type().element())
        .filter(type -> !call.nonVirtual() && !program.hasSource(type))
        .filter(
            type ->
                classes
                    .find(Member.binaryName(type))
                    .filter(file -> file.isConcrete() && !file.isFinal() && !file.isJdk())
                    .isPresent());
  }

  boolean isMutable(Type type) {
    return ValueLayout.isMutable(type)
        && !(type instanceof Type.Named named && isEnum(named.name()));
  }

  boolean isEnum(String type) {
    return sources
        .type(type)
        .map(element -> element.getKind() == ElementKind.ENUM)
        .orElseGet(
            () -> !classes.isJdk(type) && classes.find(type).filter(ClassFile::isEnum).isPresent());
  }

  /**
   * A field as its own class declares it: a class file names it after the class that it is used in.
   */
  Member declared(Member field) {
    return field.element().isPresent()
        ? field
        : inLibrary(field).map(ClassFile.Declaration::member).orElse(field);
  }

  private Optional<ClassFile.Declaration> inLibrary(Member field) {
    return classes.isJdk(field.owner()) ? Optional.empty() : classes.resolve(field, field.owner());
  }

  /** The uncertain constants that the companion of a method in another jar says that it reads. */
  List<Member> constantsOfCompanion(Member method) {
    return method
        .element()
        .flatMap(element -> Linkage.of(program, (ExecutableElement) element))
        .stream()
        .flatMap(link -> link.fields().stream())
        .map(Member::of)
        .toList();
  }

  /** The effects of a method in a class file, unless it cannot be read. */
  Optional<Effects> of(ClassFile.Declaration method, @Nullable String exactClass) {
    Member member = method.member();
    if (!running.isEmpty() && !lifted.contains(member) && budget-- <= 0) {
      return Optional.empty();
    }
    lifted.add(member);
    return method
        .function()
        .map(
            function ->
                summary(
                    Arrays.asList(member, exactClass),
                    () -> walker(function, exactClass, method).run(function.body())));
  }

  private Object key(Node node) {
    return keys.computeIfAbsent(node, each -> new Object());
  }

  private Effects walk(Function function) {
    return walker(function, null, null).run(function.body());
  }

  private EffectWalker walker(
      Function function, @Nullable String exactClass, ClassFile.@Nullable Declaration compiled) {
    EffectWalker walker = new EffectWalker(this, exactClass, compiled);
    function.parameters().forEach(walker::take);
    return walker;
  }

  private Effects summary(Object key, Supplier<Effects> walk) {
    Summary summary = summaries.get(key);
    if (summary == null) {
      budget = running.isEmpty() ? MAX_METHODS : budget;
      summary = new Summary(walk);
      summaries.put(key, summary);
      update(summary);
    }
    if (!running.isEmpty()) {
      summary.users.add(running.element());
    }
    while (running.isEmpty() && !outdated.isEmpty()) {
      update(outdated.iterator().next());
    }
    return summary.effects;
  }

  private void update(Summary summary) {
    outdated.remove(summary);
    running.push(summary);
    try {
      Effects found = summary.effects.and(summary.walk.get());
      if (!found.equals(summary.effects)) {
        summary.effects = found;
        outdated.addAll(summary.users);
      }
    } finally {
      running.pop();
    }
  }
}
