package dev.plusminus.processor.derivative;

import dev.plusminus.processor.flow.Cell;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A shadow is the number of a node on a tape, or 0 for none. Each assignment records the slopes of
 * its node on those of its operands, and one sweep back gives a result's slopes on all inputs.
 */
record ReverseMode() implements Mode {
  static final int LANE = 0;

  @Override
  public List<Integer> lanes(Cell number) {
    return number.isActive() ? List.of(LANE) : List.of();
  }

  @Override
  public Type shadowType() {
    return Basic.INT;
  }

  @Override
  public String shadowName(String variable, int lane) {
    return variable + "Node";
  }

  @Override
  public Map<Object, Expr> read(Map<Integer, Expr> shadows) {
    return shadows.get(LANE) instanceof Expr.Local node
        ? Map.of(node.variable(), Algebra.ONE)
        : Map.of();
  }

  @Override
  public Map<Integer, Expr> write(Tangent tangent, Context context) {
    List<Expr> terms = new ArrayList<>();
    tangent.terms().forEach((node, slope) -> terms.addAll(List.of(((Var) node).read(), slope)));
    if (terms.isEmpty()) {
      return Map.of();
    }
    if (terms.size() == 2 && Algebra.literal(terms.get(1)) == 1) {
      return Map.of(LANE, terms.get(0));
    }
    int first = Math.min(4, terms.size());
    Var node =
        context.code().copy("node", context.tape("node", terms.subList(0, first), Basic.INT));
    for (int i = first; i < terms.size(); i += 2) {
      List<Expr> term = List.of(node.read(), terms.get(i), terms.get(i + 1));
      context.code().add(new Stmt.Evaluate(context.tape("add", term, Basic.VOID)));
    }
    return Map.of(LANE, node.read());
  }
}
