package org.sonobem.benchmarks;

import static org.sonobem.benchmarks.Bench.DENSE;
import static org.sonobem.benchmarks.Bench.HIERARCHICAL;
import static org.sonobem.benchmarks.Bench.MULTIPOLE;
import static org.sonobem.benchmarks.Bench.SMALL_WAVENUMBER;
import static org.sonobem.benchmarks.Bench.print;
import static org.sonobem.benchmarks.Bench.request;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.api.operator.CalderonProduct;
import org.sonobem.api.operator.OperatorRequest;
import org.sonobem.api.operator.Quadrature;
import org.sonobem.linalg.Vectors;

/** Times and sizes of whole operators, warm like the peer's. */
record Speed(Bench bench, Optional<Peer> peer) {
  private static final double MEDIUM_WAVENUMBER = 34.2;
  private static final double LARGE_FREQUENCY = 3477;
  private static final double AIR_SPEED = 340;
  private static final double BASALT_SPEED = 3350;

  void dense() {
    OperatorRequest.Builder request = request(bench.statue("small"), SMALL_WAVENUMBER);
    Products products = Products.with(bench.assemble(DENSE, request).operator(), bench.job());
    print(
        "dense, small statue: %s",
        time(Bench.median(5, () -> bench.assemble(DENSE, request).seconds())));
    printProducts(List.of(bench.assemble(DENSE, request).operator()), 1);
    Products exact =
        Products.with(
            bench.assemble(DENSE, request.quadrature(Quadrature.FINE)).operator(), bench.job());
    print("  errors against fine quadrature: %s", products.errorsAgainst(exact));
    peer.ifPresent(
        bempp -> print("  Bempp-cl's errors: %s", bempp.products().errorsAgainst(exact)));
  }

  void hierarchical() {
    OperatorRequest.Builder request = request(bench.statue("medium"), MEDIUM_WAVENUMBER);
    CalderonOperator operator = bench.assemble(HIERARCHICAL, request).operator();
    print(
        "hmatrix, medium statue: %s, %s",
        time(Bench.median(3, () -> bench.assemble(HIERARCHICAL, request).seconds())),
        size(operator));
  }

  void large() {
    warmUp();
    Mesh mesh = bench.statue("large");
    Bench.Timed outside =
        bench.assemble(HIERARCHICAL, request(mesh, 2 * Math.PI * LARGE_FREQUENCY / AIR_SPEED));
    Bench.Timed inside =
        bench.assemble(HIERARCHICAL, request(mesh, 2 * Math.PI * LARGE_FREQUENCY / BASALT_SPEED));
    print("hmatrix, large statue: %s", time(outside.seconds() + inside.seconds()));
    print("  outside: %.1f s, %s", outside.seconds(), size(outside.operator()));
    print("  inside: %.1f s, %s", inside.seconds(), size(inside.operator()));
    printProducts(List.of(outside.operator(), inside.operator()), 1);
    printProducts(List.of(outside.operator(), inside.operator()), 8);
  }

  void scaling() {
    warmUp();
    Mesh statue = bench.statue("large");
    for (int vertices : new int[] {10_000, 20_000, 50_000, 100_000}) {
      double edge = Math.sqrt(statue.area() / (vertices * Math.sqrt(3) / 2));
      Mesh mesh = Bench.GEOMETRY.remesh(statue, edge, bench.job());
      Bench.Timed timed = bench.assemble(HIERARCHICAL, request(mesh, MEDIUM_WAVENUMBER));
      double growth = mesh.vertexCount() * Math.pow(Math.log(mesh.vertexCount()) / Math.log(2), 2);
      print(
          "%d vertices: %.1f s, %s; for each n·log₂²n: %.2f µs, %.0f bytes",
          mesh.vertexCount(),
          timed.seconds(),
          size(timed.operator()),
          1e6 * timed.seconds() / growth,
          timed.operator().bytes() / growth);
    }
  }

  void multipole() {
    double tolerance = 1e-3;
    Mesh statue = bench.statue("large");
    bench.assemble(
        MULTIPOLE, request(bench.statue("medium"), MEDIUM_WAVENUMBER).tolerance(tolerance));
    for (double finer : new double[] {1, 1.75, 3, 5.35}) {
      double wavelength = AIR_SPEED / LARGE_FREQUENCY / finer;
      double edge = Math.sqrt(statue.area() / (statue.vertexCount() * Math.sqrt(3) / 2)) / finer;
      Mesh mesh = finer == 1 ? statue : Bench.GEOMETRY.remesh(statue, edge, bench.job());
      Bench.Timed timed =
          bench.assemble(MULTIPOLE, request(mesh, 2 * Math.PI / wavelength).tolerance(tolerance));
      double count = mesh.vertexCount();
      double seconds = productSeconds(List.of(timed.operator()), 1, 15);
      print(
          "multipole, %.0f vertices: %s, %s; %.0f bytes a vertex",
          count, time(timed.seconds()), size(timed.operator()), timed.operator().bytes() / count);
      print(
          "  a product: %s; for each n·log₂n: %.0f ns",
          time(seconds), 1e9 * seconds / (count * Math.log(count) / Math.log(2)));
    }
  }

  private void warmUp() {
    bench.assemble(HIERARCHICAL, request(bench.statue("medium"), MEDIUM_WAVENUMBER));
  }

  private double productSeconds(List<CalderonOperator> operators, int vectors, int runs) {
    int size = operators.get(0).size();
    Random random = new Random(1);
    Supplier<ComplexVector> in = () -> Vectors.random(size, random);
    Supplier<ComplexVector> out = () -> new ComplexVector(size);
    List<CalderonProduct> products =
        Stream.generate(() -> new CalderonProduct(in.get(), in.get(), out.get(), out.get()))
            .limit(vectors)
            .toList();
    Runnable apply = () -> operators.forEach(operator -> operator.apply(products, bench.job()));
    return Bench.median(runs, () -> Bench.seconds(apply));
  }

  private void printProducts(List<CalderonOperator> operators, int vectors) {
    double seconds = productSeconds(operators, vectors, 1 + 60 / vectors);
    if (vectors > 1) {
      print("  %d products at once: %.1f ms each", vectors, 1e3 * seconds / vectors);
      return;
    }
    double rate = operators.stream().mapToLong(CalderonOperator::bytes).sum() / seconds;
    double bandwidth = Bandwidth.bytesPerSecond(bench.job());
    print(
        "  a product: %.1f ms, %.1f GB/s, %.0f%% of the memory's %.1f GB/s",
        1e3 * seconds, rate / 1e9, 100 * rate / bandwidth, bandwidth / 1e9);
  }

  private String time(double seconds) {
    return Peer.compare(seconds, peer);
  }

  private static String size(CalderonOperator operator) {
    return String.format(
        Locale.ROOT,
        "%.0f MB, sampled error %.1e",
        operator.bytes() / 1e6,
        operator.sampledError().orElseThrow());
  }
}
