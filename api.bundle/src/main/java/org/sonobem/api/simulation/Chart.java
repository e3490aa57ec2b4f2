package org.sonobem.api.simulation;

import java.util.List;

/** A two-dimensional chart of a study. */
public final class Chart {
  /** An axis. The label includes the unit. */
  public record Axis(String label, boolean logarithmic) {}

  /** How a series is drawn. */
  public enum Style {
    LINE,
    POINTS,
    /** Large marks for predicted or published values. */
    MARKS,
    /** Vertical lines at the x values. */
    RULES
  }

  /** Points with a name for the legend. */
  public record Series(String name, Style style, List<Double> x, List<Double> y) {
    public Series {
      x = List.copyOf(x);
      y = List.copyOf(y);
      if (x.size() != y.size()) {
        throw new IllegalArgumentException(x.size() + " x values for " + y.size() + " y values");
      }
    }
  }

  private final String title;
  private final Axis x;
  private final Axis y;
  private final List<Series> series;
  private final boolean equalScales;

  private Chart(Builder builder) {
    title = builder.title;
    x = builder.x;
    y = builder.y;
    series = builder.series;
    equalScales = builder.equalScales;
  }

  public static Builder builder(String title, Axis x, Axis y) {
    return new Builder(title, x, y);
  }

  public Builder toBuilder() {
    Builder copy = new Builder(title, x, y);
    copy.series = series;
    copy.equalScales = equalScales;
    return copy;
  }

  public String title() {
    return title;
  }

  public Axis x() {
    return x;
  }

  public Axis y() {
    return y;
  }

  public List<Series> series() {
    return series;
  }

  /** Whether a unit is as long on both axes, as in the complex plane. */
  public boolean equalScales() {
    return equalScales;
  }

  /** Collects the values, each described at its accessor in {@link Chart}. */
  public static final class Builder {
    private String title;
    private Axis x;
    private Axis y;
    private List<Series> series = List.of();
    private boolean equalScales;

    private Builder(String title, Axis x, Axis y) {
      this.title = title;
      this.x = x;
      this.y = y;
    }

    public Builder title(String value) {
      title = value;
      return this;
    }

    public Builder x(Axis value) {
      x = value;
      return this;
    }

    public Builder y(Axis value) {
      y = value;
      return this;
    }

    public Builder series(List<Series> value) {
      series = List.copyOf(value);
      return this;
    }

    public Builder equalScales(boolean value) {
      equalScales = value;
      return this;
    }

    public Chart build() {
      return new Chart(this);
    }
  }
}
