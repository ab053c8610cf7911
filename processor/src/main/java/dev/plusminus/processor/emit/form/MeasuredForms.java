package dev.plusminus.processor.emit.form;

import dev.plusminus.processor.derivative.shadow.WatchArray;
import dev.plusminus.processor.flow.result.DecisionSites;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The forms that work with the runtime's measured values: the everyday one, and the model. */
final class MeasuredForms {
  private static final Type DOUBLES = Basic.DOUBLE.arrayOf(1);

  private final Forms forms;
  private final Method method;
  private final RuntimeTypes library;

  private final Map<Boolean, String> firstOrders = new HashMap<>();
  private final TrialForm trials;

  MeasuredForms(Forms forms) {
    this.forms = forms;
    this.method = forms.method;
    this.library = forms.library;
    this.trials = new TrialForm(forms);
  }

  private Type resultType() {
    return method.hasScalarResult()
        ? library.measured(method.results().get(0).unit())
        : library.api("MeasuredVector");
  }

  Forms.Body measured(List<Var> parameters) {
    List<Expr> exact = new ArrayList<>();
    List<Expr> inputs = new ArrayList<>();
    Iterator<Expr> next = Forms.reads(parameters).iterator();
    for (FormOperand parameter : method.parameters()) {
      if (parameter.needsObject()) {
        exact.add(next.next());
      }
      Expr given = next.next();
      (parameter.isUncertain() ? inputs : exact).add(given);
      if (parameter.isQuantity()) {
        exact.add(given);
      }
    }
    List<Stmt> statements = new ArrayList<>();
    for (FormOperand field : method.fields()) {
      Expr given = current(field);
      inputs.add(
          method.samples(field)
              ? Forms.declare(
                  statements,
                  field.name(),
                  RuntimeTypes.call(
                      given.type(), library.support("Calibration"), "anew", List.of(given)))
              : given);
    }
    exact.add(new Expr.Invoke(forms.signature(), "bind", inputs, library.support("Arguments")));
    Supplier<Stmt> general =
        () ->
            new Stmt.Return(
                new Expr.Invoke(null, firstOrder(forms.state.exists()), exact, resultType()));
    if (!method.isScalar() || forms.state.exists()) {
      statements.add(general.get());
    } else {
      if (!method.needs().isEmpty()) {
        statements.add(Build.when(isUnusual(inputs), general.get()));
      }
      scalar(parameters, inputs, general, statements);
    }
    return new Forms.Body(resultType(), statements);
  }

  /** A field that the method itself assigns a new sample to is meant to change. */
  private Expr current(FormOperand field) {
    return method.samples(field)
        ? forms.calibrations.measured(field)
        : forms.calibrations.current(field);
  }

  /** Whether an argument comes in a unit that may not meet the needs of the body as it is. */
  private Expr isUnusual(List<Expr> inputs) {
    Expr shared =
        method.needs().stream()
            .flatMap(need -> need.exponents().keySet().stream())
            .map(given -> method.portOf(given.path()))
            .distinct()
            .sorted()
            .<Expr>map(
                input ->
                    new Expr.Invoke(
                        forms.scalars(),
                        "usual",
                        List.of(Build.integer(input), inputs.get(input)),
                        Basic.INT))
            .reduce((a, b) -> Build.binary(Operator.AND, a, b))
            .orElseThrow();
    return Build.binary(Operator.EQUAL, shared, Build.integer(0));
  }

