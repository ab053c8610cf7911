package dev.plusminus.processor.units.walk;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.units.arithmetic.Addition.Operation;
import dev.plusminus.processor.units.arithmetic.ArrayAccess;
import dev.plusminus.processor.units.arithmetic.Joins;
import dev.plusminus.processor.units.arithmetic.Multiplication;
import dev.plusminus.processor.units.check.Finding;
import dev.plusminus.processor.units.check.MathUnits;
import dev.plusminus.processor.units.check.Mismatches;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.ArrayValue;
import dev.plusminus.processor.units.value.SourceAmount;
import dev.plusminus.processor.units.value.Undeclared.Kind;
import dev.plusminus.processor.units.value.UnitValue;
import dev.plusminus.processor.units.value.UnitValue.Cause;
import dev.plusminus.processor.units.value.UnitValue.Conflict;
import dev.plusminus.processor.units.value.UnitValue.Plain;
import dev.plusminus.processor.units.value.UnitWords;
import dev.plusminus.unit.UnitException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Works out the units of expressions. */
final class ExpressionUnits {
  private final BodyRun run;

  /** The operands of a multiplication by 10 or 20, where a logarithm may be making a level. */
  private final IdentityHashMap<Expr, Integer> perDecade = new IdentityHashMap<>();

  private final Set<Finding> excused = Collections.newSetFromMap(new IdentityHashMap<>());

  ExpressionUnits(BodyRun run) {
    this.run = run;
  }

  UnitValue evaluate(Expr expr) {
    run.runs.countStep();
    try {
      int before = run.checks.findings().size();
      UnitValue value = dispatch(expr);
      excuseLocals(expr, before);
      return value;
    } catch (UnitException e) {
      run.checks.add(Finding.outOfRange(expr.position(), e));
      return Plain.REPORTED;
    }
  }

  /** A local in a faulty expression may be the one mistake, so its other uses draw no error. */
  private void excuseLocals(Expr expr, int before) {
    List<Finding> findings = run.checks.findings();
    for (Finding finding : findings.subList(before, findings.size())) {
      if (finding.isCertain() && excused.add(finding)) {
        expr.forEach(
            node -> {
              if (node instanceof Expr.Local local) {
                run.variables.excuse(local.variable());
              }
            });
      }
    }
  }

  private UnitValue dispatch(Expr expr) {
    return switch (expr.kind()) {
      case LITERAL -> literal((Expr.Literal) expr);
      case LOCAL -> run.variables.read(((Expr.Local) expr).variable());
      case THIS -> run.receiver;
      case FIELD -> run.variables.read((Expr.Field) expr);
      case INDEX -> run.variables.read((Expr.Index) expr);
      case UNARY -> unary((Expr.Unary) expr);
      case BINARY -> chain((Expr.Binary) expr);
      case CONVERT -> truncate(evaluate(((Expr.Convert) expr).operand()), expr.type());
      case ASSIGN -> assign((Expr.Assign) expr);
      case UPDATE -> update((Expr.Update) expr);
      case CONDITIONAL -> conditional((Expr.Conditional) expr);
      case SWITCH -> run.statements.switchValue((Expr.Switch) expr);
      case APPLY -> apply((Expr.Apply) expr);
      case CALL -> run.calls.call((Expr.Call) expr);
      case NEW -> run.calls.create((Expr.New) expr);
      case ARRAY_OF ->
          ArrayAccess.of(run.runs.id(expr), all(((Expr.ArrayOf) expr).elements()), expr.position());
      case CLONE -> copy((Expr.Clone) expr);
      case INSTANCE_OF -> test((Expr.InstanceOf) expr);
      case LAMBDA, METHOD_REF -> {
        new LambdaUnits(run).apply(expr, List.of());
        yield Plain.OTHER;
      }
      case NEW_ARRAY -> afterParts(expr, zeros(expr));
      case LENGTH -> afterParts(expr, Amount.COUNT);
      case OUTER, FOREIGN, INVOKE ->
          afterParts(
              expr,
              run.undeclared(expr.type(), SourceAmount.quote(expr.position()), Kind.FOREIGN, expr));
    };
  }

