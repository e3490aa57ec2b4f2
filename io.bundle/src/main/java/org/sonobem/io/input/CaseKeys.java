package org.sonobem.io.input;

import static org.sonobem.api.model.Form.CONVENTION;
import static org.sonobem.api.model.Form.COUNT;
import static org.sonobem.api.model.Form.FLAG;
import static org.sonobem.api.model.Form.PATH;
import static org.sonobem.api.model.Form.TEXT;
import static org.sonobem.api.model.Form.choice;
import static org.sonobem.api.model.Form.either;
import static org.sonobem.api.model.Form.list;
import static org.sonobem.api.model.Form.table;
import static org.sonobem.api.model.Form.tuple;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.sonobem.api.field.Focusing;
import org.sonobem.api.field.SourceType;
import org.sonobem.api.mesh.RepairMode;
import org.sonobem.api.model.CaseTable;
import org.sonobem.api.model.Dimension;
import org.sonobem.api.model.Form;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.MaterialLaw;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.model.Plane;
import org.sonobem.api.model.Quantity;
import org.sonobem.api.model.Spectrum;
import org.sonobem.api.operator.Quadrature;

/** The tables of a case file. The reader takes these keys alone, and the schema is made of them. */
final class CaseKeys {
  /** For a key whose form is another's to know. */
  static final Form ANY = either();

  // The readers of these tables know the units, some of which depend on other keys.
  private static final Form QUANTITY = Form.number(Dimension.NONE);
  private static final Form COMPLEX = Form.complex(Dimension.NONE);
  private static final Form VECTOR = tuple(QUANTITY, 3);
  private static final Form RANGE = tuple(QUANTITY, 2);

  static final Form FREQUENCIES =
      table(
          QUANTITY.as("from", "The first frequency.").required(),
          QUANTITY.as("to", "The last frequency.").required(),
          QUANTITY.as("step", "Between neighbours."),
          COUNT.as("count", "How many, in place of step."),
          choice(Frequencies.Spacing.class).as("spacing", "With count."));

  private static final Form.Key DENSITY = QUANTITY.as("density", "In kg/m3.").required();
  private static final Form.Key SPEED = QUANTITY.as("speed", "Of sound, in m/s.").required();
  private static final Form.Key LOSS =
      QUANTITY.as("attenuation", "At 1 MHz, in Np/m or as \"0.6 dB/cm\".");
  private static final Form.Key POWER =
      QUANTITY.as("power", "Of the frequency, with which the attenuation grows.");

  private static final Form.Key DISPERSION =
      either(FLAG, QUANTITY)
          .as(
              "dispersion",
              "Lets the speed follow the attenuation: the frequency at which speed holds, or true for 1 MHz.");
  private static final Form UNIT = Form.text("m", "cm", "mm", "um", "in");

  static final List<Form.Key> THERMAL =
      List.of(
          QUANTITY.as("conductivity", "Of a tissue, in W/m/K."),
          QUANTITY.as("heat_capacity", "Of a tissue, in J/kg/K."),
          QUANTITY.as("perfusion", "Of a tissue, in 1/s, of blood by volume."),
          QUANTITY.as("absorption_fraction", "The share of the attenuation that becomes heat."));

  static final Form MEDIUM = with(table(DENSITY, SPEED, LOSS, POWER, DISPERSION), THERMAL.stream());

  static final Form MATERIAL =
      with(
          table(
              COMPLEX.as("density", "In kg/m3, or [re, im] for a fluid.").required(),
              SPEED,
              LOSS,
              POWER,
              DISPERSION,
              CONVENTION),
          Stream.concat(
              Stream.of(
                  QUANTITY.as("shear_speed", "Makes it an elastic solid."),
                  QUANTITY.as("shear_attenuation", "At 1 MHz.")),
              THERMAL.stream()));

  private static final String MADE_OF = "A name, or a table of constants.";

  static final Form EXTENT =
      table(
          VECTOR.as("centre", "Of a ball."),
          QUANTITY.as("radius", "Of a ball."),
          VECTOR.as("min", "The lowest corner of a box."),
          VECTOR.as("max", "The highest corner of a box."));

  static final Form CROP =
      table(
          VECTOR.as("centre", "Of the ball that is kept, in m.").required(),
          QUANTITY.as("radius", "Of that ball.").required());

  static final Form ROTATION =
      table(
          VECTOR.as("axis", "Through the origin of the body's file.").required(),
          QUANTITY.as("angle", "In degrees, by the right hand.").required());

  static final Form PATCH = patch(ANY);
  static final Form BODY = body(ANY);

  static final Form MIRROR =
      table(
          choice(List.of("x", "y", "z", "-x", "-y", "-z", "+x", "+y", "+z"))
              .as("normal", "Points to the scene's side.")
              .required(),
          QUANTITY.as("offset", "Its place on that axis."),
          choice(TomlCaseReader.Reflection.class).as("material", "Rigid by default."),
          FLAG.as("symmetry", "Whether results are those of the whole scene, on both sides."));

