package dev.plusminus.processor.flow.prepare;

import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.analysis.Purity;
import dev.plusminus.processor.analysis.RealFields;
import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Lifted;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.library.UncertainFields;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;

/**
 * A constructor as a static function that gives the object. Its effects must happen once, so there
 * are two ways. One that only checks its arguments and stores arithmetic on them runs as it is, and
 * the function adds the slopes. Any other is not run: the function does its work on a blank object.
 */
public final class Constructors {
  private final Program program;
  private final Var self;

  private Constructors(Program program, TypeElement type) {
    this.program = program;
    this.self = new Var("made", Type.of(type.asType()));
  }

  /**
   * The function, which takes the enclosing instance first, unless the class cannot be followed.
   */
  public static Optional<Function> asFunction(Program program, ExecutableElement constructor) {
    TypeElement type = Members.owner(constructor);
    if (!RealFields.areAll(program, type)) {
      return Optional.empty();
    }
    Constructors writer = new Constructors(program, type);
    return type.getKind() == ElementKind.RECORD
        ? writer.ofRecord(constructor)
        : writer.ofClass(constructor);
  }

  /**
   * What the constructor of its parent does to the slopes of an anonymous class's object, if there
   * is only one that it can be, and that is plain.
   */
  static Optional<List<Stmt>> ofParent(Program program, Var made, List<Var> given) {
    TypeElement type = Objects.requireNonNull(made.type().element());
    List<ExecutableElement> fitting =
        ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
            .filter(each -> each.isVarArgs() || each.getParameters().size() == given.size())
            .toList();
    if (fitting.size() != 1 || fitting.get(0).isVarArgs() || !RealFields.areAll(program, type)) {
      return Optional.empty();
    }
    Constructors writer = new Constructors(program, type);
    List<Expr> arguments = new ArrayList<>();
    parameters(fitting.get(0))
        .forEach(
            each -> arguments.add(Lowering.cast(given.get(arguments.size()).read(), each.type())));
    List<Stmt> work = new ArrayList<>();
    if (!type.getTypeParameters().isEmpty()
        || !writer.spellOut(fitting.get(0), arguments, work)
        || !work.stream().allMatch(each -> isPlain(each, writer.self))) {
      return Optional.empty();
    }
    Stmt.Block slopes = new Stmt.Block(slopesOnly(work));
    return Optional.of(
        new Copies(slopes, Map.of(writer.self, made), null).block(slopes).statements());
  }

  /** A constructor that takes just the fields, in order, and stores each as it is given. */
  public static Optional<ExecutableElement> storing(Program program, TypeElement type) {
    List<Element> fields = RealFields.of(program, type);
    return ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
        .filter(
            constructor ->
                Members.erasedNames(constructor.getParameters())
                    .equals(Members.erasedNames(fields)))
        .filter(
            constructor ->
                Type.of(type.getSuperclass()).is("java.lang.Object")
                    && program.initializerBlocks(type, false).isEmpty())
        .filter(
            constructor ->
                program
                    .function(constructor)
                    .filter(body -> storesInOrder(body, fields))
                    .isPresent())
        .findAny();
  }

  private static boolean storesInOrder(Function constructor, List<Element> fields) {
    Set<Element> stored = new HashSet<>();
    for (Stmt statement : constructor.body().statements()) {
      if (statement instanceof Stmt.Evaluate evaluate
          && evaluate.expr() instanceof Expr.Assign assign
          && assign.target() instanceof Expr.Field field
          && assign.value() instanceof Expr.Local given
          && fields.indexOf(field.field()) == constructor.parameters().indexOf(given.variable())) {
        stored.add(field.field());
      } else if (!isCheck(statement)
          && !(statement instanceof Stmt.Evaluate call
              && call.expr() instanceof Expr.Call parent
              && parent.callee().owner().equals("java.lang.Object"))) {
        return false;
      }
    }
    return stored.size() == fields.size();
  }

  private Optional<Function> ofClass(ExecutableElement constructor) {
    TypeElement type = Members.owner(constructor);
    List<Var> given = parameters(constructor);
    List<Stmt> work = new ArrayList<>();
    if (!spellOut(constructor, reads(given), work)) {
      return Optional.empty();
    }
    Var outer =
        RealFields.isInner(type) ? new Var("outer", Type.of(Members.owner(type).asType())) : null;
    List<Stmt> body = new ArrayList<>();
    if (outer == null && work.stream().allMatch(each -> isPlain(each, self))) {
      body.add(new Stmt.Declare(self, real(constructor, reads(given))));
      body.addAll(slopesOnly(work));
    } else {
      body.add(
          new Stmt.Declare(
              self,
              outer == null
                  ? Marker.BLANK.of(self.type())
                  : Marker.BLANK.of(self.type(), outer.read())));
      body.addAll(work);
    }
    return Optional.of(
        function(
            constructor, Stream.concat(Stream.ofNullable(outer), given.stream()).toList(), body));
  }

