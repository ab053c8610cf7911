package dev.plusminus.processor.verify;

import dev.plusminus.processor.interpret.RunObserver;
import dev.plusminus.processor.ir.Operator;
import java.util.Random;
import java.util.Set;

/**
 * Rounds each inexact result another way at random. How far that moves an answer shows how many of
 * its digits survive rounding and cancellation.
 */
final class Jitter implements RunObserver {
  private static final Set<String> EXACT =
      Set.of("abs", "min", "max", "clamp", "floor", "ceil", "rint", "signum", "copySign", "times");

  private final Random random;
  private boolean outOfRange;

  Jitter(long seed) {
    random = new Random(seed);
  }

  /** Whether something overflowed or underflowed, so that a finite answer may still be wrong. */
  boolean wentOutOfRange() {
    return outOfRange;
  }

  @Override
  public Number computed(Operator operator, Number left, Number right, Number result) {
    double a = left.doubleValue();
    double b = right.doubleValue();
    double r = result.doubleValue();
    boolean exact =
        switch (operator) {
          case ADD -> r - a == b && r - b == a;
          case SUBTRACT -> a - r == b && r + b == a;
          case MULTIPLY -> a == 0 || b == 0 || (r != 0 && Math.fma(a, b, -r) == 0);
          case DIVIDE -> a == 0 || b == 0 || Math.fma(r, b, -a) == 0;
          default -> true;
        };
    return exact ? result : moved(result);
  }

  @Override
  public Number applied(String name, Number firstArgument, Number result) {
    double argument = firstArgument.doubleValue();
    boolean exact =
        EXACT.contains(name)
            || argument == 0
            || argument == result.doubleValue()
            || (argument == 1 && result.doubleValue() == 0);
    return exact ? result : moved(result);
  }

  private Number moved(Number result) {
    int ulps = (1 + random.nextInt(2)) * (random.nextBoolean() ? 1 : -1);
    double value = result.doubleValue();
    boolean isFloat = result instanceof Float;
    if (Double.isInfinite(value)
        || Math.abs(value) < (isFloat ? Float.MIN_NORMAL : Double.MIN_NORMAL)) {
      outOfRange = true;
      return result;
    }
    if (isFloat) {
      return (float) value + (float) ulps * Math.ulp((float) value);
    }
    return value + ulps * Math.ulp(value);
  }
}
