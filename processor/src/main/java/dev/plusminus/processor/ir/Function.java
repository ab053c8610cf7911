package dev.plusminus.processor.ir;

import java.util.List;
import javax.lang.model.element.ExecutableElement;

/**
 * A method or constructor with its body: the user's own, one read from a class file, or a static
 * one derived from either.
 *
 * <p>In a constructor, a call of another one is an {@link Expr.Call} on {@link Expr.This}. A
 * compact constructor has the components as its parameters, and its body ends with the implied
 * assignments to the fields.
 *
 * @param member the method that it is, or is derived from
 */
public record Function(
    String name, Member member, List<Var> parameters, Type result, Stmt.Block body) {
  public Function(
      String name, ExecutableElement origin, List<Var> parameters, Type result, Stmt.Block body) {
    this(name, Member.of(origin), parameters, result, body);
  }

  /** The element of a method in source, which gives its type variables and checked exceptions. */
  public ExecutableElement origin() {
    return (ExecutableElement) member.element().orElseThrow();
  }

  /** This function with another body. */
  public Function withBody(Stmt.Block newBody) {
    return new Function(name, member, parameters, result, newBody);
  }
}
