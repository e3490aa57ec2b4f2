package org.sonobem.engine.frequency;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sonobem.api.InputException;
import org.sonobem.api.LimitException;
import org.sonobem.api.Text;
import org.sonobem.api.mesh.Spot;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Scene;
import org.sonobem.engine.estimate.ErrorFields;
import org.sonobem.engine.session.Session;
import org.sonobem.engine.system.Setup;

/** Takes one frequency through finer and finer meshes, until its runs have the case's accuracy. */
public final class Refinement {
  /**
   * How far beyond its first choice the accuracy is pursued.
   *
   * @param finer divides the element sizes
   * @param tighter divides the tolerances
   * @param spots none, or for each body the places that are to have smaller elements still
   * @param given none, or the bodies of another frequency, whose meshes are taken as they are
   * @param wider multiplies the margins of windows
   */
  public record Level(
      double finer, double tighter, List<List<Spot>> spots, List<MeshedBody> given, double wider) {
    public static final Level FIRST = new Level(1, 1, List.of(), List.of(), 1);

    Level with(double tolerances, List<List<Spot>> places) {
      return new Level(finer, tolerances, places, List.of(), wider);
    }

    /** One that is not refined further. */
    public static Level on(List<MeshedBody> given) {
      return new Level(1, 1, List.of(), given, 1);
    }

    Level dividedBy(double step) {
      return new Level(
          finer * step,
          tighter,
          spots.stream()
              .map(own -> own.stream().map(it -> new Spot(it.place(), it.size() / step)).toList())
              .toList(),
          List.of(),
          wider);
    }
  }

  private static final int MOST_SOLVES = 5;

  /** An estimate above this share of the accuracy is too close, as it may be somewhat low. */
  private static final double ENOUGH = 0.8;

  /** A step aims at this share of the accuracy, for another would cost more than overshooting. */
  private static final double AIM = 0.6;

  private static final double USUAL_ORDER = 2.5;
  private static final double LEAST_STEP = 1.2;
  private static final double MOST_STEP = 1.8;
  private static final int MOST_MESHINGS = 8;

  /** So many of the worst runs say where to refine. */
  private static final int MOST_GUIDES = 8;

  /** From this share of the error on, the window is widened before the mesh is refined. */
  private static final double OF_WINDOW = 0.6;

  private static final double WIDER = 1.5;
  private static final double TIGHTER = 3;
  private static final double MUCH_TIGHTER = 27;

  /** A self-check that is this much of the estimate points at the tolerances, not the mesh. */
  private static final double ALGEBRAIC = 0.8;

  /** In a room without losses, an error this large is that of a mode on the frequency itself. */
  private static final double UNBOUNDED = 0.5;

  private final Preparation preparation;
  private final Session session;
  private final double frequency;
  private final double accuracy;
  private Level level = Level.FIRST;
  private List<Run> best = List.of();
  private int solves;
  private String obstacle = "";

  public Refinement(Preparation preparation, Session session, double frequency, double accuracy) {
    this.preparation = preparation;
    this.session = session;
    this.frequency = frequency;
    this.accuracy = accuracy;
  }

  /** What to solve next. */
  public Level level() {
    return level;
  }

  public boolean hasResult() {
    return !best.isEmpty();
  }

  /** Takes the runs of the present level, and tells whether another is to be solved. */
  public boolean continuesAfter(List<Run> runs) {
    solves++;
    double order = USUAL_ORDER;
    Run worst = worst(runs);
    boolean grew = hasResult() && error(worst) > error(worst(best));
    if (hasResult()) {
      Run before = worst(best);
      double gain = error(before) / error(worst);
      double step = Math.sqrt(worst.vertices() / (double) before.vertices());
      order = step > 1.1 ? Math.max(1, Math.min(4, Math.log(gain) / Math.log(step))) : order;
    }
    if (!hasResult() || runs.stream().allMatch(Run::converged)) {
      best = hasResult() ? withTimesOf(best, runs) : runs;
    }
    if (error(worst) <= ENOUGH * accuracy && worst.converged()) {
      return false;
    }
    if (!runs.stream().allMatch(Run::converged)) {
      obstacle = "the solver does not converge" + (solves > 1 ? " on a finer mesh" : "");
      return false;
    }
    if (error(worst) > UNBOUNDED && isLossless(preparation.setup(frequency, level).scene())) {
      obstacle = "no mesh resolves a mode that has no losses";
      return false;
    }
    if (solves == MOST_SOLVES) {
      obstacle = "the error falls too slowly, as at a sharp resonance or a needle's tip";
      return false;
    }
    if (worst.windowError().orElse(0) > OF_WINDOW * error(worst)) {
      if (!preparation.choosesWindows()) {
        obstacle = "the window is too narrow. Raise the radius of crop, or write crop = \"auto\"";
        return false;
      }
      level = new Level(level.finer, level.tighter, level.spots, List.of(), level.wider * WIDER);
      announce(worst, "a wider window");
      return true;
    }
    if (grew && worst.compressionError().isPresent() && preparation.choosesTolerances()) {
      // A sharp resonance magnifies what compression adds, which a finer mesh has more of.
      level = level.with(level.tighter * MUCH_TIGHTER, level.spots);
      announce(worst, "tighter tolerances");
      return true;
    }
    return advance(runs, worst, Math.pow(error(worst) / (AIM * accuracy), 1 / order));
  }

