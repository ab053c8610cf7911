package dev.plusminus.processor.derivative.shadow;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.prepare.Records;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
public final class ArrayShadows {
  private static final Expr ZERO = Build.integer(0);

  private final Context context;
  private final Code code;
  private final Shadows shadows;

  public ArrayShadows(Context context) {
    this.context = context;
    this.code = context.code();
    this.shadows = new Shadows(context);
  }

  /** Reads an element at a stable index. */
  public ActiveValue element(ActiveValue array, Expr index) {
    Expr element = code.stable("element", Build.index(array.expr(), index));
    Optional<Tangent> direct = context.mode().element(array, index, code);
    if (direct.isPresent()) {
      return ActiveValue.number(element, array.cell().contents(), direct.get());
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
  public void store(ActiveValue array, Expr index, ActiveValue element) {
    Map<Slot, Expr> slots = contents(array, element);
    eachShadow(array, (slot, shadow) -> put(shadow, index, slots.get(slot)));
  }

  public void fill(ActiveValue array, Expr from, Expr to, ActiveValue element) {
    Map<Slot, Expr> slots = contents(array, element);
    eachShadow(array, (slot, shadow) -> code.count(from, to, i -> put(shadow, i, slots.get(slot))));
  }

  private Map<Slot, Expr> contents(ActiveValue array, ActiveValue element) {
    return array.slots().isEmpty()
        ? Map.of()
        : shadows.slotsOf(element.in(array.cell().contents()));
  }

  private void put(Expr shadow, Expr index, @Nullable Expr value) {
    Expr target = Build.index(shadow, index);
    code.add(Build.assign(target, value == null ? Build.zero(target.type()) : value));
  }

  private void eachShadow(ActiveValue array, BiConsumer<Slot, Expr> task) {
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
  public ActiveValue allocate(Expr array, Cell cell, List<Expr> lengths) {
    context.mode().allocating();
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
  public ActiveValue copy(ActiveValue source, Expr from, Expr array, Cell cell) {
    ActiveValue copy = allocate(array, cell, List.of(Build.length(array)));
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
  public void copyInto(ActiveValue source, Expr from, ActiveValue target, Expr to, Expr count) {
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
  public void eachNumber(ActiveValue value, Consumer<ActiveValue> task) {
    Cell cell = value.cell();
    if (cell.layout() == ValueLayout.NUMBER) {
      task.accept(value);
    } else if (cell.layout() == ValueLayout.ARRAY && !cell.numbers().isEmpty()) {
      code.count(ZERO, Build.length(value.expr()), i -> eachNumber(element(value, i), task));
    } else if (cell.layout() == ValueLayout.RECORD) {
      for (int i = 0; i < cell.parts().size(); i++) {
        if (!cell.parts().get(i).numbers().isEmpty()) {
          eachNumber(shadows.component(value, i, componentOf(value.expr(), cell, i)), task);
        }
      }
    }
  }

  /** The stable value of a record's component. A number is read only if it is used. */
  public Expr componentOf(Expr record, Cell cell, int index) {
    RecordComponentElement component = ValueLayout.components(cell.type()).get(index);
    Expr read = Records.read(context.program(), record, component);
    return cell.parts().get(index).layout() == ValueLayout.NUMBER
        ? read
        : code.stable(component.getSimpleName().toString(), read);
  }
}
