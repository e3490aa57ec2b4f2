package org.sonobem.io.input;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.model.CaseTable;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Scan;

/**
 * Reads {@code [scan]}. As a service, it lets a stored solution keep the table that names the file.
 */
@Component
public final class ScanTable extends AbstractService implements CaseTable {

  public ScanTable() {
    super(Scan.TABLE, "A label map, whose tissues are bodies.");
  }

  /** The bodies that it stands for do. */
  @Override
  public boolean changesRuns() {
    return false;
  }

  /** Labels with the same name are one tissue. */
  static Scan read(CaseValue setting, Materials materials) {
    Section scan = new Section(setting, CaseKeys.scan(CaseKeys.ANY));
    Path file = CasePaths.resolve(scan.require("file", "file = \"labels.nii.gz\", say"));
    Map<String, Scan.Tissue> tissues = new LinkedHashMap<>();
    scan.require("tissues", "tissues = { 1 = \"skin\", 2 = \"skull\" }, say")
        .entries()
        .forEach(
            (label, value) -> {
              if (!label.matches("-?\\d{1,9}")) {
                throw value.invalid(
                    "is no label. Put a whole number before each material, as in { 1 = \"skin\" }");
              }
              Scan.Tissue tissue = tissue(Integer.parseInt(label), value, materials);
              tissues.merge(
                  tissue.name(),
                  tissue,
                  (earlier, later) -> {
                    if (!earlier.material().equals(later.material())) {
                      throw value.invalid(
                          "has the name of another tissue, but not its material. Rename one");
                    }
                    return new Scan.Tissue(
                        earlier.name(),
                        Stream.concat(earlier.labels().stream(), later.labels().stream()).toList(),
                        earlier.material());
                  });
            });
    return setting.located(() -> new Scan(file, List.copyOf(tissues.values())));
  }

  private static Scan.Tissue tissue(int label, CaseValue value, Materials materials) {
    if (!value.isTable()) {
      return new Scan.Tissue(
          value.text().toLowerCase(Locale.ROOT), List.of(label), materials.material(value));
    }
    Map<String, CaseValue> keys = value.entries();
    Material material =
        keys.containsKey("material")
            ? materials.material(
                new Section(value, CaseKeys.tissue(CaseKeys.ANY)).find("material").orElseThrow())
            : materials.material(value, List.of("name"));
    return new Scan.Tissue(
        Optional.ofNullable(keys.get("name")).map(CaseValue::text).orElse("label-" + label),
        List.of(label),
        material);
  }
}