  /** The present level does not fit in the memory, which only the first must. */
  public void abandon(LimitException e) {
    if (!hasResult()) {
      throw e;
    }
    obstacle = "a finer mesh does not fit: " + e.getMessage();
  }

  /** The best runs, each with a warning if it is less accurate than was asked. */
  public List<Run> result() {
    return best.stream().map(run -> error(run) > accuracy ? warned(run) : run).toList();
  }

  private boolean advance(List<Run> runs, Run worst, double wanted) {
    double step = Math.max(LEAST_STEP, Math.min(MOST_STEP, wanted));
    boolean algebraic = worst.selfCheck() > ALGEBRAIC * error(worst);
    // A scene that magnifies the error of the mesh magnifies that of compression as much.
    double magnified =
        Math.max(
            Math.pow(TIGHTER, solves), Math.min(TIGHTER * MUCH_TIGHTER, error(worst) / accuracy));
    double tighter = algebraic ? level.tighter * MUCH_TIGHTER : Math.max(level.tighter, magnified);
    Level next = level.with(tighter, level.spots);
    int vertices = worst.vertices();
    try {
      // The self-check does not say where its error comes from.
      List<List<Spot>> spots =
          algebraic || !preparation.choosesMeshes() ? List.of() : spots(runs, step);
      next = spots.isEmpty() ? next.dividedBy(step) : level.with(tighter, spots);
      double least = spots.isEmpty() ? step : 1;
      // A mesh that came finer than was asked stays as it is for a while.
      for (int tries = 1; ; tries++) {
        vertices = preparation.setup(frequency, next).scene().vertexCount();
        if (vertices > least * worst.vertices()
            || !preparation.choosesMeshes()
            || tries == MOST_MESHINGS) {
          break;
        }
        next = next.dividedBy(step);
      }
    } catch (LimitException e) {
      abandon(e);
      return false;
    } catch (InputException e) {
      obstacle = "a finer mesh cannot be made: " + e.getMessage();
      return false;
    }
    if (vertices <= worst.vertices()
        && !(algebraic && solves == 1 && preparation.choosesTolerances())) {
      obstacle =
          "the case's own settings win. Leave out elements_per_wavelength, element_size,"
              + " remesh = \"never\" and the tolerances";
      return false;
    }
    level = next;
    announce(
        worst,
        vertices > worst.vertices() ? Text.count(vertices) + " vertices" : "tighter tolerances");
    return true;
  }

  private void announce(Run worst, String change) {
    session
        .journal()
        .notice(
            "At "
                + Text.frequency(frequency)
                + " the error is estimated at "
                + Text.percent(error(worst))
                + ", so it is solved again with "
                + change
                + ".");
  }

  /** For the places that the worst runs' errors come from; none if an even step does as well. */
  private List<List<Spot>> spots(List<Run> runs, double step) {
    Setup solved = preparation.setup(frequency, level);
    List<double[]> sums =
        solved.scene().bodies().stream()
            .map(body -> new double[body.mesh().triangleCount()])
            .toList();
    List<Run> missed =
        runs.stream()
            .filter(run -> error(run) > ENOUGH * accuracy)
            .sorted(Comparator.comparingDouble(Refinement::error).reversed())
            .limit(MOST_GUIDES)
            .toList();
    for (Run run : missed) {
      List<double[]> origins = ErrorFields.origins(solved, run, session);
      if (origins.isEmpty()) {
        return List.of();
      }
      double weight = error(run) / origins.stream().flatMapToDouble(Arrays::stream).sum();
      for (int body = 0; body < sums.size(); body++) {
        double[] sum = sums.get(body);
        double[] own = origins.get(body);
        Arrays.setAll(sum, triangle -> sum[triangle] + weight * own[triangle]);
      }
    }
    double remaining = AIM * accuracy / error(missed.get(0));
    return preparation.mesher().spots(solved.scene(), sums, remaining, step, level.spots);
  }

  private Run warned(Run run) {
    List<String> warnings = new ArrayList<>(run.warnings());
    warnings.add(
        "At "
            + Text.frequency(frequency)
            + " the error is estimated at up to "
            + Text.percent(error(worst(best)))
            + ", where the accuracy asks for "
            + Text.percent(accuracy)
            + ". The result is kept, as "
            + obstacle
            + ".");
    return run.toBuilder().warnings(warnings).build();
  }

  private static List<Run> withTimesOf(List<Run> earlier, List<Run> runs) {
    Map<Integer, Run> before = new HashMap<>();
    earlier.forEach(run -> before.put(run.index(), run));
    return runs.stream()
        .map(
            run -> FrequencySolver.withTimeOf(run, Objects.requireNonNull(before.get(run.index()))))
        .toList();
  }

  private static boolean isLossless(Scene scene) {
    return scene.filledRegions().stream().anyMatch(scene::isLosslessCavity);
  }

  private static Run worst(List<Run> runs) {
    return Collections.max(runs, Comparator.comparingDouble(Refinement::error));
  }

  /** Without what a crop leaves out, which no mesh or margin lessens. */
  private static double error(Run run) {
    double all = run.errorEstimate().orElse(run.selfCheck());
    double crop = run.cropError().orElse(0);
    return crop == 0 ? all : Math.sqrt(Math.max(0, all * all - crop * crop));
  }
}
