package dev.plusminus.processor.classfile;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/**
 * Writes in place what a companion could not call: the methods that compilers make up, such as
 * accessors and the bodies of lambdas, and the private methods of a closed module. The result
 * declares no variable.
 */
final class Expansion extends Rewriter {
  private static final int MAX_METHODS = 200;

  /** The stand-ins for the fields of each object of a local class that is being written out. */
  final Map<Expr, Map<Member, Expr>> localObjects = new HashMap<>();

  /** The class of each such object that is a record, of which only the fields are written. */
  final Map<Expr, String> records = new HashMap<>();

  /** The methods whose code has been read. */
  final Set<Member> basis = new LinkedHashSet<>();

  final ClassFileSymbols symbols;

  /** How often each variable is assigned. One that is assigned once may name such an object. */
  private final Map<Expr, Integer> assignments = new HashMap<>();

  private final Deque<Member> entered = new ArrayDeque<>();
  private List<Stmt> before = new ArrayList<>();
  private int budget = MAX_METHODS;

  Expansion(ClassFileSymbols symbols) {
    this.symbols = symbols;
  }

  /** The method as it stands, but for its declarations. */
  Function lift(ClassFile.Declaration method) {
    String inner = basis.isEmpty() ? "" : "calls " + method.member().shown() + ", which ";
    basis.add(method.member());
    if (budget-- == 0) {
      throw new Unreadable("needs more than " + MAX_METHODS + " other methods written in place");
    }
    Function function =
        copy(method.function().orElseThrow(() -> new Unreadable(inner + method.whyUnread())));
    List<Stmt> body = new ArrayList<>();
    for (Stmt each : function.body().statements()) {
      if (!(each instanceof Stmt.Declare declare)) {
        body.add(each);
      } else if (declare.initial() != null) {
        body.add(Build.assign(declare.variable().read(), declare.initial()));
      }
    }
    new Stmt.Block(body)
        .forEach(
            node -> {
              if (node instanceof Expr.Assign assign) {
                assignments.merge(assign.target(), 1, Integer::sum);
              }
            });
    return function.withBody(
        Locks.around(new Stmt.Block(body), function.parameters(), method, symbols.classes));
  }

  /** A method may be written in place twice, and needs variables of its own each time. */
  private static Function copy(Function function) {
    Map<Var, Var> variables = new HashMap<>();
    Map<Label, Label> labels = new HashMap<>();
    Rewriter fresh =
        new Rewriter() {
          @Override
          public Var variable(Var variable) {
            return variables.computeIfAbsent(variable, own -> own.copy(own.type()));
          }

          @Override
          public Label label(Label label) {
            return labels.computeIfAbsent(label, own -> new Label(own.name()));
          }
        };
    return new Function(
        function.name(),
        function.member(),
        function.parameters().stream().map(fresh::variable).toList(),
        function.result(),
        fresh.block(function.body()));
  }

  @Override
  public Stmt stmt(Stmt stmt) {
    Stmt.Block all = written(() -> stmt.rewriteParts(this));
    return all.statements().size() == 1 ? all.statements().get(0) : all;
  }

  /** A statement, after all that is written out while it is made. */
  Stmt.Block written(Supplier<Stmt> making) {
    List<Stmt> around = before;
    List<Stmt> own = new ArrayList<>();
    before = own;
    add(making.get());
    before = around;
    return new Stmt.Block(own);
  }

  /** A variable that is given a value ahead of the statement that is being written. */
  Expr hold(Expr value) {
    Expr held = new Var("v", value.type()).read();
    add(Build.assign(held, value));
    return held;
  }

  void add(Stmt stmt) {
    if (!(stmt instanceof Stmt.Evaluate evaluate && evaluate.expr() instanceof Expr.Local)) {
      before.add(stmt);
    }
  }

  @Override
  public Expr expr(Expr expr) {
    if (expr instanceof Expr.Lambda lambda) {
      Expr value = (Expr) lambda.body();
      Stmt body = value.type() == Basic.VOID ? new Stmt.Evaluate(value) : new Stmt.Return(value);
      return new Expr.Lambda(
          lambda.parameters(), true, block(Build.block(body)), lambda.type(), Position.NONE);
    }
    Expr done = super.expr(expr);
    if (done instanceof Expr.Field field) {
      return field(field);
    }
    if (done instanceof Expr.Assign assign && assignments.getOrDefault(assign.target(), 0) == 1) {
      return named(assign);
    }
    if (done instanceof Expr.New made) {
      return symbols.isLocal(made.callee().owner())
          ? new AnonymousClass(this, made).creation()
          : inPlace(made.callee(), null, made.arguments(), false).orElse(made);
    }
    return done instanceof Expr.Call call
        ? inPlace(call.callee(), call.receiver(), call.arguments(), !call.nonVirtual()).orElse(call)
        : done;
  }

