package dev.plusminus.internal.storage;

import dev.plusminus.internal.Distribution;
import dev.plusminus.internal.Estimate;
import dev.plusminus.internal.Group;
import dev.plusminus.internal.Source;
import dev.plusminus.internal.Term;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Turns measured values into the tree of maps, lists, strings, doubles and booleans that both the
 * archive and the serial form hold. Its layout is a published format: see docs/storage.md.
 */
public final class ArchiveWriter {
  static final String FORMAT = "plusminus-archive";
  static final int LATEST_VERSION = 2;

  private static final List<String> SHAPES_OF_VERSION_1 =
      List.of("normal", "rectangular", "triangular", "arcsine");

  private final List<Object> groups = new ArrayList<>();
  private final List<Object> sources = new ArrayList<>();

  // Twins share an identity but may differ in name or degrees of freedom, so each has its entry.
  private final Map<Object, Double> indices = new HashMap<>();

  /** The oldest that can hold what was written, so that older releases read all they can. */
  private int version = 1;

  private ArchiveWriter() {}

  /** Takes each Estimate, or list of them, by its key. */
  public static Map<String, Object> of(Map<String, Object> values) {
    ArchiveWriter stored = new ArchiveWriter();
    Map<String, Object> members = new LinkedHashMap<>();
    values.forEach((key, value) -> members.put(key, stored.value(value)));
    Map<String, Object> root =
        object(
            "format",
            FORMAT,
            "version",
            (double) stored.version,
            "groups",
            stored.groups,
            "sources",
            stored.sources,
            "values",
            members);
    root.put("checksum", CanonicalBytes.checksum(CanonicalBytes.write(root)));
    return root;
  }

  private Object value(Object value) {
    if (value instanceof List<?> vector) {
      return vector.stream().map(this::value).toList();
    }
    Estimate measured = (Estimate) value;
    List<String> cautions = measured.deviation().cautions();
    return object(
        "name", measured.name(),
        "value", number(measured.value()),
        "unit", text(measured.unit()),
        "input", measured.isInput() ? true : null,
        "cautions", cautions.isEmpty() ? null : sinceVersion2(cautions),
        "terms", measured.deviation().terms().stream().map(this::term).toList());
  }

  private Object term(Term term) {
    return object(
        "source", source(term.source()),
        "sensitivity", number(term.sensitivity()),
        "parameter", term.parameter(),
        "differences", term.isByDifferences() ? sinceVersion2(true) : null);
  }

  private Object sinceVersion2(Object member) {
    version = 2;
    return member;
  }

  private Double source(Source source) {
    Group group = source.group();
    Double groupIndex = group == null ? null : group(group);
    double dof = source.degreesOfFreedom();
    double[] shape = source.distribution().shape();
    return indices.computeIfAbsent(
        Arrays.<@Nullable Object>asList(source, source.name(), dof, groupIndex),
        unused ->
            append(
                sources,
                object(
                    "id",
                    source.identity().toString(),
                    "name",
                    source.name(),
                    "value",
                    source.value(),
                    "u",
                    source.uncertainty(),
                    "unit",
                    text(source.unit()),
                    "distribution",
                    label(source.distribution()),
                    "shape",
                    shape.length == 0 ? null : Arrays.stream(shape).boxed().toList(),
                    "dof",
                    Double.isFinite(dof) ? dof : null,
                    "group",
                    groupIndex)));
  }

  private Object label(Distribution distribution) {
    String label = distribution.label();
    return SHAPES_OF_VERSION_1.contains(label) ? label : sinceVersion2(label);
  }

  private Double group(Group group) {
    return indices.computeIfAbsent(
        Arrays.<@Nullable Object>asList(group, group.ensemble()),
        unused -> append(groups, entry(group)));
  }

  private static Object entry(Group group) {
    List<Object> factor = new ArrayList<>();
    for (int i = 0; i < group.size(); i++) {
      factor.add(Arrays.stream(group.factorRow(i)).boxed().toList());
    }
    UUID ensemble = group.ensemble();
    List<String> originals = group.originals().stream().map(UUID::toString).toList();
    return object(
        "first",
        group.identity().toString(),
        "ensemble",
        ensemble == null ? null : ensemble.toString(),
        "replaces",
        originals.isEmpty() ? null : originals,
        "factor",
        factor);
  }

  private static Double append(List<Object> list, Object entry) {
    list.add(entry);
    return list.size() - 1.0;
  }

  private static Object number(double number) {
    return Double.isFinite(number) ? number : Double.toString(number);
  }

  private @Nullable Object text(@Nullable UnitOfMeasure unit) {
    if (unit == null) {
      return null;
    }
    return unit.isMended() ? sinceVersion2(unit.storedText()) : unit.storedText();
  }

  /** Takes keys and values in turn, and leaves out the values that are null. */
  private static Map<String, Object> object(@Nullable Object... members) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < members.length; i += 2) {
      Object value = members[i + 1];
      if (value != null) {
        object.put(String.valueOf(members[i]), value);
      }
    }
    return object;
  }
}
