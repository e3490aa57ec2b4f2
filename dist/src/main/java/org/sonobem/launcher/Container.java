package org.sonobem.launcher;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;

/** One Felix, with a cache of its own, so that any number of commands can run at once. */
final class Container {
  /** The name of the module and of its one package. */
  private static final String VECTOR_API = "jdk.incubator.vector";

  private static final long STOP_MILLIS = 10_000;

  private final Path cache;
  private final Framework felix;

  Container(Path home) throws IOException {
    try {
      cache = Files.createTempDirectory("sonobem-");
    } catch (IOException e) {
      throw new IOException(
          "cannot write to the temporary folder "
              + System.getProperty("java.io.tmpdir")
              + ". Name another with SONOBEM_JAVA_OPTS=-Djava.io.tmpdir=FOLDER.",
          e);
    }
    felix = new FrameworkFactory().newFramework(settings(home, cache));
  }

  private static Map<String, String> settings(Path home, Path cache) {
    Map<String, String> settings = new HashMap<>();
    settings.put(Constants.FRAMEWORK_STORAGE, cache.toString());
    settings.put("felix.cache.locking", "false");
    settings.put("felix.service.urlhandlers", "false");
    if (System.getenv("SONOBEM_DEBUG") == null) {
      // The shell names a failed plugin in one line; these would add stack traces.
      settings.put("felix.log.level", "0");
      settings.put("ds.log.enabled", "false");
    }
    String plugins = System.getenv("SONOBEM_PLUGINS");
    settings.put("sonobem.plugins", plugins == null ? home.resolve("plugins").toString() : plugins);
    if (loadsVectorApi()) {
      settings.put(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, VECTOR_API);
    }
    return settings;
  }

  /** Installs all the bundles before it starts any, so that optional imports find their source. */
  void start(List<BundleGroup> groups, Runnable betweenSteps) throws BundleException {
    felix.start();
    List<Bundle> toStart = new ArrayList<>();
    for (BundleGroup group : groups) {
      for (Path jar : group.jars()) {
        betweenSteps.run();
        // Felix reads a reference in place, and undoes percent escapes in its path.
        String location = "reference:file:" + jar.toString().replace("%", "%25");
        Bundle bundle = felix.getBundleContext().installBundle(location);
        if (!group.libraries().contains(String.valueOf(bundle.getSymbolicName()))) {
          toStart.add(bundle);
        }
      }
    }
    for (Bundle bundle : toStart) {
      betweenSteps.run();
      bundle.start();
    }
  }

  /** The shell bundle's service, which runs a command line and returns the exit status. */
  @SuppressWarnings("unchecked") // The service is published under a JDK type that both sides see.
  ToIntFunction<List<String>> entry() throws BundleException {
    BundleContext context = felix.getBundleContext();
    ServiceReference<?>[] entries;
    try {
      entries = context.getServiceReferences(ToIntFunction.class.getName(), "(sonobem.entry=*)");
    } catch (InvalidSyntaxException e) {
      throw new IllegalStateException(e);
    }
    Object entry = entries == null ? null : context.getService(entries[0]);
    if (entry == null) {
      throw new BundleException("the shell bundle is not running. SONOBEM_DEBUG=1 shows why.");
    }
    return (ToIntFunction<List<String>>) entry;
  }

  /** Removes the cache, after stopping the bundles if no command uses them any more. */
  void close(boolean idle) throws InterruptedException {
    try {
      if (idle) {
        felix.stop();
        felix.waitForStop(STOP_MILLIS);
      }
      try (Stream<Path> files = Files.walk(cache)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    } catch (BundleException | IOException | UncheckedIOException e) {
      System.err.println("warning: could not remove " + cache + ": " + e.getMessage());
    }
  }

  /**
   * Loads the Vector API if the script asks and the boot layer lacks it, and tells whether it did.
   * The usual way, {@code --add-modules}, prints a warning on every run that nothing turns off, and
   * slows the start.
   */
  private static boolean loadsVectorApi() {
    if (!Boolean.getBoolean("sonobem.loadVectorApi")
        || ModuleLayer.boot().findModule(VECTOR_API).isPresent()) {
      return false;
    }
    try {
      // The JVM loads its management agent this way. The launcher's manifest opens the package.
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, VECTOR_API);
      return true;
    } catch (ReflectiveOperationException absent) {
      // The engine tells the user when it has to take the scalar kernel.
      return false;
    }
  }
}
