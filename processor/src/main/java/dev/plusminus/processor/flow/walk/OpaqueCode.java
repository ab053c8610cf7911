package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.analysis.effects.Effects;
import dev.plusminus.processor.analysis.effects.Place;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.prepare.Records;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Lifted;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.library.UncertainFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * Adds the flow through code that is not differentiated. All that it is given or reads escapes:
 * that may come out in its result, and in whatever its {@link Effects} say that it writes.
 */
final class OpaqueCode {
  private final ActivityAnalysis analysis;
  private final Activation activation;
  private final Graph graph;
  private final Variables variables;
  private final SharedState state;
  private final EffectAnalysis effects;

  /** All that the local classes of the function have captured. */
  private final Cell localTypes;

  OpaqueCode(ActivityAnalysis analysis, Activation activation, Variables variables) {
    this.analysis = analysis;
    this.activation = activation;
    this.graph = analysis.graph;
    this.variables = variables;
    this.state = analysis.state;
    this.effects = analysis.facts.effects;
    this.localTypes = graph.cell(Basic.OBJECT);
  }

  /** A value comes out of another, and may share its state. */
  void takeFrom(Cell holder, Cell value, @Nullable Escape cause) {
    graph.escape(holder, value, cause);
    graph.markExternal(value);
    if (analysis.tracking.objects()) {
      graph.share(List.of(analysis.objects.view(holder.type())), List.of(value), cause);
    }
    graph.share(holder.mutableParts(), value.mutableParts(), cause);
  }

  /** A call or a creation. */
  Cell call(Expr call, Escape cause) {
    if (call instanceof Expr.Call asked
        && asked.callee().name().equals("getClass")
        && asked.arguments().isEmpty()) {
      // Whatever an object holds, its class holds none of it.
      return graph.cell(call.type());
    }
    TypeElement held = call instanceof Expr.Call method ? analysis.heldClass(method) : null;
    Run run = new Run(call, effects.of(call, held), cause);
    if (held != null) {
      analysis.whenSettled(
          () -> {
            if (run.known.dependsOnInput()) {
              activation.guard(call, new Plan.ExactClass(held));
            }
          });
    }
    return run.result();
  }

  /** A call that only compares its other operands with what the first holds. */
  Cell lookup(Expr.Call call, Escape cause) {
    List<Cell> operands = EffectAnalysis.parts(call).stream().map(activation::cell).toList();
    boolean comparesFirst =
        call.receiver() == null || operands.get(0).layout() == ValueLayout.NUMBER;
    operands.stream().skip(comparesFirst ? 0 : 1).forEach(key -> analysis.step(key));
    Cell result = graph.cell(call.type());
    if (!comparesFirst) {
      takeFrom(operands.get(0), result, cause);
    }
    return result;
  }

  /**
   * A call whose slopes by its arguments are known in another way. Its result may still depend on
   * state, and it may leave its arguments in state that it does not read itself.
   *
   * @param counted the uncertain fields whose slopes are known too
   */
  void besideSlopes(Expr.Call call, Cell result, List<VariableElement> counted, Escape cause) {
    Effects all = effects.of(call, null);
    Cell known = Cell.opaque();
    if (call.receiver() != null) {
      graph.escape(activation.cell(call.receiver()), known, cause);
    }
    if (analysis.tracking.objects()) {
      analysis.boundaries.run(all, operands(call));
      EffectAnalysis.parts(call)
          .forEach(part -> graph.escape(analysis.objects.view(part.type()), known, cause));
    }
    List<Member> read = new ArrayList<>(all.read());
    counted.forEach(field -> read.remove(Member.of(field)));
    state.read(read, known, cause);
    graph.forward(known, result);
    Cell given = Cell.opaque();
    call.arguments().forEach(argument -> graph.escape(activation.cell(argument), given, cause));
    for (Place place : all.written()) {
      List<Expr> parts = EffectAnalysis.parts(call);
      if (place.operand() > parts.size() - call.arguments().size()) {
        Cell written = activation.cell(parts.get(place.operand() - 1));
        for (Cell part :
            analysis.tracking.objects()
                ? Stream.concat(
                        written.mutableParts().stream(),
                        Stream.of(analysis.objects.view(written.type())))
                    .toList()
                : written.mutableParts()) {
          graph.forward(given, part);
          graph.markWritten(part);
        }
      }
    }
    Set<Member> memory =
        all.flows().stream()
            .filter(link -> link.to().isResult())
            .map(link -> link.from().field())
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    state.write(
        all.changedFields().stream()
            .filter(field -> !memory.contains(field) && !Place.isState(field))
            .toList(),
        given);
  }

