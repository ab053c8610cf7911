package dev.plusminus.processor.emit.form;

import dev.plusminus.processor.derivative.Derived;
import dev.plusminus.processor.flow.result.UncertainInput;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.optimize.Optimizer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The forms that work with the runtime's measured values: the everyday one, and the model. */
final class MeasuredForms {
  private static final Type DOUBLES = Basic.DOUBLE.arrayOf(1);

  private final Forms forms;
  private final Method method;
  private final RuntimeTypes library;
  private final Program program;
  private @Nullable String firstOrder;

  MeasuredForms(Forms forms) {
    this.forms = forms;
    this.method = forms.method;
    this.library = forms.library;
    this.program = forms.companion.program;
  }

  private Type resultType() {
    return method.hasScalarResult()
        ? library.measured(method.results().get(0).unit())
        : library.api("MeasuredVector");
  }

  Forms.Body measured(List<Var> parameters) {
    List<Expr> exact = new ArrayList<>();
    List<Expr> inputs = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      (method.parameters().get(i).isUncertain() ? inputs : exact).add(parameters.get(i).read());
    }
    method.fields().forEach(field -> inputs.add(forms.calibrations.measured(field)));
    if (method.isScalar() && method.needs().isEmpty()) {
      return scalar(parameters, inputs);
    }
    exact.add(new Expr.Invoke(forms.signature(), "bind", inputs, library.support("Arguments")));
    Stmt general = new Stmt.Return(new Expr.Invoke(null, firstOrder(), exact, resultType()));
    if (!method.isScalar()) {
      return new Forms.Body(resultType(), List.of(general));
    }
    List<Stmt> statements = new ArrayList<>(List.of(Build.when(isUnusual(inputs), general)));
    statements.addAll(scalar(parameters, inputs).statements());
    return new Forms.Body(resultType(), statements);
  }

  /** Whether an argument comes in a unit that may not meet the needs of the body as it is. */
  private Expr isUnusual(List<Expr> inputs) {
    return method.needs().stream()
        .flatMap(need -> need.exponents().keySet().stream())
        .map(method::portOf)
        .distinct()
        .sorted()
        .map(
            input ->
                Build.not(
                    new Expr.Invoke(
                        forms.signature(),
                        "isUsual",
                        List.of(Build.integer(input), inputs.get(input)),
                        Basic.BOOLEAN)))
        .reduce((a, b) -> Build.binary(Operator.OR_ELSE, a, b))
        .orElseThrow();
  }

  private Forms.Body scalar(List<Var> parameters, List<Expr> inputs) {
    List<Stmt> statements = new ArrayList<>();
    List<Expr> arguments = new ArrayList<>();
    int input = 0;
    for (int i = 0; i < parameters.size(); i++) {
      Expr given = parameters.get(i).read();
      if (method.parameters().get(i).isUncertain()) {
        Expr value =
            new Expr.Invoke(
                forms.signature(), "value", List.of(Build.integer(input++), given), Basic.DOUBLE);
        given = Forms.declare(statements, parameters.get(i).name() + "Value", value);
      }
      arguments.add(given);
    }
    Expr partials =
        Forms.declare(
            statements, "partials", Build.newArray(DOUBLES, Build.integer(inputs.size())));
    List<Expr> result =
        new ArrayList<>(
            List.of(Forms.declare(statements, "value", forms.callPartials(arguments, partials))));
    if (inputs.size() <= 2) {
      for (int i = 0; i < inputs.size(); i++) {
        result.addAll(List.of(inputs.get(i), Build.index(partials, Build.integer(i))));
      }
    } else {
      result.add(partials);
      result.addAll(inputs);
    }
    statements.add(
        new Stmt.Return(new Expr.Invoke(forms.signature(), "result", result, resultType())));
    return new Forms.Body(resultType(), statements);
  }

  /** The name of the method that takes the exact arguments, then the bound uncertain ones. */
  private String firstOrder() {
    if (firstOrder == null) {
      List<Var> parameters = new ArrayList<>(method.parametersOf(Form.MODEL, library));
      List<Expr> exact = Forms.reads(parameters);
      Var bound = new Var("arguments", library.support("Arguments"));
      parameters.add(bound);
      firstOrder =
          forms.addPrivate(
              "FirstOrder",
              parameters,
              propagate(exact, bound.read()),
              "Propagates arguments that are converted already.");
    }
    return firstOrder;
  }

  private Forms.Body propagate(List<Expr> exact, Expr bound) {
    List<Stmt> statements = new ArrayList<>();
    Numbers.Source source =
        (port, isArray) ->
            new Expr.Invoke(
                bound,
                isArray ? "array" : "scalar",
                List.of(Build.integer(port)),
                isArray ? DOUBLES : Basic.DOUBLE);
    List<FormOperand> uncertain =
        method.parameters().stream().filter(FormOperand::isUncertain).toList();
    List<Expr> arguments =
        arguments(exact, Numbers.unpack(program, uncertain, source, true, statements));
    Expr size = new Expr.Invoke(bound, "size", List.of(), Basic.INT);
    Expr room =
        switch (method.partialsForm()) {
          case GRADIENT -> Build.newArray(DOUBLES, size);
          case JACOBIAN ->
              Build.newArray(DOUBLES.arrayOf(1), Build.integer(method.results().size()), size);
          default -> Build.newRows(library.rows());
        };
    Expr partials = Forms.declare(statements, "partials", room);
    Expr value = Forms.declare(statements, "value", forms.callPartials(arguments, partials));
    if (!method.hasScalarResult()) {
      Expr sink =
          Forms.declare(
              statements,
              "results",
              new Expr.Invoke(forms.signature(), "results", List.of(), library.support("Results")));
      Numbers.pack(program, method, value, sink, statements);
      value = sink;
    }
    if (method.partialsForm() == Form.JACOBIAN_LIST) {
      Type matrix = DOUBLES.arrayOf(1);
      partials =
          new Expr.Invoke(
              partials, "toArray", List.of(Build.newArray(matrix, Build.integer(0))), matrix);
    }
    String finish = method.hasScalarResult() ? "result" : "results";
    statements.add(
        new Stmt.Return(new Expr.Invoke(bound, finish, List.of(value, partials), resultType())));
    return new Forms.Body(resultType(), statements);
  }

  private List<Expr> arguments(List<Expr> exact, Map<FormOperand, Expr> uncertain) {
    Iterator<Expr> next = exact.iterator();
    return method.parameters().stream()
        .map(p -> p.isUncertain() ? Objects.requireNonNull(uncertain.get(p)) : next.next())
        .toList();
  }

  Forms.Body model(List<Var> parameters) {
    boolean scalar = method.hasScalarResult();
    List<Var> numbers =
        new ArrayList<>(List.of(new Var("x", DOUBLES), new Var("starts", Basic.INT.arrayOf(1))));
    if (!scalar) {
      numbers.add(new Var("results", library.support("Results")));
    }
    List<Var> all = Stream.concat(parameters.stream(), numbers.stream()).toList();
    Forms.Body body = evaluate(all, Forms.reads(parameters), Forms.reads(numbers));
    String evaluation =
        forms.addPrivate("Trial", all, body, "The value alone, from the numbers of one trial.");
    Var bound = new Var("arguments", library.support("Arguments"));
    List<Expr> arguments = new ArrayList<>(List.of(forms.signature()));
    arguments.add(
        forms.lambda(
            scalar ? "ScalarEvaluation" : "VectorEvaluation",
            evaluation,
            parameters,
            numbers,
            body.result()));
    arguments.add(
        forms.lambda("FirstOrder", firstOrder(), parameters, List.of(bound), Basic.OBJECT));
    method.fields().forEach(field -> arguments.add(forms.calibrations.measured(field)));
    Type model = library.api("Model");
    Expr maker =
        forms.companion.takesRecipe()
            ? maker(parameters)
            : Build.java(library.support("Models"), library.support("Models"));
    return new Forms.Body(
        model,
        List.of(
            new Stmt.Return(
                new Expr.Invoke(maker, scalar ? "scalar" : "vector", arguments, model))));
  }

  /** What lets a model be serialised, and sum rows without making a result of each. */
  private Expr maker(List<Var> exact) {
    List<Expr> arguments = new ArrayList<>();
    arguments.add(
        forms.lambda("Recipe", forms.name(Form.MODEL), exact, List.of(), library.api("Model")));
    if (BlockGradientWriter.serves(method)) {
      arguments.add(new BlockGradientWriter(forms).lambda(exact));
    }
    Type maker = library.support("ModelMaker");
    return RuntimeTypes.call(maker, maker, "of", arguments);
  }

  private Forms.Body evaluate(List<Var> parameters, List<Expr> exact, List<Expr> numbers) {
    List<Stmt> statements = new ArrayList<>();
    Expr x = numbers.get(0);
    boolean hasArrays = method.flow().inputs().stream().anyMatch(UncertainInput::isArray);
    IntFunction<Expr> start =
        port -> hasArrays ? Build.index(numbers.get(1), Build.integer(port)) : Build.integer(port);
    Numbers.Source source =
        (port, isArray) ->
            isArray
                ? RuntimeTypes.call(
                    DOUBLES,
                    new Type.Named("java.util.Arrays"),
                    "copyOfRange",
                    List.of(x, start.apply(port), start.apply(port + 1)))
                : Build.index(x, start.apply(port));
    Map<FormOperand, Expr> values =
        Numbers.unpack(program, method.inputs(), source, false, statements);
    Expr value =
        value(
            arguments(exact, values),
            method.fields().stream().map(values::get).toList(),
            statements);
    Type type = method.hasScalarResult() ? Basic.DOUBLE : Basic.VOID;
    if (method.hasScalarResult()) {
      statements.add(new Stmt.Return(Build.convert(value, Basic.DOUBLE)));
    } else {
      Numbers.pack(
          program, method, Forms.declare(statements, "value", value), numbers.get(2), statements);
    }
    Forms.Body body = new Forms.Body(type, statements);
    return callsOriginal()
        ? body
        : new Forms.Body(
            type,
            Optimizer.optimize(forms.function(method.name(), parameters, body))
                .body()
                .statements());
  }

  /** The user's own method cannot be given other values for fields, nor a fraction of a reading. */
  private boolean callsOriginal() {
    return method.fields().isEmpty()
        && method.inputs().stream().noneMatch(input -> input.type().isIntegral());
  }

  private Expr value(List<Expr> arguments, List<Expr> fields, List<Stmt> statements) {
    if (!callsOriginal()) {
      Derived derived = forms.differentiator.valueOnly(arguments, fields);
      statements.addAll(derived.statements());
      return derived.value();
    }
    List<Expr> typed = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      FormOperand parameter = method.parameters().get(i);
      typed.add(
          parameter.isScalar()
              ? Build.convert(arguments.get(i), parameter.type())
              : arguments.get(i));
    }
    Expr self = new Expr.This(Type.of(Members.owner(method.element()).asType()), Position.NONE);
    return Build.call(method.isStatic() ? null : self, method.element(), typed);
  }
}
