package dev.plusminus.processor.classfile;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.plusminus.processor.interpret.Interpreter;
import dev.plusminus.processor.interpret.RunObserver;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Program;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;

class ClassFileTest {
  /** Methods of every kind of control flow, which the JVM runs too. */
  static final class Samples {
    static double loops(double x, int n) {
      double sum = 0;
      outer:
      for (int i = 0; i < n; i++) {
        int j = i;
        do {
          if (j % 3 == 1) {
            continue outer;
          }
          if (sum > 40 || !(x < 9)) {
            break outer;
          }
          sum += Math.sin(x) * j-- + 2;
        } while (j > 0);
      }
      return sum;
    }

    static double choices(double x, int n) {
      switch (n) {
        case 1, 2:
          x *= 2; // falls through
        case 3:
          x -= 1;
          break;
        case 1000:
          return -x;
        default:
          x = x > 1 ? x : n % 2 == 0 ? 1 / x : (float) x;
      }
      return switch (n & 3) {
        case 0 -> x;
        case 1 -> x + (byte) (n * 77);
        case 2 -> (long) x >>> 1;
        default -> ~n;
      };
    }

    static double arrays(double x, int n) {
      double[][] m = new double[2][3];
      boolean[] seen = {n > 2, false};
      m[1][n % 3] += m[0][1] = x;
      seen[1] = !seen[0];
      double[] copy = m[1].clone();
      return copy[n % 3]++ + copy[n % 3] * copy.length + (seen[1] ? 0.5 : Double.compare(x, n));
    }
  }

  @Test
  void whatIsReadComputesWhatTheJvmDoes() throws Exception {
    ClassFile file = read(Samples.class.getName());
    Program none =
        (Program)
            Proxy.newProxyInstance(
                Program.class.getClassLoader(),
                new Class<?>[] {Program.class},
                (proxy, method, arguments) -> null);
    for (Method method :
        Stream.of(Samples.class.getDeclaredMethods())
            .filter(each -> each.getParameterCount() == 2)
            .toList()) {
      Member member =
          Member.method(file.name(), method.getName(), List.of("double", "int"), "double", true);
      Function function = file.declaration(member).orElseThrow().function().orElseThrow();
      for (double x : new double[] {0.3, 2.5, 11, Double.NaN}) {
        for (int n : new int[] {0, 1, 2, 3, 4, 7, 22, 1000}) {
          Object read =
              new Interpreter(none, List.of())
                  .run(function, null, List.of(x, n), 1_000_000, RunObserver.NONE);
          double run = (double) method.invoke(null, x, n);
          assertWithMessage("%s(%s, %s): %s for %s", method.getName(), x, n, read, run)
              .that(read.equals(run) || Math.abs((double) read - run) < 1e-12)
              .isTrue();
        }
      }
    }
  }

  @Test
  void everyMethodOfALibraryIsRead() throws Exception {
    List<String> unread = new ArrayList<>();
    int methods = 0;
    try (JarFile jar =
        new JarFile(
            new File(FastMath.class.getProtectionDomain().getCodeSource().getLocation().toURI()))) {
      for (String name :
          jar.stream()
              .map(entry -> entry.getName())
              .filter(name -> name.endsWith(".class"))
              .toList()) {
        for (ClassFile.Declaration method : read(name.replace(".class", "")).declarations()) {
          if (method.isMethod() && !method.isAbstract()) {
            methods++;
            if (method.function().isEmpty()) {
              unread.add(method.member().toString());
            }
          }
        }
      }
    }
    assertThat(methods).isGreaterThan(8_000);
    // This one fills tables, with more instructions than the limit.
    assertThat(unread)
        .containsExactly("org.apache.commons.math3.util.FastMathLiteralArrays.<clinit>()");
  }

  private static ClassFile read(String name) throws IOException {
    return new ClassFile(new ClassReader(name), false);
  }
}
