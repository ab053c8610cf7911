package dev.plusminus.processor.flow.prepare;

import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.LocalUse;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Containers;
import dev.plusminus.processor.library.UncertainFields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.type.TypeMirror;

/**
 * The making of an object of a local or anonymous class, as code that can be followed. The derived
 * code declares the class again, so that copy can be left with nothing to do: its initializers and
 * constructors are taken out, and run on each new object afterwards.
 */
final class LocalConstruction {
  private static final Pattern FIELD = Pattern.compile("(?s) ([^\\s(;]+)( = |;.*)");

  private final Closures closures;
  private final Closure type;
  private final List<Piece> pieces;

  /** The initializers that are taken out. One that is a constant stays, as it may be a label. */
  private final Map<Member, Expr> initializers = new LinkedHashMap<>();

  private final List<Expr> arguments = new ArrayList<>();

  LocalConstruction(Closures closures, Closure type) {
    this.closures = closures;
    this.type = type;
    this.pieces = Piece.of(type.code);
    List<Expr> values = EffectAnalysis.parts(type.code);
    List<Member> fields = type.isRecord() ? List.of() : type.fields();
    int first = values.size() - fields.size();
    arguments.addAll(values.subList(0, first));
    for (int i = 0; i < fields.size(); i++) {
      if (!isConstant(values.get(first + i))) {
        initializers.put(fields.get(i), values.get(first + i));
      }
    }
  }

  private static boolean isConstant(Expr value) {
    return (ConstantExpressions.valueOf(value) != null
            && !value.contains(
                node ->
                    node instanceof Expr.Field field
                        && field.member().element().filter(UncertainFields::isMarked).isPresent()))
        || ((value instanceof Expr.NewArray
                || value instanceof Expr.ArrayOf
                || (value instanceof Expr.New && Containers.is(value.type())))
            && EffectAnalysis.parts(value).stream().allMatch(LocalConstruction::isConstant));
  }

  /** Whether the real initializers of a local class put nothing uncertain in an object. */
  boolean startsExact() {
    return initializers.isEmpty() && arguments.stream().allMatch(LocalConstruction::isConstant);
  }

  /** Whether the real constructors can run, with the slopes added afterwards. */
  boolean isPlain() {
    return startsExact()
        && type.constructors().stream().map(type::written).allMatch(LocalConstruction::isPlain);
  }

  private static boolean isPlain(Function constructor) {
    return constructor.body().statements().stream()
        .allMatch(each -> Constructors.isPlain(each, constructor.parameters().get(0)));
  }

  /** Whether every object of a local class is made where its scope is followed. */
  boolean canBeEmptiedIn(Stmt scope) {
    return canBeEmptied()
        && !type.code.contains(
            node ->
                node instanceof Expr.Foreign call
                    && call.pieces().get(0) instanceof Piece.Text text
                    && text.source().matches("(?s)(this|super)\\(.*"))
        && pieces.stream()
            .noneMatch(piece -> piece instanceof Piece.Text text && text.source().contains("..."))
        && !scope.contains(
            node ->
                (node instanceof Expr.MethodRef reference
                        && reference.name().equals("new")
                        && reference.candidates().isEmpty())
                    || Piece.of(node).stream()
                        .anyMatch(
                            piece ->
                                piece instanceof Piece.Declares other
                                    && other.parents().stream()
                                        .anyMatch(parent -> parent.element() == null))
                    || ((node instanceof Expr.Lambda
                            || Piece.of(node).stream().anyMatch(Piece.Declares.class::isInstance))
                        && node.contains(this::makesOne)));
  }

  private boolean canBeEmptied() {
    return !type.isRecord()
        && initializers.entrySet().stream()
            .allMatch(
                each ->
                    !each.getKey().isStatic() && LocalUses.canSpellOut(each.getValue(), type.id()));
  }

  private boolean makesOne(Node node) {
    return node instanceof Expr.Foreign foreign
        && foreign.use() instanceof LocalUse.Creation creation
        && type.declares(creation.constructor());
  }