  private Function function(ExecutableElement constructor, List<Var> parameters, List<Stmt> body) {
    body.add(new Stmt.Return(self.read()));
    return new Function(
        "new" + Members.owner(constructor).getSimpleName(),
        constructor,
        parameters,
        self.type(),
        new Stmt.Block(body));
  }

  private Expr real(ExecutableElement constructor, List<Expr> arguments) {
    return Marker.BLIND.of(
        self.type(),
        new Expr.New(
            null,
            Member.of(constructor),
            arguments,
            false,
            self.type(),
            program.position(constructor)));
  }

  private static List<Var> parameters(ExecutableElement constructor) {
    return constructor.getParameters().stream()
        .map(p -> new Var(p.getSimpleName().toString(), Type.of(p.asType())))
        .toList();
  }

  private static List<Expr> reads(List<Var> variables) {
    return variables.stream().<Expr>map(Var::read).toList();
  }

  /** Adds all that a constructor does, in order (JLS 12.5), and tells whether that can be read. */
  private boolean spellOut(ExecutableElement constructor, List<Expr> arguments, List<Stmt> work) {
    TypeElement type = Members.owner(constructor);
    if (!program.hasSource(type)) {
      return true;
    }
    Function function = program.function(constructor).orElse(null);
    if (function == null) {
      return program.obstacle(constructor).isEmpty()
          && ElementFilter.constructorsIn(
                  Objects.requireNonNull(Type.of(type.getSuperclass()).element())
                      .getEnclosedElements())
              .stream()
              .filter(parent -> parent.getParameters().isEmpty())
              .anyMatch(parent -> spellOut(parent, List.of(), work))
          && initialize(type, work);
    }
    for (int i = 0; i < arguments.size(); i++) {
      Var parameter = function.parameters().get(i);
      Expr argument = arguments.get(i);
      // A class file gives its arguments erased.
      work.add(
          new Stmt.Declare(
              parameter,
              argument.position() instanceof Lifted
                  ? Lowering.cast(argument, parameter.type())
                  : argument));
    }
    List<Stmt> statements = new OnSelf().stmts(function.body().statements());
    int start = 0;
    boolean delegates = false;
    for (int i = 0; i < statements.size(); i++) {
      if (statements.get(i) instanceof Stmt.Evaluate evaluate
          && evaluate.expr() instanceof Expr.Call call
          && call.callee().isConstructor()) {
        work.addAll(statements.subList(0, i));
        start = i + 1;
        delegates = Members.owner(call.method()).equals(type);
        if (!spellOut(call.method(), call.arguments(), work)) {
          return false;
        }
      }
    }
    if (!delegates && !initialize(type, work)) {
      return false;
    }
    List<Stmt> rest = statements.subList(start, statements.size());
    Label exit = new Label("constructor");
    Stmt.Block leaving = Lowering.returning(new Stmt.Block(rest), none -> new Stmt.Break(exit));
    work.addAll(
        leaving.contains(new Stmt.Break(exit)::equals)
            ? List.of(new Stmt.Labelled(exit, leaving))
            : rest);
    return true;
  }

  private boolean initialize(TypeElement type, List<Stmt> work) {
    OnSelf onSelf = new OnSelf();
    List<Stmt.Block> blocks = program.initializerBlocks(type, false);
    int next = 0;
    for (VariableElement field : ElementFilter.fieldsIn(type.getEnclosedElements())) {
      if (Members.isStatic(field) || field.getConstantValue() != null) {
        continue;
      }
      if (program.obstacle(field).isPresent()) {
        return false;
      }
      for (int before = program.blocksBefore(field); next < before; next++) {
        work.add(onSelf.block(blocks.get(next)));
      }
      Expr target =
          new Expr.Field(
              new Expr.This(Type.of(type.asType()), Position.NONE),
              field,
              Type.of(field.asType()),
              program.position(field));
      program
          .initializer(field)
          .ifPresent(value -> work.add(onSelf.stmt(Build.assign(target, value))));
    }
    work.addAll(onSelf.stmts(List.copyOf(blocks.subList(next, blocks.size()))));
    // A block that cannot be lowered stands as its text.
    return blocks.stream()
        .noneMatch(
            block ->
                block.contains(
                    node ->
                        node instanceof Expr.Foreign text
                            && text.type() == Basic.VOID
                            && text.pieces().size() == 1));
  }

  /** Puts the new object in place of {@code this}. */
  private final class OnSelf extends Rewriter {
    @Override
    public Expr expr(Expr expr) {
      return expr instanceof Expr.This own
          ? Lowering.cast(self.read(), own.type())
          : super.expr(expr);
    }
  }

