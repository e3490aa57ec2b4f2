package org.sonobem.geometry;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.Job;
import org.sonobem.api.LimitException;
import org.sonobem.api.mesh.Extent;
import org.sonobem.api.mesh.Figure;
import org.sonobem.api.mesh.Gap;
import org.sonobem.api.mesh.Geometry;
import org.sonobem.api.mesh.LabelMap;
import org.sonobem.api.mesh.Landmarks;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.MeshStatistics;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.mesh.Regions;
import org.sonobem.api.mesh.RemeshRequest;
import org.sonobem.api.mesh.RemeshedBody;
import org.sonobem.api.mesh.RepairMode;
import org.sonobem.api.mesh.RepairedMesh;
import org.sonobem.api.mesh.Shape;
import org.sonobem.api.mesh.Sizing;
import org.sonobem.api.mesh.Spot;
import org.sonobem.api.mesh.Window;
import org.sonobem.geometry.gaps.GapSurvey;
import org.sonobem.geometry.mesh.Compound;
import org.sonobem.geometry.mesh.Trimming;
import org.sonobem.geometry.nesting.Contacts;
import org.sonobem.geometry.nesting.Grazes;
import org.sonobem.geometry.nesting.NestedBodies;
import org.sonobem.geometry.nesting.OpenSpace;
import org.sonobem.geometry.remesh.BodyStatistics;
import org.sonobem.geometry.remesh.Cutting;
import org.sonobem.geometry.remesh.KnifeEdges;
import org.sonobem.geometry.remesh.Resolution;
import org.sonobem.geometry.remesh.SceneRemesher;
import org.sonobem.geometry.repair.Repair;
import org.sonobem.geometry.scans.ScanSurfaces;
import org.sonobem.geometry.shapes.Shapes;
import org.sonobem.geometry.windows.WindowedRegions;
import org.sonobem.linalg.Recent;

/** The built-in {@link Geometry} service. */
@Component
public final class DefaultGeometry implements Geometry {
  /** The nestings of so many triangles are kept, for a case asks for each several times. */
  private final Recent<List<Object>, Regions> nested = new Recent<>(300_000);

  @Override
  public List<Mesh> lined(List<Mesh> bodies, Mirrors mirrors, Job job) {
    return Compound.changed(
        bodies, mirrors, new KnifeEdges(mirrors, Set.of(), job)::linedAtCorners);
  }

  @Override
  public Mesh mesh(Shape shape, double elementSize, Sizing sizing, double scale, Job job) {
    return mesh(shape, elementSize, sizing, scale, List.of(), job);
  }

  @Override
  public Mesh mesh(
      Shape shape, double elementSize, Sizing sizing, double scale, List<Spot> spots, Job job) {
    Resolution resolution = Resolution.of(shape.area(), elementSize, sizing, scale);
    return new KnifeEdges(Mirrors.NONE, Set.of(), job)
        .lined(Shapes.mesh(shape, resolution, spots, job));
  }

  @Override
  public Optional<Gap> gap(
      Figure own, Figure other, Gap.Aim aim, double elementSize, double scale, Job job) {
    return new GapSurvey(own, other, aim, elementSize, scale, job).run();
  }

  @Override
  public RepairedMesh repair(Mesh raw, String name, RepairMode mode, Mirrors mirrors, Job job) {
    return new Repair(name, mode, job).run(raw, mirrors);
  }

  @Override
  public RepairedMesh repairSheet(Mesh raw, String name, Job job) {
    return new Repair(name, RepairMode.AUTO, job).runOnSheet(raw);
  }

  @Override
  public Mesh trim(Mesh body, String name, Mirrors mirrors) {
    return Trimming.trim(body, name, mirrors);
  }

  @Override
  public List<Mesh> weld(List<Mesh> bodies, Job job) {
    return Contacts.weld(bodies, job);
  }

  @Override
  public List<Mesh> wrap(
      Mesh faces, Set<Integer> sheetTags, String name, Mirrors mirrors, Job job) {
    return Contacts.wrap(faces, sheetTags, name, mirrors, job);
  }

  @Override
  public List<Mesh> cut(List<Mesh> bodies, Extent extent, Mirrors mirrors, Job job) {
    return Compound.changed(bodies, mirrors, mesh -> Cutting.along(extent, mesh, job));
  }

  @Override
  public MeshStatistics statistics(Mesh body) {
    return BodyStatistics.of(body);
  }

  @Override
  public Optional<String> whyUnfit(Mesh body, double elementSize) {
    return BodyStatistics.whyUnfit(body, elementSize);
  }

  @Override
  public Mesh remesh(Mesh body, double elementSize, Sizing sizing, Job job) {
    List<RemeshRequest> alone = List.of(RemeshRequest.to(body, elementSize, sizing));
    return remesh(alone, Landmarks.NONE, job).get(0).mesh();
  }

  @Override
  public List<RemeshedBody> remesh(List<RemeshRequest> bodies, Landmarks landmarks, Job job) {
    return new SceneRemesher(bodies, landmarks, job).run();
  }

  @Override
  public RepairedMesh separate(List<Mesh> bodies, List<String> names, Job job) {
    return new Grazes(bodies, names, job).mend();
  }

  @Override
  public Regions nest(List<Mesh> bodies, List<String> names, Mirrors mirrors, Job job) {
    return bodies.isEmpty()
        ? new OpenSpace(mirrors)
        : nested.get(
            List.of(List.copyOf(bodies), List.copyOf(names), mirrors),
            bodies.stream().mapToInt(Mesh::triangleCount).sum(),
            () -> new NestedBodies(bodies, names, mirrors, job));
  }

  @Override
  public Regions windowed(
      Regions whole, List<Mesh> solved, List<Optional<Window>> windows, Job job) {
    return new WindowedRegions(whole, solved, windows, job);
  }

  @Override
  public RepairedMesh boundaries(LabelMap scan, List<Integer> labels, Job job) {
    if (labels.size() > Byte.MAX_VALUE) {
      throw new LimitException(
          "at most "
              + Byte.MAX_VALUE
              + " labels are meshed together, not "
              + labels.size()
              + ". Pick or merge some");
    }
    ScanSurfaces surfaces = new ScanSurfaces(scan, label -> labels.indexOf(label) + 1, job);
    return new RepairedMesh(
        IntStream.rangeClosed(1, labels.size()).mapToObj(surfaces::boundary).toList(),
        surfaces.repairs(),
        0);
  }
}
