package dev.plusminus.processor.emit.java.access;

import dev.plusminus.processor.diagnostic.EmitProblem;
import dev.plusminus.processor.emit.java.types.ArgumentCasts;
import dev.plusminus.processor.emit.java.types.Visibility;
import dev.plusminus.processor.emit.tidy.Scopes;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Case;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Does without naming it what code does with a type that the companion cannot name. */
public final class HiddenTypes {
  private static final Pattern INNER_CREATION =
      Pattern.compile("\\.new (\\p{javaJavaIdentifierPart}+)");

  private final PrintContext context;
  private final Visibility visibility;
  private final Handles handles;

  public HiddenTypes(PrintContext context) {
    this.context = context;
    this.visibility = context.visibility();
    this.handles = context.support().accessors().handles();
  }

  /** The value, cast if the stand-in for its type does not go into that for the target. */
  Expr coerce(Expr value, Type target) {
    if (value.type() == Basic.UNKNOWN && isPoly(value) && !ArgumentCasts.isNull(value)) {
      return implementation(value, target);
    }
    if (!(visibility.isHidden(value.type()) || visibility.isHidden(target))
        || visibility.mirror(target) == null
        || visibility.mirror(value.type()) == null
        || isPoly(value)
        || visibility.isAssignable(visibility.visible(value.type()), visibility.visible(target))) {
      return value;
    }
    return force(value, target);
  }

  private static boolean isPoly(Expr value) {
    return value instanceof Expr.Lambda
        || value instanceof Expr.MethodRef
        || ArgumentCasts.isNull(value);
  }

  /** A cast that javac cannot refuse. */
  static Expr force(Expr value, Type target) {
    return cast(cast(value, Basic.OBJECT), target);
  }

  static Expr cast(Expr value, Type target) {
    return new Expr.Convert(value, target, value.position());
  }

  Expr convert(Expr.Convert convert) {
    Type target = convert.type();
    if (isPoly(convert.operand())) {
      return convert;
    }
    if (visibility.isClassHidden(target)) {
      return cast(ask(target, "cast", convert.operand(), Basic.OBJECT), target);
    }
    return visibility.isHidden(target) || visibility.isHidden(convert.operand().type())
        ? force(convert.operand(), target)
        : convert;
  }

  Expr isInstance(Expr value, Type tested) {
    if (visibility.isClassHidden(tested)) {
      return ask(tested, "isInstance", value, Basic.BOOLEAN);
    }
    boolean hidden = visibility.isHidden(tested) || visibility.isHidden(value.type());
    return new Expr.InstanceOf(
        hidden ? cast(value, Basic.OBJECT) : value,
        hidden || value.type().is("java.lang.Object") ? visibility.erasure(tested) : tested,
        null,
        value.position());
  }

  private Expr ask(Type type, String method, Expr argument, Type result) {
    return new Expr.Invoke(handles.classValue(type), method, List.of(argument), result);
  }

  Expr newArray(Expr.NewArray array) {
    if (!visibility.isClassHidden(array.type())) {
      return array;
    }
    Type element = array.type();
    for (int i = 0; i < array.lengths().size(); i++) {
      element = ((Type.Array) element).component();
    }
    List<Expr> arguments = new ArrayList<>(List.of(handles.classValue(element)));
    arguments.addAll(array.lengths());
    Expr arrays = Build.java(Basic.UNKNOWN, new Type.Named("java.lang.reflect.Array"));
    return cast(new Expr.Invoke(arrays, "newInstance", arguments, Basic.OBJECT), array.type());
  }

  Expr arrayOf(Expr.ArrayOf array) {
    if (!(array.type() instanceof Type.Array type)) {
      return array;
    }
    List<Expr> elements = array.elements().stream().map(e -> coerce(e, type.component())).toList();
    Expr visible = new Expr.ArrayOf(elements, array.varargs(), type, array.position());
    return visibility.isClassHidden(type) && !array.varargs()
        ? cast(
            handles.call(handles.fill(), List.of(handles.classValue(type), visible), Basic.OBJECT),
            type)
        : visible;
  }

  /** A switch on a hidden enum goes by the names of its constants. */
  Expr selector(Expr selector) {
    return visibility.isClassHidden(selector.type())
        ? new Expr.Invoke(
            cast(selector, new Type.Named("java.lang.Enum")), "name", List.of(), Basic.STRING)
        : selector;
  }

  List<Case> cases(Expr selector, List<Case> cases) {
    if (!visibility.isClassHidden(selector.type())) {
      return cases;
    }
    List<Case> named = new ArrayList<>();
    for (Case branch : cases) {
      List<Expr> labels =
          branch.labels().stream()
              .map(label -> Build.text(((Expr.Field) label).field().getSimpleName().toString()))
              .toList();
      named.add(new Case(labels, branch.isDefault(), branch.body()));
    }
    return named;
  }

