package org.sonobem.io.results;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.Skin;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Findings;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Table;
import org.sonobem.io.Programs;
import org.sonobem.io.SampleRuns;
import org.sonobem.io.folder.ResultFolder;
import org.sonobem.io.folder.ResultFolders;
import org.sonobem.io.json.Json;
import org.sonobem.io.json.JsonObject;

class WritersTest {
  private static final String REOPEN =
      """
      import sys, meshio, numpy
      from vtkmodules.vtkIOXML import vtkXMLImageDataReader, vtkXMLUnstructuredGridReader
      from vtkmodules.util.numpy_support import vtk_to_numpy

      def error(points, array):
          x, y, z = numpy.transpose(points)
          exact = x + 2 * y + 3 + 5j * z
          found = array('pressure_re') + 1j * array('pressure_im')
          return max(abs(found - exact).max(), abs(array('pressure_abs') - abs(exact)).max())

      mesh = meshio.read(sys.argv[1])
      print(len(mesh.cells_dict['triangle']), mesh.cell_data['region'][0].sum(),
            error(mesh.points, mesh.point_data.get) < 1e-12)
      for reader, name in zip((vtkXMLUnstructuredGridReader(), vtkXMLImageDataReader()), sys.argv[1:]):
          reader.SetFileName(name)
          reader.Update()
          data = reader.GetOutput()
          points = [data.GetPoint(i) for i in range(data.GetNumberOfPoints())]
          print(data.GetNumberOfCells(), data.GetFieldData().GetArray('frequency_hz').GetValue(0),
                data.GetFieldData().GetArray('regions:=a,"b"').GetValue(0),
                error(points, lambda key: vtk_to_numpy(data.GetPointData().GetArray(key))) < 1e-12)
      """;

  @TempDir Path folder;
  private final ResultFolders folders = new ResultFolders();
  private final List<String> messages = new ArrayList<>();
  private final Run bare = SampleRuns.run(0, SampleRuns.bodies("=a,\"b\"", 5));
  private final Run run = SampleRuns.withFields(bare, 7, 4);

  @Test
  void csvFilesHaveTheirFixedColumnsAndEveryDigit() throws IOException {
    write(SampleRuns.solved(run));
    assertEquals(
        List.of(
            "run,frequency_hz,x,y,z,region,re,im,abs",
            "0,1000,0,0,0.5,exterior,3,-4,5",
            "0,1000,2,0,0,\"'=a,\"\"b\"\"\",0.30000000000000004,0,0.30000000000000004"),
        Files.readAllLines(folder.resolve("probes.csv")));
    assertEquals(
        List.of("run,frequency_hz,dx,dy,dz,re,im,ts_db", "0,1000,-1,0,0,0,0.1,-20"),
        Files.readAllLines(folder.resolve("far_field.csv")));
  }

  @Test
  void errorBarsHaveFilesOfTheirOwnRowForRow() throws IOException {
    Fields fields =
        run.fields().toBuilder()
            .probeErrors(new double[] {5, 0})
            .farFieldErrors(new double[] {0.1})
            .build();
    write(
        SampleRuns.solved(
            run.toBuilder().fields(fields).build(), run.toBuilder().index(1).build()));
    assertEquals(
        List.of(
            "run,frequency_hz,x,y,z,error,error_db",
            "0,1000,0,0,0.5,5,20",
            "0,1000,2,0,0,0,0",
            "1,1000,0,0,0.5,NaN,NaN",
            "1,1000,2,0,0,NaN,NaN"),
        Files.readAllLines(folder.resolve("probe_errors.csv")));
    assertEquals(
        List.of(
            "run,frequency_hz,dx,dy,dz,error,error_db",
            "0,1000,-1,0,0,0.1,20",
            "1,1000,-1,0,0,NaN,NaN"),
        Files.readAllLines(folder.resolve("far_field_errors.csv")));
  }

