package dev.plusminus.processor.derivative.shadow;

import dev.plusminus.processor.analysis.RealFields;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.prepare.Records;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Algebra;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import javax.lang.model.element.Element;

/** Reads and writes the shadows that are found by identity. All that it is given is stable. */
public final class HeapShadows {
  private final Context context;
  private final Code code;
  private final Mode mode;
  private final Shadows shadows;

  public HeapShadows(Context context) {
    this.context = context;
    this.code = context.code();
    this.mode = context.mode();
    this.shadows = new Shadows(context);
  }

  /** A call of a method of the heap. */
  public Expr call(String method, Type result, Expr... arguments) {
    return new Expr.Invoke(context.shared(Context.Shared.HEAP), method, List.of(arguments), result);
  }

  public void run(String method, Expr... arguments) {
    code.add(new Stmt.Evaluate(call(method, Basic.VOID, arguments)));
  }

  /** Moves shadows as a method of the heap does, if there are any. */
  public void move(String method, Expr... arguments) {
    if (mode.hasSlopes()) {
      run(method, arguments);
    }
  }

  /** A number with the slopes that its holder has for it. */
  public ActiveValue load(Expr number, Cell cell, Expr holder, Expr slot) {
    Map<Slot, Expr> slots = new TreeMap<>();
    for (int lane : mode.lanes(cell)) {
      Expr shadow =
          Build.convert(
              call("get", Basic.DOUBLE, holder, slot, Build.integer(lane)), mode.shadowType());
      slots.put(new Slot(0, lane), code.stable(mode.shadowName("held", lane), shadow));
    }
    return shadows.value(number, cell, slots);
  }

  /** Writes all the slopes that a place may have. */
  public void store(Expr holder, Expr slot, Cell place, ActiveValue number) {
    List<Integer> lanes = mode.lanes(place);
    Map<Slot, Expr> slots = lanes.isEmpty() ? Map.of() : shadows.slotsOf(number);
    for (int lane : lanes) {
      put(holder, slot, lane, slots.getOrDefault(new Slot(0, lane), Algebra.ZERO));
    }
  }

  public void put(Expr holder, Expr slot, int lane, Expr shadow) {
    run("set", holder, slot, Build.integer(lane), Build.convert(shadow, Basic.DOUBLE));
  }

  /** A new box, which no other number shares. */
  public Expr box(Expr number, Type type) {
    Type heap = context.host().carried("Heap");
    return code.stable(
        "box", new Expr.Invoke(Build.java(heap, heap), "box", List.of(number), type));
  }

  /** What stands for the holder of a static field: its name, of which there is only one object. */
  public static Expr holderOf(Member field) {
    return Build.text(field.toString());
  }

  /**
   * Writes a task's statements for each number at one leaf of a value.
   *
   * @param task is given the holder and the slot of the number
   */
  public void eachPlace(Expr value, ValueLayout.Leaf leaf, BiConsumer<Expr, Expr> task) {
    Expr holder = value;
    for (Element field : leaf.path()) {
      if (field.asType().getKind().isPrimitive()) {
        task.accept(holder, Build.integer(RealFields.slot(context.program(), field)));
        return;
      }
      holder =
          code.stable(
              field.getSimpleName().toString(), Records.read(context.program(), holder, field));
    }
    eachPlace(holder, task);
  }

  private void eachPlace(Expr holder, BiConsumer<Expr, Expr> task) {
    if (holder.type() instanceof Type.Array array) {
      code.count(
          Build.integer(0),
          Build.length(holder),
          i -> {
            if (array.component().isPrimitive()) {
              task.accept(holder, i);
            } else {
              eachPlace(code.stable("row", Build.index(holder, i)), task);
            }
          });
    } else {
      task.accept(holder, Build.integer(0));
    }
  }
}