  /**
   * The lambda or anonymous class that a static initializer puts in a field, if it captures
   * nothing.
   */
  Optional<Expr> closureIn(
      Member field, ClassFile.Declaration initializer, boolean isEnumConstant) {
    List<Expr.Assign> stores = new ArrayList<>();
    Folding.tidy(lift(initializer).body())
        .forEach(
            node -> {
              if (node instanceof Expr.Assign store
                  && store.target() instanceof Expr.Field target
                  && target.member().equals(field)) {
                stores.add(store);
              }
            });
    Expr value = stores.size() == 1 ? stores.get(0).value() : Build.truth(false);
    boolean isClass = value instanceof Expr.New made && symbols.isLocal(made.callee().owner());
    if (!isClass && !(value instanceof Expr.Lambda)) {
      return Optional.empty();
    }
    Stmt.Block body =
        Folding.tidy(
            written(
                () ->
                    new Stmt.Return(
                        isClass && isEnumConstant
                            ? new AnonymousClass(this, (Expr.New) value)
                                .bodyOf(stores.get(0).target())
                            : expr(value))));
    return body.statements().get(0) instanceof Stmt.Return only
        ? Optional.ofNullable(only.value())
        : Optional.empty();
  }

  /** Notes another name for an object of a local class. A record has no object to assign. */
  private Expr named(Expr.Assign assign) {
    if (!(assign.target() instanceof Expr.Local && assign.value() instanceof Expr.Local)
        || !localObjects.containsKey(assign.value())) {
      return assign;
    }
    localObjects.put(assign.target(), localObjects.get(assign.value()));
    if (!records.containsKey(assign.value())) {
      return assign;
    }
    records.put(assign.target(), records.get(assign.value()));
    return assign.target();
  }

  /** A whole body, written out. */
  Stmt.Block body(Stmt.Block lifted) {
    Stmt.Block body = block(lifted);
    body.forEach(
        node -> {
          if (node instanceof Expr.Local local && records.containsKey(local)) {
            throw new Unreadable("hands on an object of the local record " + records.get(local));
          }
        });
    return body;
  }

  private Expr field(Expr.Field field) {
    Member member = field.member();
    Map<Member, Expr> own =
        field.receiver() instanceof Expr.Local ? localObjects.get(field.receiver()) : null;
    if (own != null) {
      return own.getOrDefault(member, field);
    }
    if (symbols.classes.isJdk(member.owner())) {
      return field;
    }
    if (field.receiver() != null) {
      return lambdaOfConstant(field.receiver(), member).orElse(field);
    }
    if (member.name().equals("$assertionsDisabled")) {
      return Build.truth(true);
    }
    ClassFile.Declaration declared = symbols.classes.resolve(member, member.owner()).orElse(null);
    ClassFile.Declaration initializer =
        declared == null
            ? null
            : declared.file().declaration(Member.initializer(member.owner())).orElse(null);
    if (declared == null || initializer == null) {
      return field;
    }
    Optional<Expr> known =
        symbols.member(member).isEmpty()
            ? switchTable(Tables.cases(member, initializer.instructions()))
            : Tables.exactClass(declared, initializer.instructions())
                .filter(
                    name ->
                        !name.equals(member.type())
                            && !symbols.classes.isJdk(name)
                            && symbols.element(name).filter(symbols::isOpen).isPresent())
                .map(name -> new Expr.Convert(field, Type.named(name), Position.NONE));
    known.ifPresent(found -> basis.add(initializer.member()));
    return known.orElse(field);
  }

