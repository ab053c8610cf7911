package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.graph.Loss;
import dev.plusminus.processor.flow.prepare.FieldUse;
import dev.plusminus.processor.flow.prepare.Mutation;
import dev.plusminus.processor.flow.prepare.Records;
import dev.plusminus.processor.flow.prepare.UncertainFields;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.CallEffect;
import dev.plusminus.processor.library.Members;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * Adds the flow through code that is not differentiated: whatever it is given may come out of it,
 * or be written into anything mutable that it is given.
 */
final class OpaqueCode {
  private final ActivityAnalysis analysis;
  private final Activation activation;
  private final Graph graph;
  private final Variables variables;

  /** All that the local classes of the function have captured. */
  private final Cell localTypes = Cell.opaque();

  OpaqueCode(ActivityAnalysis analysis, Activation activation, Variables variables) {
    this.analysis = analysis;
    this.activation = activation;
    this.graph = analysis.graph;
    this.variables = variables;
  }

  /** A value comes out of another, and may share its state. */
  void takeFrom(Cell holder, Cell value, @Nullable Loss loss) {
    graph.lose(holder, value, loss);
    graph.markExternal(value);
    graph.changesOf(value).forEach(part -> graph.mayChange(part, holder, null));
  }

  /** A call of a method or constructor, which may have source that is not followed. */
  Cell call(
      Expr call,
      ExecutableElement method,
      @Nullable Expr receiver,
      List<Expr> arguments,
      Loss loss) {
    CallEffect effect = CallEffect.of(analysis.facts.program, method);
    Cell result = new Cell(call.type());
    Cell known = Cell.opaque();
    Cell object = receiver == null ? null : activation.cell(receiver);
    boolean changes =
        effect == CallEffect.UNKNOWN || effect == CallEffect.STORE || effect == CallEffect.SET_ALL;
    for (int i = 0; i < arguments.size(); i++) {
      for (Expr argument : unpacked(arguments.get(i))) {
        Cell cell = activation.cell(argument);
        if (effect == CallEffect.LOOKUP) {
          analysis.step(cell);
          continue;
        }
        graph.lose(cell, known, loss);
        if ((changes && !takesAnyObject(method, i)) || isFunction(argument)) {
          graph.mayChange(known, cell, null);
        }
        if (effect == CallEffect.STORE) {
          analysis.refuseIf(cell::holdsUncertainNumber, loss);
        }
      }
    }
    if (changes) {
      changeOwner(method, object, known, call.type() == Basic.VOID);
    }
    if (!FieldUse.makesException(method)) {
      useFields(analysis.facts.fieldUse.of(method), known, loss);
    }
    Cell all = Cell.opaque();
    graph.taint(known, all);
    if (object != null) {
      graph.lose(object, all, loss);
      graph.changesOf(result).forEach(part -> shareState(part, object, result));
      arguments.stream()
          .filter(
              argument -> isFunction(argument) || method.getSimpleName().contentEquals("toArray"))
          .forEach(filled -> graph.mayChange(all, activation.cell(filled), null));
    } else if (Members.isStatic(method)) {
      graph.taint(analysis.state(Members.owner(method)), all);
    }
    return finish(all, result, object == null ? arguments : List.of());
  }

  /** A method that runs as it is may put its arguments in the fields that it assigns. */
  void mayStore(ExecutableElement method, List<Expr> arguments) {
    for (VariableElement field : analysis.facts.fieldUse.of(method).changed()) {
      if (Type.of(field.asType()).isFloating() && Records.index(field) < 0) {
        for (Expr argument : arguments) {
          Loss loss =
              Loss.of(FlowProblem.STORED_IN_FIELD, argument.position(), field.getSimpleName());
          graph.lose(activation.cell(argument), analysis.state(field), loss);
        }
      }
    }
  }

  /** A result depends on the receiver and on the fields that a method reads. */
  void dependOnState(ExecutableElement method, @Nullable Expr receiver, Cell result, Loss loss) {
    Cell known = Cell.opaque();
    if (receiver != null) {
      graph.lose(activation.cell(receiver), known, loss);
    }
    useFields(analysis.facts.fieldUse.of(method), known, loss);
    graph.taint(known, result);
  }

  /** What is later put in the result may be in the object that it came from. */
  private void shareState(Cell part, Cell object, Cell result) {
    if (result.layout() == ValueLayout.OBJECT && object.layout() == ValueLayout.OBJECT) {
      graph.merge(part, object.contents(), Position.NONE);
    }
  }

