package org.sonobem.sources;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.InputException;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Emitter;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.field.Propagation;
import org.sonobem.kernel.ScalarKernel;

class AimTest {

  private static final Vec3 FACE = new Vec3(1, 2, 3);
  private static final Vec3 AXIS = new Vec3(0, 0.6, 0.8);
  private static final Vec3 TARGET = FACE.plus(AXIS.times(5));
  private static final Vec3 ENTRY = FACE.plus(AXIS.times(2));
  private static final List<List<Double>> POSE =
      List.of(
          List.of(1.0, 0.0, 0.0, 1.0),
          List.of(0.0, 0.8, 0.6, 2.0),
          List.of(0.0, -0.6, 0.8, 3.0),
          List.of(0.0, 0.0, 0.0, 1.0));

  private static Emitter bowl(Map<String, ?> keys) {
    return new BowlType().expand(Parameters.of(keys).with("radius", 2)).get(0);
  }

  private static Emitter array(Map<String, ?> keys) {
    return new ArrayType().expand(Parameters.of(keys).with("element_radius", 0.2)).get(0);
  }

  private static void assertSameSound(Emitter expected, Emitter found) {
    Propagation water =
        new Propagation(1500, 1000, Complex.ofCartesian(2 * Math.PI, 0), new ScalarKernel());
    List<ComplexVector> pressures = List.of(new ComplexVector(2), new ComplexVector(2));
    double[] points = Vec3.flatten(List.of(TARGET, new Vec3(2, 3, 8)));
    expected.field(water).evaluate(points, pressures.get(0), null);
    found.field(water).evaluate(points, pressures.get(1), null);
    assertEquals(0, pressures.get(0).distanceTo(pressures.get(1)) / pressures.get(0).norm(), 1e-8);
    assertEquals(0, found.beam().orElseThrow().target().orElseThrow().distanceTo(TARGET), 1e-12);
  }

  @Test
  void everyWayOfAimingGivesTheSameBowl() {
    for (Map<String, ?> keys :
        List.of(
            Map.of("target", TARGET, "entry", ENTRY, "stand_off", 2),
            Map.of("target", TARGET, "entry", ENTRY, "focal_length", 5),
            Map.of("target", TARGET, "position", FACE),
            Map.of("target", TARGET, "direction", AXIS, "focal_length", 5),
            Map.of("pose", POSE, "focal_length", 5))) {
      assertSameSound(bowl(Map.of("position", FACE, "focus", TARGET)), bowl(keys));
    }
    assertSameSound(
        bowl(Map.of("position", FACE, "focus", FACE.plus(AXIS.times(6)))),
        bowl(Map.of("target", TARGET, "entry", ENTRY, "stand_off", 2, "focal_length", 6)));
  }

  @Test
  void anArraysOwnElementsTurnWithIt() {
    List<Vec3> own = List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0.5));
    List<Vec3> placed = List.of(new Vec3(2, 2, 3), new Vec3(1, 3.1, 2.8));
    assertSameSound(
        array(Map.of("elements", placed, "facing", TARGET, "focus", TARGET)),
        array(
            Map.of("elements", own, "facing", new Vec3(0, 0, 5), "pose", POSE, "target", TARGET)));
  }

  @Test
  void nonsenseIsRefusedByItsKey() {
    List<List<Double>> scaled =
        POSE.stream()
            .map(row -> List.of(2 * row.get(0), row.get(1), row.get(2), row.get(3)))
            .toList();
    Map.of(
            "'stand_off' is missing",
            Map.of("target", TARGET, "entry", ENTRY),
            "deeper than the focal length",
            Map.of("target", TARGET, "entry", ENTRY, "focal_length", 2.5),
            "scales or shears",
            Map.of("pose", scaled, "focal_length", 5),
            "behind the face",
            Map.of("pose", POSE, "focal_length", 5, "target", Vec3.ZERO),
            "together with 'pose'",
            Map.of("pose", POSE, "position", FACE),
            "no direction",
            Map.of("target", ENTRY, "entry", ENTRY, "stand_off", 2))
        .forEach(
            (words, keys) -> {
              String message = assertThrows(InputException.class, () -> bowl(keys)).getMessage();
              assertTrue(message.contains(words), message);
            });
  }
}
