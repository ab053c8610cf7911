package dev.plusminus.processor.derivative;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Stmt;
import java.util.List;

/**
 * Statements that compute a method, to be put in a form.
 *
 * @param value the result, after the statements
 * @param partials its slope on each input, where they were asked for as expressions
 * @param atTie whether a decision was a tie, so that the slopes need a second look
 */
public record Derived(List<Stmt> statements, Expr value, List<Expr> partials, Expr atTie) {}
