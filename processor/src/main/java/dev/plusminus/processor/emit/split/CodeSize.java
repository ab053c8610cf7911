package dev.plusminus.processor.emit.split;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Case;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Stmt;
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
    long sum = node instanceof Expr expr ? own(expr) : own((Stmt) node);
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
    sum += slots(Usage.declaredBy(node));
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
    int own = node instanceof Stmt stmt && stmt.isJump() ? 1 : 0;
    return own + node.children().stream().mapToInt(CodeSize::jumps).sum();
  }

  private int own(Expr expr) {
    return switch (expr.kind()) {
      case LOCAL -> variable;
      case LITERAL, APPLY -> 3;
      case BINARY -> {
        Expr.Binary e = (Expr.Binary) expr;
        Operator operator = e.operator();
        yield operator.compares() || operator.shortCircuits() ? 9 : e.type().isPrimitive() ? 1 : 8;
      }
      case ASSIGN, INDEX, LENGTH -> 1;
      case CONVERT -> ((Expr.Convert) expr).operand().type().isPrimitive() ? 3 : 6;
      case UNARY -> ((Expr.Unary) expr).operator() == Operator.NOT ? 8 : 4;
      case UPDATE -> variable + (expr.type().isPrimitive() ? 4 : 16);
      case ARRAY_OF -> 9 + 5 * ((Expr.ArrayOf) expr).elements().size();
      case FOREIGN -> 8 + 6 * Piece.of(expr).size();
      case SWITCH -> table(((Expr.Switch) expr).selector(), ((Expr.Switch) expr).cases());
      case THIS,
          OUTER,
          FIELD,
          CONDITIONAL,
          CALL,
          NEW,
          NEW_ARRAY,
          CLONE,
          INSTANCE_OF,
          LAMBDA,
          METHOD_REF,
          INVOKE ->
          8;
    };
  }

  private int own(Stmt stmt) {
    return switch (stmt.kind()) {
      case BLOCK -> 0;
      case EVALUATE -> ((Stmt.Evaluate) stmt).expr() instanceof Expr.Assign ? 0 : variable;
      case DECLARE -> variable + (((Stmt.Declare) stmt).initial() == null ? 1 : 0);
      case SWITCH -> table(((Stmt.Switch) stmt).selector(), ((Stmt.Switch) stmt).cases());
      case TRY -> 16 + 16 * ((Stmt.Try) stmt).catches().size();
      case FOR_EACH, SYNCHRONIZED -> 24 + 10 * variable;
      case IF, LOOP, LABELLED, BREAK, CONTINUE, YIELD, RETURN, THROW, ASSERT, LOCAL_TYPE -> 6;
    };
  }

  // A table may have five entries for each label before javac prefers a search.
  private static int table(Expr selector, List<Case> cases) {
    int labels = cases.stream().mapToInt(branch -> branch.labels().size()).sum();
    return 48 + labels * (selector.type().is("java.lang.String") ? 48 : 20);
  }
}
