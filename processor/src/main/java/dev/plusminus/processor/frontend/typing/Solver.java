package dev.plusminus.processor.frontend.typing;

import dev.plusminus.processor.frontend.typing.JType.Array;
import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Hole;
import dev.plusminus.processor.frontend.typing.JType.Intersection;
import dev.plusminus.processor.frontend.typing.JType.Primitive;
import dev.plusminus.processor.frontend.typing.JType.Special;
import dev.plusminus.processor.frontend.typing.JType.Variable;
import dev.plusminus.processor.frontend.typing.JType.Wildcard;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Subtyping and conversion between types that may have holes in them. Asking whether a relation
 * holds also records what that needs of the holes (JLS 18.2, 18.3), which can be undone.
 */
public final class Solver {
  /** Types that expand for ever are given up on at this depth. */
  private static final int MAX_DEPTH = 100;

  /** The conversions that a context allows. */
  public enum Context {
    STRICT,
    LOOSE,
    ASSIGNMENT
  }

  final Symbols symbols;
  private final Deque<Runnable> undo = new ArrayDeque<>();
  private int depth;

  /** How often an answer was yes only because a type is unknown. */
  int doubts;

  /** How often a raw type was taken for a parameterized one. */
  int uncheckedConversions;

  public Solver(Symbols symbols) {
    this.symbols = symbols;
  }

  /** Asks a question and keeps what it recorded only if the answer is yes. */
  boolean attempt(BooleanSupplier question) {
    int mark = undo.size();
    boolean holds = question.getAsBoolean();
    if (!holds) {
      rollBack(mark);
    }
    return holds;
  }

  /** Asks a question and keeps nothing. */
  boolean test(BooleanSupplier question) {
    int mark = undo.size();
    boolean holds = question.getAsBoolean();
    rollBack(mark);
    return holds;
  }

  private void rollBack(int mark) {
    while (undo.size() > mark) {
      undo.pop().run();
    }
  }

  /** A new hole for each type parameter, within its bounds. */
  Map<Variable, JType> open(List<Variable> parameters) {
    Map<Variable, JType> holes = new LinkedHashMap<>();
    parameters.forEach(parameter -> holes.put(parameter, new Hole()));
    holes.forEach((parameter, hole) -> subtype(hole, parameter.upper().substitute(holes)));
    return holes;
  }

  /** Whether a value of one type may be used where the other is wanted. */
  boolean converts(JType source, JType target, Context context) {
    JType from = source.actual();
    JType to = target.actual();
    if (from == Primitive.VOID) {
      return false;
    }
    if (from.isUnknown() || to.isUnknown()) {
      doubts++;
      return subtype(from, to);
    }
    Primitive value = from.unboxed();
    Primitive wanted = to.unboxed();
    if (context == Context.ASSIGNMENT
        && from instanceof Primitive constant
        && constant.widensTo(Primitive.INT)
        && wanted != null
        && wanted != Primitive.INT
        && wanted.widensTo(Primitive.INT)) {
      return true;
    }
    if ((from instanceof Primitive) == (to instanceof Primitive)) {
      return subtype(from, to);
    }
    if (context == Context.STRICT) {
      return false;
    }
    if (to instanceof Primitive primitive) {
      return from instanceof Hole
          ? subtype(from, symbols.boxed(to))
          : value != null && value.widensTo(primitive);
    }
    return subtype(symbols.boxed(from), to);
  }

  boolean subtype(JType narrow, JType wide) {
    JType s = narrow.actual();
    JType t = wide.actual();
    if (s.equals(t) && !s.isUnknown()) {
      return true;
    }
    if (s.isUnknown() || t.isUnknown() || depth > MAX_DEPTH) {
      return giveUp(s, t);
    }
    if (s instanceof Primitive || t instanceof Primitive) {
      return s instanceof Primitive from && t instanceof Primitive to && from.widensTo(to);
    }
    if (s == Special.NULL || t.isObject()) {
      return true;
    }
    depth++;
    boolean holds = referenceSubtype(s, t);
    depth--;
    return holds;
  }

  private boolean referenceSubtype(JType s, JType t) {
    if (t instanceof Intersection all) {
      return all.parts().stream().allMatch(part -> subtype(s, part));
    }
    if (s instanceof Hole || t instanceof Hole) {
      return (!(s instanceof Hole below) || addUpper(below, t))
          && (!(t.actual() instanceof Hole above) || addLower(above, s));
    }
    if (t instanceof Variable variable
        && variable.captured != null
        && variable.captured.lower() != null) {
      JType lower = variable.captured.lower();
      if (attempt(() -> subtype(s, lower))) {
        return true;
      }
    }
    if (s instanceof Variable variable) {
      return subtype(Hierarchy.capture(variable.upper()), t);
    }
    if (s instanceof Intersection any) {
      return any.parts().stream().anyMatch(part -> attempt(() -> subtype(part, t)));
    }
    if (s instanceof Array from) {
      if (t instanceof Array to) {
        return from.component() instanceof Primitive
            ? same(from.component(), to.component())
            : subtype(from.component(), to.component());
      }
      return t.is("java.lang.Cloneable") || t.is("java.io.Serializable");
    }
    return t instanceof Declared declared && classSubtype(s, declared);
  }

