package dev.plusminus.processor.ir;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The IR as compact text for people, such as {@code SIGMA * pow(T, 4)}. Names are simple ones, and
 * conversions that lose nothing are left out. The text is neither escaped nor meant for javac.
 */
public final class Formula {
  private static final int ASSIGNMENT = 0;
  private static final int CHOICE = 1;
  private static final int RELATION = 8;
  private static final int PREFIX = 12;
  private static final int PRIMARY = 13;

  private final StringBuilder out = new StringBuilder();

  /** The nesting of the current line, or negative where everything goes on one line. */
  private int depth;

  /** What a plain break leaves and what a plain continue goes on with, the innermost first. */
  private final Deque<Label> breakable = new ArrayDeque<>();

  private final Deque<Label> loops = new ArrayDeque<>();

  /** The labels that a jump had to name. */
  private final Set<Label> named = new HashSet<>();

  private Formula(int depth) {
    this.depth = depth;
  }

  /** An expression, on one line. */
  public static String of(Expr expr) {
    return new Formula(Integer.MIN_VALUE).add(expr).out.toString();
  }

  /** An expression as it can stand in any operation. */
  public static String asOperand(Expr expr) {
    return new Formula(Integer.MIN_VALUE).operand(expr, PRIMARY).out.toString();
  }

  /** A function with its heading, a statement to a line. */
  public static String of(Function function) {
    return new Formula(0)
        .add(function.result(), " ", function.name(), "(", function.parameters(), ") ")
        .add(function.body())
        .out
        .toString();
  }

  private Formula add(@Nullable Object... parts) {
    for (Object part : parts) {
      if (part instanceof Expr expr) {
        operand(expr, ASSIGNMENT);
      } else if (part instanceof Stmt stmt) {
        statement(stmt);
      } else if (part instanceof Type type) {
        out.append(type == Basic.UNKNOWN ? "var" : simple(type));
      } else if (part instanceof Var variable) {
        add(variable.type(), " ", variable.name());
      } else if (part instanceof List<?> items) {
        for (int i = 0; i < items.size(); i++) {
          add(i == 0 ? "" : ", ", items.get(i));
        }
      } else if (part != null) {
        out.append(part);
      }
    }
    return this;
  }

  private Formula operand(Expr expr, int least) {
    Expr shown = visible(expr);
    boolean bracketed = precedence(shown) < least;
    out.append(bracketed ? "(" : "");
    expression(shown);
    out.append(bracketed ? ")" : "");
    return this;
  }

  private void expression(Expr expr) {
    switch (expr.kind()) {
      case LITERAL -> add(literal(((Expr.Literal) expr).value()));
      case LOCAL -> add(((Expr.Local) expr).variable().name());
      case THIS, OUTER -> add("this");
      case FIELD ->
          receiver(((Expr.Field) expr).receiver()).add(((Expr.Field) expr).member().name());
      case INDEX ->
          operand(((Expr.Index) expr).array(), PRIMARY).add("[", ((Expr.Index) expr).index(), "]");
      case LENGTH -> receiver(((Expr.Length) expr).array()).add("length");
      case CLONE -> receiver(((Expr.Clone) expr).array()).add("clone()");
      case UNARY ->
          add(((Expr.Unary) expr).operator().symbol())
              .operand(((Expr.Unary) expr).operand(), PRIMARY);
      case BINARY -> {
        Expr.Binary e = (Expr.Binary) expr;
        operand(e.left(), precedence(e)).add(" ", e.operator().symbol(), " ");
        operand(e.right(), precedence(e) + 1);
      }
      case CONVERT -> add("(", expr.type(), ") ").operand(((Expr.Convert) expr).operand(), PREFIX);
      case ASSIGN -> add(((Expr.Assign) expr).target(), " = ", ((Expr.Assign) expr).value());
      case UPDATE -> {
        Expr.Update e = (Expr.Update) expr;
        String symbol = e.operator().symbol();
        add(e.target(), e.postfix() ? symbol + symbol : " " + symbol + "= ");
        add(e.postfix() ? null : e.value());
      }
      case CONDITIONAL -> {
        Expr.Conditional e = (Expr.Conditional) expr;
        operand(e.condition(), CHOICE + 1).add(" ? ").operand(e.then(), CHOICE + 1);
        add(" : ").operand(e.otherwise(), CHOICE);
      }
      case INSTANCE_OF -> {
        Expr.InstanceOf e = (Expr.InstanceOf) expr;
        operand(e.operand(), RELATION)
            .add(" instanceof ", e.binding() == null ? e.tested() : e.binding());
      }
      case SWITCH -> cases(((Expr.Switch) expr).selector(), ((Expr.Switch) expr).cases());
      case APPLY -> apply((Expr.Apply) expr);
      case CALL -> {
        Expr.Call e = (Expr.Call) expr;
        receiver(e.receiver()).add(e.callee().name(), "(", e.arguments(), ")");
      }
      case INVOKE -> {
        Expr.Invoke e = (Expr.Invoke) expr;
        receiver(e.receiver()).add(e.name(), "(", e.arguments(), ")");
      }
      case NEW -> add("new ", expr.type(), "(", ((Expr.New) expr).arguments(), ")");
      case NEW_ARRAY -> newArray((Expr.NewArray) expr);
      case ARRAY_OF -> {
        Expr.ArrayOf e = (Expr.ArrayOf) expr;
        add(e.varargs() ? "" : "{", e.elements(), e.varargs() ? "" : "}");
      }
      case LAMBDA -> {
        Expr.Lambda e = (Expr.Lambda) expr;
        add("(", e.parameters().stream().map(Var::name).toList(), ") -> ", e.body());
      }
      case METHOD_REF -> {
        Expr.MethodRef e = (Expr.MethodRef) expr;
        add(e.receiver() == null ? e.qualifier() : e.receiver(), "::", e.name());
      }
      case FOREIGN -> Piece.of(expr).forEach(this::piece);
    }
  }