  /** A record's own constructor, whose components are followed, may also leave them elsewhere. */
  void beside(Expr.New made) {
    Effects all = effects.of(made, null);
    mayStore(all, made.arguments());
    if (analysis.tracking.objects()) {
      analysis.boundaries.run(all, operands(made));
    }
    for (Place place : all.written()) {
      Cell object =
          place.operand() > 0 ? activation.cell(made.arguments().get(place.operand() - 1)) : null;
      if (object != null && object.layout() == ValueLayout.OBJECT) {
        graph.markWritten(object.contents());
        if (analysis.tracking.objects()) {
          Cell view = analysis.objects.view(object.type());
          graph.markWritten(view);
          made.arguments()
              .forEach(
                  other ->
                      graph.escape(
                          activation.cell(other),
                          view,
                          Escape.heldAs(object.type(), made.position())));
        }
        made.arguments()
            .forEach(
                other ->
                    graph.escape(
                        activation.cell(other),
                        object.contents(),
                        Escape.heldAs(object.type(), made.position())));
      }
    }
  }

  /** A method that may run as it is leaves its arguments in the fields that it writes. */
  void mayStore(Effects method, List<Expr> arguments) {
    for (Member field : method.changedFields()) {
      if (analysis.tracking.objects()
          && field.element().filter(each -> Records.index(each) >= 0).isEmpty()) {
        graph.markWritten(state.of(field));
        arguments.forEach(
            argument -> graph.forward(analysis.objects.view(argument.type()), state.of(field)));
      }
      if (!Place.isState(field)
          && field.element().filter(each -> Records.index(each) >= 0).isEmpty()) {
        for (Expr argument : arguments) {
          graph.escape(
              activation.cell(argument),
              state.of(field),
              Escape.of(FlowProblem.STORED_IN_FIELD, argument.position(), field.name()));
        }
      }
    }
  }

  /** A lambda or method reference, whose state stands for all that it knows when it runs. */
  Cell closure(Expr code, String kind) {
    return closure(code, kind, operands(code));
  }

  private Cell closure(Expr code, String kind, List<Cell> operands) {
    // A library's comparator keeps its contract: what it asks of its arguments changes nothing.
    boolean onlyAsks = code.position() instanceof Lifted && code.type().is("java.util.Comparator");
    Run run =
        new Run(
            code,
            (onlyAsks ? effects.seen() : effects).of(code, null),
            Escape.of(FlowProblem.CAPTURED, code.position(), kind),
            graph.cell(Basic.OBJECT),
            operands);
    graph.forward(run.result.contents(), run.known);
    return run.result();
  }

  /** What to do if a closure that is made here turns out to run as it is. */
  Runnable later(Expr code, Cell object) {
    return later(code, object, operands(code));
  }

  /** Likewise for one that a field holds, which captures nothing. */
  Runnable standing(Expr code, Cell object) {
    return later(
        code,
        object,
        Stream.generate(Cell::opaque).limit(1L + EffectAnalysis.parts(code).size()).toList());
  }

  private Runnable later(Expr code, Cell object, List<Cell> operands) {
    return () -> {
      Cell asItIs = closure(code, "lambda or anonymous object that a library is given", operands);
      graph.forward(asItIs, object);
      graph.share(asItIs.parts(), object.parts(), null);
    };
  }

