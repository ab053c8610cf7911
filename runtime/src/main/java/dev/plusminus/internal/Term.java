package dev.plusminus.internal;

import org.jspecify.annotations.Nullable;

/** The dependence of a value on one source. */
public final class Term extends Deviation {
  private final Source source;
  private final double sensitivity;
  private final @Nullable String parameter;
  private final boolean byDifferences;

  // Copied from the source, which saves the hottest loops a load from another object.
  private final long family;
  private final double component;

  public Term(Source source, double sensitivity, @Nullable String parameter) {
    this(source, sensitivity, parameter, false);
  }

  public Term(
      Source source, double sensitivity, @Nullable String parameter, boolean byDifferences) {
    this(
        source,
        sensitivity,
        parameter,
        byDifferences,
        source.family(),
        Norms.times(sensitivity, source.uncertainty()));
  }

  private Term(
      Source source,
      double sensitivity,
      @Nullable String parameter,
      boolean byDifferences,
      long family,
      double component) {
    this.source = source;
    this.sensitivity = sensitivity;
    this.parameter = parameter;
    this.byDifferences = byDifferences;
    this.family = family;
    this.component = component;
  }

  public Source source() {
    return source;
  }

  /** The slope, in the value's unit per the source's. */
  public double sensitivity() {
    return sensitivity;
  }

  /** The name of the first parameter that the source came in by. */
  public @Nullable String parameter() {
    return parameter;
  }

  /** Whether a slope on some path from the source was found by differences. */
  public boolean isByDifferences() {
    return byDifferences;
  }

  Term markedByDifferences() {
    return new Term(source, sensitivity, parameter, true);
  }

  /** The sensitivity times the source's uncertainty, with its sign. */
  public double component() {
    return component;
  }

  /** The source's own name, or else that of its parameter. */
  public @Nullable String label() {
    return source.name() != null ? source.name() : parameter;
  }

  @Override
  public Term times(double slope, @Nullable String outerParameter) {
    double scaled = slope * sensitivity;
    double share = scaled * source.uncertainty();
    if (Double.isNaN(share)) {
      scaled = Norms.times(slope, sensitivity);
      share = Norms.times(scaled, source.uncertainty());
    }
    return new Term(
        source,
        scaled,
        parameter != null ? parameter : outerParameter,
        byDifferences,
        family,
        share);
  }

  /** Adds a term of the same source. */
  Term plus(Term twin) {
    return new Term(
        source.joinedWith(twin.source),
        sensitivity + twin.sensitivity,
        parameter != null ? parameter : twin.parameter,
        byDifferences || twin.byDifferences);
  }

  @Override
  public double uncertainty() {
    return Math.abs(component());
  }

  @Override
  Terms flat() {
    return new Terms(new Term[] {this});
  }

  @Override
  long earliest() {
    return family;
  }

  @Override
  long latest() {
    return family;
  }

  @Override
  int width() {
    return 1;
  }
}
