import static java.lang.Math.*;
import static other.Base.twice;

import java.util.List;
import java.util.Objects;
import java.util.function.*;

/** Promotion, boxing, conditionals and overloads: where a wrong type is a wrong number. */
class Numbers {
  static final int SMALL = 100;
  static final int LARGE = 100_000;
  final int instanceConstant = 7;

  static String pick(int x) { return "int"; }
  static String pick(long x) { return "long"; }
  static String pick(float x) { return "float"; }
  static String pick(double x) { return "double"; }
  static String pick(char x) { return "char"; }
  static String pick(Object x) { return "object"; }
  static String pick(Double x) { return "box"; }
  static String pick(int... x) { return "ints"; }
  static String pick(double a, double... x) { return "doubles"; }
  static int mixed(double a, long b) { return 0; }
  static long mixed(Integer a, Integer b) { return 0; }
  static float spread(Number... all) { return 0; }
  static double spread(Double first, Double... rest) { return 0; }
  static double run(DoubleSupplier f) { return 0; }
  static int run(IntSupplier f) { return 0; }
  static <T> T run(Supplier<T> f) { return null; }
  static void run(Runnable f) {}

  void overloads(byte b, short s, char c, long l, float f, Integer boxed, Double real, Float single) {
    Object[] chosen = {
      pick(b), pick(s), pick(c), pick(l), pick(f), pick(boxed), pick(real), pick(single), pick(),
      pick(c + 1), pick(+c), pick(l * f), pick(1, 2.0), pick(new int[0]), pick(b << l), pick(-s),
      pick((Object) 1.5), pick(Objects.requireNonNull(real)), pick(List.of(1).get(0)),
      mixed(1, 2), mixed(boxed, boxed), spread(1, 2.0), spread(real, real),
      max(b, s), max(l, f), max(boxed, 1L), round(l), abs(c), twice(c), pow(f, 2), scalb(l, 2),
      run(() -> 1), run(() -> 1.5), run(() -> "a"), run(Math::random), run(() -> real),
    };
  }

  void conditionals(boolean p, byte b, short s, char c, int i, Integer boxed, Double real, Character letter) {
    final int local = 3;
    int variable = 3;
    Object[] values = {
      p ? b : s, p ? c : 0, p ? c : i, p ? c : SMALL, p ? b : LARGE, p ? b : local, p ? b : variable,
      p ? s : instanceConstant, p ? c : b, p ? boxed : real, p ? 1 : null, p ? boxed : 1f,
      p ? letter : 65, p ? boxed : boxed, p ? 1 : "one", p ? 1 : p ? 2L : 'c', p ? p : Boolean.TRUE,
      p ? 1 : Objects.requireNonNull(real), p ? c : SMALL * 2 - local,
    };
    var alone = p ? 1 : Objects.requireNonNull(real);
    double target = p ? 1 : Objects.requireNonNull(boxed);
    var chosen = switch (i) { case 0 -> b; case 1 -> 100; default -> b; };
    var widened = switch (letter) { case 'a', 98 -> 1; case local -> 2f; default -> { yield 3L; } };
    Object each = switch (i) { case 0 -> 1; default -> 2.0; };
    double sum = 1 + switch (boxed) { case 0: int k = 1; yield k; default: k = 2; yield k / 4f; };
  }

  double conversions(Object any, Integer boxed, Character letter, long l, List<? extends Double> reals) {
    byte b = 1;
    Byte small = 2;
    Character c = 65;
    b += 1.5;
    b >>>= l;
    boxed++;
    letter--;
    float f = l;
    boolean same = boxed == 1.0 & (Object) boxed != any;
    double[][] table = {{1, 'c'}, new double[letter], {}};
    String text = "" + b + f + null;
    text += 1;
    any += text;
    return (int) any + (double) boxed + boxed.doubleValue() + Double.valueOf(1) + reals.get(0) + table[b].length
        + table.clone()[0][small];
  }
}
