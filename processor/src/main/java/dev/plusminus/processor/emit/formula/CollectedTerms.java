package dev.plusminus.processor.emit.formula;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Formula;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.library.Algebra;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes arithmetic with its like terms and its powers collected: {@code T * (a * T + a * T) + a *
 * T * T} is {@code 3·a·T²}. Brackets are multiplied out only if the result is then shorter.
 */
public final class CollectedTerms {
  private static final int MOST_TERMS = 24;
  private static final int LARGEST_POWER = 16;

  /** The names of the user's formula, whose order the factors of a product keep. */
  private final List<String> names;

  private final boolean multipliesOut;

  private CollectedTerms(List<String> names, boolean multipliesOut) {
    this.names = names;
    this.multipliesOut = multipliesOut;
  }

  /** The shortest of the ways to write an expression that was derived from the given code. */
  public static String of(Expr expr, Node original) {
    List<String> names = new ArrayList<>();
    original.forEach(
        node -> {
          if (node instanceof Expr.Local || node instanceof Expr.Field) {
            names.add(Formula.of((Expr) node));
          }
        });
    return Stream.of(new CollectedTerms(names, true), new CollectedTerms(names, false))
        .map(way -> way.text(expr))
        .min(Comparator.comparingInt(String::length))
        .orElseThrow();
  }

  /** Such text as it would be typed: {@code 3 * a * T^2}. */
  public static String ascii(String text) {
    return TermSum.ascii(text);
  }

  private String text(Expr expr) {
    TermSum sum = collect(expr);
    String plain = sum.text();
    String factored = single(sum).text();
    return sum.terms().size() > 1 && factored.length() < plain.length() - 2 ? factored : plain;
  }

  private TermSum collect(Expr expr) {
    if (Double.isFinite(Algebra.literal(expr))) {
      return TermSum.of(Double.parseDouble(Formula.of(expr)));
    }
    if (expr instanceof Expr.Convert widened && widened.type() == Basic.DOUBLE) {
      return collect(widened.operand());
    }
    if (expr.type() != Basic.DOUBLE && expr.type() != Basic.FLOAT) {
      return whole(expr);
    }
    if (expr instanceof Expr.Unary negation) {
      return collect(negation.operand()).times(TermSum.of(-1));
    }
    if (expr instanceof Expr.Binary binary && binary.operator() != Operator.REMAINDER) {
      TermSum left = collect(binary.left());
      TermSum right = collect(binary.right());
      return switch (binary.operator()) {
        case ADD -> left.plus(right);
        case SUBTRACT -> left.plus(right.times(TermSum.of(-1)));
        case MULTIPLY -> product(left, right);
        default -> product(left, single(right).inverse());
      };
    }
    return expr instanceof Expr.Apply call ? function(call) : whole(expr);
  }

  private TermSum product(TermSum a, TermSum b) {
    int terms = a.terms().size() * b.terms().size();
    return terms == 0 || (multipliesOut && terms <= MOST_TERMS)
        ? a.times(b)
        : single(a).times(single(b));
  }

  /** One term: a sum goes into brackets, without what its terms have in common. */
  private TermSum single(TermSum sum) {
    if (sum.terms().size() == 1) {
      return sum;
    }
    TermSum common = sum.terms().isEmpty() ? TermSum.of(1) : sum.commonFactor();
    TermSum rest = sum.times(common.inverse());
    Position call =
        rest.terms().keySet().stream()
            .flatMap(powers -> powers.keySet().stream())
            .map(TermSum.Factor::call)
            .filter(position -> position != Position.NONE)
            .findFirst()
            .orElse(Position.NONE);
    return common.times(
        TermSum.of(new TermSum.Factor("(" + rest.text() + ")", Integer.MAX_VALUE, call)));
  }

  private TermSum function(Expr.Apply call) {
    Expr first = call.arguments().get(0);
    double exponent =
        call.name().equals("pow") ? Algebra.literal(call.arguments().get(1)) : Double.NaN;
    if (exponent % 1 == 0 && Math.abs(exponent) <= LARGEST_POWER) {
      TermSum base = single(collect(first));
      TermSum power = TermSum.of(1);
      for (int i = 0; i < Math.abs(exponent); i++) {
        power = power.times(base);
      }
      return exponent < 0 ? power.inverse() : power;
    }
    // The code takes the size of a root only to be rid of minus zero.
    if (call.name().equals("abs")
        && first instanceof Expr.Apply root
        && root.name().equals("sqrt")) {
      return function(root);
    }
    String arguments = call.arguments().stream().map(this::text).collect(Collectors.joining(", "));
    return factor(call.name() + "(" + arguments + ")", call);
  }

  private TermSum whole(Expr expr) {
    return factor(Formula.asOperand(expr), expr);
  }

  private TermSum factor(String text, Expr expr) {
    Position[] call = {Position.NONE};
    expr.forEach(node -> call[0] = node instanceof Expr.Call made ? made.position() : call[0]);
    boolean isName = expr instanceof Expr.Local || expr instanceof Expr.Field;
    int rank =
        text.equals("PI")
            ? -1
            : names.contains(text) ? names.indexOf(text) : isName ? -1 : names.size();
    return TermSum.of(new TermSum.Factor(text, rank, call[0]));
  }
}
