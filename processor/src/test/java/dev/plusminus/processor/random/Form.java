package dev.plusminus.processor.random;

import dev.plusminus.Column;
import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.Model;
import dev.plusminus.processor.random.RandomProgram.Parameter;
import dev.plusminus.processor.testing.Handle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The ways to call a program. Each but the batch gives one outcome for each point. */
enum Form {
  /** The user's own method, which checks that the twin is a true one. */
  ORIGINAL {
    @Override
    Outcome call(Subject subject, Handle owner, Point point) {
      return subject.callPlain(owner, "f", point);
    }
  },

  GRADIENT {
    @Override
    Outcome call(Subject subject, Handle owner, Point point) {
      Kind result = subject.program().frame().result();
      double[][] slopes = new double[result.leaves().size()][point.uncertainties().length];
      Arrays.stream(slopes).forEach(row -> Arrays.fill(row, STALE));
      return (result.isScalar()
              ? subject.callPlain(owner, "fGradient", point, (Object) slopes[0])
              : subject.callPlain(owner, "fJacobian", point, (Object) slopes))
          .withSlopes(slopes);
    }
  },

  UNCERTAINTY {
    @Override
    Outcome call(Subject subject, Handle owner, Point point) {
      IntFunction<Stream<?>> pair =
          i -> {
            Dual input = point.arguments().get(i).get(0);
            return Stream.of(input.value(), point.uncertaintyOf(input));
          };
      return Outcome.of()
          .withUncertainties(
              owner.number("fUncertainty", arguments(subject, point, pair).toArray()));
    }
  },

  MEASURED {
    @Override
    Outcome call(Subject subject, Handle owner, Point point) {
      List<Measured<?>> inputs = new ArrayList<>();
      List<Measured<?>> results = measure(subject, owner, point, inputs);
      // These slopes are not those of the path: SwitchingPoints checks them.
      if (results.stream()
          .anyMatch(
              y -> !y.cautions().isEmpty() || y.budget().toString().contains("differences"))) {
        return Outcome.of(each(results, Measured::value));
      }
      return Outcome.of(each(results, Measured::value))
          .withUncertainties(each(results, Measured::uncertainty))
          .withSlopes(
              results.stream().map(y -> each(inputs, y::sensitivity)).toArray(double[][]::new));
    }
  },

  MODEL {
    @Override
    Outcome call(Subject subject, Handle owner, Point point) {
      List<Dual> numbers = new ArrayList<>();
      IntFunction<Stream<?>> setAside =
          i -> {
            numbers.addAll(point.arguments().get(i));
            return Stream.empty();
          };
      Model model = owner.call("fModel", arguments(subject, point, setAside).toArray());
      return Outcome.of(model.evaluate(each(numbers, Dual::value)));
    }
  },

  /** All the points as the rows of one call. */
  BATCH {
    @Override
    Outcome call(Subject subject, Handle owner, Point point) {
      List<Point> rows = Point.of(subject.program());
      IntFunction<Stream<?>> column =
          i ->
              Stream.of(
                  Column.of(
                      each(rows, row -> row.arguments().get(i).get(0).value()),
                      each(rows, row -> row.uncertaintyOf(row.arguments().get(i).get(0)))));
      double[] values = each(rows, row -> STALE);
      double[] uncertainties = values.clone();
      List<Object> arguments = arguments(subject, point, column);
      arguments.addAll(List.of(values, uncertainties));
      owner.call("fBatch", arguments.toArray());
      return Outcome.of(values).withUncertainties(uncertainties);
    }
  };

  /** What output arrays hold beforehand, so that a cell that is not written shows. */
  private static final double STALE = 777;

  abstract Outcome call(Subject subject, Handle owner, Point point);

  /** The results of the Measured form. The inputs that are made for it are added to a list. */
  static List<Measured<?>> measure(
      Subject subject, Handle owner, Point point, List<Measured<?>> inputs) {
    IntFunction<Stream<?>> measured =
        i -> {
          List<Measured<?>> own = new ArrayList<>();
          point
              .arguments()
              .get(i)
              .forEach(x -> own.add(Measured.of(x.value(), point.uncertaintyOf(x))));
          inputs.addAll(own);
          return Stream.of(own.size() == 1 ? own.get(0) : MeasuredVector.of(own));
        };
    Object result = owner.call("f", arguments(subject, point, measured).toArray());
    return result instanceof MeasuredVector vector
        ? vector.toList()
        : List.of((Measured<?>) result);
  }

  boolean existsFor(RandomProgram program) {
    List<Kind> inputs =
        program.parameters().stream().filter(Parameter::uncertain).map(Parameter::kind).toList();
    return switch (this) {
      case UNCERTAINTY, BATCH ->
          program.frame().result().isScalar() && inputs.stream().allMatch(Kind::isScalar);
      // Flat numbers cannot say where one of two arrays ends.
      case MODEL -> inputs.stream().filter(k -> !k.isScalar() && k != Kind.PAIR).count() < 2;
      default -> true;
    };
  }

  /** The exact arguments as they are, among whatever stands for each uncertain one. */
  private static List<Object> arguments(
      Subject subject, Point point, IntFunction<Stream<?>> uncertain) {
    RandomProgram program = subject.program();
    Handle original = subject.compiled().type("random." + program.name());
    Object[] plain = point.build(Subject.parameterTypes(original, "f"));
    List<Object> arguments = new ArrayList<>();
    for (int i = 0; i < plain.length; i++) {
      if (program.parameters().get(i).uncertain()) {
        uncertain.apply(i).forEach(arguments::add);
      } else {
        arguments.add(plain[i]);
      }
    }
    return arguments;
  }

  private static <T> double[] each(List<T> items, ToDoubleFunction<T> number) {
    return items.stream().mapToDouble(number).toArray();
  }
}
