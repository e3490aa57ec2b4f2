package org.sonobem.hmatrix.tree;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.mesh.Mirrors;

/** One block of a partition. It stands for its transpose too. */
public sealed interface Tile {
  VertexCluster rows();

  /** The first, if there are several. */
  VertexCluster columns();

  /** The rows, and then all the columns. */
  default Stream<VertexCluster> clusters() {
    List<VertexCluster> others = this instanceof Near near ? near.leaves : List.of(columns());
    return Stream.concat(Stream.of(rows()), others.stream());
  }

  /** What its entries count for: its image's sign, halved where it is its own transpose. */
  default double weight(Mirrors mirrors) {
    return mirrors.sign(columns().image()) * (rows().from() == columns().from() ? 0.5 : 1);
  }

  /** Two clusters whose block has low rank. */
  record Far(VertexCluster rows, VertexCluster columns) implements Tile {
    /** Between the centres, but no less than a radius, as one cluster may surround the other. */
    public double distance() {
      double radius = Math.max(rows.diameter(), columns.diameter()) / 2;
      return Math.max(rows.bounds().centre().distanceTo(columns.bounds().centre()), radius);
    }

    /**
     * How far, in radians, the waves between the clusters are from plane ones. It drives the rank.
     */
    public double phase(Complex wavenumber) {
      double k = Math.abs(wavenumber.getReal());
      return k * rows.diameter() * columns.diameter() / (4 * distance());
    }
  }

  /** A leaf against itself, or against its near leaves on one body, in ascending order. */
  record Near(VertexCluster rows, List<VertexCluster> leaves) implements Tile {
    @Override
    public VertexCluster columns() {
      return leaves.get(0);
    }

    public long entryCount() {
      return (long) rows.size() * leaves.stream().mapToInt(VertexCluster::size).sum();
    }

    /** The position of each column, counted from the first. */
    public int[] columnOffsets() {
      return leaves.stream()
          .flatMapToInt(
              leaf -> IntStream.range(leaf.from() - columns().from(), leaf.to() - columns().from()))
          .toArray();
    }
  }
}
