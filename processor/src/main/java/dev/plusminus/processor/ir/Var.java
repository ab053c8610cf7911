package dev.plusminus.processor.ir;

import org.jspecify.annotations.Nullable;

/**
 * A local variable or parameter. Two variables are the same only if they are the same object; the
 * name is a wish, which the printer makes unique.
 */
public final class Var {
  private final String name;
  private final Type type;
  private final Position position;
  private final @Nullable DeclaredUnit unit;
  private final @Nullable Object constant;

  /** A variable of generated code. */
  public Var(String name, Type type) {
    this(name, type, Position.NONE, null, null);
  }

  /**
   * A variable of the user's.
   *
   * @param unit what its {@code @In} says, if it has one
   * @param constant its value, if it is a constant variable in the sense of JLS 4.12.4
   */
  public Var(
      String name,
      Type type,
      Position position,
      @Nullable DeclaredUnit unit,
      @Nullable Object constant) {
    this.name = name;
    this.type = type;
    this.position = position;
    this.unit = unit;
    this.constant = constant;
  }

  /** The words of an {@code @In} annotation, not yet parsed. */
  public record DeclaredUnit(String text, boolean difference, Position position) {}

  public String name() {
    return name;
  }

  public Type type() {
    return type;
  }

  public Position position() {
    return position;
  }

  public @Nullable DeclaredUnit unit() {
    return unit;
  }

  public @Nullable Object constant() {
    return constant;
  }

  /** A new variable that is like this one but for its type. */
  public Var copy(Type newType) {
    return new Var(name, newType, position, unit, constant);
  }

  /** An expression that reads this variable. */
  public Expr.Local read() {
    return new Expr.Local(this, Position.NONE);
  }

  @Override
  public String toString() {
    return name;
  }
}
