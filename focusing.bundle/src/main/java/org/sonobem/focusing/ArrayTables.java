package org.sonobem.focusing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.Vec3;
import org.sonobem.api.analysis.Outcome;
import org.sonobem.api.field.Emitter;
import org.sonobem.api.field.Focusing;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.simulation.Findings;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Table;

/** Lists what was found for arrays: {@code phases.csv} and {@code element_fields.csv}. */
final class ArrayTables {

  private static final List<String> PHASES =
      List.of("run", "frequency_hz", "element", "x", "y", "z", "phase_deg", "amplitude");
  private static final List<String> FIELDS =
      List.of("run", "frequency_hz", "element", "x", "y", "z", "re", "im");

  private ArrayTables() {}

  static Findings of(Outcome outcome) {
    List<List<Object>> phases = new ArrayList<>();
    List<List<Object>> fields = new ArrayList<>();
    boolean optimised = false;
    for (Run run :
        outcome.runs().stream()
            .filter(
                it ->
                    it.sources().stream()
                        .anyMatch(own -> own.source().parameters().has(Focusing.FOUND)))
            .toList()) {
      List<Emitter> emitters = outcome.emitters(run);
      int first = 0;
      for (int i = 0; i < emitters.size(); i++) {
        Parameters found = run.sources().get(i).source().parameters();
        for (Focusing array : emitters.get(i).focusing().stream().toList()) {
          optimised |= found.has(Focusing.FOUND_AMPLITUDES);
          phases.addAll(
              array.request().corrects() || !array.request().foci().isEmpty()
                  ? phases(run, first, array, found)
                  : List.of());
          fields.addAll(
              found.has(Focusing.FOUND_FIELDS)
                  ? fields(run, first, array, found.rows(Focusing.FOUND_FIELDS))
                  : List.of());
          first += array.elements().size();
        }
      }
    }
    int columns = PHASES.size() - (optimised ? 0 : 1);
    Findings.Builder findings = Findings.builder();
    Stream.of(
            new Table(
                "phases",
                "Corrected phases",
                PHASES.subList(0, columns),
                phases.stream().map(row -> row.subList(0, columns)).toList()),
            new Table("element_fields", "The pressure of each element alone", FIELDS, fields))
        .filter(table -> !table.rows().isEmpty())
        .forEach(findings::table);
    return findings.build();
  }

  private static List<List<Object>> phases(Run run, int first, Focusing array, Parameters found) {
    Optional<double[]> amplitudes =
        Stream.of(Focusing.FOUND_AMPLITUDES, "amplitudes")
            .filter(found::has)
            .map(found::numbers)
            .findFirst();
    return IntStream.range(0, array.phases().size())
        .mapToObj(
            i ->
                row(
                    run,
                    first + i,
                    array.elements().get(i).centre(),
                    Math.IEEEremainder(array.phases().get(i), 360),
                    amplitudes.map(all -> all[i]).orElse(1.0)))
        .toList();
  }

  private static List<List<Object>> fields(
      Run run, int first, Focusing array, List<double[]> pressures) {
    int count = array.elements().size();
    return IntStream.range(0, pressures.size())
        .mapToObj(
            i ->
                row(
                    run,
                    first + i % count,
                    array.request().listeners().get(i / count),
                    pressures.get(i)[0],
                    pressures.get(i)[1]))
        .toList();
  }

  private static List<Object> row(Run run, int element, Vec3 at, double first, double second) {
    return List.of(run.index(), run.frequency(), element, at.x(), at.y(), at.z(), first, second);
  }
}