  static final Form MESH =
      table(
          QUANTITY.as("elements_per_wavelength", "In place of what accuracy chooses."),
          choice(MeshOptions.Remesh.class)
              .as("remesh", "Whether given meshes follow the wavelength."));

  static final Form SOLVER =
      table(
          list(TEXT).as("formulation", "A name that \"sonobem plugins\" lists, or auto."),
          Form.text("auto", "dense", "hmatrix", "multipole")
              .as("backend", "How operators are held."),
          TEXT.as("method", "The linear solver."),
          TEXT.as("kernel", "The Green's kernel."),
          TEXT.as("assembler", "The assembler."),
          TEXT.as("compressor", "The compressor of far blocks."),
          choice(Quadrature.class).as("quadrature", "How exact the integrals are."),
          QUANTITY.as("tolerance", "The relative residual."),
          QUANTITY.as("compression_tolerance", "The relative error of the operators."),
          COUNT.as("max_iterations", "Of the linear solver."),
          COUNT.as("restart", "Of GMRES."),
          COUNT.as("threads", "All cores by default."));

  private static final Form.Key ALONG_X = RANGE.as("x", "From and to, in m.");
  private static final Form.Key ALONG_Y = RANGE.as("y", "From and to, in m.");
  private static final Form.Key ALONG_Z = RANGE.as("z", "From and to, in m.");

  static final Form PLANE =
      table(
          choice(Plane.Axes.class).as("axes", "The two that span it.").required(),
          QUANTITY.as("offset", "Its place on the third axis."),
          ALONG_X,
          ALONG_Y,
          ALONG_Z,
          either(COUNT, tuple(COUNT, 2)).as("points", "Along each axis."));

  static final Form VOLUME =
      table(
          ALONG_X.required(),
          ALONG_Y.required(),
          ALONG_Z.required(),
          either(COUNT, tuple(COUNT, 3)).as("points", "Along each axis."),
          FLAG.as("nifti", "Whether NIfTI files are written too."));

  static final Form OUTPUT =
      table(
          Form.points(Dimension.LENGTH).as("probes", "Points in m, or a file of them."),
          Form.points(Dimension.NONE).as("far_field", "Directions, or a file of them."),
          FLAG.as("patterns", "If false, the report has no far-field patterns."),
          list(PLANE).as("plane", "Planes of points."),
          list(VOLUME).as("volume", "Boxes of points, with their focal metrics."),
          list(choice(Quantity.class)).as("quantities", "Beside the pressure."));

  static final Form TOP = top(ANY, BODY, OUTPUT);

  private static final Form.Key[] SOURCE_KEYS = {
    COMPLEX.as("amplitude", "In Pa; of a point source, at 1 m."),
    either(COMPLEX, Spectrum.rows(Dimension.SPEED))
        .as("velocity", "Of the surface, in m/s. A vibration may have a table."),
    QUANTITY.as("phase", "In degrees."),
    VECTOR.as("position", "In the source's unit."),
    VECTOR.as("direction", "Of travel, of the face or of the motion."),
    VECTOR.as("focus", "In the source's unit."),
    VECTOR.as("target", "The point that it is aimed at."),
    VECTOR.as("entry", "The point on the skin through which it is aimed."),
    QUANTITY.as("stand_off", "From there back to the centre of the face."),
    either(PATH, tuple(tuple(QUANTITY, 4), 4))
        .as("pose", "A navigator's 4 × 4 matrix, in place of position and direction."),
    table(
            list(VECTOR).as("foci", "They are made equally loud.").required(),
            list(TEXT).as("spare", "The bodies that are to take little power."))
        .as("optimise", "Finds the elements' phases and amplitudes."),
    either(PATH, list(VECTOR))
        .as("element_fields", "Points at which the field of each element is found."),
    VECTOR.as("steer", "The direction of the beam."),
    QUANTITY.as("radius", "Of the face."),
    FLAG.as("correct", "Whether the phases focus through the bodies."),
    TEXT.as("body", "The name of the body that vibrates."),
    TEXT.as("patch", "The name of the part of it that does.")
  };

  private CaseKeys() {}

  /** Of a whole case, with what these services add. */
  static Form whole(List<SourceType> types, CaseTables tables, Extensions<MaterialLaw> laws) {
    Stream<Form> sources =
        types.stream().sorted(Comparator.comparing(SourceType::name)).map(CaseKeys::source);
    Stream<Form> materials =
        Stream.concat(
            Stream.of(
                choice(
                    Stream.concat(Material.names().stream(), Materials.bare(laws).stream())
                        .toList()),
                MATERIAL),
            laws.names().stream().map(name -> laws.call(name, MaterialLaw::form)));
    return with(
        top(
            either(sources.toArray(Form[]::new)),
            body(either(materials.toArray(Form[]::new))),
            with(OUTPUT, keys(tables.inOutput()))),
        keys(tables.atTop()));
  }

  /** A table with further keys. */
  static Form with(Form table, Stream<Form.Key> more) {
    return table(Stream.concat(table.keys().stream(), more).toArray(Form.Key[]::new));
  }

