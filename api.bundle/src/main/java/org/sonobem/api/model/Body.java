package org.sonobem.api.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;
import org.sonobem.api.InputException;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.internal.Copyable;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Relief;
import org.sonobem.api.mesh.RepairMode;
import org.sonobem.api.mesh.Rotation;
import org.sonobem.api.mesh.Shape;

/** One entry of a case. Each closed part of its surface becomes a body of its material. */
public final class Body {
  /** Where the surface comes from. */
  @ProviderType
  public sealed interface Origin {}

  /** A mesh file in any known format. */
  public record FromFile(Path path) implements Origin {}

  /** A built-in shape, meshed for each frequency. */
  public record FromShape(Shape shape) implements Origin {}

  /** A mesh in memory, repaired and remeshed as one from a file is. */
  public record FromMesh(Mesh mesh) implements Origin {}

  /** Some labels of a {@link Scan}, which is meshed with all its tissues together. */
  public record FromScan(Path path, List<Integer> labels) implements Origin {}

  public static Builder of(Path file, Material material) {
    return builder(new FromFile(file), material);
  }

  public static Builder of(Shape shape, Material material) {
    return builder(new FromShape(shape), material);
  }

  public static Builder of(Mesh mesh, Material material) {
    return builder(new FromMesh(mesh), material);
  }

  private final State state;

  private Body(State state) {
    this.state = state.copy();
  }

  public static Builder builder(Origin origin, Material material) {
    return new Builder(new State(origin, material));
  }

  public Builder toBuilder() {
    return new Builder(state);
  }

  public Origin origin() {
    return state.origin;
  }

  public Material material() {
    return state.material;
  }

  /** If absent, the body is named after its file or its place in the case. */
  public Optional<String> name() {
    return Optional.ofNullable(state.name);
  }

  /** Its own, and those of its back and its patches. */
  public List<Material> materials() {
    return Stream.of(
            Stream.of(state.material),
            back().stream(),
            state.patches.stream().flatMap(patch -> patch.material().stream()))
        .flatMap(all -> all)
        .toList();
  }

  /** Its name, or the one that it gets at this place among a case's bodies. */
  public String nameAt(int place) {
    if (state.name != null) {
      return state.name;
    }
    if (state.origin instanceof FromFile file) {
      return String.valueOf(file.path().getFileName())
          .replaceFirst("(?i)(?<=.)\\.\\w+(\\.gz)?$", "");
    }
    return state.origin instanceof FromShape shape
        ? shape.shape().getClass().getSimpleName().toLowerCase(Locale.ROOT)
        : "body-" + (place + 1);
  }

  /** This body with a patch changed. One that it lacks is added, as the group of that name. */
  public Body withPatch(String name, UnaryOperator<Patch> change) {
    List<Patch> all = new ArrayList<>(state.patches);
    if (all.stream().noneMatch(it -> it.name().equals(name))) {
      all.add(Patch.of(name, new Patch.Groups(List.of(name))));
    }
    return toBuilder()
        .patches(all.stream().map(it -> it.name().equals(name) ? change.apply(it) : it).toList())
        .build();
  }

  /** Of all this body's lengths: its surface, translation and element size. */
  public LengthUnit unit() {
    return state.unit;
  }

  /** Multiplies its surface about the origin, before {@link #rotate} and {@link #translate}. */
  public double scale() {
    return state.scale;
  }

  public Rotation rotate() {
    return state.rotate;
  }

  public Vec3 translate() {
    return state.translate;
  }

  /** If absent, the mesh settings give it. */
  public OptionalDouble elementSize() {
    return state.elementSize == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(state.elementSize);
  }

  /** The physical groups to take from the file, by name or number; none means the whole file. */
  public List<String> groups() {
    return state.groups;
  }

  /** How much of a faulty mesh may be changed. */
  public RepairMode repair() {
    return state.repair;
  }

  /** Whether the surface is a sheet of no thickness, open or closed, with sound on both sides. */
  public boolean sheet() {
    return state.sheet;
  }

  /** The material of a sheet's back, if that differs from its front. */
  public Optional<Material> back() {
    return Optional.ofNullable(state.back);
  }

  /** Whether the sound is inside it, and its material is that of the walls round the sound. */
  public boolean interior() {
    return state.interior;
  }

  /** Whether it is a surface that is set back behind a rigid mirror, with its rim in that. */
  public boolean recess() {
    return state.recess;
  }

  public List<Patch> patches() {
    return state.patches;
  }

