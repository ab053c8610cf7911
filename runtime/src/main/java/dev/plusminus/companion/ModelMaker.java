package dev.plusminus.companion;

import dev.plusminus.Model;
import java.io.Serial;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Makes models as {@link Models} does, which can also be serialised and sum rows quickly. */
@SuppressWarnings("exports") // Users need not have JSpecify.
public final class ModelMaker implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  private final Recipe recipe;
  final transient @Nullable BlockGradient gradient;
  private final transient @Nullable BlockEvaluation trials;

  private ModelMaker(
      Recipe recipe, @Nullable BlockGradient gradient, @Nullable BlockEvaluation trials) {
    this.trials = trials;
    this.recipe = recipe;
    this.gradient = gradient;
  }

  /**
   * Starts a model.
   *
   * @param recipe makes it again in another JVM
   * @return the maker
   */
  public static ModelMaker of(Recipe recipe) {
    return new ModelMaker(recipe, null, null);
  }

  /**
   * Starts the model of a method from numbers to a number.
   *
   * @param recipe makes it again in another JVM
   * @param gradient the method over a block of rows
   * @return the maker
   */
  public static ModelMaker of(Recipe recipe, BlockGradient gradient) {
    return new ModelMaker(recipe, gradient, null);
  }

  /**
   * Lets Monte Carlo run its trials in blocks.
   *
   * @param block the method over a block of trials
   * @return the maker
   */
  public ModelMaker trials(BlockEvaluation block) {
    return new ModelMaker(recipe, gradient, block);
  }

  /**
   * Makes the model of a method that has one result.
   *
   * @param signature the method's signature
   * @param evaluation the method on plain numbers
   * @param firstOrder the method on measured values
   * @param fields a Measured or a MeasuredVector for each uncertain field
   * @return the model
   */
  public Model scalar(
      Signature signature, ScalarEvaluation evaluation, FirstOrder firstOrder, Object... fields) {
    return Models.ofScalar(signature, evaluation, trials, firstOrder, fields).model(this);
  }

  /**
   * Makes the model of a method that has several results.
   *
   * @param signature the method's signature
   * @param evaluation the method on plain numbers
   * @param firstOrder the method on measured values
   * @param fields a Measured or a MeasuredVector for each uncertain field
   * @return the model
   */
  public Model vector(
      Signature signature, VectorEvaluation evaluation, FirstOrder firstOrder, Object... fields) {
    return Models.ofVector(signature, evaluation, firstOrder, fields).model(this);
  }

  /** A maker stands for its model in a stream. */
  @Serial
  private Object readResolve() {
    return recipe.make();
  }
}
