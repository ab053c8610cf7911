package dev.plusminus.processor.classfile;

/** Thrown for a method that cannot be copied. The message follows the method's name. */
final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1;

  Unreadable(String why) {
    super(why, null, false, false);
  }
}
