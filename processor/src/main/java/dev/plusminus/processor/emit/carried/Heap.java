package dev.plusminus.processor.emit.carried;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The shadows of the objects, arrays and boxes of one call, found by identity. A shadow has a row
 * of numbers for each field or element: its slopes, or its node on the tape. What has none is
 * exact.
 */
@SuppressWarnings({
  "removal",
  "deprecation",
  "ReferenceEquality",
  "BoxedPrimitiveConstructor",
  "PatternMatchingInstanceof"
})
final class Heap {
  /** So many objects are searched in turn, which is quicker than to give each a hash code. */
  private static final int FEW = 16;

  private static final double[] NONE = {};
  private static final Object[] UNTAGGED = {0};

  private final int width;
  private final @Nullable Object instance;
  private final Object[] holders = new Object[FEW];
  private final double[][] shadows = new double[FEW][];
  private int count;
  private @Nullable IdentityHashMap<Object, double[]> others;
  private @Nullable IdentityHashMap<Object, Object[]> closures;
  private @Nullable Object last;
  private double[] lastShadow = NONE;
  private @Nullable Object lastClosure;
  private Object[] lastCaptured = UNTAGGED;

  Heap(int width, @Nullable Object instance) {
    this.width = width;
    this.instance = instance;
    shadows[0] = shadows[1] = shadows[2] = NONE;
  }

  double get(Object holder, int slot, int lane) {
    double[] shadow = of(holder);
    int index = slot * width + lane;
    return index < shadow.length ? shadow[index] : 0;
  }

  void set(Object holder, int slot, int lane, double value) {
    double[] shadow = of(holder);
    int index = slot * width + lane;
    if (index < shadow.length) {
      shadow[index] = value;
    } else if (value != 0) {
      grow(holder, slot + 1)[index] = value;
    }
  }

  /** The first few are tested in line, since to remember the last one costs more than that. */
  private double[] of(Object holder) {
    if (holder == holders[0]) {
      return shadows[0];
    }
    if (holder == holders[1]) {
      return shadows[1];
    }
    if (holder == holders[2]) {
      return shadows[2];
    }
    return holder == last ? lastShadow : find(holder);
  }

  private double[] find(Object holder) {
    last = holder;
    for (int i = count - 1; i >= 0; i--) {
      if (holders[i] == holder) {
        lastShadow = shadows[i];
        return lastShadow;
      }
    }
    lastShadow = others == null ? NONE : others.getOrDefault(holder, NONE);
    return lastShadow;
  }

  /** The shadow of an object, with room for so many slots. */
  private double[] grow(Object holder, int slots) {
    double[] old = holder == last ? lastShadow : find(holder);
    if (old.length >= (long) slots * width) {
      return old;
    }
    int room =
        holder.getClass().isArray()
            ? Array.getLength(holder)
            : holder instanceof Number ? 1 : slots + 3;
    lastShadow = new double[Math.multiplyExact(room, width)];
    System.arraycopy(old, 0, lastShadow, 0, old.length);
    int place = old == NONE ? count : 0;
    while (place < count && holders[place] != holder) {
      place++;
    }
    if (place < FEW) {
      holders[place] = holder;
      shadows[place] = lastShadow;
      count = Math.max(count, place + 1);
    } else {
      if (others == null) {
        others = new IdentityHashMap<>();
      }
      others.put(holder, lastShadow);
    }
    return lastShadow;
  }

  /** Checks that a number of an argument is not that of another too. */
  void claim(Object holder, int slot) {
    for (int lane = 0; lane < width; lane++) {
      if (get(holder, slot, lane) != 0) {
        throw new IllegalArgumentException(
            "one object or array stands for two uncertain inputs: pass a copy");
      }
    }
  }

  /** Follows the copying of elements or fields. */
  void copy(Object source, int from, Object target, int to, int length) {
    double[] origin = find(source);
    int present = Math.max(0, Math.min(length * width, origin.length - from * width));
    double[] shadow = present == 0 ? find(target) : grow(target, to + length);
    if (shadow != NONE) {
      System.arraycopy(origin, present == 0 ? 0 : from * width, shadow, to * width, present);
      Arrays.fill(shadow, to * width + present, (to + length) * width, 0);
    }
  }

  /** Gives an object the slopes of an equal one, through all arrays. */
  void adopt(@Nullable Object source, @Nullable Object target) {
    if (source == target || source == null || target == null || width == 0) {
      return;
    }
    if (source instanceof Object[]) {
      for (int i = 0; i < ((Object[]) source).length; i++) {
        adopt(((Object[]) source)[i], ((Object[]) target)[i]);
      }
    } else {
      copy(source, 0, target, 0, find(source).length / width);
    }
  }

  /** Puts the shadows of a range in the order that sorting will give its elements. */
  void sort(Object array, int from, int to) {
    double[] shadow = find(array);
    if (shadow == NONE || from < 0 || from > to || to > Array.getLength(array)) {
      return;
    }
    Integer[] order = new Integer[to - from];
    Arrays.setAll(order, i -> from + i);
    Arrays.sort(
        order,
        (a, b) ->
            array instanceof long[]
                ? Long.compare(Array.getLong(array, a), Array.getLong(array, b))
                : Double.compare(Array.getDouble(array, a), Array.getDouble(array, b)));
    double[] before = shadow.clone();
    for (int i = 0; i < order.length; i++) {
      System.arraycopy(before, order[i] * width, shadow, (from + i) * width, width);
    }
  }

  // A box with a shadow must not be one that the JDK shares.

  static Double box(double value) {
    return new Double(value);
  }

  static Float box(float value) {
    return new Float(value);
  }

  static Long box(long value) {
    return new Long(value);
  }

  static Integer box(int value) {
    return new Integer(value);
  }

  static Short box(short value) {
    return new Short(value);
  }

  /** Attaches to a lambda or an object the number of its code, and then what it captures. */
  void tag(@Nullable Object closure, Object[] captured) {
    if (closure != lastClosure && lastClosure != null) {
      if (closures == null) {
        closures = new IdentityHashMap<>();
      }
      closures.put(lastClosure, lastCaptured);
    }
    lastClosure = closure;
    lastCaptured = closure == null ? UNTAGGED : captured;
  }

  Object[] captured(Object closure) {
    return closure == lastClosure
        ? lastCaptured
        : closures == null ? UNTAGGED : closures.getOrDefault(closure, UNTAGGED);
  }

  void requireInstance(Object object, String field) {
    if (object != instance) {
      throw new IllegalArgumentException(
          "The @Uncertain field "
              + field
              + " is read from an object that is not the companion's instance, so its uncertainty is not known. Pass it as an @Uncertain parameter.");
    }
  }
}
