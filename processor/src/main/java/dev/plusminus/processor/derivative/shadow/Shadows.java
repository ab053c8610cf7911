package dev.plusminus.processor.derivative.shadow;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Moves shadows in and out of variables and records, as the values are moved. */
public final class Shadows {

  private final Context context;
  private final Code code;
  private final Mode mode;

  public Shadows(Context context) {
    this.context = context;
    this.code = context.code();
    this.mode = context.mode();
  }

  /** The shadows that the values of a cell have, with their types. */
  public static Map<Slot, Type> slots(Mode mode, Cell cell) {
    Map<Slot, Type> slots = new TreeMap<>();
    if (cell.isActive()) {
      List<Cell> numbers = cell.numbers();
      List<ValueLayout.Leaf> leaves = ValueLayout.leaves(cell.type());
      for (int leaf = 0; leaf < numbers.size(); leaf++) {
        for (Map.Entry<Integer, Type> lane :
            mode.shadows(numbers.get(leaf), leaves.get(leaf).depth()).entrySet()) {
          slots.put(new Slot(leaf, lane.getKey()), lane.getValue());
        }
      }
    }
    return slots;
  }

  /** The variables for one that holds values of all the given cells in turn. */
  public Binding binding(Var like, List<Cell> cells) {
    Map<Slot, Var> shadows = new TreeMap<>();
    for (Cell cell : cells) {
      slots(mode, cell)
          .forEach((slot, type) -> shadows.computeIfAbsent(slot, s -> shadow(like, s, type)));
    }
    Type type = cells.stream().anyMatch(Cell::isIntegerInput) ? Basic.DOUBLE : like.type();
    // A constant variable may be computed from an uncertain constant, which Monte Carlo varies.
    Object constant = type.isFloating() ? null : like.constant();
    return new Binding(new Var(like.name(), type, like.position(), null, constant), shadows);
  }

  public Binding binding(String name, Cell cell) {
    return binding(new Var(name, cell.type()), List.of(cell));
  }

  private Var shadow(Var of, Slot slot, Type type) {
    String part = ValueLayout.leaves(of.type()).get(slot.leaf()).name("_");
    String name = mode.shadowName(part.isEmpty() ? of.name() : of.name() + "_" + part, slot.lane());
    return new Var(name, type, of.position(), null, null);
  }

  /** Declares a variable that is assigned later. */
  public void declare(Binding binding) {
    code.add(new Stmt.Declare(binding.variable(), null));
    binding.shadows().values().forEach(v -> code.add(new Stmt.Declare(v, Build.zero(v.type()))));
  }

  public void declare(Binding binding, ActiveValue value) {
    List<Expr> values = arguments(binding, value);
    List<Var> variables = binding.all();
    for (int i = 0; i < variables.size(); i++) {
      code.add(new Stmt.Declare(variables.get(i), values.get(i)));
    }
  }

  /**
   * Declares a variable that keeps its value, and gives that. A short slope on nodes or elements
   * stays a sum of terms, and is stored only as part of what is computed from it.
   */
  public ActiveValue define(Binding binding, ActiveValue value) {
    Tangent tangent = value.tangent();
    if (!tangent.hasVariableKeys() || tangent.terms().size() > mode.longestKeptTangent()) {
      declare(binding, value);
      return read(binding, value.cell());
    }
    Var variable = binding.variable();
    code.add(new Stmt.Declare(variable, value.as(variable.type())));
    Map<Object, Expr> terms = new LinkedHashMap<>();
    tangent
        .terms()
        .forEach(
            (node, slope) ->
                terms.put(
                    node instanceof Var key ? code.snapshot(key) : node,
                    slope instanceof Expr.Literal ? slope : code.copy("slope", slope).read()));
    return ActiveValue.number(
        variable.read(), value.cell(), new Tangent(terms, tangent.singular()));
  }

