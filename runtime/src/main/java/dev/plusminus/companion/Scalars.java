package dev.plusminus.companion;

import dev.plusminus.Measured;
import javax.measure.Quantity;

/**
 * The quick way through a method whose inputs and result are single numbers. Inputs are counted
 * from 0: the parameters, then the fields.
 */
public sealed interface Scalars permits ScalarPorts {
  /**
   * Converts an argument to its declared unit, without allocating.
   *
   * @param input which one
   * @param argument what was passed for it
   * @return the number in the declared unit
   * @throws IllegalArgumentException if it cannot be converted to that unit
   */
  double value(int input, Measured<?> argument);

  /**
   * Returns the standard uncertainty of an argument.
   *
   * @param input which one
   * @param argument what was passed for it
   * @return the uncertainty in the declared unit
   */
  double uncertainty(int input, Measured<?> argument);

  /**
   * Tells, without allocating, with which others an argument is known to meet the body's needs.
   *
   * @param input which one
   * @param argument what was passed for it
   * @return bits; unless all arguments share one, the call has to go through {@link Signature#bind}
   */
  int usual(int input, Measured<?> argument);

  /**
   * Makes the result of a method with one input.
   *
   * @param <Q> the result's quantity
   * @param value the method's value
   * @param a the argument
   * @param da the slope, per declared unit
   * @return the result, which depends on the argument's sources
   */
  <Q extends Quantity<Q>> Measured<Q> result(double value, Measured<?> a, double da);

  /**
   * Makes the result of a method with two inputs.
   *
   * @param <Q> the result's quantity
   * @param value the method's value
   * @param a the first argument
   * @param da its slope, per declared unit
   * @param b the second argument
   * @param db its slope, per declared unit
   * @return the result, which depends on the arguments' sources
   */
  <Q extends Quantity<Q>> Measured<Q> result(
      double value, Measured<?> a, double da, Measured<?> b, double db);

  /**
   * Makes the result of a method with any number of inputs.
   *
   * @param <Q> the result's quantity
   * @param value the method's value
   * @param partials the slopes, per declared unit; a fresh array, which the result takes over
   * @param arguments one for each input
   * @return the result, which depends on the arguments' sources
   */
  <Q extends Quantity<Q>> Measured<Q> result(
      double value, double[] partials, Measured<?>... arguments);

  /**
   * Tells whether a result has an uncertainty of nothing, or an undefined one.
   *
   * @param result what the slopes of the path gave
   * @return true if it needs a second look
   */
  boolean isDoubtful(Measured<?> result);

  /**
   * Tells whether a result has no uncertainty because the method is level there, as past a clamp.
   *
   * @param result what the slopes of the path gave
   * @param evaluation the method, which has no effects
   * @param watch which ends in the standard uncertainty of each input
   * @param x the value of each
   * @return true if it needs no second look after all
   */
  boolean isLevel(Measured<?> result, ScalarEvaluation evaluation, double[] watch, double... x);

  /**
   * Gives its caution to the result of a method that has effects, if it needs one.
   *
   * @param <Q> the result's quantity
   * @param result what the slopes of the path gave
   * @param watch where the method has noted its close decisions
   * @return the result
   */
  <Q extends Quantity<Q>> Measured<Q> unreviewed(Measured<Q> result, double... watch);
}
