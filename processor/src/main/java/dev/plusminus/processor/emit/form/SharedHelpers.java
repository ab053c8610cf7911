package dev.plusminus.processor.emit.form;

import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Var;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the derived helpers that several methods of one companion have in common. */
final class SharedHelpers {
  private final Map<Function, String> names = new HashMap<>();

  /** Variables and labels are equal only if they are the same, so all helpers are given these. */
  private final Map<List<Object>, Var> variables = new HashMap<>();

  private final Map<Integer, Label> labels = new HashMap<>();

  /** The name of the first helper that was like this one. */
  String share(Function helper) {
    Rewriter numbered =
        new Rewriter() {
          private final Map<Object, Integer> order = new HashMap<>();

          private int number(Object name) {
            return order.computeIfAbsent(name, key -> order.size());
          }

          @Override
          public Var variable(Var variable) {
            return variables.computeIfAbsent(
                Arrays.asList(number(variable), variable.type(), variable.constant()),
                key -> variable.copy(variable.type()));
          }

          @Override
          public Label label(Label label) {
            return labels.computeIfAbsent(number(label), key -> new Label("label"));
          }
        };
    List<Var> parameters = helper.parameters().stream().map(numbered::variable).toList();
    return names.computeIfAbsent(
        new Function(
            "", helper.member(), parameters, helper.result(), numbered.block(helper.body())),
        key -> helper.name());
  }
}
