package dev.plusminus.processor.derivative.mode;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.code.SlopeNames;
import dev.plusminus.processor.derivative.shadow.Accumulator;
import dev.plusminus.processor.derivative.shadow.ActiveValue;
import dev.plusminus.processor.derivative.shadow.Binding;
import dev.plusminus.processor.derivative.shadow.ChainRule;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.derivative.shadow.Mode;
import dev.plusminus.processor.derivative.shadow.Slot;
import dev.plusminus.processor.derivative.shadow.Sweep;
import dev.plusminus.processor.derivative.shadow.Tangent;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.flow.result.UncertainInput;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Forward mode for a method that reduces its input arrays to a few sums, with no tape. Each sum is
 * a lane of its own, with an array of its slopes on the elements; the partials are those arrays,
 * each times the result's slope on its sum. The shadow of an input array is its place in the
 * partials.
 *
 * <p>The slope on an element is a term whose key holds that place. No variable can keep one, so any
 * other use of the elements throws {@link Unsuitable}.
 */
public final class ReductionMode implements Mode {
  /** The lane of an input array. */
  private static final int PLACE = -1;

  /** Each sum after the first allocates its array, which costs more than a tape for many. */
  private static final int MAX_SUMS = 3;

  private static final int MAX_SCALARS = 8;

