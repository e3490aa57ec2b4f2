package org.sonobem.engine.solve;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sonobem.api.Job;
import org.sonobem.api.formulation.Problem;
import org.sonobem.engine.registry.Toolkit;
import org.sonobem.engine.scene.Excitation;
import org.sonobem.engine.scene.Incidence;
import org.sonobem.engine.scene.Mesher;
import org.sonobem.engine.scene.Scene;

/** A case made ready for one frequency: its scene, with the sources placed, and its services. */
public record Setup(
    Scene scene,
    List<Incidence> incidences,
    Problem problem,
    Toolkit tools,
    List<String> meshWarnings) {
  static Setup of(
      double frequency, Mesher mesher, List<Excitation> excitations, Toolkit tools, Job job) {
    Scene scene = mesher.scene(frequency);
    List<Incidence> incidences =
        excitations.stream()
            .map(excitation -> Incidence.of(excitation, scene, tools, job))
            .toList();
    Set<Integer> sounding = new HashSet<>();
    incidences.forEach(incidence -> sounding.addAll(incidence.fields().keySet()));
    return new Setup(scene, incidences, scene.problem(sounding), tools, mesher.warnings(scene));
  }
}
