package dev.plusminus.processor.emit.form;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.derivative.code.SlopeNames;
import dev.plusminus.processor.emit.steps.RowLoops;
import dev.plusminus.processor.flow.result.DecisionSite;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The form for many rows. Plain arithmetic gets loops with no test, which the JIT vectorises; the
 * runtime does the rare rows again in which they fail. Any other method is called for each row.
 */
final class BatchForm {
  private static final Type DOUBLES = Basic.DOUBLE.arrayOf(1);

  /** In nodes. A larger kernel would need too many loops. */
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
  private final Var row = new Var("i", Basic.INT);
  private final List<Var> exact = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();

  /** The arrays of one input, and what converts them to its declared unit. */
  private record Column(String name, Expr numbers, Expr spreads, Expr factor, Expr offset) {
    Column unconverted() {
      return new Column(name, numbers, spreads, Algebra.ONE, Algebra.ZERO);
    }

    Expr value(Expr row) {
      return Algebra.plus(Algebra.times(Build.index(numbers, row), factor), offset);
    }

    /** The factor goes with the slope: JDK 17 does not vectorise the other order of the product. */
    void contribute(Norm norm, Expr slope, Expr row) {
      norm.add(name, Algebra.times(slope, factor), Build.index(spreads, row));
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
    List<Expr> arguments = new ArrayList<>(List.of(rows(), forms.rowGradient(exact)));
    arguments.addAll(Forms.reads(parameters.subList(parameters.size() - 2, parameters.size())));
    arguments.addAll(given);
    return new Forms.Body(
        Basic.VOID,
        List.of(
            new Stmt.Evaluate(
                new Expr.Invoke(forms.modelSignature(), "batch", arguments, Basic.VOID))));
  }

  /** Writes the method for a block of rows, and gives what the runtime takes for it. */
  private Expr rows() {
    List<Stmt> statements = new ArrayList<>();
    List<FormOperand> inputs = method.inputs();
    for (int k = 0; k < inputs.size(); k++) {
      addColumn(inputs.get(k), k, statements);
    }
    Kernel kernel =
        forms.kernel != null && tiesAreUndefined() ? forms.kernel.unwatched() : forms.kernel;
    if (kernel == null
        || !kernel.isStraight()
        || kernel.size() > MAX_KERNEL
        || !forms.library.has("dev.plusminus.companion.Steps")) {
      statements.addAll(rowByRow());
      return addRows(statements, "Some rows of a batch, whose columns are independent.");
    }
    List<Column> unconverted = columns.stream().map(Column::unconverted).toList();
    // Converting is free in a loop that has room for it. Otherwise the runtime does it.
    RowLoops plain = loops(kernel, unconverted);
    RowLoops converting =
        unconverted.equals(columns) || !plain.isOneLoop() ? plain : loops(kernel, columns);
    boolean converts = converting != plain && converting.areAsFastAs(plain);
    RowLoops loops = converts ? converting : plain;
    List<Expr> arrays = new ArrayList<>(List.of(values.read(), uncertainties.read()));
    for (int k = 0; k < loops.spareColumns(); k++) {
      arrays.add(
          Forms.declare(
              statements, "spare", Build.index(x.read(), Build.integer(columns.size() + k))));
    }
    Type type = forms.library.support("Steps");
    Expr first =
        Forms.declare(
            statements, "first", RuntimeTypes.call(Basic.INT, type, "row", List.of(from.read())));
    Expr end =
        Forms.declare(
            statements, "end", RuntimeTypes.call(Basic.INT, type, "row", List.of(to.read())));
    statements.addAll(
        loops.write(
            arrays.stream().map(array -> Build.index(array, row.read())).toList(),
            body -> eachRow(first, end, body)));
    Expr rows =
        addRows(
            statements,
            loops.isOneLoop()
                ? "Some rows of a batch, whose columns are independent."
                : "Some rows of a batch, in small loops. The columns of results also hold the steps between.");
    boolean cannotFail = columns.size() == 1 && !kernel.hasSingularities() && !kernel.watchesTies();
    if (cannotFail && loops.spareColumns() == 0 && (converts || unconverted.equals(columns))) {
      return rows;
    }
    Expr steps = RuntimeTypes.call(type, type, "of", List.of(rows));
    if (loops.spareColumns() > 0) {
      steps =
          new Expr.Invoke(
              steps, "withSpareColumns", List.of(Build.integer(loops.spareColumns())), type);
    }
    steps = converts ? new Expr.Invoke(steps, "converting", List.of(), type) : steps;
    steps =
        kernel.hasSingularities() ? new Expr.Invoke(steps, "withDomain", List.of(), type) : steps;
    return new Expr.Invoke(steps, "asRows", List.of(), rows.type());
  }

