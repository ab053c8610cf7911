package dev.plusminus.companion;

import dev.plusminus.Measured;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Objects;
import javax.measure.Quantity;
import javax.measure.Unit;
import tech.units.indriya.quantity.Quantities;
import tech.units.indriya.unit.Units;

/** Moves between measured values and the JSR 385 quantities that a method takes or gives. */
public final class QuantityValues {
  private QuantityValues() {}

  /**
   * Makes a quantity.
   *
   * @param <Q> its kind
   * @param like has its unit and scale
   * @param value its number
   * @return the quantity
   */
  public static <Q extends Quantity<Q>> Quantity<Q> of(Measured<Q> like, double value) {
    Quantity<Q> model = like.toQuantity();
    return Quantities.getQuantity(value, model.getUnit(), model.getScale());
  }

  /**
   * Finds the unit in which a model takes a quantity.
   *
   * @param <Q> its kind
   * @param kind the class of that
   * @return the SI unit
   */
  public static <Q extends Quantity<Q>> String unitOf(Class<Q> kind) {
    return UnitOfMeasure.fromJsr385(siUnit(kind)).toString();
  }

  /**
   * Makes a quantity in that unit.
   *
   * @param <Q> its kind
   * @param kind the class of that
   * @param value its number
   * @return the quantity
   */
  public static <Q extends Quantity<Q>> Quantity<Q> inSiUnit(Class<Q> kind, double value) {
    return Quantities.getQuantity(value, siUnit(kind));
  }

  private static <Q extends Quantity<Q>> Unit<Q> siUnit(Class<Q> kind) {
    return Objects.requireNonNull(
        Units.getInstance().getUnit(kind), () -> kind + " has no SI unit");
  }

  /**
   * Gives a result its unit.
   *
   * @param result the result as a plain number
   * @param quantity what the method gave
   * @return the result in the quantity's unit
   */
  public static Measured<?> in(Measured<?> result, Quantity<?> quantity) {
    UnitOfMeasure unit = UnitOfMeasure.fromJsr385(quantity.getUnit());
    return Bridges.CORE.measured(
        result.value(),
        quantity.getScale() == Quantity.Scale.RELATIVE ? unit.asDifference() : unit,
        Bridges.CORE.deviation(result),
        null);
  }
}
