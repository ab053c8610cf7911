package dev.plusminus.companion;

import dev.plusminus.internal.Deviation;
import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.measure.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * One call of a method that has state. Before it, this lists the uncertain numbers that it can
 * reach, which are its last inputs. After it, this lists all places again, and records their
 * slopes.
 */
@SuppressWarnings("exports") // Users need not have JSpecify.
public final class StateCall {
  private final State state;
  private final @Nullable Arguments arguments;
  private final @Nullable Object[] roots;
  private final List<Spot> found = new ArrayList<>();
  private final List<double[]> results = new ArrayList<>();
  private List<Spot> spots;
  private int inputs;
  private @Nullable Arguments extended;
  private List<Spot> after = List.of();

  /** One number or reference in an object. */
  private static final class Spot {
    final Object holder;
    final ObjectHistory history;
    final int index;
    final int slot;
    final long bits;
    final String name;
    final @Nullable Spot parent;
    Kept kept = Kept.EXACT;
    double @Nullable [] slopes;

    /** Whether this is not as the last call left it, or lies behind a reference that is not. */
    boolean changed;

    Spot(
        Object holder,
        ObjectHistory history,
        int index,
        int slot,
        long bits,
        String name,
        @Nullable Spot parent) {
      this.holder = holder;
      this.history = history;
      this.index = index;
      this.slot = slot;
      this.bits = bits;
      this.name = name;
      this.parent = parent;
    }
  }

  StateCall(State state, @Nullable Arguments arguments, @Nullable Object[] roots) {
    this.state = state;
    this.arguments = arguments;
    this.roots = roots;
    for (Spot spot : walk()) {
      Kept known = spot.history.kept(spot.index);
      boolean differs = known != null && spot.history.bits(spot.index) != spot.bits;
      spot.changed =
          known == null
              ? spot.parent != null && spot.parent.changed
              : differs
                  && (known != Kept.EXACT
                      || (spot.holder.getClass().isArray() && spot.history.hasUncertain()));
      if (spot.changed) {
        spot.kept =
            Kept.doubtful(
                spot.name
                    + " was changed other than by a Measured form, so its value was taken as exact.");
      } else if (known != null && !differs) {
        spot.kept = known;
      }
      if (spot.slot >= 0 && spot.kept != Kept.EXACT) {
        found.add(spot);
      }
    }
    spots = found;
  }

  /** Every place within reach, each after the one that leads to it. A reference has no slot. */
  private List<Spot> walk() {
    Walk walk = new Walk();
    for (State.Place place : state.statics) {
      walk.field(place.name, ObjectHistory.of(place.name), place, null);
    }
    state.constants.forEach(constant -> walk.reach(constant, null));
    for (Object root : roots) {
      walk.reach(root, null);
    }
    for (int i = 0; i < walk.objects.size(); i++) {
      walk.open(walk.objects.get(i), walk.parents.get(i));
    }
    return walk.all;
  }

  private final class Walk {
    final List<Spot> all = new ArrayList<>();
    final List<Object> objects = new ArrayList<>();
    final List<@Nullable Spot> parents = new ArrayList<>();
    private final IdentityHashMap<Object, Object> seen = new IdentityHashMap<>(4);

    void reach(@Nullable Object object, @Nullable Spot parent) {
      if (object != null && !(object instanceof String) && seen.put(object, object) == null) {
        objects.add(object);
        parents.add(parent);
      }
    }

    void field(Object holder, ObjectHistory history, State.Place place, @Nullable Spot parent) {
      Object value = place.in(holder);
      boolean isNumber = place.field.getType().isPrimitive();
      Spot spot =
          place.index < 0
              ? parent
              : add(
                  new Spot(
                      holder,
                      history,
                      place.index,
                      isNumber ? place.slot : -1,
                      bits(value),
                      place.field.getName(),
                      parent));
      reach(isNumber ? null : value, spot);
    }

    private Spot add(Spot spot) {
      all.add(spot);
      return spot;
    }

    void open(Object object, @Nullable Spot parent) {
      String name = parent == null ? "An argument" : parent.name;
      List<State.Place> places = state.of(object.getClass());
      if (!places.isEmpty()) {
        ObjectHistory history = ObjectHistory.of(object);
        places.forEach(place -> field(object, history, place, parent));
        if (!inheritsElements(object.getClass())) {
          return;
        }
      }
      @Nullable Object[] flat = elements(object);
      if (flat != null) {
        int index = 1 + places.stream().mapToInt(place -> place.index).max().orElse(-1);
        long hash = 0;
        for (Object element : flat) {
          hash = 31 * hash + bits(element);
        }
        Spot spot = add(new Spot(object, ObjectHistory.of(object), index, -1, hash, name, parent));
        for (Object element : flat) {
          reach(element, spot);
        }
      } else if (object.getClass().isArray()) {
        ObjectHistory history = ObjectHistory.of(object);
        for (int i = 0; i < Array.getLength(object); i++) {
          add(new Spot(object, history, i, i, bits(Array.get(object, i)), name, parent));
        }
      } else if (object instanceof Number
          || object instanceof OptionalDouble
          || object instanceof Quantity) {
        add(new Spot(object, ObjectHistory.of(object), 0, 0, 0, name, parent));
      }
    }
  }

