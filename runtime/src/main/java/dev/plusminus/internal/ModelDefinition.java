package dev.plusminus.internal;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What the companion package knows of a method, as it hands it to a Model. The maps go from names
 * to units, in order.
 *
 * @param constants the exact numbers that the method uses, by name
 * @param binder takes a Measured or a MeasuredVector for each uncertain parameter
 * @param plain takes the parameters' numbers and gives the results'
 * @param summer takes a Column for each parameter and gives the MeasuredVector of the sums
 * @param recipe what is serialised in the model's place, if it can be
 */
public record ModelDefinition(
    String name,
    String formula,
    List<String> derivatives,
    Map<String, String> parameters,
    Map<String, String> fields,
    Map<String, String> results,
    Map<String, Estimate> constants,
    Function<Object[], Call> binder,
    UnaryOperator<double[]> plain,
    Function<Object[], Object> summer,
    @Nullable Object recipe) {

  /**
   * The method with its arguments, each number in its declared unit.
   *
   * @param arguments the Measured or MeasuredVector of each parameter and field, as given
   * @param estimates gives a fresh array of the numbers
   * @param firstOrder the Measured or MeasuredVector that the method gives
   * @param firstOrderAt what it gives for other numbers, which deviate as these do
   * @param firstField where the numbers of the fields begin, which firstOrderAt cannot change
   * @param repeatable false if a call is known to have effects, which a report must not repeat
   */
  public record Call(
      List<Object> arguments,
      Supplier<double[]> estimates,
      List<Deviation> deviations,
      Object firstOrder,
      Function<double[], Object> firstOrderAt,
      int firstField,
      boolean repeatable,
      Supplier<Evaluator> evaluators) {}
}
