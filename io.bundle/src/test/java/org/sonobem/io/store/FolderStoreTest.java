package org.sonobem.io.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.InputException;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.model.Pulse;
import org.sonobem.api.model.Skin;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.SolutionStore;
import org.sonobem.api.simulation.Verdict;
import org.sonobem.io.Damage;
import org.sonobem.io.SampleRuns;
import org.sonobem.io.folder.ResultFolders;
import org.sonobem.io.results.SummaryWriter;

class FolderStoreTest {
  private static final List<MeshedBody> BODIES = SampleRuns.bodies("Müller's ring", 4);

  @TempDir Path folder;
  private final ResultFolders folders = new ResultFolders();
  private final FolderStore store = new FolderStore(folders);
  private final List<String> messages = new ArrayList<>();
  private final Monitor monitor = SampleRuns.into(messages);

  @Test
  void resumesWithEveryValueOfEveryRun() throws Exception {
    solve("aa", 3, 2, 0);
    try (SolutionStore.Session session = store.open(folder, "aa", 3, monitor)) {
      assertSamples(session.runs(), 0, 2);
    }
    assertEquals(List.of(), messages);
    assertSamples(store.read(folder, monitor), 0, 2);
    assertTrue(messages.get(0).contains("only 2 of 3 runs"), messages.toString());
  }

  @Test
  void readsFormatOne() throws Exception {
    assertSamples(store.read(Path.of(getClass().getResource("format-1").toURI()), monitor), 0, 1);
    assertEquals(List.of(), messages);
  }

