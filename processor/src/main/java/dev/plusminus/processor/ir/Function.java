package dev.plusminus.processor.ir;

import java.util.List;
import javax.lang.model.element.ExecutableElement;

/**
 * A method or constructor with its body: the user's own, or a static one derived from it.
 *
 * <p>In a constructor, a call of another one is an {@link Expr.Call} on {@link Expr.This}. A
 * compact constructor has the components as its parameters, and its body ends with the implied
 * assignments to the fields.
 *
 * @param origin the user's method, which also gives the type variables and checked exceptions
 */
public record Function(
    String name, ExecutableElement origin, List<Var> parameters, Type result, Stmt.Block body) {
  /** This function with another body. */
  public Function withBody(Stmt.Block newBody) {
    return new Function(name, origin, parameters, result, newBody);
  }
}
