package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.RealFields;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.graph.Origin;
import dev.plusminus.processor.flow.prepare.Closure;
import dev.plusminus.processor.flow.prepare.Closures;
import dev.plusminus.processor.flow.prepare.Marker;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Lifted;
import dev.plusminus.processor.ir.LocalUse;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Adds the flow through the fields, arrays, boxes and closures of one activation to the graph. */
final class ObjectFlow {
  private final ActivityAnalysis analysis;
  private final ProgramFacts facts;
  private final Activation activation;
  private final Graph graph;
  private final ObjectState objects;
  private final OpaqueCode opaque;
  private final Variables variables;

  ObjectFlow(
      ActivityAnalysis analysis, Activation activation, OpaqueCode opaque, Variables variables) {
    this.analysis = analysis;
    this.facts = analysis.facts;
    this.activation = activation;
    this.graph = analysis.graph;
    this.objects = analysis.objects;
    this.opaque = opaque;
    this.variables = variables;
  }

  /** Reads a field, directly or by a record's own accessor. */
  Cell readField(Expr read, Member field, @Nullable Expr receiver) {
    Cell result = graph.cell(read.type());
    Cell holder = receiver == null ? Cell.opaque() : activation.cell(receiver);
    Element element = field.element().orElse(null);
    List<Plan.Kept> kept = new ArrayList<>();
    boolean onInstance = receiver instanceof Expr.This && activation.isOnInstance();
    for (Closures.Kept each :
        element == null ? List.<Closures.Kept>of() : facts.closures.keptIn(element)) {
      Plan.Tag tag = objects.tag(each.closure(), onInstance);
      kept.add(new Plan.Kept(tag, each.constant()));
      graph.addOrigin(
          result,
          new Enclosed(
                  tag,
                  holder,
                  onInstance,
                  List.of(),
                  runAsItIs(opaque.standing(each.closure().code, result), result))
              .lasting());
    }
    // Some constants of an enum may have been given something else.
    if (kept.isEmpty() || kept.get(0).constant() != null) {
      load(holder, field, result, read.position());
    }
    if (kept.stream().allMatch(each -> each.tag().closure.isInitialized())
        && element != null
        && facts.derivedFields.isDerived(field)) {
      analysis.boundaries.checkDerived(field, result, read.position());
    }
    note(read, new Plan.OnHeap(objects.field(field), slot(field), kept));
    activation.copyIf(
        () -> element == null || kept.stream().anyMatch(each -> each.tag().isNeeded()));
    return result;
  }

  private int slot(Member field) {
    return field
        .element()
        .map(element -> RealFields.slot(facts.program, element))
        .orElseGet(() -> facts.localSlot(field));
  }

  /** The flow out of a field. What an object from outside holds is from outside too. */
  void load(Cell holder, Member field, Cell result, Position at) {
    graph.flow(objects.field(field), result, at);
    passEscapes(holder, result);
    Consumer<Origin.Outside> mark =
        outside -> {
          if (objects.isOwned(field)) {
            graph.addOrigin(
                result,
                outside == Origin.Outside.INPUT || outside == Origin.Outside.UNNAMED
                    ? outside
                    : Origin.Outside.OWNED);
          } else {
            graph.markOutside(result, outside);
          }
        };
    if (holder.parts().isEmpty() || field.element().isEmpty()) {
      mark.accept(analysis.sealed.originOf(field));
      graph.eachOrigin(
          holder,
          origin -> {
            if (Enclosed.lasts(origin)) {
              mark.accept(Origin.Outside.UNNAMED);
            }
          });
    } else {
      graph.eachOrigin(
          holder,
          origin -> {
            if (origin instanceof Origin.Outside outside) {
              mark.accept(outside);
            } else if (origin instanceof Enclosed closure && closure.inherits(field)) {
              // The constructor of an anonymous class is not followed.
              mark.accept(Origin.Outside.EXISTING);
            }
          });
    }
  }

  /** What comes out of an object has escaped if the object has. */
  void passEscapes(Cell holder, Cell result) {
    for (Cell part : holder.layout() == ValueLayout.ARRAY ? List.of(holder) : holder.all()) {
      graph.forwardToReference(part, result);
    }
  }

