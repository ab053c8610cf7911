package dev.plusminus.processor.random;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.plusminus.Measured;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import dev.plusminus.processor.testing.Sorted;
import dev.plusminus.processor.testing.Sources;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Random programs over objects, closures, collections and state, all of which must be followed.
 * Each is called three times on one object, and compared with differences of the program itself.
 * The properties of {@link RandomProgramsTest} apply.
 */
class ObjectProgramsTest {
  private static final int PROGRAMS = Integer.getInteger("plusminus.programs", 60);
  private static final long SEED = Long.getLong("plusminus.seed", 1);
  private static final int PER_COMPILATION = 30;
  private static final int CALLS = 3;

  /** What a capital stands for in a statement. Each has two variables, such as d0 and d1. */
  private static final Map<Character, String> VARIABLES =
      Map.ofEntries(
          Map.entry('A', "double[] a0 = {x, 1}, a1 = {2, y};"),
          Map.entry('B', "final double[] b0 = {y}, b1 = {0.5};"),
          Map.entry('C', "final Cell c0 = new Cell(x), c1 = new Cell(0.25);"),
          Map.entry('D', "double d0 = x, d1 = y;"),
          Map.entry('E', "Cell e0 = new Cell(y), e1 = new Tracked(0.5);"),
          Map.entry('F', "DoubleUnaryOperator f0 = t -> t * x, f1 = Math::sin;"),
          Map.entry(
              'G',
              "Pair<Double, Vec> g0 = new Pair<>(x, Vec.UNIT), g1 = new Pair<>(2.0, new Vec(y, 1));"),
          Map.entry(
              'L',
              "final List<Double> l0 = new ArrayList<>(List.of(x, 0.3)), l1 = new LinkedList<>(List.of(1.7, y));"),
          Map.entry(
              'M',
              "final Map<String, Cell> m0 = new HashMap<>(Map.of(\"k\", new Cell(x))), m1 = new TreeMap<>(m0);"),
          Map.entry('O', "Object o0 = x, o1 = new double[] {y};"),
          Map.entry('R', "Tagged r0 = new Tagged(x, new double[] {y}), r1 = new Tagged(0.5);"),
          Map.entry('S', "Shape s0 = new Disc(x), s1 = Fixed.CURVED;"),
          Map.entry('V', "Vec v0 = new Vec(x, y), v1 = Vec.UNIT;"));

  /** Statements that need only some of the variables can often do without a heap. */
  private static final List<String> ON_VALUES =
      List.of(
          "D = Math.sin(D + D);",
          "V = V.plus(V.times(D));",
          "V = new Vec(D, 0.5);",
          "V = V;",
          "D = V.dot(V) / 4;",
          "for (int i = 0; i < 2; i++) { V = V.times(0.5).plus(V); }",
          "if (round % 2 == 0) { V = V.turned(); } else { D = V.east; }",
          "C.value = D;",
          "C.value *= Math.cos(D);",
          "C.set(D).scale(0.75);",
          "C.set(0.125);",
          "D += C.value;",
          "for (int i = 0; i < 2; i++) { Cell t = new Cell(D); t.scale(C.value); D = t.value; }",
          "E = C;",
          "E = E;",
          "E = new Cell(V.north);",
          "E.set(D);",
          "D = E.value;",
          "tau = D; D = tau * tau / 2;");

