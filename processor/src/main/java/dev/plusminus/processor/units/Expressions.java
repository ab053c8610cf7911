package dev.plusminus.processor.units;

import dev.plusminus.processor.diagnostic.UnitProblem;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Constants;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.units.Sums.Operation;
import dev.plusminus.processor.units.Undeclared.Kind;
import dev.plusminus.processor.units.Value.Cause;
import dev.plusminus.processor.units.Value.Conflict;
import dev.plusminus.processor.units.Value.Plain;
import dev.plusminus.unit.UnitException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Works out the units of expressions. */
final class Expressions {
  private final Frame frame;

  /** The operands of a multiplication by 10 or 20, where a logarithm may be making a level. */
  private final Set<Expr> timesDecade = Collections.newSetFromMap(new IdentityHashMap<>());

  private final Set<Finding> excused = Collections.newSetFromMap(new IdentityHashMap<>());

  Expressions(Frame frame) {
    this.frame = frame;
  }

  Value evaluate(Expr expr) {
    frame.analysis.countStep();
    try {
      int before = frame.checks.findings().size();
      Value value = dispatch(expr);
      excuseLocals(expr, before);
      return value;
    } catch (UnitException e) {
      String text =
          "the unit of " + Operand.quote(expr.position()) + " is out of range: " + e.getMessage();
      frame.checks.add(Finding.of(UnitProblem.NOT_CHECKED, expr.position(), text));
      return Plain.REPORTED;
    }
  }

  /** A local in a faulty expression may be the one mistake, so its other uses draw no error. */
  private void excuseLocals(Expr expr, int before) {
    List<Finding> findings = frame.checks.findings();
    for (Finding finding : findings.subList(before, findings.size())) {
      if (finding.isCertain() && excused.add(finding)) {
        expr.forEach(
            node -> {
              if (node instanceof Expr.Local local) {
                frame.variables.excuse(local.variable());
              }
            });
      }
    }
  }

  private Value dispatch(Expr expr) {
    if (expr instanceof Expr.Literal literal) {
      return literal.value() instanceof Number number
          ? Amount.literal(number.doubleValue())
          : literal.value() == null
              ? Plain.NOTHING
              : literal.type().isNumeric() ? Amount.COUNT : Plain.OTHER;
    } else if (expr instanceof Expr.Local local) {
      return frame.variables.read(local.variable());
    } else if (expr instanceof Expr.Binary binary) {
      return chain(binary);
    } else if (expr instanceof Expr.Convert convert) {
      return truncate(evaluate(convert.operand()), convert.type());
    } else if (expr instanceof Expr.Field field) {
      return frame.variables.read(field);
    } else if (expr instanceof Expr.Index index) {
      return frame.variables.read(index);
    } else if (expr instanceof Expr.Unary unary) {
      Value operand = evaluate(unary.operand());
      return operand instanceof Amount amount
          ? unary.operator() == Operator.NEGATE ? amount.negate() : amount.withConstant(null)
          : operand;
    } else if (expr instanceof Expr.Assign assign) {
      Expr source = assign.value();
      return frame.variables.assign(
          assign.target(), assign, source.position(), old -> evaluate(source));
    } else if (expr instanceof Expr.Update update) {
      return update(update);
    } else if (expr instanceof Expr.Conditional choice) {
      return conditional(choice);
    } else if (expr instanceof Expr.Switch choice) {
      return frame.statements.switchValue(choice);
    } else if (expr instanceof Expr.Apply apply) {
      return apply(apply);
    } else if (expr instanceof Expr.Call call) {
      return frame.calls.call(call);
    } else if (expr instanceof Expr.New creation) {
      return frame.calls.create(creation);
    }
    return arrayOrOther(expr);
  }

