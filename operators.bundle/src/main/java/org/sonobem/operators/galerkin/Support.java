package org.sonobem.operators.galerkin;

import java.util.ArrayList;
import java.util.List;

/** The triangles under the hat functions of a list of vertices, in the order of that list. */
final class Support {
  static final int ABSENT = -1;

  private final int[] vertices;
  private final Positions positionOf;
  private final Panel[] panels;
  private final int[] positions;
  private final int[] lastPanel;

  Support(Panels mesh, int[] vertices) {
    this.vertices = vertices;
    positionOf = new Positions(vertices);
    int capacity = 0;
    for (int vertex : vertices) {
      capacity += mesh.valence(vertex);
    }
    List<Panel> found = new ArrayList<>();
    positions = new int[3 * capacity];
    lastPanel = new int[vertices.length];
    for (int position = 0; position < vertices.length; position++) {
      for (int which = 0; which < mesh.valence(vertices[position]); which++) {
        Panel panel = mesh.around(vertices[position], which);
        boolean seen = false;
        for (int corner = 0; corner < 3; corner++) {
          int other = positionOf.get(panel.vertices()[corner]);
          positions[3 * found.size() + corner] = other;
          seen |= other != ABSENT && other < position;
        }
        if (!seen) {
          found.add(panel);
        }
      }
    }
    panels = found.toArray(Panel[]::new);
    for (int i = 0; i < 3 * panels.length; i++) {
      if (positions[i] != ABSENT) {
        lastPanel[positions[i]] = i / 3;
      }
    }
  }

  int vertexCount() {
    return vertices.length;
  }

  int vertex(int position) {
    return vertices[position];
  }

  /** Where a vertex stands in the list, or {@link #ABSENT}. */
  int positionOf(int vertex) {
    return positionOf.get(vertex);
  }

  int size() {
    return panels.length;
  }

  Panel panel(int panel) {
    return panels[panel];
  }

  /** Where a corner's vertex stands in the list, or {@link #ABSENT}. */
  int position(int panel, int corner) {
    return positions[3 * panel + corner];
  }

  /** Whether no later triangle touches the vertex at this position. */
  boolean isLast(int panel, int position) {
    return lastPanel[position] == panel;
  }

  /** A hash table from vertex to position, without boxing. */
  private static final class Positions {
    private final int[] vertices;

    /** Positions plus one, so that zero is free. */
    private final int[] table;

    Positions(int[] vertices) {
      this.vertices = vertices;
      table = new int[4 * Integer.highestOneBit(vertices.length + 1)];
      for (int position = 0; position < vertices.length; position++) {
        int slot = slot(vertices[position]);
        if (table[slot] != 0) {
          throw new IllegalArgumentException("vertex " + vertices[position] + " is listed twice");
        }
        table[slot] = position + 1;
      }
    }

    int get(int vertex) {
      return table[slot(vertex)] - 1;
    }

    private int slot(int vertex) {
      int slot = (vertex * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(table.length - 1);
      while (table[slot] != 0 && vertices[table[slot] - 1] != vertex) {
        slot = (slot + 1) & (table.length - 1);
      }
      return slot;
    }
  }
}