  private static final List<String> STATEMENTS =
      List.of(
          "A = A;",
          "A = B.clone();",
          "A[0] = D;",
          "D = A[0];",
          "B[0] += 0.5 * D;",
          "A = new double[] {D, V.east};",
          "Arrays.fill(A, D);",
          "System.arraycopy(A, 0, B, 0, 1);",
          "A = Arrays.copyOf(A, 3);",
          "{ double[] t = {D + 11, D - 9, D}; Arrays.sort(t); D = t[0] / 9 + t[1]; }",
          "E = new Tracked(D);",
          "E = E.copy();",
          "C.next = E;",
          "E.next = null;",
          "D = C.total(3) / 4;",
          "if (E instanceof Tracked t) { D = t.history[0] + t.start; }",
          "E = round == 1 ? C : E;",
          "S = new Disc(D);",
          "S = new Frame(S, V);",
          "S = Fixed.values()[round % 2];",
          "S = SHAPES[round];",
          "D = S.size(D) / 4;",
          "D = S.doubled();",
          "{ double k = D; S = t -> t * k + C.value; }",
          "{ double k = D; S = new Shape() { double seen; public double size(double t) { seen += t * k; return Math.sin(seen); } }; }",
          "{ double k = D; F = t -> Math.cos(t * k); }",
          "F = t -> t + B[0];",
          "F = t -> C.scale(Math.cos(t)).value;",
          "F = S::size;",
          "F = this::withGain;",
          "F = HALF;",
          "F = amplify;",
          "F = chain(F, F);",
          "D = F.applyAsDouble(D);",
          "D = mean(F, D);",
          "G = new Pair<>(D, V);",
          "G.first += D;",
          "D = G.first;",
          "V = G.second;",
          "G = G.with(D * 0.5);",
          "L.add(D);",
          "L.set(0, D * 0.5);",
          "D = L.get(0);",
          "Collections.reverse(L);",
          "L.addAll(new ArrayList<>(L.subList(0, 1)));",
          "for (double t : L) { D += t / 4; }",
          "L.forEach(t -> B[0] += t / 4);",
          "L.replaceAll(t -> t * B[0]);",
          "D = L.stream().mapToDouble(t -> t * C.value).average().orElse(0);",
          "A = L.stream().mapToDouble(Double::doubleValue).map(F).toArray();",
          "D = Arrays.stream(A).map(Math::sin).sum();",
          "D = Optional.of(V).map(t -> t.east * B[0]).orElse(1.0);",
          "M.put(\"k\", E);",
          "E = M.get(\"k\");",
          "M.values().forEach(t -> t.scale(0.5));",
          "O = D;",
          "O = A;",
          "O = V;",
          "O = O;",
          "{ Object u = O; D = u instanceof Double t ? t : u instanceof double[] t ? t[0] : ((Vec) u).north; }",
          "R = new Tagged(D, A);",
          "R = new Tagged(D);",
          "D = R.unit() + R.raw()[0];",
          "R.raw()[0] = D;",
          "D = new Term(D).value();",
          "work[round] = D; D = work[round] * work[round] / 2;",
          "level += 0.25 * (D - level);",
          "D += level;",
          "ring[round % 2] = D;",
          "D += ring[0] - ring[1];",
          "position = position.plus(V);",
          "V = position;",
          "held.set(D);",
          "E = held;",
          "window.addLast(D); if (window.size() > 2) { D = window.removeFirst(); }");

  private static final String PROGRAM =
      """
      package objects;
      import dev.plusminus.annotation.*;
      import java.util.*;
      import java.util.function.*;
      @SuppressWarnings("all")
      class %s {
      %s
        @Propagate double f(@Uncertain double x, @Uncertain double y, int round) {
      %s
          return x + y%s;
        }
      }
      """;

  private static final Map<Character, String> NUMBERS =
      Map.of(
          'A',
          "A[0]",
          'B',
          "B[0]",
          'C',
          "C.value",
          'D',
          "D",
          'E',
          "E.value",
          'G',
          "G.first",
          'L',
          "L.get(0)",
          'S',
          "S.size(0.5)",
          'F',
          "F.applyAsDouble(0.5)",
          'V',
          "V.east");

  private static final Pattern VARIABLE = Pattern.compile("\\b[A-Z]\\b");

