package dev.plusminus.processor.emit.form;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.units.UnitChecker;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;

/** A named compile-time constant that a method or its helpers read, which reports list. */
record ExactConstant(Quantity quantity, double value) {
  /** Keeps the code that describes a method small. */
  private static final int LIMIT = 50;

  static List<ExactConstant> of(Flow flow, Program program, UnitChecker units) {
    Set<VariableElement> fields = new LinkedHashSet<>();
    List<Function> functions = new ArrayList<>();
    flow.activations().forEach(activation -> functions.add(activation.function()));
    // A helper that gets only exact numbers has no activation.
    Set<Object> called = new HashSet<>();
    for (int i = 0; i < functions.size(); i++) {
      functions
          .get(i)
          .body()
          .forEach(
              node -> {
                if (node instanceof Expr.Field read
                    && read.member().constant() instanceof Number
                    && !read.member().owner().startsWith("java.")
                    && read.member().element().orElse(null) instanceof VariableElement field) {
                  fields.add(field);
                } else if (node instanceof Expr.Call call
                    && call.callee().element().orElse(null) instanceof ExecutableElement callee
                    && called.add(callee)) {
                  program.function(callee).ifPresent(functions::add);
                }
              });
    }
    flow.fields().forEach(fields::remove);
    List<ExactConstant> constants = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (VariableElement field : fields.stream().limit(LIMIT).toList()) {
      String name = field.getSimpleName().toString();
      name = names.add(name) ? name : field.getEnclosingElement() + "." + name;
      Quantity quantity =
          new Quantity(name, ValueLayout.leaves(Basic.DOUBLE).get(0), units.declaredUnit(field));
      if (field.getConstantValue() instanceof Number value) {
        constants.add(new ExactConstant(quantity, value.doubleValue()));
      }
    }
    return constants;
  }
}