  private static Stream<Form.Key> keys(Extensions<CaseTable> tables) {
    return tables.names().stream().map(name -> tables.call(name, CaseKeys::key));
  }

  private static Form.Key key(CaseTable table) {
    return table
        .form()
        .as(table.name(), table.description())
        .inPlaceOf(table.replaces().toArray(String[]::new));
  }

  private static Form source(SourceType type) {
    Stream<Form.Key> own =
        type.keys().stream()
            .filter(
                name ->
                    !Set.of(Focusing.FOUND, Focusing.FOUND_AMPLITUDES, Focusing.FOUND_FIELDS)
                        .contains(name))
            .sorted()
            .map(
                name ->
                    Stream.concat(type.forms().stream(), Stream.of(SOURCE_KEYS))
                        .filter(key -> key.name().equals(name))
                        .findAny()
                        .orElse(ANY.as(name, "Of a source of the type " + type.name() + ".")));
    Stream<Form.Key> common =
        Stream.of(
            choice(List.of(type.name())).as("type", type.description()).required(),
            TEXT.as("name", "For the results."),
            TEXT.as("group", "Sources of one group sound together."),
            UNIT.as("unit", "Of this source's lengths."),
            CONVENTION);
    return table(Stream.concat(common, own).toArray(Form.Key[]::new));
  }

  private static Form top(Form source, Form body, Form output) {
    Form material =
        body.keys().stream()
            .filter(key -> key.name().equals("material"))
            .findAny()
            .orElseThrow()
            .form();
    return table(
        TEXT.as("name", "The title of the results."),
        list(either(QUANTITY, FREQUENCIES))
            .as("frequency", "In Hz or as \"38 kHz\": one, a range, or a list.")
            .required(),
        either(choice(Medium.names()), MEDIUM)
            .as("exterior", "The fluid round the bodies.")
            .required(),
        QUANTITY.as("accuracy", "The relative error wanted, from 1e-4 to 0.1."),
        list(body).as("body", "The scatterers."),
        scan(material).as("scan", "A label map, whose tissues are bodies."),
        list(layer(material)).as("layer", "Flat and endless. The exterior lies below the first."),
        either(choice(List.of("auto")), CROP)
            .as("crop", "Solves only the parts of the surfaces that the beams reach."),
        list(MIRROR).as("mirror", "Up to three, at right angles."),
        list(source).as("source", "Each is a run, but for those of one group.").required(),
        MESH.as("mesh", "How the bodies are meshed."),
        SOLVER.as("solver", "How they are solved."),
        output.as("output", "Where the field is evaluated."));
  }

  static Form scan(Form material) {
    return table(
        PATH.as("file", "A label map as NIfTI or NRRD.").required(),
        Form.map(
                either(
                    material,
                    with(MATERIAL, Stream.of(TEXT.as("name", "For the results.").required())),
                    tissue(material)))
            .as(
                "tissues",
                "For each label a material, or a name with one. Other labels are the exterior.")
            .required());
  }

  static Form tissue(Form material) {
    return table(TEXT.as("name", "For the results."), material.as("material", MADE_OF).required());
  }

  static Form layer(Form material) {
    return table(
        TEXT.as("name", "For the results."),
        QUANTITY.as("x", "In place of z."),
        QUANTITY.as("y", "In place of z."),
        QUANTITY.as("z", "The height from which it fills all, up to the next layer."),
        material.as("material", MADE_OF).required());
  }

  private static Form patch(Form material) {
    return table(
        TEXT.as("name", "By which a source names it."),
        list(TEXT).as("group", "Of the mesh file."),
        EXTENT.as("within", "A region of space, in place of group."),
        material.as("material", MADE_OF));
  }

  private static Form body(Form material) {
    return table(
        TEXT.as("name", "For the results."),
        PATH.as("mesh", "A mesh or CAD file, relative to the case file."),
        list(TEXT).as("group", "The parts of the file to take."),
        choice(Bodies.ShapeKind.class).as("shape", "In place of mesh."),
        QUANTITY.as("radius", "Of a sphere or a cylinder."),
        VECTOR.as("semi_axes", "Of an ellipsoid."),
        VECTOR.as("size", "Of a box."),
        QUANTITY.as("length", "Of a cylinder."),
        UNIT.as("unit", "Of this body's lengths."),
        material.as("material", MADE_OF).required(),
        QUANTITY.as("scale", "Enlarges the body about the origin of its file."),
        ROTATION.as("rotate", "Turns the body, after scale."),
        VECTOR.as("translate", "Moves the body, after rotate."),
        QUANTITY.as("element_size", "In place of the one that the wavelength gives."),
        choice(RepairMode.class).as("repair", "How far the mesh may be mended."),
        FLAG.as("sheet", "Whether it is a surface of no thickness."),
        material.as("back", "The material of a sheet's back."),
        FLAG.as("interior", "Whether the sound is inside it, as in a room."),
        FLAG.as("recess", "Whether it is set back behind a rigid mirror."),
        list(patch(material)).as("patch", "Parts of the surface."));
  }
}
