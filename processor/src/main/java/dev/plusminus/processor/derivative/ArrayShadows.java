package dev.plusminus.processor.derivative;

import dev.plusminus.processor.flow.Cell;
import dev.plusminus.processor.flow.Layout;
import dev.plusminus.processor.flow.Records;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Does to the shadows of arrays what is done to the arrays. The user's own operation always comes
 * first, so that it is the one that throws. An array from outside has null for a shadow.
 */
final class ArrayShadows {
  private static final Expr ZERO = Build.integer(0);

  private final Context context;
  private final Code code;
  private final Shadows shadows;

  ArrayShadows(Context context) {
    this.context = context;
    this.code = context.code();
    this.shadows = new Shadows(context);
  }

  /** Reads an element at a stable index. */
  Value element(Value array, Expr index) {
    Expr element = code.stable("element", Build.index(array.expr(), index));
    Expr start = array.slots().get(new Slot(0, ReductionMode.PLACE));
    if (start != null) {
      Var place = code.copy("place", Root.after(start, index));
      return Value.number(
          element, array.cell().contents(), new Tangent(Map.of(place, Algebra.ONE), false));
    }
    Map<Slot, Expr> slots = new TreeMap<>();
    array
        .slots()
        .forEach(
            (slot, shadow) -> {
              if (shadow instanceof Expr.Literal) {
                return;
              }
              Expr read = Build.index(shadow, index);
              if (array.cell().isExternal()) {
                read = Build.choose(Build.isNull(shadow), Build.zero(read.type()), read);
              }
              slots.put(slot, code.stable(context.mode().shadowName("element", slot.lane()), read));
            });
    return shadows.value(element, array.cell().contents(), slots);
  }

  /** Writes the shadows of an element, after the element itself. */
  void store(Value array, Expr index, Value element) {
    Map<Slot, Expr> slots = contents(array, element);
    eachShadow(array, (slot, shadow) -> put(shadow, index, slots.get(slot)));
  }

  void fill(Value array, Expr from, Expr to, Value element) {
    Map<Slot, Expr> slots = contents(array, element);
    eachShadow(array, (slot, shadow) -> code.count(from, to, i -> put(shadow, i, slots.get(slot))));
  }

  private Map<Slot, Expr> contents(Value array, Value element) {
    return array.slots().isEmpty()
        ? Map.of()
        : shadows.slotsOf(element.in(array.cell().contents()));
  }

  private void put(Expr shadow, Expr index, @Nullable Expr value) {
    Expr target = Build.index(shadow, index);
    code.add(Build.assign(target, value == null ? Build.zero(target.type()) : value));
  }

  private void eachShadow(Value array, BiConsumer<Slot, Expr> task) {
    array
        .slots()
        .forEach(
            (slot, shadow) -> {
              if (!(shadow instanceof Expr.Literal)) {
                code.ifPresent(shadow, array.cell().isExternal(), () -> task.accept(slot, shadow));
              }
            });
  }

  /** Gives a new array shadows of zero, with the given lengths of its first dimensions. */
  Value allocate(Expr array, Cell cell, List<Expr> lengths) {
    if (context.mode() instanceof ReductionMode) {
      throw new ReductionMode.Unsuitable();
    }
    Map<Slot, Expr> slots = new TreeMap<>();
    Shadows.slots(context.mode(), cell)
        .forEach(
            (slot, type) ->
                slots.put(
                    slot,
                    code.stable(
                        context.mode().shadowName("array", slot.lane()),
                        new Expr.NewArray(lengths, type, Position.NONE))));
    return shadows.value(array, cell, slots);
  }

  /** Gives shadows to a new array that is a copy of another from an index on, padded or cut. */
  Value copy(Value source, Expr from, Expr array, Cell cell) {
    Value copy = allocate(array, cell, List.of(Build.length(array)));
    Expr available = Build.binary(Operator.SUBTRACT, Build.length(source.expr()), from);
    Expr count =
        code.stable(
            "count",
            new Expr.Apply(
                Build.MATH,
                "min",
                List.of(available, Build.length(array)),
                Basic.INT,
                Position.NONE));
    eachShadow(
        source,
        (slot, shadow) -> {
          Expr target = copy.slots().get(slot);
          if (target != null) {
            code.add(arrayCopy(List.of(shadow, from, target, ZERO, count)));
          }
        });
    return copy;
  }

  /** Follows {@code System.arraycopy}. */
  void copyInto(Value source, Expr from, Value target, Expr to, Expr count) {
    eachShadow(
        target,
        (slot, shadow) -> {
          Stmt.Block clear =
              code.block(
                  () ->
                      code.count(
                          to, Build.binary(Operator.ADD, to, count), i -> put(shadow, i, null)));
          Expr origin = source.slots().get(slot);
          if (origin == null || origin instanceof Expr.Literal) {
            code.add(clear);
            return;
          }
          Stmt copy = arrayCopy(List.of(origin, from, shadow, to, count));
          code.add(
              source.cell().isExternal()
                  ? new Stmt.If(Build.isNull(origin), clear, Build.block(copy))
                  : copy);
        });
  }

  private Stmt arrayCopy(List<Expr> arguments) {
    TypeElement system = context.program().elements().getTypeElement("java.lang.System");
    ExecutableElement method =
        ElementFilter.methodsIn(system.getEnclosedElements()).stream()
            .filter(m -> m.getSimpleName().contentEquals("arraycopy"))
            .findFirst()
            .orElseThrow();
    return new Stmt.Evaluate(Build.call(null, method, arguments));
  }

  /** Writes a task's statements for each number in a value, looping over its arrays. */
  void eachNumber(Value value, Consumer<Value> task) {
    Cell cell = value.cell();
    if (cell.layout() == Layout.NUMBER) {
      task.accept(value);
    } else if (cell.layout() == Layout.ARRAY && !cell.numbers().isEmpty()) {
      code.count(ZERO, Build.length(value.expr()), i -> eachNumber(element(value, i), task));
    } else if (cell.layout() == Layout.RECORD) {
      for (int i = 0; i < cell.parts().size(); i++) {
        if (!cell.parts().get(i).numbers().isEmpty()) {
          eachNumber(shadows.component(value, i, componentOf(value.expr(), cell, i)), task);
        }
      }
    }
  }

  /** The stable value of a record's component. A number is read only if it is used. */
  Expr componentOf(Expr record, Cell cell, int index) {
    RecordComponentElement component = Layout.components(cell.type()).get(index);
    Expr read = Records.read(context.program(), record, component);
    return cell.parts().get(index).layout() == Layout.NUMBER
        ? read
        : code.stable(component.getSimpleName().toString(), read);
  }
}
