package dev.plusminus.unit;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Remembers results without locking on a hit, and starts afresh when it is full. */
final class BoundedCache<K, V> {
  private static final int CAPACITY = 1024;

  private final Map<K, V> entries = new ConcurrentHashMap<>();

  /** The function may use this cache itself. */
  V get(K key, Function<K, V> compute) {
    V value = entries.get(key);
    if (value == null) {
      value = compute.apply(key);
      if (entries.size() >= CAPACITY) {
        entries.clear();
      }
      entries.put(key, value);
    }
    return value;
  }
}
