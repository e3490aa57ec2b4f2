package org.sonobem.api.model;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonobem.api.InputException;
import org.sonobem.api.field.Parameters;

/**
 * A label map whose tissues are bodies of a case. The scene's coordinates are then its RAS ones.
 *
 * @param file in the format NIfTI or NRRD
 * @param tissues labels that none of them has are the exterior
 */
public record Scan(Path file, List<Tissue> tissues) {

  /**
   * The name of the table in which analyses find its {@code file}, and as {@code walls} the labels
   * that no sound enters.
   */
  public static final String TABLE = "scan";

  private static final int MOST_TISSUES = 100;

  /** The voxels of some labels. */
  public record Tissue(String name, List<Integer> labels, Material material) {
    public Tissue {
      labels = List.copyOf(labels);
    }
  }

  public Scan {
    tissues = List.copyOf(tissues);
    Checks.within("the number of tissues", tissues.size(), 1, MOST_TISSUES);
    Set<Integer> taken = new HashSet<>();
    for (int label : tissues.stream().flatMap(it -> it.labels.stream()).toList()) {
      if (!taken.add(label)) {
        throw new InputException("label " + label + " has two tissues. Keep one");
      }
    }
  }

  Parameters table() {
    return Parameters.of(
        Map.of(
            "file",
            file.toAbsolutePath().normalize().toString(),
            "walls",
            tissues.stream()
                .filter(it -> !it.material.isPenetrable())
                .flatMap(it -> it.labels.stream())
                .toList()));
  }

  List<Body> bodies() {
    return tissues.stream()
        .map(
            it ->
                Body.builder(new Body.FromScan(file, it.labels), it.material).name(it.name).build())
        .toList();
  }
}
