package org.sonobem.engine.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.Vec3;
import org.sonobem.api.formulation.Problem;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Geometry;
import org.sonobem.api.mesh.Landmarks;
import org.sonobem.api.mesh.Location;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.mesh.Regions;
import org.sonobem.api.mesh.RemeshRequest;
import org.sonobem.api.mesh.RemeshedBody;
import org.sonobem.api.model.ElasticMedium;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Topology;
import org.sonobem.api.simulation.Topology.Face;
import org.sonobem.engine.session.Session;

/** The meshed and nested bodies at one frequency. */
public record Scene(
    double frequency,
    Medium exterior,
    Mirrors mirrors,
    List<MeshedBody> bodies,
    Regions regions,
    Topology topology) {
  /** In elements: how far a curved surface strays from its flat triangles. */
  public static final double ON_SURFACE = 0.05;

  private static final int FEWEST_TO_COARSEN = 60;

  Scene(
      double frequency,
      Medium exterior,
      Mirrors mirrors,
      List<MeshedBody> bodies,
      Regions regions) {
    this(frequency, exterior, mirrors, List.copyOf(bodies), regions, new Topology(bodies));
  }

  /** The scene in which a run was solved. */
  public static Scene of(Run run, Session session) {
    return nested(run.frequency(), run.exterior(), run.mirrors(), run.bodies(), session);
  }

  /** The same bodies with elements so many times as large, and these points on their sides. */
  public Scene rescaled(double scale, List<Vec3> points, Session session) {
    List<RemeshRequest> requests = new ArrayList<>();
    for (int body = 0; body < bodies.size(); body++) {
      requests.add(
          RemeshRequest.keep(mesh(body))
              .withTags(
                  Map.of(), PatchSizes.softTags(bodies.get(body).skin(), medium(outside(body))))
              .scaled(scale > 1 && mesh(body).vertexCount() < FEWEST_TO_COARSEN ? 1 : scale));
    }
    List<RemeshedBody> made =
        session
            .geometry()
            .remesh(requests, new Landmarks(points, List.of(), false, mirrors), session.job());
    List<MeshedBody> scaled = new ArrayList<>();
    for (MeshedBody body : bodies) {
      Mesh mesh = made.get(scaled.size()).mesh();
      scaled.add(
          new MeshedBody(body.name(), mesh, body.material(), body.outerRegion(), 0, body.skin()));
    }
    return nested(frequency, exterior, mirrors, scaled, session);
  }

  private static Scene nested(
      double frequency,
      Medium exterior,
      Mirrors mirrors,
      List<MeshedBody> bodies,
      Session session) {
    List<Mesh> meshes = bodies.stream().map(MeshedBody::mesh).toList();
    List<String> names = bodies.stream().map(MeshedBody::name).toList();
    Regions regions = session.geometry().nest(meshes, names, mirrors, session.job());
    return new Scene(frequency, exterior, mirrors, bodies, regions);
  }

  public static int region(Location location) {
    return Topology.renumbered(location.region());
  }

  /** The regions that fluids fill, in the order of a {@link Problem}'s regions. */
  public List<Integer> filledRegions() {
    return IntStream.range(0, topology.regionCount()).filter(this::isFilled).boxed().toList();
  }

  public boolean isFilled(int region) {
    return topology.isFilled(region);
  }

  public int inside(int body) {
    return topology.inside(body);
  }

  public int outside(int body) {
    return topology.outside(body);
  }

  /** Those that elastic solids fill. */
  public List<Integer> solidRegions() {
    return IntStream.range(0, topology.regionCount())
        .filter(region -> topology.solid(region).isPresent())
        .boxed()
        .toList();
  }

  /** The bodies of the problem's {@link Problem#solidSpace()}. */
  public List<Integer> solidBodies() {
    return solidRegions().stream()
        .flatMap(region -> boundary(region).stream())
        .map(Face::body)
        .distinct()
        .toList();
  }

  /** The bodies of the problem's surfaces: all but those between a solid and no fluid. */
  public List<Integer> wetBodies() {
    return IntStream.range(0, bodies.size())
        .filter(body -> isFilled(outside(body)))
        .boxed()
        .toList();
  }

  /** The medium beside a body's own material. */
  Medium surrounding(int body) {
    return topology
        .solid(bodies.get(body).outerRegion())
        .map(ElasticMedium::shear)
        .orElseGet(() -> medium(outside(body)));
  }

  /** The medium of a region that carries sound. A solid counts with its shear waves. */
  public Medium medium(int region) {
    if (region == Topology.EXTERIOR) {
      return exterior;
    }
    int holder = topology.holder(region);
    Material material = bodies.get(holder).material();
    return switch (material.kind()) {
      case FLUID -> (Medium) material;
      case ELASTIC -> ((ElasticMedium) material).shear();
      case RIGID, SOFT, IMPEDANCE -> medium(outside(topology.holder(inside(holder))));
    };
  }

  /** Those that bound a region. */
  public Mirrors mirrors(int region) {
    return region == Topology.EXTERIOR ? mirrors : mirrors.touching(mesh(topology.holder(region)));
  }

  public Complex wavenumber(int region) {
    return medium(region).wavenumber(frequency);
  }

  public List<Face> boundary(int region) {
    return topology.boundary(region);
  }

  public List<Mesh> meshes(int region) {
    return boundary(region).stream().map(face -> mesh(face.body())).toList();
  }

  public Mesh mesh(int body) {
    return bodies.get(body).mesh();
  }

  /** The density inside a penetrable body over that round it. */
  public double densityRatio(int body) {
    return medium(inside(body)).density() / medium(outside(body)).density();
  }

  public int vertexCount() {
    return bodies.stream().mapToInt(body -> body.mesh().vertexCount()).sum();
  }

  /** Its elements over those of the same bodies in another scene. Narrow rows hardly count. */
  public double coarseness(Scene other) {
    double squares = 0;
    double count = 0;
    for (int body = 0; body < bodies.size(); body++) {
      int vertices = other.mesh(body).vertexCount();
      squares += vertices * usualArea(other.mesh(body)) / usualArea(mesh(body));
      count += vertices;
    }
    return Math.sqrt(count / squares);
  }

  /** The geometric mean of the triangles' areas, weighted by them. */
  private static double usualArea(Mesh mesh) {
    return Math.exp(
        IntStream.range(0, mesh.triangleCount())
                .mapToDouble(mesh::area)
                .map(area -> area * Math.log(area))
                .sum()
            / mesh.area());
  }

  /** Of the bodies and their images. */
  public Bounds wholeBounds() {
    return bounds().union(mirrors.bounds(bounds(), mirrors.imageCount() - 1));
  }

  public Bounds bounds() {
    return bodies.stream().map(body -> body.mesh().bounds()).reduce(Bounds::union).orElseThrow();
  }

  /** For each body, the shorter wavelength at its surface over its element size. */
  public List<Double> elementsPerWavelength(Geometry geometry) {
    return IntStream.range(0, bodies.size())
        .mapToObj(
            body ->
                Math.min(
                        Sizes.wavelength(bodies.get(body).material(), surrounding(body), frequency),
                        outside(body) == Topology.EXTERIOR
                            ? Absorption.scale(exterior, frequency)
                            : Double.POSITIVE_INFINITY)
                    / geometry.statistics(mesh(body)).elementSize())
        .toList();
  }

  /** The mean edge of one triangle. */
  public double elementSize(int body, int triangle) {
    Mesh mesh = mesh(body);
    return IntStream.range(0, 3)
            .mapToDouble(
                i -> mesh.position(triangle, i).distanceTo(mesh.position(triangle, (i + 1) % 3)))
            .sum()
        / 3;
  }

  /** How far a point is from the nearest surface, in the elements there. */
  public double clearance(Location location) {
    return location.distance() / elementSize(location.body(), location.triangle());
  }

  /** Whether any surfaces share vertices, or have parts of no thickness. */
  public boolean hasContacts() {
    return !Problems.contacts(this).isEmpty();
  }

  /** The scene as formulations see it, with the sources of these runs. */
  public Problem problem(List<Incidence> incidences) {
    return Problems.of(this, incidences);
  }
}
