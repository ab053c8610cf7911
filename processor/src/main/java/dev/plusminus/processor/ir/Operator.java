package dev.plusminus.processor.ir;

/** Java's unary and binary operators. */
public enum Operator {
  NEGATE("-"),
  NOT("!"),
  COMPLEMENT("~"),
  /** Also joins strings, where the type of the result is String. */
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  REMAINDER("%"),
  SHIFT_LEFT("<<"),
  SHIFT_RIGHT(">>"),
  SHIFT_RIGHT_UNSIGNED(">>>"),
  AND("&"),
  OR("|"),
  XOR("^"),
  AND_THEN("&&"),
  OR_ELSE("||"),
  LESS("<"),
  LESS_OR_EQUAL("<="),
  GREATER(">"),
  GREATER_OR_EQUAL(">="),
  EQUAL("=="),
  NOT_EQUAL("!=");

  private final String symbol;

  Operator(String symbol) {
    this.symbol = symbol;
  }

  public String symbol() {
    return symbol;
  }

  /** Whether this compares two values. */
  public boolean compares() {
    return compareTo(LESS) >= 0;
  }

  /** Whether the right operand is evaluated only sometimes. */
  public boolean shortCircuits() {
    return this == AND_THEN || this == OR_ELSE;
  }
}
