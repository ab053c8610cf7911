package dev.plusminus.processor.derivative;

import dev.plusminus.processor.derivative.body.Helpers;
import dev.plusminus.processor.derivative.body.Inlining;
import dev.plusminus.processor.derivative.code.Host;
import dev.plusminus.processor.derivative.mode.FilterSum;
import dev.plusminus.processor.derivative.mode.ForwardMode;
import dev.plusminus.processor.derivative.mode.ReductionMode;
import dev.plusminus.processor.derivative.mode.ReverseMode;
import dev.plusminus.processor.derivative.shadow.ActiveValue;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.derivative.shadow.WatchArray;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.flow.result.UncertainInput;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Derives one analysed method. In all that it writes, an uncertain scalar argument or field is
 * given as a double.
 */
public final class Differentiator {
  /** With more inputs than this, loops are cheaper in reverse mode. */
  private static final int FEW_INPUTS = 16;

  /** Forward mode writes code for each slope of each expression. These bound how many. */
  private static final int SLOPES_WITH_FEW_INPUTS = 20_000;

  private static final int SLOPES_WITH_MANY_INPUTS = 2_000;

  private static final int MAX_PARAMETER_SLOTS = 240;

  private final Flow flow;
  private final boolean isForward;
  private final Helpers slopes;
  private final Helpers watched;
  private final Helpers values;

  public Differentiator(Program program, Flow flow, Host host) {
    this.flow = flow;
    Inlining inlining = new Inlining(flow);

    Helpers forward =
        new Helpers(
            program,
            new WatchArray(flow.hasTies() ? WatchArray.Level.TIES : WatchArray.Level.NONE, flow),
            ForwardMode.of(flow),
            host,
            inlining);
    this.isForward = suitsForwardMode(flow) && forward.widestCopy() <= MAX_PARAMETER_SLOTS;
    this.slopes = isForward ? forward : forward.in(new ReverseMode());
    this.watched = slopes.in(slopes.mode(), WatchArray.Level.REACH);
    this.values = forward.in(new ForwardMode(Map.of()), WatchArray.Level.NONE);
  }

  private static boolean suitsForwardMode(Flow flow) {
    if (flow.inputs().stream().anyMatch(UncertainInput::isArray)
        || flow.boundary().state() != null) {
      return false;
    }
    long slopes = 0;
    for (Activation activation : flow.activations()) {
      for (Expr expr : activation.expressions()) {
        slopes += activation.cell(expr).inputs().cardinality();
      }
    }
    int inputs = flow.inputs().size();
    return inputs <= 2
        || slopes <= (inputs <= FEW_INPUTS ? SLOPES_WITH_FEW_INPUTS : SLOPES_WITH_MANY_INPUTS);
  }

  /** Whether the slopes are plain variables, so that {@link #scalar} can be used. */
  public boolean isForward() {
    return isForward;
  }

  /** The value and partials of a scalar result, in forward mode. */
  public Derived scalar(List<Expr> arguments, List<Expr> fields) {
    Root root = new Root(slopes, flow, null);
    ActiveValue result = root.run(arguments, fields, null);
    List<Expr> partials =
        flow.inputs().stream().map(input -> result.tangent().term(input.lane())).toList();
    return new Derived(root.statements(), result.expr(), partials, root.atTie());
  }

  /**
   * The value, with the partials written to a sink: a {@code double[]} for a scalar result, and for
   * several a {@code double[][]} or a {@code List<double[]>}, with a row for each.
   *
   * @param again gives the statement that returns what {@link #onTape} computes, where that is
   *     needed
   */
  public Derived into(List<Expr> arguments, List<Expr> fields, Expr sink, Supplier<Stmt> again) {
    Derived derived =
        reduced(slopes, null, arguments, fields, sink)
            .orElseGet(() -> onTape(arguments, fields, sink));
    Rewriter givingUp =
        new Rewriter() {
          @Override
          public Stmt stmt(Stmt stmt) {
            return stmt.equals(FilterSum.GIVE_UP) ? again.get() : super.stmt(stmt);
          }
        };
    return isForward
        ? derived
        : new Derived(
            givingUp.stmts(derived.statements()), derived.value(), List.of(), derived.atTie());
  }

  /** The same with no short cut for sums. Scalar inputs need no tape in any case. */
  public Derived onTape(List<Expr> arguments, List<Expr> fields, Expr sink) {
    return into(new Root(slopes, flow, null), arguments, fields, sink);
  }

  private Optional<Derived> reduced(
      Helpers helpers, @Nullable Expr watch, List<Expr> arguments, List<Expr> fields, Expr sink) {
    if (!ReductionMode.maySuit(flow) || !helpers.copied().isEmpty()) {
      return Optional.empty();
    }
    boolean canGiveUp =
        watch == null
            && flow.decisions().isRepeatable()
            && flow.decisions().changedArrays().isEmpty();
    try {
      return Optional.of(
          into(
              new Root(helpers.in(new ReductionMode(flow, sink, canGiveUp)), flow, watch),
              arguments,
              fields,
              sink));
    } catch (ReductionMode.Unsuitable unsuitable) {
      return Optional.empty();
    }
  }

  /**
   * Like {@link #into}, and notes in an array which decisions are close: see {@link WatchArray}.
   */
  public Derived watching(List<Expr> arguments, List<Expr> fields, Expr watch, Expr sink) {
    return reduced(watched, watch, arguments, fields, sink)
        .orElseGet(() -> into(new Root(watched, flow, watch), arguments, fields, sink));
  }

  /** Like {@link #watching}, or with no watch {@link #into}, for a method that has state. */
  public Derived carrying(
      List<Expr> arguments, List<Expr> fields, @Nullable Expr watch, Expr state, Expr sink) {
    return into(
        new Root(watch == null ? slopes : watched, flow, watch).carrying(state),
        arguments,
        fields,
        sink);
  }

  /** A context for code that moves values and has no slopes. */
  public Context plainContext() {
    return values.newContext(true);
  }

  private static Derived into(Root root, List<Expr> arguments, List<Expr> fields, Expr sink) {
    ActiveValue result = root.run(arguments, fields, sink);
    root.writePartials(result, sink);
    return new Derived(root.statements(), result.expr(), List.of(), root.atTie());
  }

  /** The value alone, for any values of the fields and any real value of an integer input. */
  public Derived valueOnly(List<Expr> arguments, List<Expr> fields) {
    Root root = new Root(values, flow, null);
    ActiveValue result = root.run(arguments, fields, null);
    return new Derived(root.statements(), result.expr(), List.of(), root.atTie());
  }

  /** The static methods that the code derived so far calls. */
  public List<Function> helpers() {
    return Stream.of(slopes, watched, values).flatMap(each -> each.functions().stream()).toList();
  }
}
