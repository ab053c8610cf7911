package dev.plusminus.processor.emit.form;

import dev.plusminus.processor.analysis.RealFields;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.derivative.code.Reflections;
import dev.plusminus.processor.flow.prepare.Constructors;
import dev.plusminus.processor.flow.prepare.Lowering;
import dev.plusminus.processor.flow.prepare.Records;
import dev.plusminus.processor.flow.result.Boundary;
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
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Moves between the runtime's flat doubles and the types that a user's method takes and gives. */
final class FlatNumbers {
  private final Forms forms;
  private final Program program;
  private final boolean strict;
  private final List<Stmt> statements;

  /** Where the numbers of each port come from. */
  interface Source {
    /** A double, or a new array of them. */
    Expr port(int index, boolean isArray);
  }

  /**
   * A writer of statements.
   *
   * @param strict whether a record's constructor must keep the numbers as they are given
   */
  FlatNumbers(Forms forms, boolean strict, List<Stmt> statements) {
    this.forms = forms;
    this.program = forms.companion.program;
    this.strict = strict;
    this.statements = statements;
  }

  /**
   * The plain value of each operand, from the ports in order.
   *
   * @param exact the exact arguments, among the objects that uncertain ones are copied from
   */
  List<Expr> unpack(List<FormOperand> operands, List<Expr> exact, Source source) {
    List<Expr> values = new ArrayList<>();
    Iterator<Expr> next = exact.iterator();
    int port = 0;
    for (FormOperand operand : operands) {
      List<Expr> ports = new ArrayList<>();
      for (Quantity quantity : operand.quantities()) {
        ports.add(source.port(port++, quantity.isArray()));
      }
      Expr value =
          ports.isEmpty()
              ? next.next()
              : operand.isQuantity()
                  ? Lowering.cast(
                      forms.library.quantities("of", Basic.OBJECT, next.next(), ports.get(0)),
                      operand.type())
                  : build(operand, ports, operand.needsObject() ? next.next() : null);
      values.add(
          value instanceof Expr.Local ? value : Forms.declare(statements, operand.name(), value));
    }
    return values;
  }

  /** An uncertain operand with the given numbers, and otherwise like the given object. */
  Expr build(FormOperand operand, List<Expr> ports, @Nullable Expr like) {
    return build(
        operand.plainType(),
        operand.quantities().stream().map(each -> each.leaf().path()).toList(),
        ports.iterator(),
        like);
  }

  /** The paths lead from a value of the type to its numbers. */
  private Expr build(
      Type type, List<List<Element>> paths, Iterator<Expr> ports, @Nullable Expr like) {
    if (paths.get(0).isEmpty()) {
      return type.isNumeric()
          ? Build.convert(ports.next(), type)
          : toArray(ports.next(), type, statements);
    }
    TypeElement element = Objects.requireNonNull(type.element());
    Map<Element, Expr> parts = new LinkedHashMap<>();
    for (Element field : RealFields.of(program, element)) {
      List<List<Element>> within =
          paths.stream()
              .filter(path -> path.get(0).equals(field))
              .map(path -> path.subList(1, path.size()))
              .toList();
      Expr old = like == null ? null : Records.read(program, like, field);
      Expr part =
          !within.isEmpty()
              ? build(Type.of(field.asType()), within, ports, old)
              : type.isRecord() ? old : null;
      if (part != null) {
        parts.put(field, Forms.declare(statements, field.getSimpleName().toString(), part));
      }
    }
    if (type.isRecord()) {
      return record(type, List.copyOf(parts.values()));
    }
    Optional<ExecutableElement> storing =
        Constructors.storing(program, element)
            .filter(found -> like == null && found.getParameters().size() == parts.size());
    if (storing.isPresent()) {
      return make(storing.get(), List.copyOf(parts.values()), type);
    }
    Expr made =
        Forms.declare(
            statements,
            "object",
            like == null
                ? Reflections.blank(program, forms.companion, type, Build.zero(Basic.OBJECT))
                : Reflections.call(forms.companion, "copy", type, like));
    parts.forEach(
        (field, part) -> statements.add(Build.assign(Records.read(program, made, field), part)));
    return made;
  }

  private Expr make(ExecutableElement constructor, List<Expr> parts, Type type) {
    return Forms.declare(
        statements,
        "record",
        new Expr.New(null, Member.of(constructor), parts, false, type, Position.NONE));
  }

  private Expr record(Type type, List<Expr> parts) {
    ExecutableElement constructor =
        Records.canonical(program, Objects.requireNonNull(type.element()));
    Expr made = make(constructor, parts, type);
    for (int i = 0;
        strict && !Records.storesAsGiven(program, constructor) && i < parts.size();
        i++) {
      if (parts.get(i).type().isPrimitive() && parts.get(i).type().isFloating()) {
        statements.add(
            Records.requireUnchanged(
                program, made, ValueLayout.components(type).get(i), parts.get(i)));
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
  void pack(Expr result, List<Expr> arguments, Expr sink) {
    for (Boundary.Output output : forms.method.flow().boundary().outputs()) {
      Expr holder =
          output.holder() == Boundary.RESULT
              ? result
              : output.holder() == Boundary.RECEIVER
                  ? forms.method.self()
                  : arguments.get(output.holder());
      Expr numbers = Records.read(program, holder, output.leaf());
      boolean isBox = numbers.type().isNumeric() && !numbers.type().isPrimitive();
      Expr value =
          output.leaf().depth() > 0 || isBox ? numbers : Build.convert(numbers, Basic.DOUBLE);
      statements.add(
          new Stmt.Evaluate(
              new Expr.Invoke(sink, isBox ? "addBoxed" : "add", List.of(value), Basic.VOID)));
    }
  }
}