  private void apply(Expr.Apply e) {
    if (precedence(e) == PRIMARY) {
      add(e.name(), "(", e.arguments(), ")");
    } else {
      operand(e.arguments().get(0), precedence(e)).add(" * ");
      operand(e.arguments().get(1), PREFIX);
    }
  }

  private void newArray(Expr.NewArray e) {
    String type = simple(e.type());
    int bracket = type.indexOf('[') < 0 ? type.length() : type.indexOf('[');
    add("new ", type.substring(0, bracket));
    e.lengths().forEach(length -> add("[", length, "]"));
    add(type.substring(Math.min(type.length(), bracket + 2 * e.lengths().size())));
  }

  private void piece(Piece piece) {
    if (piece instanceof Piece.Text text) {
      add(text.source().replaceAll("\\s+", " "));
    } else if (piece instanceof Piece.TypeUse use) {
      add(use.type());
    } else if (piece instanceof Piece.Binding binding) {
      add(binding.variable().name());
    } else if (piece instanceof Piece.Value value) {
      operand(value.expr(), PRIMARY);
    } else if (piece instanceof Piece.Body body) {
      add(body.block());
    }
  }

  private Formula receiver(@Nullable Expr receiver) {
    return receiver == null || receiver instanceof Expr.This || receiver instanceof Expr.Outer
        ? this
        : operand(receiver, PRIMARY).add(".");
  }

  private void statement(Stmt stmt) {
    switch (stmt.kind()) {
      case BLOCK -> {
        Stmt.Block s = (Stmt.Block) stmt;
        add("{");
        depth++;
        s.statements().forEach(inner -> line().add(inner));
        depth--;
        line().add("}");
      }
      case DECLARE -> {
        Stmt.Declare s = (Stmt.Declare) stmt;
        add(s.variable(), s.initial() == null ? "" : " = ", s.initial());
      }
      case EVALUATE -> add(((Stmt.Evaluate) stmt).expr());
      case BREAK -> jump("break", ((Stmt.Break) stmt).target(), breakable);
      case CONTINUE -> jump("continue", ((Stmt.Continue) stmt).target(), loops);
      case YIELD -> add("yield ", ((Stmt.Yield) stmt).value());
      case RETURN ->
          add(stmt.children().isEmpty() ? "return" : "return ", ((Stmt.Return) stmt).value());
      case THROW -> add("throw ", ((Stmt.Throw) stmt).exception());
      case ASSERT -> {
        Stmt.Assert s = (Stmt.Assert) stmt;
        add("assert ", s.condition(), s.message() == null ? "" : " : ", s.message());
      }
      case IF -> {
        Stmt.If s = (Stmt.If) stmt;
        add("if (", s.condition(), ") ", s.then());
        if (!s.otherwise().statements().isEmpty()) {
          add(" else ", s.otherwise());
        }
      }
      case LOOP -> inLoop(((Stmt.Loop) stmt).label(), () -> loop((Stmt.Loop) stmt));
      case FOR_EACH -> {
        Stmt.ForEach s = (Stmt.ForEach) stmt;
        inLoop(s.label(), () -> add("for (", s.variable(), " : ", s.items(), ") ", s.body()));
      }
      case SWITCH -> {
        Stmt.Switch s = (Stmt.Switch) stmt;
        labelled(s.label(), () -> cases(s.selector(), s.cases()));
      }
      case LABELLED -> add(((Stmt.Labelled) stmt).label(), ": ", ((Stmt.Labelled) stmt).body());
      case SYNCHRONIZED ->
          add(
              "synchronized (",
              ((Stmt.Synchronized) stmt).lock(),
              ") ",
              ((Stmt.Synchronized) stmt).body());
      case TRY -> attempt((Stmt.Try) stmt);
      case LOCAL_TYPE -> Piece.of(stmt).forEach(this::piece);
    }
  }