  private Expr addRows(List<Stmt> statements, String javadoc) {
    Usage usage = Usage.of(new Stmt.Block(statements));
    statements.removeIf(
        each -> each instanceof Stmt.Declare unused && usage.mentions(unused.variable()) == 0);
    List<Var> own = List.of(x, u, conversions, values, uncertainties, from, to);
    String name =
        forms.addPrivate(
            "Rows",
            Stream.concat(exact.stream(), own.stream()).toList(),
            new Forms.Body(Basic.VOID, statements),
            javadoc);
    if (!exact.isEmpty() || !method.element().getThrownTypes().isEmpty()) {
      return forms.lambda("Rows", name, exact, own, Basic.VOID);
    }
    String owner = method.isStatic() ? forms.companion.writer.companionName() : "this";
    return Build.java(forms.library.support("Rows"), owner + "::" + name);
  }

  /** At a pole the plain products give NaN by themselves, which sends the row to be mended. */
  private boolean tiesAreUndefined() {
    Flow flow = method.flow();
    return flow.activations().stream()
        .flatMap(each -> flow.ties(each).stream())
        .allMatch(
            tie ->
                tie.kind() == DecisionSite.Kind.SINGULARITY
                    || tie.kind() == DecisionSite.Kind.POLE);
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
      columns.add(new Column(name, numbers, spreads, Algebra.ONE, Algebra.ZERO));
      return;
    }
    Expr factor =
        Forms.declare(
            statements, name + "Factor", Build.index(conversions.read(), Build.integer(2 * k)));
    Expr offset =
        Forms.declare(
            statements, name + "Offset", Build.index(conversions.read(), Build.integer(2 * k + 1)));
    columns.add(new Column(name, numbers, spreads, factor, offset));
  }

  private Stmt eachRow(Expr first, Expr end, List<Stmt> body) {
    return Build.count(new Label("rows"), row, first, end, new Stmt.Block(body));
  }

  private RowLoops loops(Kernel general, List<Column> inputs) {
    Expr i = row.read();
    List<Expr> operands = new ArrayList<>(forms.arguments(exact, k -> inputs.get(k).value(i)));
    for (int k = inputs.size() - method.fields().size(); k < inputs.size(); k++) {
      operands.add(inputs.get(k).value(i));
    }
    Kernel kernel = general.unguarded().at(operands);
    List<Stmt> body = new ArrayList<>(kernel.statements());
    Norm norm = new Norm(forms.companion);
    for (int k = 0; k < inputs.size(); k++) {
      inputs.get(k).contribute(norm, kernel.partials().get(k), i);
    }
    List<Expr> totals = new ArrayList<>();
    Expr total = Algebra.ZERO;
    if (norm.hasSquares()) {
      for (Expr square : norm.squares(body)) {
        // JDK 17 pairs the wrong operands in a sum of two like squares, so this starts at 0.
        total = Forms.declare(body, "variance", Build.binary(Operator.ADD, total, square));
        totals.add(total);
      }
      total =
          RuntimeTypes.call(Basic.DOUBLE, forms.library.support("Steps"), "root", List.of(total));
    } else {
      total = norm.fast(body);
    }
    totals.add(Forms.declare(body, "uncertainty", total));
    if (kernel.watchesTies()) {
      Expr unlessTie =
          Build.choose(kernel.atTie(), Build.number(Double.NaN), totals.get(totals.size() - 1));
      totals.add(Forms.declare(body, "uncertainty", unlessTie));
    }
    return new RowLoops(body, kernel.value(), totals, inputs.size());
  }

  private List<Stmt> rowByRow() {
    Expr i = row.read();
    List<Stmt> statements = new ArrayList<>();
    Expr partials =
        Forms.declare(
            statements, "partials", Build.newArray(DOUBLES, Build.integer(columns.size())));
    List<Stmt> body = new ArrayList<>();
    Expr value =
        Forms.declare(
            body,
            "value",
            forms.callAlone(forms.arguments(exact, k -> columns.get(k).value(i)), partials));
    Norm norm = new Norm(forms.companion);
    for (int k = 0; k < columns.size(); k++) {
      columns.get(k).contribute(norm, Build.index(partials, Build.integer(k)), i);
    }
    Expr uncertainty = Norm.unlessUndefined(value, norm.checked(body));
    body.add(Build.assign(Build.index(values.read(), i), value));
    body.add(Build.assign(Build.index(uncertainties.read(), i), uncertainty));
    statements.add(eachRow(from.read(), to.read(), body));
    return statements;
  }
}