  @Test
  void aPartAddsTheNameOfItsBodyAfterTheOtherColumns() throws IOException {
    MeshedBody ring = bare.bodies().get(0);
    Skin.Zone zone = new Skin.Zone("skull", List.of(), ring.material(), Skin.Face.SOLID);
    MeshedBody part =
        new MeshedBody(
            "skull-2", ring.mesh(), ring.material(), 0, 0, new Skin(List.of(zone), false));
    write(SampleRuns.solved(SampleRuns.withFields(SampleRuns.run(0, List.of(part)), 7, 4)));
    assertEquals(
        List.of(
            "run,frequency_hz,x,y,z,region,re,im,abs,case_name",
            "0,1000,0,0,0.5,exterior,3,-4,5,exterior",
            "0,1000,2,0,0,skull-2,0.30000000000000004,0,0.30000000000000004,skull"),
        Files.readAllLines(folder.resolve("probes.csv")));
  }

  @Test
  void theSummaryIsValidJsonEvenForARunThatDiverged() throws IOException {
    write(SampleRuns.solved(run.toBuilder().residual(Double.NaN).build()));
    JsonObject summary = Json.parse(Files.readAllBytes(folder.resolve("summary.json")));
    assertEquals(1, summary.count("format"));
    assertEquals(List.of(), summary.list("warnings", String.class));
    JsonObject entry = summary.objects("runs").get(0);
    Map<String, Object> expected = new HashMap<>();
    expected.putAll(Map.of("frequency_hz", 1000.0, "source", "all", "formulation", "combined"));
    expected.putAll(
        Map.of("backend", "dense", "solver", "gmres", "kernel", "vector", "threads", 2.0));
    expected.putAll(
        Map.of("vertices", 61.0, "unknowns", 104.0, "iterations", 3.0, "converged", true));
    expected.putAll(
        Map.of("self_check", 0.002, "target_strength_db", -20.5, "operator_bytes", 5e9));
    expected.put("seconds", Map.of("assembly", 1.5, "solve", 0.5, "total", 2.25));
    expected.forEach((key, value) -> assertEquals(value, entry.values().get(key), key));
    assertTrue(Files.readString(folder.resolve("summary.json")).contains("\"residual\": null"));
  }

  @Test
  void meshioAndVtkFindEachValueAtItsPlace() throws Exception {
    write(SampleRuns.solved(run));
    String python = Programs.find(List.of("python3"), "-c", "import meshio, vtkmodules");
    String surface = folder.resolve("surface-0.vtu").toString();
    String plane = folder.resolve("plane0-0.vti").toString();
    assertEquals(
        List.of("122 194 True", "122 1000.0 1 True", "18 1000.0 1 True"),
        Programs.run(folder, List.of(python, "-c", REOPEN, surface, plane)).lines().toList());
  }

  @Test
  void filesNoLongerAskedForGoUnlessTheyWereEdited() throws IOException {
    write(SampleRuns.solved(run));
    Files.writeString(folder.resolve("far_field.csv"), "mine");
    write(SampleRuns.solved(bare));
    assertFalse(Files.exists(folder.resolve("probes.csv")));
    assertFalse(Files.exists(folder.resolve("plane0-0.vti")));
    assertEquals("mine", Files.readString(folder.resolve("far_field.csv")));
    assertEquals(List.of(), messages);
  }

  @Test
  void aTakenNameCostsNeitherFile() throws IOException {
    Files.writeString(folder.resolve("probes.csv"), "mine");
    write(SampleRuns.solved(run));
    assertEquals("mine", Files.readString(folder.resolve("probes.csv")));
    assertEquals(3, Files.readAllLines(folder.resolve("probes.new.csv")).size());
    assertTrue(messages.get(0).contains("probes.new.csv"), messages.toString());
  }

