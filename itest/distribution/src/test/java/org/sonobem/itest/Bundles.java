package org.sonobem.itest;

import static org.junit.jupiter.api.Assertions.assertEquals;

import aQute.bnd.osgi.Builder;
import aQute.bnd.osgi.Jar;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Makes bundles for the tests, and finds those of the distribution. */
final class Bundles {
  private Bundles() {}

  /** Every bundle that is shipped, optional ones too. */
  static List<Path> shipped() throws IOException {
    List<Path> jars = new ArrayList<>(Workspace.files(Workspace.HOME.resolve("bundles")));
    jars.addAll(Workspace.files(Workspace.HOME.resolve("optional")));
    return jars.stream().filter(jar -> jar.toString().endsWith(".jar")).toList();
  }

  /** Sonobem's own, without the wrapped library. */
  static List<Path> ours() throws IOException {
    return shipped().stream()
        .filter(jar -> name(jar).startsWith("org.sonobem.") && !name(jar).endsWith(".ejml"))
        .toList();
  }

  /** The file's name without the version. */
  static String name(Path jar) {
    return jar.getFileName().toString().replaceFirst("-\\d.*", "");
  }

  /** Runs bnd on a folder of classes that may use the API. */
  static Path build(Path classes, Path file, Map<String, String> instructions) throws Exception {
    try (Builder builder = new Builder()) {
      builder.addClasspath(classes.toFile());
      builder.addClasspath(
          Workspace.list(Workspace.HOME.resolve("bundles"), "org.sonobem.api-.*").get(0).toFile());
      builder.setBundleSymbolicName(file.getFileName().toString().replace(".jar", ""));
      instructions.forEach(builder::setProperty);
      Jar jar = builder.build();
      assertEquals(List.of(), builder.getErrors());
      jar.write(file.toFile());
      return file;
    }
  }
}