  private Value arrayOrOther(Expr expr) {
    if (expr instanceof Expr.ArrayOf array) {
      return Elements.of(frame.analysis.id(array), all(array.elements()), array.position());
    } else if (expr instanceof Expr.Clone clone) {
      Value original = evaluate(clone.array());
      return original instanceof Elements array ? array.copy(frame.analysis.id(clone)) : original;
    } else if (expr instanceof Expr.This) {
      return frame.receiver;
    } else if (expr instanceof Expr.Lambda lambda) {
      frame.statements.lambda(lambda, List.of());
      return Plain.OTHER;
    } else if (expr instanceof Expr.InstanceOf test) {
      Value operand = evaluate(test.operand());
      Var binding = test.binding();
      if (binding != null && operand != Plain.OTHER) {
        frame.state.put(binding, operand, test.position());
      }
      return Plain.OTHER;
    }
    frame.statements.parts(expr);
    if (expr instanceof Expr.NewArray && expr.type() instanceof Type.Array type) {
      Value zero =
          Frame.innermost(type) instanceof Type.Primitive ? Amount.literal(0) : Plain.NOTHING;
      return frame.nested(type, expr, zero, null);
    }
    return expr instanceof Expr.Length
        ? Amount.COUNT
        : frame.undeclared(expr.type(), Operand.quote(expr.position()), Kind.FOREIGN, expr);
  }

  List<Value> all(List<Expr> exprs) {
    List<Value> values = new ArrayList<>();
    exprs.forEach(expr -> values.add(evaluate(expr)));
    return values;
  }

  /** A constant that Java cuts to a whole number, such as 1 / 3, is a new literal. */
  private static Value truncate(Value value, Type type) {
    if (type.isIntegral() && value instanceof Amount amount && amount.constant() != null) {
      double whole =
          amount.constant() < 0 ? Math.ceil(amount.constant()) : Math.floor(amount.constant());
      if (whole != amount.constant()) {
        return amount.isBare() ? Amount.literal(whole) : amount.withConstant(whole);
      }
    }
    return value;
  }

  /** Walks down the left side by a loop, since a long sum is nested as deeply as it is long. */
  private Value chain(Expr.Binary outermost) {
    Deque<Expr.Binary> links = new ArrayDeque<>();
    Expr first = outermost;
    while (first instanceof Expr.Binary link && !isDifferenceOfLogarithms(link)) {
      links.push(link);
      noteDecade(link);
      first = link.left();
    }
    Value value =
        first instanceof Expr.Binary logarithms ? logarithmOfRatio(logarithms) : evaluate(first);
    for (Expr.Binary link : links) {
      State skipped = link.operator().shortCircuits() ? frame.state.copy() : null;
      Value right = evaluate(link.right());
      if (skipped != null) {
        frame.state = skipped.join(frame.state, Cause.BRANCHES);
      } else if (link.operator().compares()) {
        adoptUnit(link.left(), value, right);
        adoptUnit(link.right(), right, value);
      }
      value = operate(link.operator(), link.left(), value, link.right(), right, link);
    }
    return value;
  }

  private void noteDecade(Expr.Binary link) {
    if (link.operator() == Operator.MULTIPLY) {
      for (List<Expr> pair :
          List.of(List.of(link.left(), link.right()), List.of(link.right(), link.left()))) {
        if (pair.get(0) instanceof Expr.Apply
            && Constants.valueOf(pair.get(1)) instanceof Number n
            && (n.doubleValue() == 10 || n.doubleValue() == 20)) {
          timesDecade.add(pair.get(0));
        }
      }
    }
  }

  private static boolean isDifferenceOfLogarithms(Expr.Binary binary) {
    return binary.operator() == Operator.SUBTRACT
        && binary.left() instanceof Expr.Apply a
        && binary.right() instanceof Expr.Apply b
        && a.name().equals(b.name())
        && (a.name().equals("log") || a.name().equals("log10"))
        && a.arguments().size() == 1
        && b.arguments().size() == 1;
  }

  /** {@code log(a) - log(b)} needs only the ratio to be a pure number. */
  private Value logarithmOfRatio(Expr.Binary difference) {
    Expr.Apply logarithm = (Expr.Apply) difference.left();
    Expr a = logarithm.arguments().get(0);
    Expr b = ((Expr.Apply) difference.right()).arguments().get(0);
    Value ratio = operate(Operator.DIVIDE, a, evaluate(a), b, evaluate(b), difference);
    Operand operand = frame.checks.number(ratio, difference.position());
    return operand == null
        ? ratio
        : new Functions(frame.checks, logarithm).apply(List.of(operand), false);
  }

