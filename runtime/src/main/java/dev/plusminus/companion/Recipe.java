package dev.plusminus.companion;

import dev.plusminus.Model;
import java.io.Serializable;

/** Calls a companion's model form again. It is what travels when a model is serialised. */
@FunctionalInterface
public interface Recipe extends Serializable {
  /**
   * Makes the model.
   *
   * @return a model like the one that was serialised
   */
  Model make();
}
