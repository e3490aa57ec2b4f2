package org.sonobem.api.field;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ConsumerType;
import org.sonobem.api.Vec3;

/** One source of sound, at any frequency. Immutable. */
@ConsumerType
public interface Emitter {
  /** A few words for results, such as {@code point at (0, 0, 2)}. */
  String label();

  /** The unit direction of travel, if this is a plane wave. */
  default Optional<Vec3> planeDirection() {
    return Optional.empty();
  }

  /** In degrees, if it is one of a range of angles. */
  default OptionalDouble angle() {
    return OptionalDouble.empty();
  }

  /** If present, a body's surface radiates, and neither the sites nor the field are asked for. */
  default Optional<Vibration> vibration() {
    return Optional.empty();
  }

  /** Present for a transducer. */
  default Optional<Beam> beam() {
    return Optional.empty();
  }

  /** Present for an array whose weights or fields are to be found through the bodies. */
  default Optional<Focusing> focusing() {
    return Optional.empty();
  }

  /** The name of the workflow that must complete its parameters at each frequency, if one must. */
  default Optional<String> workflow() {
    return focusing().filter(it -> it.phases().isEmpty()).map(it -> Focusing.WORKFLOW);
  }

  /**
   * Points on whatever radiates, about {@code spacing} apart or closer; none for a wave that comes
   * from infinity. They must all lie in one region and off its surfaces.
   */
  List<Vec3> sites(double spacing);

  /** The field that it would have if the medium of its region filled all space. */
  IncidentField field(Propagation propagation);
}
