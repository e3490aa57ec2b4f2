package org.sonobem.engine.sampling;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.sonobem.api.Job;
import org.sonobem.api.Monitor;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Location;
import org.sonobem.api.mesh.Regions;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Scene;
import org.sonobem.api.simulation.Topology;
import org.sonobem.engine.session.Session;

/** Gathers the probes whose pressure may mislead, over all runs, into one warning of each kind. */
public final class ProbeAudit {
  /** The probes with one fault, and the words for the first. */
  private static final class Suspects {
    private final BitSet probes = new BitSet();
    private String first = "";

    synchronized void add(int probe, Supplier<String> description) {
      if (probes.isEmpty()) {
        first = description.get();
      }
      probes.set(probe);
    }

    void warn(Monitor monitor, String remedy) {
      int others = probes.cardinality() - 1;
      if (others >= 0) {
        String rest =
            others == 0
                ? ""
                : " The same holds for " + Text.count(others, "other point", "other points") + ".";
        monitor.warning(first + rest + " " + remedy);
      }
    }
  }

  private final List<Vec3> probes;
  private final Predicate<Vec3> meshedFor;
  private final Suspects silent = new Suspects();
  private final Suspects displaced = new Suspects();
  private final Suspects singular = new Suspects();
  private final Suspects unanswered = new Suspects();

  private ProbeAudit(List<Vec3> probes, Predicate<Vec3> meshedFor) {
    this.probes = probes;
    this.meshedFor = meshedFor;
  }

  /** For a case's own probes, which its meshes were made to suit. */
  public static ProbeAudit ofOwn(List<Vec3> probes) {
    return new ProbeAudit(probes, probe -> true);
  }

  /** For points that are asked of a stored solution, whose case had these probes. */
  public static ProbeAudit ofNew(List<Vec3> points, List<Vec3> own) {
    return new ProbeAudit(points, Set.copyOf(own)::contains);
  }

  void behind(int probe) {
    silent.add(
        probe,
        () ->
            named(probe)
                + " lies behind a mirror, where there is no sound, so its pressure is zero.");
  }

  void silent(int probe, Topology topology, int region) {
    silent.add(
        probe,
        () ->
            named(probe)
                + (region == Topology.EXTERIOR
                    ? " lies outside the interior body, where there is no sound"
                    : " lies inside body "
                        + Text.quoted(topology.name(region))
                        + ", which no sound enters")
                + ", so its pressure is zero.");
  }

  void notFinite(int probe, Scene scene) {
    if (scene.regions().answers(probes.get(probe))) {
      singular.add(
          probe, () -> named(probe) + " lies on a source, where the pressure is not finite.");
    } else {
      unanswered.add(
          probe,
          () ->
              named(probe)
                  + " lies beyond what the window of the layers or the crop can answer, so it has no number.");
    }
  }

  /** Finds, among the probes from this one on, those that a surface may have moved across. */
  void findDisplaced(int from, List<Location> locations, Scene scene, Session session) {
    Job job = session.job();
    for (int body = 0; body < scene.bodies().size(); body++) {
      job.checkCancelled();
      MeshedBody own = scene.bodies().get(body);
      Bounds bounds = own.mesh().bounds();
      Regions alone = null;
      for (int i = 0; i < locations.size() && own.moved() > 0; i++) {
        Location location = locations.get(i);
        Vec3 point = probes.get(from + i);
        if (location.distance() > own.moved()
            || meshedFor.test(point)
            || bounds.distanceTo(new Bounds(point, point)) > own.moved()) {
          continue;
        }
        // Another surface is nearer, but this one may have moved farther.
        if (location.body() != body) {
          job.checkCancelled();
          if (alone == null) {
            alone = session.geometry().nest(List.of(own.mesh()), List.of(own.name()), job);
          }
          location = alone.locate(point);
        }
        if (location.distance() <= own.moved()) {
          displaced(from + i, location.distance(), own);
        }
      }
    }
  }

  void warn(Monitor monitor) {
    displaced.warn(monitor, "Put such points among the case's probes, and solve again.");
    silent.warn(monitor, "Move such points, or check the body's unit and position.");
    singular.warn(monitor, "Move such points.");
    unanswered.warn(monitor, "Solve with such points among the probes, or with a wider crop.");
  }

  private void displaced(int probe, double distance, MeshedBody body) {
    displaced.add(
        probe,
        () ->
            named(probe)
                + " lies "
                + Text.number(distance)
                + " m from body "
                + Text.quoted(body.name())
                + ", whose surface was moved by up to "
                + Text.number(body.moved())
                + " m in repair and remeshing, so it may be on the wrong side and its pressure"
                + " wrong.");
  }

  private String named(int probe) {
    return "The probe at " + Text.point(probes.get(probe));
  }
}
