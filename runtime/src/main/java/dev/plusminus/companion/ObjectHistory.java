package dev.plusminus.companion;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the last call left in the places of one object, for as long as that lives. All companions
 * share it, as they may the object.
 */
final class ObjectHistory extends WeakReference<Object> {
  private static final Map<ObjectHistory, ObjectHistory> ALL = new ConcurrentHashMap<>();
  private static final ReferenceQueue<Object> GONE = new ReferenceQueue<>();

  private final int hash;
  private long[] bits = {};
  private @Nullable Kept[] kept = {};

  private ObjectHistory(Object object, @Nullable ReferenceQueue<Object> queue) {
    super(object, queue);
    this.hash = System.identityHashCode(object);
  }

  static ObjectHistory of(Object object) {
    ObjectHistory known = ALL.get(new ObjectHistory(object, null));
    if (known != null) {
      return known;
    }
    for (Reference<?> gone = GONE.poll(); gone != null; gone = GONE.poll()) {
      ALL.remove(gone);
    }
    return ALL.computeIfAbsent(new ObjectHistory(object, GONE), made -> made);
  }

  /** Null for a place that no call has seen. */
  synchronized @Nullable Kept kept(int index) {
    return index < kept.length ? kept[index] : null;
  }

  synchronized long bits(int index) {
    return bits[index];
  }

  synchronized boolean hasUncertain() {
    return Stream.of(kept).anyMatch(each -> each != Kept.EXACT);
  }

  synchronized void put(int index, long value, Kept dependence) {
    if (index >= kept.length) {
      bits = Arrays.copyOf(bits, index + 1);
      kept = Arrays.copyOf(kept, index + 1);
    }
    bits[index] = value;
    kept[index] = dependence;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof ObjectHistory history && get() != null && history.get() == get());
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
