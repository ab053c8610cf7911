package dev.plusminus.processor.classfile;

import dev.plusminus.annotation.Numerical;
import dev.plusminus.annotation.Propagate;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Lifted;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.HandDerivatives;
import dev.plusminus.processor.library.KnownMethods;
import dev.plusminus.processor.library.Linkage;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.library.SlopeRows;
import dev.plusminus.processor.library.UncertainFields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** The sources together with the libraries on their path, whose class files serve as source too. */
public final class Libraries implements Program {
  private final Program sources;
  private final ClassFileSymbols symbols;
  private final HandDerivatives handDerivatives;
  private final Map<TypeElement, Boolean> followed = new HashMap<>();
  private final Map<String, CopiedConstants> constants = new HashMap<>();
  private final Map<ExecutableElement, Optional<Function>> functions = new HashMap<>();
  private final Map<VariableElement, Optional<Expr>> closures = new HashMap<>();
  private final Map<Member, Set<Member>> bases = new HashMap<>();
  private final Map<Member, String> refusals = new HashMap<>();
  private @Nullable List<TypeElement> classes;

  public Libraries(Program sources, ClassPath classes) {
    this.sources = sources;
    this.symbols = new ClassFileSymbols(sources, classes);
    this.handDerivatives = new HandDerivatives(sources);
  }

  /** The JDK, the classes of the tables and exceptions are not followed. */
  @Override
  public boolean hasSource(TypeElement type) {
    return sources.hasSource(type)
        || followed.computeIfAbsent(
            type,
            key -> {
              String name = Member.binaryName(type);
              return !symbols.classes.isJdk(name)
                  && !KnownMethods.knowsAllOf(name)
                  && symbols.classes.find(name).isPresent()
                  && !symbols.classes.lineage(name).contains("java.lang.Throwable");
            });
  }

  @Override
  public Optional<Function> function(ExecutableElement method) {
    if (sources.hasSource(Members.owner(method))) {
      return sources.function(method);
    }
    if (!functions.containsKey(method)) {
      functions.put(method, Optional.empty());
      try {
        functions.put(method, read(method));
      } catch (Unreadable refusal) {
        refusals.put(Member.of(method), Objects.requireNonNull(refusal.getMessage()));
      } catch (StackOverflowError tooDeep) {
        refusals.put(Member.of(method), "is nested too deeply");
      }
    }
    return functions.getOrDefault(method, Optional.empty());
  }

  private Optional<Function> read(ExecutableElement method) {
    Member member = Member.of(method);
    Optional<String> rule = SlopeRows.ruleFor(member);
    if (method.getModifiers().contains(Modifier.ABSTRACT)
        || symbols.classes.isJdk(member.owner())
        || hasOwnSlopes(method)) {
      return Optional.empty();
    }
    ClassFile file =
        symbols
            .classes
            .find(member.owner())
            .orElseThrow(() -> ClassFileSymbols.missing(member.owner()));
    // A class of mathematical functions may have the same for its library's own kinds of number.
    boolean isOfObjects =
        KnownMethods.hasPureFunctions(member.owner())
            && member.parameters().stream()
                .anyMatch(type -> Type.named(type) instanceof Type.Named);
    if (rule.isEmpty() && !isOfObjects && !hasSource(Members.owner(method))) {
      return Optional.empty();
    }
    Expansion expansion = new Expansion(symbols);
    Function lifted;
    if (rule.isPresent()) {
      lifted = new StandIn(expansion, member).function(rule.get());
    } else {
      lifted =
          expansion.lift(
              file.declaration(member).orElseThrow(() -> ClassFileSymbols.missing(member.owner())));
      lifted = lifted.withBody(expansion.body(lifted.body()));
    }
    Function function = binder(method).function(lifted.parameters(), Folding.tidy(lifted.body()));
    if (member.isConstructor()) {
      checkConstructor(function, expansion.basis);
    }
    bases.put(member, expansion.basis);
    return Optional.of(function);
  }

  /** A derivative that someone wrote, or a companion that can take any argument, comes first. */
  private boolean hasOwnSlopes(ExecutableElement method) {
    return !handDerivatives.of(method).isEmpty()
        || method.getAnnotation(Numerical.class) != null
        || (Linkage.of(sources, method).filter(link -> link.obstacle().isEmpty()).isPresent()
            && method.getReturnType().getKind().isPrimitive()
            && Members.isStatic(method)
            && method.getParameters().stream()
                .allMatch(
                    each ->
                        UncertainFields.isMarked(each) && each.asType().getKind().isPrimitive()));
  }

  /**
   * Its work is done outside it, on a blank object, together with that of the one which it calls.
   */
  private void checkConstructor(Function constructor, Set<Member> basis) {
    TypeElement type = Members.owner(constructor.origin());
    if (type.getKind() == ElementKind.RECORD) {
      return;
    }
    if (!symbols.isOpen(type)) {
      throw new Unreadable("is in a module that does not open its package");
    }
    ExecutableElement first =
        constructor.body().statements().stream()
            .flatMap(
                each ->
                    each instanceof Stmt.Evaluate evaluate
                            && evaluate.expr() instanceof Expr.Call call
                            && call.callee().isConstructor()
                        ? Stream.of(call.method())
                        : Stream.empty())
            .findFirst()
            .orElseThrow(
                () -> new Unreadable("calls another constructor under a test or in a try"));
    function(first);
    basis.addAll(basis(Member.of(first)));
    refusal(Member.of(first))
        .ifPresent(
            why ->
                refusals.put(
                    constructor.member(), "calls " + Members.shown(first) + ", which " + why));
  }

