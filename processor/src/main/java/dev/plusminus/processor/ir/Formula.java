package dev.plusminus.processor.ir;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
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

  private Formula(int depth) {
    this.depth = depth;
  }

  /** An expression, on one line. */
  public static String of(Expr expr) {
    return new Formula(Integer.MIN_VALUE).add(expr).out.toString();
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
    if (!operation(shown) && !access(shown)) {
      other(shown);
    }
    out.append(bracketed ? ")" : "");
    return this;
  }

  private boolean operation(Expr expr) {
    if (expr instanceof Expr.Binary e) {
      int level = precedence(e);
      operand(e.left(), level).add(" ", e.operator().symbol(), " ").operand(e.right(), level + 1);
    } else if (expr instanceof Expr.Unary e) {
      add(e.operator().symbol()).operand(e.operand(), PRIMARY);
    } else if (expr instanceof Expr.Convert e) {
      add("(", e.type(), ") ").operand(e.operand(), PREFIX);
    } else if (expr instanceof Expr.Assign e) {
      add(e.target(), " = ", e.value());
    } else if (expr instanceof Expr.Update e) {
      String symbol = e.operator().symbol();
      add(e.target(), e.postfix() ? symbol + symbol : " " + symbol + "= ");
      add(e.postfix() ? null : e.value());
    } else if (expr instanceof Expr.Conditional e) {
      operand(e.condition(), CHOICE + 1).add(" ? ").operand(e.then(), CHOICE + 1);
      add(" : ").operand(e.otherwise(), CHOICE);
    } else if (expr instanceof Expr.InstanceOf e) {
      operand(e.operand(), RELATION)
          .add(" instanceof ", e.binding() == null ? e.tested() : e.binding());
    } else if (expr instanceof Expr.Apply e) {
      if (precedence(e) == PRIMARY) {
        add(e.name(), "(", e.arguments(), ")");
      } else {
        operand(e.arguments().get(0), precedence(e)).add(" * ");
        operand(e.arguments().get(1), PREFIX);
      }
    } else {
      return false;
    }
    return true;
  }

  private boolean access(Expr expr) {
    if (expr instanceof Expr.Literal e) {
      add(literal(e.value()));
    } else if (expr instanceof Expr.Local e) {
      add(e.variable().name());
    } else if (expr instanceof Expr.This || expr instanceof Expr.Outer) {
      add("this");
    } else if (expr instanceof Expr.Field e) {
      receiver(e.receiver()).add(e.field().getSimpleName());
    } else if (expr instanceof Expr.Index e) {
      operand(e.array(), PRIMARY).add("[", e.index(), "]");
    } else if (expr instanceof Expr.Length e) {
      receiver(e.array()).add("length");
    } else if (expr instanceof Expr.Clone e) {
      receiver(e.array()).add("clone()");
    } else if (expr instanceof Expr.Call e) {
      receiver(e.receiver()).add(e.method().getSimpleName(), "(", e.arguments(), ")");
    } else if (expr instanceof Expr.Invoke e) {
      receiver(e.receiver()).add(e.name(), "(", e.arguments(), ")");
    } else {
      return false;
    }
    return true;
  }

  private void other(Expr expr) {
    if (expr instanceof Expr.New e) {
      add("new ", e.type(), "(", e.arguments(), ")");
    } else if (expr instanceof Expr.NewArray e) {
      String type = simple(e.type());
      int bracket = type.indexOf('[') < 0 ? type.length() : type.indexOf('[');
      add("new ", type.substring(0, bracket));
      e.lengths().forEach(length -> add("[", length, "]"));
      add(type.substring(Math.min(type.length(), bracket + 2 * e.lengths().size())));
    } else if (expr instanceof Expr.ArrayOf e) {
      add(e.varargs() ? "" : "{", e.elements(), e.varargs() ? "" : "}");
    } else if (expr instanceof Expr.Switch e) {
      cases(e.selector(), e.cases());
    } else if (expr instanceof Expr.Lambda e) {
      add("(", e.parameters().stream().map(Var::name).toList(), ") -> ", e.body());
    } else if (expr instanceof Expr.MethodRef e) {
      add(e.receiver() == null ? e.qualifier() : e.receiver(), "::", e.name());
    } else {
      ((Expr.Foreign) expr).pieces().forEach(this::piece);
    }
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
    } else {
      add(((Piece.Body) piece).block());
    }
  }

  private Formula receiver(@Nullable Expr receiver) {
    return receiver == null || receiver instanceof Expr.This || receiver instanceof Expr.Outer
        ? this
        : operand(receiver, PRIMARY).add(".");
  }

  private void statement(Stmt stmt) {
    if (stmt instanceof Stmt.Block s) {
      add("{");
      depth++;
      s.statements().forEach(inner -> line().add(inner));
      depth--;
      line().add("}");
    } else if (stmt instanceof Stmt.Declare s) {
      add(s.variable(), s.initial() == null ? "" : " = ", s.initial());
    } else if (stmt instanceof Stmt.Evaluate s) {
      add(s.expr());
    } else if (stmt instanceof Stmt.Break s) {
      add("break ", s.target());
    } else if (stmt instanceof Stmt.Continue s) {
      add("continue ", s.target());
    } else if (stmt instanceof Stmt.Yield s) {
      add("yield ", s.value());
    } else if (stmt instanceof Stmt.Return s) {
      add(s.value() == null ? "return" : "return ", s.value());
    } else if (stmt instanceof Stmt.Throw s) {
      add("throw ", s.exception());
    } else if (stmt instanceof Stmt.Assert s) {
      add("assert ", s.condition(), s.message() == null ? "" : " : ", s.message());
    } else if (stmt instanceof Stmt.Comment s) {
      add("// ", s.text().replaceAll("\\s+", " "));
    } else {
      compound(stmt);
    }
  }

  private void compound(Stmt stmt) {
    if (stmt instanceof Stmt.If s) {
      add("if (", s.condition(), ") ", s.then());
      if (!s.otherwise().statements().isEmpty()) {
        add(" else ", s.otherwise());
      }
    } else if (stmt instanceof Stmt.Loop s) {
      if (!s.testsFirst()) {
        add("do ", s.body(), " while (", s.condition(), ")");
      } else if (s.start().isEmpty() && s.step().isEmpty()) {
        add("while (", s.condition(), ") ", s.body());
      } else {
        add("for (", s.start(), "; ", s.condition(), "; ", s.step(), ") ", s.body());
      }
    } else if (stmt instanceof Stmt.ForEach s) {
      add("for (", s.variable(), " : ", s.items(), ") ", s.body());
    } else if (stmt instanceof Stmt.Switch s) {
      cases(s.selector(), s.cases());
    } else if (stmt instanceof Stmt.Labelled s) {
      add(s.label(), ": ", s.body());
    } else if (stmt instanceof Stmt.Synchronized s) {
      add("synchronized (", s.lock(), ") ", s.body());
    } else if (stmt instanceof Stmt.Try s) {
      boolean plain = s.resources().isEmpty();
      add(plain ? "try " : "try (", s.resources(), plain ? "" : ") ", s.body());
      s.catches()
          .forEach(c -> add(" catch (", c.types(), " ", c.variable().name(), ") ", c.body()));
      if (!s.always().statements().isEmpty()) {
        add(" finally ", s.always());
      }
    } else {
      ((Stmt.LocalType) stmt).pieces().forEach(this::piece);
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
