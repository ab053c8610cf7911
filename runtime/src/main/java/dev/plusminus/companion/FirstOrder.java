package dev.plusminus.companion;

/** Propagates uncertainty through a method by its derivatives. */
@FunctionalInterface
public interface FirstOrder {
  /**
   * Calls the method.
   *
   * @param arguments its parameters and fields
   * @return its Measured or MeasuredVector
   */
  Object apply(Arguments arguments);
}
