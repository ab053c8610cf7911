package jar;

import dev.plusminus.annotation.*;
import java.util.*;
import java.util.function.*;
import java.util.logging.*;

/** Code that the detours know only from its class files. No name here tells what a method does. */
public class Jar {
  @Uncertain(u = 1)
  public static final double K = 2.5;

  private static final Logger LOG = Logger.getLogger("jar");
  private static final double[] TABLE = {2, 3};
  private static final double[] FRONT = new double[1], BACK = FRONT;
  private static double last;
  private static int calls;

  public static void checkScaled(double[] a) {
    a[0] *= 3;
  }

  public static boolean isCleared(Object o) {
    ((double[]) o)[0] = 0;
    return true;
  }

  public static void describe(String label, Object... all) {
    Arrays.fill((double[]) all[0], 1);
  }

  public static void hasRows(double[][] m) {
    for (double[] row : m) {
      Arrays.sort(row);
    }
  }

  public static void checkKept(double v) {
    last = v;
  }

  public static double last() {
    return last;
  }

  public static void front(double v) {
    FRONT[0] = v;
  }

  public static double back() {
    return BACK[0];
  }

  public static void verifyLater(double[] a) {
    Runnable r = () -> a[0] = 0;
    r.run();
  }

  public static void verifyInCatch(double[] a) {
    try {
      throw new IllegalStateException();
    } catch (IllegalStateException e) {
      a[0] = 0;
    }
  }

  public static void verifyByRecursion(double[] a, double[] b, int n) {
    if (n == 0) {
      a[0] = 0;
    } else {
      verifyByRecursion(b, a, n - 1);
    }
  }

  public static void verifyAndThrow(double v) {
    throw new Carrier(v);
  }

  public static void each(double[] a, Consumer<double[]> step) {
    step.accept(a);
  }

  public static DoubleConsumer into(double[] a) {
    return v -> a[0] = v;
  }

  public static double stiffness() {
    return K;
  }

  public static double solve(DoubleSupplier f) {
    return f.getAsDouble();
  }

  public static Store store() {
    return new Shared();
  }

  public static Checker scaling() {
    return new Checker() {
      @Override
      public void check(double[] a) {
        a[0] *= 3;
      }
    };
  }

  public static void look(double[] a) {
    calls++;
    for (double v : a) {
      if (!(v > 0)) {
        throw new IllegalArgumentException("not positive: " + Arrays.toString(a));
      }
    }
  }

  public static void mangle(String label, Object... all) {
    LOG.log(Level.FINEST, label, all);
    LOG.finest(() -> String.format(Locale.ROOT, label, all));
    if (label.isEmpty()) {
      System.out.println(Arrays.deepToString(all));
    }
  }

  public static void median(double[] a) {
    double[] copy = a.clone();
    Arrays.sort(copy);
    List<double[]> both = new ArrayList<>();
    both.add(a);
    both.add(copy);
    LOG.finest(both.size() + " " + copy[copy.length / 2]);
  }

  public static <T> T present(T value) {
    return Objects.requireNonNull(value, "missing");
  }

  public static double gain() {
    LOG.finest("gain");
    return TABLE[0];
  }

  public static class Carrier extends RuntimeException {
    private static final long serialVersionUID = 1;
    public final double value;

    Carrier(double value) {
      this.value = value;
    }
  }

  public static class View {
    private final double[] data;

    public View(double[] data) {
      this.data = data;
    }

    public void set(double v) {
      data[0] = v;
    }

    public double get() {
      return data[0];
    }
  }

  public static class Checker {
    public void check(double[] a) {
      inspect(a[0]);
    }

    protected void inspect(double v) {
      if (v < 0) {
        throw new IllegalArgumentException();
      }
    }

    public double limit() {
      return 4;
    }
  }

  public interface Store {
    void put(double v);
  }

  static class Shared implements Store {
    @Override
    public void put(double v) {
      last = v;
    }
  }

  public enum Register {
    ONLY;

    private double held;

    public void check(double v) {
      held = v;
    }

    public double held() {
      return held;
    }
  }
}
