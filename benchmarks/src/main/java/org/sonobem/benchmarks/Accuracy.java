package org.sonobem.benchmarks;

import static org.sonobem.benchmarks.Bench.request;

import java.nio.file.Path;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Shape;
import org.sonobem.api.operator.Backend;
import org.sonobem.api.operator.OperatorRequest;
import org.sonobem.api.operator.Quadrature;

/** Hierarchical products against dense ones, both with quadrature too fine to matter. */
record Accuracy(Bench bench) {
  void builtIn() {
    compare("small statue", bench.statue("small"), Bench.SMALL_WAVENUMBER);
    compare("cube", Bench.GEOMETRY.mesh(new Shape.Box(new Vec3(1, 1, 1)), 0.05, bench.job()), 18);
    compare(
        "thin plate",
        Bench.GEOMETRY.mesh(new Shape.Box(new Vec3(1, 1, 0.01)), 0.03, bench.job()),
        30);
  }

  /** Takes a mesh file, its unit in metres and a wavenumber, joined by commas. */
  void file(String description) {
    String[] parts = description.split(",", -1);
    compare(
        parts[0],
        bench.read(Path.of(parts[0])).transformed(Double.parseDouble(parts[1]), Vec3.ZERO),
        Double.parseDouble(parts[2]));
  }

  private void compare(String name, Mesh mesh, double wavenumber) {
    OperatorRequest.Builder request = request(mesh, wavenumber).quadrature(Quadrature.FINE);
    Products exact = products(Bench.DENSE, request);
    Bench.print("%s, %d vertices, k = %s", name, mesh.vertexCount(), wavenumber);
    for (double tolerance : new double[] {1e-3, 1e-5}) {
      Bench.print(
          "  tolerance %.0e: %s",
          tolerance,
          products(Bench.HIERARCHICAL, request.tolerance(tolerance)).errorsAgainst(exact));
    }
    Bench.print(
        "  and with standard quadrature: %s",
        products(Bench.HIERARCHICAL, request.quadrature(Quadrature.STANDARD)).errorsAgainst(exact));
  }

  private Products products(Backend backend, OperatorRequest.Builder request) {
    return Products.with(bench.assemble(backend, request).operator(), bench.job());
  }
}
