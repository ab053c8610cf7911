package dev.plusminus.processor.emit.form;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The loops behind {@code Model.sum} and Monte Carlo, which call the method for a block of rows. In
 * the companion each has one callee, so the JIT inlines that and keeps its numbers in registers.
 */
final class BlockLoops {
  private static final Type DOUBLES = Basic.DOUBLE.arrayOf(1);

  private final Forms forms;
  private final Var x = new Var("x", DOUBLES.arrayOf(1));
  private final Var values = new Var("values", DOUBLES);
  private final Var slopes = new Var("slopes", DOUBLES.arrayOf(1));
  private final Var rows = new Var("rows", Basic.INT);

  BlockLoops(Forms forms) {
    this.forms = forms;
  }

  /** Whether a method goes from numbers to one number. Its fields may be arrays. */
  static boolean serves(Method method) {
    return method.resultType().isNumeric()
        && method.parameters().stream().allMatch(each -> !each.isUncertain() || each.isScalar());
  }

  /** The values alone, where the user's own method can give them. */
  Expr trials(List<Var> exact) {
    Method method = forms.method;
    List<Stmt> statements = new ArrayList<>();
    Var i = new Var("i", Basic.INT);
    List<Expr> arguments =
        forms.arguments(exact, k -> Build.index(column(x, k, statements), i.read()));
    Stmt row =
        Build.assign(
            Build.index(values.read(), i.read()),
            Build.convert(method.callOriginal(arguments), Basic.DOUBLE));
    statements.add(
        Build.count(new Label("rows"), i, Build.integer(0), rows.read(), Build.block(row)));
    List<Var> own = List.of(x, values, rows);
    String name =
        forms.addPrivate(
            "Trials",
            Stream.concat(exact.stream(), own.stream()).toList(),
            new Forms.Body(Basic.VOID, statements),
            "The values of some trials.");
    return forms.lambda("BlockEvaluation", name, exact, own, Basic.VOID);
  }

  Expr gradient(List<Var> exact) {
    List<Var> own = List.of(x, values, slopes, rows);
    String name =
        forms.addPrivate(
            "Slopes",
            Stream.concat(exact.stream(), own.stream()).toList(),
            body(exact),
            "The values and slopes of some rows of a sum.");
    return forms.lambda("BlockGradient", name, exact, own, Basic.VOID);
  }

  private Forms.Body body(List<Var> exact) {
    List<Stmt> statements = new ArrayList<>();
    List<Stmt> row = new ArrayList<>();
    Var i = new Var("i", Basic.INT);
    boolean isFixed = forms.method.isScalar();
    int inputs = forms.method.inputs().size();
    Expr size = isFixed ? Build.integer(inputs) : Build.length(slopes.read());
    Expr partials = Forms.declare(statements, "partials", Build.newArray(DOUBLES, size));
    List<Expr> arguments =
        forms.arguments(exact, k -> Build.index(column(x, k, statements), i.read()));
    row.add(
        Build.assign(Build.index(values.read(), i.read()), forms.callAlone(arguments, partials)));
    if (isFixed) {
      for (int k = 0; k < inputs; k++) {
        row.add(copy(partials, Build.integer(k), column(slopes, k, statements), i));
      }
    } else {
      Var k = new Var("k", Basic.INT);
      Stmt copy = copy(partials, k.read(), Build.index(slopes.read(), k.read()), i);
      row.add(Build.count(new Label("inputs"), k, Build.integer(0), size, Build.block(copy)));
    }
    statements.add(
        Build.count(new Label("rows"), i, Build.integer(0), rows.read(), new Stmt.Block(row)));
    return new Forms.Body(Basic.VOID, statements);
  }

  private Expr column(Var table, int k, List<Stmt> statements) {
    String input = forms.method.inputs().get(k).name();
    return Forms.declare(
        statements,
        input + (table == x ? "Column" : "Slopes"),
        Build.index(table.read(), Build.integer(k)));
  }

  private static Stmt copy(Expr partials, Expr k, Expr column, Var row) {
    return Build.assign(Build.index(column, row.read()), Build.index(partials, k));
  }
}
