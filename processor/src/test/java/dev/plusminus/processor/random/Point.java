package dev.plusminus.processor.random;

import dev.plusminus.processor.random.RandomProgram.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The arguments of one call, flattened parameter by parameter, and the uncertainty of each input:
 * the uncertain parameters' numbers, then the uncertain fields.
 */
record Point(List<List<Dual>> arguments, List<Dual> fields, double[] uncertainties) {
  private static final int POINTS = 3;

  /** Points that share their exact arguments. The last is of round numbers, so that it has ties. */
  static List<Point> of(RandomProgram program) {
    return IntStream.range(0, POINTS).mapToObj(i -> of(program, i)).toList();
  }

  private static Point of(RandomProgram program, int row) {
    int count =
        program.fields().size()
            + program.parameters().stream()
                .filter(Parameter::uncertain)
                .mapToInt(p -> p.kind().leaves().size())
                .sum();
    double[] uncertainties = new double[count];
    int next = 0;
    List<List<Dual>> arguments = new ArrayList<>();
    for (Parameter parameter : program.parameters()) {
      int own = parameter.uncertain() ? row : -1;
      long salt = program.seed() * 1_000_003 + parameter.variable().name().hashCode();
      SplittableRandom random = new SplittableRandom(salt * 7 + own);
      List<Dual> numbers = new ArrayList<>();
      for (Kind leaf : parameter.kind().leaves()) {
        double value = draw(leaf, random, own == POINTS - 1);
        if (parameter.uncertain()) {
          uncertainties[next] = random.nextDouble(0.01, 0.2);
        }
        numbers.add(parameter.uncertain() ? Dual.input(value, next++, count) : Dual.exact(value));
      }
      arguments.add(numbers);
    }
    List<Dual> fields = new ArrayList<>();
    for (Members.Field field : program.fields()) {
      uncertainties[next] = field.uncertainty();
      fields.add(Dual.input(field.value(), next++, count));
    }
    return new Point(arguments, fields, uncertainties);
  }

  private static double draw(Kind kind, SplittableRandom random, boolean round) {
    double value = round ? random.nextInt(-1, 3) : random.nextDouble(-1.5, 2.5);
    return switch (kind) {
      case FLOAT, FLOAT_BOX -> (float) value;
      case INT, READING, LONG_READING -> random.nextInt(-2, 6);
      default -> value;
    };
  }

  /** The uncertainty of a number that is one of the inputs. */
  double uncertaintyOf(Dual input) {
    return uncertainties[Arrays.stream(input.slopes()).boxed().toList().indexOf(1.0)];
  }

  /** The arguments as a method with these leading parameter types takes them. */
  Object[] build(Class<?>[] types) {
    return IntStream.range(0, arguments.size())
        .mapToObj(i -> Shapes.build(types[i], arguments.get(i).iterator()))
        .toArray();
  }

  @Override
  public String toString() {
    return arguments.stream().map(a -> a.stream().map(Dual::value).toList()).toList().toString();
  }
}
