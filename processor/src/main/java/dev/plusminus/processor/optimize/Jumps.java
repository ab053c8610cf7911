package dev.plusminus.processor.optimize;

import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Takes away needless braces, breaks and labels, such as those around an inlined helper. */
final class Jumps extends Rewriter {
  /** Each early exit that becomes an else nests the rest one level deeper. */
  private static final int MOST_EARLY_EXITS = 8;

  private final Set<Label> used = new HashSet<>();

  private Jumps() {}

  static Stmt.Block straighten(Stmt.Block body) {
    return new Jumps().block(body);
  }

  @Override
  public Expr expr(Expr expr) {
    return expr;
  }

  @Override
  public Stmt stmt(Stmt stmt) {
    return stmt instanceof Stmt.Block block
        ? straightened(block.statements(), Set.of(), 0)
        : stmt.rewriteParts(this);
  }

  /**
   * Straightens statements in order.
   *
   * @param ending the labelled blocks that end where these statements do
   */
  private Stmt.Block straightened(List<Stmt> statements, Set<Label> ending, int exits) {
    List<Stmt> out = new ArrayList<>(statements.size());
    for (int i = 0; i < statements.size(); i++) {
      Stmt stmt = statements.get(i);
      List<Stmt> rest = statements.subList(i + 1, statements.size());
      Set<Label> here = rest.isEmpty() || isExit(rest.get(0), ending) ? ending : Set.of();
      if (stmt instanceof Stmt.If choice) {
        if (exits < MOST_EARLY_EXITS && here.isEmpty() && exitsEarly(choice, ending)) {
          out.add(branches(withRest(choice, rest, ending), ending, exits + 1));
          break;
        }
        out.add(branches(choice, here, exits));
      } else if (isExit(stmt, ending)) {
        break;
      } else {
        add(stmt, here, out);
      }
      if (!out.isEmpty() && out.get(out.size() - 1).isJump()) {
        break;
      }
    }
    return new Stmt.Block(out);
  }

  private void add(Stmt stmt, Set<Label> ending, List<Stmt> out) {
    if (stmt instanceof Stmt.Block block) {
      Nodes.splice(straightened(block.statements(), ending, 0).statements(), out);
    } else if (stmt instanceof Stmt.Labelled block) {
      Set<Label> inside = new HashSet<>(ending);
      inside.add(block.label());
      Stmt.Block body = straightened(block.body().statements(), inside, 0);
      if (used.contains(block.label())) {
        out.add(new Stmt.Labelled(block.label(), body));
      } else {
        Nodes.splice(body.statements(), out);
      }
    } else {
      if (stmt instanceof Stmt.Break jump) {
        used.add(jump.target());
      }
      out.add(stmt.rewriteParts(this));
    }
  }

  private Stmt branches(Stmt.If choice, Set<Label> ending, int exits) {
    return new Stmt.If(
        choice.condition(),
        straightened(choice.then().statements(), ending, exits),
        straightened(choice.otherwise().statements(), ending, exits));
  }

  private static boolean exitsEarly(Stmt.If choice, Set<Label> ending) {
    return leaves(choice.then(), ending) || leaves(choice.otherwise(), ending);
  }

  /** Moves the rest into the branch that may go on to it. */
  private static Stmt.If withRest(Stmt.If choice, List<Stmt> rest, Set<Label> ending) {
    Stmt.Block after = new Stmt.Block(rest);
    return leaves(choice.then(), ending)
        ? new Stmt.If(choice.condition(), choice.then(), Build.block(choice.otherwise(), after))
        : new Stmt.If(choice.condition(), Build.block(choice.then(), after), choice.otherwise());
  }

  /** Whether a block ends in a break to one of the labels. */
  private static boolean leaves(Stmt.Block block, Set<Label> labels) {
    if (block.statements().isEmpty()) {
      return false;
    }
    Stmt last = block.statements().get(block.statements().size() - 1);
    return last instanceof Stmt.Block inner ? leaves(inner, labels) : isExit(last, labels);
  }

  private static boolean isExit(Stmt stmt, Set<Label> labels) {
    return stmt instanceof Stmt.Break jump && labels.contains(jump.target());
  }
}