  public void assign(Binding binding, ActiveValue value) {
    List<Var> variables = binding.all();
    List<Expr> values = new ArrayList<>(arguments(binding, value));
    // The assignments are simultaneous: the components of a record may be changing places.
    for (int i = 1; i < values.size(); i++) {
      List<Var> earlier = variables.subList(0, i);
      if (values
          .get(i)
          .contains(n -> n instanceof Expr.Local l && earlier.contains(l.variable()))) {
        values.set(i, code.copy(variables.get(i).name(), values.get(i)).read());
      }
    }
    for (int i = 0; i < variables.size(); i++) {
      code.add(Build.assign(variables.get(i).read(), values.get(i)));
    }
  }

  /** What each variable of a binding gets from a value. */
  public List<Expr> arguments(Binding binding, ActiveValue value) {
    List<Expr> arguments = new ArrayList<>(List.of(value.as(binding.variable().type())));
    Map<Slot, Expr> slots =
        binding.shadows().isEmpty() ? Map.of() : slotsOf(stored(binding, value));
    binding
        .shadows()
        .forEach((slot, v) -> arguments.add(slots.getOrDefault(slot, Build.zero(v.type()))));
    return arguments;
  }

  private ActiveValue stored(Binding binding, ActiveValue value) {
    return new ActiveValue(
        value.expr(), value.cell(), mode.storing(binding, value.tangent(), code), value.slots());
  }

  /** The value of a variable, of which the cell tells what it holds here. */
  public ActiveValue read(Binding binding, Cell cell) {
    Map<Slot, Expr> slots = new TreeMap<>();
    for (Slot slot : slots(mode, cell).keySet()) {
      Var shadow = binding.shadows().get(slot);
      if (shadow != null) {
        slots.put(slot, code.stable(shadow.name(), shadow.read()));
      }
    }
    Var variable = binding.variable();
    return value(code.stable(variable.name(), variable.read()), cell, slots);
  }

  /** A value with the given stable shadows. */
  public ActiveValue value(Expr expr, Cell cell, Map<Slot, Expr> slots) {
    if (cell.layout() != ValueLayout.NUMBER) {
      return new ActiveValue(expr, cell, Tangent.ZERO, slots);
    }
    Map<Integer, Expr> lanes = new TreeMap<>();
    slots.forEach((slot, shadow) -> lanes.put(slot.lane(), shadow));
    return ActiveValue.number(expr, cell, new Tangent(mode.read(lanes), cell.isSingular()));
  }

  /** The shadows of a value, as they are stored. */
  Map<Slot, Expr> slotsOf(ActiveValue value) {
    if (value.cell().layout() != ValueLayout.NUMBER) {
      return value.slots();
    }
    Map<Slot, Expr> slots = new TreeMap<>();
    mode.write(value.tangent(), context)
        .forEach((lane, shadow) -> slots.put(new Slot(0, lane), shadow));
    return slots;
  }

  /** A component of a record, whose own value is given. */
  public ActiveValue component(ActiveValue record, int index, Expr expr) {
    Cell cell = record.cell().parts().get(index);
    int first = firstLeaf(record.cell(), index);
    int end = first + cell.numbers().size();
    Map<Slot, Expr> slots = new TreeMap<>();
    record
        .slots()
        .forEach(
            (slot, shadow) -> {
              if (slot.leaf() >= first && slot.leaf() < end) {
                slots.put(new Slot(slot.leaf() - first, slot.lane()), shadow);
              }
            });
    return value(expr, cell, slots);
  }

  /** A record that has been made of the given components. */
  public ActiveValue record(Expr expr, Cell cell, List<ActiveValue> components) {
    Map<Slot, Expr> slots = new TreeMap<>();
    for (int i = 0; i < components.size(); i++) {
      int first = firstLeaf(cell, i);
      slotsOf(components.get(i).in(cell.parts().get(i)))
          .forEach((slot, shadow) -> slots.put(new Slot(first + slot.leaf(), slot.lane()), shadow));
    }
    return value(expr, cell, slots);
  }

  private static int firstLeaf(Cell record, int component) {
    return record.parts().subList(0, component).stream().mapToInt(p -> p.numbers().size()).sum();
  }
}
