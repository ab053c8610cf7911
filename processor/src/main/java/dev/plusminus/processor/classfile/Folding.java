package dev.plusminus.processor.classfile;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Puts the expressions together again that the stack took apart. It relies on what the JVM
 * verifies: no variable is read before it is assigned.
 */
final class Folding extends Rewriter {
  /** Each round folds one more level of conditional expressions. */
  private static final int ROUNDS = 8;

  private final Map<Var, Integer> mentions = new HashMap<>();
  private final Map<Var, List<Expr>> values = new HashMap<>();

  private final Set<Var> caught = new HashSet<>();

  private enum Search {
    FOUND,
    PASSED,
    BLOCKED
  }

  private Folding(Stmt body) {
    count(body, mentions);
    body.forEach(
        node -> {
          if (node instanceof Stmt.Try attempt) {
            attempt.catches().forEach(handler -> caught.add(handler.variable()));
          }
          if ((node instanceof Expr.Assign || node instanceof Expr.Update)
              && node.children().get(0) instanceof Expr.Local target) {
            values
                .computeIfAbsent(target.variable(), key -> new ArrayList<>())
                .add(node instanceof Expr.Assign assign ? assign.value() : (Expr) node);
          }
        });
  }

  /**
   * A body that declares nothing, made like source: each variable is declared where it is needed.
   */
  static Stmt.Block tidy(Stmt.Block lifted) {
    Stmt.Block body = lifted;
    for (int round = 0; round < ROUNDS; round++) {
      Stmt.Block before = body;
      body = new Folding(body).withoutCopies(body);
      body = new Folding(body).block(body);
      body = new BranchRecovery().body(new ConditionRecovery().block(body));
      if (body.equals(before)) {
        break;
      }
    }
    return new Folding(body).declared(body);
  }

  /** The assignment of a variable that a statement is, if it is one. */
  static Expr.@Nullable Assign local(@Nullable Stmt stmt) {
    return stmt instanceof Stmt.Evaluate evaluate
            && evaluate.expr() instanceof Expr.Assign assign
            && assign.target() instanceof Expr.Local
        ? assign
        : null;
  }

  private static Var target(Expr.Assign assign) {
    return ((Expr.Local) assign.target()).variable();
  }

  private static void count(Node code, Map<Var, Integer> counts) {
    code.forEach(
        node -> {
          if (node instanceof Expr.Local local) {
            counts.merge(local.variable(), 1, Integer::sum);
          }
        });
  }

  private List<Expr> valuesOf(Var variable) {
    return values.getOrDefault(variable, List.of());
  }

  private int reads(Var variable) {
    return mentions.getOrDefault(variable, 0) - valuesOf(variable).size();
  }

  /** Whether a variable only ever holds a constant, or another that never changes. */
  private boolean isCopy(Var variable) {
    if (valuesOf(variable).size() != 1) {
      return false;
    }
    Expr value = valuesOf(variable).get(0);
    return value instanceof Expr.Literal
        || value instanceof Expr.This
        || (value instanceof Expr.Local other
            && valuesOf(other.variable()).size() <= 1
            && !caught.contains(other.variable()));
  }

  /** Also gives each variable that holds only the results of tests their type. */
  private Stmt.Block withoutCopies(Stmt.Block body) {
    Map<Var, Var> flags = new HashMap<>();
    values.forEach(
        (variable, all) -> {
          if (variable.type() == Basic.INT
              && !isCopy(variable)
              && all.stream().allMatch(value -> ConditionRecovery.truthOf(value).isPresent())) {
            flags.put(variable, variable.copy(Basic.BOOLEAN));
          }
        });
    return new Rewriter() {
      @Override
      public Stmt stmt(Stmt stmt) {
        Expr.Assign assign = local(stmt);
        if (assign == null) {
          return super.stmt(stmt);
        }
        Var flag = flags.get(target(assign));
        if (flag != null) {
          return Build.assign(
              flag.read(), expr(ConditionRecovery.truthOf(assign.value()).orElseThrow()));
        }
        return isCopy(target(assign)) ? Stmt.Block.EMPTY : super.stmt(stmt);
      }

      @Override
      public Expr expr(Expr expr) {
        if (!(expr instanceof Expr.Local local)) {
          return super.expr(expr);
        }
        Var flag = flags.get(local.variable());
        if (flag != null) {
          return Descriptors.coerce(flag.read(), Basic.INT);
        }
        return isCopy(local.variable()) ? expr(valuesOf(local.variable()).get(0)) : expr;
      }
    }.block(body);
  }

  @Override
  public Stmt stmt(Stmt stmt) {
    if (!(stmt instanceof Stmt.Block block)) {
      return super.stmt(stmt);
    }
    Deque<Stmt> rest = new ArrayDeque<>();
    for (int i = block.statements().size() - 1; i >= 0; i--) {
      Stmt each = filled(stmt(block.statements().get(i)), rest);
      Expr.Assign assign = local(each);
      if (assign != null && reads(target(assign)) == 0) {
        if (assign.value() instanceof Expr.Call || assign.value() instanceof Expr.New) {
          rest.push(new Stmt.Evaluate(assign.value()));
        } else if (search(assign.value(), target(assign)) != Search.PASSED) {
          rest.push(each);
        }
      } else if (assign != null
          && !rest.isEmpty()
          && isUsedFirstIn(rest.element(), target(assign))) {
        rest.push(substitute(rest.pop(), assign));
      } else if (!each.equals(Stmt.Block.EMPTY)) {
        rest.push(each);
      }
    }
    return new Stmt.Block(List.copyOf(rest));
  }