  /** The quick way, which leaves a result that needs a second look to the general one. */
  private void scalar(
      List<Var> parameters, List<Expr> inputs, Supplier<Stmt> general, List<Stmt> statements) {
    List<Expr> arguments = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      Expr given = parameters.get(i).read();
      if (method.parameters().get(i).isUncertain()) {
        given =
            Forms.declare(
                statements, parameters.get(i).name() + "Value", valueOf(values.size(), given));
        values.add(given);
        if (method.rounds(method.parameters().get(i))) {
          statements.add(
              Build.when(
                  Build.binary(Operator.NOT_EQUAL, given, Build.math("rint", given)),
                  general.get()));
        }
      }
      arguments.add(given);
    }
    Expr partials =
        Forms.declare(
            statements, "partials", Build.newArray(DOUBLES, Build.integer(inputs.size())));
    Expr watch =
        forms.decisions.exist() ? Forms.declare(statements, "watch", newWatch(inputs)) : null;
    List<Expr> result =
        new ArrayList<>(
            List.of(
                Forms.declare(statements, "value", call(arguments, watch, partials, statements))));
    if (inputs.size() <= 2) {
      for (int i = 0; i < inputs.size(); i++) {
        result.addAll(List.of(inputs.get(i), Build.index(partials, Build.integer(i))));
      }
    } else {
      result.add(partials);
      result.addAll(inputs);
    }
    Expr made = new Expr.Invoke(forms.scalars(), "result", result, resultType());
    if (forms.decisions.needReview()) {
      made = Forms.declare(statements, "result", made);
      Expr inDoubt = new Expr.Invoke(forms.scalars(), "isDoubtful", List.of(made), Basic.BOOLEAN);
      if (!method.flow().decisions().isCurved()) {
        // A straight piece whose slopes are 0 is level.
        Expr spread = new Expr.Invoke(made, "uncertainty", List.of(), Basic.DOUBLE);
        inDoubt =
            Build.binary(
                Operator.AND_THEN, inDoubt, Build.binary(Operator.NOT_EQUAL, spread, Algebra.ZERO));
      } else if (watch != null
          && method.flow().decisions().isRepeatable()
          && !WatchArray.hasOpenEnds(method.flow())) {
        List<Expr> glance =
            new ArrayList<>(List.of(made, trials.evaluation(exactOf(parameters), null), watch));
        for (int i = 0; i < inputs.size(); i++) {
          glance.add(i < values.size() ? values.get(i) : valueOf(i, inputs.get(i)));
        }
        inDoubt =
            Build.binary(
                Operator.AND_THEN,
                inDoubt,
                Build.not(new Expr.Invoke(forms.scalars(), "isLevel", glance, Basic.BOOLEAN)));
      }
      if (watch != null) {
        inDoubt = Build.binary(Operator.OR_ELSE, forms.decisions.isClose(watch), inDoubt);
      }
      List<Expr> noted = watch == null ? List.of(made) : List.of(made, watch);
      statements.add(
          Build.when(
              inDoubt,
              method.flow().decisions().isRepeatable()
                  ? general.get()
                  : new Stmt.Return(
                      new Expr.Invoke(forms.scalars(), "unreviewed", noted, resultType()))));
    }
    statements.add(new Stmt.Return(made));
  }

  private Expr valueOf(int input, Expr argument) {
    return new Expr.Invoke(
        forms.scalars(), "value", List.of(Build.integer(input), argument), Basic.DOUBLE);
  }

  private List<Var> exactOf(List<Var> parameters) {
    return IntStream.range(0, parameters.size())
        .filter(i -> !method.parameters().get(i).isUncertain())
        .mapToObj(parameters::get)
        .toList();
  }

  private Expr newWatch(List<Expr> inputs) {
    List<Expr> elements =
        new ArrayList<>(Collections.nCopies(WatchArray.header(method.flow()), Algebra.ZERO));
    for (int i = 0; i < inputs.size(); i++) {
      elements.add(
          new Expr.Invoke(
              forms.scalars(),
              "uncertainty",
              List.of(Build.integer(i), inputs.get(i)),
              Basic.DOUBLE));
    }
    return new Expr.ArrayOf(elements, false, DOUBLES, Position.NONE);
  }

  private Expr call(
      List<Expr> arguments, @Nullable Expr watch, Expr partials, List<Stmt> statements) {
    return watch == null
        ? forms.callPartials(arguments, partials)
        : forms.decisions.callWatched(forms.withFields(arguments, statements), watch, partials);
  }

  /** The name of the method that takes the exact arguments, then the bound uncertain ones. */
  private String firstOrder(boolean carries) {
    String firstOrder = firstOrders.get(carries);
    if (firstOrder == null) {
      List<Var> parameters = method.exactParameters(library);
      List<Expr> exact = Forms.reads(parameters);
      Var bound = new Var("arguments", library.support("Arguments"));
      parameters.add(bound);
      firstOrder =
          forms.addPrivate(
              "FirstOrder",
              parameters,
              propagate(parameters.subList(0, exact.size()), bound.read(), carries),
              "Propagates arguments that are converted already.");
      firstOrders.put(carries, firstOrder);
    }
    return firstOrder;
  }

  private Forms.Body propagate(List<Var> exact, Expr given, boolean carries) {
    List<Stmt> statements = new ArrayList<>();
    for (FormOperand field : method.fields()) {
      if (!current(field).equals(forms.calibrations.measured(field))) {
        statements.add(
            new Stmt.Evaluate(
                new Expr.Invoke(given, "doubt", List.of(current(field)), Basic.VOID)));
      }
    }
    FlatNumbers.Source source =
        (port, isArray) ->
            new Expr.Invoke(
                given,
                isArray ? "array" : "scalar",
                List.of(Build.integer(port)),
                isArray ? DOUBLES : Basic.DOUBLE);
    FlatNumbers numbers = new FlatNumbers(forms, true, statements);
    List<Expr> arguments = numbers.unpack(method.parameters(), Forms.reads(exact), source);
    Expr state =
        forms.state.exists()
            ? forms.state.begin(arguments, carries ? given : null, statements)
            : null;
    Expr bound =
        state == null
            ? given
            : Forms.declare(
                statements, "all", new Expr.Invoke(state, "after", List.of(given), given.type()));
    Expr size = new Expr.Invoke(bound, "size", List.of(), Basic.INT);
    Expr sink = Forms.declare(statements, "partials", forms.newSink(size));
    Expr maker =
        forms.decisions.needReview()
            ? Forms.declare(
                statements,
                "watch",
                new Expr.Invoke(bound, "watch", List.of(), library.support("Watch")))
            : bound;
    Expr watch =
        forms.decisions.exist() ? new Expr.Invoke(maker, "numbers", List.of(), DOUBLES) : null;
    Expr value =
        Forms.declare(
            statements,
            "value",
            state == null
                ? call(arguments, watch, sink, statements)
                : forms.state.call(forms.withFields(arguments, statements), watch, state, sink));
    Expr own = value;
    Expr partials = sink;
    if (method.givesQuantity()) {
      value = method.numberOf(own);
    }
    if (!method.hasScalarResult()) {
      Expr results =
          Forms.declare(
              statements,
              "results",
              new Expr.Invoke(forms.signature(), "results", List.of(), library.support("Results")));
      numbers.pack(value, arguments, results);
      value = results;
    }
    if (method.partialsForm() == Form.JACOBIAN_LIST) {
      Type matrix = DOUBLES.arrayOf(1);
      partials =
          Forms.declare(
              statements,
              "rows",
              new Expr.Invoke(
                  sink, "toArray", List.of(Build.newArray(matrix, Build.integer(0))), matrix));
    }
    if (method.flow().hasTies()) {
      Expr isClose = new Expr.Invoke(maker, "isClose", List.of(partials), Basic.BOOLEAN);
      statements.add(
          Build.when(isClose, forms.decisions.mend(forms.withFields(arguments, statements), sink)));
    }
    List<Expr> parts =
        forms.decisions.needReview()
            ? List.of(
                value,
                partials,
                trials.evaluation(
                    exact,
                    WatchArray.hasOpenEnds(method.flow()) ? ((Expr.Local) maker).variable() : null))
            : List.of(value, partials);
    String finish = method.hasScalarResult() ? "result" : "results";
    Expr made = new Expr.Invoke(maker, finish, parts, resultType());
    statements.add(
        new Stmt.Return(
            method.givesQuantity() ? library.quantities("in", resultType(), made, own) : made));
    return new Forms.Body(resultType(), statements);
  }

  Forms.Body model(List<Var> given) {
    List<Stmt> statements = new ArrayList<>();
    List<Var> parameters = new ArrayList<>();
    Iterator<Var> next = given.iterator();
    for (FormOperand parameter : method.parameters()) {
      if (parameter.isQuantity()) {
        Type any = library.measured(Optional.empty());
        Expr zero =
            RuntimeTypes.call(
                any,
                new Type.Named("dev.plusminus.Measured"),
                "exact",
                List.of(Algebra.ZERO, forms.unitOf(parameter)));
        parameters.add(
            ((Expr.Local) Forms.declare(statements, parameter.name() + "Unit", zero)).variable());
      } else if (parameter.needsObject() || !parameter.isUncertain()) {
        parameters.add(forms.kept(next.next(), statements));
      }
    }
    boolean scalar = method.hasScalarResult();
    Var bound = new Var("arguments", library.support("Arguments"));
    List<Expr> arguments =
        new ArrayList<>(List.of(forms.modelSignature(), trials.evaluation(parameters, null)));
    arguments.add(
        forms.lambda("FirstOrder", firstOrder(false), parameters, List.of(bound), Basic.OBJECT));
    method.fields().forEach(field -> arguments.add(current(field)));
    Type model = library.api("Model");
    Expr maker =
        forms.companion.takesRecipe()
            ? maker(given)
            : Build.java(library.support("Models"), library.support("Models"));
    statements.add(
        new Stmt.Return(new Expr.Invoke(maker, scalar ? "scalar" : "vector", arguments, model)));
    return new Forms.Body(model, statements);
  }

  /** What lets a model be serialised, and sum rows without making a result of each. */
  private Expr maker(List<Var> exact) {
    List<Expr> arguments = new ArrayList<>();
    arguments.add(
        forms.lambda("Recipe", forms.name(Form.MODEL), exact, List.of(), library.api("Model")));
    // Rounding and events make the slope of the path wrong in every row, so each needs its review.
    if (BlockLoops.serves(method)
        && method.flow().decisions().changedArrays().isEmpty()
        && !method.flow().decisions().losesSlopes()) {
      arguments.add(new BlockLoops(forms).gradient(exact));
    }
    Type maker = library.support("ModelMaker");
    Expr made = RuntimeTypes.call(maker, maker, "of", arguments);
    DecisionSites decisions = method.flow().decisions();
    // Where a trial fails, its block is run again row by row.
    boolean runsBlocks =
        method.isScalar()
            && method.canCallOriginal()
            && !forms.state.exists()
            && decisions.isRepeatable()
            && decisions.changedArrays().isEmpty();
    return runsBlocks
        ? new Expr.Invoke(made, "trials", List.of(new BlockLoops(forms).trials(exact)), maker)
        : made;
  }
}
