package dev.plusminus.processor.derivative.shadow;

import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** How tangents are kept between statements: all that forward and reverse mode do differently. */
public interface Mode {
  /** The lanes in which a number has shadows. */
  List<Integer> lanes(Cell number);

  /** The shadows, by lane, of a number that lies within so many arrays. */
  default Map<Integer, Type> shadows(Cell number, int depth) {
    Map<Integer, Type> shadows = new TreeMap<>();
    lanes(number).forEach(lane -> shadows.put(lane, shadowType().arrayOf(depth)));
    return shadows;
  }

  /** The type of the shadow of a number. */
  Type shadowType();

  /** The name for the shadow of a variable. */
  String shadowName(String variable, int lane);

  /** The tangent that the stable shadows of a number stand for. */
  Map<Object, Expr> read(Map<Integer, Expr> shadows);

  /** The shadows that stand for a tangent. One that is missing is zero. */
  Map<Integer, Expr> write(Tangent tangent, Context context);

  /** Starts one computation, in the method that the context writes. */
  Sweep start(Context context, Flow flow);

  /** Whether any slope is computed, and not the values alone. */
  default boolean hasSlopes() {
    return true;
  }

  /** Whether a tangent is the slopes on the inputs themselves. */
  default boolean keepsSlopes() {
    return false;
  }

  default boolean usesTape() {
    return false;
  }

  /** Whether a zero factor wins over an infinite one or NaN in every product of slopes. */
  boolean skipsZeros();

  /** How many terms a tangent may have within a statement before it is stored. */
  default int longestTangent() {
    return Integer.MAX_VALUE;
  }

  /** How many terms a variable that is never assigned may keep without storing them. */
  default int longestKeptTangent() {
    return Integer.MAX_VALUE;
  }

  /** The tangent of an element, where the mode does not keep it in a shadow array. */
  default Optional<Tangent> element(ActiveValue array, Expr index, Code code) {
    return Optional.empty();
  }

  /** A bound on the standard uncertainty of what the key of a tangent's term stands for. */
  Expr uncertainty(Object key, Context context);

  /** A tangent as a variable can keep it, where storing it there takes more than {@link #write}. */
  default Tangent storing(Binding target, Tangent tangent, Code code) {
    return tangent;
  }

  /** Is told before a shadow array is made. */
  default void allocating() {}

  /**
   * How the sums of one loop over input arrays add up their slopes.
   *
   * @param fixed the nodes that stay the same throughout the loop
   */
  Accumulator accumulator(Context context, Supplier<Set<Var>> fixed);
}
