package org.sonobem.api.core;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.osgi.annotation.versioning.ProviderType;
import org.sonobem.api.Feature;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.analysis.PlacedSource;
import org.sonobem.api.field.Faces;
import org.sonobem.api.formulation.Problem;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Geometry;
import org.sonobem.api.mesh.LabelMap;
import org.sonobem.api.mesh.MeshContent;
import org.sonobem.api.mesh.Relief;
import org.sonobem.api.mesh.Spot;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Scene;

/** Reads the bodies of a case, meshes them for each frequency, and places sources among them. */
@ProviderType
public interface Meshing {
  /** What a simulation offers. */
  @ProviderType
  interface Host {
    Geometry geometry();

    MeshContent read(Path file, List<String> groups);

    LabelMap readScan(Path file);

    /** Tells the user what was mended in a mesh. */
    void repaired(String message);

    Job job();

    long memoryLimit();
  }

  /**
   * Points on one emitter, with the name of its run; none for a wave from infinity. A transducer
   * may have a target.
   */
  record Sites(String name, Source source, List<Vec3> points, Optional<Vec3> target) {
    public Optional<Bounds> bounds() {
      return points.stream().map(site -> new Bounds(site, site)).reduce(Bounds::union);
    }
  }

  /** One triangle of a scene. */
  record Triangle(int body, int triangle) {}

  /**
   * The sources of a case, which its meshes must suit.
   *
   * @param sites those of each emitter that has an incident field, about a spacing apart
   * @param vibrations each refuses a scene that lacks the surface which it moves
   * @param beams how loud those emitters are
   */
  record Sources(
      DoubleFunction<List<Sites>> sites, List<Consumer<Scene>> vibrations, Beams beams) {}

  /** The incident fields of a case's emitters, in the order of their {@link Sites}. */
  @ProviderType
  interface Beams {
    /** The amplitudes of one emitter at some points, were a medium to fill all space. */
    double[] amplitudes(int emitter, Medium medium, double frequency, List<Vec3> points);
  }

  /** A case's bodies, read, repaired and fitted to one another. */
  @ProviderType
  interface Bodies {
    /** Values of the model and meshes, which change with all that decides the meshes. */
    List<Object> identity();

    /** Of the distinct meshes that were read. */
    long vertexCount();

    /** For that case, or one with other frequencies and sources. */
    Mesher mesher(Case problem, Sources sources);
  }

  /** A frequency's meshes depend on the case alone, so a resumed sweep gets the same. */
  @ProviderType
  interface Mesher {
    /**
     * With the elements that an accuracy asks for divided by a refinement.
     *
     * @param spots none, or for each body the places that are to have smaller ones still
     */
    Scene scene(double frequency, double refinement, List<List<Spot>> spots);

    /** The same, with the margins of the windows that it chooses multiplied by a factor. */
    default Scene scene(double frequency, double refinement, List<List<Spot>> spots, double wider) {
      return scene(frequency, refinement, spots);
    }

    /**
     * The spots of a finer mesh than a scene's; none if an even step would do as well.
     *
     * @param origins for each triangle of each body, how much of the error comes from it
     * @param remaining the part of that error which is to be left
     * @param step by which the even step would divide the sizes
     * @param earlier those of the scene
     */
    default List<List<Spot>> spots(
        Scene scene,
        List<double[]> origins,
        double remaining,
        double step,
        List<List<Spot>> earlier) {
      return List.of();
    }

    /** The bodies of one of its scenes, with their materials at another frequency. */
    List<MeshedBody> at(double frequency, List<MeshedBody> bodies);

    /** For each body of one of its scenes. */
    List<Relief> relief(Scene scene);

    /** Whether a refinement changes any mesh. */
    boolean followsAccuracy();

    /** Of the bodies that are too coarse for the frequency, or for a gap. */
    List<String> warnings(Scene scene);

    /** Empty if the case has an accuracy. */
    default Optional<Alternative> alternative(Scene scene) {
      return Optional.empty();
    }
  }

  /**
   * What the highest frequency would take with an accuracy of 1% in place of the case's settings.
   *
   * @param memory a sentence on that, without its full stop
   */
  record Alternative(double vertices, double operatorBytes, String memory) {}

  Bodies load(Case problem, Host host);

  /** The bodies of a worker's task, whose meshes are final. */
  Bodies asGiven(Case task, Host host);

  /** The same bodies with elements so many times as large, and these points on their sides. */
  Scene rescaled(Scene scene, double scale, List<Vec3> points, Host host);

  /** For each body, the shorter wavelength at its surface over its element size. */
  List<Double> elementsPerWavelength(Scene scene, Geometry geometry);

  /** The region in which an emitter lies. One that touches or crosses a surface is refused. */
  int region(Sites emitter, Scene scene, Job job, Consumer<String> warnings);

  /** Those of one of a case's bodies, for points on these triangles. */
  Faces faces(Scene scene, String body, List<Triangle> ofPoints);

  /** Which of sheets and touching surfaces it has. */
  Set<Feature> contacts(Scene scene);

  /**
   * The scene as formulations see it, with the sources of some runs.
   *
   * @param movable if present, every region takes an incident field, and these walls may vibrate
   */
  Problem problem(
      Scene scene, List<? extends PlacedSource> sources, Optional<Set<Integer>> movable);
}
