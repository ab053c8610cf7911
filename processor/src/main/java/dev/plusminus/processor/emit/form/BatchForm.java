package dev.plusminus.processor.emit.form;

import dev.plusminus.processor.derivative.Names;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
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
  private final Var values = new Var("values", DOUBLES);
  private final Var uncertainties = new Var("uncertainties", DOUBLES);
  private final Var from = new Var("from", Basic.INT);
  private final Var to = new Var("to", Basic.INT);
  private final List<Var> exact = new ArrayList<>();
  private final List<Expr> columns = new ArrayList<>();
  private final List<Expr> uColumns = new ArrayList<>();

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
    for (Operand field : method.fields()) {
      given.add(
          Library.call(column, column, "repeat", List.of(forms.calibrations.measured(field))));
    }
    List<Var> own = List.of(x, u, values, uncertainties, from, to);
    String rows =
        forms.addPrivate(
            "Rows",
            Stream.concat(exact.stream(), own.stream()).toList(),
            rows(),
            "Some rows of a batch, whose columns are independent.");
    List<Expr> arguments =
        new ArrayList<>(List.of(forms.lambda("Rows", rows, exact, own, Basic.VOID), rowGradient()));
    arguments.addAll(Forms.reads(parameters.subList(parameters.size() - 2, parameters.size())));
    arguments.addAll(given);
    return new Forms.Body(
        Basic.VOID,
        List.of(
            new Stmt.Evaluate(new Expr.Invoke(forms.signature(), "batch", arguments, Basic.VOID))));
  }

  private Expr rowGradient() {
    Var row = new Var("row", DOUBLES);
    Var partials = new Var("partials", DOUBLES);
    Expr call =
        forms.callPartials(
            arguments(k -> Build.index(row.read(), Build.integer(k))), partials.read());
    return forms.lambda("RowGradient", List.of(row, partials), call);
  }

  /** The method's arguments, with the given value for each uncertain one. */
  private List<Expr> arguments(IntFunction<Expr> input) {
    List<Expr> arguments = new ArrayList<>();
    Iterator<Var> nextExact = exact.iterator();
    int next = 0;
    for (Operand parameter : method.parameters()) {
      arguments.add(parameter.isUncertain() ? input.apply(next++) : nextExact.next().read());
    }
    return arguments;
  }

  private Forms.Body rows() {
    List<Stmt> statements = new ArrayList<>();
    List<Operand> inputs = method.inputs();
    for (int k = 0; k < inputs.size(); k++) {
      String name = inputs.get(k).name();
      columns.add(
          Forms.declare(statements, name + "Column", Build.index(x.read(), Build.integer(k))));
      uColumns.add(
          Forms.declare(
              statements,
              "u" + Names.capitalized(name) + "Column",
              Build.index(u.read(), Build.integer(k))));
    }
    Kernel kernel = forms.kernel;
    if (kernel == null || !kernel.isStraight() || kernel.size() > MAX_KERNEL) {
      careful(statements, i -> Build.truth(false));
      return new Forms.Body(Basic.VOID, statements);
    }
    Norm norm = new Norm(forms.companion);
    statements.add(eachRow((i, body) -> fast(kernel, norm, i, body)));
    if (norm.hasSquares() || kernel.hasSingularities()) {
      careful(statements, i -> isRight(norm, kernel, i));
    }
    return new Forms.Body(Basic.VOID, statements);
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

  private void fast(Kernel general, Norm norm, Expr i, List<Stmt> body) {
    List<Expr> operands = new ArrayList<>(arguments(k -> Build.index(columns.get(k), i)));
    for (int k = columns.size() - method.fields().size(); k < columns.size(); k++) {
      operands.add(Build.index(columns.get(k), i));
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
    for (int k = 0; k < columns.size(); k++) {
      norm.add(kernel.partials().get(k), Build.index(uColumns.get(k), i));
    }
    Expr uncertainty = Forms.declare(body, "uncertainty", norm.fast(body));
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
                      forms.callPartials(arguments(k -> Build.index(columns.get(k), i)), partials));
              Norm norm = new Norm(forms.companion);
              for (int k = 0; k < columns.size(); k++) {
                norm.add(Build.index(partials, Build.integer(k)), Build.index(uColumns.get(k), i));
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
