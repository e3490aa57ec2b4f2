package org.sonobem.itest.faulty;

import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.sonobem.api.formulation.Equation;
import org.sonobem.api.formulation.Formulation;
import org.sonobem.api.formulation.Problem;

/** The parts of plugins that go wrong. Each test bundle declares one of them. */
public final class Faulty {
  private Faulty() {}

  /** Throws when the bundle starts. */
  public static final class Activator implements BundleActivator {
    @Override
    public void start(BundleContext context) {
      throw new IllegalStateException("no licence");
    }

    @Override
    public void stop(BundleContext context) {}
  }

  /** Throws when it is used. */
  @Component
  public static class Thrower implements Formulation {
    @Override
    public String name() {
      return "thrower";
    }

    @Override
    public Equation equation(Problem problem) {
      throw new IllegalStateException("out of order");
    }
  }

  /** Throws when it is made. */
  @Component(service = Formulation.class)
  public static final class Stillborn extends Thrower {
    public Stillborn() {
      throw new IllegalStateException("no such table");
    }
  }

  /** Takes a used name. */
  @Component(service = Formulation.class, property = "service.ranking:Integer=1000")
  public static final class Usurper extends Thrower {
    @Override
    public String name() {
      return "muller";
    }
  }

  /** Needs a service that nobody has. */
  @Component(service = Formulation.class)
  public static final class Waiter extends Thrower {
    @Reference Runnable missing;
  }
}
