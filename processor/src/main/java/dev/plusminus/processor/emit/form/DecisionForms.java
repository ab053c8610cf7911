package dev.plusminus.processor.emit.form;

import dev.plusminus.internal.review.WatchLayout;
import dev.plusminus.processor.derivative.Derived;
import dev.plusminus.processor.derivative.body.Probing;
import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.shadow.ActiveValue;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.derivative.shadow.WatchArray;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.prepare.Records;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.DecisionSite;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Lifted;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The private methods by which the forms of one method take a second look at its slopes. */
final class DecisionForms {
  private static final Type DOUBLES = Basic.DOUBLE.arrayOf(1);

  /** In expressions. */
  private static final int MOST_COPIED_TWICE = 500;

  private final Forms forms;
  private final Method method;
  private @Nullable String watched;
  private @Nullable String atTie;

  DecisionForms(Forms forms) {
    this.forms = forms;
    this.method = forms.method;
  }

  /** Whether the method makes decisions by its inputs. */
  boolean exist() {
    return !method.flow().decisions().lines().isEmpty();
  }

  /** Whether the slopes of the path may not be all that there is to say. */
  boolean needReview() {
    return exist() || method.flow().decisions().isCurved();
  }

  /**
   * Whether so much of a library is copied that the gradient had better share the watched code:
   * with no uncertainties, only a tie is close.
   */
  boolean servesPartials() {
    Flow flow = method.flow();
    long copied =
        flow.activations().stream()
            .filter(Activation::needsCopy)
            .flatMap(each -> each.expressions().stream())
            .filter(expr -> expr.position() instanceof Lifted)
            .count();
    return copied > MOST_COPIED_TWICE
        && flow.hasTies()
        && flow.boundary().state() == null
        && method.partialsForm() != Form.JACOBIAN_LIST
        && flow.decisions().all().stream()
            .noneMatch(
                each ->
                    each.kind() == DecisionSite.Kind.UNSEEN
                        || each.kind() == DecisionSite.Kind.OTHER_SLOPES);
  }

  /** The body of the form that gives the partials, for a method that it {@link #servesPartials}. */
  Forms.Body partials(List<Expr> arguments, Expr sink) {
    List<Stmt> statements = new ArrayList<>();
    List<Expr> operands = forms.withFields(arguments, statements);
    Expr room =
        method.hasScalarResult()
            ? Build.length(sink)
            : Build.choose(
                Build.binary(Operator.EQUAL, Build.length(sink), Build.integer(0)),
                Build.integer(0),
                Build.length(Build.index(sink, Build.integer(0))));
    Expr size = Build.binary(Operator.ADD, Build.integer(WatchArray.header(method.flow())), room);
    Expr watch = Forms.declare(statements, "watch", Build.newArray(DOUBLES, size));
    Expr value = Forms.declare(statements, "value", callWatched(operands, watch, sink));
    statements.add(Build.when(isClose(watch), mend(operands, sink)));
    statements.add(method.giving(value));
    return new Forms.Body(method.plainResult(), statements);
  }

  /** Whether any decision has been noted as close. */
  Expr isClose(Expr watch) {
    return IntStream.range(WatchLayout.FIRST_LINES, WatchArray.header(method.flow()))
        .mapToObj(
            i ->
                Build.binary(
                    Operator.NOT_EQUAL, Build.index(watch, Build.integer(i)), Algebra.ZERO))
        .reduce((a, b) -> Build.binary(Operator.OR_ELSE, a, b))
        .orElseThrow();
  }

