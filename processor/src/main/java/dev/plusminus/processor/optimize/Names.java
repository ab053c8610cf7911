package dev.plusminus.processor.optimize;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Names each temporary that is left for what it holds, as in {@code wavelengthTimesT} or {@code
 * perR0}. Where that is too long to say, it is named for its use, or for the variable that it is
 * part of.
 */
final class Names extends Rewriter {
  /** What the passes call a value before anything is known of its place. */
  private static final Set<String> VAGUE =
      Set.of(
          "t",
          "sum",
          "difference",
          "product",
          "quotient",
          "term",
          "negated",
          "reciprocal",
          "slope",
          "value",
          "operand",
          "holds",
          "pow",
          "abs");

  private static final int LONGEST = 24;
  private static final String POWER = ".*(Squared|ToThe\\d)";

  private static final Map<Operator, String> WORDS =
      Map.ofEntries(
          Map.entry(Operator.ADD, "Plus"),
          Map.entry(Operator.SUBTRACT, "Minus"),
          Map.entry(Operator.MULTIPLY, "Times"),
          Map.entry(Operator.DIVIDE, "Over"),
          Map.entry(Operator.REMAINDER, "Modulo"),
          Map.entry(Operator.LESS, "IsBelow"),
          Map.entry(Operator.LESS_OR_EQUAL, "IsAtMost"),
          Map.entry(Operator.GREATER, "IsAbove"),
          Map.entry(Operator.GREATER_OR_EQUAL, "IsAtLeast"),
          Map.entry(Operator.EQUAL, "Is"),
          Map.entry(Operator.NOT_EQUAL, "IsNot"));

  private static final Map<String, String> ARGUMENTS =
      Map.of(
          "exp",
          "exponent",
          "expm1",
          "exponent",
          "sqrt",
          "radicand",
          "sin",
          "angle",
          "cos",
          "angle",
          "tan",
          "angle");

  private final String function;
  private final Usage usage;
  private final Map<Var, Var> renamed = new HashMap<>();
  private final Map<Var, String> roles = new HashMap<>();

  /** For each temporary, the first variable that is computed from it. */
  private final Map<Var, Var> wholes = new LinkedHashMap<>();

  private Names(String function, Stmt.Block body) {
    this.function = function;
    this.usage = Usage.of(body);
    body.forEach(this::noteUse);
  }

  /** Names the powers, and what has a use of its own, which a reader would miss if written out. */
  static Stmt.Block ofLandmarks(String function, Stmt.Block body) {
    return rename(function, body, false);
  }

  static Stmt.Block ofAll(String function, Stmt.Block body) {
    return rename(function, body, true);
  }

  private static Stmt.Block rename(String function, Stmt.Block body, boolean all) {
    Names names = new Names(function, body);
    body.forEach(
        node -> {
          if (node instanceof Stmt.Declare declare && names.isTemporary(declare.variable())) {
            names.choose(declare.variable(), all);
          }
        });
    return names.renamed.isEmpty() ? body : names.block(body);
  }

  static boolean isVague(Var variable) {
    return Nodes.isGenerated(variable) && VAGUE.contains(variable.name());
  }

  private boolean isTemporary(Var variable) {
    return isVague(variable) && usage.declares(variable) && variable.type().isPrimitive();
  }

  private void noteUse(Node node) {
    if (node instanceof Expr.Binary binary && binary.operator() == Operator.DIVIDE) {
      role(binary.right(), "denominator");
    } else if (node instanceof Expr.Apply call && ARGUMENTS.containsKey(call.name())) {
      role(call.arguments().get(0), ARGUMENTS.get(call.name()));
    } else if (node instanceof Stmt.Return end && end.value() instanceof Expr.Local local) {
      roles.put(local.variable(), function);
    } else if (node instanceof Expr.Invoke use
        && use.name().equals(Optimizer.USE_RESULTS)
        && use.arguments().get(0) instanceof Expr.Local local) {
      roles.put(local.variable(), function);
    }
    Var whole = node instanceof Stmt.Declare declare ? declare.variable() : Usage.assignedBy(node);
    if (whole != null) {
      node.forEach(
          part -> {
            if (part instanceof Expr.Local local && local.variable() != whole) {
              wholes.putIfAbsent(local.variable(), whole);
            }
          });
    }
  }

  private void role(Expr operand, String name) {
    if (operand instanceof Expr.Local local) {
      roles.putIfAbsent(local.variable(), name);
    }
  }

