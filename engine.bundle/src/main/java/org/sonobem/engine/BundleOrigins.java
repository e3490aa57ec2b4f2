package org.sonobem.engine;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Enumeration;
import java.util.Objects;
import java.util.zip.CRC32;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.sonobem.api.PluginException;
import org.sonobem.engine.registry.Origin;

/** Tells where a service of the framework comes from. */
final class BundleOrigins {
  private BundleOrigins() {}

  /** The bundle that was installed first has seniority, whichever started first. */
  static Origin of(ServiceReference<?> reference) {
    Bundle bundle = reference.getBundle();
    if (bundle == null) {
      return new Origin("a stopped bundle", "0.0.0", Integer.MIN_VALUE, Long.MAX_VALUE, () -> "");
    }
    int ranking =
        reference.getProperty(Constants.SERVICE_RANKING) instanceof Integer rank ? rank : 0;
    long serviceId = reference.getProperty(Constants.SERVICE_ID) instanceof Long id ? id : 0;
    String name =
        Objects.requireNonNullElse(bundle.getSymbolicName(), "bundle " + bundle.getBundleId());
    return new Origin(
        name,
        bundle.getVersion().toString(),
        ranking,
        (bundle.getBundleId() << 32) + serviceId,
        () -> name + " " + checksum(bundle));
  }

  /** Of the classes: an author who changes a plugin seldom changes its version each time. */
  private static long checksum(Bundle bundle) {
    try {
      Enumeration<URL> classes = bundle.findEntries("/", "*.class", true);
      long sum = 0;
      while (classes != null && classes.hasMoreElements()) {
        try (InputStream in = classes.nextElement().openStream()) {
          CRC32 crc = new CRC32();
          crc.update(in.readAllBytes());
          sum += crc.getValue();
        }
      }
      return sum;
    } catch (IOException | IllegalStateException e) {
      throw new PluginException(
          "bundle " + bundle.getSymbolicName() + " was removed or updated while in use: " + e, e);
    }
  }
}
