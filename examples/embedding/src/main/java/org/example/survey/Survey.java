package org.example.survey;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Shape;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Simulation;

/** Finds the target strength of a ball at several frequencies, two simulations at a time. */
@Component(
    service = {},
    configurationPid = "org.example.survey",
    configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class Survey implements Monitor {
  /** The keys of org.example.survey.cfg. */
  public @interface Settings {
    double radius();

    String frequencies();

    String output();
  }

  private static final System.Logger LOG = System.getLogger(Survey.class.getName());

  private final Simulation simulation;
  private final Settings settings;
  // One thread gathers the results, and two simulate.
  private final ExecutorService threads = Executors.newFixedThreadPool(3);
  private volatile boolean stopped;

  @Activate
  public Survey(@Reference Simulation simulation, Settings settings) {
    this.simulation = simulation;
    this.settings = settings;
    // Activation must return quickly.
    threads.execute(this::survey);
  }

  @Deactivate
  void stop() throws InterruptedException {
    stopped = true;
    threads.shutdown();
    threads.awaitTermination(1, TimeUnit.MINUTES);
  }

  @Override
  public boolean isCancelled() {
    return stopped;
  }

  @Override
  public void warning(String message) {
    LOG.log(Level.WARNING, message);
  }

  private Run solve(double frequency) {
    Case ball =
        Case.builder(Medium.WATER)
            .frequency(frequency)
            .body(Body.of(new Shape.Sphere(settings.radius()), Material.rigid()).build())
            .source(Source.plane(new Vec3(1, 0, 0)))
            .build();
    return simulation.solve(ball, this).runs().get(0);
  }

  private void survey() {
    List<Callable<Run>> tasks = new ArrayList<>();
    for (String frequency : settings.frequencies().split(",")) {
      tasks.add(() -> solve(Double.parseDouble(frequency)));
    }
    try {
      List<String> lines = new ArrayList<>(List.of("frequency_hz,ts_db,verdict,kernel,threads"));
      for (Future<Run> task : threads.invokeAll(tasks)) {
        lines.add(line(task.get()));
      }
      Path draft = Files.write(Path.of(settings.output() + ".part"), lines);
      Files.move(draft, Path.of(settings.output()), StandardCopyOption.ATOMIC_MOVE);
    } catch (ExecutionException | IOException | InterruptedException e) {
      LOG.log(stopped ? Level.DEBUG : Level.ERROR, "the survey failed", e);
    }
  }

  private static String line(Run run) {
    return String.format(
        Locale.ROOT,
        "%.0f,%.3f,%s,%s,%d",
        run.frequency(),
        run.targetStrength().orElseThrow(),
        run.verdict(),
        run.kernel(),
        run.threads());
  }
}
