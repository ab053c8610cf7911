package dev.plusminus.processor.emit.split;

import dev.plusminus.processor.emit.tidy.Reachability;
import dev.plusminus.processor.emit.tidy.Scopes;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Case;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.IdentityHashMap;
import java.util.List;

/** An estimate of bytecode that errs on the large side. */
public final class CodeSize {
  /** HotSpot does not compile a longer method. */
  public static final int JIT_LIMIT = 8_000;

  /** A class file cannot hold a longer method. */
  public static final int CLASS_FILE_LIMIT = 65_535;

  private final int variable;
  private final IdentityHashMap<Stmt, Integer> known = new IdentityHashMap<>();

  private CodeSize(int variable) {
    this.variable = variable;
  }

  /** For code whose variables may be fields, or have slots past the first 256. */
  public static CodeSize wide() {
    return new CodeSize(4);
  }

  /** The bytes of a function as it stands. */
  public static int of(Function function) {
    return new CodeSize(slots(function.parameters()) + slots(function.body()) < 240 ? 2 : 4)
        .of(function.body());
  }

  /** The bytes of a node. */
  public int of(Node node) {
    Integer size = node instanceof Stmt.Block ? known.get(node) : null;
    if (size != null) {
      return size;
    }
    long sum = own(node);
    for (Node child : node.children()) {
      sum += of(child);
    }
    if (node instanceof Stmt.Try || node instanceof Stmt.Synchronized) {
      sum += cleanUp((Stmt) node);
    }
    int bytes = (int) Math.min(sum, Integer.MAX_VALUE / 4);
    if (node instanceof Stmt.Block block) {
      known.put(block, bytes);
    }
    return bytes;
  }

  /** The slots that these variables take. */
  public static int slots(List<Var> variables) {
    return variables.stream()
        .mapToInt(
            v ->
                v.type() == Basic.DOUBLE || v.type() == Basic.LONG || v.type() == Basic.UNKNOWN
                    ? 2
                    : 1)
        .sum();
  }

  private static int slots(Node node) {
    int sum = node instanceof Stmt.ForEach || node instanceof Stmt.Try ? 4 : 0;
    sum += slots(Scopes.declaredBy(node));
    for (Node child : node.children()) {
      sum += slots(child);
    }
    return sum;
  }

  /** The height of a tree, in quarters of the stack that javac needs for one more term of a sum. */
  public static int depth(Node node) {
    boolean calls =
        node instanceof Expr.Call
            || node instanceof Expr.Apply
            || node instanceof Expr.Invoke
            || node instanceof Expr.New;
    int step = calls ? 24 : node instanceof Stmt ? 3 : 9;
    int deepest = 0;
    for (Node child : node.children()) {
      boolean chained = node instanceof Expr.Binary binary && binary.left() == child;
      deepest = Math.max(deepest, depth(child) + (chained ? 4 : step));
    }
    return deepest;
  }

  // javac repeats a finally block, or the closing of a resource, on each way out.
  private long cleanUp(Stmt guarded) {
    long each = 6;
    long exits = 1L + jumps(guarded);
    if (guarded instanceof Stmt.Try attempt) {
      each = of(attempt.always()) + 24L * attempt.resources().size();
      exits += attempt.catches().size();
    }
    return each == 0 ? 0 : exits * (each + 3L * variable);
  }

  private static int jumps(Node node) {
    int own = node instanceof Stmt stmt && Reachability.isJump(stmt) ? 1 : 0;
    return own + node.children().stream().mapToInt(CodeSize::jumps).sum();
  }

  private int own(Node node) {
    if (node instanceof Expr.Local) {
      return variable;
    }
    if (node instanceof Expr.Literal) {
      return 3;
    }
    if (node instanceof Expr.Binary binary) {
      boolean branches = binary.operator().compares() || binary.operator().shortCircuits();
      return branches ? 9 : binary.type() instanceof Type.Primitive ? 1 : 8;
    }
    if (node instanceof Expr.Assign || node instanceof Expr.Index || node instanceof Expr.Length) {
      return 1;
    }
    if (node instanceof Expr.Convert convert) {
      return convert.operand().type() instanceof Type.Primitive ? 3 : 6;
    }
    if (node instanceof Expr.Apply) {
      return 3;
    }
    if (node instanceof Expr.Unary unary) {
      return unary.operator() == Operator.NOT ? 8 : 4;
    }
    if (node instanceof Expr.Update update) {
      return variable + (update.type() instanceof Type.Primitive ? 4 : 16);
    }
    if (node instanceof Expr.ArrayOf array) {
      return 9 + 5 * array.elements().size();
    }
    if (node instanceof Expr.Foreign foreign) {
      return 8 + 6 * foreign.pieces().size();
    }
    if (node instanceof Expr.Switch choice) {
      return table(choice.selector(), choice.cases());
    }
    return node instanceof Stmt stmt ? own(stmt) : 8;
  }

  private int own(Stmt stmt) {
    if (stmt instanceof Stmt.Block || stmt instanceof Stmt.Comment) {
      return 0;
    }
    if (stmt instanceof Stmt.Evaluate evaluate) {
      return evaluate.expr() instanceof Expr.Assign ? 0 : variable;
    }
    if (stmt instanceof Stmt.Declare declare) {
      return variable + (declare.initial() == null ? 1 : 0);
    }
    if (stmt instanceof Stmt.Switch choice) {
      return table(choice.selector(), choice.cases());
    }
    if (stmt instanceof Stmt.Try attempt) {
      return 16 + 16 * attempt.catches().size();
    }
    return stmt instanceof Stmt.ForEach || stmt instanceof Stmt.Synchronized
        ? 24 + 10 * variable
        : 6;
  }

  // A table may have five entries for each label before javac prefers a search.
  private static int table(Expr selector, List<Case> cases) {
    int labels = cases.stream().mapToInt(branch -> branch.labels().size()).sum();
    return 48 + labels * (selector.type().is("java.lang.String") ? 48 : 20);
  }
}