  private UnitValue literal(Expr.Literal literal) {
    if (literal.value() instanceof Number number) {
      Amount amount = Amount.literal(number.doubleValue());
      // The 1000 of a loop's thousand steps is no prefix.
      return run.runs.infers && run.hints.counts().contains(number.doubleValue())
          ? amount.withoutLeftover()
          : amount;
    }
    return literal.value() == null
        ? Plain.NOTHING
        : literal.type().isNumeric() ? Amount.COUNT : Plain.OTHER;
  }

  private UnitValue unary(Expr.Unary unary) {
    UnitValue operand = evaluate(unary.operand());
    return operand instanceof Amount amount
        ? unary.operator() == Operator.NEGATE ? amount.negate() : amount.withConstant(null)
        : operand;
  }

  private UnitValue assign(Expr.Assign assign) {
    Expr source = assign.value();
    return run.variables.assign(
        assign.target(), assign, source.position(), old -> evaluate(source));
  }

  private UnitValue copy(Expr.Clone clone) {
    UnitValue original = evaluate(clone.array());
    return original instanceof ArrayValue array ? array.copy(run.runs.id(clone)) : original;
  }

  private UnitValue test(Expr.InstanceOf test) {
    UnitValue operand = evaluate(test.operand());
    Var binding = test.binding();
    if (binding != null && operand != Plain.OTHER) {
      run.state.put(binding, operand, test.position());
    }
    return Plain.OTHER;
  }

  private UnitValue zeros(Expr array) {
    UnitValue zero =
        BodyRun.innermost(array.type()) instanceof Type.Primitive
            ? Amount.literal(0)
            : Plain.NOTHING;
    return array.type() instanceof Type.Array type
        ? run.nested(type, array, zero, null)
        : Plain.OTHER;
  }

  /** Checks the parts of an expression whose own unit does not depend on them. */
  private UnitValue afterParts(Expr expr, UnitValue result) {
    run.statements.parts(expr);
    return result;
  }

  List<UnitValue> all(List<Expr> exprs) {
    List<UnitValue> values = new ArrayList<>();
    exprs.forEach(expr -> values.add(evaluate(expr)));
    return values;
  }