  /** Like a call of the form that gives the partials, but it notes which decisions are close. */
  Expr callWatched(List<Expr> operands, Expr watch, Expr sink) {
    Type result = method.plainResult();
    if (watched == null) {
      List<Var> parameters = forms.operands();
      List<Expr> reads = Forms.reads(parameters);
      Var notes = new Var("watch", DOUBLES);
      Var partials = new Var("partials", sinkType());
      parameters.addAll(List.of(notes, partials));
      int count = method.parameters().size();
      Derived derived =
          forms.differentiator.watching(
              reads.subList(0, count),
              reads.subList(count, reads.size()),
              notes.read(),
              partials.read());
      List<Stmt> statements = new ArrayList<>(derived.statements());
      statements.add(method.giving(derived.value()));
      watched =
          forms.addPrivate(
              "Watched",
              parameters,
              forms.optimized(parameters, new Forms.Body(result, statements)),
              "The slopes of the path taken, with a note of each decision that is close.");
    }
    return new Expr.Invoke(
        null, watched, Stream.concat(operands.stream(), Stream.of(watch, sink)).toList(), result);
  }

  /** Corrects the partials in a sink, which were found at a tie. */
  Stmt mend(List<Expr> operands, Expr sink) {
    if (atTie == null) {
      List<Var> parameters = forms.operands();
      List<Expr> reads = Forms.reads(parameters);
      Var partials = new Var("partials", sinkType());
      parameters.add(partials);
      atTie =
          forms.addPrivate(
              "AtTie",
              parameters,
              new Forms.Body(Basic.VOID, sideSlopes(reads, partials.read())),
              "Replaces the slopes of the path taken by their limits from either side, where they differ.");
    }
    return new Stmt.Evaluate(
        new Expr.Invoke(
            null, atTie, Stream.concat(operands.stream(), Stream.of(sink)).toList(), Basic.VOID));
  }

  private List<Stmt> sideSlopes(List<Expr> operands, Expr sink) {
    Context context = forms.differentiator.plainContext();
    Code code = context.code();
    Probing probing = new Probing(context);
    List<FormOperand> declared = method.operands();
    List<ActiveValue> inputs = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      for (Quantity quantity : declared.get(i).quantities()) {
        Expr numbers =
            code.stable(
                "numbers", Records.read(context.program(), operands.get(i), quantity.leaf()));
        inputs.add(ActiveValue.exact(numbers, new Cell(numbers.type())));
      }
    }
    Expr probe = probing.probe(inputs);
    Expr evaluation =
        probing.evaluation(
            moved -> {
              List<Expr> there = new ArrayList<>();
              Iterator<ActiveValue> next = inputs.iterator();
              for (int i = 0; i < operands.size(); i++) {
                Expr operand = operands.get(i);
                List<Expr> numbers = new ArrayList<>();
                for (int k = 0; k < declared.get(i).quantities().size(); k++) {
                  ActiveValue input = next.next();
                  numbers.add(probing.moved(input.expr(), input.cell(), moved));
                }
                Expr template = declared.get(i).needsObject() ? operand : null;
                there.add(
                    numbers.isEmpty()
                        ? operand
                        : new FlatNumbers(forms, false, code.statements())
                            .build(declared.get(i), numbers, template));
              }
              Expr size = new Expr.Invoke(moved, "size", List.of(), Basic.INT);
              Expr watch =
                  code.stable(
                      "watch",
                      new Expr.Invoke(
                          moved,
                          "watch",
                          List.of(
                              Build.integer(WatchArray.header(method.flow())),
                              Build.integer(WatchLayout.ROUNDS),
                              Build.integer(WatchLayout.SPARE_ROUNDS)),
                          DOUBLES));
              Expr slopes = code.stable("slopes", forms.newSink(size));
              Expr value = code.stable("value", callWatched(there, watch, slopes));
              probing.invoke(moved, "output", Build.index(watch, Build.integer(WatchLayout.BAND)));
              for (Quantity result : method.results()) {
                Expr numbers =
                    code.stable("numbers", Records.read(context.program(), value, result.leaf()));
                probing.output(numbers, new Cell(numbers.type()), moved);
              }
              probing.invoke(moved, "outputSlopes", slopes);
            });
    code.add(
        new Stmt.Evaluate(
            probing.carried(Basic.VOID, "SideSlopes", "mend", probe, sink, evaluation)));
    return code.statements();
  }

  private Type sinkType() {
    return forms.newSink(Build.integer(0)).type();
  }
}
