package org.sonobem.geometry.bodies;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.InputException;
import org.sonobem.api.Monitor;
import org.sonobem.api.Text;
import org.sonobem.api.core.Meshing;
import org.sonobem.api.mesh.LabelMap;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Skin;
import org.sonobem.geometry.scans.ScanSurfaces;

/**
 * The parts that the tissues of a case's scan make. They are sound as they are, and need no repair.
 */
final class ScanParts {

  private static final String POCKET = "pocket";

  private ScanParts() {}

  /** With a function that makes a name unique. */
  static List<Part> of(Case problem, Meshing.Host host, UnaryOperator<String> namer) {
    List<Body> all =
        problem.bodies().stream().filter(body -> body.origin() instanceof Body.FromScan).toList();
    if (all.isEmpty()) {
      return List.of();
    }
    Path file = origin(all.get(0)).path();
    String name = file.getFileName() + ": ";
    Monitor monitor = host.job().monitor();
    LabelMap scan = host.readScan(file);
    scan.notes().forEach(note -> monitor.warning(name + note + "."));
    review(all, scan.distinct(), name, monitor);
    // The exterior comes first, and a tissue that is just like it needs no surface.
    List<Body> tissues =
        Stream.concat(
                Stream.of(all.get(0).toBuilder().material(problem.exterior()).build()),
                all.stream().filter(body -> !body.material().equals(problem.exterior())))
            .toList();
    all.stream()
        .filter(body -> !tissues.contains(body))
        .forEach(
            body ->
                monitor.notice(
                    name
                        + "tissue "
                        + Text.quoted(body.nameAt(0))
                        + " is just like the exterior, and becomes a part of it."));
    Map<Integer, Integer> places = new HashMap<>();
    IntStream.range(1, tissues.size())
        .forEach(i -> origin(tissues.get(i)).labels().forEach(label -> places.put(label, i)));
    ScanSurfaces surfaces =
        new ScanSurfaces(scan, label -> places.getOrDefault(label, 0), host.job());
    surfaces.repairs().forEach(repair -> host.repaired(name + repair));
    if (surfaces.isCut()) {
      monitor.notice(
          name + "its edge cuts a tissue, which ends there in a flat face towards the exterior.");
    }
    List<ScanSurfaces.Shell> shells =
        surfaces.shells(tissue -> !tissues.get(tissue).material().isPenetrable());
    List<Part> parts = new ArrayList<>();
    for (int i = 1; i <= tissues.size(); i++) {
      int tissue = i % tissues.size();
      Body body = tissues.get(tissue);
      String entry = tissue == 0 ? POCKET : problem.bodyNames().get(problem.bodies().indexOf(body));
      List<ScanSurfaces.Shell> own =
          shells.stream().filter(shell -> shell.tissue() == tissue).toList();
      own.forEach(
          shell ->
              parts.add(
                  new Part(
                      namer.apply(entry),
                      entry,
                      body,
                      new Body.FromMesh(shell.mesh()),
                      0,
                      Skin.PLAIN,
                      Part.Fitting.NONE)));
      if (tissue > 0 && own.isEmpty()) {
        monitor.warning(
            name
                + "tissue "
                + Text.quoted(entry)
                + " is left out, for it has no voxels, only specks, or none that sound reaches.");
      }
    }
    return parts;
  }

  private static void review(
      List<Body> tissues, Set<Integer> present, String name, Monitor monitor) {
    List<Integer> named = tissues.stream().flatMap(body -> origin(body).labels().stream()).toList();
    if (Collections.disjoint(named, present)) {
      throw new InputException(
          name
              + "it has none of the labels of tissues, but "
              + listed(present)
              + ". Give those a tissue");
    }
    List<Integer> others =
        present.stream().filter(label -> label != 0 && !named.contains(label)).toList();
    if (!others.isEmpty()) {
      monitor.notice(
          name + "these labels have no tissue, and are the exterior: " + listed(others) + ".");
    }
  }

  private static String listed(Collection<Integer> labels) {
    return labels.stream()
        .limit(20)
        .map(String::valueOf)
        .collect(Collectors.joining(", ", "", labels.size() > 20 ? " and more" : ""));
  }

  private static Body.FromScan origin(Body body) {
    return (Body.FromScan) body.origin();
  }
}