  /** A field in which each constant of an enum holds a lambda, as a choice among those lambdas. */
  private Optional<Expr> lambdaOfConstant(Expr receiver, Member field) {
    ClassFile type = symbols.classes.find(field.owner()).filter(ClassFile::isEnum).orElse(null);
    if (type == null
        || symbols.classes.find(field.type()).filter(ClassFile::isConcrete).isPresent()
        || !(Type.named(field.type()) instanceof Type.Named)) {
      return Optional.empty();
    }
    HeldLambdas held = new HeldLambdas(symbols);
    Map<Expr, List<Member>> holders = new LinkedHashMap<>();
    for (ClassFile.Declaration constant : type.declarations()) {
      if (constant.isEnumConstant()) {
        Optional<Expr.Lambda> lambda = held.in(constant.member(), field);
        if (lambda.isEmpty()) {
          return Optional.empty();
        }
        holders.computeIfAbsent(lambda.get(), key -> new ArrayList<>()).add(constant.member());
      }
    }
    basis.addAll(held.basis);
    Expr object = hold(receiver);
    Expr chosen = new Var("v", Type.named(field.type())).read();
    Label found = new Label("found");
    List<Stmt> tests = new ArrayList<>();
    holders.forEach(
        (lambda, constants) ->
            tests.add(
                Build.when(
                    constants.stream()
                        .map(each -> new Expr.Field(null, each, object.type(), Position.NONE))
                        .map(each -> Build.binary(Operator.EQUAL, object, each))
                        .reduce((a, b) -> Build.binary(Operator.OR_ELSE, a, b))
                        .orElseThrow(),
                    Build.assign(chosen, expr(lambda)),
                    new Stmt.Break(found))));
    tests.add(
        new Stmt.Throw(
            Instructions.create(
                Member.method(
                    "java.lang.NullPointerException", Member.CONSTRUCTOR, List.of(), "void", false),
                List.of())));
    add(new Stmt.Labelled(found, new Stmt.Block(tests)));
    return Optional.of(chosen);
  }

  private Optional<Expr> switchTable(Map<Member, Integer> cases) {
    return cases.keySet().stream()
        .findAny()
        .flatMap(constant -> symbols.classes.find(constant.owner()))
        .map(
            type -> {
              basis.add(Member.initializer(type.name()));
              List<Expr> numbers =
                  symbols
                      .element(type.name())
                      .orElseThrow(() -> ClassFileSymbols.missing(type.name()))
                      .getEnclosedElements()
                      .stream()
                      .filter(each -> each.getKind() == ElementKind.ENUM_CONSTANT)
                      .map(each -> Build.integer(cases.getOrDefault(Member.of(each), 0)))
                      .toList();
              return new Expr.ArrayOf(numbers, false, Basic.INT.arrayOf(1), Position.NONE);
            });
  }

  private Optional<Expr> inPlace(
      Member callee, @Nullable Expr receiver, List<Expr> arguments, boolean isVirtual) {
    boolean isOwn = receiver instanceof Expr.Local && localObjects.containsKey(receiver);
    if (!isOwn && symbols.member(callee).filter(symbols::isReachable).isPresent()) {
      return Optional.empty();
    }
    return symbols
        .classes
        .resolve(callee, callee.owner())
        .filter(method -> !method.file().isJdk())
        .filter(method -> isOwn ? method.file().isLocal() : !(isVirtual && method.isOverridable()))
        .filter(method -> !callee.isConstructor() || symbols.member(callee).isEmpty())
        .map(method -> call(lift(method), receiver, arguments));
  }

  /**
   * Writes out a function, and gives its result. A constructor with no receiver makes its object.
   */
  Expr call(Function function, @Nullable Expr receiver, List<Expr> arguments) {
    if (entered.contains(function.member())) {
      throw new Unreadable(
          "calls "
              + function.member().shown()
              + ", which is recursive and out of a companion's reach");
    }
    boolean makes = function.member().isConstructor() && receiver == null;
    Expr result =
        new Var(
                Operands.TEMPORARY,
                makes ? Type.named(function.member().owner()) : function.result())
            .read();
    Label exit = new Label("done");
    Expr self =
        receiver == null || receiver instanceof Expr.This || localObjects.containsKey(receiver)
            ? receiver
            : hold(receiver);
    for (int i = 0; i < arguments.size(); i++) {
      Var parameter = function.parameters().get(i);
      add(
          new Stmt.Evaluate(
              named(
                  new Expr.Assign(
                      parameter.read(),
                      Descriptors.coerce(arguments.get(i), parameter.type()),
                      Position.NONE))));
    }
    Rewriter moved =
        new Rewriter() {
          @Override
          public Expr expr(Expr expr) {
            if (makes && expr instanceof Expr.Call call && call.callee().isConstructor()) {
              return new Expr.Assign(
                  result, Instructions.create(call.callee(), call.arguments()), Position.NONE);
            }
            return expr instanceof Expr.This
                ? Objects.requireNonNullElse(self, Build.zero(expr.type()))
                : super.expr(expr);
          }

          @Override
          public Stmt stmt(Stmt stmt) {
            if (!(stmt instanceof Stmt.Return own)) {
              return super.stmt(stmt);
            }
            return own.value() == null
                ? new Stmt.Break(exit)
                : Build.block(Build.assign(result, expr(own.value())), new Stmt.Break(exit));
          }
        };
    entered.push(function.member());
    add(new Stmt.Labelled(exit, block(moved.block(function.body()))));
    entered.pop();
    return result;
  }
}
