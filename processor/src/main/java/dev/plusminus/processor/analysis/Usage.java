package dev.plusminus.processor.analysis;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which variables a piece of code names, declares and assigns, and where it jumps. */
public final class Usage {
  private final Map<Var, Integer> mentions = new LinkedHashMap<>();
  private final Set<Var> assigned = new LinkedHashSet<>();
  private final Set<Var> declared = new HashSet<>();
  private final Map<Var, Expr> initial = new HashMap<>();
  private final List<Stmt> jumps = new ArrayList<>();

  private Usage() {}

  public static Usage of(Node code) {
    Usage usage = new Usage();
    code.forEach(usage::note);
    return usage;
  }

  private void note(Node node) {
    if (node instanceof Expr.Local local) {
      mentions.merge(local.variable(), 1, Integer::sum);
    } else if (target(node) instanceof Expr.Local local) {
      assigned.add(local.variable());
    } else if (node instanceof Stmt.Break || node instanceof Stmt.Continue) {
      jumps.add((Stmt) node);
    } else if (!(node instanceof Expr.Binary || node instanceof Expr.Literal)) {
      declared.addAll(declaredBy(node));
      if (node instanceof Stmt.Declare declare && declare.initial() != null) {
        initial.put(declare.variable(), declare.initial());
      }
    }
  }

  /** What this very node assigns or updates, if anything: a variable, a field or an element. */
  public static @Nullable Expr target(Node node) {
    if (node instanceof Expr.Assign assign) {
      return assign.target();
    }
    return node instanceof Expr.Update update ? update.target() : null;
  }

  /** The variable that this very node assigns or updates, if any. */
  public static @Nullable Var assignedBy(Node node) {
    return target(node) instanceof Expr.Local local ? local.variable() : null;
  }

  /** The variables that this very node declares. */
  public static List<Var> declaredBy(Node node) {
    if (node instanceof Stmt.Declare declare) {
      return List.of(declare.variable());
    }
    if (node instanceof Stmt.ForEach loop) {
      return List.of(loop.variable());
    }
    if (node instanceof Stmt.Try attempt) {
      return attempt.catches().stream().map(Stmt.Catch::variable).toList();
    }
    if (node instanceof Expr.InstanceOf test && test.binding() != null) {
      return List.of(test.binding());
    }
    if (node instanceof Expr.Lambda lambda) {
      return lambda.parameters();
    }
    List<Piece> pieces = Piece.of(node);
    return pieces.isEmpty()
        ? List.of()
        : pieces.stream()
            .filter(Piece.Binding.class::isInstance)
            .map(piece -> ((Piece.Binding) piece).variable())
            .toList();
  }

  /** The variables that are read or assigned, in order. */
  public Set<Var> mentioned() {
    return mentions.keySet();
  }

  /** Those of them that are declared outside the code. */
  public List<Var> free() {
    return mentioned().stream().filter(variable -> !declares(variable)).toList();
  }

  /** The variables that are assigned, their declarations aside. */
  public Set<Var> assigned() {
    return assigned;
  }

  public int mentions(Var variable) {
    return mentions.getOrDefault(variable, 0);
  }

  public boolean declares(Var variable) {
    return declared.contains(variable);
  }

  public boolean assigns(Var variable) {
    return assigned.contains(variable);
  }

  /** Whether the variable gets its only value where it is declared. */
  public boolean isFixed(Var variable) {
    return definition(variable) != null;
  }

  /** The only value of a variable, if it gets that where it is declared. */
  public @Nullable Expr definition(Var variable) {
    return assigns(variable) ? null : initial.get(variable);
  }

  /** Every break and continue. */
  public List<Stmt> jumps() {
    return jumps;
  }
}