  /** Whether a statement of a constructor can be repeated for its slopes alone. */
  static boolean isPlain(Stmt statement, Var self) {
    if (statement instanceof Stmt.Declare declare) {
      return declare.initial() != null && isRepeatable(declare.initial());
    }
    return isCheck(statement)
        || (statement instanceof Stmt.Evaluate evaluate
            && evaluate.expr() instanceof Expr.Assign assign
            && assign.target() instanceof Expr.Field field
            && field.receiver() != null
            && isRepeatable(field.receiver())
            && Usage.of(field).mentioned().equals(Set.of(self))
            && field.member().element().filter(UncertainFields::isMarked).isEmpty()
            && isRepeatable(assign.value()));
  }

  static boolean isCheck(Stmt statement) {
    return statement instanceof Stmt.If test
        && test.otherwise().statements().isEmpty()
        && test.then().statements().size() == 1
        && test.then().statements().get(0) instanceof Stmt.Throw
        && Purity.isArithmetic(test.condition());
  }

  private static boolean isRepeatable(Expr value) {
    return Purity.isArithmetic(value)
        && !value.contains(
            node -> node instanceof Expr.Field field && field.member().constant() == null);
  }

  /** What plain statements do to the slopes. */
  static List<Stmt> slopesOnly(List<Stmt> plain) {
    return plain.stream()
        .filter(each -> !isCheck(each))
        .map(
            each ->
                each instanceof Stmt.Evaluate evaluate
                        && evaluate.expr() instanceof Expr.Assign assign
                    ? shadow(assign.target(), assign.value())
                    : each)
        .toList();
  }

  static Stmt shadow(Expr field, Expr value) {
    return new Stmt.Evaluate(Marker.SHADOW.of(Basic.VOID, field, value));
  }

  /** Only its own constructor can fill a record, so {@link Records#asFunction} repeats its body. */
  private Optional<Function> ofRecord(ExecutableElement constructor) {
    Function source = program.function(constructor).orElse(null);
    boolean canonical = Records.isCanonical(program, constructor);
    if (source != null && !(canonical && Records.storesAsGiven(program, constructor))) {
      Function replay = Records.asFunction(program, source);
      return canonical && remakesObjects(source)
          ? Optional.empty()
          : Optional.of(replay.withBody(new WithMarkers().block(replay.body())));
    }
    if (!canonical || program.obstacle(constructor).isPresent()) {
      return Optional.empty();
    }
    List<Var> given = parameters(constructor);
    List<Stmt> body =
        new ArrayList<>(List.of(new Stmt.Declare(self, real(constructor, reads(given)))));
    for (int i = 0; i < given.size(); i++) {
      RecordComponentElement component = ValueLayout.components(self.type()).get(i);
      if (!Records.storesAsGiven(program, constructor) && given.get(i).type().isPrimitive()) {
        body.add(Records.requireUnchanged(program, self.read(), component, given.get(i).read()));
      }
      body.add(shadow(Records.read(program, self.read(), component), given.get(i).read()));
    }
    return Optional.of(function(constructor, given, body));
  }

  /** The repeated body would make other objects than those that the record holds. */
  private boolean remakesObjects(Function constructor) {
    return constructor
        .body()
        .contains(
            node ->
                node instanceof Expr.Assign assign
                    && !isFlat(assign.type())
                    && assign
                        .value()
                        .contains(
                            part ->
                                part instanceof Expr.Lambda
                                    || Dispatch.namedBy(part).stream()
                                        .anyMatch(callee -> !callee.owner().startsWith("java."))));
  }

  /** Whether the slopes of one value of the type can be copied to an equal one. */
  private boolean isFlat(Type type) {
    return type instanceof Type.Array array
        ? isFlat(array.component())
        : ValueLayout.of(type).compareTo(ValueLayout.VALUE) <= 0
            || (type.isRecord()
                && ValueLayout.components(type).stream()
                    .allMatch(part -> part.asType().getKind().isPrimitive()));
  }

  private final class WithMarkers extends Rewriter {
    @Override
    public Expr expr(Expr expr) {
      return expr instanceof Expr.Invoke made
          ? Marker.BLIND.of(made.type(), made.arguments().get(0))
          : super.expr(expr);
    }

    @Override
    public Stmt stmt(Stmt stmt) {
      if (!(stmt instanceof Stmt.Return exit && exit.value() instanceof Expr.Invoke parts)) {
        return super.stmt(stmt);
      }
      Var record = ((Expr.Local) parts.arguments().get(0)).variable();
      List<Stmt> stores = new ArrayList<>();
      for (RecordComponentElement component : ValueLayout.components(record.type())) {
        stores.add(
            shadow(
                Records.read(program, record.read(), component),
                parts.arguments().get(stores.size() + 1)));
      }
      stores.add(new Stmt.Return(record.read()));
      return new Stmt.Block(stores);
    }
  }
}