  /** Puts a value in a field that has been walked. */
  Cell writeField(Expr target, Cell value) {
    Cell place = ((Plan.OnHeap) Objects.requireNonNull(activation.plan(target))).place();
    graph.flow(value, place, target.position());
    objects.keep(value);
    requireWhole(place, target.position());
    Cell holder =
        target.children().isEmpty()
            ? Cell.opaque()
            : activation.cell((Expr) target.children().get(0));
    analysis.boundaries.store(
        holder,
        target instanceof Expr.Field field ? field.member() : null,
        value,
        target.position());
    // A new object has no slopes that an exact number would have to clear.
    activation.copyIf(
        () -> (activation.function().member().isConstructor() ? value : place).isActive());
    return value;
  }

  /** The heap has no room for the fraction of an integer input. */
  void requireWhole(Cell place, Position at) {
    analysis.refuseIf(
        () -> !place.keepsWhole() && place.type().isIntegral() && place.holdsSlope(),
        Escape.of(FlowProblem.INTEGER_OPERATION, at, "The storing"));
  }

  Cell outer(Expr.Outer read) {
    Cell result = graph.cell(read.type());
    passEscapes(activation.cell(read.inner()), result);
    Cell inner = activation.cell(read.inner());
    TypeElement type = read.inner().type().element();
    if (inner.parts().isEmpty()) {
      graph.markOutside(result, Origin.Outside.EXISTING);
    }
    graph.eachOrigin(
        inner,
        origin -> {
          if (origin instanceof Origin.Made made && made.type().equals(type)) {
            graph.flow(objects.outerOf(made.type()), result, read.position());
          } else {
            graph.markOutside(result, Origin.Outside.EXISTING);
          }
        });
    return result;
  }

  void readElement(Expr.Index read, Cell result) {
    Cell array = activation.cell(read.array());
    passEscapes(array, result);
    graph.eachOrigin(
        array,
        origin -> {
          if (origin instanceof Origin.Outside outside) {
            graph.markOutside(result, outside);
          }
        });
    note(read, new Plan.OnHeap(array.contents()));
  }

  /** A value is put in some elements of an array. */
  void write(Cell array, Cell value, Position at) {
    Cell elements = array.contents();
    objects.keep(value);
    requireWhole(elements, at);
    analysis.boundaries.store(array, null, value, at);
    activation.copyIf(elements::isActive);
    graph.eachOrigin(
        array,
        origin -> {
          if (elements.type().isPrimitive()
              && (origin == Origin.Outside.EXISTING
                  || origin == Origin.Outside.LIBRARY
                  || origin == Origin.Outside.OPAQUE)) {
            graph.escape(elements, objects.outsideArrays, objects.seen);
          }
        });
  }

  /** An array that is made with its elements, or a box with its number. */
  Cell filled(Expr made, Cell result, Cell place) {
    note(made, new Plan.OnHeap(place));
    objects.keep(place);
    requireWhole(place, made.position());
    activation.copyIf(place::isActive);
    return result;
  }

  /** Puts a number in a box or takes it out, if that is what an operation does. */
  Optional<Cell> rebox(Expr operation, Expr operand) {
    Cell from = activation.cell(operand);
    Cell to = graph.cell(operation.type());
    if (from.layout() != ValueLayout.NUMBER
        || to.layout() != ValueLayout.NUMBER
        || from.type().isPrimitive() == to.type().isPrimitive()
        || ValueLayout.numberIn(from.type()) != ValueLayout.numberIn(to.type())) {
      return Optional.empty();
    }
    graph.rebox(from, to);
    if (from.type().isPrimitive()) {
      return Optional.of(filled(operation, to, from));
    }
    note(operation, new Plan.OnHeap(to));
    return Optional.of(to);
  }

  private void note(Expr expr, Plan plan) {
    activation.note(expr, plan);
  }

