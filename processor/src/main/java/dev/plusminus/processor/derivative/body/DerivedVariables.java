package dev.plusminus.processor.derivative.body;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.derivative.code.Reflections;
import dev.plusminus.processor.derivative.shadow.ActiveValue;
import dev.plusminus.processor.derivative.shadow.Binding;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.derivative.shadow.Shadows;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.CallEffect;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names that one activation's variables and labels have in the derived code. */
final class DerivedVariables extends Rewriter {
  private final Context context;
  private final Activation activation;
  final DecisionWatch decisions;
  private final Shadows shadows;
  private final @Nullable ActiveValue self;
  private final Map<Var, Binding> bindings = new HashMap<>();
  private final Set<Var> assigned;
  private final Map<Var, ActiveValue> definitions = new HashMap<>();
  private final Map<Label, Label> labels = new HashMap<>();
  private final IdentityHashMap<Node, Boolean> involved = new IdentityHashMap<>();

  DerivedVariables(Context context, Activation activation, @Nullable ActiveValue self) {
    this.context = context;
    this.activation = activation;
    this.shadows = new Shadows(context);
    this.self = self;
    this.decisions = new DecisionWatch(context, activation);
    this.assigned = Usage.of(activation.function().body()).assigned();
  }

  Binding binding(Var variable) {
    return bindings.computeIfAbsent(variable, v -> shadows.binding(v, activation.cells(v)));
  }

  /** Declares a variable with its first value. */
  void define(Var variable, ActiveValue value) {
    if (assigned.contains(variable)) {
      shadows.declare(binding(variable), value);
    } else {
      definitions.put(
          variable, shadows.define(binding(variable), value.in(activation.cells(variable).get(0))));
    }
  }

  /** The value of a variable, of which the cell tells what it holds here. */
  ActiveValue read(Var variable, Cell cell) {
    ActiveValue defined = definitions.get(variable);
    return defined != null ? defined : shadows.read(binding(variable), cell);
  }

  /** In reverse mode, the variables that hold the nodes on which a number has its slopes. */
  List<Var> nodes(Var variable) {
    ActiveValue defined = definitions.get(variable);
    return defined == null
        ? List.copyOf(binding(variable).shadows().values())
        : defined.tangent().terms().keySet().stream().map(Var.class::cast).toList();
  }

  /** Gives a parameter the variables that are to stand for it. */
  void alias(Var parameter, Binding binding) {
    bindings.put(parameter, binding);
  }

  @Nullable ActiveValue receiver() {
    return self;
  }

  /** The receiver, in the type whose members the code means: a subclass may hide a field. */
  ActiveValue self() {
    ActiveValue value = Objects.requireNonNull(self);
    Type declared = activation.self().type();
    return Objects.equals(value.expr().type().element(), declared.element())
        ? value
        : value.with(new Expr.Convert(value.expr(), declared, Position.NONE));
  }

  @Override
  public Var variable(Var variable) {
    return binding(variable).variable();
  }

  @Override
  public Label label(Label label) {
    return labels.computeIfAbsent(label, l -> new Label(l.name()));
  }

  /** Carries over code whose slopes are not needed, and that changes none. */
  @Override
  public Expr expr(Expr expr) {
    if (expr instanceof Expr.This) {
      return self().expr();
    }
    if (activation.plan(expr) instanceof Plan.FieldInput input) {
      return field(expr, input).plain();
    }
    if (expr instanceof Expr.Assign assign && assign.target() instanceof Expr.Field field) {
      return reflected(
          new Expr.Assign(field.rewriteParts(this), expr(assign.value()), assign.position()));
    }
    if (expr instanceof Expr.Local local && variable(local.variable()).type() != local.type()) {
      Expr real = new Expr.Local(variable(local.variable()), local.position());
      return ActiveValue.exact(real, activation.cells(local.variable()).get(0)).plain();
    }
    return reflected(super.expr(expr));
  }