  /** The making of an array, together with the stores after it if they fill it in order. */
  private Stmt filled(Stmt stmt, Deque<Stmt> rest) {
    Expr.Assign assign = local(stmt);
    if (assign == null
        || !target(assign).name().equals(Operands.TEMPORARY)
        || !(assign.value() instanceof Expr.NewArray made
            && made.lengths().size() == 1
            && made.lengths().get(0) instanceof Expr.Literal length)) {
      return stmt;
    }
    List<Expr> elements = new ArrayList<>();
    for (Stmt next : rest) {
      if (!(next instanceof Stmt.Evaluate evaluate
          && evaluate.expr() instanceof Expr.Assign store
          && store.target() instanceof Expr.Index element
          && element.array().equals(assign.target())
          && element.index().equals(Build.integer(elements.size()))
          && !store.value().contains(assign.target()::equals))) {
        break;
      }
      elements.add(store.value());
    }
    if (!Objects.equals(length.value(), elements.size())) {
      return stmt;
    }
    elements.forEach(each -> rest.pop());
    mentions.merge(target(assign), -elements.size(), Integer::sum);
    return Build.assign(
        assign.target(), new Expr.ArrayOf(elements, false, made.type(), Position.NONE));
  }

  private boolean isUsedFirstIn(Stmt next, Var variable) {
    boolean evaluatesOnce =
        next instanceof Stmt.Evaluate
            || next instanceof Stmt.If
            || next instanceof Stmt.Return
            || next instanceof Stmt.Throw
            || next instanceof Stmt.Switch;
    return evaluatesOnce
        && variable.name().equals(Operands.TEMPORARY)
        && reads(variable) == 1
        && valuesOf(variable).size() == 1
        && !next.children().isEmpty()
        && search((Expr) next.children().get(0), variable) == Search.FOUND;
  }

  /** Looks for a variable among what is evaluated first, as long as the order does not matter. */
  private static Search search(Expr expr, Var variable) {
    if (expr instanceof Expr.Local local) {
      return local.variable() == variable ? Search.FOUND : Search.PASSED;
    }
    if (expr instanceof Expr.Lambda || expr instanceof Expr.Foreign) {
      return Search.BLOCKED;
    }
    List<Node> parts = new ArrayList<>(expr.children());
    if (expr instanceof Expr.Assign) {
      parts.addAll(0, parts.remove(0).children());
    }
    boolean branches =
        expr instanceof Expr.Conditional
            || (expr instanceof Expr.Binary binary && binary.operator().shortCircuits());
    for (int i = 0; i < parts.size(); i++) {
      Search found = search((Expr) parts.get(i), variable);
      if (found != Search.PASSED) {
        return branches && i > 0 ? Search.BLOCKED : found;
      }
    }
    boolean isHarmless =
        expr instanceof Expr.Literal
            || expr instanceof Expr.This
            || branches
            || (expr instanceof Expr.Binary test && test.operator().compares())
            || (expr instanceof Expr.Convert convert && convert.operand().type().isPrimitive());
    return isHarmless ? Search.PASSED : Search.BLOCKED;
  }

  private static Stmt substitute(Stmt user, Expr.Assign assign) {
    return user.rewriteParts(
        new Rewriter() {
          @Override
          public Stmt stmt(Stmt stmt) {
            return stmt;
          }

          @Override
          public Expr expr(Expr expr) {
            return expr instanceof Expr.Local local && local.variable() == target(assign)
                ? assign.value()
                : super.expr(expr);
          }
        });
  }

  /** Declares each variable in the innermost block that has all its uses. */
  private Stmt.Block declared(Stmt.Block body) {
    Set<Var> open = new HashSet<>(values.keySet());
    return new Rewriter() {
      @Override
      public Stmt stmt(Stmt stmt) {
        Stmt done = super.stmt(stmt);
        if (!(done instanceof Stmt.Block block)) {
          return done;
        }
        Map<Var, Integer> inside = new HashMap<>();
        count(stmt, inside);
        List<Stmt> all = new ArrayList<>();
        for (Stmt each : block.statements()) {
          Map<Var, Integer> used = new LinkedHashMap<>();
          count(each, used);
          Expr.Assign assign = local(each);
          Stmt own = each;
          for (Var variable : used.keySet()) {
            if (Objects.equals(inside.get(variable), mentions.get(variable))
                && open.remove(variable)) {
              if (assign != null && target(assign) == variable) {
                own = new Stmt.Declare(variable, assign.value());
              } else {
                all.add(new Stmt.Declare(variable, null));
              }
            }
          }
          all.add(own);
        }
        return new Stmt.Block(all);
      }
    }.block(body);
  }
}
