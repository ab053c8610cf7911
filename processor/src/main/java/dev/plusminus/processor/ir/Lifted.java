package dev.plusminus.processor.ir;

/** The place of one expression that was read from a class file. No two are equal. */
public final class Lifted implements Position {
  private final Member method;
  private final String text;
  private final boolean isOpaque;

  /**
   * A place in a method.
   *
   * @param isOpaque whether it is a call that must run as it is, and not be followed
   */
  public Lifted(Member method, String text, boolean isOpaque) {
    this.method = method;
    this.text = text;
    this.isOpaque = isOpaque;
  }

  public static boolean isOpaque(Expr call) {
    return call.position() instanceof Lifted place && place.isOpaque;
  }

  public Member method() {
    return method;
  }

  @Override
  public String text() {
    return text;
  }

  @Override
  public String where() {
    return method.shown();
  }
}
