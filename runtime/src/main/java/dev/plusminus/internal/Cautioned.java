package dev.plusminus.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A deviation with the reasons to doubt it. It is always outermost: a combination takes the
 * cautions off its parts and wears them itself, so values that have none pay nothing.
 */
final class Cautioned extends Deviation {
  static final int LIMIT = 16;

  /** Follows the first {@link #LIMIT} cautions where there were more. */
  static final String MORE = "Further cautions were left out.";

  private final Deviation plain;
  private final List<String> cautions;

  private Cautioned(Deviation plain, List<String> cautions) {
    this.plain = plain;
    this.cautions = cautions;
  }

  static Deviation of(Deviation deviation, List<String> added) {
    return added.isEmpty()
        ? deviation
        : new Cautioned(deviation.withoutCautions(), union(deviation.cautions(), added));
  }

  static Deviation combination(Deviation[] parts, double[] slopes, @Nullable String[] parameters) {
    Deviation[] plain = new Deviation[parts.length];
    List<String> all = List.of();
    for (int i = 0; i < parts.length; i++) {
      plain[i] = parts[i].withoutCautions();
      all = union(all, parts[i].cautions());
    }
    return new Cautioned(Deviation.combine(plain, slopes, parameters), all);
  }

  static List<String> union(List<String> known, List<String> added) {
    if (known.containsAll(added)) {
      return known;
    }
    List<String> all = new ArrayList<>(known);
    boolean more = all.remove(MORE);
    for (String caution : added) {
      if (!all.contains(caution)) {
        if (all.size() < LIMIT && !caution.equals(MORE)) {
          all.add(caution);
        } else {
          more = true;
        }
      }
    }
    if (more) {
      all.add(MORE);
    }
    return List.copyOf(all);
  }

  @Override
  public List<String> cautions() {
    return cautions;
  }

  @Override
  public Deviation withoutCautions() {
    return plain;
  }

  @Override
  public Deviation times(double slope, @Nullable String parameter) {
    return new Cautioned(plain.times(slope, parameter), cautions);
  }

  @Override
  public double uncertainty() {
    return plain.uncertainty();
  }

  @Override
  public boolean exceeds(double limit) {
    return plain.exceeds(limit);
  }

  @Override
  Terms flat() {
    return plain.flat();
  }

  @Override
  int width() {
    return plain.width();
  }
}