  private Cell finish(Cell known, Cell result, List<Expr> wrapped) {
    graph.markExternal(result);
    if (result.layout() == ValueLayout.NONE) {
      if (result.type() != Basic.VOID) {
        analysis.step(known);
      }
    } else if (result.layout() == ValueLayout.OBJECT) {
      graph.taintReference(known, result);
      wrapped.forEach(argument -> shareState(result.contents(), activation.cell(argument), result));
    } else {
      graph.taint(known, result);
    }
    return result;
  }

  private void changeOwner(
      ExecutableElement method, @Nullable Cell object, Cell known, boolean isVoid) {
    if (object != null) {
      graph.mayChange(known, object, null);
    } else if (isVoid && !Members.owner(method).getQualifiedName().toString().startsWith("java.")) {
      graph.taint(known, analysis.state(Members.owner(method)));
    }
  }

  static List<Expr> unpacked(Expr argument) {
    return argument instanceof Expr.ArrayOf array && array.varargs()
        ? array.elements()
        : List.of(argument);
  }

  private static boolean isFunction(Expr argument) {
    return argument instanceof Expr.Lambda || argument instanceof Expr.MethodRef;
  }

  /** A parameter of type Object is there to be printed or compared. */
  private static boolean takesAnyObject(ExecutableElement method, int parameter) {
    Type type = Type.of(method.getParameters().get(parameter).asType());
    return (type instanceof Type.Array array ? array.component() : type).is("java.lang.Object")
        && !Members.owner(method).getQualifiedName().toString().startsWith("java.lang.reflect.");
  }

  /** A lambda or method reference, whose state stands for all that it knows when it runs. */
  Cell closure(Expr code, String kind, List<Cell> bound) {
    Cell result = new Cell(Basic.OBJECT);
    Loss loss = Loss.of(FlowProblem.CAPTURED, code.position(), kind);
    capture(code, result.contents(), loss);
    for (Cell receiver : bound) {
      graph.lose(receiver, result.contents(), loss);
      graph.mayChange(result.contents(), receiver, null);
    }
    return result;
  }

  void declare(Stmt.LocalType local) {
    capture(local, localTypes, Loss.of(FlowProblem.CAPTURED, local.position(), "local class"));
  }

  Cell foreign(Expr.Foreign foreign, List<Cell> operands) {
    Position at = foreign.position();
    Cell known = Cell.opaque();
    Loss loss = Loss.of(FlowProblem.UNKNOWN_TYPE, at, at.text());
    for (Piece piece : foreign.pieces()) {
      if (piece instanceof Piece.Body body) {
        loss = Loss.of(FlowProblem.CAPTURED, at, "method of an anonymous class");
        capture(body.block(), known, loss);
      }
    }
    for (Cell operand : operands) {
      graph.lose(operand, known, loss);
      graph.mayChange(known, operand, null);
    }
    graph.taint(localTypes, known);
    Cell result = new Cell(foreign.type());
    takeFrom(known, result, null);
    graph.changesOf(result).forEach(part -> graph.taint(part, known));
    if (declaresLocalType()) {
      graph.taint(known, localTypes);
    }
    return result;
  }

  private boolean declaresLocalType() {
    return activation.function().body().contains(node -> node instanceof Stmt.LocalType);
  }

  private void capture(Node code, Cell known, Loss loss) {
    Mutation.scan(
        code,
        (expr, mayChange) -> {
          Cell captured =
              expr instanceof Expr.Local local
                  ? variables.find(local.variable())
                  : expr instanceof Expr.This && !activation.isOnInstance()
                      ? activation.self()
                      : null;
          if (captured != null) {
            graph.lose(captured, known, loss);
            if (mayChange) {
              graph.mayChange(known, captured, null);
            }
          } else if (expr instanceof Expr.Field field
              && UncertainFields.isMarked(field.field())
              && (field.receiver() == null
                  || (field.receiver() instanceof Expr.This && activation.isOnInstance()))) {
            // The copy of this code must compare with the companion's value, not the instance's.
            analysis.input(field.field(), activation);
            activation.note(field, new Plan.FieldInput(field.field()));
          }
        });
    useFields(analysis.facts.fieldUse.of(code), known, loss);
  }

  private void useFields(FieldUse.Summary use, Cell known, Loss loss) {
    for (VariableElement field : use.read()) {
      if (analysis.facts.uncertainFields.isMarkedOrDerived(field)) {
        graph.spoil(known, loss);
      } else if (field.getConstantValue() == null) {
        graph.taint(analysis.state(field), known);
      }
    }
    use.changed().forEach(field -> graph.taint(known, analysis.state(field)));
  }
}
