package dev.plusminus.processor.flow.prepare;

import dev.plusminus.processor.analysis.FieldUses;
import dev.plusminus.processor.analysis.RealFields;
import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.LocalUse;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** The {@link Closure}s of one round, and the functions as they are when objects are followed. */
public final class Closures {
  final Jdk jdk;
  private final Program program;
  private final FieldUses uses;
  private final UnaryOperator<Function> expand;
  private final IdentityHashMap<Node, Optional<Closure>> known = new IdentityHashMap<>();
  private final Map<String, Closure> classes = new HashMap<>();
  private final Set<Closure> emptied = new HashSet<>();
  private final Map<String, VariableElement> constants = new HashMap<>();
  private final Set<String> localNames = new HashSet<>();
  private final Map<Element, List<Kept>> kept = new HashMap<>();
  private final Map<Member, Type> outers = new HashMap<>();

  /**
   * A closure that a field holds for good.
   *
   * @param constant the one enum constant whose field it is, if that is so
   */
  public record Kept(Closure closure, @Nullable VariableElement constant) {}

  /** The closures of a program, whose functions are first expanded in the given way. */
  public Closures(Program program, FieldUses uses, UnaryOperator<Function> expand) {
    this.program = program;
    this.uses = uses;
    this.expand = expand;
    this.jdk = new Jdk(program);
  }

  /** The function of a method, or of a constructor that can be followed. */
  public Optional<Function> body(ExecutableElement method) {
    return (method.getKind() == ElementKind.CONSTRUCTOR
            ? Constructors.asFunction(program, method)
            : program.function(method))
        .map(this::lowered);
  }

  Function lowered(Function source) {
    Function function = expand.apply(source);
    function.body().forEach(node -> register(node, function.body()));
    return function.withBody(
        new Lowering(this).block(new LocalUses(this, null, null).block(function.body())));
  }

  private void register(Node node, Stmt scope) {
    if (node instanceof Stmt.LocalType local) {
      localNames.add(local.name());
      Closure type =
          new Closure(this, new Expr.Foreign(local.pieces(), Basic.OBJECT, local.position()));
      classes.put(type.id(), type);
      LocalConstruction construction =
          type.canBeFollowed() ? new LocalConstruction(this, type) : null;
      if (construction != null && !construction.isPlain() && construction.canBeEmptiedIn(scope)) {
        emptied.add(type);
      } else if (construction == null || !construction.startsExact()) {
        classes.remove(type.id());
      }
    }
  }

  /** Whether the derived code does the work of a local class's constructors. */
  boolean isEmptied(Closure type) {
    return emptied.contains(type);
  }

  /** A local class as the derived code declares it. */
  Stmt declaration(Stmt.LocalType local) {
    return local.pieces().stream()
        .flatMap(
            piece ->
                piece instanceof Piece.Declares own ? named(own.id()).stream() : Stream.empty())
        .filter(this::isEmptied)
        .<Stmt>map(
            type ->
                new Stmt.LocalType(
                    local.name(), new LocalConstruction(this, type).emptied(), local.position()))
        .findAny()
        .orElse(local);
  }

  /** The closure that an expression makes, if it makes one that can be followed. */
  public Optional<Closure> of(Expr code) {
    boolean makesOne =
        code instanceof Expr.Lambda
            || code instanceof Expr.MethodRef
            || Piece.of(code).stream().anyMatch(Piece.Declares.class::isInstance);
    if (makesOne && !known.containsKey(code)) {
      known.put(code, Optional.of(new Closure(this, code)).filter(Closure::canBeFollowed));
    }
    return known.getOrDefault(code, Optional.empty());
  }

  /** A local class that can be followed. */
  public Optional<Closure> named(String id) {
    return Optional.ofNullable(classes.get(id));
  }

  /** The local classes that some code makes objects of. */
  List<Closure> madeIn(Node code) {
    List<Closure> made = new ArrayList<>();
    code.forEach(
        node -> {
          if (node instanceof Expr.Foreign foreign
              && foreign.use() instanceof LocalUse.Creation creation) {
            named(creation.constructor().owner()).ifPresent(made::add);
          }
        });
    return made;
  }

  /** How many fields the local class that has a field inherits. */
  public int inheritedFields(Member field) {
    return Stream.concat(
            classes.values().stream(), known.values().stream().flatMap(Optional::stream))
        .filter(type -> type.declares(field))
        .mapToInt(type -> RealFields.of(program, type.parents.get(0).element()).size())
        .max()
        .orElse(0);
  }

