package org.sonobem.conformance;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.sonobem.api.NamedService;
import org.sonobem.api.simulation.Simulation;

/**
 * Sonobem's bundles in a Felix inside the test's JVM, with the services under test registered
 * beside the built-in ones. It reads and writes no meshes, cases or results.
 */
public final class LocalSonobem implements AutoCloseable {
  private static final long STOP_MILLIS = 30_000;

  private final Path cache;
  private final URLClassLoader loader;
  private final Framework framework;

  private LocalSonobem(BundleJars jars) throws IOException {
    loader =
        new URLClassLoader(
            new URL[] {jars.framework().toUri().toURL()}, LocalSonobem.class.getClassLoader());
    FrameworkFactory factory =
        ServiceLoader.load(FrameworkFactory.class, loader).findFirst().orElseThrow();
    cache = Files.createTempDirectory("sonobem-conformance-");
    framework =
        factory.newFramework(
            Map.of(
                Constants.FRAMEWORK_STORAGE,
                cache.toString(),
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                jars.sharedPackages(),
                "felix.service.urlhandlers",
                "false"));
  }

  /**
   * Starts the distribution that the system property {@code sonobem.home} or the variable {@code
   * SONOBEM_HOME} names, or else the bundles on the class path.
   *
   * @param services each is registered under all the interfaces of the API that it implements
   */
  public static LocalSonobem start(NamedService... services) {
    String home = System.getProperty("sonobem.home", System.getenv("SONOBEM_HOME"));
    return start(home == null || home.isBlank() ? null : Path.of(home), List.of(services));
  }

  /** Starts an unpacked distribution. */
  public static LocalSonobem start(Path home, NamedService... services) {
    return start(home, List.of(services));
  }

  private static LocalSonobem start(@Nullable Path home, List<NamedService> services) {
    try {
      BundleJars jars =
          home == null
              ? BundleJars.onClassPath(LocalSonobem.class.getClassLoader())
              : BundleJars.inDistribution(home);
      if (!jars.isComplete()) {
        throw new IllegalStateException(
            "Sonobem's bundles are not in "
                + (home == null ? "the class path" : home)
                + ". Set sonobem.home to an unpacked distribution, or leave it unset and add the"
                + " test dependency org.sonobem:org.sonobem.dist.");
      }
      LocalSonobem sonobem = new LocalSonobem(jars);
      try {
        sonobem.launch(jars, services);
        return sonobem;
      } catch (BundleException | RuntimeException e) {
        sonobem.close();
        throw new IllegalStateException("Sonobem did not start: " + e.getMessage(), e);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Simulation simulation() {
    return services(Simulation.class).findFirst().orElseThrow(() -> missing("simulation service"));
  }

  /** A registered service, such as the backend {@code hmatrix}. */
  public <T extends NamedService> T service(Class<T> kind, String name) {
    return services(kind)
        .filter(service -> service.name().equals(name))
        .findFirst()
        .orElseThrow(() -> missing(kind.getSimpleName() + " '" + name + "'"));
  }

  /** Stops the framework and removes its cache. */
  @Override
  public void close() {
    try {
      framework.stop();
      framework.waitForStop(STOP_MILLIS);
      loader.close();
      try (Stream<Path> files = Files.walk(cache)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (BundleException | IOException e) {
      throw new IllegalStateException("Sonobem did not stop cleanly", e);
    }
  }

  private void launch(BundleJars jars, List<NamedService> services) throws BundleException {
    framework.start();
    BundleContext context = framework.getBundleContext();
    List<Bundle> bundles = new ArrayList<>();
    for (Path jar : jars.installed()) {
      bundles.add(context.installBundle(jar.toUri().toString()));
    }
    for (Bundle bundle : bundles) {
      bundle.start();
    }
    for (NamedService service : services) {
      String[] kinds = kinds(service.getClass()).distinct().toArray(String[]::new);
      context.registerService(kinds, service, null);
    }
  }

  private static Stream<String> kinds(@Nullable Class<?> type) {
    if (type == null) {
      return Stream.empty();
    }
    Stream<String> inherited =
        Stream.concat(
            kinds(type.getSuperclass()),
            Stream.of(type.getInterfaces()).flatMap(LocalSonobem::kinds));
    boolean isKind = type.isInterface() && type.getName().startsWith("org.sonobem.api.");
    return isKind ? Stream.concat(Stream.of(type.getName()), inherited) : inherited;
  }

  private <T> Stream<T> services(Class<T> kind) {
    BundleContext context = framework.getBundleContext();
    try {
      return context.getServiceReferences(kind, null).stream()
          .map(context::getService)
          .filter(Objects::nonNull);
    } catch (InvalidSyntaxException e) {
      throw new IllegalStateException("no filter was given", e);
    }
  }

  private static IllegalStateException missing(String what) {
    return new IllegalStateException("the framework has no " + what);
  }
}
