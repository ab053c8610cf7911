package dev.plusminus.unit;

/** A unit that cannot be read, or an operation that its units do not allow. */
public final class UnitException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  UnitException(String message) {
    super(message);
  }
}
