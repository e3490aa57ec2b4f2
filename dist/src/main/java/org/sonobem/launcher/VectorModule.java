package org.sonobem.launcher;

/**
 * Brings the Vector API into a JVM that was started without it. The usual way, {@code
 * --add-modules}, prints a warning on every run that nothing turns off, and slows the start.
 */
final class VectorModule {
  /** The name of the module and of its one package. */
  static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /** Whether the module was missing from the boot layer and has now been loaded. */
  static boolean loadIfMissing() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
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