  /** A member for a new function of a closure, which is static unless it has an outer instance. */
  Member member(String name, Type result, Optional<Type> outer) {
    Member member =
        Member.method(
            "closure" + outers.size(), name, List.of(), result.erasedName(), outer.isEmpty());
    outers.put(member, outer.orElse(Basic.VOID));
    return member;
  }

  /** The type of {@code this} in such a function. */
  public Type outerOf(Member function) {
    return outers.getOrDefault(function, Basic.VOID);
  }

  /** The local classes that a function names, but does not declare. */
  public Set<String> localTypesIn(Function function) {
    Set<String> found = new LinkedHashSet<>();
    Consumer<Type> note =
        type -> {
          if (type.erasedName().equals(type.toString()) && !(type instanceof Type.Reference)) {
            Pattern.compile("(?<![\\w.$])[\\w$]+")
                .matcher(type.toString())
                .results()
                .map(MatchResult::group)
                .filter(localNames::contains)
                .forEach(found::add);
          }
        };
    note.accept(function.result());
    function.parameters().forEach(parameter -> note.accept(parameter.type()));
    function
        .body()
        .forEach(
            node -> {
              Usage.declaredBy(node).forEach(variable -> note.accept(variable.type()));
              if (node instanceof Expr expr) {
                note.accept(expr instanceof Expr.InstanceOf test ? test.tested() : expr.type());
              }
            });
    function
        .body()
        .forEach(
            node -> {
              if (node instanceof Stmt.LocalType local) {
                found.remove(local.name());
              }
            });
    return found;
  }

  /** The anonymous class of an enum constant that has a body. */
  public Optional<Closure> bodyOf(VariableElement constant) {
    Optional<Closure> body = program.initializer(constant).flatMap(this::of);
    body.filter(Closure::isClass).ifPresent(own -> constants.put(own.id(), constant));
    return body;
  }

  /** The enum constant whose body, once it has been asked for, declares a member. */
  public Optional<VariableElement> constantWith(Member member) {
    return Optional.ofNullable(constants.get(member.owner()));
  }

  /**
   * What a field holds if its one assignment gives it a closure that captures no variable: one
   * written there, or one that each constant of an enum passes to its constructor.
   */
  public List<Kept> keptIn(Element field) {
    if (!kept.containsKey(field)) {
      kept.put(field, find(field));
    }
    return kept.getOrDefault(field, List.of());
  }

  private List<Kept> find(Element field) {
    List<Expr.Assign> stores = uses.storesTo(field);
    if (stores.isEmpty()
        && field.getKind() == ElementKind.FIELD
        && field.getModifiers().contains(Modifier.FINAL)) {
      // A class file tells what it puts in a static field.
      return program
          .initializer((VariableElement) field)
          .flatMap(this::standing)
          .map(closure -> new Kept(closure, null))
          .stream()
          .toList();
    }
    if (stores.size() != 1
        || !stores.get(0).target().children().stream().allMatch(Expr.This.class::isInstance)) {
      return List.of();
    }
    Expr value = stores.get(0).value();
    TypeElement owner = Members.owner(field);
    if (!(value instanceof Expr.Local given) || owner.getKind() != ElementKind.ENUM) {
      return standing(value).map(closure -> new Kept(closure, null)).stream().toList();
    }
    List<Kept> each = new ArrayList<>();
    for (VariableElement constant : ElementFilter.fieldsIn(owner.getEnclosedElements())) {
      if (constant.getKind() == ElementKind.ENUM_CONSTANT
          && program.initializer(constant).orElse(null) instanceof Expr.New made) {
        program
            .function(made.constructor())
            .filter(
                constructor ->
                    constructor.parameters().contains(given.variable())
                        && !Usage.of(constructor.body()).assigns(given.variable()))
            .flatMap(
                constructor ->
                    standing(
                        made.arguments().get(constructor.parameters().indexOf(given.variable()))))
            .ifPresent(closure -> each.add(new Kept(closure, constant)));
      }
    }
    return each;
  }

  private Optional<Closure> standing(Expr value) {
    return value instanceof Expr.Convert cast
        ? standing(cast.operand())
        : of(value).filter(closure -> closure.captured().isEmpty());
  }
}
