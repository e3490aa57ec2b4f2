package org.sonobem.engine.operators;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.engine.session.Session;

/**
 * The operators that one command leaves to the next, for as long as anyone asks for that.
 * Thread-safe.
 */
public final class KeptOperators {
  private final Set<Object> askers = new HashSet<>();
  private Map<Offer, CalderonOperator> kept = Map.of();

  /** Keeps operators until the returned action is run. */
  public synchronized Runnable ask() {
    Object asker = new Object();
    askers.add(asker);
    return () -> {
      synchronized (this) {
        if (askers.remove(asker) && askers.isEmpty()) {
          drop();
        }
      }
    };
  }

  /**
   * Does work with a cache that starts with the operators which were kept.
   *
   * @param keeps whether the work has few enough operators to leave them
   */
  public <R> R lend(Session session, boolean keeps, Function<OperatorCache, R> work) {
    boolean asked = keeps && isAsked();
    try (OperatorCache cache = new OperatorCache(session, asked)) {
      if (asked) {
        cache.inherit(swap(Map.of()));
      } else {
        drop();
      }
      R result = work.apply(cache);
      if (asked && isAsked()) {
        swap(cache.bequeath()).values().forEach(CalderonOperator::close);
      }
      return result;
    }
  }

  public void drop() {
    swap(Map.of()).values().forEach(CalderonOperator::close);
  }

  private synchronized boolean isAsked() {
    return !askers.isEmpty();
  }

  private synchronized Map<Offer, CalderonOperator> swap(Map<Offer, CalderonOperator> others) {
    Map<Offer, CalderonOperator> old = kept;
    kept = others;
    return old;
  }
}
