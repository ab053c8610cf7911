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
  /**
   * So many objects are searched in turn, so many times. That is quicker than to give each its
   * first hash code.
   */
  private static final int FEW = 16;

  private static final int SEARCHES = 200;
  private static final double[] NONE = {};
  private static final Object[] UNTAGGED = {0};

  private final int width;
  private final @Nullable Object instance;

  /** A list at first, and a hash table with linear probing once the mask is not zero. */
  private Object[] holders = new Object[FEW];

  private double[][] shadows = new double[FEW][];
  private int count;
  private int searches;
  private int mask;
  private double[] zeros = NONE;
  private @Nullable IdentityHashMap<Object, Object[]> closures;
  private @Nullable Object lastClosure;
  private Object[] lastCaptured = UNTAGGED;

  Heap(int width, @Nullable Object instance) {
    this.width = width;
    this.instance = instance;
  }

  double get(Object holder, int slot, int lane) {
    double[] shadow = reading(holder, 0);
    int index = slot * width + lane;
    return index < shadow.length ? shadow[index] : 0;
  }

  void set(Object holder, int slot, int lane, double value) {
    double[] shadow = reading(holder, 0);
    int index = slot * width + lane;
    if (index < shadow.length) {
      shadow[index] = value;
    } else if (value != 0) {
      writing(holder, index + 1)[index] = value;
    }
  }

  /** The start of an object's shadow, which is good until the next is written. */
  double[] reading(Object holder, int length) {
    int place = likelyPlace(holder);
    return holder != null && holders[place] == holder && shadows[place].length >= length
        ? shadows[place]
        : find(holder, length, false);
  }

  /** Likewise, but one that may be written. */
  double[] writing(Object holder, int length) {
    int place = likelyPlace(holder);
    return holder != null && holders[place] == holder && shadows[place].length >= length
        ? shadows[place]
        : find(holder, length, true);
  }

  private int likelyPlace(Object holder) {
    return mask != 0 ? start(holder) : holders[1] == holder ? 1 : holders[2] == holder ? 2 : 0;
  }

  private int start(Object holder) {
    return mask == 0 ? 0 : System.identityHashCode(holder) & mask;
  }

  /**
   * A shadow of at least some length. All that is rare is here, so that the JIT leaves it out of
   * line.
   */
  private double[] find(Object holder, int length, boolean writes) {
    if (mask == 0 ? count == FEW - 1 || ++searches > SEARCHES : count > mask / 4) {
      Object[] oldHolders = holders;
      double[][] oldShadows = shadows;
      holders = new Object[Math.max(16 * FEW, Math.multiplyExact(4, mask + 1))];
      shadows = new double[holders.length][];
      mask = holders.length - 1;
      for (int i = 0; i < oldHolders.length; i++) {
        if (oldHolders[i] != null) {
          int place = start(oldHolders[i]);
          while (holders[place] != null) {
            place = (place + 1) & mask;
          }
          holders[place] = oldHolders[i];
          shadows[place] = oldShadows[i];
        }
      }
    }
    int place = start(holder);
    while (holders[place] != holder && holders[place] != null) {
      place = (place + 1) & (holders.length - 1);
    }
    if (holders[place] == null) {
      if (!writes) {
        zeros = zeros.length < length ? new double[length] : zeros;
        return length == 0 ? NONE : zeros;
      }
      holders[place] = holder;
      shadows[place] = NONE;
      count++;
    }
    if (shadows[place].length < length && !writes) {
      // The caller may be writing this very shadow under another name, so it must not move.
      return Arrays.copyOf(shadows[place], length);
    }
    if (shadows[place].length < length) {
      int spare = holder instanceof Number ? 0 : 3 * width;
      int room =
          holder.getClass().isArray()
              ? Math.multiplyExact(Array.getLength(holder), width)
              : length + spare;
      shadows[place] = Arrays.copyOf(shadows[place], (room + width - 1) / width * width);
    }
    return shadows[place];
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
    double[] origin = reading(source, 0);
    int present = Math.max(0, Math.min(length * width, origin.length - from * width));
    double[] shadow = present == 0 ? reading(target, 0) : writing(target, (to + length) * width);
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
      copy(source, 0, target, 0, reading(source, 0).length / width);
    }
  }

  /** Puts the shadows of a range in the order that sorting will give its elements. */
  void sort(Object array, int from, int to) {
    double[] shadow = reading(array, 0);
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