  /** The code is not a reduction. */
  public static final class Unsuitable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unsuitable() {
      super(null, null, false, false);
    }
  }

  private final ForwardMode scalars;
  private final boolean canGiveUp;
  private final BitSet arrays = new BitSet();
  private final int firstSum;
  private final Expr partials;

  /** The array of each sum, of which the first is the partials themselves. */
  private final List<Expr> sums = new ArrayList<>();

  /** How many sums have their loop behind them. Until then, nothing has a slope on one. */
  private int finished;

  /** Where the partial by each scalar input goes, by lane. */
  private final Map<Integer, Expr> places = new HashMap<>();

  private Expr count = Build.integer(0);

  private @Nullable FilterSum filter;

  public ReductionMode(Flow flow, Expr partials, boolean canGiveUp) {
    this.canGiveUp = canGiveUp;
    Map<Integer, String> names = new TreeMap<>();
    for (UncertainInput input : flow.inputs()) {
      if (input.isArray()) {
        arrays.set(input.lane());
      } else {
        names.put(input.lane(), input.name("_"));
      }
    }
    this.scalars = new ForwardMode(names);
    this.firstSum = flow.inputs().size();
    this.partials = partials;
  }

  /** Whether it is worth trying: there is one result, and every array with a slope is our own. */
  public static boolean maySuit(Flow flow) {
    long scalars = flow.inputs().stream().filter(input -> !input.isArray()).count();
    return !flow.tracking().objects()
        && flow.root().result().layout() == ValueLayout.NUMBER
        && scalars < flow.inputs().size()
        && scalars <= MAX_SCALARS
        && !flow.writesInputs()
        && flow.activations().stream()
            .flatMap(a -> a.allCells().stream())
            .noneMatch(ReductionMode::hasForeignArray);
  }

  private static boolean hasForeignArray(Cell cell) {
    return (cell.isExternal() && cell.isActive())
        || cell.parts().stream().anyMatch(ReductionMode::hasForeignArray);
  }

  @Override
  public List<Integer> lanes(Cell number) {
    List<Integer> lanes = new ArrayList<>(scalars.lanes(number));
    if (number.inputs().intersects(arrays)) {
      IntStream.range(firstSum, firstSum + MAX_SUMS).forEach(lanes::add);
    }
    return lanes;
  }

  @Override
  public Map<Integer, Type> shadows(Cell number, int depth) {
    return depth == 0 || !number.isActive()
        ? Mode.super.shadows(number, 0)
        : Map.of(PLACE, Basic.INT);
  }

  @Override
  public Type shadowType() {
    return Basic.DOUBLE;
  }

  @Override
  public String shadowName(String variable, int lane) {
    if (lane == PLACE) {
      return variable + "Place";
    }
    return lane < firstSum
        ? scalars.shadowName(variable, lane)
        : SlopeNames.slope(variable, "sum" + (lane - firstSum + 1));
  }

  @Override
  public Map<Object, Expr> read(Map<Integer, Expr> shadows) {
    if (filter != null && shadows.containsKey(firstSum)) {
      filter.noteRead();
    }
    return scalars.read(new TreeMap<>(shadows).headMap(firstSum + finished));
  }

  @Override
  public Tangent storing(Binding target, Tangent tangent, Code code) {
    if (!tangent.hasVariableKeys() || !canGiveUp) {
      return tangent;
    }
    if (filter != null && filter.updates(target)) {
      return filter.next(tangent, code);
    }
    boolean mayStart =
        sums.isEmpty() && !code.mayRepeat() && target.variable().type() == Basic.DOUBLE;
    return mayStart ? startFilter(target).first(tangent, code) : tangent;
  }

  @Override
  public Map<Integer, Expr> write(Tangent tangent, Context context) {
    if (tangent.hasVariableKeys()) {
      throw new Unsuitable();
    }
    return scalars.write(tangent, context);
  }

  @Override
  public boolean skipsZeros() {
    return true;
  }

  @Override
  public Optional<Tangent> element(ActiveValue array, Expr index, Code code) {
    return Optional.ofNullable(array.slots().get(new Slot(0, PLACE)))
        .map(
            start ->
                new Tangent(Map.of(code.copy("place", after(start, index)), Algebra.ONE), false));
  }

  @Override
  public Expr uncertainty(Object key, Context context) {
    Expr place = key instanceof Var variable ? variable.read() : places.get(key);
    if (place != null) {
      return context.uncertaintyAt(place);
    }
    Code code = context.code();
    if (code.mayRepeat()) {
      // Each round would take a pass over the inputs.
      throw new Unsuitable();
    }
    Expr slopes = sums.get((Integer) key - firstSum);
    Expr bound = code.copy("uncertaintyOfSum", Algebra.ZERO).read();
    code.count(
        Build.integer(0),
        count,
        i ->
            code.update(
                Operator.ADD,
                bound,
                Algebra.times(
                    Build.math("abs", Build.index(slopes, i)), context.uncertaintyAt(i))));
    return bound;
  }

  @Override
  public void allocating() {
    throw new Unsuitable();
  }

  /** The place that lies some way after another. */
  private static Expr after(Expr place, Expr distance) {
    Expr sum = Build.binary(Operator.ADD, place, distance);
    if (ConstantExpressions.valueOf(sum) instanceof Integer known) {
      return Build.integer(known);
    }
    return Algebra.literal(place) == 0 ? distance : sum;
  }

  @Override
  public Sweep start(Context context, Flow flow) {
    Code code = context.code();
    return new Sweep() {

      @Override
      public Map<Integer, Expr> seed(UncertainInput input, @Nullable Expr length) {
        Expr place = count;
        count = code.stable("inputs", after(place, length == null ? Build.integer(1) : length));
        if (length != null) {
          return Map.of(PLACE, place);
        }
        places.put(input.lane(), place);
        return Map.of(input.lane(), Algebra.ONE);
      }

      @Override
      public Expr count() {
        return count;
      }

      @Override
      public ActiveValue run(Supplier<ActiveValue> method, List<Expr> given) {
        String message =
            flow.method().getSimpleName()
                + " was given one array for an argument and for the partials";
        given.stream()
            .filter(array -> array.type().equals(partials.type()))
            .forEach(
                array ->
                    code.failIf(
                        Build.binary(Operator.EQUAL, array, partials),
                        IllegalArgumentException.class,
                        Build.text(message)));
        int start = code.statements().size();
        ActiveValue result = method.get();
        code.statements().addAll(start, code.block(() -> prepare(code)).statements());
        return result;
      }

      @Override
      public void writeRow(ActiveValue number, Expr row) {
        combine(code, number.tangent());
      }
    };
  }

  @Override
  public Accumulator accumulator(Context context, Supplier<Set<Var>> fixed) {
    Code code = context.code();
    Map<Binding, Integer> started = new LinkedHashMap<>();
    return new Accumulator() {
      @Override
      public void add(Binding sum, Object key, Expr slope) {
        Expr target =
            key instanceof Var place
                ? Build.index(sums.get(started.computeIfAbsent(sum, s -> start(s))), place.read())
                : shadow(sum, (Integer) key);
        code.update(Operator.ADD, target, slope);
      }

      @Override
      public void recurs(Binding state) {
        if (filter != null) {
          filter.enter(state);
        } else if (canGiveUp) {
          startFilter(state).enter(state);
          code.add(Build.assign(shadow(state, firstSum), Algebra.ONE));
        }
      }

      @Override
      public void around(Stmt.Block loop) {
        if (filter != null) {
          filter.leave();
        }
        started.forEach(
            (sum, index) -> code.add(Build.assign(shadow(sum, firstSum + index), Algebra.ONE)));
        loop.statements().forEach(code::add);
        finished = sums.size();
      }
    };
  }

  /** A filter must be the only sum: a second array would be allocated, which the tape is not. */
  private FilterSum startFilter(Binding state) {
    if (!sums.isEmpty()) {
      throw new Unsuitable();
    }
    finished = start(state) + 1;
    filter = new FilterSum(state, firstSum, partials);
    return filter;
  }

  private int start(Binding sum) {
    if (sums.size() == MAX_SUMS || filter != null) {
      throw new Unsuitable();
    }
    sums.add(
        sums.isEmpty()
            ? partials
            : new Var(sum.variable().name() + "Slopes", partials.type()).read());
    return sums.size() - 1;
  }

  private static Expr shadow(Binding sum, int lane) {
    return Objects.requireNonNull(sum.shadows().get(new Slot(0, lane))).read();
  }

  /** Writes what must come before the method, which is known only after it. */
  private void prepare(Code code) {
    code.count(
        Build.integer(0),
        count,
        i -> code.add(Build.assign(Build.index(partials, i), Algebra.ZERO)));
    sums.stream()
        .skip(1)
        .forEach(
            sum ->
                code.add(
                    new Stmt.Declare(
                        ((Expr.Local) sum).variable(), Build.newArray(sum.type(), count))));
  }

  /** Writes the partials of the result. */
  private void combine(Code code, Tangent result) {
    for (int index = 0; index < sums.size(); index++) {
      Expr factor = code.copy("factor", result.term(firstSum + index)).read();
      Expr slopes = sums.get(index);
      boolean first = index == 0;
      Consumer<Boolean> pass =
          careful ->
              code.count(
                  Build.integer(0),
                  count,
                  i -> {
                    Expr term = ChainRule.times(factor, Build.index(slopes, i), careful);
                    Expr partial = Build.index(partials, i);
                    code.add(Build.assign(partial, first ? term : Algebra.plus(partial, term)));
                  });
      // Only a factor of zero or infinity needs care, and the plain loop is vectorised.
      Expr ordinary = Build.binary(Operator.EQUAL, Algebra.over(factor, factor), Algebra.ONE);
      code.add(
          new Stmt.If(
              ordinary, code.block(() -> pass.accept(false)), code.block(() -> pass.accept(true))));
    }
    result
        .terms()
        .forEach(
            (key, slope) -> {
              Expr place = key instanceof Var variable ? variable.read() : places.get(key);
              if (place != null) {
                code.update(Operator.ADD, Build.index(partials, place), slope);
              }
            });
  }
}
