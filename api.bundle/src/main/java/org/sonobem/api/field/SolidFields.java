package org.sonobem.api.field;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.ElasticMedium;
import org.sonobem.api.operator.Assembler;
import org.sonobem.api.operator.GreensKernel;

/** The fields within an elastic solid, from its deformation on its boundary. */
@ProviderType
public interface SolidFields {
  /**
   * A solid, and the services to use.
   *
   * @param boundary all its surfaces, with normals out of it
   */
  record Request(
      ElasticMedium material,
      double frequency,
      Mesh boundary,
      GreensKernel kernel,
      Assembler assembler,
      Potentials potentials) {}

  /** A point, and a ball at or beside it that no surface cuts. */
  record Site(Vec3 point, Vec3 centre, double radius) {}

  /**
   * The state at some points. The arrays are shared, and nobody may change them.
   *
   * @param displacement in m: x at all points, then y, then z
   * @param vonMises in Pa, at its peak in the cycle
   */
  record State(ComplexVector displacement, double[] vonMises) {}

  /**
   * That state, with what becomes of the energy.
   *
   * @param intensity in W/m²: x, y and z of one point, then of the next
   * @param heating in W/m³
   */
  record Interior(State state, double[] intensity, double[] heating) {}

  /** For each deformation, minus a third of the stress's trace at points inside. */
  List<ComplexVector> pressures(
      Request request, List<Deformation> deformations, double[] points, Job job);

  Interior inside(Request request, Deformation deformation, List<Site> sites, Job job);

  /** The displacement that the representation gives outside, which is zero for a true solution. */
  ComplexVector outside(Request request, Deformation deformation, List<Site> sites, Job job);
}
