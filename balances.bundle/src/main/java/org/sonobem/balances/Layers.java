package org.sonobem.balances;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.analysis.SoundField;
import org.sonobem.api.field.PotentialRequest;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.operator.GreensKernel;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Scene;
import org.sonobem.linalg.SphereRule;

/** Some surfaces in one medium, and for each of several waves its densities on them. */
record Layers(SoundField field, Complex wavenumber, List<Mesh> meshes, List<Traces> densities) {
  /** Those whose potential is what a region's boundary radiates. */
  static Layers of(SoundField field, int region, List<Run> waves) {
    Scene scene = field.scene();
    return new Layers(
        field,
        scene.wavenumber(region),
        scene.meshes(region),
        waves.stream().map(wave -> field.densities(wave, region)).toList());
  }

  /** With these densities for its waves. */
  Layers of(List<Traces> others) {
    return new Layers(field, wavenumber, meshes, others);
  }

  Layers first() {
    return of(densities.subList(0, 1));
  }

  Layers at(Complex other) {
    return new Layers(field, other, meshes, densities);
  }

  /** The surfaces from one place up to another. */
  Layers part(int from, int to) {
    int first = meshes.stream().limit(from).mapToInt(Mesh::vertexCount).sum();
    int end = meshes.stream().limit(to).mapToInt(Mesh::vertexCount).sum();
    return with(meshes.subList(from, to), values -> values.slice(first, end));
  }

  Layers withImages(Mirrors mirrors) {
    return mirrors.isEmpty() ? this : with(mirrors.withImages(meshes), mirrors::withImages);
  }

  Layers with(List<Mesh> others, UnaryOperator<ComplexVector> carried) {
    return new Layers(
        field,
        wavenumber,
        others,
        densities.stream()
            .map(it -> new Traces(carried.apply(it.dirichlet()), carried.apply(it.neumann())))
            .toList());
  }

  /** Moved so that the middle of their box is the origin. */
  Layers centred() {
    Vec3 shift = bounds().centre().times(-1);
    return new Layers(
        field, wavenumber, meshes.stream().map(it -> it.transformed(1, shift)).toList(), densities);
  }

  Bounds bounds() {
    return meshes.stream().map(Mesh::bounds).reduce(Bounds::union).orElseThrow();
  }

  int triangleCount() {
    return meshes.stream().mapToInt(Mesh::triangleCount).sum();
  }

  /** The degree beyond which their far field, about their middle, has nothing that counts. */
  int degree() {
    return SphereRule.degree(meshes, bounds().centre(), wavenumber.abs());
  }

  /** For each wave, the far field of the opposite of their potential. */
  List<ComplexVector> farField(List<Vec3> directions) {
    return field
        .potentials()
        .farField(request(field.kernel()), densities, Vec3.flatten(directions), field.job());
  }

  PotentialRequest request(GreensKernel kernel) {
    return new PotentialRequest(meshes, wavenumber, kernel).withTolerance(field.tolerance());
  }
}
