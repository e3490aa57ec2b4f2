package org.sonobem.kernel;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.condition.Condition;
import org.sonobem.linalg.Simd;

/**
 * Registers a condition if the JVM has the Vector API, so that nothing loads its classes if not.
 */
@Component(
    immediate = true,
    service = {})
public final class VectorGate {
  static final String ID = "org.sonobem.vector";

  private final @Nullable ServiceRegistration<Condition> registration;

  @Activate
  public VectorGate(BundleContext context) {
    registration =
        Simd.isAvailable()
            ? context.registerService(
                Condition.class,
                Condition.INSTANCE,
                FrameworkUtil.asDictionary(Map.of(Condition.CONDITION_ID, ID)))
            : null;
  }

  @Deactivate
  void deactivate() {
    if (registration != null) {
      registration.unregister();
    }
  }
}
