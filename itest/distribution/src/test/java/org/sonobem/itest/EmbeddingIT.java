package org.sonobem.itest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.Medium;
import org.sonobem.conformance.LayeredSphere;

/**
 * The example application, in two hosts that have no part of our shell, listen nowhere and download
 * nothing.
 */
@Tag("slow")
class EmbeddingIT {
  private static final String VECTOR = "--add-modules=jdk.incubator.vector";
  private static final String KARAF = System.getProperty("karaf.version");

  @TempDir Path here;

  @Test
  void inEquinox() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Path project = Examples.EMBEDDING;
    try (Running host =
        Program.of(project, java, VECTOR, "-jar", "target/org.eclipse.osgi.jar").start()) {
      assertSurvey(host, project.resolve("survey.csv"));
    }
  }

  @Test
  void inKaraf() throws Exception {
    Path zip = Workspace.TARGET.resolve("karaf/apache-karaf-minimal-" + KARAF + ".zip");
    Program.of(here, "unzip", "-q", zip.toString()).run().expect(0);
    Path karaf = here.resolve("apache-karaf-minimal-" + KARAF);
    stock(karaf.resolve("system"));
    configure(karaf.resolve("etc"));
    try (Running host =
        Program.of(karaf, "sh", "bin/karaf", "server")
            .with("EXTRA_JAVA_OPTS", VECTOR)
            .with("KARAF_EXEC", "exec")
            .start()) {
      Path survey = karaf.resolve("survey.csv");
      Path log = karaf.resolve("data/log/karaf.log");
      host.await("the survey", () -> Files.exists(survey) || errors(log).contains("ERROR"));
      assertEquals("", errors(log));
      assertSurvey(host, survey);
    }
  }

  /** Karaf looks in this folder, laid out as a Maven repository, before it looks anywhere else. */
  private static void stock(Path system) throws IOException {
    Path example = Examples.EMBEDDING;
    Workspace.copy(Examples.PUBLISHED, system);
    Workspace.copy(
        Workspace.HOME.resolve("karaf/features.xml"),
        system.resolve(
            "org/sonobem/org.sonobem.dist/%1$s/org.sonobem.dist-%1$s-features.xml"
                .formatted(Workspace.VERSION)));
    Workspace.copy(
        example.resolve("target/org.example.survey-1.0.0.jar"),
        system.resolve("org/example/org.example.survey/1.0.0/org.example.survey-1.0.0.jar"));
  }

  private static void configure(Path etc) throws IOException {
    Workspace.copy(Examples.EMBEDDING.resolve("etc"), etc);
    Files.copy(
        Examples.EMBEDDING.resolve("karaf/features.xml"), etc.resolve("survey-features.xml"));
    Path config = etc.resolve("config.properties");
    String extra = "org.osgi.framework.system.packages.extra = ";
    Files.writeString(
        config, Files.readString(config).replace(extra, extra + "jdk.incubator.vector, "));
    Files.writeString(
        etc.resolve("custom.properties"), "karaf.shutdown.port = -1\n", StandardOpenOption.APPEND);
    // Without the features ssh and management, nothing listens.
    Files.writeString(
        etc.resolve("org.apache.karaf.features.cfg"),
        """
        featuresRepositories = mvn:org.apache.karaf.features/framework/%1$s/xml/features, %2$s
        featuresBoot = framework, survey
        """
            .formatted(KARAF, etc.resolve("survey-features.xml").toUri()));
    Files.writeString(
        etc.resolve("org.ops4j.pax.url.mvn.cfg"),
        """
        org.ops4j.pax.url.mvn.offline = true
        org.ops4j.pax.url.mvn.useFallbackRepositories = false
        org.ops4j.pax.url.mvn.localRepository = ${karaf.data}/repository
        org.ops4j.pax.url.mvn.defaultRepositories = ${karaf.home.uri}system@id=system
        org.ops4j.pax.url.mvn.repositories = ${karaf.home.uri}system@id=only
        """);
  }

  private static String errors(Path log) throws IOException {
    String text = Files.exists(log) ? Files.readString(log, StandardCharsets.ISO_8859_1) : "";
    return text.contains("| ERROR") ? text.substring(text.indexOf("| ERROR")) : "";
  }

  private static void assertSurvey(Running host, Path survey) throws IOException {
    host.await("the survey", () -> Files.exists(survey) || host.toString().contains("Exception"));
    assertTrue(Files.exists(survey), host::toString);
    List<Map<String, String>> rows = Cases.rows(survey);
    assertEquals(2, rows.size());
    for (Map<String, String> row : rows) {
      double frequency = Double.parseDouble(row.get("frequency_hz"));
      double exact =
          LayeredSphere.in(Medium.WATER.density(), Medium.WATER.wavenumber(frequency))
              .rigidCore(0.01)
              .planeWave(new Vec3(1, 0, 0))
              .targetStrength();
      assertEquals(exact, Double.parseDouble(row.get("ts_db")), 0.1);
      assertEquals("vector", row.get("kernel"));
      assertEquals("1", row.get("threads"), "the limit of org.sonobem.engine.cfg");
    }
    assertEquals(List.of(), networkSockets(host.process().pid()));
  }

  /** The process's TCP and UDP sockets, listening or not, where Linux's /proc shows them. */
  private static List<String> networkSockets(long pid) throws IOException {
    Path process = Path.of("/proc/" + pid);
    List<String> sockets = new ArrayList<>();
    if (!Files.exists(process)) {
      return sockets;
    }
    assertEquals("java", Files.readString(process.resolve("comm")).strip());
    Set<String> open = new HashSet<>();
    for (Path descriptor : Workspace.list(process.resolve("fd"), ".*")) {
      try {
        open.add(Files.readSymbolicLink(descriptor).toString());
      } catch (NoSuchFileException closedMeanwhile) {
        continue;
      }
    }
    for (Path table : Workspace.list(process.resolve("net"), "(tcp|udp)6?")) {
      Files.readAllLines(table).stream()
          .filter(row -> open.contains("socket:[" + row.strip().split(" +")[9] + "]"))
          .forEach(sockets::add);
    }
    return sockets;
  }
}
