package org.sonobem.linalg;

import java.lang.ref.SoftReference;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the latest results of a costly function of immutable values, while memory allows. So the
 * frequencies of a band, and a case that is solved again with other sources, share what depends on
 * the meshes alone. Thread-safe: two threads that ask at once may both make a result.
 */
public final class Recent<K, V> {
  private record Entry<V>(SoftReference<V> value, long weight) {}

  private final long capacity;

  /** The least recently used first. */
  private final Map<K, Entry<V>> kept = new LinkedHashMap<>(16, 0.75f, true);

  private long weight;

  /** For results whose weights add up to no more than this. */
  public Recent(long capacity) {
    this.capacity = capacity;
  }

  /** The result for a key, which is made if it is not kept. */
  public V get(K key, long ownWeight, Supplier<V> maker) {
    V value = ownWeight > capacity ? null : find(key);
    if (value == null) {
      value = maker.get();
      keep(key, new Entry<>(new SoftReference<>(value), ownWeight));
    }
    return value;
  }

  private synchronized @Nullable V find(K key) {
    Entry<V> entry = kept.get(key);
    return entry == null ? null : entry.value.get();
  }

  private synchronized void keep(K key, Entry<V> entry) {
    if (entry.weight <= capacity) {
      Entry<V> old = kept.put(key, entry);
      weight += entry.weight - (old == null ? 0 : old.weight);
      for (Iterator<Entry<V>> oldest = kept.values().iterator();
          weight > capacity;
          oldest.remove()) {
        weight -= oldest.next().weight;
      }
    }
  }
}