  /** The class with nothing to do when an object is made, and so with no final field to assign. */
  List<Piece> emptied() {
    List<Piece> result = new ArrayList<>();
    Iterator<Piece.Signature> methods = Collections.emptyIterator();
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      Matcher field = FIELD.matcher(piece instanceof Piece.Text text ? text.source() : "");
      if (piece instanceof Piece.Declares declares) {
        methods = declares.methods().iterator();
      } else if (piece instanceof Piece.Body body && methods.next().member().isConstructor()) {
        piece = new Piece.Body(Stmt.Block.EMPTY, body.method(), body.parents());
      } else if (piece instanceof Piece.Value value
          && initializers.values().stream().anyMatch(each -> each == value.expr())) {
        piece = new Piece.Value(Build.zero(((Piece.TypeUse) pieces.get(i - 2)).type()));
      } else if (field.matches()
          && (field.group(2).startsWith(";")
              || initializers.keySet().stream()
                  .anyMatch(each -> each.name().equals(field.group(1))))
          && pieces.get(i - 1) instanceof Piece.TypeUse
          && pieces.get(i - 2) instanceof Piece.Text before) {
        result.set(i - 2, new Piece.Text(before.source().replaceFirst("final ([a-z ]*)$", "$1")));
      }
      result.add(piece);
    }
    return result;
  }

  /** An object of a local class, by one of its constructors. */
  Optional<Expr> named(Member constructor, List<Expr> given, Expr.Foreign written) {
    List<Stmt> work = new ArrayList<>();
    List<Var> held =
        given.stream().map(argument -> Lowering.hold("argument", argument, work)).toList();
    Var made = Lowering.hold("made", Marker.LOCAL.of(written.type(), with(written, held)), work);
    Function body = type.written(constructor);
    boolean isEmptied = closures.isEmptied(type);
    if (!isEmptied && !isPlain(body)) {
      return Optional.empty();
    }
    for (int i = 0; i < type.components().size(); i++) {
      Expr component =
          new Expr.Field(
              made.read(), type.components().get(i), held.get(i).type(), written.position());
      work.add(Constructors.shadow(component, held.get(i).read()));
    }
    Map<Var, Var> parameters = new HashMap<>();
    body.parameters()
        .forEach(
            each ->
                parameters.put(
                    each,
                    parameters.isEmpty()
                        ? made
                        : Lowering.hold(
                            each.name(),
                            Lowering.cast(held.get(parameters.size() - 1).read(), each.type()),
                            work)));
    Stmt.Block own = new Copies(body.body(), parameters, null).block(body.body());
    if (isEmptied) {
      Label exit = new Label("constructor");
      initialize(made, work);
      work.add(new Stmt.Labelled(exit, Lowering.returning(own, none -> new Stmt.Break(exit))));
    } else {
      work.addAll(Constructors.slopesOnly(own.statements()));
    }
    return Optional.of(Lowering.let(work, made.read(), written.position()));
  }

  /** The object of an anonymous class, if anything uncertain may go into it. */
  Optional<Expr> anonymous() {
    Expr.Foreign written = (Expr.Foreign) type.code;
    Type parent = written.type().element() == null ? parent() : written.type();
    if (startsExact()
        || !canBeEmptied()
        || parent.element() == null
        || parent.is("java.lang.Object")) {
      return Optional.empty();
    }
    List<Stmt> work = new ArrayList<>();
    Rewriter uses = new LocalUses(closures, null, null);
    List<Var> held =
        arguments.stream()
            .map(argument -> Lowering.hold("argument", uses.expr(argument), work))
            .toList();
    Expr empty = with(new Expr.Foreign(emptied(), parent, written.position()), held);
    Var made = Lowering.hold("made", Marker.LOCAL.of(parent, empty), work);
    Optional<List<Stmt>> inherited =
        held.isEmpty()
            ? Optional.of(List.of())
            : Constructors.ofParent(closures.jdk.program, made, held);
    inherited.ifPresent(work::addAll);
    initialize(made, work);
    return inherited.map(known -> Lowering.let(work, made.read(), written.position()));
  }

  /** The type that an anonymous class is written with, unless a part of that has no name. */
  private Type parent() {
    List<Type> written =
        pieces.stream()
            .takeWhile(piece -> !(piece instanceof Piece.Declares || piece instanceof Piece.Value))
            .flatMap(
                piece ->
                    piece instanceof Piece.TypeUse use ? Stream.of(use.type()) : Stream.empty())
            .toList();
    if (written.isEmpty() || !written.stream().allMatch(Type.Reference.class::isInstance)) {
      return Basic.UNKNOWN;
    }
    return written.size() == 1
        ? written.get(0)
        : Type.of(
            closures
                .jdk
                .program
                .types()
                .getDeclaredType(
                    written.get(0).element(),
                    written.stream()
                        .skip(1)
                        .map(each -> ((Type.Reference) each).mirror())
                        .toArray(TypeMirror[]::new)));
  }

  private void initialize(Var made, List<Stmt> work) {
    initializers.forEach(
        (field, written) -> {
          Expr value =
              new LocalUses(closures, type, made)
                  .expr(new Copies(written, Map.of(), null).expr(written));
          Type declared =
              IntStream.range(2, pieces.size())
                  .filter(i -> pieces.get(i) instanceof Piece.Value each && each.expr() == written)
                  .mapToObj(i -> ((Piece.TypeUse) pieces.get(i - 2)).type())
                  .findAny()
                  .orElseThrow();
          work.add(
              Build.assign(
                  new Expr.Field(made.read(), field, declared, written.position()),
                  Lowering.cast(value, declared)));
        });
  }

  /** A creation whose first values are read from variables. */
  private static Expr with(Expr.Foreign creation, List<Var> arguments) {
    Iterator<Var> next = arguments.iterator();
    return new Expr.Foreign(
        creation.pieces().stream()
            .map(
                piece ->
                    piece instanceof Piece.Value && next.hasNext()
                        ? new Piece.Value(next.next().read())
                        : piece)
            .toList(),
        creation.type(),
        creation.position(),
        creation.use());
  }
}
