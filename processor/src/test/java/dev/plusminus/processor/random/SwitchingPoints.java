package dev.plusminus.processor.random;

import dev.plusminus.Measured;
import dev.plusminus.processor.testing.Handle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Checks a program where it switches, against differences of the user's own method: at round
 * numbers, and at the kinks and jumps that a bisection finds.
 */
final class SwitchingPoints {
  private static final double U = 1e-3;

  private final Subject subject;
  private int found;

  /** One number of one argument. */
  private record Input(int parameter, int leaf, int index) {}

  SwitchingPoints(Subject subject) {
    this.subject = subject;
  }

  int found() {
    return found;
  }

  /** Whether the slopes of the path change at once when the inputs are moved. */
  boolean isTie(Point point) {
    double[] here = pathSlopes(point, 0);
    return DoubleStream.of(1e-9, -1e-9)
        .mapToObj(step -> pathSlopes(point, step))
        .anyMatch(
            there ->
                there.length != here.length
                    || IntStream.range(0, here.length)
                        .anyMatch(
                            i ->
                                !(Math.abs(there[i] - here[i]) <= 1e-5 * (1 + Math.abs(here[i])))));
  }

  private double[] pathSlopes(Point point, double step) {
    int count = point.uncertainties().length;
    UnaryOperator<Dual> move =
        x -> {
          int index = Arrays.stream(x.slopes()).boxed().toList().indexOf(1.0);
          return index < 0
              ? x
              : Dual.input(x.value() + step * (1 + Math.sqrt(index)), index, count);
        };
    Point moved =
        new Point(
            point.arguments().stream().map(each -> each.stream().map(move).toList()).toList(),
            point.fields().stream().map(move).toList(),
            point.uncertainties());
    Dual.Run.CURRENT.set(new Dual.Run(() -> 0));
    Handle twin = subject.twin(moved);
    return Outcome.observe(
            () ->
                Outcome.of(
                    Shapes.flatten(twin.call("f", moved.build(Subject.parameterTypes(twin, "f"))))
                        .flatMapToDouble(y -> IntStream.range(0, count).mapToDouble(y::slope))
                        .toArray()))
        .values();
  }

  Optional<String> mismatch() {
    List<Point> points = Point.of(subject.program());
    for (Input input : inputs().stream().limit(3).toList()) {
      for (Point point : List.of(points.get(points.size() - 1), roughest(points.get(0), input))) {
        Optional<String> mismatch = mismatch(point, input);
        if (mismatch.isPresent()) {
          return mismatch.map(text -> text + " by input " + input.index() + " at " + point);
        }
      }
    }
    return Optional.empty();
  }

  /** The inputs that can be moved by any amount. */
  private List<Input> inputs() {
    List<Input> inputs = new ArrayList<>();
    int index = 0;
    for (int p = 0; p < subject.program().parameters().size(); p++) {
      var parameter = subject.program().parameters().get(p);
      List<Kind> leaves = parameter.uncertain() ? parameter.kind().leaves() : List.of();
      for (int leaf = 0; leaf < leaves.size(); leaf++, index++) {
        if (leaves.get(leaf) == Kind.DOUBLE) {
          inputs.add(new Input(p, leaf, index));
        }
      }
    }
    return inputs;
  }

  /** The point with one input moved, and with an uncertainty for that one alone. */
  private static Point moved(Point point, Input input, double step) {
    List<List<Dual>> arguments = new ArrayList<>(point.arguments());
    List<Dual> numbers = new ArrayList<>(arguments.get(input.parameter()));
    double[] uncertainties = new double[point.uncertainties().length];
    uncertainties[input.index()] = U;
    numbers.set(
        input.leaf(),
        Dual.input(numbers.get(input.leaf()).value() + step, input.index(), uncertainties.length));
    arguments.set(input.parameter(), numbers);
    return new Point(arguments, point.fields(), uncertainties);
  }

  /** The first result of the user's method, or NaN if it throws. */
  private double value(Point point, Input input, double step) {
    double[] values =
        Outcome.observe(
                () -> Form.ORIGINAL.call(subject, subject.original(), moved(point, input, step)))
            .values();
    return values.length == 0 ? Double.NaN : values[0];
  }

  /** Halves a range again and again, keeping the part that is least straight. */
  private Point roughest(Point point, Input input) {
    double middle = 0;
    for (double width = 1; width > 1e-6; width /= 2) {
      double best = middle;
      double largest = -1;
      for (double centre : new double[] {middle - width / 2, middle, middle + width / 2}) {
        double bend =
            Math.abs(
                value(point, input, centre - width / 2)
                    + value(point, input, centre + width / 2)
                    - 2 * value(point, input, centre));
        best = bend > largest ? centre : best;
        largest = bend > largest ? bend : largest;
      }
      middle = best;
    }
    return moved(point, input, middle);
  }

  /** The slope to one side, or NaN if that side is not straight. */
  private double slope(Point point, Input input, int side) {
    double[] y = DoubleStream.of(0.1, 1, 2).map(t -> value(point, input, side * t * U)).toArray();
    double near = (y[1] - y[0]) / (0.9 * U * side);
    double far = (y[2] - y[1]) / (U * side);
    return Math.abs(far - near) <= 0.005 * Math.abs(near) ? near : Double.NaN;
  }

  private Optional<String> mismatch(Point point, Input input) {
    double y = value(point, input, 0);
    double above = slope(point, input, 1);
    double below = slope(point, input, -1);
    if (!Double.isFinite(y + above + below) || Math.abs(y) > 1e6) {
      return Optional.empty();
    }
    Point at = moved(point, input, 0);
    List<Measured<?>> given = new ArrayList<>();
    Measured<?> result = Form.measure(subject, subject.companion(), at, given).get(0);
    double jump =
        Math.abs(value(point, input, U) - above * U - y)
            + Math.abs(value(point, input, -U) + below * U - y);
    double steeper = Math.max(Math.abs(above), Math.abs(below));
    double noise = 1e-6 * (1 + Math.abs(y)) / U;
    double bend = Math.abs(above - below) + jump / U;
    if (bend > 0.5 * Math.max(steeper, result.uncertainty() / U) + noise) {
      found++;
      return result.cautions().isEmpty() ? Optional.of("uncautioned " + result) : Optional.empty();
    }
    if (bend > 0.01 * steeper) {
      return Optional.empty();
    }
    double sensitivity = result.sensitivity(given.get(input.index()));
    if (result.cautions().isEmpty() && !(Math.abs(sensitivity - above) <= 0.02 * steeper + noise)) {
      return Optional.of("measured " + sensitivity + " for " + above);
    }
    double partial =
        Form.GRADIENT.call(subject, subject.companion(), at).slopes()[0][input.index()];
    boolean isWarned =
        subject.compiled().messages().stream()
            .anyMatch(
                message ->
                    message.file().endsWith("/" + subject.program().name() + ".java")
                        && message
                            .text()
                            .matches(
                                "(?s).*plusminus:(hidden-slope|bisection|loop-exit|rounded-value|stepped-input).*"));
    return isWarned || Double.isNaN(partial) || Math.abs(partial - above) <= 0.02 * steeper + noise
        ? Optional.empty()
        : Optional.of("plain " + partial + " for " + above);
  }
}