  /** The making of an object whose bodies are followed where they are called. */
  Cell enclose(Expr made, Closure closure) {
    Cell result = graph.cell(made.type());
    List<Expr> parts = made instanceof Expr.Invoke ? List.of() : EffectAnalysis.parts(made);
    List<Cell> captured =
        closure.isBound()
            ? List.of(activation.cell(parts.get(0)))
            : closure.captured().stream().map(variables::read).toList();
    if (closure.isClass()) {
      for (Expr part : parts) {
        // The real constructor gets these.
        Escape cause =
            Escape.of(
                FlowProblem.CAPTURED,
                part.position(),
                "constructor or field initializer of an anonymous class");
        Cell given = Cell.opaque();
        graph.escape(activation.cell(part), given, cause);
        graph.forwardToReference(given, result);
        objects.expose(activation.cell(part));
        graph.flow(
            activation.cell(part),
            activation.cell(part).type().isPrimitive() ? given : graph.loose(Basic.OBJECT),
            part.position());
      }
    }
    analysis.refuseIf(
        () ->
            made.position() instanceof Lifted
                && activation.needsCopy()
                && closure.isClass()
                && isPrivate(made.type()),
        Escape.of(
            FlowProblem.UNSUPPORTED_SYNTAX,
            made.position(),
            "an anonymous class of a private type"));
    Runnable asItIs =
        made instanceof Expr.Invoke local && !closure.code.equals(local.arguments().get(0))
            ? objects::exposeLocalClasses
            : opaque.later(closure.code, result);
    Runnable exposure =
        () -> {
          runAsItIs(asItIs, result).run();
          captured.forEach(objects::expose);
          objects.fields.forEach(
              (field, cell) -> {
                if (closure.declares(field)) {
                  graph.escape(cell, result, objects.seen);
                  graph.escape(cell, cell, objects.seen);
                }
              });
        };
    Plan.Tag tag = objects.tag(closure, activation.isOnInstance());
    graph.addOrigin(
        result,
        new Enclosed(tag, activation.self(), activation.isOnInstance(), captured, exposure));
    note(made, new Plan.Enclose(tag, captured));
    activation.copyIf(tag::isNeeded);
    return result;
  }

  /** What other code gives a closure is put in it, from where its body may take it anywhere. */
  private Runnable runAsItIs(Runnable body, Cell closure) {
    return () -> {
      body.run();
      closure.parts().forEach(graph::markWritten);
    };
  }

  /** An operation of prepared code, which walks its own operands. */
  Cell marker(Expr.Invoke call, Marker marker, ExpressionWalker walker) {
    List<Expr> operands = call.arguments();
    Cell result = graph.cell(call.type());
    switch (marker) {
      case BLIND -> {
        if (operands.get(0) instanceof Expr.New made) {
          graph.addOrigin(result, new Origin.Made(Members.owner(made.constructor())));
          if (call.type().isRecord() && facts.program.function(made.constructor()).isPresent()) {
            made.arguments().forEach(walker::walk);
            opaque.beside(made);
          }
        }
      }
      case BLANK -> {
        graph.addOrigin(result, new Origin.Made(Objects.requireNonNull(call.type().element())));
        for (Expr outer : operands) {
          graph.flow(
              walker.walk(outer),
              objects.outerOf(Objects.requireNonNull(call.type().element())),
              call.position());
        }
      }
      case LOCAL -> {
        LocalUse use = ((Expr.Foreign) operands.get(0)).use();
        return enclose(
            call,
            (use instanceof LocalUse.Creation creation
                    ? facts.closures.named(creation.constructor().owner())
                    : facts.closures.of(operands.get(0)))
                .orElseThrow());
      }
      case SHADOW -> {
        walker.walk(operands.get(0));
        Cell value = writeField(operands.get(0), walker.walk(operands.get(1)));
        if (value.layout() != ValueLayout.NUMBER
            && activation.cell((Expr) operands.get(0).children().get(0)).type().isRecord()) {
          // The record's own constructor may have copied it.
          activation.copyIf(
              () -> value.holdsSlope() || objects.holdsSlope(facts.behind(value.type())));
        }
      }
      case OPENED -> {
        Cell box = operands.stream().map(walker::walk).toList().get(0);
        if (box.layout() == ValueLayout.NUMBER) {
          graph.rebox(box, result);
        } else {
          ObjectState.NUMBERS.forEach(type -> graph.rebox(graph.loose(type), result));
          passEscapes(box, result);
        }
      }
      case BOXED -> {
        List<Cell> given = operands.stream().map(walker::walk).toList();
        graph.rebox(given.get(1), result);
        given.stream().skip(2).forEach(other -> graph.forward(other, result));
        activation.copyIf(given.get(1)::isActive);
      }
      case NOT_OVERRIDDEN -> {
        walker.walk((Expr) operands.get(0).children().get(0));
        activation.copyIf(() -> true);
      }
      case VALUED ->
          graph.flow(operands.stream().map(walker::walk).toList().get(1), result, call.position());
    }
    return result;
  }

  private static boolean isPrivate(Type type) {
    TypeElement element = type.element();
    return element != null && element.getModifiers().contains(Modifier.PRIVATE);
  }
}
