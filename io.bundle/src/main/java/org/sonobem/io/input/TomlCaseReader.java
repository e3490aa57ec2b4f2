package org.sonobem.io.input;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.sonobem.api.Monitor;
import org.sonobem.api.SonobemException;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.field.SourceType;
import org.sonobem.api.mesh.Mirror;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.CaseTable;
import org.sonobem.api.model.Dimension;
import org.sonobem.api.model.MaterialLaw;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.operator.Quadrature;
import org.sonobem.api.simulation.CaseReader;
import org.sonobem.io.json.Json;

/** Reads case files. */
@Component
public final class TomlCaseReader implements CaseReader {
  enum Reflection {
    RIGID,
    SOFT
  }

  private static final String AT_TOP = "above the first [table]";

  /** Asked what a source's unit applies to. */
  @Reference volatile List<SourceType> sourceTypes = List.of();

  @Reference volatile List<Map.Entry<Map<String, Object>, CaseTable>> caseTables = List.of();
  @Reference volatile List<Map.Entry<Map<String, Object>, MaterialLaw>> materialLaws = List.of();

  @Override
  public Case read(Path file) {
    return read(file, Monitor.SILENT);
  }

  @Override
  public Case read(Path file, Monitor monitor) {
    CaseValue whole = TypedToml.read(file);
    CaseTables tables = CaseTables.of(caseTables);
    Materials materials = new Materials(laws(), monitor);
    Section top = tables.top(whole);
    Set<String> replaced = new HashSet<>();
    for (String name :
        tables.atTop().names().stream().filter(whole.entries()::containsKey).toList()) {
      for (String key : tables.atTop().call(name, CaseTable::replaces)) {
        top.forbid(key, "cannot stand beside [" + name + "], which chooses its own");
        replaced.add(key);
      }
    }
    List<Double> frequencies =
        replaced.contains("frequency")
            ? List.of()
            : Frequencies.read(top.require("frequency", "frequency = \"38 kHz\", say, " + AT_TOP));
    Medium exterior =
        materials.medium(top.require("exterior", "exterior = \"water\", say, " + AT_TOP));
    Case.Builder builder =
        Case.builder(exterior)
            .name(String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", ""))
            .frequencies(frequencies)
            .bodies(
                top.find("body").isEmpty()
                    ? List.of()
                    : entries(top, "body", entry -> Bodies.read(entry, materials)))
            .tables(tables.values(whole, it -> true, monitor))
            .sources(
                replaced.contains("source")
                    ? List.of()
                    : entries(top, "source", entry -> Sources.read(entry, sourceTypes)));
    top.apply("name", CaseValue::text, builder::name);
    top.apply("accuracy", CaseValue::number, builder::accuracy);
    top.apply("mirror", TomlCaseReader::mirrors, builder::mirrors);
    top.apply("layer", setting -> Windows.layers(setting, materials), builder::layers);
    top.apply("scan", setting -> ScanTable.read(setting, materials), builder::scan);
    top.apply("crop", Windows::crop, builder::crop);
    top.apply("mesh", TomlCaseReader::mesh, builder::mesh);
    top.apply("solver", TomlCaseReader::solver, builder::solver);
    top.apply("output", setting -> Outputs.read(setting, tables, monitor), builder::output);
    return builder.notices(List.copyOf(whole.notices())).build();
  }

  @Override
  public Output readOutput(Path file, Monitor monitor) {
    CaseValue whole = TypedToml.read(file);
    CaseTables tables = CaseTables.of(caseTables);
    Section top = tables.top(whole);
    // The stored runs were made for the others as they then were.
    Map<String, Parameters> values =
        tables.values(whole, it -> it.replaces().isEmpty() && !it.changesRuns(), monitor);
    Output output =
        top.find("output").isEmpty() && !values.isEmpty()
            ? Output.NONE
            : Outputs.read(top.require("output", "an [output] table"), tables, monitor);
    return output.toBuilder().tables(values).build();
  }

  @Override
  public String schema(List<SourceType> types) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try {
      Json.writeIndented(
          text, Schema.whole(CaseKeys.whole(types, CaseTables.of(caseTables), laws())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString(StandardCharsets.UTF_8);
  }

  @Override
  public List<Path> files(Path file) {
    try {
      return Stream.concat(Stream.of(file), CasePaths.named(TypedToml.read(file)))
          .distinct()
          .toList();
    } catch (SonobemException unreadable) {
      return List.of(file);
    }
  }

  private Extensions<MaterialLaw> laws() {
    return Extensions.of("material law", materialLaws, CaseKeys.MATERIAL);
  }

  private static <T> List<T> entries(Section top, String key, Function<CaseValue, T> reader) {
    CaseValue setting = top.require(key, "a [[" + key + "]] entry");
    List<CaseValue> items = setting.items(InputLimits.ENTRIES);
    if (items.isEmpty()) {
      throw setting.invalid("is an empty list; add a [[" + key + "]] entry");
    }
    return items.stream().map(reader).toList();
  }

  private static Mirrors mirrors(CaseValue setting) {
    List<Mirror> mirrors = setting.items().stream().map(TomlCaseReader::mirror).toList();
    return setting.located(() -> new Mirrors(mirrors));
  }

  private static Mirror mirror(CaseValue setting) {
    Section entry = new Section(setting, CaseKeys.MIRROR);
    CaseValue normal =
        entry.require("normal", "normal = \"z\" for a scene above it, or \"-z\" for one below");
    String way =
        normal.isText() ? normal.text().toLowerCase(Locale.ROOT).replace('\u2212', '-') : "";
    if (!way.matches("[-+]?[xyz]")) {
      throw normal.mismatch(
          "\"x\", \"y\" or \"z\", with a minus if the scene lies below the offset");
    }
    double offset = entry.find("offset").map(it -> it.quantity(Dimension.LENGTH)).orElse(0.0);
    boolean soft =
        entry.find("material").map(it -> it.choice(Reflection.class)).orElse(Reflection.RIGID)
            == Reflection.SOFT;
    return new Mirror(
        way.charAt(way.length() - 1) - 'x',
        !way.startsWith("-"),
        offset,
        soft,
        entry.find("symmetry").map(CaseValue::flag).orElse(false));
  }

  private static MeshOptions mesh(CaseValue setting) {
    Section section = new Section(setting, CaseKeys.MESH);
    MeshOptions.Builder mesh = MeshOptions.builder();
    section.apply("elements_per_wavelength", CaseValue::number, mesh::elementsPerWavelength);
    section.apply("remesh", s -> s.choice(MeshOptions.Remesh.class), mesh::remesh);
    return mesh.build();
  }

  private static SolverOptions solver(CaseValue setting) {
    Section section = new Section(setting, CaseKeys.SOLVER);
    SolverOptions.Builder solver = SolverOptions.builder();
    section.apply("formulation", s -> String.join(",", s.texts()), solver::formulation);
    section.apply("backend", CaseValue::text, solver::backend);
    section.apply("method", CaseValue::text, solver::method);
    section.apply("kernel", CaseValue::text, solver::kernel);
    section.apply("assembler", CaseValue::text, solver::assembler);
    section.apply("compressor", CaseValue::text, solver::compressor);
    section.apply("quadrature", s -> s.choice(Quadrature.class), solver::quadrature);
    section.apply("tolerance", CaseValue::number, solver::tolerance);
    section.apply("compression_tolerance", CaseValue::number, solver::compressionTolerance);
    section.apply("max_iterations", CaseValue::integer, solver::maxIterations);
    section.apply("restart", CaseValue::integer, solver::restart);
    section.apply("threads", CaseValue::integer, solver::threads);
    return solver.build();
  }
}