  @Test
  void aStudyWritesItsTablesAndMovesOtherResultsAside() throws IOException {
    write(SampleRuns.solved(run));
    List<List<Object>> rows = List.of(List.of("muller", 0.5, -1e-9), List.of("-", "", "-3%"));
    Table table = new Table("eigenvalues", "", List.of("formulation", "re", "im"), rows);
    write(Result.builder(Result.Kind.SPECTRUM, "ring").tables(List.of(table)).build());
    assertEquals(
        List.of("formulation,re,im", "muller,0.5,-1.0E-9", "-,,-3%"),
        Files.readAllLines(folder.resolve("eigenvalues.csv")));
    assertTrue(Files.exists(folder.resolve("previous/1/probes.csv")));
    assertFalse(Files.exists(folder.resolve("probes.csv")));
  }

  @Test
  void findingsReachTheSummaryAndTheFolder() throws IOException {
    Findings found =
        Findings.builder()
            .value("dose_j", 2)
            .file("a plan (1).txt", out -> out.write('x'))
            .table(new Table("lobes", "", List.of("level_db"), List.of(List.of(-3))))
            .build();
    Run valued =
        bare.toBuilder()
            .storedValues(Map.of("torque_n_m", new Vec3(1, 2, 3)))
            .fields(Fields.builder().values(Map.of("loud", true)).build())
            .build();
    Result result = SampleRuns.solved(valued).toBuilder().add(found).build();
    write(result);
    write(result);
    JsonObject summary = Json.parse(Files.readAllBytes(folder.resolve("summary.json")));
    assertEquals(2, summary.number("dose_j"));
    assertEquals(List.of("lobes.csv"), summary.list("tables", String.class));
    assertEquals(List.of("a plan (1).txt"), summary.list("files", String.class));
    assertEquals(
        List.of(1.0, 2.0, 3.0), summary.objects("runs").get(0).list("torque_n_m", Double.class));
    assertTrue(summary.objects("runs").get(0).flag("loud"));
    assertEquals("x", Files.readString(folder.resolve("a plan (1).txt")));
    write(SampleRuns.solved(bare));
    assertFalse(Files.exists(folder.resolve("a plan (1).txt")));
    assertEquals(List.of(), messages);
  }

  @Test
  void noValueOrFileOfAnAnalysisReplacesOneOfOurOwn() throws IOException {
    Run full = run.toBuilder().errorEstimate(0.1).conditionNumber(5).build();
    write(SampleRuns.solved(full));
    JsonObject before = Json.parse(Files.readAllBytes(folder.resolve("summary.json")));
    Findings.Builder rival = Findings.builder();
    before.values().keySet().forEach(key -> rival.value(key, "rival"));
    Map<String, Object> values = new HashMap<>(before.objects("runs").get(0).values());
    values.replaceAll((key, value) -> "rival");
    List<Path> files = ResultFolder.list(folder, "\\w.*");
    files.forEach(
        file ->
            rival.file(
                file.getFileName().toString(),
                out -> out.write("rival".getBytes(StandardCharsets.UTF_8))));

    write(
        SampleRuns.solved(full.toBuilder().storedValues(values).build()).toBuilder()
            .add(rival.build())
            .build());

    for (Path file : files) {
      assertFalse(
          Files.readString(file, StandardCharsets.ISO_8859_1).contains("rival"), file.toString());
    }
    JsonObject after = Json.parse(Files.readAllBytes(folder.resolve("summary.json")));
    assertEquals(before.objects("runs"), after.objects("runs"));
    assertEquals(messages, after.list("warnings", String.class));
    for (String name : List.of("title", "self_check", "probes.csv")) {
      assertTrue(messages.toString().contains('"' + name + '"'), name);
    }
  }

  private void write(Result result) {
    Stream.of(
            new SummaryWriter(folders),
            new ProbesWriter(folders),
            new FarFieldWriter(folders),
            new TableWriter(folders),
            new SurfaceWriter(folders),
            new PlaneWriter(folders))
        .forEach(writer -> writer.write(result, folder, SampleRuns.into(messages)));
  }
}
