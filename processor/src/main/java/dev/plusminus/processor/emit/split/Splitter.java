package dev.plusminus.processor.emit.split;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Moves runs of statements into parts, from the inside out, until no method is too long or too
 * deep. A part that jumps out returns a code, on which its caller makes the jump.
 */
public final class Splitter {
  /** How deeply the blocks of one part may nest: javac recurses on them. */
  private static final int DEEPEST = 48;

  private final Function function;
  private final int limit;
  private final UnaryOperator<String> memberNames;
  private final ImmovableStatements pins;
  private final CodeSize size = CodeSize.wide();
  private final List<Function> parts = new ArrayList<>();
  private final Var result;
  private final IdentityHashMap<Node, Integer> nesting = new IdentityHashMap<>();

  private Splitter(Function function, int limit, UnaryOperator<String> memberNames) {
    this.function = function;
    this.limit = limit;
    this.memberNames = memberNames;
    this.pins = new ImmovableStatements(function.body());
    this.result = new Var("result", function.result());
  }

  /** Whether the function is longer than the limit in bytes, or nested too deeply. */
  public static boolean isNeeded(Function function, int limit) {
    return CodeSize.of(function) > limit
        || new Splitter(function, limit, name -> name).nesting(function.body()) > 2 * DEEPEST;
  }

  /**
   * Splits a function that has no pattern variable in the condition of a statement.
   *
   * @param memberNames makes a wished name into one that no other method has
   */
  public static SplitFunction split(
      Function function, int limit, UnaryOperator<String> memberNames) {
    Splitter splitter = new Splitter(function, limit, memberNames);
    String name = memberNames.apply("run");
    Stmt.Block body = splitter.shrink(function.body());
    splitter.parts.add(
        0, new Function(name, function.member(), List.of(), function.result(), body));
    return Sharing.frame(function.parameters(), splitter.result, splitter.parts);
  }

  private Stmt.Block shrink(Stmt.Block block) {
    if (size.of(block) <= limit && nesting(block) <= DEEPEST) {
      return block;
    }
    List<Stmt> statements = new ArrayList<>();
    for (Stmt statement : block.statements()) {
      statements.add(
          statement instanceof Stmt.Block inner ? shrink(inner) : shrinkParts(statement));
    }
    Stmt.Block smaller = new Stmt.Block(statements);
    while (size.of(smaller) > limit || nesting(smaller) > DEEPEST) {
      Stmt.Block outlined = outlineRuns(smaller);
      if (size.of(outlined) >= size.of(smaller) && nesting(outlined) >= nesting(smaller)) {
        return outlined;
      }
      smaller = outlined;
    }
    return smaller;
  }

  private Stmt shrinkParts(Stmt statement) {
    Stmt smaller = withBlocks(statement, this::shrink);
    // Blocks that fit one by one may not fit together, as in the cases of a switch.
    for (int least = limit / 2; least >= 32 && size.of(smaller) > limit; least /= 4) {
      int threshold = least;
      smaller =
          withBlocks(smaller, block -> size.of(block) > threshold ? outlineRuns(block) : block);
    }
    return smaller;
  }

  private static Stmt withBlocks(Stmt statement, UnaryOperator<Stmt.Block> change) {
    if (statement instanceof Stmt.LocalType) {
      return statement;
    }
    return statement.rewriteParts(
        new Rewriter() {
          @Override
          public Expr expr(Expr expr) {
            return expr;
          }

          @Override
          public Stmt stmt(Stmt stmt) {
            return stmt instanceof Stmt.Block block ? change.apply(block) : stmt;
          }
        });
  }

  private Stmt.Block outlineRuns(Stmt.Block block) {
    List<Stmt> calls = new ArrayList<>();
    List<Stmt> run = new ArrayList<>();
    int bytes = 0;
    for (Stmt statement : block.statements()) {
      boolean pinned = pins.hold(statement);
      int more = size.of(statement);
      if (pinned || bytes + more > limit) {
        outline(run, calls);
        run = new ArrayList<>();
        bytes = 0;
      }
      if (pinned) {
        calls.add(statement);
      } else {
        run.add(statement);
        bytes += more;
      }
    }
    outline(run, calls);
    return new Stmt.Block(calls);
  }

  /** Adds the call of a new part, or the run itself where the call would be no shorter. */
  private void outline(List<Stmt> run, List<Stmt> calls) {
    Stmt.Block whole = new Stmt.Block(run);
    Exits exits = new Exits(result);
    Stmt.Block body = exits.block(whole);
    if (size.of(exits.call("")) >= size.of(whole) && nesting(whole) <= DEEPEST / 2) {
      calls.addAll(run);
      return;
    }
    String name = memberNames.apply("part" + (parts.size() + 1));
    parts.add(new Function(name, function.member(), List.of(), exits.type(), exits.finish(body)));
    calls.add(exits.call(name));
  }

  private int nesting(Node node) {
    Integer known = nesting.get(node);
    if (known != null) {
      return known;
    }
    int deepest = 0;
    for (Node child : node.children()) {
      deepest = Math.max(deepest, child instanceof Stmt ? nesting(child) : 0);
    }
    if (node instanceof Stmt.Block) {
      nesting.put(node, ++deepest);
    }
    return deepest;
  }
}
