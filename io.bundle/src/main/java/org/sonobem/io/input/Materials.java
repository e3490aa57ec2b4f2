package org.sonobem.io.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.model.ElasticMedium;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;

/** Reads the exterior and the materials of bodies. */
final class Materials {
  private Materials() {}

  static Medium medium(CaseValue setting) {
    if (!setting.isTable()) {
      String name = setting.text();
      return setting.located(() -> Medium.named(name));
    }
    if (setting.entries().containsKey("shear_speed")) {
      throw setting.invalid(
          "has a shear_speed, and only a body can be an elastic solid; remove it");
    }
    return medium(setting, new Section(setting, CaseKeys.MEDIUM));
  }

  private static Medium medium(CaseValue setting, Section medium) {
    double density = medium.require("density", "it in kg/m3").positive(Dimension.DENSITY, 1);
    double speed = medium.require("speed", "it in m/s").positive(Dimension.SPEED, 1);
    double attenuation =
        medium.find("attenuation").map(s -> s.quantity(Dimension.ATTENUATION)).orElse(0.0);
    double power = medium.find("power").map(CaseValue::number).orElse(1.0);
    return setting.located(() -> Medium.of(density, speed).withAttenuation(attenuation, power));
  }

  static Material material(CaseValue setting) {
    if (!setting.isTable()) {
      String name = setting.text();
      return setting.located(() -> Material.named(name));
    }
    Section keys = new Section(setting, CaseKeys.MATERIAL);
    Optional<CaseValue> impedance = keys.find("impedance");
    if (impedance.isEmpty()) {
      return penetrable(setting, keys);
    }
    if (setting.entries().size() > 1) {
      throw setting.invalid("has an impedance, so no sound enters it; remove its other keys");
    }
    CaseValue value = impedance.get();
    if (value.isText() && !value.isQuantity(Dimension.IMPEDANCE)) {
      return table(value);
    }
    List<CaseValue> parts = value.isList() ? value.tuple(2, "a number or [re, im]") : value.items();
    double re = parts.get(0).quantity(Dimension.IMPEDANCE);
    double im = parts.size() == 2 ? parts.get(1).quantity(Dimension.IMPEDANCE) : 0;
    return setting.located(() -> Material.impedance(re, im));
  }

  private static Material penetrable(CaseValue setting, Section keys) {
    Medium medium = medium(setting, keys);
    Optional<CaseValue> loss = keys.find("shear_attenuation");
    if (keys.find("shear_speed").isEmpty() && loss.isEmpty()) {
      return medium;
    }
    CaseValue shear = keys.require("shear_speed", "it in m/s, or remove shear_attenuation");
    double speed = shear.quantity(Dimension.SPEED);
    double attenuation = loss.map(it -> it.quantity(Dimension.ATTENUATION)).orElse(0.0);
    return setting.located(() -> new ElasticMedium(medium, speed, attenuation));
  }

  private static Material table(CaseValue setting) {
    List<double[]> rows =
        new ArrayList<>(
            ValueTable.read(
                CasePaths.resolve(setting),
                List.of(impedances("frequency_hz"), impedances("frequency"))));
    rows.sort(Comparator.comparingDouble(row -> row[0]));
    return setting.located(
        () ->
            new Material.ImpedanceTable(
                rows.stream().map(row -> row[0]).toList(),
                rows.stream()
                    .map(row -> new Material.Impedance(Complex.ofCartesian(row[1], row[2])))
                    .toList()));
  }

  private static List<ValueTable.Column> impedances(String frequency) {
    return List.of(
        new ValueTable.Column(frequency, Dimension.FREQUENCY),
        new ValueTable.Column("re", Dimension.IMPEDANCE),
        new ValueTable.Column("im", Dimension.IMPEDANCE));
  }
}