  @Override
  public Optional<Element> inLibrary(Member member) {
    return symbols.member(member).filter(found -> hasSource(Members.owner(found)));
  }

  @Override
  public Set<Member> basis(Member method) {
    return bases.getOrDefault(method, Set.of());
  }

  @Override
  public Optional<String> refusal(Member method) {
    return Optional.ofNullable(refusals.get(method));
  }

  /**
   * A method that cannot be read is only opaque, but a constructor must not pass for an implied
   * one.
   */
  @Override
  public Optional<Obstacle> obstacle(Element member) {
    if (sources.hasSource(Members.owner(member))) {
      return sources.obstacle(member);
    }
    return member.getKind() == ElementKind.CONSTRUCTOR
            && function((ExecutableElement) member).isEmpty()
        ? refusal(Member.of(member))
            .map(why -> new Obstacle(false, why, new Lifted(Member.of(member), "", false)))
        : Optional.empty();
  }

  @Override
  public List<TypeElement> classes() {
    if (classes == null) {
      // Each class with formulas has a search of its own, so that no other uses up its budget.
      Stream<Stream<Node>> searches =
          Stream.concat(
              sourceTypes().stream().filter(Libraries::hasFormulas).map(this::code),
              Stream.of(
                  sourceTypes().stream().filter(type -> !hasFormulas(type)).flatMap(this::code)));
      classes =
          Stream.concat(
                  sourceTypes().stream(),
                  searches
                      .flatMap(code -> new Instantiations(symbols).reachedFrom(code).stream())
                      .filter(this::hasSource))
              .distinct()
              .toList();
    }
    return classes;
  }

  private static boolean hasFormulas(TypeElement type) {
    return type.getEnclosedElements().stream()
        .anyMatch(member -> member.getAnnotation(Propagate.class) != null);
  }

  private Stream<Node> code(TypeElement type) {
    List<Node> code = new ArrayList<>(sources.initializerBlocks(type, true));
    code.addAll(sources.initializerBlocks(type, false));
    for (Element member : type.getEnclosedElements()) {
      if (member instanceof ExecutableElement method) {
        sources.function(method).ifPresent(function -> code.add(function.body()));
      } else if (member instanceof VariableElement field) {
        sources.initializer(field).ifPresent(code::add);
      }
    }
    return code.stream();
  }

  @Override
  public Optional<Expr> initializer(VariableElement field) {
    if (sources.hasSource(Members.owner(field))) {
      return sources.initializer(field);
    }
    boolean mayHoldCode =
        field.getModifiers().containsAll(Set.of(Modifier.STATIC, Modifier.FINAL))
            && field.asType().getKind() == TypeKind.DECLARED
            && hasSource(Members.owner(field));
    return mayHoldCode ? closures.computeIfAbsent(field, this::closureIn) : Optional.empty();
  }

  /** One that cannot be read is like any other object from outside. */
  private Optional<Expr> closureIn(VariableElement field) {
    Member member = Member.of(field);
    Expansion expansion = new Expansion(symbols);
    bases.put(member, expansion.basis);
    try {
      return symbols
          .classes
          .find(member.owner())
          .flatMap(file -> file.declaration(Member.initializer(member.owner())))
          .flatMap(
              initializer ->
                  expansion.closureIn(
                      member, initializer, field.getKind() == ElementKind.ENUM_CONSTANT))
          .map(closure -> binder(field).expr(closure));
    } catch (Unreadable refusal) {
      return Optional.empty();
    }
  }

  private Binder binder(Element origin) {
    return new Binder(
        symbols,
        origin,
        constants.computeIfAbsent(
            Member.of(origin).owner(),
            name -> new CopiedConstants(symbols, symbols.classes.find(name).orElseThrow())));
  }

  @Override
  public List<Stmt.Block> initializerBlocks(TypeElement type, boolean isStatic) {
    return sources.initializerBlocks(type, isStatic);
  }

  @Override
  public int blocksBefore(VariableElement field) {
    return sources.blocksBefore(field);
  }

  @Override
  public Optional<byte[]> classFile(String name) {
    return sources.classFile(name);
  }

  @Override
  public List<TypeElement> sourceTypes() {
    return sources.sourceTypes();
  }

  @Override
  public Position position(Element element) {
    return element instanceof ExecutableElement && !sources.hasSource(Members.owner(element))
        ? new Lifted(Member.of(element), Members.shown(element), false)
        : sources.position(element);
  }

  @Override
  public Elements elements() {
    return sources.elements();
  }

  @Override
  public Types types() {
    return sources.types();
  }

  @Override
  public int release() {
    return sources.release();
  }
}
