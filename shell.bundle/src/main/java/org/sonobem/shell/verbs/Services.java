package org.sonobem.shell.verbs;

import java.util.List;

/** The registry as a verb sees it. A verb asks only for what it uses, so the rest may be absent. */
public interface Services {
  /**
   * The best service of this type.
   *
   * @throws org.sonobem.api.PluginException if there is none
   */
  <T> T get(Class<T> type);

  /** Each plugin that is not working, with the cause. */
  List<String> pluginProblems();

  /** The name and version of the program. */
  String version();
}
