package org.sonobem.shell.verbs;

import java.util.List;
import org.sonobem.api.Monitor;
import org.sonobem.api.simulation.ServiceInfo;

/** The registry as a verb sees it. A verb asks only for what it uses, so the rest may be absent. */
public interface Services {
  /**
   * The best service of this type.
   *
   * @throws org.sonobem.api.PluginException if there is none
   */
  <T> T get(Class<T> type);

  /** Every service of this type. */
  default <T> List<T> all(Class<T> type) {
    return List.of(get(type));
  }

  /**
   * Has the engine keep operators from one command to the next, until the returned action is run.
   */
  default Runnable keepOperators() {
    return () -> {};
  }

  /** What the engine knows of; nothing if there is no engine. */
  List<ServiceInfo> known();

  /** Catches up with the plugin folders, and names what is wrong with a new plugin. */
  void updatePlugins(Monitor monitor);

  /** Loads the plugins for a verb, and keeps them until the returned action is run. */
  Runnable loadPlugins(Verb verb, Monitor monitor);

  /** Each plugin that is not working, with the cause. */
  List<String> pluginProblems();

  /** The name and version of the program. */
  String version();
}
