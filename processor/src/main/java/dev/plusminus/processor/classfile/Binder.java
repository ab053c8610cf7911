package dev.plusminus.processor.classfile;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.LocalUse;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * Gives the code of a class file javac's own types and members, and the casts that javac asks for.
 * From here on it is like the user's source, with raw types.
 */
final class Binder extends Rewriter {
  /** The emitter throws an exception of this very type with no regard to what is declared. */
  private static final Type UNDECLARED = new Type.Named("java.lang.Throwable");

  private final ClassFileSymbols symbols;
  private final Element origin;
  private final Member member;
  private final CopiedConstants constants;
  private final Casts casts;
  private final MemberUses uses;
  private final Map<Var, Expr> variables = new HashMap<>();
  private final Map<Var, String> names = new HashMap<>();
  private Type result = Basic.VOID;
  private List<Type> handled = List.of();
  private boolean throwsUndeclared;

  /** The id of the innermost anonymous class. */
  private String anonymous = "";

  /** A binder for the body of a method, or the initializer of a field. */
  Binder(ClassFileSymbols symbols, Element origin, CopiedConstants constants) {
    this.symbols = symbols;
    this.origin = origin;
    this.member = Member.of(origin);
    this.constants = constants;
    this.casts = new Casts(symbols, member);
    this.uses = new MemberUses(this, symbols, casts, member);
  }

  Function function(List<Var> given, Stmt.Block code) {
    ExecutableElement method = (ExecutableElement) origin;
    List<Var> parameters =
        method.getParameters().stream()
            .map(each -> new Var(each.getSimpleName().toString(), Type.of(each.asType())))
            .toList();
    int implied = given.size() - parameters.size();
    if (implied > 0) {
      variables.put(
          given.get(0),
          new Expr.Outer(
              new Expr.This(Type.of(Members.owner(method).asType()), Position.NONE),
              symbols.type(given.get(0).type()),
              Position.NONE));
    }
    for (int i = 0; i < parameters.size(); i++) {
      variables.put(given.get(implied + i), parameters.get(i).read());
    }
    Type returned = Type.of(method.getReturnType());
    return new Function(
        member.name().replace('-', '_'),
        member,
        parameters,
        returned,
        body(code, returned, method.getThrownTypes()));
  }

  private Stmt.Block body(Stmt.Block code, Type returned, List<? extends TypeMirror> thrown) {
    Type outerResult = result;
    List<Type> outerHandled = handled;
    boolean outerThrows = throwsUndeclared;
    result = returned;
    handled =
        thrown.stream().filter(each -> each.getKind() == TypeKind.DECLARED).map(Type::of).toList();
    throwsUndeclared = false;
    Stmt.Block body = block(code);
    if (throwsUndeclared) {
      Var caught = new Var("thrown", UNDECLARED);
      Stmt.Catch passOn =
          new Stmt.Catch(List.of(UNDECLARED), caught, Build.block(new Stmt.Throw(caught.read())));
      body =
          Build.block(new Stmt.Try(List.of(), body, List.of(passOn), Stmt.Block.EMPTY, casts.at()));
    }
    result = outerResult;
    handled = outerHandled;
    throwsUndeclared = outerThrows;
    return body;
  }

  void mayThrow(Type exception) {
    throwsUndeclared |=
        Stream.concat(
                handled.stream(),
                Stream.of("java.lang.RuntimeException", "java.lang.Error").map(casts::named))
            .noneMatch(each -> symbols.fits(exception, each));
  }

  @Override
  public Var variable(Var variable) {
    return ((Expr.Local)
            variables.computeIfAbsent(variable, key -> key.copy(symbols.type(key.type())).read()))
        .variable();
  }

  @Override
  public Stmt stmt(Stmt stmt) {
    if (stmt instanceof Stmt.Block block) {
      return new Stmt.Block(
          stmts(block.statements().stream().filter(each -> !isImplied(each)).toList()));
    }
    if (stmt instanceof Stmt.Try attempt) {
      return attempt(attempt);
    }
    if (stmt instanceof Stmt.Return exit && exit.value() != null) {
      Expr value = expr(exit.value());
      // A lambda may drop the result of the method that it stands for.
      return result == Basic.VOID
          ? new Stmt.Declare(new Var("unused", value.type()), value)
          : new Stmt.Return(casts.as(value, result));
    }
    Stmt done = super.stmt(stmt);
    if (done instanceof Stmt.Declare declare && declare.initial() != null) {
      return new Stmt.Declare(
          declare.variable(), casts.as(declare.initial(), declare.variable().type()));
    }
    if (done instanceof Stmt.Throw exit) {
      Expr exception = casts.as(exit.exception(), casts.named("java.lang.Throwable"));
      mayThrow(exception.type());
      return new Stmt.Throw(exception);
    }
    return done instanceof Stmt.Loop loop
        ? new Stmt.Loop(
            loop.label(),
            loop.start(),
            loop.condition(),
            loop.step(),
            loop.body(),
            true,
            casts.at())
        : done;
  }