  private void jump(String keyword, Label target, Deque<Label> around) {
    add(keyword);
    if (around.peek() != target) {
      named.add(target);
      add(" ", target);
    }
  }

  private void inLoop(Label label, Runnable write) {
    loops.push(label);
    labelled(label, write);
    loops.pop();
  }

  private void labelled(Label label, Runnable write) {
    int start = out.length();
    breakable.push(label);
    write.run();
    breakable.pop();
    if (named.contains(label)) {
      out.insert(start, label + ": ");
    }
  }

  private void loop(Stmt.Loop s) {
    if (!s.testsFirst()) {
      add("do ", s.body(), " while (", s.condition(), ")");
    } else if (s.start().isEmpty() && s.step().isEmpty()) {
      add("while (", s.condition(), ") ", s.body());
    } else {
      add("for (", s.start(), "; ", s.condition(), "; ", s.step(), ") ", s.body());
    }
  }

  private void attempt(Stmt.Try s) {
    boolean plain = s.resources().isEmpty();
    add(plain ? "try " : "try (", s.resources(), plain ? "" : ") ", s.body());
    s.catches().forEach(c -> add(" catch (", c.types(), " ", c.variable().name(), ") ", c.body()));
    if (!s.always().statements().isEmpty()) {
      add(" finally ", s.always());
    }
  }

  private void cases(Expr selector, List<Case> cases) {
    add("switch (", selector, ") {");
    depth++;
    for (Case c : cases) {
      line().add(c.isDefault() ? "default" : "case ", c.isDefault() ? null : c.labels());
      add(": ", c.body());
    }
    depth--;
    line().add("}");
  }

  private Formula line() {
    return add(depth < 0 ? " " : "\n" + "  ".repeat(depth));
  }

  /** The expression without the boxing and widening around it. */
  private static Expr visible(Expr expr) {
    Expr shown = expr;
    while (shown instanceof Expr.Convert convert && !narrows(convert)) {
      shown = convert.operand();
    }
    return shown;
  }

  private static boolean narrows(Expr.Convert convert) {
    return convert.type() instanceof Type.Primitive to
        && convert.operand().type() instanceof Type.Primitive from
        && to.compareTo(from) < 0;
  }

  private static int precedence(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return precedence(binary.operator());
    }
    if (expr instanceof Expr.Apply apply && apply.owner().isEmpty()) {
      return apply.name().equals("times") ? precedence(Operator.MULTIPLY) : PRIMARY;
    }
    if (expr instanceof Expr.Literal literal) {
      return literal(literal.value()).startsWith("-") ? PREFIX : PRIMARY;
    }
    if (expr instanceof Expr.Unary || expr instanceof Expr.Convert) {
      return PREFIX;
    }
    if (expr instanceof Expr.Conditional || expr instanceof Expr.InstanceOf) {
      return expr instanceof Expr.Conditional ? CHOICE : RELATION;
    }
    boolean assigns =
        expr instanceof Expr.Assign || (expr instanceof Expr.Update update && !update.postfix());
    return assigns || expr instanceof Expr.Lambda ? ASSIGNMENT : PRIMARY;
  }

  private static int precedence(Operator operator) {
    return switch (operator) {
      case OR_ELSE -> 2;
      case AND_THEN -> 3;
      case OR -> 4;
      case XOR -> 5;
      case AND -> 6;
      case EQUAL, NOT_EQUAL -> 7;
      case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> RELATION;
      case SHIFT_LEFT, SHIFT_RIGHT, SHIFT_RIGHT_UNSIGNED -> 9;
      case ADD, SUBTRACT -> 10;
      case MULTIPLY, DIVIDE, REMAINDER -> 11;
      case NEGATE, NOT, COMPLEMENT -> PREFIX;
    };
  }

  private static String literal(@Nullable Object value) {
    if (value instanceof String || value instanceof Character) {
      String quote = value instanceof String ? "\"" : "'";
      String text = value.toString().replace("\\", "\\\\").replace(quote, "\\" + quote);
      return quote + text.replace("\n", "\\n").replace("\r", "\\r") + quote;
    }
    if (!(value instanceof Double || value instanceof Float)) {
      return String.valueOf(value);
    }
    double size = Math.abs(((Number) value).doubleValue());
    if (size == 0 || !Double.isFinite(size)) {
      return value.toString().replace(".0", "");
    }
    return size >= 1e-4 && size < 1e9
        ? new BigDecimal(value.toString()).stripTrailingZeros().toPlainString()
        : value.toString().replace(".0E", "E").toLowerCase(Locale.ROOT);
  }

  private static String simple(Type type) {
    return type.toString().replaceAll("@\\S+ ", "").replaceAll("[\\p{L}\\p{N}_$]+\\.(?!\\.)", "");
  }
}
