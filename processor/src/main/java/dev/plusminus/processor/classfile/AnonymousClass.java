package dev.plusminus.processor.classfile;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The making of an object of a local or anonymous class, written as an anonymous class again. It
 * has no fields: what it is given to keep becomes a variable that it captures, and any other field
 * an array of one.
 */
final class AnonymousClass {
  /** With the class's id after it, the name of the object within its own methods. */
  static final String SELF = "<this>";

  private final Expansion expansion;
  private final Expr.New made;
  private final ClassFile file;
  private final Type parent;
  private final String id;
  private final Expr self;
  private final List<Piece> pieces = new ArrayList<>();

  AnonymousClass(Expansion expansion, Expr.New made) {
    this.expansion = expansion;
    this.made = made;
    this.file = expansion.symbols.classes.find(made.callee().owner()).orElseThrow();
    this.parent = Type.named(expansion.symbols.parentOf(file.name()));
    this.id = file.name() + "#" + expansion.symbols.fresh();
    this.self = new Var(SELF + id, parent).read();
  }

  /** The class of an enum constant, which exists already and is its own {@code this}. */
  Expr bodyOf(Expr constant) {
    expansion.localObjects.put(self, Map.of());
    pieces.addAll(List.of(new Piece.Text("new "), new Piece.TypeUse(parent), new Piece.Text("(")));
    return withMethods(constant);
  }

  Expr creation() {
    if (file.parents().stream()
        .anyMatch(
            each ->
                !parent.is(each)
                    && !each.equals("java.lang.Object")
                    && !each.equals("java.io.Serializable"))) {
      throw new Unreadable(
          "makes an object of " + file.name() + ", a local class with several parents");
    }
    Function constructor =
        expansion.lift(
            file.declaration(made.callee())
                .orElseThrow(() -> ClassFileSymbols.missing(file.name())));
    List<Stmt> work = constructor.body().statements();
    int split =
        IntStream.range(0, work.size())
            .filter(i -> parentCall(work.get(i)) != null)
            .findFirst()
            .orElseThrow(
                () ->
                    new Unreadable(
                        "makes an object of "
                            + file.name()
                            + ", whose constructor cannot be read"));
    List<Stmt> ahead = new ArrayList<>(work.subList(0, split));
    Map<Member, Expr> fields = fields(new Stmt.Block(ahead));
    expansion.localObjects.put(self, fields);
    if (parent.is("java.lang.Record")) {
      // No anonymous class can stand for it.
      expansion.records.put(self, file.name());
      expansion.call(
          constructor.withBody(
              new Stmt.Block(
                  Stream.concat(ahead.stream(), work.stream().skip(split + 1L)).toList())),
          self,
          made.arguments());
      return self;
    }
    pieces.addAll(List.of(new Piece.Text("new "), new Piece.TypeUse(parent), new Piece.Text("(")));
    ahead.addAll(passOn(Objects.requireNonNull(parentCall(work.get(split)))));
    expansion.call(constructor.withBody(new Stmt.Block(ahead)), self, made.arguments());
    Expr object = new Var(Operands.TEMPORARY, parent).read();
    expansion.add(Build.assign(object, withMethods(self)));
    expansion.localObjects.put(object, fields);
    expansion.call(
        constructor.withBody(new Stmt.Block(work.subList(split + 1, work.size()))),
        object,
        List.of());
    return object;
  }

  private static Expr.@Nullable Call parentCall(Stmt stmt) {
    return stmt instanceof Stmt.Evaluate evaluate
            && evaluate.expr() instanceof Expr.Call call
            && call.callee().isConstructor()
        ? call
        : null;
  }

