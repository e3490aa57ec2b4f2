package org.sonobem.multipole;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.sonobem.api.AbstractService;
import org.sonobem.api.Feature;
import org.sonobem.api.Job;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.Backend;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.api.operator.CalderonProduct;
import org.sonobem.api.operator.Cells;
import org.sonobem.api.operator.Exchange;
import org.sonobem.api.operator.GalerkinEntries;
import org.sonobem.api.operator.OperatorPart;
import org.sonobem.api.operator.OperatorRequest;
import org.sonobem.api.operator.PointFields;
import org.sonobem.api.operator.Share;
import org.sonobem.api.operator.Territory;
import org.sonobem.linalg.block.Images;
import org.sonobem.linalg.block.JointLayout;
import org.sonobem.linalg.block.JointLayout.Pole;
import org.sonobem.linalg.block.SampledOperator;
import org.sonobem.multipole.plan.Octree;
import org.sonobem.multipole.plan.Planner;
import org.sonobem.multipole.waves.PlaneWaves;

/**
 * The multilevel fast multipole method. Boxes of about a wavelength and more exchange plane waves.
 * What lies closer is left to a backend that heeds {@link Cells}, and so is a whole region in which
 * plane waves would not meet the tolerance.
 */
@Component
public final class MultipoleBackend extends AbstractService implements Backend {
  /** To find the moments, and for fifty products. */
  private static final double NANOSECONDS_PER_BYTE = 40;

  /** To compile its loops. It also keeps the automatic choice from a mere change of name. */
  private static final double NANOSECONDS_TO_START = 1e9;

  private final Backend near;

  @Activate
  public MultipoleBackend(@Reference(target = "(" + Cells.PROPERTY + "=true)") Backend near) {
    super(
        "multipole",
        "plane waves for the far field: the least memory for bodies of many wavelengths");
    this.near = near;
  }

  @Override
  public Set<Feature> features() {
    return near.features();
  }

  @Override
  public boolean isAutomatic() {
    return true;
  }

  @Override
  public boolean supportsShares() {
    return near.supportsShares();
  }

  @Override
  public Estimate estimate(OperatorRequest request) {
    Optional<Octree> octree = octree(request, Mesh.join(request.surfaces()));
    Estimate stored = near.estimate(octree.map(it -> request.within(it.cells())).orElse(request));
    long waves = octree.map(it -> PlaneWaves.bytes(it, request, poles(request))).orElse(0L);
    return new Estimate(
        stored.bytes() + waves,
        stored.work() + NANOSECONDS_PER_BYTE * waves + NANOSECONDS_TO_START);
  }

  @Override
  public CalderonOperator assemble(OperatorRequest request, Job job) {
    Mesh mesh = Mesh.join(request.surfaces());
    Octree octree = octree(request, mesh).orElse(null);
    if (octree == null) {
      return near.assemble(request, job);
    }
    // First, so that the two assemblies do not hold their triangles at once.
    CalderonOperator stored = near.assemble(request.within(octree.cells()), job);
    GalerkinEntries entries = Images.unfolded(request, job);
    PointFields fields = entries.pointFields().orElse(null);
    if (fields == null) {
      stored.close();
      return near.assemble(request, job);
    }
    if (request.share().index() > 0) {
      // Only territories can divide the waves, for they can exchange patterns.
      return stored;
    }
    CalderonOperator operator =
        new MultipoleOperator(
            stored,
            new PlaneWaves(
                octree, PlaneWaves.Scope.whole(request), request, poles(request), fields, job));
    JointLayout layout = new JointLayout(octree.cells().order(), request.operators());
    return request.share().equals(Share.WHOLE)
        ? new SampledOperator(operator, layout, Images.reference(entries, request), job)
        : operator;
  }

  @Override
  public OperatorPart assemblePart(OperatorRequest request, Territory territory, Job job) {
    Octree octree = octree(request, Mesh.join(request.surfaces())).orElse(null);
    if (octree == null) {
      return near.assemblePart(request, territory, job);
    }
    OperatorPart stored = near.assemblePart(request.within(octree.cells()), territory, job);
    PointFields fields = Images.unfolded(request, job).pointFields().orElse(null);
    if (fields == null) {
      stored.close();
      return near.assemblePart(request, territory, job);
    }
    PlaneWaves.Scope scope = MultipolePart.scope(stored, territory, octree.cells());
    return new MultipolePart(
        stored, new PlaneWaves(octree, scope, request, poles(request), fields, job));
  }

  private static Optional<Octree> octree(OperatorRequest request, Mesh mesh) {
    // The translations are those of e^(ikr) / 4πr, for a wave that goes out and does not grow.
    Complex k = request.wavenumber();
    return request.kernel().isFreeSpace() && k.getReal() > 0 && k.getImaginary() >= 0
        ? new Planner(mesh, k, request.tolerance(), request.mirrors()).octree()
        : Optional.empty();
  }

  private static List<Pole> poles(OperatorRequest request) {
    return new JointLayout(new int[0], request.operators()).poles();
  }

  /** A near field that another backend stores, and plane waves for the rest. */
  private record MultipoleOperator(CalderonOperator near, PlaneWaves far)
      implements CalderonOperator {
    @Override
    public int size() {
      return near.size();
    }

    @Override
    public long bytes() {
      return near.bytes() + far.bytes();
    }

    /** The waves are bound by arithmetic, so only the near field gains from a shared pass. */
    @Override
    public void apply(List<CalderonProduct> products, Job job) {
      near.apply(products, job);
      products.forEach(product -> far.add(product, job));
    }

    @Override
    public void close() {
      near.close();
    }
  }

  /** A territory's near field, and the plane waves of the leaves that it owns. */
  private record MultipolePart(OperatorPart near, PlaneWaves far) implements OperatorPart {
    /** The leaves that a near field owns. */
    static PlaneWaves.Scope scope(OperatorPart near, Territory territory, Cells cells) {
      int[] order = cells.order();
      int[] vertices = near.vertices();
      BitSet owned = near.owned();
      int first =
          IntStream.range(0, order.length).filter(i -> owned.get(order[i])).findFirst().orElse(0);
      int[] places = new int[order.length];
      IntStream.range(0, vertices.length).forEach(i -> places[vertices[i]] = i);
      return new PlaneWaves.Scope(territory, first, owned.cardinality(), vertex -> places[vertex]);
    }

    @Override
    public int[] vertices() {
      return near.vertices();
    }

    @Override
    public BitSet owned() {
      return near.owned();
    }

    @Override
    public long bytes() {
      return near.bytes() + far.bytes();
    }

    /** The near field is multiplied while the first patterns travel. */
    @Override
    public void add(List<CalderonProduct> products, Exchange exchange, Job job) {
      Runnable rest = far.start(products, 0, exchange, job);
      near.add(products, exchange, job);
      rest.run();
      for (int index = 1; index < products.size(); index++) {
        far.start(products, index, exchange, job).run();
      }
    }

    @Override
    public void close() {
      near.close();
    }
  }
}
