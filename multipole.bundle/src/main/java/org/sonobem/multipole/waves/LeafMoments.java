package org.sonobem.multipole.waves;

import java.util.ArrayList;
import java.util.List;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.operator.PointFields;
import org.sonobem.api.operator.PointSource;
import org.sonobem.linalg.block.JointLayout.Pole;
import org.sonobem.linalg.block.PackedMatrix;
import org.sonobem.linalg.block.Precision;
import org.sonobem.multipole.waves.WaveLoops.Rows;

/**
 * Finds the spherical harmonics of hats' fields on a sphere round their leaf. By reciprocity those
 * are the fields of point sources on that sphere, tested with the hats: so any assembler serves.
 * Each harmonic then has about the size with which it is heard, and can be rounded like the rest.
 */
final class LeafMoments {
  private final PointFields fields;
  private final List<Pole> poles;
  private final double dipoleScale;
  private final Precision precision;
  private final Directions directions;
  private final Harmonics harmonics;
  private final List<Vec3> sphere = new ArrayList<>();
  private final WaveLoops loops = WaveLoops.fastest();

  LeafMoments(
      PointFields fields,
      List<Pole> poles,
      double dipoleScale,
      Precision precision,
      int degree,
      double radius) {
    this.fields = fields;
    this.poles = poles;
    this.dipoleScale = dipoleScale;
    this.precision = precision;
    directions = new Directions(degree);
    harmonics = new Harmonics(degree, directions);
    for (int i = 0; i < 8 * directions.count(); i++) {
      sphere.add(
          directions.direction(i % directions.count(), i / directions.count()).times(radius));
    }
  }

  /** A row for each harmonic, and a column for each vertex and pole. Thread-safe. */
  PackedMatrix of(int[] vertices, Vec3 centre) {
    List<PointSource> sources =
        sphere.stream().map(point -> new PointSource(centre.plus(point), 1, Vec3.ZERO)).toList();
    List<ComplexVector> tested = fields.hats(vertices).test(sources, dipoleScale);
    int count = vertices.length * poles.size();
    int width = WaveLoops.padded(2 * count);
    float[] samples = new float[sphere.size() * width];
    int first = poles.get(0) == Pole.MONOPOLE ? 0 : 1;
    int step = 2 / poles.size();
    for (int source = 0; source < sphere.size(); source++) {
      double weight = directions.weight(source % directions.count());
      ComplexVector field = tested.get(source);
      for (int i = 0, hat = first; i < count; i++, hat += step) {
        samples[source * width + i] = (float) (weight * field.re()[hat]);
        samples[source * width + count + i] = (float) (weight * field.im()[hat]);
      }
    }
    int octant = directions.count() * width;
    for (int at = 0; at < octant; at += WaveLoops.LANES) {
      loops.hadamard(samples, at, octant, samples, at, octant);
    }
    float[] sums = harmonics.testColumns(new Rows(samples, width), loops).values();
    List<ComplexVector> columns = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      ComplexVector column = new ComplexVector(harmonics.count());
      for (int harmonic = 0; harmonic < column.size(); harmonic++) {
        column.re()[harmonic] = sums[harmonic * width + i];
        column.im()[harmonic] = sums[harmonic * width + count + i];
      }
      columns.add(column);
    }
    return new PackedMatrix(columns, precision);
  }
}
