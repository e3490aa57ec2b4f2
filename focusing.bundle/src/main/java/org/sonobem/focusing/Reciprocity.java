package org.sonobem.focusing;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.analysis.PlacedSource;
import org.sonobem.api.analysis.SoundField;
import org.sonobem.api.field.IncidentField;
import org.sonobem.api.field.PotentialRequest;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.Scene;
import org.sonobem.linalg.Vectors;

/**
 * The sound of many sources at a few points, from one solve with Green's function at each point.
 */
final class Reciprocity {

  private static final int BATCH = 16;

  private Reciprocity() {}

  /**
   * For each pilot, the total pressure of each source at its place.
   *
   * @param sources incident fields in one region, without their images
   */
  static List<ComplexVector> pressures(SoundField pilots, int region, List<IncidentField> sources) {
    Scene scene = pilots.scene();
    List<ComplexVector> pressures =
        pilots.runs().stream().map(run -> new ComplexVector(sources.size())).toList();
    List<Traces> densities =
        pilots.runs().stream().map(run -> pilots.densities(run, region)).toList();
    PotentialRequest request =
        new PotentialRequest(scene.meshes(region), scene.wavenumber(region), pilots.kernel());
    for (int from = 0; from < sources.size(); from += BATCH) {
      List<IncidentField> batch =
          sources.subList(from, Math.min(sources.size(), from + BATCH)).stream()
              .map(it -> it.withImages(scene.mirrors(region)))
              .toList();
      List<Traces> loads =
          scene.bodies().isEmpty()
              ? List.of()
              : pilots.potentials().loads(request, batch, pilots.job());
      for (int pilot = 0; pilot < pressures.size(); pilot++) {
        PlacedSource point = pilots.source(pilots.runs().get(pilot));
        int own = point.fields().keySet().iterator().next();
        Complex ratio =
            scene.medium(own).complexDensity().divide(scene.medium(region).complexDensity());
        for (int i = 0; i < batch.size(); i++) {
          Complex direct = own == region ? at(point.sites().get(0), batch.get(i)) : Complex.ZERO;
          Complex scattered =
              loads.isEmpty()
                  ? Complex.ZERO
                  : product(densities.get(pilot).neumann(), loads.get(i).dirichlet())
                      .subtract(product(densities.get(pilot).dirichlet(), loads.get(i).neumann()));
          pressures.get(pilot).set(from + i, direct.add(scattered).multiply(ratio));
        }
      }
    }
    return pressures;
  }

  static Complex at(Vec3 point, IncidentField field) {
    ComplexVector pressure = new ComplexVector(1);
    field.evaluate(Vec3.flatten(List.of(point)), pressure, null);
    return pressure.get(0);
  }

  private static Complex product(ComplexVector x, ComplexVector y) {
    return Vectors.dot(conjugate(x), y);
  }

  static ComplexVector conjugate(ComplexVector x) {
    ComplexVector turned = x.copy();
    Arrays.setAll(turned.im(), i -> -x.im()[i]);
    return turned;
  }
}