  Stmt forEach(Stmt.ForEach loop) {
    Var variable = loop.variable();
    Type items = loop.items().type();
    if (!visibility.isHidden(items) || variable.type() == Basic.UNKNOWN) {
      return loop;
    }
    if (items instanceof Type.Array array
        && visibility.isAssignable(
            visibility.visible(array.component()), visibility.visible(variable.type()))) {
      return loop;
    }
    if (!(items instanceof Type.Array)
        && !visibility.isClassHidden(items)
        && visibility.visible(variable.type()).is("java.lang.Object")) {
      return loop;
    }
    Var element = new Var("element", Basic.OBJECT);
    Expr source =
        items instanceof Type.Array
            ? loop.items()
            : coerce(loop.items(), new Type.Named("java.lang.Iterable"));
    Stmt first = new Stmt.Declare(variable, cast(element.read(), variable.type()));
    return variable.type() instanceof Type.Primitive
        ? loop
        : new Stmt.ForEach(
            loop.label(), element, source, Scopes.prepend(List.of(first), loop.body()));
  }

  /** Where an exception's class is hidden, one clause catches all and tests for each in turn. */
  Stmt attempt(Stmt.Try attempt) {
    if (attempt.catches().stream()
        .flatMap(c -> c.types().stream())
        .noneMatch(visibility::isHidden)) {
      return attempt;
    }
    Var thrown = new Var("thrown", new Type.Named("java.lang.Throwable"));
    Stmt tests = rethrow(thrown.read());
    for (int i = attempt.catches().size() - 1; i >= 0; i--) {
      Stmt.Catch handler = attempt.catches().get(i);
      Expr matches =
          handler.types().stream()
              .map(type -> isInstance(thrown.read(), type))
              .reduce((a, b) -> Build.binary(Operator.OR_ELSE, a, b))
              .orElseThrow();
      Var caught = handler.variable();
      Stmt first = new Stmt.Declare(caught, cast(thrown.read(), caught.type()));
      tests =
          new Stmt.If(matches, Scopes.prepend(List.of(first), handler.body()), Build.block(tests));
    }
    Stmt.Catch all = new Stmt.Catch(List.of(thrown.type()), thrown, Build.block(tests));
    return new Stmt.Try(
        attempt.resources(), attempt.body(), List.of(all), attempt.always(), attempt.position());
  }

  /** Throws an exception with no regard to whether it is declared. */
  public Stmt rethrow(Expr exception) {
    return new Stmt.Throw(handles.call(handles.rethrow(), List.of(exception), Basic.UNKNOWN));
  }

  /** A lambda or method reference as an instance of the given interface. */
  Expr implementation(Expr function, Type type) {
    TypeElement element = type.element();
    if (element == null || visibility.isAccessible(element)) {
      return function;
    }
    Optional<String> adapter = context.support().twins().adapter(element);
    if (adapter.isEmpty()) {
      checkImplementable(type, function.position());
      return function;
    }
    return handles.call(adapter.get(), List.of(typed(function)), type);
  }

  /** A lambda that states its parameters' types, for where a stand-in no longer implies them. */
  static Expr typed(Expr expr) {
    return expr instanceof Expr.Lambda lambda
        ? new Expr.Lambda(
            lambda.parameters(), true, lambda.body(), lambda.type(), lambda.position())
        : expr;
  }

  Expr foreign(Expr.Foreign foreign) {
    List<Piece> pieces = foreign.pieces();
    if (pieces.size() == 2
        && pieces.get(0) instanceof Piece.TypeUse use
        && pieces.get(1) instanceof Piece.Text text
        && text.source().equals(".class")
        && visibility.isClassHidden(use.type())) {
      return cast(handles.classValue(use.type()), new Type.Named("java.lang.Class"));
    }
    if (pieces.size() > 1
        && pieces.get(0) instanceof Piece.Value outer
        && pieces.get(1) instanceof Piece.Text text) {
      checkInnerSupertype(outer.expr().type().element(), text.source(), foreign.position());
    }
    checkSupertypes(pieces, foreign.position());
    return foreign;
  }

  private void checkInnerSupertype(@Nullable TypeElement outer, String text, Position position) {
    Matcher creation = INNER_CREATION.matcher(text);
    if (outer != null && creation.lookingAt()) {
      for (TypeElement type = outer; type != null; type = Type.of(type.getSuperclass()).element()) {
        for (TypeElement inner : ElementFilter.typesIn(type.getEnclosedElements())) {
          if (inner.getSimpleName().contentEquals(creation.group(1))) {
            checkImplementable(Type.of(inner.asType()), position);
            return;
          }
        }
      }
    }
  }

  void checkSupertypes(List<Piece> pieces, Position position) {
    for (int i = 1; i < pieces.size(); i++) {
      if (pieces.get(i) instanceof Piece.TypeUse use
          && pieces.get(i - 1) instanceof Piece.Text before
          && Stream.of("new", "extends", "implements")
              .anyMatch(before.source().strip()::endsWith)) {
        checkImplementable(use.type(), position);
        TypeElement parent = use.type().element();
        if (parent != null
            && Accessors.isInner(parent)
            && before.source().strip().endsWith("extends")) {
          context.report(EmitProblem.INNER_SUPERTYPE, position, parent.getSimpleName());
        }
      }
    }
  }

  private void checkImplementable(Type type, Position position) {
    TypeElement element = type.element();
    List<ExecutableElement> constructors =
        element == null ? List.of() : ElementFilter.constructorsIn(element.getEnclosedElements());
    boolean closed =
        !constructors.isEmpty()
            && constructors.stream().allMatch(c -> c.getModifiers().contains(Modifier.PRIVATE));
    if (closed || visibility.isClassHidden(type)) {
      context.report(EmitProblem.PRIVATE_SUPERTYPE, position, visibility.erasure(type));
    }
  }
}
