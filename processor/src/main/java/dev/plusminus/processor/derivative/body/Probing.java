package dev.plusminus.processor.derivative.body;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.shadow.ActiveValue;
import dev.plusminus.processor.derivative.shadow.ArrayShadows;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.prepare.Records;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javax.lang.model.element.TypeElement;

/** Writes the code that tries a method at other points, through the carried class Probe. */
public final class Probing {
  private final Context context;
  private final Code code;
  private final ArrayShadows arrays;
  private final Type type;

  public Probing(Context context) {
    this.context = context;
    this.code = context.code();
    this.arrays = new ArrayShadows(context);
    this.type = context.host().carried("Probe");
  }

  /** A probe with the numbers of some values as its inputs. */
  public Expr probe(List<ActiveValue> inputs) {
    Expr probe = code.stable("probe", Build.java(type, "new ", type, "()"));
    for (ActiveValue input : inputs) {
      arrays.eachNumber(
          ActiveValue.exact(input.expr(), input.cell()),
          number -> {
            Type own = number.cell().type().unboxed();
            Expr grain =
                Build.number(own == Basic.DOUBLE ? 0 : own == Basic.FLOAT ? Float.MIN_VALUE : 1);
            invoke(probe, "input", Build.convert(number.expr(), Basic.DOUBLE), grain);
          });
    }
    return probe;
  }

  /** A lambda whose body a task writes, given the probe. */
  public Expr evaluation(Consumer<Expr> body) {
    Var probe = new Var("moved", type);
    Stmt.Block block = code.block(() -> body.accept(probe.read()));
    return new Expr.Lambda(
        List.of(probe), false, block, new Type.Named(type + ".Evaluation"), Position.NONE);
  }

  /** A copy of a value with the probe's next numbers for its own. */
  public Expr moved(Expr value, Cell cell, Expr probe) {
    return rebuilt(
        value,
        cell,
        number ->
            Build.convert(new Expr.Invoke(probe, "next", List.of(), Basic.DOUBLE), number.type()));
  }

  /** A copy of a value that shares no array with it. */
  Expr copied(Expr value, Cell cell) {
    return rebuilt(value, cell, number -> number);
  }

  private Expr rebuilt(Expr value, Cell cell, UnaryOperator<Expr> number) {
    if (cell.layout() == ValueLayout.NUMBER) {
      return code.copy(
              value instanceof Expr.Local given ? given.variable().name() + "There" : "number",
              number.apply(value))
          .read();
    }
    if (cell.layout() == ValueLayout.ARRAY) {
      Expr none = Build.zero(value.type());
      Expr copy =
          code.stable(
              "copy",
              Build.choose(Build.isNull(value), none, new Expr.Clone(value, Position.NONE)));
      code.ifPresent(
          copy,
          true,
          () ->
              code.count(
                  Build.integer(0),
                  Build.length(copy),
                  i -> {
                    Expr element =
                        rebuilt(
                            code.stable("element", Build.index(copy, i)), cell.contents(), number);
                    code.add(Build.assign(Build.index(copy, i), element));
                  }));
      return copy;
    }
    if (cell.layout() != ValueLayout.RECORD) {
      return value;
    }
    List<Expr> parts = new ArrayList<>();
    for (int i = 0; i < cell.parts().size(); i++) {
      parts.add(rebuilt(arrays.componentOf(value, cell, i), cell.parts().get(i), number));
    }
    TypeElement record = Objects.requireNonNull(cell.type().element());
    Member constructor = Member.of(Records.canonical(context.program(), record));
    boolean isGeneric = !record.getTypeParameters().isEmpty();
    return code.stable(
        "copy", new Expr.New(null, constructor, parts, isGeneric, cell.type(), Position.NONE));
  }

  /** Hands the numbers of a value to the probe. */
  public void output(Expr value, Cell cell, Expr probe) {
    arrays.eachNumber(
        ActiveValue.exact(value, cell), number -> invoke(probe, "output", number.expr()));
  }

  public void invoke(Expr receiver, String method, Expr... arguments) {
    code.add(new Stmt.Evaluate(new Expr.Invoke(receiver, method, List.of(arguments), Basic.VOID)));
  }

  /** A call of a static method of a carried class. */
  public Expr carried(Type result, String owner, String method, Expr... arguments) {
    Type named = context.host().carried(owner);
    return new Expr.Invoke(Build.java(named, named), method, List.of(arguments), result);
  }
}
