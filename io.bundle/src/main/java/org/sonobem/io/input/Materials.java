package org.sonobem.io.input;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sonobem.api.Monitor;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.model.Dimension;
import org.sonobem.api.model.ElasticMedium;
import org.sonobem.api.model.Form;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.MaterialLaw;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Thermal;

/** Reads the exterior and the materials of bodies. */
record Materials(Extensions<MaterialLaw> laws, Monitor monitor) {
  private static final String MISSING =
      " If it belongs to a material law, install the bundle that has the law.";

  Medium medium(CaseValue setting) {
    if (!setting.isTable()) {
      String name = setting.text();
      return setting.located(() -> Medium.named(name));
    }
    if (setting.entries().containsKey("shear_speed")) {
      throw setting.invalid(
          "has a shear_speed, and only a body can be an elastic solid; remove it");
    }
    CaseValue density = setting.entries().get("density");
    if (density != null && density.isList()) {
      throw density.invalid("is complex, which only that of a body can be; give one number");
    }
    List<String> named = named(setting);
    if (!named.isEmpty()) {
      throw setting.invalid(
          "has the material law "
              + named.get(0)
              + ", which only a body or a patch can have; give a density and a speed");
    }
    return medium(setting, new Section(setting, CaseKeys.MEDIUM));
  }

  private static Medium medium(CaseValue setting, Section medium) {
    CaseValue given = medium.require("density", "it in kg/m3");
    List<CaseValue> parts = given.isList() ? given.tuple(2, "a number or [re, im]") : given.items();
    double density = parts.get(0).positive(Dimension.DENSITY, 1);
    double imaginary =
        parts.size() == 1
            ? 0
            : Convention.of(medium.find(Convention.KEY))
                    .ours(parts.get(1).quantity(Dimension.DENSITY))
                + 0;
    double speed = medium.require("speed", "it in m/s").positive(Dimension.SPEED, 1);
    double attenuation =
        medium.find("attenuation").map(s -> s.quantity(Dimension.ATTENUATION)).orElse(0.0);
    double power = medium.find("power").map(CaseValue::number).orElse(1.0);
    double dispersion = medium.find("dispersion").map(Materials::dispersion).orElse(0.0);
    if (parts.size() == 1) {
      medium.forbid(Convention.KEY, "needs impedance or a complex density beside it");
    }
    if (power != 1
        && medium
            .find("attenuation")
            .filter(it -> it.isText() && it.text().matches("(?i).*mhz.*"))
            .isPresent()) {
      medium.forbid(
          "power",
          "contradicts an attenuation per MHz, whose power is 1 (one in dB/cm holds at 1 MHz, with any power)");
    }
    return setting.located(
        () ->
            new Medium(density, speed, attenuation, power, dispersion, imaginary, thermal(medium)));
  }

  private static Optional<Thermal> thermal(Section medium) {
    if (CaseKeys.THERMAL.stream().allMatch(key -> medium.find(key.name()).isEmpty())) {
      return Optional.empty();
    }
    return Optional.of(
        new Thermal(
            medium.require("conductivity", "it in W/m/K").number(),
            medium.require("heat_capacity", "it in J/kg/K").number(),
            medium.find("perfusion").map(CaseValue::number).orElse(0.0),
            medium.find("absorption_fraction").map(CaseValue::number).orElse(1.0)));
  }

  /** The frequency at which the speed holds: unless it is given, that of the attenuation. */
  private static double dispersion(CaseValue setting) {
    if (!(setting.value() instanceof Boolean)) {
      return setting.positive(Dimension.FREQUENCY, 1);
    }
    if (!setting.flag()) {
      return 0;
    }
    setting.notice(
        "With dispersion = true, the speed that is given holds at 1 MHz. If it holds at another frequency, give that as dispersion.");
    return 1e6;
  }

  Material material(CaseValue setting) {
    return material(setting, List.of());
  }

  /** Some keys beside the constants of a medium are the caller's to read. */
  Material material(CaseValue setting, List<String> others) {
    if (!setting.isTable()) {
      String name = setting.text();
      String word = name.toLowerCase(Locale.ROOT);
      return setting.located(
          () ->
              bare(laws).contains(word)
                  ? laws.call(word, it -> it.material(Parameters.of(Map.of(word, true))))
                  : Material.named(name));
    }
    List<String> named = named(setting);
    if (!named.isEmpty()) {
      // One law's name may be a mere key of another.
      Optional<String> host = named.stream().filter(it -> keys(it).containsAll(named)).findFirst();
      return byLaw(setting, host.orElse(named.get(0)));
    }
    setting
        .entries()
        .forEach(
            (key, value) -> {
              List<String> owners =
                  CaseKeys.MATERIAL.names().contains(key)
                      ? List.of()
                      : laws.names().stream().filter(it -> keys(it).contains(key)).toList();
              if (!owners.isEmpty()) {
                throw value.invalid(
                    "needs " + String.join(" or ", owners) + " beside it; add that, or remove it");
              }
            });
    Form known =
        CaseKeys.with(
            CaseKeys.MATERIAL,
            Stream.concat(laws.names().stream(), others.stream())
                .map(it -> CaseKeys.ANY.as(it, "")));
    return penetrable(setting, new Section(setting, known, value -> MISSING));
  }

  /** The laws that need nothing but a flag, so that their names alone are materials. */
  static Set<String> bare(Extensions<MaterialLaw> laws) {
    return laws.those(
            law ->
                law.form().keys().stream()
                    .filter(Form.Key::isRequired)
                    .map(Form.Key::form)
                    .toList()
                    .equals(List.of(Form.FLAG)))
        .names();
  }

  private List<String> named(CaseValue setting) {
    return setting.entries().keySet().stream().filter(laws.names()::contains).toList();
  }

  private List<String> keys(String law) {
    return laws.call(law, MaterialLaw::form).names();
  }

  private Material byLaw(CaseValue setting, String law) {
    setting
        .entries()
        .forEach(
            (key, value) -> {
              if (!keys(law).contains(key)
                  && (CaseKeys.MATERIAL.names().contains(key) || laws.names().contains(key))) {
                throw value.invalid("cannot stand beside " + law + "; remove one of them");
              }
            });
    Parameters parameters = Values.parameters(setting, laws.call(law, MaterialLaw::form), monitor);
    return setting.located(() -> laws.call(law, it -> it.material(parameters)));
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
}