  /** The receiver of the function, the parts of some code, and the variables that it captures. */
  private List<Cell> operands(Expr code) {
    List<Cell> operands = new ArrayList<>(List.of(activation.self()));
    EffectAnalysis.parts(code)
        .forEach(
            part ->
                operands.add(activation.isWalked(part) ? activation.cell(part) : Cell.opaque()));
    EffectAnalysis.captures(code).forEach(variable -> operands.add(variables.read(variable)));
    return operands;
  }

  void declare(Stmt.LocalType local) {
    Expr code = new Expr.Foreign(local.pieces(), Basic.OBJECT, local.position());
    List<Cell> operands = operands(code);
    Runnable asItIs =
        () -> {
          Run run =
              new Run(
                  code,
                  effects.of(code, null),
                  Escape.of(FlowProblem.CAPTURED, local.position(), "local class"),
                  localTypes,
                  operands);
          graph.forward(localTypes.contents(), run.known);
          run.result();
        };
    if (analysis.tracking.objects()) {
      analysis.objects.unlessLocalClassesAreFollowed(asItIs);
    } else {
      asItIs.run();
    }
  }

  Cell foreign(Expr.Foreign foreign) {
    Position at = foreign.position();
    boolean isClass = foreign.pieces().stream().anyMatch(Piece.Body.class::isInstance);
    Escape cause =
        isClass
            ? Escape.of(FlowProblem.CAPTURED, at, "method of an anonymous class")
            : Escape.of(FlowProblem.UNKNOWN_TYPE, at, at.text());
    Run run = new Run(foreign, effects.of(foreign, null), cause);
    run.result.mutableParts().forEach(part -> graph.forward(part, run.known));
    if (activation.function().body().contains(node -> node instanceof Stmt.LocalType)) {
      graph.forward(localTypes, run.known);
      graph.forward(run.known, localTypes.contents());
      graph.markWritten(localTypes.contents());
    }
    return run.result();
  }

  /** One piece of code with its effects, applied to the cells of its operands. */
  private final class Run {
    final Cell known = Cell.opaque();
    final Cell result;
    private final Expr code;
    private final Escape cause;

    private final List<Cell> operands;

    Run(Expr code, Effects all, Escape cause) {
      this(code, all, cause, graph.cell(code.type()), operands(code));
    }

    Run(Expr code, Effects all, Escape cause, Cell result, List<Cell> operands) {
      this.operands = operands;
      this.code = code;
      this.cause = cause;

      this.result = result;
      boolean usesSelf = !activation.isOnInstance() && code.contains(Expr.This.class::isInstance);
      operands.stream()
          .skip(usesSelf ? 0 : 1)
          .forEach(operand -> graph.escape(operand, known, cause));
      if (analysis.tracking.objects()) {
        seeObjects(all);
        analysis.boundaries.run(all, operands);
        analysis.sealed.run(all, known);
      }
      state.read(all.read(), known, cause);
      all.written().forEach(this::write);
      all.flows().stream()
          .filter(link -> link.to().operand() > 0)
          .forEach(link -> parts(link.to()).forEach(part -> graph.forward(known, part)));
      all.keeps().forEach(link -> graph.share(parts(link.from()), parts(link.to()), cause));
      all.returned().forEach(place -> graph.share(parts(place), result.mutableParts(), cause));
      all.callsBack().forEach(this::callBack);
      graph.forward(known, state.thrown);
      code.children().stream()
          .filter(part -> code instanceof Expr.Lambda || part instanceof Stmt)
          .forEach(body -> body.forEach(this::substitute));
    }

