package lab;

import java.io.IOException;
import java.io.StringReader;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;

@SuppressWarnings({"fallthrough", "finally", "try", "lossy-conversions"})
class Language {
  static final boolean ON = true;
  final StringBuilder log = new StringBuilder();

  enum Mode { A, B, C }

  static String f(int x) { return "int"; }
  static String f(long x) { return "long"; }
  static String f(Object x) { return "object"; }
  static String f(String x) { return "string"; }
  static String g(double... x) { return "many" + x.length; }
  static String g(Double x) { return "box"; }
  static int count(Object... x) { return x == null ? -1 : x.length; }

  Object testLiterals() {
    return new Object[] {
      -0.0, 1e-320, 0.1f, Float.NaN, -1 / 0.0, Long.MIN_VALUE, -2147483648, - -1, -(-1.0), '\'', '\\',
      '\n', 'µ', "\"\t\0\\u0041 Ω 😀 $L", (byte) -3, (short) 4, (Object) (-1), (char) 65, 1e23
    };
  }

  Object testArithmetic() {
    int i = 7, k = 2;
    long big = (1L << 53) + 1;
    float x = 0.1f;
    byte b = 100;
    char c = 'a';
    Integer p = 1000, q = 1000;
    b += 100;
    c++;
    i *= 1.5;
    x += 0.1;
    return List.of(
        i / k, (double) i / k, (double) (i / k), i - (k - 1), i / (k * 2), 1e16 + (1.0 + 1.0), b, c,
        (long) i << 40, i << 40L, -i >>> 1, ~(i & k | 4 ^ 1), (double) x * x, (double) (x * x),
        (float) big + 0.0, (int) p == (int) q, p == q, 1 + 2 + "s" + (1 + 2) + c + (int) c,
        i++ + ++i - -k, (long) -i, -(long) Integer.MIN_VALUE, i > 3 ? 1 : 2.0, (i = 2) * i,
        (i > 1 ? k > 1 : false) ? 'x' : 0, (new int[] {1, 2})[1], (new int[3])[0], (char) b + 0);
  }

  Object testOverloads() {
    int i = 1;
    short s = 2;
    List<Integer> list = new ArrayList<>(List.of(5, 1, 0));
    list.remove(i);
    list.remove((Integer) 0);
    return f(s) + f((long) i) + f((Object) "s") + f((Integer) i) + f(null) + g(i) + g(1.0) + g()
        + count((Object) null) + count((Object[]) null) + count(new int[2]) + count((Object) new String[3])
        + list + String.format(Locale.ROOT, "%d %s", i, 2.5) + Math.round((double) 16777217);
  }

  Object testJumps() {
    rows:
    for (int i = 0; ; i++) {
      int k = 0;
      do {
        switch (i + k) {
          case 0:
            log.append('a');
          case 1:
            log.append('b');
            continue;
          case 3:
            continue rows;
          default:
            log.append('d');
          case 2:
            if (i > 5) break rows;
            break;
        }
        block: {
          if (k == 1) break block;
          log.append(k);
        }
      } while (++k < 3);
    }
    while (ON) {
      for (char c : "xyz".toCharArray()) {
        log.append(c);
        if (c == 'y') return log;
      }
    }
  }

  Object testSwitches() {
    for (Mode mode : Mode.values()) {
      double y = 1 + switch (mode) {
        case A -> 1;
        case B, C -> {
          for (int i = 0; i < 3; i++) if (i == mode.ordinal()) yield (double) i / 4;
          throw new IllegalStateException();
        }
      };
      switch (mode.name()) {
        case "A" -> log.append(y);
        case "B" -> { if (y > 1) break; log.append("no"); }
        default -> log.append(-y);
      }
    }
    return log;
  }

  Object testTry() {
    for (int i = 0; i < 4; i++) {
      try (StringReader in = new StringReader("ab"); AutoCloseable end = () -> log.append(in.read())) {
        log.append(in.read()).append(in.ready());
        if (i == 0) continue;
        if (i == 1) throw new IOException("io");
        log.append(1 / (i - 2));
        return log;
      } catch (IOException | ArithmeticException e) {
        log.append("caught ").append(i).append(i).append(i);
        log.append(e.getMessage());
      } catch (Exception e) {
        throw new IllegalStateException(e);
      } finally {
        synchronized (this) { log.append(';'); }
      }
    }
    return null;
  }

  Object testThrowsChecked() throws IOException {
    try {
      log.append(1).append(2).append(3).append(4).append(5);
      throw new IOException("as it is " + log);
    } catch (Exception e) {
      log.append(6).append(7).append(8).append(9).append(10);
      throw e;
    }
  }

  Object testThrowsOnAssert() {
    assert log.length() == 0;
    assert log.length() > 0 : 'e';
    return null;
  }

  Object testLambdas() {
    double scale;
    if (log.length() == 0) scale = 2; else scale = 3;
    List<DoubleSupplier> all = new ArrayList<>();
    for (int i : new int[] {1, 2}) {
      double each = i * scale;
      log.append(i).append(i).append(i).append(i);
      all.add(() -> each + scale);
    }
    BinaryOperator<Integer> add = (Integer a, Integer b) -> { return a + b; };
    var words = Stream.of("bb", "a").sorted(Comparator.comparing(String::length)).map(w -> w + w).toArray(String[]::new);
    return all.stream().map(DoubleSupplier::getAsDouble).collect(Collectors.toList()) + words[0]
        + add.apply(1, 2) + Collections.<String>emptyList();
  }

  Object testPatterns() {
    Object o = "text";
    if (o instanceof String s && s.length() > 1) log.append(s);
    if (!(o instanceof CharSequence t)) return 0;
    Supplier<Integer> length = () -> t.length();
    return log.append(length.get()).append(o instanceof List<?> l ? l.size() : -1);
  }

  Object testLocalClasses() {
    int base = 3;
    record Pair(int left, double right) {
      double sum() { return left + right; }
    }
    class Counter {
      int n = base;
      int next() { return n++ + log.length(); }
    }
    var counter = new Counter();
    Runnable twice = new Runnable() {
      int runs;
      @Override public void run() { runs++; log.append(counter.next() + runs); }
    };
    twice.run();
    twice.run();
    return log + " " + new Pair(1, 2).sum();
  }
}