  private void choose(Var variable, boolean all) {
    Expr definition = usage.definition(variable);
    if (definition instanceof Expr.Local) {
      return;
    }
    String role = roles.getOrDefault(variable, "");
    String name = role.equals(function) || definition == null ? "" : spoken(definition);
    if (!all && role.isEmpty() && !name.matches(POWER)) {
      return;
    }
    if (name.isEmpty() || name.length() > LONGEST || (!role.isEmpty() && isCompound(name))) {
      name =
          role.isEmpty()
              ? partName(
                  variable,
                  definition instanceof Expr.Binary sum ? sum.operator() : Operator.MULTIPLY)
              : role;
    }
    renamed.put(variable, new Var(name, variable.type()));
  }

  private String partName(Var variable, Operator operator) {
    if (variable.type() == Basic.BOOLEAN) {
      return "condition";
    }
    boolean isSum = operator == Operator.ADD || operator == Operator.SUBTRACT;
    String kind = variable.name().equals("slope") ? "Slope" : isSum ? "Sum" : "Factor";
    Var whole = wholes.get(variable);
    for (int i = 0; i < 8 && whole != null && isTemporary(whole); i++) {
      whole = wholes.get(whole);
    }
    String owner = whole == null || isTemporary(whole) ? function : whole.name();
    // A part of a slope such as dRatio_dT serves the slopes on all inputs.
    int by = owner.indexOf("_d");
    return by > 1 && owner.startsWith("d") ? lowered(owner.substring(1, by)) + kind : owner + kind;
  }

  /** A short expression in words, or else nothing. */
  private String spoken(Expr expr) {
    if (expr instanceof Expr.Apply call && !call.owner().isEmpty()) {
      return call.arguments().isEmpty()
          ? ""
          : call.name() + capitalized(word(call.arguments().get(0)));
    }
    if (!(expr instanceof Expr.Binary binary)) {
      return expr instanceof Expr.Index ? "element" : "";
    }
    String left = word(binary.left());
    String right = word(binary.right());
    if (left.equals("1") && binary.operator() == Operator.DIVIDE) {
      return right.isEmpty() || isCompound(right) ? "" : "per" + capitalized(right);
    }
    if (left.isEmpty() || right.isEmpty() || !WORDS.containsKey(binary.operator())) {
      return "";
    }
    if (binary.operator() == Operator.MULTIPLY && left.equals(right)) {
      return left.endsWith("Squared") ? left.replace("Squared", "ToThe4") : left + "Squared";
    }
    if (binary.operator() == Operator.MULTIPLY
        && left.matches(POWER)
        && left.replaceFirst("(Squared|ToThe\\d)$", "").equals(right)) {
      return right
          + "ToThe"
          + (left.endsWith("Squared") ? 3 : left.charAt(left.length() - 1) - '0' + 1);
    }
    if (right.equals("0")
        && !isCompound(left)
        && (binary.operator() == Operator.LESS || binary.operator() == Operator.EQUAL)) {
      return left + (binary.operator() == Operator.LESS ? "IsNegative" : "IsZero");
    }
    // Words have no brackets, so only one operation can be told.
    boolean nested = isCompound(left) || isCompound(right);
    String start = left.equals("1") ? "one" : left;
    return nested || Character.isDigit(start.charAt(0))
        ? ""
        : start + WORDS.get(binary.operator()) + capitalized(right);
  }

  private static boolean isCompound(String name) {
    return WORDS.values().stream().anyMatch(name::contains);
  }

  private String word(Expr expr) {
    if (expr instanceof Expr.Local local) {
      Var named = variable(local.variable());
      return isVague(named) && usage.declares(named) ? "" : named.name();
    }
    if (expr instanceof Expr.Field field) {
      return lowered(field.member().name());
    }
    return expr instanceof Expr.Literal literal
            && literal.value() instanceof Number number
            && number.doubleValue() == Math.abs(number.intValue())
        ? Integer.toString(number.intValue())
        : "";
  }

  private static String capitalized(String word) {
    return word.isEmpty() ? word : Character.toUpperCase(word.charAt(0)) + word.substring(1);
  }

  /** A constant's name, or a later part of a name, as the start of one. */
  private static String lowered(String word) {
    boolean shouts = word.chars().noneMatch(Character::isLowerCase);
    return shouts
        ? word.toLowerCase(Locale.ROOT).replace("_", "")
        : Character.toLowerCase(word.charAt(0)) + word.substring(1);
  }

  @Override
  public Var variable(Var variable) {
    return renamed.getOrDefault(variable, variable);
  }
}
