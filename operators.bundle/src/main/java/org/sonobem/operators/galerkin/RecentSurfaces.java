package org.sonobem.operators.galerkin;

import java.lang.ref.SoftReference;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.sonobem.api.mesh.Mesh;

/** Keeps the {@link StaticRows} of the last surfaces, while memory allows. Thread-safe. */
final class RecentSurfaces {
  /** Their rows take about 1.5 kB a vertex. Larger meshes need that memory more than the time. */
  static final int MOST_VERTICES = 100_000;

  private record Key(Mesh surface, double tolerance) {}

  private final PairRules rules;

  /** The least recently used first. */
  private final Map<Key, SoftReference<StaticRows>> kept = new LinkedHashMap<>();

  private int vertices;

  RecentSurfaces(PairRules rules) {
    this.rules = rules;
  }

  /** With this relative error in an entry. */
  synchronized StaticRows of(Mesh surface, double tolerance) {
    Key key = new Key(surface, tolerance);
    SoftReference<StaticRows> known = kept.remove(key);
    StaticRows rows = known == null ? null : known.get();
    rows = rows == null ? new StaticRows(surface, tolerance, rules) : rows;
    vertices += known == null ? surface.vertexCount() : 0;
    kept.put(key, new SoftReference<>(rows));
    for (Iterator<Key> oldest = kept.keySet().iterator();
        vertices > MOST_VERTICES;
        oldest.remove()) {
      vertices -= oldest.next().surface.vertexCount();
    }
    return rows;
  }
}
