package dev.plusminus.processor.derivative.shadow;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The slope of a number while a statement is in hand: a sum of terms, each a coefficient that is
 * cheap to evaluate again. In forward mode a term's key is an input's lane; in reverse mode it is
 * the variable that holds a node of the tape. {@link ReductionMode} has both kinds.
 *
 * @param singular whether a coefficient may be infinite
 * @param local the same slope as a sum over the variables of the statement: the terms of each, and
 *     the local slope on it. It is empty where the tangent is only known by its terms.
 */
public record Tangent(
    Map<Object, Expr> terms, boolean singular, Map<Map<Object, Expr>, Expr> local) {
  static final Tangent ZERO = new Tangent(Map.of(), false);

  public Tangent(Map<Object, Expr> terms, boolean singular) {
    this(terms, singular, Map.of());
  }

  public boolean hasVariableKeys() {
    return terms.keySet().stream().anyMatch(Var.class::isInstance);
  }

  public Expr term(Object key) {
    return terms.getOrDefault(key, Algebra.ZERO);
  }

  public Tangent minus(Tangent other) {
    Map<Object, Expr> difference = new LinkedHashMap<>(terms);
    other.terms.forEach((key, term) -> difference.put(key, Algebra.minus(term(key), term)));
    return new Tangent(difference, singular || other.singular);
  }
}
