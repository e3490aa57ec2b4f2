package org.sonobem.meshformats;

import java.util.Arrays;

/** The shapes of elements, with their corners in the order that most formats share. */
enum CellShape {
  TRIANGLE(2, 3, "012"),
  QUADRANGLE(2, 4, "0123"),
  TETRAHEDRON(3, 4, "021 013 032 123"),
  HEXAHEDRON(3, 8, "0321 0154 0473 1265 2376 4567"),
  PRISM(3, 6, "021 345 0143 0352 1254"),
  PYRAMID(3, 5, "014 304 124 234 0321");

  final int dimension;
  final int corners;
  private final String faces;

  CellShape(int dimension, int corners, String faces) {
    this.dimension = dimension;
    this.corners = corners;
    this.faces = faces;
  }

  /** The corners of each face, outward. */
  int[][] faces() {
    return Arrays.stream(faces.split(" ", -1))
        .map(face -> face.chars().map(digit -> digit - '0').toArray())
        .toArray(int[][]::new);
  }
}
