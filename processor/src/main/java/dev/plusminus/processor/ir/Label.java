package dev.plusminus.processor.ir;

/** The target of a jump, compared by identity. Every loop and switch has one, named or not. */
public final class Label {
  private final String name;

  /** A label that is printed under this name, or one like it, where a jump needs it. */
  public Label(String name) {
    this.name = name;
  }

  public String name() {
    return name;
  }

  @Override
  public String toString() {
    return name;
  }
}