  /** What a constructor does though its source says nothing of it. */
  private boolean isImplied(Stmt stmt) {
    Expr done = stmt instanceof Stmt.Evaluate evaluate ? evaluate.expr() : null;
    return (done instanceof Expr.Assign assign && assign.target() instanceof Expr.Field field)
        ? uses.isOuter(field)
            || symbols.member(field.member()).map(Member::of).map(Member::constant).isPresent()
        : done instanceof Expr.Call call
            && call.callee().isConstructor()
            && call.callee().owner().equals("java.lang.Record");
  }

  private Stmt attempt(Stmt.Try attempt) {
    List<Stmt.Catch> catches = new ArrayList<>();
    List<Type> caught = new ArrayList<>();
    for (Stmt.Catch each : attempt.catches()) {
      Var exception = variable(each.variable());
      if (caught.stream().noneMatch(earlier -> symbols.fits(exception.type(), earlier))) {
        caught.add(exception.type());
        catches.add(new Stmt.Catch(List.of(exception.type()), exception, block(each.body())));
      }
    }
    List<Type> outer = handled;
    handled = Stream.concat(outer.stream(), caught.stream()).toList();
    Stmt.Block body = block(attempt.body());
    handled = outer;
    return new Stmt.Try(List.of(), body, catches, Stmt.Block.EMPTY, casts.at());
  }

  @Override
  public Expr expr(Expr expr) {
    Type type = symbols.type(expr.type());
    return switch (expr.kind()) {
      case LITERAL -> {
        Object value = ((Expr.Literal) expr).value();
        yield constants
            .source(value)
            .<Expr>map(field -> new Expr.Field(null, field, type, casts.at()))
            .orElseGet(() -> new Expr.Literal(value, type, casts.at(String.valueOf(value))));
      }
      case LOCAL -> local(((Expr.Local) expr).variable());
      case THIS -> new Expr.This(Type.of(Members.owner(origin).asType()), casts.at("this"));
      case FIELD -> uses.field((Expr.Field) expr);
      case INDEX -> {
        Expr array = array(((Expr.Index) expr).array(), type);
        yield new Expr.Index(
            array,
            expr(((Expr.Index) expr).index()),
            ((Type.Array) array.type()).component(),
            casts.at());
      }
      case LENGTH ->
          new Expr.Length(
              array(((Expr.Length) expr).array(), casts.named("java.lang.Object")), casts.at());
      case CLONE ->
          new Expr.Clone(
              array(((Expr.Clone) expr).array(), casts.named("java.lang.Object")), casts.at());
      case UNARY ->
          new Expr.Unary(
              ((Expr.Unary) expr).operator(),
              expr(((Expr.Unary) expr).operand()),
              type,
              casts.at());
      case BINARY -> binary((Expr.Binary) expr, type);
      case CONVERT -> casts.as(expr(((Expr.Convert) expr).operand()), type);
      case ASSIGN -> {
        Expr target = expr(((Expr.Assign) expr).target());
        yield new Expr.Assign(
            target, casts.as(expr(((Expr.Assign) expr).value()), target.type()), casts.at());
      }
      case CONDITIONAL -> {
        Expr.Conditional choice = (Expr.Conditional) super.expr(expr);
        yield new Expr.Conditional(
            choice.condition(), choice.then(), choice.otherwise(), type, casts.at());
      }
      case APPLY -> uses.apply((Expr.Apply) expr);
      case CALL -> uses.call((Expr.Call) expr);
      case NEW -> uses.creation((Expr.New) expr, type);
      case NEW_ARRAY ->
          new Expr.NewArray(exprs(((Expr.NewArray) expr).lengths()), type, casts.at());
      case INSTANCE_OF -> {
        Expr.InstanceOf test = (Expr.InstanceOf) expr;
        if (symbols.isLocal(test.tested().toString())) {
          throw new Unreadable("tests for the local class " + test.tested());
        }
        Type tested = symbols.type(test.tested());
        yield new Expr.InstanceOf(
            casts.castable(expr(test.operand()), tested), tested, null, casts.at());
      }
      case LAMBDA -> lambda((Expr.Lambda) expr, type);
      case FOREIGN -> foreign((Expr.Foreign) expr, type);
      case ARRAY_OF ->
          new Expr.ArrayOf(
              ((Expr.ArrayOf) expr)
                  .elements().stream()
                      .map(each -> casts.as(expr(each), ((Type.Array) type).component()))
                      .toList(),
              false,
              type,
              casts.at());
      case UPDATE, OUTER, SWITCH, METHOD_REF, INVOKE -> super.expr(expr);
    };
  }

