package dev.plusminus.processor.emit.form;

import dev.plusminus.processor.derivative.code.SlopeNames;
import dev.plusminus.processor.flow.result.Decision;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The form for many rows. Plain arithmetic gets a loop with no branch, which the JIT vectorises,
 * and then a second that mends the rare rows in which a square or a product left the range of a
 * double.
 */
final class BatchForm {
  private static final Type DOUBLES = Basic.DOUBLE.arrayOf(1);

  /** In nodes. The JIT vectorises no larger loop. */
  private static final int MAX_KERNEL = 600;

  private final Forms forms;
  private final Method method;
  private final Var x = new Var("x", DOUBLES.arrayOf(1));
  private final Var u = new Var("u", DOUBLES.arrayOf(1));
  private final Var conversions = new Var("conversions", DOUBLES);
  private final Var values = new Var("values", DOUBLES);
  private final Var uncertainties = new Var("uncertainties", DOUBLES);
  private final Var from = new Var("from", Basic.INT);
  private final Var to = new Var("to", Basic.INT);
  private final List<Var> exact = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();

  /** The arrays of one input, and what converts them to its declared unit. */
  private record Column(Expr numbers, Expr spreads, Expr factor, Expr offset) {
    Column unconverted() {
      return new Column(numbers, spreads, Algebra.ONE, Algebra.ZERO);
    }

    Expr value(Expr row) {
      return Algebra.plus(Algebra.times(Build.index(numbers, row), factor), offset);
    }

    /** The factor goes with the slope: JDK 17 does not vectorise the other order of the product. */
    void contribute(Norm norm, Expr slope, Expr row) {
      norm.add(Algebra.times(slope, factor), Build.index(spreads, row));
    }
  }

  BatchForm(Forms forms) {
    this.forms = forms;
    this.method = forms.method;
  }

  Forms.Body write(List<Var> parameters) {
    List<Expr> given = new ArrayList<>();
    for (int i = 0; i < method.parameters().size(); i++) {
      if (method.parameters().get(i).isUncertain()) {
        given.add(parameters.get(i).read());
      } else {
        exact.add(parameters.get(i));
      }
    }
    Type column = forms.library.api("Column");
    for (FormOperand field : method.fields()) {
      given.add(
          RuntimeTypes.call(column, column, "repeat", List.of(forms.calibrations.measured(field))));
    }
    List<Var> own = List.of(x, u, conversions, values, uncertainties, from, to);
    String rows =
        forms.addPrivate(
            "Rows",
            Stream.concat(exact.stream(), own.stream()).toList(),
            rows(),
            "Some rows of a batch, whose columns are independent.");
    List<Expr> arguments =
        new ArrayList<>(
            List.of(forms.lambda("Rows", rows, exact, own, Basic.VOID), forms.rowGradient(exact)));
    arguments.addAll(Forms.reads(parameters.subList(parameters.size() - 2, parameters.size())));
    arguments.addAll(given);
    return new Forms.Body(
        Basic.VOID,
        List.of(
            new Stmt.Evaluate(new Expr.Invoke(forms.signature(), "batch", arguments, Basic.VOID))));
  }

  private Forms.Body rows() {
    List<Stmt> statements = new ArrayList<>();
    List<FormOperand> inputs = method.inputs();
    for (int k = 0; k < inputs.size(); k++) {
      addColumn(inputs.get(k), k, statements);
    }
    Kernel kernel =
        forms.kernel != null && tiesAreUndefined() ? forms.kernel.unwatched() : forms.kernel;
    if (kernel == null || !kernel.isStraight() || kernel.size() > MAX_KERNEL) {
      careful(statements, i -> Build.truth(false));
      return new Forms.Body(Basic.VOID, statements);
    }
    Norm norm = new Norm(forms.companion);
    List<Column> unconverted = columns.stream().map(Column::unconverted).toList();
    Stmt plain = eachRow((i, body) -> fast(kernel, unconverted, norm, i, body));
    statements.add(unconverted.equals(columns) ? plain : unlessConverted(plain, kernel));
    if (norm.hasSquares() || kernel.hasSingularities() || kernel.watchesTies()) {
      careful(statements, i -> isRight(norm, kernel, i));
    }
    return new Forms.Body(Basic.VOID, statements);
  }

  /** At a pole the plain products give NaN by themselves, which sends the row to be mended. */
  private boolean tiesAreUndefined() {
    Flow flow = method.flow();
    return flow.activations().stream()
        .flatMap(each -> flow.ties(each).stream())
        .allMatch(
            tie -> tie.kind() == Decision.Kind.SINGULARITY || tie.kind() == Decision.Kind.POLE);
  }