  /**
   * A variable that starts as a literal is in the unit of what it is compared with or passed as.
   */
  void adoptUnit(Expr expr, Value own, Value other) {
    if (expr instanceof Expr.Local local
        && local.type().isFloating()
        && frame.outline.reassigned().contains(local.variable())
        && own instanceof Amount start
        && start.isBare()
        && other instanceof Amount limit
        && limit.isInformed()
        && limit.undeclared().isEmpty()) {
      frame.state.put(local.variable(), limit.withConstant(null), expr.position());
    }
  }

  private Value update(Expr.Update update) {
    Value[] before = new Value[1];
    Value after =
        frame.variables.assign(
            update.target(),
            update,
            update.position(),
            old -> {
              before[0] = old;
              Value operand = evaluate(update.value());
              return operate(
                  update.operator(), update.target(), old, update.value(), operand, update);
            });
    return update.postfix() ? before[0] : after;
  }

  private Value operate(Operator operator, Expr left, Value x, Expr right, Value y, Expr whole) {
    if (!mayBeNumber(left.type()) || !mayBeNumber(right.type())) {
      return Plain.OTHER;
    }
    Position position = whole.position();
    // Elements in different units may be kept side by side, but not summed.
    if (operator == Operator.ADD
        && left instanceof Expr.Local
        && !(x instanceof Conflict)
        && y instanceof Conflict mixed
        && mixed.cause() == Cause.MIXED) {
      String demand = "another element of " + mixed.name() + " is in " + Words.unit(mixed.first());
      frame.checks.add(
          Mismatches.explain(new Operand(mixed.second(), right.position()), mixed.first(), demand));
      return Plain.REPORTED;
    }
    Operand a = frame.checks.number(x, left.position());
    Operand b = frame.checks.number(y, right.position());
    if (a == null || b == null) {
      boolean pending = x == Plain.NOTHING || y == Plain.NOTHING;
      return operator.compares() ? Plain.OTHER : pending ? Plain.NOTHING : Plain.REPORTED;
    }
    if (operator.compares()) {
      frame.checks.combine(a, b, Operation.ALIKE, position);
      return Plain.OTHER;
    }
    return switch (operator) {
      case ADD -> frame.checks.combine(a, b, Operation.ADD, position);
      case SUBTRACT -> frame.checks.combine(a, b, Operation.SUBTRACT, position);
      case MULTIPLY -> Products.multiply(a, b);
      case DIVIDE -> truncate(Products.divide(a, b), whole.type());
      case REMAINDER -> Functions.varying(frame.checks.combine(a, b, Operation.ALIKE, position));
      default -> bits(operator, a, b, position);
    };
  }

  private static boolean mayBeNumber(Type type) {
    return type.isNumeric() || type == Basic.UNKNOWN;
  }

  private static Value bits(Operator operator, Operand a, Operand b, Position position) {
    Double distance = b.amount().constant();
    if (distance == null
        || operator == Operator.AND
        || operator == Operator.OR
        || operator == Operator.XOR) {
      boolean counts = a.amount().isBare() && b.amount().isBare();
      return counts ? Amount.COUNT : Amount.undeclared(Operand.quote(position), Kind.FOREIGN);
    }
    Operand power = b.with(Amount.literal(Math.pow(2, distance)));
    return operator == Operator.SHIFT_LEFT
        ? Products.multiply(a, power)
        : Products.divide(a, power).withConstant(null);
  }

  private Value conditional(Expr.Conditional choice) {
    evaluate(choice.condition());
    State before = frame.state.copy();
    Value then = evaluate(choice.then());
    State afterThen = frame.state;
    frame.state = before;
    Value otherwise = evaluate(choice.otherwise());
    frame.state = afterThen.join(frame.state, Cause.BRANCHES);
    return Joins.join(
        then, otherwise, Cause.BRANCHES, Operand.quote(choice.position()), choice.position());
  }

  private Value apply(Expr.Apply apply) {
    List<Operand> operands = new ArrayList<>();
    Value missing = null;
    for (Expr argument : apply.arguments()) {
      Value value = evaluate(argument);
      Operand operand = frame.checks.number(value, argument.position());
      if (operand == null) {
        missing = value == Plain.NOTHING ? value : Plain.REPORTED;
      } else {
        operands.add(operand);
      }
    }
    return missing != null
        ? missing
        : new Functions(frame.checks, apply).apply(operands, timesDecade.contains(apply));
  }
}
