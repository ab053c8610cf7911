package other;

public class Base<T> {
  public static final int WIDTH = 4;
  protected T item;
  protected static double scale = 2;
  double hidden;

  public static class Nested {
    public float weight;
  }

  protected Base() {}

  protected double gain(double x) {
    return x;
  }

  double gain(int x) {
    return x;
  }

  public static long twice(long x) {
    return 2 * x;
  }

  public static float abs(String text) {
    return text.length();
  }
}
