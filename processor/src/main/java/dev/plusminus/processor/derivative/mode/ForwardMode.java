package dev.plusminus.processor.derivative.mode;

import dev.plusminus.processor.derivative.code.SlopeNames;
import dev.plusminus.processor.derivative.shadow.Accumulator;
import dev.plusminus.processor.derivative.shadow.ActiveValue;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.derivative.shadow.Mode;
import dev.plusminus.processor.derivative.shadow.Sweep;
import dev.plusminus.processor.derivative.shadow.Tangent;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.flow.result.UncertainInput;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A shadow is the slope with respect to one scalar input, and a number has shadows only for the
 * inputs that it depends on. With no inputs, this computes the values alone.
 *
 * @param inputs the name of each lane that is followed
 */
public record ForwardMode(Map<Integer, String> inputs) implements Mode {
  /** The lane of an iteration's unknown, on which any uncertain number may depend. */
  public static final int UNKNOWN = Integer.MAX_VALUE;

  /** A lane for each input. */
  public static ForwardMode of(Flow flow) {
    Map<Integer, String> lanes = new TreeMap<>();
    flow.inputs().forEach(input -> lanes.put(input.lane(), input.name("_")));
    return new ForwardMode(lanes);
  }

  public static ForwardMode withUnknown(Flow flow, String name) {
    Map<Integer, String> more = new TreeMap<>(of(flow).inputs);
    more.put(UNKNOWN, name);
    return new ForwardMode(more);
  }

  @Override
  public List<Integer> lanes(Cell number) {
    List<Integer> lanes = new ArrayList<>();
    BitSet all = number.inputs();
    for (int lane = all.nextSetBit(0); lane >= 0; lane = all.nextSetBit(lane + 1)) {
      lanes.add(lane);
    }
    if (number.isActive()) {
      lanes.add(UNKNOWN);
    }
    lanes.retainAll(inputs.keySet());
    return lanes;
  }

  @Override
  public Type shadowType() {
    return Basic.DOUBLE;
  }

  @Override
  public String shadowName(String variable, int lane) {
    return SlopeNames.slope(variable, inputs.getOrDefault(lane, ""));
  }

  @Override
  public Map<Object, Expr> read(Map<Integer, Expr> shadows) {
    return new LinkedHashMap<>(shadows);
  }

  @Override
  public Map<Integer, Expr> write(Tangent tangent, Context context) {
    Map<Integer, Expr> shadows = new TreeMap<>();
    tangent.terms().forEach((lane, slope) -> shadows.put((Integer) lane, slope));
    return shadows;
  }

  @Override
  public boolean hasSlopes() {
    return !inputs.isEmpty();
  }

  @Override
  public boolean keepsSlopes() {
    return true;
  }

  @Override
  public boolean skipsZeros() {
    return false;
  }

  @Override
  public Expr uncertainty(Object key, Context context) {
    List<Integer> lanes =
        context.watch().flow().inputs().stream().map(UncertainInput::lane).toList();
    return context.uncertaintyAt(Build.integer(lanes.indexOf((Integer) key)));
  }

  @Override
  public Accumulator accumulator(Context context, Supplier<Set<Var>> fixed) {
    throw new IllegalStateException("forward mode takes no input arrays");
  }

  @Override
  public Sweep start(Context context, Flow flow) {
    return new Sweep() {
      @Override
      public Map<Integer, Expr> seed(UncertainInput input, @Nullable Expr length) {
        return hasSlopes() ? Map.of(input.lane(), Algebra.ONE) : Map.of();
      }

      @Override
      public Expr count() {
        return Build.integer(inputs.size());
      }

      @Override
      public void writeRow(ActiveValue number, Expr row) {
        for (int i = 0; i < flow.inputs().size(); i++) {
          Expr partial = number.tangent().term(flow.inputs().get(i).lane());
          context.code().add(Build.assign(Build.index(row, Build.integer(i)), partial));
        }
      }
    };
  }
}
