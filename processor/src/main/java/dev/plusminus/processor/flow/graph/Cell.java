package dev.plusminus.processor.flow.graph;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Type;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one value of the program. The parts of a cell stand for the components of a
 * record, all the elements of an array, or all the state of an object. Arrays and objects that may
 * be the same share their part.
 */
public final class Cell {
  private final Type type;
  private final ValueLayout layout;
  private final Tracking tracking;
  private final List<Cell> parts = new ArrayList<>(0);
  private Facts facts = new Facts();

  /** What flows between cells. Cells that are merged come to share it. */
  static final class Facts {
    final BitSet inputs = new BitSet(0);
    final BitSet escapedInputs = new BitSet(0);
    final List<Graph.Edge> edges = new ArrayList<>(0);
    final List<Runnable> watchers = new ArrayList<>(0);
    @Nullable Escape cause;
    boolean singular;
    boolean external;
    boolean written;
    final List<Runnable> writeWatchers = new ArrayList<>(0);
    Set<Origin> origins = Set.of();
    final List<Consumer<Origin>> originWatchers = new ArrayList<>(0);
    @Nullable Facts mergedInto;

    boolean dependsOnInput() {
      return cause != null || !inputs.isEmpty();
    }
  }

  public Cell(Type type) {
    this(type, Tracking.VALUES);
  }

  public Cell(Type type, Tracking tracking) {
    this(type, tracking.layout(type, false), tracking);
  }

  private Cell(Type type, ValueLayout layout, Tracking tracking) {
    this.type = type;
    this.layout = layout;
    this.tracking = tracking;
    if (type instanceof Type.Array array) {
      parts.add(part(array.component(), tracking));
    } else if (layout == ValueLayout.RECORD) {
      ValueLayout.components(type).forEach(c -> parts.add(part(Type.of(c.asType()), tracking)));
    } else if (layout == ValueLayout.OBJECT) {
      parts.add(opaque());
    }
  }

  private static Cell part(Type type, Tracking tracking) {
    return new Cell(type, tracking.layout(type, true), tracking);
  }

  /** A cell that carries nothing but escapes. */
  public static Cell opaque() {
    return new Cell(Basic.OBJECT, ValueLayout.VALUE, Tracking.VALUES);
  }

  Facts facts() {
    while (facts.mergedInto != null) {
      facts = facts.mergedInto;
    }
    return facts;
  }

  public Type type() {
    return type;
  }

  public ValueLayout layout() {
    return layout;
  }

  public List<Cell> parts() {
    return parts;
  }

  /** The elements of an array, or the state of an object. */
  public Cell contents() {
    return parts.get(0);
  }

  /**
   * The inputs on which this number has a slope, by {@link UncertainInput#lane}. Not to be changed.
   */
  public BitSet inputs() {
    return facts().inputs;
  }

  /** Where an uncertain value that this depends on escaped, if one did. */
  public Optional<Escape> cause() {
    return Optional.ofNullable(facts().cause);
  }

  /** The inputs on which this value depends in a way that is not followed. Not to be changed. */
  public BitSet escapedInputs() {
    return facts().escapedInputs;
  }

  /** The same object for all cells that may stand for one place. */
  public Object identity() {
    return facts();
  }

  /** Whether a slope of this number may be infinite. */
  public boolean isSingular() {
    return facts().singular;
  }

  /** Whether this array may have been made by code that is not followed, and so has no shadow. */
  public boolean isExternal() {
    return facts().external;
  }

  /** Whether any number in this value has a slope that travels with the value. */
  public boolean isActive() {
    if (tracking.objects() && !type.isPrimitive()) {
      return false;
    }
    if (layout == ValueLayout.NUMBER) {
      return !inputs().isEmpty();
    }
    for (Cell part : parts) {
      if (part.isActive()) {
        return true;
      }
    }
    return false;
  }

  /** Whether this is a whole number that stands for an uncertain real one. */
  public boolean isIntegerInput() {
    return (type == Basic.INT || type == Basic.LONG) && !tracking.whole() && isActive();
  }

  /** Whether integer inputs stay whole numbers here. */
  public boolean keepsWhole() {
    return tracking.whole();
  }

  /** Whether any number in this value has a slope, wherever that is kept. */
  public boolean holdsSlope() {
    return numbers().stream().anyMatch(cell -> !cell.inputs().isEmpty());
  }

  /** Where this object or array may come from. Not to be changed. */
  public Set<Origin> origins() {
    return facts().origins;
  }

  /** The numbers in this value, in the order of {@link ValueLayout#leaves}. */
  public List<Cell> numbers() {
    return all().stream().filter(cell -> cell.layout == ValueLayout.NUMBER).toList();
  }

  /**
   * The parts, to any depth, that stand for what can change: elements, and the state of objects.
   */
  public List<Cell> mutableParts() {
    return all().stream()
        .filter(cell -> cell.layout == ValueLayout.ARRAY || cell.layout == ValueLayout.OBJECT)
        .map(Cell::contents)
        .toList();
  }

  /** Whether anything in this value depends on an input, followed or not. */
  public boolean dependsOnInput() {
    return all().stream().anyMatch(cell -> cell.facts().dependsOnInput());
  }

  /** Whether anything in this value may be written, by code that is followed or not. */
  public boolean isWritten() {
    return mutableParts().stream().anyMatch(part -> part.facts().written);
  }

  /** This cell and its parts, to any depth. */
  public List<Cell> all() {
    if (parts.isEmpty()) {
      return List.of(this);
    }
    List<Cell> all = new ArrayList<>(List.of(this));
    parts.forEach(part -> all.addAll(part.all()));
    return all;
  }

  /** Whether any number in this value depends on an input, followed or not. */
  public boolean holdsUncertainNumber() {
    return numbers().stream().anyMatch(cell -> cell.facts().dependsOnInput());
  }
}
