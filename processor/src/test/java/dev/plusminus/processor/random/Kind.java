package dev.plusminus.processor.random;

import java.util.Collections;
import java.util.List;

/** The types of the generated language. Every array has three elements, and a matrix two rows. */
enum Kind {
  DOUBLE("double", "Dual"),
  FLOAT("float", "Dual"),
  BOX("Double", "Dual"),
  FLOAT_BOX("Float", "Dual"),
  /** A whole number that has an uncertainty. */
  READING("int", "Dual"),
  LONG_READING("long", "Dual"),
  /** A whole number that has none. */
  INT("int", "int"),
  BOOLEAN("boolean", "boolean"),
  ARRAY("double[]", "Dual[]"),
  /** An array that is only read, and so may be a table in a field. */
  TABLE("double[]", "Dual[]"),
  FLOATS("float[]", "Dual[]"),
  MATRIX("double[][]", "Dual[][]"),
  PAIR("Pair", "Pair"),
  /** A record that holds a record, a float and an array. */
  STATE("State", "State"),
  PAIRS("Pair[]", "Pair[]"),
  /** A double inside a loop that only adds to it. */
  SUM("double", "Dual"),
  VOID("void", "void");

  static final int LENGTH = 3;

  private final String plain;
  private final String twin;

  Kind(String plain, String twin) {
    this.plain = plain;
    this.twin = twin;
  }

  Code type() {
    Code type = Code.of(plain, twin);
    return this == PAIR || this == PAIRS
        ? type.using("Pair")
        : this == STATE ? type.using(plain) : type;
  }

  boolean isScalar() {
    return ordinal() <= INT.ordinal();
  }

  /** The numbers that a value of this kind is flattened to. */
  List<Kind> leaves() {
    return switch (this) {
      case ARRAY, TABLE -> Collections.nCopies(LENGTH, DOUBLE);
      case FLOATS -> Collections.nCopies(LENGTH, FLOAT);
      case MATRIX -> Collections.nCopies(2 * LENGTH, DOUBLE);
      case PAIR -> List.of(DOUBLE, DOUBLE);
      case STATE -> List.of(DOUBLE, DOUBLE, FLOAT, DOUBLE, DOUBLE, DOUBLE);
      default -> List.of(this);
    };
  }
}
