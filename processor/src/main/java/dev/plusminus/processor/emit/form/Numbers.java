package dev.plusminus.processor.emit.form;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.flow.prepare.Records;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.RecordComponentElement;

/** Moves between the runtime's flat doubles and the types that a user's method takes and gives. */
final class Numbers {
  private Numbers() {}

  /** Where the numbers of each port come from. */
  interface Source {
    /** A double, or a new array of them. */
    Expr port(int index, boolean isArray);
  }

  /**
   * The plain value of each uncertain operand, from the ports in order.
   *
   * @param strict whether a record's constructor must keep the numbers as they are given
   */
  static Map<FormOperand, Expr> unpack(
      Program program,
      List<FormOperand> operands,
      Source source,
      boolean strict,
      List<Stmt> statements) {
    Map<FormOperand, Expr> values = new HashMap<>();
    int port = 0;
    for (FormOperand operand : operands) {
      List<Expr> ports = new ArrayList<>();
      for (Quantity quantity : operand.quantities()) {
        ports.add(source.port(port++, quantity.isArray()));
      }
      Expr value = build(program, operand.plainType(), ports.iterator(), strict, statements);
      values.put(
          operand,
          value instanceof Expr.Local ? value : Forms.declare(statements, operand.name(), value));
    }
    return values;
  }

  private static Expr build(
      Program program, Type type, Iterator<Expr> ports, boolean strict, List<Stmt> statements) {
    if (!type.isRecord()) {
      return type.isNumeric()
          ? Build.convert(ports.next(), type)
          : toArray(ports.next(), type, statements);
    }
    List<? extends RecordComponentElement> components = ValueLayout.components(type);
    List<Expr> parts = new ArrayList<>();
    for (RecordComponentElement component : components) {
      Expr part = build(program, Type.of(component.asType()), ports, strict, statements);
      parts.add(Forms.declare(statements, component.getSimpleName().toString(), part));
    }
    ExecutableElement constructor =
        Records.canonical(program, Objects.requireNonNull(type.element()));
    Expr made =
        Forms.declare(
            statements,
            "record",
            new Expr.New(null, Member.of(constructor), parts, false, type, Position.NONE));
    for (int i = 0;
        strict && !Records.storesAsGiven(program, constructor) && i < parts.size();
        i++) {
      if (parts.get(i).type() instanceof Type.Primitive) {
        statements.add(Records.requireUnchanged(program, made, components.get(i), parts.get(i)));
      }
    }
    return made;
  }

  /** Doubles in the given type, which is theirs or {@code float[]}. */
  static Expr toArray(Expr doubles, Type type, List<Stmt> statements) {
    if (doubles.type().equals(type)) {
      return doubles;
    }
    Expr source = Forms.declare(statements, "doubles", doubles);
    Expr floats = Forms.declare(statements, "floats", Build.newArray(type, Build.length(source)));
    Var i = new Var("i", Basic.INT);
    Stmt narrow =
        Build.assign(
            Build.index(floats, i.read()),
            Build.convert(Build.index(source, i.read()), Basic.FLOAT));
    statements.add(
        Build.count(
            new Label("narrow"), i, Build.integer(0), Build.length(source), Build.block(narrow)));
    return floats;
  }

  /** Adds the numbers of a result to the runtime's sink. */
  static void pack(Program program, Method method, Expr result, Expr sink, List<Stmt> statements) {
    for (Quantity quantity : method.results()) {
      Expr numbers = Records.read(program, result, quantity.leaf());
      boolean isBox = numbers.type().isNumeric() && !numbers.type().isPrimitive();
      Expr value = quantity.isArray() || isBox ? numbers : Build.convert(numbers, Basic.DOUBLE);
      statements.add(
          new Stmt.Evaluate(
              new Expr.Invoke(sink, isBox ? "addBoxed" : "add", List.of(value), Basic.VOID)));
    }
  }
}
