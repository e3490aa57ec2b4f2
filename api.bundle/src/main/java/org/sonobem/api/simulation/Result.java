package org.sonobem.api.simulation;

import java.util.Comparator;
import java.util.List;

/** What a command found: runs, and for a study also tables and charts. Immutable. */
public final class Result {
  /** What made a result. */
  public enum Kind {
    SOLVE,
    FIELD,
    COMPARE,
    SPECTRUM,
    EXPERIMENT
  }

  /**
   * The worst verdict of the runs. A comparison or an experiment shows failing formulations on
   * purpose, so it fails only if all its runs do.
   */
  public Verdict verdict() {
    boolean study = kind != Kind.SOLVE && kind != Kind.FIELD;
    Verdict worst =
        runs.stream().map(Run::verdict).max(Comparator.naturalOrder()).orElse(Verdict.TRUSTED);
    boolean someUsable = runs.stream().anyMatch(run -> run.verdict() != Verdict.FAILED);
    return study && someUsable && worst == Verdict.FAILED ? Verdict.DOUBTFUL : worst;
  }

  private final Kind kind;
  private final String title;
  private final List<String> description;
  private final List<Run> runs;
  private final List<Table> tables;
  private final List<Chart> charts;
  private final List<String> repairs;
  private final List<String> notices;
  private final List<String> warnings;
  private final double seconds;

  private Result(Builder builder) {
    kind = builder.kind;
    title = builder.title;
    description = builder.description;
    runs = builder.runs;
    tables = builder.tables;
    charts = builder.charts;
    repairs = builder.repairs;
    notices = builder.notices;
    warnings = builder.warnings;
    seconds = builder.seconds;
  }

  public static Builder builder(Kind kind, String title) {
    return new Builder(kind, title);
  }

  public Builder toBuilder() {
    Builder copy = new Builder(kind, title);
    copy.description = description;
    copy.runs = runs;
    copy.tables = tables;
    copy.charts = charts;
    copy.repairs = repairs;
    copy.notices = notices;
    copy.warnings = warnings;
    copy.seconds = seconds;
    return copy;
  }

  public Kind kind() {
    return kind;
  }

  public String title() {
    return title;
  }

  /** Paragraphs of plain text that explain a study. */
  public List<String> description() {
    return description;
  }

  public List<Run> runs() {
    return runs;
  }

  public List<Table> tables() {
    return tables;
  }

  public List<Chart> charts() {
    return charts;
  }

  /** What was mended in the meshes. */
  public List<String> repairs() {
    return repairs;
  }

  /** The choices that were made for the user. */
  public List<String> notices() {
    return notices;
  }

  public List<String> warnings() {
    return warnings;
  }

  /** Wall-clock time. */
  public double seconds() {
    return seconds;
  }

  /** Collects the values, each described at its accessor in {@link Result}. */
  public static final class Builder {
    private Kind kind;
    private String title;
    private List<String> description = List.of();
    private List<Run> runs = List.of();
    private List<Table> tables = List.of();
    private List<Chart> charts = List.of();
    private List<String> repairs = List.of();
    private List<String> notices = List.of();
    private List<String> warnings = List.of();
    private double seconds;

    private Builder(Kind kind, String title) {
      this.kind = kind;
      this.title = title;
    }

    public Builder kind(Kind value) {
      kind = value;
      return this;
    }

    public Builder title(String value) {
      title = value;
      return this;
    }

    public Builder description(List<String> value) {
      description = List.copyOf(value);
      return this;
    }

    public Builder runs(List<Run> value) {
      runs = List.copyOf(value);
      return this;
    }

    public Builder tables(List<Table> value) {
      tables = List.copyOf(value);
      return this;
    }

    public Builder charts(List<Chart> value) {
      charts = List.copyOf(value);
      return this;
    }

    public Builder repairs(List<String> value) {
      repairs = List.copyOf(value);
      return this;
    }

    public Builder notices(List<String> value) {
      notices = List.copyOf(value);
      return this;
    }

    public Builder warnings(List<String> value) {
      warnings = List.copyOf(value);
      return this;
    }

    public Builder seconds(double value) {
      seconds = value;
      return this;
    }

    public Result build() {
      return new Result(this);
    }
  }
}