  private boolean classSubtype(JType s, Declared t) {
    Declared view = Hierarchy.asSuper(s, t.symbol());
    if (view == null || t.arguments().isEmpty()) {
      return view != null;
    }
    if (view.isRaw()) {
      boolean reifiable =
          t.arguments().stream()
              .allMatch(a -> a instanceof Wildcard w && w.lower() == null && w.upper().isObject());
      uncheckedConversions += reifiable ? 0 : 1;
      return true;
    }
    return pairwise(view.arguments(), t.arguments(), this::contained);
  }

  private boolean contained(JType argument, JType range) {
    if (!(range instanceof Wildcard wildcard)) {
      return same(argument, range);
    }
    JType upper = argument instanceof Wildcard inner ? inner.upper() : argument;
    JType lower = argument instanceof Wildcard inner ? inner.lower() : argument;
    JType least = wildcard.lower();
    return subtype(upper, wildcard.upper())
        && (least == null || (lower != null && subtype(least, lower)));
  }

  boolean same(JType first, JType second) {
    JType s = first.actual();
    JType t = second.actual();
    if (s.equals(t) && !s.isUnknown()) {
      return true;
    }
    if (s.isUnknown() || t.isUnknown() || depth > MAX_DEPTH) {
      return giveUp(s, t);
    }
    if (s instanceof Hole || t instanceof Hole) {
      return s instanceof Hole hole ? fill(hole, t) : fill((Hole) t, s);
    }
    boolean alike =
        s instanceof Declared a
            ? t instanceof Declared b && a.symbol().equals(b.symbol())
            : s.getClass().equals(t.getClass()) && !s.parts().isEmpty();
    return alike && pairwise(s.parts(), t.parts(), this::same);
  }

  static boolean pairwise(List<JType> first, List<JType> second, BiPredicate<JType, JType> test) {
    return first.size() == second.size()
        && IntStream.range(0, first.size()).allMatch(i -> test.test(first.get(i), second.get(i)));
  }

  private boolean giveUp(JType first, JType second) {
    doubts++;
    obscure(first);
    obscure(second);
    return true;
  }

  /** Notes that the holes in a type have met something unknown, so that they stay unknown. */
  void obscure(JType type) {
    for (Hole hole : Holes.in(List.of(type))) {
      record(hole.lower, Special.UNKNOWN);
    }
  }

  private boolean fill(Hole hole, JType type) {
    if (type instanceof Primitive || type instanceof Wildcard || type.has(hole::equals)) {
      return false;
    }
    set(hole, type);
    depth++;
    boolean holds =
        List.copyOf(hole.lower).stream().allMatch(lower -> subtype(lower, type))
            && List.copyOf(hole.upper).stream().allMatch(upper -> subtype(type, upper));
    depth--;
    return holds;
  }

  void set(Hole hole, JType type) {
    hole.instance = type;
    undo.push(() -> hole.instance = null);
  }

  private boolean addLower(Hole hole, JType bound) {
    return !record(hole.lower, bound)
        || List.copyOf(hole.upper).stream().allMatch(upper -> subtype(bound, upper));
  }

  private boolean addUpper(Hole hole, JType bound) {
    return !record(hole.upper, bound)
        || (List.copyOf(hole.lower).stream().allMatch(lower -> subtype(lower, bound))
            && List.copyOf(hole.upper).stream().allMatch(upper -> agree(upper, bound)));
  }

  /** Two upper bounds must give a generic class that is above both the same arguments. */
  private boolean agree(JType first, JType second) {
    if (!(first.actual() instanceof Declared a)
        || !(second.actual() instanceof Declared b)
        || a.equals(b)) {
      return true;
    }
    for (ClassSymbol above : a.symbol().ancestors().keySet()) {
      Declared x = Hierarchy.asSuper(a, above);
      Declared y = Hierarchy.asSuper(b, above);
      if (x != null && y != null && !x.arguments().isEmpty() && !y.arguments().isEmpty()) {
        BiPredicate<JType, JType> match =
            (p, q) -> p instanceof Wildcard || q instanceof Wildcard || same(p, q);
        if (!pairwise(x.arguments(), y.arguments(), match)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean record(List<JType> bounds, JType bound) {
    JType resolved = bound.resolved();
    if (bounds.contains(resolved)) {
      return false;
    }
    bounds.add(resolved);
    undo.push(() -> bounds.remove(bounds.size() - 1));
    return true;
  }
}
