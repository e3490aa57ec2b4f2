package org.sonobem.api.simulation;

import java.util.List;
import java.util.stream.IntStream;
import org.sonobem.api.internal.Copyable;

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

  /**
   * Points with a name for the legend.
   *
   * @param low for each point, the lower edge of a shaded band, such as that of error bars. It is
   *     empty for no band, and NaN leaves a gap
   * @param high the upper edge
   */
  public record Series(
      String name,
      Style style,
      List<Double> x,
      List<Double> y,
      List<Double> low,
      List<Double> high) {
    public Series {
      x = List.copyOf(x);
      y = List.copyOf(y);
      low = List.copyOf(low);
      high = List.copyOf(high);
      if (x.size() != y.size()) {
        throw new IllegalArgumentException(x.size() + " x values for " + y.size() + " y values");
      }
      if (low.size() != high.size() || (!low.isEmpty() && low.size() != x.size())) {
        throw new IllegalArgumentException("a band needs both its edges at every point");
      }
    }

    /** Without a band. */
    public Series(String name, Style style, List<Double> x, List<Double> y) {
      this(name, style, x, y, List.of(), List.of());
    }

    /**
     * With the band of these error bars, if any is a number.
     *
     * @param least below which no value can be, such as 0 for an amplitude
     */
    public Series withBars(List<Double> bars, double least) {
      if (bars.stream().allMatch(bar -> bar.isNaN())) {
        return this;
      }
      return new Series(
          name,
          style,
          x,
          y,
          IntStream.range(0, y.size())
              .mapToObj(i -> Math.max(least, y.get(i) - bars.get(i)))
              .toList(),
          IntStream.range(0, y.size()).mapToObj(i -> y.get(i) + bars.get(i)).toList());
    }
  }

  private final State state;

  private Chart(State state) {
    this.state = state.copy();
  }

  public static Builder builder(String title, Axis x, Axis y) {
    return new Builder(new State(title, x, y));
  }

  public Builder toBuilder() {
    return new Builder(state);
  }

  public String title() {
    return state.title;
  }

  public Axis x() {
    return state.x;
  }

  public Axis y() {
    return state.y;
  }

  public List<Series> series() {
    return state.series;
  }

  /** Whether a unit is as long on both axes, as in the complex plane. */
  public boolean equalScales() {
    return state.equalScales;
  }

  /** Collects the values, each described at its accessor in {@link Chart}. */
  public static final class Builder {

    private final State state;

    private Builder(State state) {
      this.state = state.copy();
    }

    public Builder title(String value) {
      state.title = value;
      return this;
    }

    public Builder x(Axis value) {
      state.x = value;
      return this;
    }

    public Builder y(Axis value) {
      state.y = value;
      return this;
    }

    public Builder series(List<Series> value) {
      state.series = List.copyOf(value);
      return this;
    }

    public Builder equalScales(boolean value) {
      state.equalScales = value;
      return this;
    }

    public Chart build() {
      return new Chart(state);
    }
  }

  private static final class State extends Copyable<State> {
    String title;
    Axis x;
    Axis y;
    List<Series> series = List.of();
    boolean equalScales;

    State(String title, Axis x, Axis y) {
      this.title = title;
      this.x = x;
      this.y = y;
    }
  }
}
