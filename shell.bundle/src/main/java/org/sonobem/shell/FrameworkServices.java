package org.sonobem.shell;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.sonobem.api.Monitor;
import org.sonobem.api.PluginException;
import org.sonobem.api.simulation.ServiceInfo;
import org.sonobem.api.simulation.Simulation;
import org.sonobem.shell.plugins.PluginFolders;
import org.sonobem.shell.verbs.Services;
import org.sonobem.shell.verbs.Verb;

/** The framework's services. Once got, one stays in use until its bundle or this one stops. */
record FrameworkServices(BundleContext context, PluginFolders plugins) implements Services {
  @Override
  public <T> T get(Class<T> type) {
    String none = "no running bundle provides " + type.getName();
    return find(type)
        .orElseThrow(
            () ->
                new PluginException(
                    none + ". SONOBEM_DEBUG=1 shows why, as does scr:list in the shell."));
  }

  @Override
  public <T> List<T> all(Class<T> type) {
    try {
      return context.getServiceReferences(type, null).stream()
          .flatMap(it -> Stream.ofNullable(context.getService(it)))
          .toList();
    } catch (InvalidSyntaxException e) {
      throw new IllegalStateException("there is no filter", e);
    }
  }

  @Override
  public List<String> pluginProblems() {
    return plugins.problems();
  }

  @Override
  public String version() {
    return "sonobem " + context.getBundle().getVersion();
  }

  @Override
  public Runnable loadPlugins(Verb verb, Monitor monitor) {
    verb.pluginFolders().forEach(plugins::add);
    updatePlugins(monitor);
    return verb.holdsPlugins() ? plugins.hold() : () -> {};
  }

  @Override
  public void updatePlugins(Monitor monitor) {
    if (plugins.update(monitor)) {
      for (ServiceInfo service : known()) {
        String subject = service.kind() + " \"" + service.name() + "\" of " + service.bundle();
        service.problem().ifPresent(why -> monitor.warning(subject + " is unusable: " + why));
      }
    }
  }

  @Override
  public Runnable keepOperators() {
    return find(Simulation.class).map(Simulation::keepOperators).orElse(() -> {});
  }

  @Override
  public List<ServiceInfo> known() {
    return find(Simulation.class).map(Simulation::services).orElse(List.of());
  }

  private <T> Optional<T> find(Class<T> type) {
    ServiceReference<T> reference = context.getServiceReference(type);
    return Optional.ofNullable(reference == null ? null : context.getService(reference));
  }
}