  /** Present if the mesh is that of a solved surface, which is then taken as it is. For workers. */
  public Optional<Skin> skin() {
    return Optional.ofNullable(state.skin);
  }

  /** How the user's surface lay over that mesh. For workers. */
  public Relief relief() {
    return state.relief;
  }

  /** Collects the values, each described at its accessor in {@link Body}. */
  public static final class Builder {
    private final State state;

    private Builder(State state) {
      this.state = state.copy();
    }

    public Builder origin(Origin value) {
      state.origin = value;
      return this;
    }

    public Builder material(Material value) {
      state.material = value;
      return this;
    }

    public Builder name(String value) {
      state.name = value;
      return this;
    }

    public Builder unit(LengthUnit value) {
      state.unit = value;
      return this;
    }

    public Builder translate(Vec3 value) {
      state.translate = Checks.finite("translate", value);
      return this;
    }

    public Builder scale(double value) {
      state.scale = Checks.positive("scale", value);
      return this;
    }

    public Builder rotate(Rotation value) {
      state.rotate = value;
      return this;
    }

    public Builder back(Material value) {
      state.back = value;
      return this;
    }

    public Builder interior(boolean value) {
      state.interior = value;
      return this;
    }

    public Builder recess(boolean value) {
      state.recess = value;
      return this;
    }

    public Builder elementSize(double value) {
      state.elementSize = Checks.positive("element_size", value);
      return this;
    }

    public Builder groups(List<String> value) {
      state.groups = List.copyOf(value);
      return this;
    }

    public Builder repair(RepairMode value) {
      state.repair = value;
      return this;
    }

    public Builder sheet(boolean value) {
      state.sheet = value;
      return this;
    }

    public Builder patches(List<Patch> value) {
      state.patches = List.copyOf(value);
      return this;
    }

    /** Adds a patch. */
    public Builder patch(Patch patch) {
      return patches(Stream.concat(state.patches.stream(), Stream.of(patch)).toList());
    }

    public Builder skin(Skin value) {
      state.skin = value;
      return this;
    }

    public Builder relief(Relief value) {
      state.relief = value;
      return this;
    }

    /** Refuses materials and patches that such a body cannot have. */
    public Body build() {
      if (state.material instanceof ElasticMedium solid
          && solid.longitudinal().imaginaryDensity() != 0) {
        throw new InputException(
            "the density of an elastic solid must be real. Remove shear_speed, or the imaginary part");
      }
      if (state.interior && (state.sheet || state.recess)) {
        throw new InputException(
            "an interior body is no sheet or recess: only its inside is solved. Remove one of the two keys");
      }
      if (state.interior && state.material.isPenetrable()) {
        throw new InputException(
            "the material of an interior body is that of its walls. Make it \"rigid\" or { absorption = 0.1 }, say, and name the fluid inside it as exterior");
      }
      if ((state.sheet || state.recess)
          && (state.material.isPenetrable() || (state.back != null && state.back.isPenetrable()))) {
        throw new InputException(
            "a sheet has no inside for a medium to fill. Make it \"rigid\", give it an impedance or a transfer_impedance, or give the body a thickness");
      }
      if (state.back != null && (!state.sheet || state.recess)) {
        throw new InputException(
            "only a sheet with sound on both sides has a back. Remove back, or set sheet = true");
      }
      Set<String> names = new HashSet<>();
      for (Patch patch : state.patches) {
        String which = "patch " + Text.quoted(patch.name());
        if (!names.add(patch.name())) {
          throw new InputException(which + " is named twice in one body. Rename one");
        }
        if (state.material.isPenetrable()) {
          throw new InputException(
              which
                  + " lies on a body that sound enters. Only rigid, soft and impedance bodies have patches: remove it, or make it a sheet of its own");
        }
      }
      return new Body(state);
    }
  }

  private static final class State extends Copyable<State> {
    Origin origin;
    Material material;
    @Nullable String name;
    LengthUnit unit = LengthUnit.METRE;
    Vec3 translate = Vec3.ZERO;
    @Nullable Double elementSize;
    List<String> groups = List.of();
    RepairMode repair = RepairMode.AUTO;
    double scale = 1;
    Rotation rotate = Rotation.NONE;
    boolean sheet;
    @Nullable Material back;
    boolean interior;
    boolean recess;
    List<Patch> patches = List.of();
    @Nullable Skin skin;
    Relief relief = Relief.NONE;

    State(Origin origin, Material material) {
      this.origin = origin;
      this.material = material;
    }
  }
}