  private Expr local(Var variable) {
    if (variable.name().equals(AnonymousClass.SELF + anonymous)) {
      return new Expr.Foreign(
          List.of(new Piece.Text("this")),
          symbols.type(variable.type()),
          casts.at(),
          new LocalUse.Self(anonymous));
    }
    if (variable.name().startsWith(AnonymousClass.SELF)) {
      throw new Unreadable("has an anonymous class within another, whose object it uses");
    }
    Expr known =
        variables.containsKey(variable) ? variables.get(variable) : variable(variable).read();
    return known instanceof Expr.Local local
        ? new Expr.Local(
            local.variable(),
            casts.at(
                names.computeIfAbsent(local.variable(), key -> "a variable #" + symbols.fresh())))
        : known.rewriteParts(
            new Rewriter() {
              @Override
              public Expr expr(Expr self) {
                return new Expr.This(self.type(), casts.at("this"));
              }
            });
  }

  private Expr array(Expr given, Type element) {
    Expr array = expr(given);
    return casts.as(
        array,
        array.type() instanceof Type.Array ? symbols.erasure(array.type()) : element.arrayOf(1));
  }

  private Expr binary(Expr.Binary binary, Type type) {
    Expr left = expr(binary.left());
    Expr right = expr(binary.right());
    if (binary.operator().compares() && !left.type().isPrimitive()) {
      left =
          casts.as(
              casts.castable(left, symbols.erasure(right.type())), casts.named("java.lang.Object"));
    }
    return new Expr.Binary(binary.operator(), left, right, type, casts.at());
  }

  private Expr lambda(Expr.Lambda lambda, Type type) {
    TypeElement named = Objects.requireNonNull(type.element());
    ExecutableElement implemented = symbols.functionalMethod(named);
    ExecutableType shape =
        (ExecutableType)
            symbols.types.asMemberOf((DeclaredType) ((Type.Reference) type).mirror(), implemented);
    List<Var> parameters = new ArrayList<>();
    List<Stmt> first = new ArrayList<>();
    for (Var given : lambda.parameters()) {
      Var parameter = given.copy(Type.of(shape.getParameterTypes().get(parameters.size())));
      parameters.add(parameter);
      first.add(
          new Stmt.Declare(variable(given), casts.as(parameter.read(), variable(given).type())));
    }
    first.addAll(
        body((Stmt.Block) lambda.body(), Type.of(shape.getReturnType()), shape.getThrownTypes())
            .statements());
    return new Expr.Lambda(parameters, true, new Stmt.Block(first), type, casts.at());
  }

  private Expr foreign(Expr.Foreign foreign, Type type) {
    if (foreign.pieces().stream().allMatch(Piece.Value.class::isInstance)) {
      throw new Unreadable("has a call or a constant that is linked only when it runs");
    }
    List<Piece> pieces = new ArrayList<>();
    Deque<Type> results = new ArrayDeque<>();
    String outer = anonymous;
    for (Piece piece : foreign.pieces()) {
      if (piece instanceof Piece.TypeUse use) {
        pieces.add(new Piece.TypeUse(symbols.type(use.type())));
      } else if (piece instanceof Piece.Declares own) {
        List<Piece.Signature> methods =
            own.methods().stream()
                .map(each -> new Piece.Signature(each.member(), symbols.type(each.result())))
                .toList();
        anonymous = own.id();
        methods.forEach(each -> results.add(each.result()));
        pieces.add(new Piece.Declares(own.id(), List.of(type), List.of(), methods, true));
      } else if (piece instanceof Piece.Body code) {
        pieces.add(
            new Piece.Body(
                body(code.block(), results.remove(), List.of()), code.method(), List.of(type)));
      } else {
        pieces.add(piece.rewrite(this));
      }
    }
    anonymous = outer;
    return new Expr.Foreign(pieces, type, casts.at());
  }
}
