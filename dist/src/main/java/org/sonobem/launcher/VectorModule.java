package org.sonobem.launcher;

/**
 * Brings the Vector API into a JVM that was started without it. The usual way, {@code
 * --add-modules}, prints a warning on every run that nothing turns off, and slows the start.
 */
final class VectorModule {
  /** The name of the module and of its one package. */
  static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /** Loads the module if the script asks and the boot layer lacks it, and tells whether it did. */
  static boolean loadIfAsked() {
    if (!Boolean.getBoolean("sonobem.loadVectorApi")
        || ModuleLayer.boot().findModule(NAME).isPresent()) {
      return false;
    }
    try {
      // The JVM loads its management agent this way. The launcher's manifest opens the package.
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException absent) {
      // The engine tells the user when it has to take the scalar kernel.
      return false;
    }
  }
}