  /** A compiler stores what the class captures before it calls the parent's constructor. */
  private Map<Member, Expr> fields(Stmt start) {
    Map<Member, Expr> fields = new HashMap<>();
    for (ClassFile.Declaration each : file.declarations()) {
      if (!each.isMethod() && !each.member().isStatic()) {
        Type type = Type.named(each.member().type());
        fields.put(
            each.member(),
            each.isFinal()
                    && start.contains(
                        node ->
                            node instanceof Expr.Field field
                                && field.member().equals(each.member()))
                ? new Var("captured", type).read()
                : Build.index(
                    expansion.hold(Build.newArray(type.arrayOf(1), Build.integer(1))),
                    Build.integer(0)));
      }
    }
    return fields;
  }

  private Expr withMethods(Expr constant) {
    pieces.add(new Piece.Text(") {\n"));
    List<ClassFile.Declaration> methods = overrides();
    pieces.add(
        new Piece.Declares(
            id,
            List.of(parent),
            List.of(),
            methods.stream()
                .map(
                    each ->
                        new Piece.Signature(each.member().in(id), Type.named(each.member().type())))
                .toList(),
            true));
    methods.forEach(each -> method(each, constant));
    pieces.add(new Piece.Text("}"));
    return new Expr.Foreign(pieces, parent, Position.NONE);
  }

  /**
   * Writes the arguments of the parent's constructor, and gives the statements that evaluate them.
   */
  private List<Stmt> passOn(Expr.Call call) {
    if (expansion.symbols.member(call.callee()).isEmpty()) {
      throw new Unreadable("makes an object of " + file.name() + " with a private constructor");
    }
    List<Stmt> given = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      Type type = Type.named(call.callee().parameters().get(given.size()));
      Expr held = new Var("v", type).read();
      pieces.add(new Piece.Text(given.isEmpty() ? "" : ", "));
      pieces.add(new Piece.Value(new Expr.Convert(held, type, Position.NONE)));
      given.add(Build.assign(held, argument));
    }
    return given;
  }

  /** The methods as the parent, with no type arguments, wants them. */
  private List<ClassFile.Declaration> overrides() {
    Map<List<Object>, ClassFile.Declaration> found = new LinkedHashMap<>();
    boolean isGeneric =
        expansion
            .symbols
            .element(parent.toString())
            .filter(type -> !type.getTypeParameters().isEmpty())
            .isPresent();
    for (ClassFile.Declaration each : file.declarations()) {
      Member member = each.member();
      if (each.isMethod()
          && !member.isStatic()
          && !member.isConstructor()
          && !each.isPrivate()
          && (isGeneric || !each.isBridge())
          && (!isGeneric || expansion.symbols.member(member.in(parent.toString())).isPresent())) {
        found.merge(
            List.of(member.name(), member.parameters()), each, (a, b) -> a.isBridge() ? b : a);
      }
    }
    return List.copyOf(found.values());
  }

  private void method(ClassFile.Declaration method, Expr constant) {
    Member member = method.member();
    Type result = Type.named(member.type());
    pieces.addAll(
        List.of(
            new Piece.Text("public "),
            new Piece.TypeUse(result),
            new Piece.Text(" " + member.name() + "(")));
    List<Expr> arguments = new ArrayList<>();
    for (String name : member.parameters()) {
      Var parameter = new Var("p", Type.named(name));
      pieces.addAll(
          List.of(
              new Piece.Text(arguments.isEmpty() ? "" : ", "),
              new Piece.TypeUse(parameter.type()),
              new Piece.Text(" "),
              new Piece.Binding(parameter)));
      arguments.add(parameter.read());
    }
    Expr call = new Expr.Call(self, member, arguments, true, List.of(), result, Position.NONE);
    Stmt.Block body =
        expansion.block(
            Build.block(result == Basic.VOID ? new Stmt.Evaluate(call) : new Stmt.Return(call)));
    pieces.addAll(
        List.of(
            new Piece.Text(") "),
            new Piece.Body(named(body, constant), member.name(), List.of(parent)),
            new Piece.Text("\n")));
  }

  private Stmt.Block named(Stmt.Block body, Expr constant) {
    return new Rewriter() {
      @Override
      public Expr expr(Expr expr) {
        return expr.equals(self) ? constant : super.expr(expr);
      }
    }.block(body);
  }
}
