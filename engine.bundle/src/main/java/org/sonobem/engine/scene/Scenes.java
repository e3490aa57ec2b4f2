package org.sonobem.engine.scene;

import java.util.stream.IntStream;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Scene;
import org.sonobem.engine.session.Session;

/** What the engine makes of scenes, beyond what they know themselves. */
public final class Scenes {

  private Scenes() {}

  /** The scene in which a run was solved. */
  public static Scene of(Run run, Session session) {
    return session.nested(run.frequency(), run.exterior(), run.mirrors(), run.bodies());
  }

  /** A run that has only its scene so far. */
  public static Run.Builder blankRun(Scene scene) {
    return Run.builder(scene.frequency(), scene.exterior())
        .mirrors(scene.mirrors())
        .bodies(scene.bodies());
  }

  /** One scene's elements over those of the same bodies in another. Narrow rows hardly count. */
  public static double coarseness(Scene rough, Scene usual) {
    double squares = 0;
    for (int body = 0; body < rough.bodies().size(); body++) {
      squares +=
          usual.mesh(body).vertexCount()
              * usualArea(usual.mesh(body))
              / usualArea(rough.mesh(body));
    }
    return Math.sqrt(usual.vertexCount() / squares);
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
}
