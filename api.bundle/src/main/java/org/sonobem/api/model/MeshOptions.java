package org.sonobem.api.model;

/** How finely the bodies are meshed. */
public final class MeshOptions {
  /** When a given mesh is replaced. */
  public enum Remesh {
    /** Only if it is unfit for the frequency. */
    AUTO,
    NEVER,
    ALWAYS
  }

  public static final MeshOptions DEFAULT = builder().build();

  private final double elementsPerWavelength;
  private final Remesh remesh;

  private MeshOptions(Builder builder) {
    elementsPerWavelength = builder.elementsPerWavelength;
    remesh = builder.remesh;
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    Builder copy = new Builder();
    copy.elementsPerWavelength = elementsPerWavelength;
    copy.remesh = remesh;
    return copy;
  }

  /** In the slower of the two media at a surface. */
  public double elementsPerWavelength() {
    return elementsPerWavelength;
  }

  public Remesh remesh() {
    return remesh;
  }

  /** Collects the values, each described at its accessor in {@link MeshOptions}. */
  public static final class Builder {
    private double elementsPerWavelength = 10;
    private Remesh remesh = Remesh.AUTO;

    private Builder() {}

    public Builder elementsPerWavelength(double value) {
      elementsPerWavelength = Checks.positive("elements_per_wavelength", value);
      return this;
    }

    public Builder remesh(Remesh value) {
      remesh = value;
      return this;
    }

    public MeshOptions build() {
      return new MeshOptions(this);
    }
  }
}
