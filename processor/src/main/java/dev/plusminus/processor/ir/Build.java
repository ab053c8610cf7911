package dev.plusminus.processor.ir;

import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/** Short ways to make the nodes of generated code. */
public final class Build {
  public static final String MATH = "java.lang.Math";

  private Build() {}

  public static Expr number(double value) {
    return new Expr.Literal(value, Basic.DOUBLE, Position.NONE);
  }

  public static Expr integer(int value) {
    return new Expr.Literal(value, Basic.INT, Position.NONE);
  }

  public static Expr truth(boolean value) {
    return new Expr.Literal(value, Basic.BOOLEAN, Position.NONE);
  }

  public static Expr text(String value) {
    return new Expr.Literal(value, Basic.STRING, Position.NONE);
  }

  /** The value that a field of this type starts with. */
  public static Expr zero(Type type) {
    if (type == Basic.BOOLEAN) {
      return truth(false);
    }
    if (type == Basic.DOUBLE) {
      return number(0);
    }
    return type instanceof Type.Primitive
        ? convert(integer(0), type)
        : new Expr.Literal(null, type, Position.NONE);
  }

  /** An operation whose result is a boolean or has the type of the left operand. */
  public static Expr binary(Operator operator, Expr left, Expr right) {
    Type type = operator.compares() ? Basic.BOOLEAN : left.type();
    return new Expr.Binary(operator, left, right, type, Position.NONE);
  }

  public static Expr not(Expr operand) {
    return new Expr.Unary(Operator.NOT, operand, Basic.BOOLEAN, Position.NONE);
  }

  public static Expr isNull(Expr reference) {
    return binary(Operator.EQUAL, reference, zero(reference.type()));
  }

  public static Expr choose(Expr condition, Expr then, Expr otherwise) {
    return new Expr.Conditional(condition, then, otherwise, then.type(), Position.NONE);
  }

  /** A function of {@link Math} with a double result. */
  public static Expr math(String name, Expr... arguments) {
    return new Expr.Apply(MATH, name, List.of(arguments), Basic.DOUBLE, Position.NONE);
  }

  /** The value in another type, by as many steps as that takes. */
  public static Expr convert(Expr value, Type type) {
    Type from = value.type();
    if (from.equals(type) || type == Basic.UNKNOWN) {
      return value;
    }
    if (from.isNumeric() && type.isNumeric() && from.unboxed() != type.unboxed()) {
      if (from.unboxed() != from) {
        return convert(convert(value, from.unboxed()), type);
      }
      if (type.unboxed() != type) {
        return convert(convert(value, type.unboxed()), type);
      }
    }
    return new Expr.Convert(value, type, value.position());
  }

  public static Expr index(Expr array, Expr index) {
    return new Expr.Index(array, index, ((Type.Array) array.type()).component(), Position.NONE);
  }

  public static Expr length(Expr array) {
    return new Expr.Length(array, Position.NONE);
  }

  public static Expr newArray(Type type, Expr... lengths) {
    return new Expr.NewArray(List.of(lengths), type, Position.NONE);
  }

  /** An empty list, of the given type, for the rows of a Jacobian. */
  public static Expr newRows(Type type) {
    return java(type, "new ", new Type.Named("java.util.ArrayList"), "<double[]>()");
  }

  /** Java made of parts, each of which is source text, a {@link Type} or an {@link Expr}. */
  public static Expr java(Type type, Object... parts) {
    List<Piece> pieces = new ArrayList<>();
    for (Object part : parts) {
      if (part instanceof Expr expr) {
        pieces.add(new Piece.Value(expr));
      } else if (part instanceof Type used) {
        pieces.add(new Piece.TypeUse(used));
      } else {
        pieces.add(new Piece.Text((String) part));
      }
    }
    return new Expr.Foreign(List.copyOf(pieces), type, Position.NONE);
  }

  /** A call of a method that is not generic, which has no receiver if it is static. */
  public static Expr call(@Nullable Expr receiver, ExecutableElement method, List<Expr> arguments) {
    Type type = Type.of(method.getReturnType());
    return new Expr.Call(
        receiver, Member.of(method), List.copyOf(arguments), false, List.of(), type, Position.NONE);
  }

  /** The concatenation of a string and further values. Literals that meet become one. */
  public static Expr join(Expr first, Expr... rest) {
    Expr joined = first;
    for (Expr next : rest) {
      if (next instanceof Expr.Binary sum && sum.type() == Basic.STRING) {
        joined = join(joined, sum.left(), sum.right());
      } else if (joined instanceof Expr.Literal a && next instanceof Expr.Literal b) {
        joined = text(String.valueOf(a.value()) + b.value());
      } else {
        joined = new Expr.Binary(Operator.ADD, joined, next, Basic.STRING, Position.NONE);
      }
    }
    return joined;
  }

  /** Throws a new exception with the given message. */
  public static Stmt raise(Class<? extends RuntimeException> exception, Expr message) {
    Type type = new Type.Named(exception.getName());
    return new Stmt.Throw(java(type, "new ", type, "(", message, ")"));
  }

  public static Stmt assign(Expr target, Expr value) {
    return new Stmt.Evaluate(new Expr.Assign(target, value, Position.NONE));
  }

  public static Stmt.Block block(Stmt... statements) {
    return new Stmt.Block(List.of(statements));
  }

  public static Stmt when(Expr condition, Stmt... then) {
    return new Stmt.If(condition, block(then), Stmt.Block.EMPTY);
  }

  /** A loop in which the counter goes from {@code from} up to but not including {@code to}. */
  public static Stmt count(Label label, Var counter, Expr from, Expr to, Stmt.Block body) {
    return new Stmt.Loop(
        label,
        List.of(new Stmt.Declare(counter, from)),
        binary(Operator.LESS, counter.read(), to),
        List.of(new Expr.Update(Operator.ADD, counter.read(), integer(1), true, Position.NONE)),
        body,
        true,
        Position.NONE);
  }
}
