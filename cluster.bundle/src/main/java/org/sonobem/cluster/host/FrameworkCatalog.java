package org.sonobem.cluster.host;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.sonobem.api.NamedService;
import org.sonobem.api.PluginException;

/** The catalog of an OSGi framework. */
public record FrameworkCatalog(BundleContext context) implements Catalog {
  @Override
  public <T extends NamedService> List<T> services(Class<T> kind) {
    List<ServiceReference<T>> references;
    try {
      references = new ArrayList<>(context.getServiceReferences(kind, null));
    } catch (InvalidSyntaxException e) {
      throw new IllegalStateException(e);
    }
    // As in the engine, the bundle that was installed first keeps a name.
    references.sort(Comparator.comparingLong(FrameworkCatalog::bundleId));
    Set<String> names = new HashSet<>();
    Map<ServiceReference<T>, T> ranked = new TreeMap<>(Comparator.reverseOrder());
    for (ServiceReference<T> reference : references) {
      T service = context.getService(reference);
      if (service != null && nameOf(service).filter(names::add).isPresent()) {
        ranked.put(reference, service);
      }
    }
    return List.copyOf(ranked.values());
  }

  @Override
  public Optional<Build> build(String name) {
    return Stream.of(context.getBundles())
        .filter(bundle -> name.equals(bundle.getSymbolicName()))
        .findFirst()
        .map(bundle -> new Build(bundle.getVersion().toString(), checksum(bundle)));
  }

  /** A plugin that cannot give its name is unusable, which the engine reports. */
  private static Optional<String> nameOf(NamedService service) {
    try {
      return Optional.ofNullable(service.name());
    } catch (RuntimeException | LinkageError unusable) {
      return Optional.empty();
    }
  }

  private static long bundleId(ServiceReference<?> reference) {
    Bundle bundle = reference.getBundle();
    return bundle == null ? Long.MAX_VALUE : bundle.getBundleId();
  }

  private static long checksum(Bundle bundle) {
    Enumeration<URL> classes = bundle.findEntries("/", "*.class", true);
    long sum = 0;
    while (classes != null && classes.hasMoreElements()) {
      try (InputStream in = classes.nextElement().openStream()) {
        CRC32 crc = new CRC32();
        crc.update(in.readAllBytes());
        sum += crc.getValue();
      } catch (IOException e) {
        throw new PluginException("bundle " + bundle.getSymbolicName() + " is unreadable: " + e, e);
      }
    }
    return sum;
  }
}
