package dev.plusminus.processor.derivative;

import dev.plusminus.processor.flow.Cell;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Type;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** How slopes are kept between statements. */
interface Mode {
  /** The lanes in which a number has shadows. */
  List<Integer> lanes(Cell number);

  /** The shadows, by lane, of a number that lies within so many arrays. */
  default Map<Integer, Type> shadows(Cell number, int depth) {
    Map<Integer, Type> shadows = new TreeMap<>();
    lanes(number).forEach(lane -> shadows.put(lane, shadowType().arrayOf(depth)));
    return shadows;
  }

  /** The type of the shadow of a number. */
  Type shadowType();

  /** The name for the shadow of a variable. */
  String shadowName(String variable, int lane);

  /** The slope that the stable shadows of a number stand for. */
  Map<Object, Expr> read(Map<Integer, Expr> shadows);

  /** The shadows that stand for a slope. One that is missing is zero. */
  Map<Integer, Expr> write(Tangent tangent, Context context);
}