    /** It reads all that lies behind its operands, and may run their closures. */
    private void seeObjects(Effects all) {
      boolean onlyReads =
          all.written().isEmpty()
              && all.keeps().isEmpty()
              && all.returned().isEmpty()
              && all.callsBack().isEmpty();
      List<Cell> given = new ArrayList<>(operands.subList(1, operands.size()));
      for (Expr part : EffectAnalysis.parts(code)) {
        if (part instanceof Expr.ArrayOf array && activation.isWalked(part)) {
          given.remove(activation.cell(part));
          array.elements().forEach(element -> given.add(activation.cell(element)));
        }
      }
      for (Cell operand : given) {
        // A box among variable arguments has no parts.
        graph.escape(operand, known, cause);
        if (!operand.parts().isEmpty()) {
          graph.escape(analysis.objects.view(operand.type()), known, cause);
          if ((!onlyReads || operand.type().element() == null)
              && !operand.type().is("java.lang.Number")) {
            analysis.objects.expose(operand);
          }
        }
      }
      if (code.contains(
          node ->
              node instanceof Expr.Foreign foreign
                  && !(foreign.pieces().get(0) instanceof Piece.TypeUse
                      && foreign.pieces().size() == 2
                      && foreign.pieces().get(1).equals(new Piece.Text(".class"))))) {
        analysis.objects.exposeLocalClasses();
      }
    }

    private void write(Place place) {
      Member field = place.field();
      if (field != null && place.lasts() && effects.isUncertain(field)) {
        analysis.refuseIf(
            () -> true,
            Escape.of(FlowProblem.UNCERTAIN_FIELD_ASSIGNED, code.position(), field.name()));
      }
      for (Cell part : parts(place)) {
        if (analysis.tracking.objects()) {
          // Even an exact number leaves the old slope behind.
          graph.escape(part, part, cause);
        }
        graph.forward(known, part);
        graph.markWritten(part);
      }
    }

    /**
     * Unknown code may be any in the sources that has the type, and may read what libraries hold.
     */
    private void callBack(String type) {
      graph.forward(state.inLibraries, known);
      for (Effects implementation : effects.ofImplementations(type)) {
        implementation.read().stream()
            .filter(field -> field.constant() == null)
            .forEach(field -> graph.forward(state.of(field), known));
        state.write(implementation.changedFields(), known);
      }
    }

    /** The copy of this code must compare with the companion's value, not the instance's. */
    private void substitute(Node node) {
      if (node instanceof Expr.Field field
          && field.member().element().filter(UncertainFields::isMarked).isPresent()
          && (field.receiver() == null
              || (field.receiver() instanceof Expr.This && activation.isOnInstance()))) {
        analysis.input(field.field(), activation);
        activation.note(field, analysis.fieldInput(field.field(), false));
      }
    }

    /** The cells that stand for what can change at a place. */
    private List<Cell> parts(Place place) {
      if (place.field() != null) {
        return place.extent() == Place.Extent.NEW_INSTANCE
            ? List.of()
            : List.of(state.of(place.field()));
      }
      if (place.operand() < 0) {
        return place.isThrown() ? List.of(state.thrown) : result.mutableParts();
      }
      Cell cell = operands.get(place.operand());
      boolean itself = place.extent() == Place.Extent.ITSELF;
      if (analysis.tracking.objects()
          && (cell.layout() == ValueLayout.OBJECT
              || (cell.layout() == ValueLayout.ARRAY && !itself))) {
        return Stream.concat(
                cell.mutableParts().stream().skip(cell.layout() == ValueLayout.ARRAY ? 1 : 0),
                Stream.of(analysis.objects.view(cell.type())))
            .toList();
      }
      return switch (cell.layout()) {
        case OBJECT -> cell.parts();
        case ARRAY -> itself ? cell.parts() : cell.contents().mutableParts();
        case RECORD -> itself ? List.of() : cell.mutableParts();
        case NONE, NUMBER, VALUE -> List.of();
      };
    }

    Cell result() {
      graph.markExternal(result);
      if (result.layout() == ValueLayout.OBJECT) {
        graph.forwardToReference(known, result);
      } else if (result.layout() != ValueLayout.NONE) {
        graph.forward(known, result);
      } else if (result.type() != Basic.VOID) {
        analysis.step(known);
      }
      return result;
    }
  }
}
