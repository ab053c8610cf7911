package dev.plusminus.processor.ir;

import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * An expression. Every conversion between primitives, and all boxing and unboxing, is a {@link
 * Convert}: so the operands of arithmetic have the type of its result (shift distances aside), and
 * numeric arguments, assigned values and returned values have the type that they go to. Only where
 * a type is {@link Basic#UNKNOWN} is that left to javac.
 */
public sealed interface Expr extends Node {
  /**
   * One for each record. A pass switches on it with no default, so that a new kind of node does not
   * compile until every pass handles it.
   */
  enum Kind {
    LITERAL,
    LOCAL,
    THIS,
    OUTER,
    FIELD,
    INDEX,
    LENGTH,
    UNARY,
    BINARY,
    CONVERT,
    ASSIGN,
    UPDATE,
    CONDITIONAL,
    SWITCH,
    APPLY,
    CALL,
    NEW,
    NEW_ARRAY,
    ARRAY_OF,
    CLONE,
    INSTANCE_OF,
    LAMBDA,
    METHOD_REF,
    FOREIGN,
    INVOKE
  }

  Kind kind();

  Type type();

  Position position();

  @Override
  Expr rewriteParts(Rewriter r);

  @Override
  default List<? extends Node> children() {
    return Children.of(this);
  }

  /** A boxed primitive of exactly the given type, a String, or null. */
  record Literal(@Nullable Object value, Type type, Position position) implements Expr {
    @Override
    public Kind kind() {
      return Kind.LITERAL;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return this;
    }
  }

  /** A local variable or a parameter. */
  record Local(Var variable, Position position) implements Expr {
    @Override
    public Type type() {
      return variable.type();
    }

    @Override
    public Kind kind() {
      return Kind.LOCAL;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new Local(r.variable(variable), position);
    }
  }

  /** The instance that the method runs on, also where the source leaves it out or says super. */
  record This(Type type, Position position) implements Expr {
    @Override
    public Kind kind() {
      return Kind.THIS;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return this;
    }
  }

  /** The enclosing instance of an instance of an inner class, one level out. */
  record Outer(Expr inner, Type type, Position position) implements Expr {
    @Override
    public Kind kind() {
      return Kind.OUTER;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new Outer(r.expr(inner), type, position);
    }
  }

  /** A field or enum constant. Constants are not folded. A static one has no receiver. */
  record Field(@Nullable Expr receiver, Member member, Type type, Position position)
      implements Expr {
    public Field(@Nullable Expr receiver, VariableElement field, Type type, Position position) {
      this(receiver, Member.of(field), type, position);
    }

    /** The element of a field that source names. */
    public VariableElement field() {
      return (VariableElement) member.element().orElseThrow();
    }

    @Override
    public Kind kind() {
      return Kind.FIELD;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new Field(r.optional(receiver), member, type, position);
    }
  }

  /** An element of an array. */
  record Index(Expr array, Expr index, Type type, Position position) implements Expr {
    @Override
    public Kind kind() {
      return Kind.INDEX;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new Index(r.expr(array), r.expr(index), type, position);
    }
  }

  /** The length of an array. */
  record Length(Expr array, Position position) implements Expr {
    @Override
    public Type type() {
      return Basic.INT;
    }

    @Override
    public Kind kind() {
      return Kind.LENGTH;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new Length(r.expr(array), position);
    }
  }

  /** A negation or complement. */
  record Unary(Operator operator, Expr operand, Type type, Position position) implements Expr {
    @Override
    public Kind kind() {
      return Kind.UNARY;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new Unary(operator, r.expr(operand), type, position);
    }
  }

  /** A binary operation. The operands of a string concatenation keep their own types. */
  record Binary(Operator operator, Expr left, Expr right, Type type, Position position)
      implements Expr {
    @Override
    public Kind kind() {
      return Kind.BINARY;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new Binary(operator, r.expr(left), r.expr(right), type, position);
    }
  }

  /**
   * A cast, or an implicit conversion of a number. Each is one step: primitive to primitive, a
   * primitive to its own box, a box to its own primitive, or reference to reference.
   */
  record Convert(Expr operand, Type type, Position position) implements Expr {
    @Override
    public Kind kind() {
      return Kind.CONVERT;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new Convert(r.expr(operand), type, position);
    }
  }

  /** An assignment to a {@link Local}, {@link Field} or {@link Index}. */
  record Assign(Expr target, Expr value, Position position) implements Expr {
    @Override
    public Type type() {
      return target.type();
    }

    @Override
    public Kind kind() {
      return Kind.ASSIGN;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new Assign(r.expr(target), r.expr(value), position);
    }
  }

  /**
   * A compound assignment, an increment or a decrement: the last two add or subtract a literal 1.
   * The value has the promoted type in which the operation is done (shift distances and strings
   * aside); the conversions of the target's value to that type and back are implied.
   *
   * @param postfix whether the expression gives the old value
   */
  record Update(Operator operator, Expr target, Expr value, boolean postfix, Position position)
      implements Expr {
    @Override
    public Type type() {
      return target.type();
    }

    @Override
    public Kind kind() {
      return Kind.UPDATE;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new Update(operator, r.expr(target), r.expr(value), postfix, position);
    }
  }

  /** The conditional operator. */
  record Conditional(Expr condition, Expr then, Expr otherwise, Type type, Position position)
      implements Expr {
    @Override
    public Kind kind() {
      return Kind.CONDITIONAL;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new Conditional(r.expr(condition), r.expr(then), r.expr(otherwise), type, position);
    }
  }

  /** A switch expression, whose cases end in {@link Stmt.Yield} or a throw. */
  record Switch(Label label, Expr selector, List<Case> cases, Type type, Position position)
      implements Expr {
    @Override
    public Kind kind() {
      return Kind.SWITCH;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new Switch(
          r.label(label),
          r.expr(selector),
          Rewriter.each(cases, c -> c.rewrite(r)),
          type,
          position);
    }
  }

  /**
   * A function from primitives to a primitive, with no side effect: any such static method of Math,
   * StrictMath, Double, Float, or the FastMath of Commons Math or Hipparchus. Only those with a
   * whole-number result can throw.
   *
   * @param owner the qualified name of its class, or empty for a function of the companion
   */
  record Apply(String owner, String name, List<Expr> arguments, Type type, Position position)
      implements Expr {
    /** The owner of a function that only sets slopes, and whose value is its first argument. */
    public static final String OWN = "<slopes>";

    @Override
    public Kind kind() {
      return Kind.APPLY;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new Apply(owner, name, r.exprs(arguments), type, position);
    }
  }

  /**
   * A call of any other method, with one argument for each parameter: variable arguments are packed
   * into an {@link ArrayOf}. A static method has no receiver.
   *
   * @param nonVirtual whether this is a call through super
   * @param typeArguments those that the source gives
   */
  record Call(
      @Nullable Expr receiver,
      Member callee,
      List<Expr> arguments,
      boolean nonVirtual,
      List<Type> typeArguments,
      Type type,
      Position position)
      implements Expr {
    /** The element of a method that source names. */
    public ExecutableElement method() {
      return (ExecutableElement) callee.element().orElseThrow();
    }

    @Override
    public Kind kind() {
      return Kind.CALL;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new Call(
          r.optional(receiver),
          callee,
          r.exprs(arguments),
          nonVirtual,
          typeArguments,
          type,
          position);
    }
  }

  /**
   * The making of an object, with arguments as in a {@link Call}.
   *
   * @param outer the enclosing instance, for an inner class
   * @param diamond whether the source leaves the type arguments to inference
   */
  record New(
      @Nullable Expr outer,
      Member callee,
      List<Expr> arguments,
      boolean diamond,
      Type type,
      Position position)
      implements Expr {
    /** The element of a constructor that source names. */
    public ExecutableElement constructor() {
      return (ExecutableElement) callee.element().orElseThrow();
    }

    @Override
    public Kind kind() {
      return Kind.NEW;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new New(r.optional(outer), callee, r.exprs(arguments), diamond, type, position);
    }
  }

  /** A new array with the lengths of its first dimensions. */
  record NewArray(List<Expr> lengths, Type type, Position position) implements Expr {
    @Override
    public Kind kind() {
      return Kind.NEW_ARRAY;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new NewArray(r.exprs(lengths), type, position);
    }
  }

  /**
   * A new array of the given elements.
   *
   * @param varargs whether the source gives them as variable arguments
   */
  record ArrayOf(List<Expr> elements, boolean varargs, Type type, Position position)
      implements Expr {
    @Override
    public Kind kind() {
      return Kind.ARRAY_OF;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new ArrayOf(r.exprs(elements), varargs, type, position);
    }
  }

  /** A call of {@code clone()} on an array. */
  record Clone(Expr array, Position position) implements Expr {
    @Override
    public Type type() {
      return array.type();
    }

    @Override
    public Kind kind() {
      return Kind.CLONE;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new Clone(r.expr(array), position);
    }
  }

  /** A type test, which may bind a pattern variable. */
  record InstanceOf(Expr operand, Type tested, @Nullable Var binding, Position position)
      implements Expr {
    @Override
    public Type type() {
      return Basic.BOOLEAN;
    }

    @Override
    public Kind kind() {
      return Kind.INSTANCE_OF;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new InstanceOf(
          r.expr(operand), tested, binding == null ? null : r.variable(binding), position);
    }
  }

  /**
   * A lambda.
   *
   * @param typed whether the source declares the types of the parameters
   * @param body an expression or a block
   * @param type the functional interface, where it is known
   */
  record Lambda(List<Var> parameters, boolean typed, Node body, Type type, Position position)
      implements Expr {
    @Override
    public Kind kind() {
      return Kind.LAMBDA;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new Lambda(
          Rewriter.each(parameters, r::variable),
          typed,
          body instanceof Expr expr ? r.expr(expr) : r.stmt((Stmt) body),
          type,
          position);
    }
  }

  /**
   * A method reference, whose name is "new" for a constructor.
   *
   * @param receiver the bound receiver, if any
   * @param qualifier the type before the colons, or that of the receiver
   * @param candidates the method that is meant, or all that it may be
   */
  record MethodRef(
      @Nullable Expr receiver,
      Type qualifier,
      String name,
      List<ExecutableElement> candidates,
      Type type,
      Position position)
      implements Expr {
    @Override
    public Kind kind() {
      return Kind.METHOD_REF;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new MethodRef(r.optional(receiver), qualifier, name, candidates, type, position);
    }
  }

  /**
   * Any other Java, which may have any effect but to assign a local: a class literal, an anonymous
   * class, a member of a value whose type is unknown. It is a primary expression.
   */
  record Foreign(List<Piece> pieces, Type type, Position position, @Nullable LocalUse use)
      implements Expr {
    public Foreign(List<Piece> pieces, Type type, Position position) {
      this(pieces, type, position, null);
    }

    @Override
    public Kind kind() {
      return Kind.FOREIGN;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new Foreign(Rewriter.each(pieces, p -> p.rewrite(r)), type, position, use);
    }
  }

  /** A call of a generated method: a static one of the companion where there is no receiver. */
  record Invoke(@Nullable Expr receiver, String name, List<Expr> arguments, Type type)
      implements Expr {
    @Override
    public Position position() {
      return Position.NONE;
    }

    @Override
    public Kind kind() {
      return Kind.INVOKE;
    }

    @Override
    public Expr rewriteParts(Rewriter r) {
      return new Invoke(r.optional(receiver), name, r.exprs(arguments), type);
    }
  }
}
