package dev.plusminus.processor.derivative.shadow;

import dev.plusminus.processor.analysis.RealFields;
import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.flow.prepare.Constructors;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Carries what is known of dissolved objects to where it is used: the slopes that are constants,
 * and the final fields of an object that was just made. What is left is the formula as it would be
 * in local variables. The optimizer cannot do that, since to it zero times a number is not zero.
 */
final class KnownParts extends Rewriter {
  private final Program program;
  private final Set<Var> shadows;
  private final Set<Var> holders = new HashSet<>();
  private Map<Var, Known> known = new HashMap<>();

  private sealed interface Known {}

  private record Constant(Expr value, boolean isSlope) implements Known {}

  private record Parts(Map<Member, Expr> fields) implements Known {}

  private KnownParts(Program program, Set<Var> shadows) {
    this.program = program;
    this.shadows = shadows;
  }

  /** The statements, without the objects that nothing needs any more. */
  static List<Stmt> fold(Program program, List<Stmt> statements, Set<Var> shadows, Expr result) {
    KnownParts pass = new KnownParts(program, shadows);
    Stmt.Block body = pass.block(new Stmt.Block(statements));
    pass.holders.removeAll(Usage.of(result).mentioned());
    while (true) {
      Usage usage = Usage.of(body);
      Set<Var> unused =
          pass.holders.stream()
              .filter(each -> usage.mentions(each) == 0)
              .collect(Collectors.toSet());
      if (!pass.holders.removeAll(unused)) {
        return body.statements();
      }
      body = without(unused, body);
    }
  }

  private static Stmt.Block without(Set<Var> unused, Stmt.Block body) {
    return new Rewriter() {
      @Override
      public Stmt stmt(Stmt stmt) {
        return super.stmt(
            stmt instanceof Stmt.Block block
                ? new Stmt.Block(
                    block.statements().stream()
                        .filter(
                            each ->
                                !(each instanceof Stmt.Declare declare
                                    && unused.contains(declare.variable())))
                        .toList())
                : stmt);
      }
    }.block(body);
  }

  @Override
  public Stmt stmt(Stmt stmt) {
    if (!(stmt instanceof Stmt.Block block)) {
      return stmt instanceof Stmt.LocalType ? stmt : super.stmt(stmt);
    }
    Map<Var, Known> before = known;
    known = new HashMap<>(before);
    List<Stmt> all = new ArrayList<>();
    for (Stmt each : block.statements()) {
      if (each instanceof Stmt.Declare declare && declare.initial() != null) {
        Expr value = value(declare.variable(), declare.initial(), all);
        all.add(new Stmt.Declare(declare.variable(), value));
        if (known.get(declare.variable()) instanceof Parts) {
          holders.add(declare.variable());
        }
      } else if (each instanceof Stmt.Evaluate evaluate
          && evaluate.expr() instanceof Expr.Assign assign
          && assign.target() instanceof Expr.Local local) {
        all.add(
            new Stmt.Evaluate(
                new Expr.Assign(
                    local, value(local.variable(), assign.value(), all), assign.position())));
      } else {
        known.keySet().removeAll(Usage.of(each).assigned());
        all.add(stmt(each));
      }
    }
    known = before;
    return new Stmt.Block(all);
  }

  /** What a variable is given, which is noted. */
  private Expr value(Var variable, Expr given, List<Stmt> first) {
    known.keySet().removeAll(Usage.of(given).assigned());
    Expr value = expr(given);
    Known source = about(value);
    known.remove(variable);
    if (value instanceof Expr.New made && onlyStores(made)) {
      return withParts(variable, made, first);
    }
    if (source instanceof Constant constant && variable.type() == Basic.DOUBLE) {
      known.put(
          variable,
          new Constant(constant.value(), shadows.contains(variable) || isFolded(given, value)));
    } else if (source instanceof Parts) {
      known.put(variable, source);
    }
    return value;
  }

