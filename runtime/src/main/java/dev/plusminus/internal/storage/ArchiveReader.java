package dev.plusminus.internal.storage;

import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Distribution;
import dev.plusminus.internal.Estimate;
import dev.plusminus.internal.Group;
import dev.plusminus.internal.Source;
import dev.plusminus.internal.Term;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Rebuilds measured values from the tree that {@link ArchiveWriter} makes, checking all of it. */
public final class ArchiveReader {
  private final List<Group> groups = new ArrayList<>();
  private final List<Source> sources = new ArrayList<>();
  private final Map<Source, Source> firstOfItsIdentity = new HashMap<>();

  private ArchiveReader() {}

  /**
   * Returns each Estimate, or list of them, by its key.
   *
   * @throws IllegalArgumentException whose message goes on from a subject: "is damaged: ..."
   */
  public static Map<String, Object> read(Supplier<Object> source) {
    Object tree = orDamaged(source);
    TreeCursor root = TreeCursor.root(tree);
    if (!(tree instanceof Map<?, ?> map && ArchiveWriter.FORMAT.equals(map.get("format")))) {
      throw new IllegalArgumentException(
          "is not a Plusminus archive: it has no \"format\": \"" + ArchiveWriter.FORMAT + "\"");
    }
    double version = orDamaged(() -> root.get("version").number());
    if (version > ArchiveWriter.LATEST_VERSION && version == Math.rint(version)) {
      throw new IllegalArgumentException(
          ("is of version " + (long) version + ", and this Plusminus reads version 1 to ")
              + (ArchiveWriter.LATEST_VERSION + "; read it with a newer release"));
    }
    return orDamaged(
        () -> {
          if (version < 1 || version != Math.rint(version)) {
            throw root.get("version").fault("is not a version");
          }
          root.only("format", "version", "groups", "sources", "values", "checksum");
          Map<Object, Object> content = new HashMap<>(map);
          Object checksum = content.remove("checksum");
          if (checksum != null
              && !checksum.equals(CanonicalBytes.checksum(CanonicalBytes.write(content)))) {
            throw new IllegalArgumentException(
                "its content does not match its checksum, so it was changed after it was written");
          }
          return new ArchiveReader().values(root);
        });
  }

  private static <T> T orDamaged(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("is damaged: " + e.getMessage(), e);
    }
  }

  private Map<String, Object> values(TreeCursor root) {
    root.get("groups").elements().forEach(node -> groups.add(group(node)));
    root.get("sources").elements().forEach(node -> sources.add(source(node)));
    Map<String, Object> values = new LinkedHashMap<>();
    root.get("values")
        .members()
        .forEach((key, node) -> values.put(key, node.isList() ? vector(node) : measured(node)));
    return values;
  }

  private static Group group(TreeCursor node) {
    node.only("first", "factor", "ensemble", "replaces");
    UUID first = node.get("first").identity();
    double[][] factor =
        node.get("factor").elements().stream().map(ArchiveReader::numbers).toArray(double[][]::new);
    UUID ensemble = node.has("ensemble") ? node.get("ensemble").identity() : null;
    List<UUID> originals = new ArrayList<>();
    if (node.has("replaces")) {
      for (TreeCursor original : node.get("replaces").elements()) {
        originals.add(original.identity());
      }
      if (originals.size() != factor.length) {
        throw node.get("replaces").fault("does not have one entry for each row of the factor");
      }
    }
    return at(node, () -> Group.restore(first, factor, ensemble, originals));
  }

  private Source source(TreeCursor node) {
    node.only("id", "name", "value", "u", "unit", "distribution", "shape", "dof", "group");
    UUID id = node.get("id").identity();
    String name = node.optionalText("name");
    double value = node.get("value").number();
    double u = node.get("u").number();
    UnitOfMeasure unit = unit(node);
    Distribution shape = distribution(node);
    double dof = node.has("dof") ? node.get("dof").number() : Double.POSITIVE_INFINITY;
    Group group = node.has("group") ? node.get("group").indexInto(groups) : null;
    long origin = id.getMostSignificantBits();
    long serial = id.getLeastSignificantBits();
    Source source =
        at(node, () -> new Source(origin, serial, name, value, u, unit, shape, dof, group));
    Source twin = firstOfItsIdentity.computeIfAbsent(source, first -> first);
    if (twin.value() != value || twin.uncertainty() != u || !twin.distribution().equals(shape)) {
      throw node.fault("has the id of another source");
    }
    return source;
  }

  private static Distribution distribution(TreeCursor source) {
    TreeCursor label = source.get("distribution");
    String text = label.text();
    double[] shape = source.has("shape") ? numbers(source.get("shape")) : new double[0];
    return at(source, () -> Optional.ofNullable(Distribution.of(text, shape)))
        .orElseThrow(() -> label.fault("is not normal, rectangular or another known distribution"));
  }

  private static double[] numbers(TreeCursor array) {
    return array.elements().stream().mapToDouble(TreeCursor::number).toArray();
  }

  private List<Estimate> vector(TreeCursor node) {
    return node.elements().stream().map(this::measured).toList();
  }

  private Estimate measured(TreeCursor node) {
    node.only("name", "value", "unit", "input", "cautions", "terms");
    List<Term> terms = new ArrayList<>();
    for (TreeCursor term : node.get("terms").elements()) {
      term.only("source", "sensitivity", "parameter", "differences");
      terms.add(
          new Term(
              term.get("source").indexInto(sources),
              term.get("sensitivity").number(),
              term.optionalText("parameter"),
              term.flag("differences")));
    }
    if (node.flag("input") && terms.size() != 1) {
      throw node.fault("is an input, but does not have exactly one term");
    }
    List<String> cautions =
        node.has("cautions")
            ? node.get("cautions").elements().stream().map(TreeCursor::text).toList()
            : List.of();
    return new Estimate(
        node.get("value").number(),
        unit(node),
        Deviation.of(terms).withCautions(cautions),
        node.optionalText("name"),
        node.flag("input"));
  }

  private static @Nullable UnitOfMeasure unit(TreeCursor owner) {
    String text = owner.optionalText("unit");
    return text == null ? null : at(owner, () -> UnitOfMeasure.parseStored(text));
  }

  private static <T> T at(TreeCursor node, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw node.fault("is not valid: " + e.getMessage());
    }
  }
}
