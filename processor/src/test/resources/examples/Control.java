package examples;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;
import dev.plusminus.processor.endtoend.At;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;

/** Branches, loops and jumps. */
class Control {
  enum Gain {
    LOW,
    MIDDLE,
    HIGH
  }

  @Propagate
  @At({0.7, 0})
  @At({0.7, 1})
  @At({0.7, 2})
  @SuppressWarnings("fallthrough")
  static double switchFallsThrough(@Uncertain double x, Gain gain) {
    double y = x;
    switch (gain) {
      case HIGH:
        y *= x;
      case MIDDLE:
        double extra = Math.sin(y);
        y += extra;
        break;
      default:
        extra = x * x;
        y -= extra;
    }
    return y;
  }

  @Propagate
  @At({0.7, 0})
  @At({0.7, 2})
  static double exhaustiveSwitchExpression(@Uncertain double x, Gain gain) {
    return x
        * switch (gain) {
          case LOW -> 1;
          case MIDDLE -> throw new IllegalArgumentException("not fitted");
          case HIGH -> {
            double sum = 0;
            for (int i = 1; ; i++) {
              sum += Math.pow(x, i);
              if (i == 3) {
                yield sum;
              }
            }
          }
        };
  }

  @Propagate
  @At({0.7, 1})
  @At({0.7, 5})
  static double switchWithColonsAndYield(@Uncertain double x, int range) {
    return switch (range) {
      case 0:
      case 1:
        yield x * x;
      default:
        yield Math.exp(x);
    };
  }

  @Propagate
  @At({0.7, 1})
  @At({0.7, 2})
  static double everyCaseReturns(@Uncertain double x, int range) {
    switch ("range" + range) {
      case "range1":
        return x * x;
      case "range2":
        return 1 / x;
      default:
        throw new IllegalArgumentException("range " + range + " at " + x);
    }
  }

  @Propagate
  @At({0.7, 0.3})
  static double keplerByNewton(@Uncertain double mean, @Uncertain double eccentricity) {
    double anomaly = mean;
    while (true) {
      double step =
          (anomaly - eccentricity * Math.sin(anomaly) - mean)
              / (1 - eccentricity * Math.cos(anomaly));
      anomaly -= step;
      if (Math.abs(step) < 1e-14) {
        return anomaly;
      }
    }
  }

  @Propagate
  @At({0.7, 1.3})
  static double fixedPoint(@Uncertain double x, @Uncertain double y) {
    double previous;
    double next = 0;
    do {
      previous = next;
      next = x * Math.cos(previous) / y;
    } while (Math.abs(next - previous) > 1e-15);
    return next;
  }

  @Propagate
  @At({0.7, 1.3})
  static double slopeArrivesLate(@Uncertain double x, @Uncertain double y) {
    double a = 1, b = 1, c = 1;
    for (int i = 0; i < 4; i++) {
      a = a * b;
      b = c;
      c = x * y;
    }
    return a;
  }

  @Propagate
  @At({0.7, 1.3})
  static double swapInLoop(@Uncertain double x, @Uncertain double y) {
    for (int i = 0; i < 5; i++) {
      double old = x;
      x = y;
      y = old * 0.5 + Math.sin(y);
    }
    return x - y;
  }

  @Propagate
  @At({0.7, 1.3})
  @SuppressWarnings("plusminus:loop-exit")
  static double uncertainLoopVariable(@Uncertain double x, @Uncertain double y) {
    double sum = 0;
    for (double t = x; t < 4; t += y) {
      sum += t * t;
    }
    return sum;
  }

  @Propagate
  @At({0.7, 1.3})
  static double labelledJumps(@Uncertain double x, @Uncertain double y) {
    double sum = 0;
    rows:
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < 4; j++, sum *= y) {
        if (j > i) {
          continue rows;
        }
        if (i + j == 5) {
          break rows;
        }
        sum += x * j;
      }
    }
    return sum;
  }

  @Propagate
  @At({0.7, 1.3})
  static double finallyRunsAfterTheResultIsTaken(@Uncertain double x, @Uncertain double y) {
    try {
      return x * y;
    } finally {
      x *= 100;
    }
  }

  @Propagate
  @At({0.7, 1.3})
  static double caughtAfterPartOfTheWork(@Uncertain double x, @Uncertain double y) {
    double sum = x;
    try {
      sum *= y;
      sum += Integer.parseInt("none") * x;
    } catch (NumberFormatException | ArithmeticException e) {
      sum += e.getMessage().isEmpty() ? 0 : y * y;
    }
    return sum;
  }

  @Propagate
  @At({0.7, 1.3})
  static double resourceAndCheckedException(@Uncertain double x, @Uncertain double y)
      throws IOException {
    try (StringReader digits = new StringReader("7")) {
      return (digits.read() - '0') * x * y;
    }
  }

  @Propagate
  @At({0.7, 1.3})
  static synchronized double lockedAndAsserted(@Uncertain double x, @Uncertain double y) {
    assert x > 0 : "x is " + x;
    synchronized (Control.class) {
      x *= y;
    }
    return x;
  }

  @Propagate
  @At({0.7, 1.3})
  static double patternVariable(@Uncertain double x, @Uncertain double y) {
    Object setting = List.of(2.5).get(0);
    if (!(setting instanceof Double factor) || factor < x) {
      return y;
    }
    return factor * x * y;
  }

  @Propagate
  @At({0.7, 1.3})
  static double constantLoopCondition(@Uncertain double x, @Uncertain double y) {
    final boolean forever = true;
    while (forever) {
      x *= y;
      if (x > 2) {
        return x;
      }
    }
  }
}
