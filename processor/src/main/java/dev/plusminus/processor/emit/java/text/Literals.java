package dev.plusminus.processor.emit.java.text;

import com.palantir.javapoet.ClassName;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Position;
import org.jspecify.annotations.Nullable;

/** Prints constants exactly. */
public final class Literals {
  /** A class file takes 65,535 bytes for a string, and a character may need three. */
  private static final int LONGEST_STRING = 20_000;

  private Literals() {}

  public static void print(@Nullable Object value, SourceText out) {
    if (value instanceof String text) {
      string(text, out);
    } else if (value instanceof Character c) {
      out.add(Escapes.quoted(c.toString(), '\''));
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      special(Double.class, number, out);
    } else if (value instanceof Float number && !Float.isFinite(number)) {
      special(Float.class, number.doubleValue(), out);
    } else if (value instanceof Byte || value instanceof Short) {
      out.add((value instanceof Byte ? "(byte) " : "(short) ") + value);
    } else if (value instanceof Double || value instanceof Float) {
      out.add(value.toString().replace('E', 'e') + (value instanceof Float ? "f" : ""));
    } else {
      out.add(value + (value instanceof Long ? "L" : ""));
    }
  }

  /** Whether the literal starts with a minus sign. */
  public static boolean isNegative(@Nullable Object value) {
    return value instanceof Number number
        && number.doubleValue() != Double.NEGATIVE_INFINITY
        && Double.compare(number.doubleValue(), 0) < 0;
  }

  /** An int literal that is converted to long or double as a literal of that type. */
  public static Expr folded(Expr expr) {
    if (expr instanceof Expr.Convert convert
        && convert.operand() instanceof Expr.Literal literal
        && literal.value() instanceof Integer whole) {
      if (convert.type() == Basic.DOUBLE) {
        return Build.number(whole);
      }
      if (convert.type() == Basic.LONG) {
        return new Expr.Literal(whole.longValue(), Basic.LONG, Position.NONE);
      }
    }
    return expr;
  }

  private static void special(Class<?> box, double value, SourceText out) {
    out.qualifier(ClassName.get(box));
    out.add(Double.isNaN(value) ? ".NaN" : value > 0 ? ".POSITIVE_INFINITY" : ".NEGATIVE_INFINITY");
  }

  private static void string(String text, SourceText out) {
    if (text.length() <= LONGEST_STRING) {
      out.add(Escapes.quoted(text, '"'));
      return;
    }
    out.qualifier(ClassName.get(String.class));
    out.add(".join(\"\"");
    for (int from = 0; from < text.length(); from += LONGEST_STRING) {
      String part = text.substring(from, Math.min(text.length(), from + LONGEST_STRING));
      out.add(",", SourceText.Mark.WRAP, Escapes.quoted(part, '"'));
    }
    out.add(")");
  }
}
