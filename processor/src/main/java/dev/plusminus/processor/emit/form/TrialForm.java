package dev.plusminus.processor.emit.form;

import dev.plusminus.processor.derivative.Derived;
import dev.plusminus.processor.flow.result.UncertainInput;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The value of a method alone, at the points that Monte Carlo or a review tries. */
final class TrialForm {
  private static final Type DOUBLES = Basic.DOUBLE.arrayOf(1);

  private final Forms forms;
  private final Method method;
  private final RuntimeTypes library;
  private @Nullable String trial;

  TrialForm(Forms forms) {
    this.forms = forms;
    this.method = forms.method;
    this.library = forms.library;
  }

  /**
   * The method on plain numbers, as a lambda with the given exact arguments. With a watch, it gives
   * up a loop that does not end.
   */
  Expr evaluation(List<Var> parameters, @Nullable Var watch) {
    boolean scalar = method.hasScalarResult();
    List<Var> numbers =
        new ArrayList<>(List.of(new Var("x", DOUBLES), new Var("starts", Basic.INT.arrayOf(1))));
    if (!scalar) {
      numbers.add(new Var("results", library.support("Results")));
    }
    List<Var> exact = method.exactParameters(library);
    List<Var> watches = watch == null ? List.of() : List.of(watch);
    List<Var> all = Stream.of(exact, watches, numbers).flatMap(List::stream).toList();
    String name = watch == null ? trial : null;
    if (name == null) {
      name =
          forms.addPrivate(
              watch == null ? "Trial" : "LimitedTrial",
              all,
              evaluate(all, Forms.reads(exact), Forms.reads(numbers), watch),
              "The value alone, from the numbers of one trial.");
      trial = watch == null ? name : trial;
    }
    return forms.lambda(
        scalar ? "ScalarEvaluation" : "VectorEvaluation",
        name,
        Stream.concat(parameters.stream(), watches.stream()).toList(),
        numbers,
        scalar ? Basic.DOUBLE : Basic.VOID);
  }

  private Forms.Body evaluate(
      List<Var> parameters, List<Expr> exact, List<Expr> numbers, @Nullable Var watch) {
    List<Stmt> statements = new ArrayList<>();
    Expr x = numbers.get(0);
    boolean hasArrays = method.flow().inputs().stream().anyMatch(UncertainInput::isArray);
    IntFunction<Expr> start =
        port -> hasArrays ? Build.index(numbers.get(1), Build.integer(port)) : Build.integer(port);
    FlatNumbers.Source source =
        (port, isArray) ->
            isArray
                ? RuntimeTypes.call(
                    DOUBLES,
                    new Type.Named("java.util.Arrays"),
                    "copyOfRange",
                    List.of(x, start.apply(port), start.apply(port + 1)))
                : Build.index(x, start.apply(port));
    FlatNumbers plain = new FlatNumbers(forms, false, statements);
    List<Expr> operands = plain.unpack(method.operands(), exact, source);
    List<Expr> arguments = List.copyOf(operands.subList(0, method.parameters().size()));
    for (int i = arguments.size(); i < operands.size(); i++) {
      FormOperand field = method.operands().get(i);
      if (method.samples(field)) {
        operands.set(
            i,
            Forms.declare(
                statements,
                "error",
                Algebra.minus(operands.get(i), forms.calibrations.value(field))));
      }
    }
    Expr value =
        forms.state.exists()
            ? forms.state.alone(operands, Build.length(x), statements, slopes -> {})
            : watch != null
                ? forms.decisions.callWatched(
                    operands,
                    new Expr.Invoke(watch.read(), "trial", List.of(), DOUBLES),
                    forms.newSink(Build.length(x)))
                : value(arguments, operands.subList(arguments.size(), operands.size()), statements);
    Type type = method.hasScalarResult() ? Basic.DOUBLE : Basic.VOID;
    if (method.hasScalarResult()) {
      statements.add(new Stmt.Return(method.numberOf(value)));
    } else {
      plain.pack(Forms.declare(statements, "value", value), arguments, numbers.get(2));
    }
    Forms.Body body = new Forms.Body(type, statements);
    return method.canCallOriginal() ? body : forms.optimized(parameters, body);
  }

  private Expr value(List<Expr> arguments, List<Expr> fields, List<Stmt> statements) {
    if (!method.canCallOriginal()) {
      Derived derived = forms.differentiator.valueOnly(arguments, fields);
      statements.addAll(derived.statements());
      return derived.value();
    }
    return method.callOriginal(arguments);
  }
}