  @Test
  void eachHasTheSlopesOfItsDifferences() {
    String members = Sources.read("random/members.txt");
    for (int done = 0; done < PROGRAMS; done += PER_COMPILATION) {
      Map<String, String> sources = new LinkedHashMap<>();
      LongStream.range(SEED + done, SEED + Math.min(PROGRAMS, done + PER_COMPILATION))
          .forEach(seed -> sources.put("P" + seed, program(seed, members)));
      Sorted sorted = Sorted.compile(Javac.LENIENT, sources);
      sources.forEach(
          (name, source) -> {
            String shown = source.replace(members, "");
            assertWithMessage(shown).that(sorted.refused().get(name)).isNull();
            check(sorted.accepted(), name, shown);
          });
    }
  }

  /** The last result depends on the arguments of all the calls. */
  private static void check(Compiled compiled, String name, String source) {
    double[] point = {0.7, 0.4, -0.3, 0.9, 0.55, -0.65};
    Handle plain = compiled.type("objects." + name);
    Handle type = compiled.type("objects.Uncertain" + name);
    Handle companion = type.create(plain.create());
    List<Measured<?>> inputs =
        Arrays.stream(point).<Measured<?>>mapToObj(x -> Measured.of(x, 1e-9)).toList();
    Measured<?> last = inputs.get(0);
    for (int call = 0; call < CALLS; call++) {
      last = companion.call("f", inputs.get(2 * call), inputs.get(2 * call + 1), call);
    }
    assertWithMessage(source).that(last.value()).isEqualTo(run(plain, point, CALLS));
    for (int i = 0; i < point.length; i++) {
      agree(source, last.sensitivity(inputs.get(i)), plain, point, i, CALLS);
    }
    Handle.Gradient first = type.create(plain.create()).gradient("f", 2, point[0], point[1], 0);
    assertWithMessage(source).that(first.value()).isEqualTo(run(plain, point, 1));
    for (int i = 0; i < 2; i++) {
      agree(source, first.partials()[i], plain, point, i, 1);
    }
  }

  private static double run(Handle type, double[] point, int calls) {
    Handle object = type.create();
    double result = Double.NaN;
    for (int call = 0; call < calls; call++) {
      result = object.number("f", point[2 * call], point[2 * call + 1], call);
    }
    return result;
  }

  private static void agree(
      String source, double slope, Handle type, double[] point, int input, int calls) {
    DoubleUnaryOperator across =
        step -> {
          double[] above = point.clone();
          double[] below = point.clone();
          above[input] += step;
          below[input] -= step;
          return (run(type, above, calls) - run(type, below, calls)) / (2 * step);
        };
    double expected = (4 * across.applyAsDouble(1e-5) - across.applyAsDouble(2e-5)) / 3;
    double size = 1 + Math.abs(expected) + Math.abs(run(type, point, calls));
    assertWithMessage("by input %s after %s calls of\n%s", input, calls, source)
        .that(slope)
        .isWithin(1e-6 * size)
        .of(expected);
  }

  private static String program(long seed, String members) {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> choice =
        seed % 3 == 0 ? ON_VALUES : Stream.concat(ON_VALUES.stream(), STATEMENTS.stream()).toList();
    String body =
        random
            .ints(2 + random.nextInt(9), 0, choice.size())
            .mapToObj(choice::get)
            .collect(Collectors.joining("\n"));
    List<Character> used =
        VARIABLE.matcher(body).results().map(kind -> kind.group().charAt(0)).distinct().toList();
    String declarations =
        used.stream().map(kind -> VARIABLES.get(kind) + "\n").collect(Collectors.joining());
    String terms =
        used.stream()
            .filter(NUMBERS::containsKey)
            .map(kind -> " + " + NUMBERS.get(kind) + " - 0.5 * " + NUMBERS.get(kind))
            .collect(Collectors.joining());
    UnaryOperator<String> named =
        text ->
            VARIABLE
                .matcher(text)
                .replaceAll(kind -> kind.group().toLowerCase(Locale.ROOT) + random.nextInt(2));
    return PROGRAM.formatted(
        "P" + seed, members, declarations + named.apply(body), named.apply(terms));
  }
}
