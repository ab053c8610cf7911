package dev.plusminus.processor.derivative;

import dev.plusminus.processor.flow.Cell;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A shadow is the slope with respect to one scalar input, and a number has shadows only for the
 * inputs that it depends on. With no inputs, this computes the values alone.
 *
 * @param inputs the name of each lane that is followed
 */
record ForwardMode(Map<Integer, String> inputs) implements Mode {
  @Override
  public List<Integer> lanes(Cell number) {
    return number.inputs().stream().boxed().filter(inputs::containsKey).toList();
  }

  @Override
  public Type shadowType() {
    return Basic.DOUBLE;
  }

  @Override
  public String shadowName(String variable, int lane) {
    return Names.slope(variable, inputs.getOrDefault(lane, ""));
  }

  @Override
  public Map<Object, Expr> read(Map<Integer, Expr> shadows) {
    return new LinkedHashMap<>(shadows);
  }

  @Override
  public Map<Integer, Expr> write(Tangent tangent, Context context) {
    Map<Integer, Expr> shadows = new TreeMap<>();
    tangent.terms().forEach((lane, slope) -> shadows.put((Integer) lane, slope));
    return shadows;
  }
}