  /** A constant that Java cuts to a whole number, such as 1 / 3, is a new literal. */
  private static UnitValue truncate(UnitValue value, Type type) {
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
  private UnitValue chain(Expr.Binary outermost) {
    Deque<Expr.Binary> links = new ArrayDeque<>();
    Expr first = outermost;
    while (first instanceof Expr.Binary link && !isDifferenceOfLogarithms(link)) {
      links.push(link);
      noteDecade(link);
      first = link.left();
    }
    UnitValue value =
        first instanceof Expr.Binary logarithms ? logarithmOfRatio(logarithms) : evaluate(first);
    for (Expr.Binary link : links) {
      LocalUnits skipped = link.operator().shortCircuits() ? run.state.copy() : null;
      UnitValue right = evaluate(link.right());
      if (skipped != null) {
        run.state = skipped.join(run.state, Cause.BRANCHES);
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
            && ConstantExpressions.valueOf(pair.get(1)) instanceof Number n
            && (Math.abs(n.doubleValue()) == 10 || Math.abs(n.doubleValue()) == 20)) {
          perDecade.put(pair.get(0), Math.abs(n.intValue()));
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
  private UnitValue logarithmOfRatio(Expr.Binary difference) {
    Expr.Apply logarithm = (Expr.Apply) difference.left();
    Expr a = logarithm.arguments().get(0);
    Expr b = ((Expr.Apply) difference.right()).arguments().get(0);
    UnitValue ratio = operate(Operator.DIVIDE, a, evaluate(a), b, evaluate(b), difference);
    SourceAmount operand = run.checks.number(ratio, difference.position());
    return operand == null
        ? ratio
        : new MathUnits(run.checks, logarithm).apply(List.of(operand), 0);
  }

  /**
   * A variable that starts as a literal is in the unit of what it is compared with or passed as.
   */
  void adoptUnit(Expr expr, UnitValue own, UnitValue other) {
    if (expr instanceof Expr.Local local
        && local.type().isFloating()
        && run.hints.reassigned().contains(local.variable())
        && own instanceof Amount start
        && start.isBare()
        && other instanceof Amount limit
        && limit.isInformed()
        && limit.undeclared().isEmpty()) {
      run.state.put(local.variable(), limit.withConstant(null), expr.position());
    }
  }

  private UnitValue update(Expr.Update update) {
    UnitValue[] before = new UnitValue[1];
    UnitValue after =
        run.variables.assign(
            update.target(),
            update,
            update.position(),
            old -> {
              before[0] = old;
              UnitValue operand = evaluate(update.value());
              return operate(
                  update.operator(), update.target(), old, update.value(), operand, update);
            });
    return update.postfix() ? before[0] : after;
  }

  private UnitValue operate(
      Operator operator, Expr left, UnitValue x, Expr right, UnitValue y, Expr whole) {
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
      String demand =
          "another element of " + mixed.name() + " is in " + UnitWords.unit(mixed.first());
      run.checks.add(
          Mismatches.explain(
              new SourceAmount(mixed.second(), right.position()), mixed.first(), demand));
      return Plain.REPORTED;
    }
    SourceAmount a = run.checks.number(x, left.position());
    SourceAmount b = run.checks.number(y, right.position());
    if (a == null || b == null) {
      boolean pending = x == Plain.NOTHING || y == Plain.NOTHING;
      return operator.compares() ? Plain.OTHER : pending ? Plain.NOTHING : Plain.REPORTED;
    }
    if (operator.compares()) {
      run.checks.combine(a, b, Operation.ALIKE, position);
      return Plain.OTHER;
    }
    return switch (operator) {
      case ADD -> run.checks.combine(a, b, Operation.ADD, position);
      case SUBTRACT -> run.checks.combine(a, b, Operation.SUBTRACT, position);
      case MULTIPLY -> run.checks.multiply(a, b, false);
      case DIVIDE -> truncate(run.checks.multiply(a, b, true), whole.type());
      case REMAINDER -> MathUnits.varying(run.checks.combine(a, b, Operation.ALIKE, position));
      default -> bits(operator, a, b, position);
    };
  }

  private static boolean mayBeNumber(Type type) {
    return type.isNumeric() || type == Basic.UNKNOWN;
  }

  private static UnitValue bits(
      Operator operator, SourceAmount a, SourceAmount b, Position position) {
    Double distance = b.amount().constant();
    if (distance == null
        || operator == Operator.AND
        || operator == Operator.OR
        || operator == Operator.XOR) {
      boolean counts = a.amount().isBare() && b.amount().isBare();
      return counts ? Amount.COUNT : Amount.undeclared(SourceAmount.quote(position), Kind.FOREIGN);
    }
    SourceAmount power = b.with(Amount.literal(Math.pow(2, distance)));
    return operator == Operator.SHIFT_LEFT
        ? Multiplication.multiply(a, power)
        : Multiplication.divide(a, power).withConstant(null);
  }

  private UnitValue conditional(Expr.Conditional choice) {
    evaluate(choice.condition());
    LocalUnits before = run.state.copy();
    UnitValue then = evaluate(choice.then());
    LocalUnits afterThen = run.state;
    run.state = before;
    UnitValue otherwise = evaluate(choice.otherwise());
    run.state = afterThen.join(run.state, Cause.BRANCHES);
    return Joins.join(
        then, otherwise, Cause.BRANCHES, SourceAmount.quote(choice.position()), choice.position());
  }

  private UnitValue apply(Expr.Apply apply) {
    List<SourceAmount> operands = new ArrayList<>();
    UnitValue missing = null;
    for (Expr argument : apply.arguments()) {
      UnitValue value = evaluate(argument);
      SourceAmount operand = run.checks.number(value, argument.position());
      if (operand == null) {
        missing = value == Plain.NOTHING ? value : Plain.REPORTED;
      } else {
        operands.add(operand);
      }
    }
    return missing != null
        ? missing
        : new MathUnits(run.checks, apply).apply(operands, perDecade.getOrDefault(apply, 0));
  }
}
