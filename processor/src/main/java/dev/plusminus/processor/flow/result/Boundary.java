package dev.plusminus.processor.flow.result;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Type;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * What a computation gives and leaves behind, beyond the cells of its root.
 *
 * @param outputs the numbers that its forms give, in order
 * @param sampled the uncertain fields into which it puts a new sample
 * @param state what it may find or leave uncertain in objects that outlast it, if anything
 * @param kept the inputs on which what it leaves has slopes
 * @param hasEffects whether it may change or print anything, where objects are followed
 */
public record Boundary(
    List<Output> outputs,
    Set<VariableElement> sampled,
    @Nullable State state,
    BitSet kept,
    boolean hasEffects) {
  /** The holder of an output that is in the result. */
  public static final int RESULT = -1;

  /** The holder of an output that is in the receiver. */
  public static final int RECEIVER = -2;

  /**
   * One number, or array of them, that the forms give.
   *
   * @param holder the index of a parameter, {@link #RESULT} or {@link #RECEIVER}
   */
  public record Output(int holder, ValueLayout.Leaf leaf, Cell number) {}

  /**
   * Where uncertain numbers may stay between calls.
   *
   * @param fields those that hold them or lead to them
   * @param holders those of them by which a method would come upon them
   * @param loose the arrays and boxes that may hold them, wherever they are
   */
  public record State(Map<Member, Element> fields, Set<Member> holders, Set<Type> loose) {
    public State() {
      this(new LinkedHashMap<>(), new LinkedHashSet<>(), new LinkedHashSet<>());
    }

    /** Takes in all of another, and tells whether that was news. */
    public boolean addAll(State other) {
      int before = fields.size() + holders.size() + loose.size();
      fields.putAll(other.fields);
      holders.addAll(other.holders);
      loose.addAll(other.loose);
      return fields.size() + holders.size() + loose.size() > before;
    }
  }
}