  @Test
  void keepsTheValuesOfAnalysesInTheirOrder() {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("zeta", Double.NaN);
    values.put("ends", List.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    values.put("index", List.of(Map.of("name", "é"), true, 0.1 + 0.2));
    values.putAll(new Run.Radiation(2, 0.5, OptionalDouble.empty()).values());
    try (SolutionStore.Session session = store.open(folder, "aa", 1, monitor)) {
      session.save(SampleRuns.run(0, BODIES).toBuilder().storedValues(values).build());
    }
    assertEquals(values.toString(), store.read(folder, monitor).get(0).storedValues().toString());
  }

  @Test
  void keepsTheLatestTablesOfOneCase() throws IOException {
    Pulse pulse = Pulse.burst(100, 2);
    Parameters ring = Parameters.of(Map.of("at", List.of(0.1, -2), "of", Map.of("name", "é")));
    for (Map<String, Parameters> tables :
        List.of(
            Map.of("ring", ring, "pulse", pulse.table()),
            Map.<String, Parameters>of(),
            Map.of("ring", ring))) {
      try (SolutionStore.Session session = store.open(folder, "aa", 1, monitor)) {
        session.saveTables(tables);
      }
      assertEquals(tables, store.tables(folder, monitor));
      assertEquals(tables.containsKey("pulse"), store.pulse(folder, 1, monitor).isPresent());
    }
    assertEquals(List.of(), messages);
    Files.writeString(folder.resolve("solution/tables.bin"), "damaged");
    assertEquals(Map.of(), store.tables(folder, monitor));
    assertTrue(messages.get(0).contains("tables.bin cannot be read"), messages.toString());
    store.open(folder, "bb", 1, monitor).close();
    assertFalse(Files.exists(folder.resolve("solution/tables.bin")));
  }

  @Test
  void keepsHowFarASurfaceMoved() {
    MeshedBody ring = BODIES.get(0);
    List<MeshedBody> moved = List.of(new MeshedBody("ring", ring.mesh(), ring.material(), 0, 3e-4));
    try (SolutionStore.Session session = store.open(folder, "aa", 1, monitor)) {
      session.save(SampleRuns.run(0, moved));
    }
    assertEquals(moved, store.read(folder, monitor).get(0).bodies());
  }

  @Test
  void keepsAPocketOfFluidThatHasNoZones() {
    MeshedBody ring = BODIES.get(0);
    List<MeshedBody> pocket =
        List.of(
            new MeshedBody("air", ring.mesh(), ring.material(), 0, 0, new Skin(List.of(), true)));
    try (SolutionStore.Session session = store.open(folder, "aa", 1, monitor)) {
      session.save(SampleRuns.run(0, pocket));
    }
    assertEquals(pocket, store.read(folder, monitor).get(0).bodies());
  }

  @Test
  void keepsTheProbesOfOneCaseUntilTheyAreWithdrawn() {
    for (List<Vec3> probes : List.of(List.of(new Vec3(0.1, -2, 3e-9)), List.<Vec3>of())) {
      try (SolutionStore.Session session = store.open(folder, "aa", 1, monitor)) {
        session.forgetProbes();
        assertEquals(Optional.empty(), store.probes(folder));
        session.saveProbes(probes);
      }
      assertEquals(Optional.of(probes), store.probes(folder));
    }
    store.open(folder, "bb", 1, monitor).close();
    assertEquals(Optional.empty(), store.probes(folder));
  }

  @Test
  void keepsACheckpointForItsOwnSolveUntilARunEnds() throws Exception {
    ComplexVector vector = new ComplexVector(new double[] {1, 2}, new double[] {3, 4});
    try (SolutionStore.Session session = store.open(folder, "aa", 2, monitor)) {
      session.saveCheckpoint("first", List.of(vector));
    }
    try (SolutionStore.Session session = store.open(folder, "aa", 2, monitor)) {
      assertEquals(0, session.checkpoint("first").get(0).distanceTo(vector));
      assertEquals(List.of(), session.checkpoint("second"));
      session.save(SampleRuns.run(0, BODIES));
      assertEquals(List.of(), session.checkpoint("first"));
      session.saveCheckpoint("first", List.of(vector));
      Files.write(folder.resolve("solution/checkpoint.bin"), new byte[40]);
      assertEquals(List.of(), session.checkpoint("first"));
      session.saveCheckpoint("first", List.of(vector));
    }
    try (SolutionStore.Session session = store.open(folder, "bb", 2, monitor)) {
      assertEquals(List.of(), session.checkpoint("first"));
    }
  }

  @Test
  void keepsARunThatDiverged() {
    try (SolutionStore.Session session = store.open(folder, "aa", 1, monitor)) {
      session.save(
          SampleRuns.run(0, BODIES).toBuilder()
              .residual(Double.NaN)
              .verdict(Verdict.FAILED)
              .build());
    }
    Run run = store.read(folder, monitor).get(0);
    assertEquals(List.of(Double.NaN, Verdict.FAILED), List.of(run.residual(), run.verdict()));
  }

  @Test
  void aChangedCaseMovesTheOldResultsAndNothingElse() throws Exception {
    solve("aa", 2, 0, 1);
    String summary = Files.readString(folder.resolve("summary.json"));
    Files.writeString(folder.resolve("notes.txt"), "mine");
    try (SolutionStore.Session session = store.open(folder, "bb", 2, monitor)) {
      assertEquals(List.of(), session.runs());
    }
    Path previous = folder.resolve("previous/1");
    assertTrue(messages.get(0).contains(previous.toString()), messages.toString());
    assertFalse(Files.exists(folder.resolve("summary.json")));
    assertEquals(summary, Files.readString(previous.resolve("summary.json")));
    assertSamples(store.read(previous, monitor), 0, 1);
    assertEquals("mine", Files.readString(folder.resolve("notes.txt")));
  }

  @Test
  void anEditTakenBackFindsItsRunsAgain() throws Exception {
    solve("aa", 3, 0, 1);
    solve("bb", 3, 2);
    try (SolutionStore.Session session = store.open(folder, "aa", 3, monitor)) {
      assertSamples(session.runs(), 0, 1);
    }
    assertSamples(store.read(folder.resolve("previous/2"), monitor), 2);
  }

  @Test
  void handsOverTheEarlierRunsOfRelatedCasesOnly() throws Exception {
    solve("aa01", 3, 2);
    solve("bb01", 3, 1);
    solve("aa02", 2, 0);
    List<Run> earlier = new ArrayList<>();
    try (SolutionStore.Session session = store.open(folder, "aa03", 4, monitor)) {
      session.earlierRuns("aa", earlier::add);
      assertEquals(List.of(), session.runs());
    }
    assertSamples(earlier, 0, 2);
  }

  @Test
  void aRunCopiedFromAnotherCaseIsNotUsed() throws Exception {
    solve("aa", 2, 0, 1);
    solve("bb", 2, 0);
    String file = "solution/run-000001.bin";
    Files.copy(folder.resolve("previous/1/" + file), folder.resolve(file));
    assertSamples(store.read(folder, monitor), 0);
    assertTrue(messages.toString().contains("belongs to another case"), messages.toString());
  }

  @Test
  void aDamagedLabelOrMeshHeals() throws Exception {
    solve("aa", 2, 0, 1);
    Files.writeString(folder.resolve("solution/case.bin"), "");
    solve("aa", 2);
    assertSamples(store.read(folder, monitor), 0, 1);
    Files.writeString(storedFiles().get(0), "no mesh");
    solve("aa", 2, 0);
    assertSamples(store.read(folder, monitor), 0, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"probes.csv", "summary.json", "solution/notes.txt"})
  void refusesToStartOverSomeoneElsesFile(String name) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), "mine");
    InputException refusal = assertThrows(InputException.class, () -> solve("aa", 1, 0));
    assertTrue(refusal.getMessage().contains("was not written by Sonobem"));
    assertEquals("mine", Files.readString(folder.resolve(name)));
    Files.delete(folder.resolve(name));
    solve("aa", 1, 0);
  }

  @Test
  void aSecondThreadIsTurnedAway() throws Exception {
    ExecutorService other = Executors.newSingleThreadExecutor();
    try (SolutionStore.Session session = store.open(folder, "aa", 1, monitor)) {
      Future<?> second = other.submit(() -> solve("bb", 1, 0));
      assertTrue(
          assertThrows(ExecutionException.class, second::get).getMessage().contains("in use"));
      other.submit(() -> session.save(SampleRuns.run(0, BODIES))).get();
    } finally {
      other.shutdown();
    }
    assertSamples(store.read(folder, monitor), 0);
  }

  @Test
  void aSecondProcessIsTurnedAwayAndAKillLosesNoFinishedRun() throws Exception {
    Random random = new Random(3);
    int finished = 0;
    for (int round = 0; round < 3; round++) {
      String java = System.getProperty("java.home") + File.separator + "bin/java";
      String classes = System.getProperty("java.class.path");
      Process sweep =
          new ProcessBuilder(
                  java,
                  "-XX:TieredStopAtLevel=1",
                  "-cp",
                  classes,
                  EndlessSweep.class.getName(),
                  folder.toString())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      try (BufferedReader reports = sweep.inputReader()) {
        for (int wait = random.nextInt(5); wait >= 0; wait--) {
          finished = Integer.parseInt(reports.readLine()) + 1;
        }
        assertThrows(InputException.class, () -> solve("bb", 1, 0));
        sweep.toHandle().destroyForcibly();
        sweep.waitFor();
      } finally {
        sweep.destroyForcibly();
      }
      try (SolutionStore.Session session = store.open(folder, "aa", Integer.MAX_VALUE, monitor)) {
        assertTrue(session.runs().size() >= finished);
        assertSamples(session.runs(), IntStream.range(0, session.runs().size()).toArray());
      }
      assertEquals(List.of(), messages);
    }
  }

  @Test
  void damageIsAlwaysNoticed() throws Exception {
    solve("aa", 1, 0);
    Random random = new Random(4);
    for (int trial = 0; trial < 300; trial++) {
      Path file = storedFiles().get(trial % 3);
      byte[] sound = Files.readAllBytes(file);
      byte[] damaged = Damage.to(sound, random);
      if (!Arrays.equals(sound, damaged)) {
        Files.write(file, damaged);
        assertThrows(InputException.class, () -> store.read(folder, monitor));
        Files.write(file, sound);
      }
    }
  }

  @Test
  void damageUnderAValidChecksumGivesARunOrACleanError() throws Exception {
    solve("aa", 1, 0);
    Random random = new Random(5);
    int refused = 0;
    for (int trial = 0; trial < 1000; trial++) {
      Path file = storedFiles().get(trial % 3);
      byte[] sound = Files.readAllBytes(file);
      writeSealed(file, Damage.to(Arrays.copyOf(sound, sound.length - Integer.BYTES), random));
      try {
        assertEquals(1, store.read(folder, monitor).size());
      } catch (InputException e) {
        refused++;
      }
      Files.write(file, sound);
    }
    assertTrue(refused > 500 && refused < 1000, refused + " refused");
  }

  @Test
  void aLaterFormatIsNamed() throws Exception {
    solve("aa", 1, 0);
    Path label = folder.resolve("solution/case.bin");
    byte[] bytes = Files.readAllBytes(label);
    bytes[8] = 3;
    writeSealed(label, Arrays.copyOf(bytes, bytes.length - Integer.BYTES));
    InputException refusal = assertThrows(InputException.class, () -> store.read(folder, monitor));
    assertTrue(refusal.getMessage().contains("format 3"), refusal.getMessage());
  }

  /** Saves runs and rewrites a result file until it is killed, and prints each index saved. */
  static final class EndlessSweep {
    private EndlessSweep() {}

    public static void main(String[] arguments) {
      ResultFolders folders = new ResultFolders();
      Path folder = Path.of(arguments[0]);
      SolutionStore.Session session =
          new FolderStore(folders).open(folder, "aa", Integer.MAX_VALUE, Monitor.SILENT);
      List<MeshedBody> bodies = SampleRuns.bodies("Müller's ring", 4);
      for (int index = session.runs().size(); !System.out.checkError(); index++) {
        Run run = SampleRuns.run(index, bodies);
        session.save(run);
        System.out.println(index);
        new SummaryWriter(folders).write(SampleRuns.solved(run), folder, Monitor.SILENT);
      }
    }
  }

  private void solve(String fingerprint, int runCount, int... indices) {
    try (SolutionStore.Session session = store.open(folder, fingerprint, runCount, monitor)) {
      IntStream.of(indices).forEach(index -> session.save(SampleRuns.run(index, BODIES)));
      Result result = SampleRuns.solved(session.runs().toArray(Run[]::new));
      new SummaryWriter(folders).write(result, folder, monitor);
    }
  }

  private List<Path> storedFiles() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("solution"))) {
      return files.sorted().toList();
    }
  }

  private static void writeSealed(Path file, byte[] content) throws IOException {
    CRC32C checksum = new CRC32C();
    checksum.update(content);
    ByteBuffer bytes = ByteBuffer.allocate(content.length + 4).order(ByteOrder.LITTLE_ENDIAN);
    Files.write(file, bytes.put(content).putInt((int) checksum.getValue()).array());
  }

  /** Compares every accessor, so that one added to a run and forgotten by the store shows here. */
  private static void assertSamples(List<Run> runs, int... indices) throws Exception {
    assertArrayEquals(indices, runs.stream().mapToInt(Run::index).toArray());
    for (Run run : runs) {
      Run expected = SampleRuns.run(run.index(), BODIES);
      for (Method accessor : Run.class.getMethods()) {
        if (accessor.getDeclaringClass() == Run.class
            && accessor.getParameterCount() == 0
            && !Set.of("toBuilder", "resolved", "traces").contains(accessor.getName())) {
          assertEquals(accessor.invoke(expected), accessor.invoke(run), accessor.getName());
        }
      }
      for (int body = 0; body < BODIES.size(); body++) {
        Traces traces = expected.traces().get(body);
        assertEquals(0, traces.dirichlet().distanceTo(run.traces().get(body).dirichlet()));
        assertEquals(0, traces.neumann().distanceTo(run.traces().get(body).neumann()));
      }
    }
  }
}