  /** The expression, by reflection if it uses a member of a local class. */
  Expr reflected(Expr expr) {
    return Reflections.reaching(context.host(), expr);
  }

  /** An uncertain field. What the companion has for a sampled one is added to the new sample. */
  ActiveValue field(Expr read, Plan.FieldInput input) {
    ActiveValue given = context.field(input.field());
    if (!input.isSampled().getAsBoolean()) {
      return given;
    }
    Type type = given.expr().type();
    Expr reading = Build.convert(read.rewriteParts(this), type);
    Type promoted = type == Basic.SHORT ? Basic.INT : type;
    return given.with(
        Build.convert(
            Build.binary(
                Operator.ADD,
                Build.convert(reading, promoted),
                Build.convert(given.expr(), promoted)),
            type));
  }

  /** Whether a variable has shadows or another type, so that assigning it takes more code. */
  boolean isShadowed(Var variable) {
    return activation.cells(variable).stream().anyMatch(Cell::isActive);
  }

  /** Whether code must be taken apart even where its own slopes are not needed. */
  boolean isInvolved(Node node) {
    Boolean known = involved.get(node);
    if (known == null) {
      known =
          involvesItself(node)
              || (!(node instanceof Expr.Lambda)
                  && node.children().stream().anyMatch(this::isInvolved));
      involved.put(node, known);
    }
    return known;
  }

  /** Makes the pattern tests of an expression that is taken apart assign ordinary variables. */
  List<Var> involvePatterns(Node node) {
    List<Var> bound = new ArrayList<>();
    if (node instanceof Expr && !(node instanceof Expr.Lambda)) {
      if (node instanceof Expr.InstanceOf test && test.binding() != null) {
        bound.add(test.binding());
      }
      node.children().forEach(child -> bound.addAll(involvePatterns(child)));
      if (!bound.isEmpty()) {
        involved.put(node, true);
      }
    }
    return bound;
  }

  private boolean involvesItself(Node node) {
    if (node instanceof Stmt.Declare declare) {
      return isShadowed(declare.variable());
    }
    if (node instanceof Stmt.ForEach each) {
      return isShadowed(each.variable());
    }
    if (!(node instanceof Expr expr)) {
      return false;
    }
    if (decisions.concerns(expr)) {
      return true;
    }
    Expr target = Usage.target(expr);
    if (target instanceof Expr.Local local) {
      return isShadowed(local.variable());
    }
    if (target != null && activation.plan(target) instanceof Plan.OnHeap place) {
      return place.matters();
    }
    if (target instanceof Expr.Index index) {
      return activation.isActive(index.array());
    }
    Plan plan = activation.plan(expr);
    if (plan instanceof Plan.OnHeap place) {
      // A number that is read needs its slopes only where they are asked for.
      return place.matters() && (expr.type() == Basic.VOID || !expr.type().isPrimitive());
    }
    if ((plan instanceof Plan.Enclose closure && closure.tag().isNeeded())
        || (plan instanceof Plan.Dispatch dispatch && dispatch.matters())
        || (plan instanceof Plan.FieldInput input && input.checksReceiver())
        || (plan instanceof Plan.Moves moves
            && activation.tracking().objects()
            && moves.effect() != CallEffect.IDENTITY)) {
      return true;
    }
    if (plan instanceof Plan.ExactClass
        || plan instanceof Plan.Numerical
        || (plan instanceof Plan.Follow follow && follow.callee().isReliedOn())) {
      return true;
    }
    if (plan instanceof Plan.Moves moves && expr.type() == Basic.VOID) {
      int written = moves.effect() == CallEffect.ARRAY_COPY ? 2 : 0;
      return activation.isActive(((Expr.Call) expr).arguments().get(written));
    }
    return expr instanceof Expr.Invoke
        || (activation.isActive(expr) && activation.cell(expr).isIntegerInput());
  }
}