  /** Whether a class extends one of the JDK's that holds elements itself. */
  private static boolean inheritsElements(Class<?> type) {
    return type.getClassLoader() != null
        ? inheritsElements(type.getSuperclass())
        : !Modifier.isAbstract(type.getModifiers())
            && (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type));
  }

  /** What a container holds, or null for any other object. */
  private static @Nullable Object @Nullable [] elements(Object object) {
    if (object instanceof Map<?, ?> map) {
      return Stream.concat(map.values().stream(), map.keySet().stream()).toArray();
    }
    if (object instanceof Map.Entry<?, ?> entry) {
      return new @Nullable Object[] {entry.getValue(), entry.getKey()};
    }
    return object instanceof Collection<?> some
        ? some.toArray()
        : object instanceof Optional<?> maybe
            ? maybe.stream().toArray()
            : object instanceof Object[] array ? array : null;
  }

  private static long bits(@Nullable Object value) {
    return value instanceof Double || value instanceof Float
        ? Double.doubleToLongBits(((Number) value).doubleValue())
        : value instanceof Long || value instanceof Integer || value instanceof Short
            ? ((Number) value).longValue()
            : System.identityHashCode(value);
  }

  /**
   * Counts the uncertain numbers that earlier calls have left.
   *
   * @return how many more inputs the call has
   */
  public int size() {
    return found.size();
  }

  /**
   * Adds those to the arguments.
   *
   * @param given the arguments of the call
   * @return all its inputs
   */
  public Arguments after(Arguments given) {
    extended =
        new Arguments(
            given, found.stream().map(spot -> spot.kept.deviation).toArray(Deviation[]::new));
    return extended;
  }

  /**
   * Returns what has a number.
   *
   * @param place counts the numbers that were listed last
   * @return an object, an array or a box, or the name of a static field
   */
  public Object holder(int place) {
    return spots.get(place).holder;
  }

  /**
   * Tells where its holder has a number.
   *
   * @param place counts the numbers that were listed last
   * @return which of the holder's numbers it is
   */
  public int slot(int place) {
    return spots.get(place).slot;
  }

  /**
   * Notes a result.
   *
   * @param row its slopes by all inputs
   */
  public void give(double[] row) {
    results.add(row);
  }

  /**
   * Lists the places again, after the method has run.
   *
   * @param count how many inputs there are in all
   * @return how many places hold numbers
   */
  public int survey(int count) {
    inputs = count - found.size();
    after = walk();
    spots = after.stream().filter(spot -> spot.slot >= 0).toList();
    return spots.size();
  }

  /**
   * Records a number.
   *
   * @param place counts the numbers that were listed last
   * @param node its node on the tape: 0 if it is exact, and from 1 on the inputs
   * @return room for its slopes by all inputs, or null if they are known
   */
  public double @Nullable [] leave(int place, int node) {
    if (node > inputs && node <= inputs + found.size()) {
      spots.get(place).kept = found.get(node - inputs - 1).kept;
    } else if (node > 0) {
      spots.get(place).slopes = new double[inputs + found.size()];
    }
    return spots.get(place).slopes;
  }

  /**
   * Keeps what was recorded for the next call.
   *
   * @throws IllegalStateException if the call was to stand on its own, but does not
   */
  public void finish() {
    List<Deviation> own =
        arguments == null
            ? List.of()
            : IntStream.range(0, inputs).mapToObj(arguments::deviation).toList();
    List<Kept> before = found.stream().map(spot -> spot.kept).toList();
    Kept[] all = new Kept[spots.size()];
    for (int i = 0; i < all.length; i++) {
      Spot spot = spots.get(i);
      all[i] =
          spot.slopes == null
              ? spot.kept
              : arguments == null
                  ? Kept.doubtful(
                      spot.name
                          + " was left by a form other than the Measured one, so its value was taken as exact.")
                  : Kept.of(own, before, spot.slopes);
    }
    Kept.shorten(all, own);
    for (int i = 0; i < all.length; i++) {
      spots.get(i).kept = all[i];
    }
    for (int i = after.size() - 1; i >= 0; i--) {
      Spot spot = after.get(i);
      if (spot.kept != Kept.EXACT && spot.parent != null) {
        spot.parent.kept = Kept.BEYOND;
      }
      spot.history.put(spot.index, spot.bits, spot.kept);
    }
    for (int i = 0; i < found.size(); i++) {
      boolean matters = false;
      for (double[] row : results) {
        matters |= row[inputs + i] != 0;
      }
      if (matters && arguments == null) {
        throw new IllegalStateException(
            state.method
                + " depends on what an earlier call has left in "
                + found.get(i).name
                + ", which only its Measured form carries. Use that form, call by call.");
      }
      if (!matters && extended != null) {
        extended.leaveOut(inputs + i);
      }
    }
  }
}