  /** Converting has a loop of its own, since a few more products can stop vectorisation. */
  private Stmt unlessConverted(Stmt plain, Kernel kernel) {
    Expr asGiven =
        columns.stream()
            .filter(column -> !column.equals(column.unconverted()))
            .flatMap(
                column ->
                    Stream.of(
                        Build.binary(Operator.EQUAL, column.factor(), Algebra.ONE),
                        Build.binary(Operator.EQUAL, column.offset(), Algebra.ZERO)))
            .reduce((a, b) -> Build.binary(Operator.AND_THEN, a, b))
            .orElseThrow();
    Stmt converting =
        eachRow((i, body) -> fast(kernel, columns, new Norm(forms.companion), i, body));
    return new Stmt.If(asGiven, Build.block(plain), Build.block(converting));
  }

  private void addColumn(FormOperand input, int k, List<Stmt> statements) {
    String name = input.name();
    Expr numbers =
        Forms.declare(statements, name + "Column", Build.index(x.read(), Build.integer(k)));
    Expr spreads =
        Forms.declare(
            statements,
            "u" + SlopeNames.capitalized(name) + "Column",
            Build.index(u.read(), Build.integer(k)));
    if (!method.converts(input)) {
      columns.add(new Column(numbers, spreads, Algebra.ONE, Algebra.ZERO));
      return;
    }
    Expr factor =
        Forms.declare(
            statements, name + "Factor", Build.index(conversions.read(), Build.integer(2 * k)));
    Expr offset =
        Forms.declare(
            statements, name + "Offset", Build.index(conversions.read(), Build.integer(2 * k + 1)));
    columns.add(new Column(numbers, spreads, factor, offset));
  }

  private Expr isRight(Norm norm, Kernel kernel, Expr i) {
    Expr safe = norm.isSafe(Build.index(uncertainties.read(), i));
    Expr value = Build.index(values.read(), i);
    return kernel.hasSingularities()
        ? Build.binary(Operator.AND_THEN, safe, Build.binary(Operator.EQUAL, value, value))
        : safe;
  }

  private Stmt eachRow(BiConsumer<Expr, List<Stmt>> write) {
    Var i = new Var("i", Basic.INT);
    List<Stmt> body = new ArrayList<>();
    write.accept(i.read(), body);
    return Build.count(new Label("rows"), i, from.read(), to.read(), new Stmt.Block(body));
  }

  private void fast(Kernel general, List<Column> inputs, Norm norm, Expr i, List<Stmt> body) {
    List<Expr> operands = new ArrayList<>(forms.arguments(exact, k -> inputs.get(k).value(i)));
    for (int k = inputs.size() - method.fields().size(); k < inputs.size(); k++) {
      operands.add(inputs.get(k).value(i));
    }
    Kernel kernel = general.at(operands);
    Rewriter unguard =
        new Rewriter() {
          @Override
          public Expr expr(Expr expr) {
            return Norm.unguarded(super.expr(expr));
          }
        };
    body.addAll(unguard.stmts(kernel.statements()));
    for (int k = 0; k < inputs.size(); k++) {
      inputs.get(k).contribute(norm, kernel.partials().get(k), i);
    }
    Expr sum = norm.fast(body);
    Expr uncertainty =
        Forms.declare(
            body,
            "uncertainty",
            kernel.watchesTies()
                ? Build.choose(kernel.atTie(), Build.number(Double.NaN), sum)
                : sum);
    body.add(Build.assign(Build.index(values.read(), i), kernel.value()));
    body.add(Build.assign(Build.index(uncertainties.read(), i), uncertainty));
  }

  /** Computes each row by the gradient form, unless the test says that it is right already. */
  private void careful(List<Stmt> statements, UnaryOperator<Expr> isRight) {
    Expr partials =
        Forms.declare(
            statements, "partials", Build.newArray(DOUBLES, Build.integer(columns.size())));
    statements.add(
        eachRow(
            (i, loop) -> {
              List<Stmt> body = new ArrayList<>();
              Expr value =
                  Forms.declare(
                      body,
                      "value",
                      forms.callPartials(
                          forms.arguments(exact, k -> columns.get(k).value(i)), partials));
              Norm norm = new Norm(forms.companion);
              for (int k = 0; k < columns.size(); k++) {
                columns.get(k).contribute(norm, Build.index(partials, Build.integer(k)), i);
              }
              Expr uncertainty = Norm.unlessUndefined(value, norm.checked(body));
              body.add(Build.assign(Build.index(values.read(), i), value));
              body.add(Build.assign(Build.index(uncertainties.read(), i), uncertainty));
              Expr skip = isRight.apply(i);
              loop.addAll(
                  skip instanceof Expr.Literal
                      ? body
                      : List.of(
                          new Stmt.If(Build.not(skip), new Stmt.Block(body), Stmt.Block.EMPTY)));
            }));
  }
}