  private @Nullable Known about(Expr value) {
    if (value instanceof Expr.Convert cast && !cast.type().isPrimitive()) {
      return about(cast.operand()) instanceof Parts parts ? parts : null;
    }
    return value instanceof Expr.Local local
        ? known.get(local.variable())
        : value instanceof Expr.Literal && value.type() == Basic.DOUBLE
            ? new Constant(value, false)
            : null;
  }

  /** Whether making an object does nothing but fill its final fields with numbers. */
  private boolean onlyStores(Expr.New made) {
    TypeElement type = Members.owner(made.constructor());
    return made.outer() == null
        && program.basis(made.callee()).isEmpty()
        && RealFields.of(program, type).stream()
            .allMatch(
                field ->
                    field.getModifiers().contains(Modifier.FINAL)
                        && field.asType().getKind().isPrimitive())
        && program.initializerBlocks(type, true).isEmpty()
        && Constructors.storing(program, type)
            .filter(made.constructor()::equals)
            .flatMap(program::function)
            .filter(constructor -> !constructor.body().contains(Stmt.If.class::isInstance))
            .isPresent();
  }

  private Expr withParts(Var variable, Expr.New made, List<Stmt> first) {
    Map<Member, Expr> fields = new LinkedHashMap<>();
    for (Element field : RealFields.of(program, Members.owner(made.constructor()))) {
      Expr argument = made.arguments().get(fields.size());
      Var part = new Var(field.getSimpleName().toString(), argument.type());
      first.add(new Stmt.Declare(part, argument));
      fields.put(Member.of(field), part.read());
    }
    known.put(variable, new Parts(fields));
    return new Expr.New(
        null,
        made.callee(),
        List.copyOf(fields.values()),
        made.diamond(),
        made.type(),
        made.position());
  }

  private static boolean isFolded(Expr before, Expr after) {
    return after instanceof Expr.Literal && !(before instanceof Expr.Literal);
  }

  @Override
  public Expr expr(Expr expr) {
    if (expr instanceof Expr.Local local) {
      return known.get(local.variable()) instanceof Constant constant && constant.isSlope()
          ? constant.value()
          : expr;
    }
    if (expr instanceof Expr.Field field
        && field.receiver() != null
        && about(field.receiver()) instanceof Parts parts
        && parts.fields().containsKey(field.member())) {
      return parts.fields().get(field.member());
    }
    if (expr instanceof Expr.Binary test
        && test.operator() == Operator.EQUAL
        && about(test.left()) instanceof Parts
        && test.right() instanceof Expr.Literal) {
      return Build.truth(false);
    }
    if (expr instanceof Expr.Lambda || expr instanceof Expr.Foreign) {
      return expr;
    }
    Expr rewritten = super.expr(expr);
    return expr.type() == Basic.DOUBLE ? simplified(expr.children(), rewritten) : rewritten;
  }

  /** Only a slope becomes a literal here, so arithmetic on one is none of the user's. */
  private static Expr simplified(List<? extends Node> before, Expr expr) {
    List<? extends Node> after = expr.children();
    if (IntStream.range(0, after.size())
        .noneMatch(
            i ->
                after.get(i) instanceof Expr part
                    && part.type() == Basic.DOUBLE
                    && isFolded((Expr) before.get(i), part))) {
      return expr;
    }
    if (expr instanceof Expr.Binary binary) {
      return switch (binary.operator()) {
        case ADD -> Algebra.plus(binary.left(), binary.right());
        case SUBTRACT -> Algebra.minus(binary.left(), binary.right());
        case MULTIPLY -> Algebra.times(binary.left(), binary.right());
        default -> expr;
      };
    }
    if (expr instanceof Expr.Apply call && call.owner().isEmpty() && call.name().equals("times")) {
      return ChainRule.times(call.arguments().get(0), call.arguments().get(1), true);
    }
    return expr instanceof Expr.Unary unary ? Algebra.negate(unary.operand()) : expr;
  }
}
