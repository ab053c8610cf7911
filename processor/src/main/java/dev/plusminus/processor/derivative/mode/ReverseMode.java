package dev.plusminus.processor.derivative.mode;

import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.shadow.Accumulator;
import dev.plusminus.processor.derivative.shadow.ActiveValue;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.derivative.shadow.Mode;
import dev.plusminus.processor.derivative.shadow.Sweep;
import dev.plusminus.processor.derivative.shadow.Tangent;
import dev.plusminus.processor.derivative.shadow.WatchArray;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.result.Flow;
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
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A shadow is the number of a node on a tape, or 0 for none. Each assignment records the slopes of
 * its node on those of its operands, and one sweep back gives a result's slopes on all inputs.
 */
public record ReverseMode() implements Mode {
  static final int LANE = 0;

  @Override
  public List<Integer> lanes(Cell number) {
    return number.isActive() ? List.of(LANE) : List.of();
  }

  @Override
  public Type shadowType() {
    return Basic.INT;
  }

  @Override
  public String shadowName(String variable, int lane) {
    return variable + "Node";
  }

  @Override
  public Map<Object, Expr> read(Map<Integer, Expr> shadows) {
    return shadows.get(LANE) instanceof Expr.Local node
        ? Map.of(node.variable(), Algebra.ONE)
        : Map.of();
  }

  @Override
  public Map<Integer, Expr> write(Tangent tangent, Context context) {
    List<Expr> terms = new ArrayList<>();
    tangent.terms().forEach((node, slope) -> terms.addAll(List.of(((Var) node).read(), slope)));
    if (terms.isEmpty()) {
      return Map.of();
    }
    if (terms.size() == 2 && Algebra.literal(terms.get(1)) == 1) {
      return Map.of(LANE, terms.get(0));
    }
    int first = Math.min(4, terms.size());
    Var node =
        context.code().copy("node", context.tape("node", terms.subList(0, first), Basic.INT));
    for (int i = first; i < terms.size(); i += 2) {
      List<Expr> term = List.of(node.read(), terms.get(i), terms.get(i + 1));
      context.code().add(new Stmt.Evaluate(context.tape("add", term, Basic.VOID)));
    }
    return Map.of(LANE, node.read());
  }

  @Override
  public boolean usesTape() {
    return true;
  }

  @Override
  public boolean skipsZeros() {
    return true;
  }

  /** A longer sum goes on the tape at once, so that no statement costs its length squared. */
  @Override
  public int longestTangent() {
    return 8;
  }

  @Override
  public int longestKeptTangent() {
    return 3;
  }

  @Override
  public Expr uncertainty(Object key, Context context) {
    Expr header = Build.integer(WatchArray.header(context.watch().flow()));
    return context.tape(
        "bound",
        List.of(((Var) key).read(), context.shared(Context.Shared.WATCH), header),
        Basic.DOUBLE);
  }

  @Override
  public Accumulator accumulator(Context context, Supplier<Set<Var>> fixed) {
    return new TapeAccumulator(context, fixed.get());
  }

  @Override
  public Sweep start(Context context, Flow flow) {
    Code code = context.code();
    return new Sweep() {
      @Override
      public Map<Integer, Expr> seed(UncertainInput input, @Nullable Expr length) {
        Expr nodes =
            length == null
                ? context.tape("input", List.of(), Basic.INT)
                : context.tape(
                    flow.writesInputs() ? "inputs" : "unchangingInputs",
                    List.of(length),
                    Basic.INT.arrayOf(1));
        return Map.of(LANE, code.stable(input.name("_") + "Node", nodes));
      }

      @Override
      public Expr count() {
        return code.stable("inputs", context.tape("inputCount", List.of(), Basic.INT));
      }

      @Override
      public void writeRow(ActiveValue number, Expr row) {
        Expr node = write(number.tangent(), context).getOrDefault(LANE, Build.integer(0));
        code.add(new Stmt.Evaluate(context.tape("gradient", List.of(node, row), Basic.VOID)));
      }

      @Override
      public void finish() {
        code.add(new Stmt.Evaluate(context.tape("release", List.of(), Basic.VOID)));
      }
    };
  }
}
