package dev.plusminus.processor.ir;

/** The types that passes name often. */
public final class Basic {
  public static final Type BOOLEAN = Type.Primitive.BOOLEAN;
  public static final Type SHORT = Type.Primitive.SHORT;
  public static final Type INT = Type.Primitive.INT;
  public static final Type LONG = Type.Primitive.LONG;
  public static final Type FLOAT = Type.Primitive.FLOAT;
  public static final Type DOUBLE = Type.Primitive.DOUBLE;
  public static final Type VOID = Type.Primitive.VOID;
  public static final Type UNKNOWN = Type.Unknown.UNKNOWN;

  /** For generated code. To test for it, use {@link Type#is}, which also knows javac's own. */
  public static final Type OBJECT = new Type.Named("java.lang.Object");

  /** For generated code, like {@link #OBJECT}. */
  public static final Type STRING = new Type.Named("java.lang.String");

  private Basic() {}
}
