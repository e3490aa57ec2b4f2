package org.sonobem.shell.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.sonobem.api.InputException;
import org.sonobem.api.Monitor;
import org.sonobem.api.PluginException;

/**
 * Installs, replaces and removes plugin bundles as their files come, change and go. It does so
 * between commands only, and the framework works from its own copy of each jar, so a command ends
 * with the plugins that it began with.
 */
@Component(service = PluginFolders.class)
public final class PluginFolders {
  private static final long REFRESH_SECONDS = 30;

  private final BundleContext context;
  private final FrameworkWiring wiring;
  private final Diagnosis diagnosis;
  private final Set<Path> folders = new LinkedHashSet<>();
  private final Map<PluginJar, Bundle> installed = new LinkedHashMap<>();
  private List<PluginJar> seen = List.of();
  private List<String> problems = List.of();
  private int holders;

  @Activate
  public PluginFolders(BundleContext context, @Reference ServiceComponentRuntime components) {
    this.context = context;
    this.wiring = context.getBundle(Constants.SYSTEM_BUNDLE_ID).adapt(FrameworkWiring.class);
    this.diagnosis = new Diagnosis(context, components, wiring);
    String standard = context.getProperty("sonobem.plugins");
    if (standard != null && !standard.isEmpty()) {
      folders.add(Path.of(standard).toAbsolutePath().normalize());
    }
  }

  /** Also follows this folder from now on. */
  public synchronized void add(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new InputException(
          "--plugins " + folder + " is not a folder. Name the folder that holds the jars.");
    }
    folders.add(folder.toAbsolutePath().normalize());
  }

  /** Catches up with the folders, unless a command is running, and tells whether any changed. */
  public synchronized boolean update(Monitor monitor) {
    if (holders > 0) {
      return false;
    }
    List<String> found = new ArrayList<>();
    List<PluginJar> jars = scan(found);
    if (jars.equals(seen) && found.isEmpty()) {
      return false;
    }
    seen = jars;
    removeAllBut(jars, monitor);
    jars.stream().filter(jar -> !installed.containsKey(jar)).forEach(jar -> install(jar, found));
    installed.forEach((jar, bundle) -> start(jar, bundle, found, monitor));
    installed.forEach(
        (jar, bundle) -> diagnosis.faultsOf(bundle).forEach(f -> found.add(problem(jar, f))));
    found.stream().filter(problem -> !problems.contains(problem)).forEach(monitor::warning);
    problems = List.copyOf(found);
    return true;
  }

  /** Keeps the plugins as they are until the returned action is run, once. */
  public synchronized Runnable hold() {
    holders++;
    return this::release;
  }

  /** Each jar that does not work, with the cause. */
  public synchronized List<String> problems() {
    return problems;
  }

  private synchronized void release() {
    holders--;
  }

  private List<PluginJar> scan(List<String> found) {
    List<PluginJar> jars = new ArrayList<>();
    for (Path folder : folders) {
      try {
        jars.addAll(PluginJar.in(folder));
      } catch (IOException | UncheckedIOException e) {
        found.add("plugin folder " + folder + " cannot be read: " + e);
      }
    }
    return jars;
  }

  private void removeAllBut(List<PluginJar> jars, Monitor monitor) {
    List<Bundle> removed = new ArrayList<>();
    for (PluginJar jar : List.copyOf(installed.keySet())) {
      if (!jars.contains(jar)) {
        Bundle bundle = Objects.requireNonNull(installed.remove(jar));
        uninstall(bundle);
        removed.add(bundle);
        monitor.notice("removed the plugin " + label(bundle));
      }
    }
    if (removed.isEmpty()) {
      return;
    }
    // Plugins that used a removed one must let go of its classes.
    CountDownLatch refreshed = new CountDownLatch(1);
    wiring.refreshBundles(removed, event -> refreshed.countDown());
    try {
      if (!refreshed.await(REFRESH_SECONDS, TimeUnit.SECONDS)) {
        monitor.warning("a removed plugin has not stopped. Restart the shell to be rid of it.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void install(PluginJar jar, List<String> found) {
    try (InputStream content = Files.newInputStream(jar.path())) {
      Bundle bundle = context.installBundle(jar.path().toUri().toString(), content);
      if (bundle.getSymbolicName() == null) {
        uninstall(bundle);
        String remedy = "Build it with bnd, as docs/developers/plugins.md shows.";
        found.add(problem(jar, "is not an OSGi bundle. " + remedy));
      } else {
        installed.put(jar, bundle);
      }
    } catch (IOException | BundleException e) {
      Throwable cause = Diagnosis.rootCause(e);
      found.add(problem(jar, "cannot be installed: " + cause.getMessage()));
    }
  }

  private void start(PluginJar jar, Bundle bundle, List<String> found, Monitor monitor) {
    if (bundle.getState() == Bundle.ACTIVE
        || bundle.getHeaders().get(Constants.FRAGMENT_HOST) != null) {
      return;
    }
    try {
      bundle.start();
      monitor.notice("loaded the plugin " + label(bundle));
    } catch (BundleException e) {
      found.add(problem(jar, diagnosis.whyNotStarted(bundle, e)));
    }
  }

  private static void uninstall(Bundle bundle) {
    try {
      if (bundle.getState() != Bundle.UNINSTALLED) {
        bundle.uninstall();
      }
    } catch (BundleException e) {
      throw new PluginException("the plugin " + label(bundle) + " cannot be removed: " + e, e);
    }
  }

  private static String label(Bundle bundle) {
    return bundle.getSymbolicName() + " " + bundle.getVersion();
  }

  private static String problem(PluginJar jar, String cause) {
    return "plugin " + jar.path() + " " + cause;
  }

  /** One state of a file in a plugin folder. A changed file is another {@code PluginJar}. */
  private record PluginJar(Path path, long size, FileTime modified) {
    /** The jars of a folder by name; none if the folder is gone. */
    static List<PluginJar> in(Path folder) throws IOException {
      if (!Files.isDirectory(folder)) {
        return List.of();
      }
      try (Stream<Path> files = Files.list(folder)) {
        return files.filter(PluginJar::isJar).sorted().flatMap(PluginJar::of).toList();
      }
    }

    private static boolean isJar(Path file) {
      String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
      return name.endsWith(".jar") && !name.startsWith(".");
    }

    private static Stream<PluginJar> of(Path file) {
      try {
        BasicFileAttributes state = Files.readAttributes(file, BasicFileAttributes.class);
        return Stream.of(new PluginJar(file, state.size(), state.lastModifiedTime()));
      } catch (IOException removedMeanwhile) {
        return Stream.empty();
      }
    }
  }
}
