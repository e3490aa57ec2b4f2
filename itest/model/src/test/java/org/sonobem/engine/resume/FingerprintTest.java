package org.sonobem.engine.resume;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Skin;
import org.sonobem.geometry.bodies.CaseMeshing;
import org.sonobem.geometry.bodies.Part;
import org.sonobem.itest.model.Samples;

/** A component that the fingerprint lacks would let a changed case resume stale runs. */
class FingerprintTest {
  @Test
  void everyComponentOfACaseCounts() {
    Samples.walker()
        .except(
            "a sweep resumes under another title, and with other output",
            "Case.name",
            "Case.output")
        .except(
            "they decide only where the work is done",
            "SolverOptions.threads",
            "SolverOptions.cluster",
            "SolverOptions.secretFile")
        .except("what was assumed counts through the values that were read", "Case.notices")
        .except("it counts through its name and its bundle", "ByLaw.law")
        .except("they count through the mesh that is read", "FromFile", "FromScan", "Body.groups")
        .except("only a worker's task has it, and that is not stored", "Body.relief")
        .except("they count through the parts' skins", "Body.sheet", "Body.patches", "Body.skin")
        .assertAllCount(
            Case.class,
            Samples.CASE,
            problem ->
                print(problem, problem.bodies().stream().map(FingerprintTest::part).toList())
                    + Fingerprint.ofSources(problem)
                    + Fingerprint.ofFrequencies(problem));
  }

  @Test
  void everyComponentOfALoadedPartCounts() {
    Samples.walker()
        .except("it counts through its name and its bundle", "ByLaw.law")
        .except("the case's test varies it", "Part.body")
        .except("a file has become a mesh by now", "FromFile", "FromScan")
        .assertAllCount(
            Part.class,
            part(Samples.CASE.bodies().get(0)),
            part -> print(Samples.CASE, List.of(part)));
  }

  private static String print(Case problem, List<Part> parts) {
    return Fingerprint.ofSetting(problem, new CaseMeshing.Parts(problem, parts, null), List.of());
  }

  private static Part part(Body body) {
    String name = body.name().orElse("body");
    return new Part(name, name, body, body.origin(), 0, Skin.PLAIN, Part.Fitting.NONE);
  }
}
