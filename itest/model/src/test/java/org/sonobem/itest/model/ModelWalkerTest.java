package org.sonobem.itest.model;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.sonobem.api.model.Material;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Run;

/** The walker notices what the other tests rely on it to notice. */
class ModelWalkerTest {
  private record Wall(Material material) {}

  @Test
  void namesAFieldThatIsDropped() {
    assertFails(
        "Run.state.bodies.moved",
        () ->
            Samples.walker()
                .except(
                    "not under test",
                    "RunState.fields",
                    "RunState.deferred",
                    "ImpedanceTable",
                    "ByLaw")
                .assertAllSurvive(
                    Run.class,
                    Samples.RUN,
                    run ->
                        run.toBuilder()
                            .bodies(
                                run.bodies().stream()
                                    .map(
                                        it ->
                                            new MeshedBody(
                                                it.name(),
                                                it.mesh(),
                                                it.material(),
                                                it.outerRegion(),
                                                0,
                                                it.skin()))
                                    .toList())
                            .build()));
  }

  @Test
  void namesAKindThatIsTakenForAnother() {
    assertFails(
        "as Soft",
        () ->
            new ModelWalker()
                .except(
                    "its text leaves out the power",
                    "Medium",
                    "ElasticMedium",
                    "ImpedanceTable",
                    "ByLaw")
                .assertAllCount(
                    Wall.class,
                    new Wall(Material.rigid()),
                    wall -> wall.toString().replace("Soft", "Rigid")));
  }

  @Test
  void refusesAStaleExemption() {
    assertFails(
        "Wall.colour",
        () ->
            new ModelWalker()
                .except("it is gone", "Wall.colour")
                .assertAllSurvive(Wall.class, new Wall(Material.rigid()), wall -> wall));
  }

  private static void assertFails(String words, Executable check) {
    String message = String.valueOf(assertThrows(AssertionError.class, check).getMessage());
    assertTrue(message.contains(words), message);
  }
}
